"""Finds the table in a file: its sheet, its heads and its rows."""

from collections.abc import Collection, Iterator
from itertools import takewhile

from tarifwerk.indices.grids import Row, Sheet, read_sheets
from tarifwerk.user_tables.other_rows import is_row_of_units
from tarifwerk.user_tables.table import Notation, UserTable, head_key, head_keys, lacking_heads
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Message, Parameter

MAX_ROWS = 100_000
_ROWS_ABOVE_THE_HEADS = 50


def read_table(
    content: bytes, name: str, required: Collection[str] = (), notation: Notation | None = None
) -> UserTable:
    """The table under the row that has the `required` heads. Without any, under the first of the widest."""
    notation = notation or Notation()
    sheets = _sheets(read_sheets(content, name), name, notation.sheet)
    wanted = set(map(head_key, required))

    def likeness(row: Row) -> tuple[int, int]:
        keys = set(head_keys(row)) - {""}
        return len(wanted & keys), 0 if wanted & keys else len(keys)

    candidates = [max(sheet.rows[:_ROWS_ABOVE_THE_HEADS], key=likeness) for sheet in sheets]
    head_row = max(candidates, key=likeness)
    if lacking := [head for head in required if head_key(head) not in head_keys(head_row)]:
        raise lacking_heads(head_row, lacking)
    if len(alike := [row.sheet.name for row in candidates if likeness(row) == likeness(head_row)]) > 1:
        raise Refused(
            "{file} has such a table on several sheets: {sheets}. Choose one with {option}.",
            file=name,
            sheets=alike,
            option=Parameter("sheet", "NAME"),
        )
    rows = list(_rows_under(head_row))
    units = rows.pop(0) if rows and is_row_of_units(rows[0]) else None
    if not rows:
        raise Refused("{place}: there is no row under these heads", place=head_row.place())
    if len(rows) > MAX_ROWS:
        raise Refused(
            "{file} has {count} rows, and the limit is {limit}. Split the table.",
            file=name,
            count=len(rows),
            limit=MAX_ROWS,
        )
    return UserTable(head_row, rows, notation, units)


def _sheets(sheets: list[Sheet], file: str, chosen: str | None) -> list[Sheet]:
    filled = [sheet for sheet in sheets if sheet.rows]
    if not filled:
        raise Refused("{file} holds no table", file=file)
    named = [sheet for sheet in filled if chosen is None or head_key(sheet.name) == head_key(chosen)]
    if not named:
        names = [sheet.name for sheet in filled if sheet.name] or Message("none")
        raise Refused("{file} has no sheet {sheet}; it has {sheets}", file=file, sheet=chosen, sheets=names)
    return named


def _rows_under(head_row: Row) -> Iterator[Row]:
    """Without the heads that a printed list repeats on each page."""
    above = sum(1 for _ in takewhile(lambda row: row is not head_row, head_row.sheet.rows))
    return (row for row in head_row.sheet.rows[above + 1 :] if row.cells != head_row.cells)
