"""Reads xlsx, ods and xls. A cell that holds an error becomes text, so that it is never taken for a gap."""

import io
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from datetime import date
from decimal import Decimal
from zipfile import ZipFile

from tarifwerk.indices.cells.text import BROKEN_CELL, StoredNumber, tidy
from tarifwerk.indices.grids.limits import Budget
from tarifwerk.indices.grids.sheets import Row, Sheet
from tarifwerk.indices.grids.workbook_xml import shown_unit, survey_ods, survey_xlsx
from tarifwerk_tariffs.errors import Refused


def is_workbook(archive: ZipFile) -> bool:
    return not {"xl/workbook.xml", "content.xml"}.isdisjoint(archive.namelist())


def read_zipped_workbook(archive: ZipFile, content: bytes, file: str, budget: Budget) -> list[Sheet]:
    from python_calamine import CalamineWorkbook

    survey = survey_ods if "content.xml" in archive.namelist() else survey_xlsx
    sheets = []
    with _refusing_damage(file):
        oddities = survey(archive, budget)
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        for name, odd in oddities.items():
            grid: list[list[object]] = [
                list(row) for row in book.get_sheet_by_name(name).to_python(skip_empty_area=False)
            ]
            for (row, column), oddity in odd.items():
                grid += ([] for _ in range(row + 1 - len(grid)))
                grid[row] += [""] * (column + 1 - len(grid[row]))
                grid[row][column] = oddity if oddity == BROKEN_CELL else _as_shown(grid[row][column], oddity)
            sheets.append(_sheet(file, name, grid))
    return sheets


def read_xls(content: bytes, file: str, budget: Budget) -> list[Sheet]:
    import xlrd  # type: ignore[import-untyped]

    def value(cell: xlrd.sheet.Cell) -> object:
        if cell.ctype == xlrd.XL_CELL_DATE:
            return xlrd.xldate_as_datetime(cell.value, book.datemode)
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return bool(cell.value)
        if cell.ctype == xlrd.XL_CELL_TEXT:
            budget.spell(len(cell.value))
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return BROKEN_CELL
        number_format = book.format_map.get(book.xf_list[cell.xf_index].format_key)
        unit = number_format and shown_unit(number_format.format_str or "")
        return _as_shown(cell.value, unit) if unit else cell.value

    sheets = []
    with _refusing_damage(file):
        book = xlrd.open_workbook(
            file_contents=content,
            formatting_info=True,
            ragged_rows=True,
            on_demand=True,
            logfile=io.StringIO(),
        )
        for sheet in book:
            budget.fill(sheet.nrows * sheet.ncols, sheet.nrows)
            sheets.append(_sheet(file, sheet.name, ([value(cell) for cell in row] for row in sheet)))
    return sheets


@contextmanager
def _refusing_damage(file: str) -> Iterator[None]:
    """Damage surfaces in these libraries as almost any exception; a Rust panic is not even an Exception."""
    try:
        yield
    except (Refused, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:
        raise Refused(
            "{file} is not a readable workbook: it is damaged or protected by a password. "
            "Save it again as xlsx or CSV.",
            file=file,
        ) from error


def _sheet(file: str, name: str, grid: Iterable[Sequence[object]]) -> Sheet:
    sheet = Sheet(file, name)
    rows = (Row(sheet, number, [_text(value) for value in values]) for number, values in enumerate(grid, 1))
    sheet.rows = [row for row in rows if any(row.cells)]
    return sheet


def _as_shown(value: object, unit: str) -> object:
    """19 %, not 0.19."""
    if not isinstance(text := _text(value), StoredNumber):
        return value
    return StoredNumber(f"{Decimal(text).scaleb(2 if unit == '%' else 0):f} {unit}")


def _text(value: object) -> str:
    if isinstance(value, StoredNumber):
        return value
    if isinstance(value, int | float) and not isinstance(value, bool):
        # Spreadsheets work to 15 digits. What lies beyond is binary noise, as in 0.30000000000000004.
        return StoredNumber(f"{Decimal(f'{value:.15g}'):f}")
    if isinstance(value, date):
        return value.isoformat()[:10]
    return tidy(str(value))
