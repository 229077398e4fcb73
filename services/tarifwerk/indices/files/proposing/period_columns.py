"""Finds the columns that hold the periods of a table that runs down."""

import re
from bisect import bisect
from itertools import islice, takewhile

from tarifwerk.indices.cells.periods import is_year, lacks_year, parse_period
from tarifwerk.indices.files.words import PROVENANCE, REMARK, TIME_HEAD, is_total
from tarifwerk.indices.grids.sheets import EMPTY, NUMBER, PERIOD, VALUE, Row
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.values.periods import MONTHS_IN

MAX_TABLES_ACROSS = 100
_MOST_RIVALS = 3
_YEAR_HEAD = re.compile(r"time(_period)?|zeit|jahr|year", re.IGNORECASE)


def head_above(rows: list[Row], first: Row, column: int) -> str:
    """The nearest text above a column's first row."""
    above = list(takewhile(lambda row: row.number < first.number, rows))
    return next((row[column] for row in reversed(above) if row[column]), "")


def dated_rows(rows: list[Row], column: int) -> list[Row]:
    """Those with a period in the column. A date above the heads, with no value beside it, dates the file."""
    dated = [at for at, row in enumerate(rows) if row.has(PERIOD, column)]
    start = next((at for at in dated if set(rows[at].columns_with(VALUE)) - {column}), 0)
    while start and rows[start - 1].has(PERIOD, column) and not PROVENANCE.match(rows[start - 1][0]):
        start -= 1
    return [rows[at] for at in dated if at >= start]


def period_columns(rows: list[Row]) -> list[list[int]]:
    """Each way to date the rows: a column of periods, after the column of years if it needs one.

    There are several where columns disagree, as a trading day and a delivery month do.
    """
    dated = _dated_columns(rows)
    if not dated:
        return []

    def drawbacks(at: int) -> tuple[bool, bool, bool, bool]:
        head, last = head_above(rows, dated[at][0], at), dated[at][-1]
        # A value can look like a period, as 2010 and 2010.05 do.
        may_be_value = last.has(NUMBER, at) and not TIME_HEAD.fullmatch(head)
        return bool(REMARK.search(head)), may_be_value and at > min(dated), is_year(last[at]), may_be_value

    best, *others = sorted(dated, key=lambda at: (drawbacks(at), lacks_year(dated[at][-1][at])))
    rivals = [at for at in others if not any(drawbacks(at)) and _disagree(dated[best], best, at)]
    return [[*_year_column(rows, dated[at], at), at] for at in [best, *rivals[:_MOST_RIVALS]]]


def side_by_side(rows: list[Row]) -> list[list[Row]]:
    """The rows of each table, where each brings its own column of periods."""
    dated = _dated_columns(rows)
    shapes = {row.kinds: row for found in dated.values() for row in found}.values()
    numeric = sorted({at for row in shapes for at in row.columns_with(NUMBER)})
    plain = [at for at in numeric if at not in dated]
    cuts, left = [0], min(dated, default=0)
    for at, (first, *_) in dated.items():
        head = head_above(rows, first, at)
        like_first = head and head == head_above(rows, dated[left][0], left)
        is_own_axis = like_first or not (
            first.has(NUMBER, at) or lacks_year(first[at]) or REMARK.search(head)
        )
        if is_own_axis and bisect(plain, left) < bisect(plain, at) and numeric[-1] > at:
            cuts.append(at)
            left = at
        if len(cuts) > MAX_TABLES_ACROSS:
            raise Refused(
                "{file} has more than the limit of {limit} tables side by side. Keep only what you need.",
                file=first.sheet.file,
                limit=MAX_TABLES_ACROSS,
            )
    if len(cuts) == 1:
        return [rows]
    return [
        [Row(r.sheet, r.number, [""] * start + r.cells[start:stop]) for r in rows if any(r.cells[start:stop])]
        for start, stop in zip(cuts, [*cuts[1:], None], strict=True)
    ]


def is_beside(rows: list[Row], column: int) -> bool:
    """Left-over cells: after an empty column, and in only some of the rows."""
    has_gap = column > 0 and not any(row[column - 1] for row in rows)
    return has_gap and not all(row[column] for row in rows)


def _dated_columns(rows: list[Row]) -> dict[int, list[Row]]:
    """The columns in which periods abound, each with the rows that have one."""
    found: dict[int, list[Row]] = {}
    for row in rows:
        if len(row.kinds) - row.kinds.count(EMPTY) > 1 and not PROVENANCE.match(row.cells[0]):
            for at in row.columns_with(PERIOD):
                found.setdefault(at, []).append(row)
    valued = [row for row in rows if row.columns_with(VALUE)]
    dated: dict[int, list[Row]] = {}
    for at, own in sorted(found.items()):
        if not own[0].columns_with(VALUE):
            first = dated_rows(rows, at)[0]
            own = [row for row in own if row.number >= first.number] or own
        others = (row for row in valued if row.number >= own[0].number and not row.has(PERIOD + EMPTY, at))
        rivals = (row for row in others if not is_total(row[at]))
        abounds = next(islice(rivals, len(own), None), None) is None
        if abounds and not (dated and _is_left_over(rows, dated, own[0], at)):
            dated[at] = own
    return dated


def _is_left_over(rows: list[Row], dated: dict[int, list[Row]], first: Row, column: int) -> bool:
    left, body = next(iter(dated.items()))
    lacks_head = head_above(rows, body[0], left) and not head_above(rows, first, column)
    return bool(lacks_head) and is_beside(body, column)


def _year_column(rows: list[Row], dated: list[Row], column: int) -> list[int]:
    months = [row for row in dated if lacks_year(row[column])]
    for at in range(len(months[0].cells) if months else 0):
        years = [row[at] for row in months if row[at]]
        head = head_above(rows, months[0], at)
        is_placed = _YEAR_HEAD.fullmatch(head) or (at <= column + 1 and not is_year(head))
        if is_placed and sum(map(is_year, years)) * 2 > len(years):
            return [at]
    return []


def _disagree(rows: list[Row], column: int, other: int) -> bool:
    for row in rows:
        one, two = parse_period(row[column]), parse_period(row[other])
        if one and two and one.year and two.year:
            months = max(MONTHS_IN.get(one.span, 1), MONTHS_IN.get(two.span, 1))
            if (one.year, (one.month - 1) // months) != (two.year, (two.month - 1) // months):
                return True
    return False
