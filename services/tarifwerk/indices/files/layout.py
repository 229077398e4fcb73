"""Finds where a sheet has its periods, its labels and its values."""

import re
from collections import Counter
from dataclasses import dataclass, replace

from tarifwerk.indices.files.labels import PROVENANCE, REMARK
from tarifwerk.indices.files.numbers import is_marker, is_number, is_value
from tarifwerk.indices.files.sheets import Row, Sheet
from tarifwerk.indices.files.stamps import is_year, lacks_year, parse_stamp

_FLAG = re.compile(r"[a-z]{0,2}|\(\)")
_CODE_HEAD = re.compile(r"(code|_label|\bid|\bnr\.?|\bno\.|nummer|schlüssel|^#)$", re.IGNORECASE)
_TIME_HEAD = re.compile(r"time(_period)?|zeit|jahr|year", re.IGNORECASE)
_UNIT_HEAD = re.compile(r"unit|einheit|basis|base", re.IGNORECASE)
_SPOILT_NUMBER = re.compile(r"#[A-Z].*|[€$(] ?[\d.,]+\)?|-?[\d.,]+ ?(%|€.*|EUR.*|ct.*|[eE][-+]?\d+)")


@dataclass(frozen=True)
class Layout:
    sheet: Sheet
    time_columns: list[int]  # a period; or a year and a month or quarter; or nothing
    label_columns: list[int]
    value_columns: list[int]
    period_row: Row | None = None  # set where the periods run across


def find_layouts(sheet: Sheet) -> list[Layout]:
    sheet = _with_numbered_months_named(sheet)
    if layout := _across(sheet, least=2):
        return [layout]
    layouts = [layout for table in _side_by_side(sheet) if (layout := _down(table))]
    return layouts or list(filter(None, [_across(sheet, least=1)]))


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
    if dated and not (first and completes and any(map(completes, columns[dated[0]]))):
        return None
    # A column of weights or a damaged head is no label; the table step tells the two apart.
    values = [
        at
        for at, cells in enumerate(columns)
        if at not in dated and cells and (not _only_flags(cells) if at >= first else _only_fractions(cells))
    ]
    labels = [at for at in range(first) if at not in dated and at not in values]
    return Layout(sheet, dated[:1], labels, values, head)


def _down(sheet: Sheet) -> Layout | None:
    times = _time_columns(sheet)
    body = [row for row in sheet.rows if times and parse_stamp(row[times[-1]])]
    if not body:
        return None
    others = [at for at in range(max(len(row.cells) for row in body)) if at not in times]
    heads = {at: _head(sheet, body[0], at) for at in others}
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
        if at in values or REMARK.search(heads[at]) or _mostly_periods(cells):
            return False
        if at < values[0]:
            return not (len(cells) == len(body) and all(map(str.isdigit, cells)))  # a running number
        complete = cells.total() == len(body) and not _only_flags(cells)
        return bool(_UNIT_HEAD.search(heads[at])) or (complete and (periods_repeat or len(cells) == 1))

    return Layout(sheet, times, [at for at, cells in columns.items() if names_series(at, cells)], values)


def _holds_values(cells: Counter[str], head: str, leading: bool) -> bool:
    if _CODE_HEAD.search(head) or (REMARK.search(head) and not all(map(is_number, cells))):
        return False
    if leading:
        return any(is_number(cell) and not cell.isdigit() for cell in cells)
    return any(is_number(cell) or _SPOILT_NUMBER.fullmatch(cell) for cell in cells) or all(
        map(is_marker, cells)
    )


def _time_columns(sheet: Sheet) -> list[int]:
    """The column of periods, after the column of years if it needs one."""
    dated = _dated_columns(sheet)
    if not dated:
        return []

    def rank(at: int) -> tuple[bool, bool, bool, bool]:
        cell, head = dated[at][-1][at], _head(sheet, dated[at][0], at)
        unnamed_number = is_number(cell) and not _TIME_HEAD.fullmatch(head)
        return bool(REMARK.search(head)), is_year(cell), unnamed_number, lacks_year(cell)

    # Values can look like years, so a column of years beats a finer one only by standing first.
    best = min(dated, key=rank)
    rows = [row for row in dated[best] if lacks_year(row[best])]
    for at in range(len(rows[0].cells) if rows else 0):
        years = [row[at] for row in rows if row[at]]
        named = _TIME_HEAD.fullmatch(_head(sheet, rows[0], at))
        if sum(map(is_year, years)) * 2 > len(years) and (at <= best + 1 or named):
            if named or not is_year(_head(sheet, rows[0], at)):
                return [at, best]
    return [best]


def _dated_columns(sheet: Sheet) -> dict[int, list[Row]]:
    """The columns in which periods abound, each with the rows that have one."""
    found: dict[int, list[Row]] = {}
    for row in sheet.rows:
        if len(row.cells) - row.cells.count("") > 1 and not PROVENANCE.match(row[0]):
            for column, cell in enumerate(row.cells):
                if parse_stamp(cell):
                    found.setdefault(column, []).append(row)
    return {at: rows for at, rows in sorted(found.items()) if _abound(sheet, rows, at)}


def _abound(sheet: Sheet, rows: list[Row], column: int) -> bool:
    below = (row for row in sheet.rows if row.number >= rows[0].number and any(map(is_value, row.cells)))
    return len(rows) * 2 >= sum(bool(row[column]) for row in below)


def _side_by_side(sheet: Sheet) -> list[Sheet]:
    """One sheet for each table, where each brings its own column of periods."""
    dated = _dated_columns(sheet)
    cuts, left = [0], min(dated, default=0)
    for at, rows in dated.items():
        head, row = _head(sheet, rows[0], at), rows[0]
        like_first = head and head == _head(sheet, dated[left][0], left)
        is_own_axis = like_first or not (is_number(row[at]) or lacks_year(row[at]) or REMARK.search(head))
        between = (
            cell for other in dated[left] for cell in other.cells[left + 1 : at] if not parse_stamp(cell)
        )
        after = (cell for other in rows for cell in other.cells[at + 1 :])
        if is_own_axis and any(map(is_number, between)) and any(map(is_number, after)):
            cuts.append(left := at)
    if len(cuts) == 1:
        return [sheet]
    tables = []
    for start, stop in zip(cuts, [*cuts[1:], None], strict=True):
        parts = (Row(row.number, [""] * start + row.cells[start:stop]) for row in sheet.rows)
        tables.append(replace(sheet, rows=[row for row in parts if any(row.cells)]))
    return tables


def _with_numbered_months_named(sheet: Sheet) -> Sheet:
    """Spell out months and quarters that are bare numbers: 1 to 12 in a row, or under "Monat" or "Quartal"."""
    twelve = list(range(1, 13))
    prefixes: dict[int, str] = {}
    rows = []
    for row in sheet.rows:
        small = {at: int(cell) for at, cell in enumerate(row.cells) if len(cell) < 3 and cell.isdecimal()}
        is_month_row = list(small.values()) == twelve and not any(map(parse_stamp, row.cells))
        cells = list(row.cells)
        for at, number in small.items():
            if form := "MONAT{:02}" if is_month_row else prefixes.get(at):
                cells[at] = form.format(number) if parse_stamp(form.format(number)) else cells[at]
        if not any(map(is_number, row.cells)):
            prefixes |= {at: form for at, cell in enumerate(cells) if (form := _NUMBERED.get(cell.lower()))}
        rows.append(Row(row.number, cells))
    return replace(sheet, rows=rows)


_NUMBERED = {"monat": "MONAT{:02}", "month": "MONAT{:02}", "quartal": "Q{}", "quarter": "Q{}"}


def _head(sheet: Sheet, first: Row, column: int) -> str:
    """The nearest text above a column's first row."""
    head = ""
    for row in sheet.rows:
        if row.number >= first.number:
            break
        head = row[column] or head
    return head


def _filled(rows: list[Row], column: int) -> Counter[str]:
    return Counter(cell for row in rows if (cell := row[column]))


def _mostly_periods(cells: Counter[str]) -> bool:
    return bool(cells) and sum(n for cell, n in cells.items() if parse_stamp(cell)) * 2 >= cells.total()


def _only_flags(cells: Counter[str]) -> bool:
    return all(map(_FLAG.fullmatch, cells))


def _only_fractions(cells: Counter[str]) -> bool:
    return all(map(is_number, cells)) and not all(map(str.isdigit, cells))
