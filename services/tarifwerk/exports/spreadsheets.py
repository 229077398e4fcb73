"""Writes a table as CSV or xlsx so that German Excel reads numbers as numbers and text as text."""

import csv
import io
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from functools import cache
from typing import Any

from tarifwerk.exports import german
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Count
from tarifwerk_tariffs.values.exact import places_of

Cell = str | int | Decimal | date | None

_EXACT_DIGITS = 15  # Excel would round a longer number
_MOST_ROWS = 1_048_575  # of a worksheet, below its headings
_WIDEST_COLUMN = 50
_FORMULA_STARTS = tuple("=+-@#'＝＋－＠")  # the apostrophe too, so that a reader can always take one off
_MONTH_NAMES = (*german.MONTHS, "January", "February", "March", "May", "June", "July", "October", "December")
# The only words that a spreadsheet takes as part of a number, a date, a time or a truth value.
_VALUE_WORDS = {name[:length].lower() for name in _MONTH_NAMES for length in range(3, 10)} | {
    "mrz", "jän", "jänner", "e", "t", "z", "a", "p", "am", "pm", "eur", "wahr", "falsch", "true", "false",
}  # fmt: skip


@dataclass(frozen=True)
class Table:
    title: str
    columns: Sequence[str]
    rows: Sequence[Mapping[str, Cell]]

    def cells(self) -> list[list[Cell]]:
        return [[_holdable(row.get(column)) for column in self.columns] for row in self.rows]


def as_csv(table: Table) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text, delimiter=";")
    writer.writerow(table.columns)
    writer.writerows([_guarded(c) if isinstance(c, str) else _typed(c) for c in row] for row in table.cells())
    return text.getvalue().encode("utf-8-sig")


def as_xlsx(table: Table) -> bytes:
    from xlsxwriter import Workbook

    if len(table.rows) > _MOST_ROWS:
        raise Refused(
            "{count} rows are more than a worksheet holds: export them as csv", count=Count(len(table.rows))
        )
    file, rows = io.BytesIO(), table.cells()
    with Workbook(file, {"in_memory": True, "remove_timezone": True}) as workbook:
        sheet = workbook.add_worksheet(table.title)
        style = cache(lambda code: workbook.add_format({"num_format": code}))
        sheet.write_row(0, 0, table.columns, workbook.add_format({"bold": True, "bg_color": "#E8EEF4"}))
        for y, row in enumerate(rows, 1):
            for x, cell in enumerate(row):
                if isinstance(cell, str):
                    write_text(sheet, y, x, cell, style("@"))
                elif cell is not None:  # a Decimal's own digits go into the file, not a float's
                    sheet.write(y, x, cell, style(_format_code(cell)))
        for x, heading in enumerate(table.columns):
            widest = max(len(_typed(cell)) for cell in (heading, *(row[x] for row in rows)))
            sheet.set_column(x, x, min(widest + 4, _WIDEST_COLUMN))
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, len(rows), len(table.columns) - 1)
    return file.getvalue()


WRITERS: dict[str, Callable[[Table], bytes]] = {"csv": as_csv, "xlsx": as_xlsx}


def write_text(sheet: Any, y: int, x: int, text: str, style: object) -> None:
    if text.startswith("<r>") and text.endswith("</r>"):  # XlsxWriter would take it for its own markup
        sheet.write_rich_string(y, x, text[0], text[1], text[2:], style)
    else:
        sheet.write_string(y, x, text, style)


def _holdable(cell: Cell) -> Cell:
    if isinstance(cell, Decimal) and len(f"{cell:f}".replace(".", "").strip("-0")) > _EXACT_DIGITS:
        return _typed(cell)
    return german.one_line(cell) or None if isinstance(cell, str) else cell


def _typed(cell: Cell) -> str:
    """As a German would type it into a cell."""
    if isinstance(cell, Decimal):
        return f"{cell:f}".replace(".", ",")
    if isinstance(cell, date):
        return german.day(cell) + (f" {cell:%H:%M:%S}" if isinstance(cell, datetime) else "")
    return "" if cell is None else str(cell)


def _guarded(text: str) -> str:
    """CSV has no types and quotes do not help: only an apostrophe keeps `=A1`, `1-2` or `mai.1` text."""
    looks_like_value = _VALUE_WORDS.issuperset(re.findall(r"[^\W\d_]+", text.lower())) and text != "€"
    return f"'{text}" if text.startswith(_FORMULA_STARTS) or looks_like_value else text


def _format_code(cell: int | Decimal | date) -> str:
    if isinstance(cell, date):
        return r"dd\.mm\.yyyy" + (" hh:mm:ss" if isinstance(cell, datetime) else "")
    return f"#,##0.{'0' * places_of(f'{cell:f}')}".removesuffix(".") if isinstance(cell, Decimal) else "0"
