"""Finds where a sheet has its periods, its labels and its values."""

import re
from collections import Counter
from dataclasses import dataclass

from tarifwerk.indices.files.axes import side_by_side, time_axes
from tarifwerk.indices.files.labels import PROVENANCE, REMARK, units_in
from tarifwerk.indices.files.numbered import spell_out_periods
from tarifwerk.indices.files.numbers import is_marker, is_number, is_spoilt, is_value
from tarifwerk.indices.files.period_heads import spell_out_quarters
from tarifwerk.indices.files.sheets import Row, Sheet
from tarifwerk.indices.files.stamps import WEEKDAY, is_mistyped, is_year, lacks_year, parse_stamp

_FLAG = re.compile(r"[a-z]{0,2}|\(\)")
_STATE = re.compile(
    r"vorläufig|endgültig|revidiert|geschätzt|provisional|final|revised|estimated", re.IGNORECASE
)
_WEEKDAY = re.compile(rf"({WEEKDAY})\.?", re.IGNORECASE)
_CODE_HEAD = re.compile(r"(code|_label|\bid|\bnr\.?|\bno\.|nummer|schlüssel|^#)$", re.IGNORECASE)
_NAME_HEAD = re.compile(
    r"(reihe|serie|series|index|name|bezeichnung|produkt|product|region|\bort|code|label)$", re.IGNORECASE
)
_UNIT_HEAD = re.compile(r"unit|einheit|basis|base", re.IGNORECASE)


@dataclass(frozen=True)
class Layout:
    sheet: Sheet
    time_columns: list[int]  # a period; or a year and a month or quarter; or nothing
    label_columns: list[int]
    value_columns: list[int]
    period_row: Row | None = None  # set where the periods run across
    axis_name: str = ""  # set where another column offers other periods


def find_layouts(sheet: Sheet) -> list[Layout]:
    sheet = spell_out_periods(spell_out_quarters(sheet))
    if layout := _across(sheet, least=2):
        return [layout]
    layouts = []
    for table in side_by_side(sheet):
        axes = time_axes(table)
        for times in axes:
            if layout := _down(table, times, _axis_name(table, times[-1]) if len(axes) > 1 else ""):
                layouts.append(layout)
    return layouts or list(filter(None, [_across(sheet, least=1)]))


def _axis_name(sheet: Sheet, column: int) -> str:
    first = next(row for row in sheet.rows if parse_stamp(row[column]))
    return f"by {sheet.head(first, column) or sheet.column_name(column)}"


def _across(sheet: Sheet, least: int) -> Layout | None:
    for at, row in enumerate(sheet.rows):
        dated = [column for column, cell in enumerate(row.cells) if parse_stamp(cell)]
        if not dated or PROVENANCE.match(row[0]):
            continue
        if any(is_value(cell) and not parse_stamp(cell) for cell in row.cells[dated[0] :]):
            return None
        heads = [column for column in dated if lacks_year(row[column])] or dated
        if len({parse_stamp(row[column]) for column in heads}) >= least and (least > 1 or heads[0]):
            return _below(sheet, row, heads[0], sheet.rows[at + 1 :])
    return None


def _below(sheet: Sheet, head: Row, first: int, rows: list[Row]) -> Layout | None:
    """The table under a row of periods, unless that row turns out to be a title or to hold values."""
    body = [row for row in rows if any(map(is_value, row.cells[first:]))]
    if not body:
        return None
    columns = [_filled(body, column) for column in range(max(len(row.cells) for row in [head, *body]))]
    dated = [at for at in range(first or 1) if _mostly_periods(columns[at])]
    completes = is_year if lacks_year(head[first]) else lacks_year if is_year(head[first]) else None
    if len(dated) == 1 and dated[0] + 1 < first and not completes and all(map(is_year, columns[dated[0]])):
        dated = []  # product codes such as 2011, before their names
    if dated and not (first and completes and any(map(completes, columns[dated[0]]))):
        return None
    # A column of weights or a damaged head is no label; the table step tells the two apart.
    values = [
        at
        for at, cells in enumerate(columns)
        if at not in dated
        and cells
        and (not _only_flags(cells) if at >= first else _measures(cells, head[at]))
    ]
    labels = [at for at in range(first) if at not in dated and at not in values]
    return Layout(sheet, dated[:1], labels, values, head)


def _down(sheet: Sheet, times: list[int], axis_name: str) -> Layout | None:
    body = [row for row in sheet.rows if parse_stamp(row[times[-1]])]
    others = [at for at in range(max(len(row.cells) for row in body)) if at not in times]
    heads = {at: sheet.head(body[0], at) for at in others}
    columns = {at: cells for at in others if (cells := _filled(body, at))}
    values = [at for at in columns if heads[at].upper() == "OBS_VALUE"] or [
        at for at, cells in columns.items() if _holds_values(cells, heads[at], leading=at < min(times))
    ]
    # With no clear values, the last column is taken, so that the refusal can quote a cell.
    values = values or [at for at in columns if not _mostly_periods(columns[at])][-1:]
    if not values:
        return None
    periods_repeat = len({tuple(row[at] for at in times) for row in body}) < len(body)

    def names_series(at: int, cells: Counter[str]) -> bool:
        if at in values or REMARK.search(heads[at]) or _mostly_periods(cells) or _only_asides(cells):
            return False
        if at < values[0]:
            return not (len(cells) == len(body) and all(map(str.isdigit, cells)))  # a running number
        complete = cells.total() == len(body) and not _only_flags(cells)
        tells = periods_repeat or len(cells) == 1 or _NAME_HEAD.search(heads[at])
        is_unit = _UNIT_HEAD.search(heads[at]) or all(len(cell) < 20 and units_in(cell) for cell in cells)
        return bool(is_unit or (complete and tells))

    labels = [at for at, cells in columns.items() if names_series(at, cells)]
    return Layout(sheet, times, labels, values, axis_name=axis_name)


def _holds_values(cells: Counter[str], head: str, leading: bool) -> bool:
    if _CODE_HEAD.search(head):
        return False
    if REMARK.search(head):
        return sum(count for cell, count in cells.items() if is_number(cell)) * 2 > cells.total()
    if leading:
        return any(is_number(cell) and not cell.isdigit() for cell in cells)
    if _mostly_periods(cells):
        return any(map(is_number, cells))
    return any(is_number(cell) or is_spoilt(cell) for cell in cells) or all(map(is_marker, cells))


def _filled(rows: list[Row], column: int) -> Counter[str]:
    return Counter(cell for row in rows if (cell := row[column]))


def _mostly_periods(cells: Counter[str]) -> bool:
    return bool(cells) and sum(n for cell, n in cells.items() if parse_stamp(cell)) * 2 >= cells.total()


def _only_flags(cells: Counter[str]) -> bool:
    return all(map(_FLAG.fullmatch, cells))


def _only_asides(cells: Counter[str]) -> bool:
    """Weekdays, or whether a value is final. "FR" alone may be France."""
    return all(map(_STATE.fullmatch, cells)) or (len(cells) > 1 and all(map(_WEEKDAY.fullmatch, cells)))


def _measures(cells: Counter[str], head: str) -> bool:
    has_fractions = any("," in cell or "." in cell for cell in cells)
    return all(map(is_value, cells)) and any(map(is_number, cells)) and (has_fractions or is_mistyped(head))
