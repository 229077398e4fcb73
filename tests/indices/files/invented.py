"""Builds and reads the tests' files. Every figure in this folder is invented; only the layouts are real."""

import io
import zipfile
from datetime import date
from inspect import cleandoc
from typing import NamedTuple

import openpyxl
import pytest
import xlwt
from odf import opendocument, table, text

from tarifwerk.indices.files import ReadOptions, read_series
from tarifwerk_tariffs.errors import Refused


class Percent(NamedTuple):
    stored: float


ERROR = "#DIV/0!"


def read(content, *select, **options):
    content = (cleandoc(content) + "\n").encode() if isinstance(content, str) else content
    return read_series(content, "invented", select, ReadOptions(**options))


def values(content, *select, **options):
    """The series as text, so that the digits count too: 1.50 is not 1.5."""
    return " ".join(f"{period}={value}" for period, value in read(content, *select, **options).values.items())


def warnings(content, *select, **options):
    return "\n".join(map(str, read(content, *select, **options).warnings))


def refusal(content, *select, **options):
    with pytest.raises(Refused) as caught:
        read(content, *select, **options)
    return str(caught.value)


def zipped(parts, method=zipfile.ZIP_DEFLATED):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", method) as archive:
        for name, content in parts.items():
            archive.writestr(zipfile.ZipInfo(name), content, method)
    return stream.getvalue()


def edited(workbook, part, old, new):
    archive = zipfile.ZipFile(io.BytesIO(workbook))
    parts = {name: archive.read(name) for name in archive.namelist()}
    assert old in parts[part]
    return zipped(parts | {part: parts[part].replace(old, new)})


def xlsx(sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row, column, value in _cells(rows):
            cell = sheet.cell(row + 1, column + 1, value.stored if isinstance(value, Percent) else value)
            if isinstance(value, Percent):
                cell.number_format = "0.0%"
    return _saved(book)


def xls(sheets):
    book = xlwt.Workbook()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for row, column, value in _cells(rows):
            if isinstance(value, Percent):
                sheet.write(row, column, value.stored, xlwt.easyxf(num_format_str="0%"))
            elif isinstance(value, date):
                sheet.write(row, column, value, xlwt.easyxf(num_format_str="MMM YY"))
            elif value == ERROR:
                sheet.row(row).set_cell_error(column, ERROR)
            else:
                sheet.write(row, column, value)
    return _saved(book)


def ods(sheets):
    book = opendocument.OpenDocumentSpreadsheet()
    for name, rows in sheets.items():
        book.spreadsheet.addElement(sheet := table.Table(name=name))
        for row in rows:
            sheet.addElement(line := table.TableRow())
            for value in row or [None]:
                line.addElement(_ods_cell(value))
    return _saved(book)


def _ods_cell(value):
    if value is None:
        return table.TableCell()
    if isinstance(value, Percent):
        return table.TableCell(valuetype="percentage", value=value.stored)
    if isinstance(value, date):
        return table.TableCell(valuetype="date", datevalue=value.isoformat())
    if not isinstance(value, str):
        return table.TableCell(valuetype="float", value=value)
    cell = table.TableCell(valuetype="string")
    if value == ERROR:  # as LibreOffice writes it
        cell.setAttribute("stringvalue", "")
        cell.setAttrNS(
            "urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0", "value-type", "error"
        )
    cell.addElement(text.P(text=value))
    return cell


def _cells(rows):
    return (
        (row, column, value)
        for row, cells in enumerate(rows)
        for column, value in enumerate(cells)
        if value is not None
    )


def _saved(book):
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()
