"""Finds the columns that hold the periods of a table that runs down."""

import re
from bisect import bisect
from collections import Counter
from dataclasses import replace

from tarifwerk.indices.files.labels import PROVENANCE, REMARK, TIME_HEAD, is_summary
from tarifwerk.indices.files.limits import check_tables
from tarifwerk.indices.files.numbers import is_number, is_value
from tarifwerk.indices.files.sheets import Row, Sheet
from tarifwerk.indices.files.stamps import is_year, lacks_year, parse_stamp
from tarifwerk_tariffs.values.periods import MONTHS_IN

_YEAR_HEAD = re.compile(r"time(_period)?|zeit|jahr|year", re.IGNORECASE)
_MOST_RIVALS = 3


def time_axes(sheet: Sheet) -> list[list[int]]:
    """Each way to date the rows: a column of periods, after the column of years if it needs one.

    There are several where columns disagree, as a trading day and a delivery month do.
    """
    dated = _dated_columns(sheet)
    heads = {at: sheet.head(rows[0], at) for at, rows in dated.items()}
    if sheet.rows and "TIME_PERIOD" in sheet.rows[0].cells:
        dated = {at: rows for at, rows in dated.items() if heads[at] == "TIME_PERIOD"}
    if not dated:
        return []

    def rank(at: int) -> tuple[bool, bool, bool, bool]:
        cell = dated[at][-1][at]
        # A value can look like a period, as 2010 and 2010.05 do.
        may_be_value = is_number(cell) and not TIME_HEAD.fullmatch(heads[at])
        return bool(REMARK.search(heads[at])), may_be_value and at > min(dated), is_year(cell), may_be_value

    ranked = sorted(dated, key=lambda at: (rank(at), lacks_year(dated[at][-1][at])))
    best = ranked[0]
    rivals = [at for at in ranked[1:] if not any(rank(at)) and _disagree(dated[best], best, at)]
    return [[*_year_column(sheet, dated[at], at), at] for at in [best, *rivals[:_MOST_RIVALS]]]


def side_by_side(sheet: Sheet) -> list[Sheet]:
    """One sheet for each table, where each brings its own column of periods."""
    dated = _dated_columns(sheet)
    body = {row.number: row for rows in dated.values() for row in rows}.values()
    numeric = sorted({at for row in body for at, cell in enumerate(row.cells) if is_number(cell)})
    plain = [at for at in numeric if at not in dated]
    cuts, left = [0], min(dated, default=0)
    for at, rows in dated.items():
        head, row = sheet.head(rows[0], at), rows[0]
        like_first = head and head == sheet.head(dated[left][0], left)
        is_own_axis = like_first or not (is_number(row[at]) or lacks_year(row[at]) or REMARK.search(head))
        if is_own_axis and bisect(plain, left) < bisect(plain, at) and numeric[-1] > at:
            cuts.append(left := at)
    if len(cuts) == 1 or "TIME_PERIOD" in sheet.rows[0].cells:
        return [sheet]
    check_tables(len(cuts), sheet.file)
    tables = []
    for start, stop in zip(cuts, [*cuts[1:], None], strict=True):
        parts = (Row(row.number, [""] * start + row.cells[start:stop]) for row in sheet.rows)
        tables.append(replace(sheet, rows=[row for row in parts if any(row.cells)]))
    return tables


def _year_column(sheet: Sheet, dated: list[Row], column: int) -> list[int]:
    rows = [row for row in dated if lacks_year(row[column])]
    for at in range(len(rows[0].cells) if rows else 0):
        years = [row[at] for row in rows if row[at]]
        head = sheet.head(rows[0], at)
        is_placed = _YEAR_HEAD.fullmatch(head) or (at <= column + 1 and not is_year(head))
        if is_placed and sum(map(is_year, years)) * 2 > len(years):
            return [at]
    return []


def _disagree(rows: list[Row], column: int, other: int) -> bool:
    for row in rows:
        one, two = parse_stamp(row[column]), parse_stamp(row[other])
        if one and two and one.year and two.year:
            months = max(MONTHS_IN.get(one.span, 1), MONTHS_IN.get(two.span, 1))
            if (one.year, (one.month - 1) // months) != (two.year, (two.month - 1) // months):
                return True
    return False


def _dated_columns(sheet: Sheet) -> dict[int, list[Row]]:
    """The columns in which periods abound, each with the rows that have one."""
    found: dict[int, list[Row]] = {}
    for row in sheet.rows:
        if len(row.cells) - row.cells.count("") > 1 and not PROVENANCE.match(row[0]):
            for column, cell in enumerate(row.cells):
                if parse_stamp(cell):
                    found.setdefault(column, []).append(row)
    valued = [row for row in sheet.rows if any(map(is_value, row.cells))]

    def abound(at: int, rows: list[Row]) -> bool:
        cells = Counter(row[at] for row in valued if row.number >= rows[0].number and row[at])
        others = (count for cell, count in cells.items() if not (parse_stamp(cell) or is_summary(cell)))
        return len(rows) >= sum(others)

    return {at: rows for at, rows in sorted(found.items()) if abound(at, rows)}
