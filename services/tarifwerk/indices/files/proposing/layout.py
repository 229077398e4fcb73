"""Finds where a free table has its periods, its labels and its values."""

import re
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import zip_longest

from tarifwerk.indices.cells.numbers import is_fraction
from tarifwerk.indices.cells.periods import WEEKDAY, is_mistyped, is_year, lacks_year, parse_period
from tarifwerk.indices.cells.units import units_in
from tarifwerk.indices.files.proposing.period_columns import (
    dated_rows,
    head_above,
    is_beside,
    period_columns,
    side_by_side,
)
from tarifwerk.indices.files.reading import Reason
from tarifwerk.indices.files.words import PROVENANCE, REMARK, TIME_HEAD
from tarifwerk.indices.grids.sheets import EMPTY, MARKER, NUMBER, PERIOD, SPOILT, VALUE, Row, count_distinct
from tarifwerk_tariffs.values.periods import Frequency

_FLAG = re.compile(r"[a-z]{1,2}|[bdefinpu]{3}|\(\)")
_STATE = re.compile(r"(?i)vorläufig|endgültig|revidiert|geschätzt|provisional|final|revised|estimated")
_WEEKDAY = re.compile(rf"(?i)({WEEKDAY})\.?")
_CODE_HEAD = re.compile(r"(?i)(code|_label|\bid|\bnr\.?|\bno\.|nummer|schlüssel|^#)$")
_NAME_HEAD = re.compile(
    r"(?i)(reihe|series?|index|name|bezeichnung|produkt|product|region|\bort|code|label)$"
)
_UNIT_HEAD = re.compile(r"(?i)unit|einheit|basis|base")


@dataclass(frozen=True)
class Layout:
    rows: list[Row]
    period_columns: list[int]  # a period; or a year and a month or quarter; or nothing
    label_columns: list[int]
    value_columns: list[int]
    passed_columns: dict[int, Reason] = field(default_factory=dict)
    period_row: Row | None = None
    first_row: int = 0  # the number of the first dated row
    name: str = ""  # tells this layout from another that fits too
    doubtful_heads: tuple[str, ...] = ()
    joins_rows: bool = False


class _Column:
    """The filled cells of one column of a table's body."""

    def __init__(self, head: str, cells: tuple[str, ...], kinds: tuple[str, ...]) -> None:
        self.head = head
        self._cells = cells
        self.kinds = "".join(kinds).replace(EMPTY, "")
        self.is_full = len(self.kinds) == len(cells)

    @cached_property
    def texts(self) -> set[str]:
        return set(self._cells) - {""}

    def count(self, kinds: str) -> int:
        return sum(map(self.kinds.count, kinds))

    def is_all(self, kinds: str) -> bool:
        return self.count(kinds) == len(self.kinds)

    def matches(self, pattern: re.Pattern[str]) -> bool:
        return all(map(pattern.fullmatch, self.texts))

    @property
    def is_dated(self) -> bool:
        return self.count(PERIOD) * 2 >= len(self.kinds)

    @property
    def states_units(self) -> bool:
        return bool(_UNIT_HEAD.search(self.head)) or all(len(t) < 20 and units_in(t) for t in self.texts)

    @property
    def is_aside(self) -> bool:
        """Further dates, weekdays, or whether a value is final. "FR" alone may be France."""
        return self.is_dated or self.matches(_STATE) or (len(self.texts) > 1 and self.matches(_WEEKDAY))


def find_layouts(rows: list[Row]) -> list[Layout]:
    if across := _across(rows, least=2):
        return [across]
    layouts = []
    for table in side_by_side(rows):
        axes = period_columns(table)
        for axis in axes:
            layouts += _down(table, axis, has_rivals=len(axes) > 1)
    if not layouts and (across := _across(rows, least=1)):
        return [across]
    return layouts


def _across(rows: list[Row], least: int) -> Layout | None:
    """By the first row that has at least so many different periods and no values."""
    for at, row in enumerate(rows):
        dated = row.columns_with(PERIOD)
        if not dated or PROVENANCE.match(row[0]):
            continue
        if any(column > dated[0] and column not in dated for column in row.columns_with(VALUE)):
            return None
        heads = [column for column in dated if lacks_year(row[column])] or dated
        periods = set(filter(None, (parse_period(row[column]) for column in heads)))
        if len(periods) < least or (least == 1 and not heads[0]):
            continue
        # A lone date heads values only if they follow at once. Further up, it dates the download.
        is_lone_date = len(periods) == 1 and periods.pop().span is Frequency.DAILY
        if not is_lone_date or _with_values(rows[at + 1 : at + 2], heads[0]):
            body = _with_values(rows[at + 1 :], heads[0])
            return _below(rows, row, heads[0], body) if body else None
    return None


def _with_values(rows: list[Row], first: int) -> list[Row]:
    return [row for row in rows if max(row.columns_with(VALUE), default=-1) >= first]


def _below(rows: list[Row], top: Row, first: int, body: list[Row]) -> Layout | None:
    """The table under a row of periods, unless that row turns out to be a title or to hold values."""
    columns = _columns(body, dict(enumerate(top.cells)))
    stub = [at for at, column in columns.items() if at < max(first, 1) or TIME_HEAD.fullmatch(column.head)]
    dated = [at for at in stub if columns[at].is_dated]
    if dated:
        texts = columns[dated[0]].texts
        is_whole = not (lacks_year(top[first]) or is_year(top[first]))
        if is_whole and len(dated) == 1 and dated[0] + 1 < first and all(map(is_year, texts)):
            dated = []  # product codes such as 2011, before their names
        elif (
            is_whole
            or dated[0] == first
            or not any(map(is_year if lacks_year(top[first]) else lacks_year, texts))
        ):
            return None
    values, passed = [], dict.fromkeys(dated[1:], Reason.DESCRIPTION)
    above = [row for row in rows if top.number <= row.number < body[0].number]
    for at, column in columns.items():
        is_set_off = at - 1 not in columns or passed.get(at - 1) is Reason.BESIDE
        if at > first and is_set_off and not any(row[at] or row[at - 1] for row in above):
            passed[at] = Reason.BESIDE
        elif at >= first and column.matches(_FLAG):
            passed[at] = Reason.DESCRIPTION
        elif at not in dated and (at >= first or _measures(column)):
            values.append(at)
    headed = {at for row in above for at in row.columns_with(PERIOD) if at >= first}
    values = sorted({*values, *headed} - passed.keys())
    labels = [at for at in range(first) if at not in dated and at not in values]
    return Layout(rows, dated[:1], labels, values, passed, period_row=top) if values else None


def _measures(column: _Column) -> bool:
    """Before the periods, a column of weights, or of values under a damaged head, is no label."""
    is_numeric = column.is_all(VALUE) and column.count(NUMBER) > 0
    return is_numeric and (any(map(is_fraction, column.texts)) or is_mistyped(column.head))


def _down(rows: list[Row], axis: list[int], has_rivals: bool) -> list[Layout]:
    body = dated_rows(rows, axis[-1])
    heads = {at: head_above(rows, body[0], at) for at in range(max(len(row.cells) for row in body))}
    columns = {at: column for at, column in _columns(body, heads).items() if at not in axis}
    has_heads = any(heads.values())
    passed = {}
    for at in list(columns):
        follows_left_over = at - 1 in passed
        if has_heads and not heads[at] and at > min(columns) and (follows_left_over or is_beside(body, at)):
            passed[at] = Reason.BESIDE
    columns = {at: column for at, column in columns.items() if at not in passed}
    values = [at for at, column in columns.items() if _holds_values(column, is_leading=at < min(axis))]
    # With no clear values, the last column is taken, so that the refusal can quote a cell.
    values = values or [at for at, column in columns.items() if not column.is_dated][-1:]
    if not values:
        return []
    periods_repeat = count_distinct(body, axis) < len(body)
    labels = []
    for at, column in columns.items():
        if at in values:
            continue
        if REMARK.search(column.head):
            passed[at] = Reason.REMARK
        elif _names_series(column, is_before_values=at < values[0], periods_repeat=periods_repeat):
            labels.append(at)
        else:
            passed[at] = Reason.DESCRIPTION
    name = f"by {heads[axis[-1]] or 'column ' + rows[0].sheet.column_name(axis[-1])}" if has_rivals else ""
    return _with_and_without_remarks(
        Layout(rows, axis, labels, values, passed, first_row=body[0].number, name=name), columns, body
    )


def _with_and_without_remarks(layout: Layout, columns: dict[int, _Column], body: list[Row]) -> list[Layout]:
    """Texts that are not needed to tell the rows apart may name series, or only remark on each row."""
    doubtful = [
        at
        for at in layout.label_columns
        if len(columns[at].texts) > 1
        and not (_NAME_HEAD.search(columns[at].head) or columns[at].states_units)
    ]
    rest = [at for at in layout.label_columns if at not in doubtful]
    if not doubtful or count_distinct(body, [*layout.period_columns, *rest]) < len(body):
        return [layout]
    if count_distinct(body, rest) == count_distinct(body, layout.label_columns):
        return [layout]
    parted = replace(layout, doubtful_heads=tuple(columns[at].head for at in doubtful))
    passed = layout.passed_columns | dict.fromkeys(doubtful, Reason.REMARK)
    return [parted, replace(parted, label_columns=rest, passed_columns=passed, joins_rows=True)]


def _holds_values(column: _Column, is_leading: bool) -> bool:
    if _CODE_HEAD.search(column.head):
        return False
    if REMARK.search(column.head):
        return column.count(NUMBER) * 2 > len(column.kinds)
    if is_leading:
        return any(map(is_fraction, column.texts))
    if column.is_dated:
        return column.count(NUMBER) > 0
    return column.count(NUMBER + SPOILT) > 0 or column.is_all(MARKER)


def _names_series(column: _Column, is_before_values: bool, periods_repeat: bool) -> bool:
    if column.is_aside:
        return False
    if is_before_values:
        is_unique = column.is_full and len(column.texts) == len(column.kinds)
        return not (is_unique and all(map(str.isdigit, column.texts)))  # a running number
    tells = periods_repeat or len(column.texts) == 1 or bool(_NAME_HEAD.search(column.head))
    return column.states_units or (tells and column.is_full and not column.matches(_FLAG))


def _columns(body: list[Row], heads: dict[int, str]) -> dict[int, _Column]:
    """Those that are not empty."""
    cells = zip_longest(*(row.cells for row in body), fillvalue="")
    kinds = zip_longest(*(row.kinds for row in body), fillvalue=EMPTY)
    pairs = enumerate(zip(cells, kinds, strict=True))
    return {at: _Column(heads.get(at, ""), *pair) for at, pair in pairs if any(pair[0])}
