"""Looks through a workbook's XML before calamine opens it.

calamine allocates the whole rectangle that a sheet spans, and gives error cells and formulas without a
result as empty. So each survey charges that rectangle to the budget and returns such cells by sheet name.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import product
from typing import NamedTuple
from xml.etree.ElementTree import Element, fromstring, iterparse
from zipfile import ZipFile

from tarifwerk.indices.files.limits import Budget

BROKEN_CELL = "#ERROR"
Positions = list[tuple[int, int]]


class _Area(NamedTuple):
    rows: range
    columns: range
    broken: bool


def survey_xlsx(archive: ZipFile, budget: Budget) -> dict[str, Positions]:
    links = fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): link.attrib["Target"] for link in links}
    broken = {}
    for sheet in fromstring(archive.read("xl/workbook.xml")).iterfind("{*}sheets/{*}sheet"):
        target = targets[_attributes(sheet)["id"]]
        part = target[1:] if target.startswith("/") else f"xl/{target}"
        broken[sheet.attrib["name"]] = _measure(_xlsx_areas(archive, part), budget)
    return broken


def survey_ods(archive: ZipFile, budget: Budget) -> dict[str, Positions]:
    return {
        _attributes(table)["name"]: _measure(_ods_areas(table), budget)
        for table in _elements(archive, "content.xml", "table")
    }


def _measure(areas: Iterable[_Area], budget: Budget) -> Positions:
    height = width = 0
    broken: Positions = []
    for area in areas:
        before = height * width
        height, width = max(height, area.rows.stop), max(width, area.columns.stop)
        budget.fill(height * width - before)
        if area.broken:
            broken += product(area.rows, area.columns)
    return broken


def _xlsx_areas(archive: ZipFile, part: str) -> Iterator[_Area]:
    row = column = 0
    for line in _elements(archive, part, "row"):
        row, column = int(line.get("r", row + 1)), 0
        for cell in line:
            column += 1
            if reference := re.fullmatch(r"([A-Z]+)(\d+)", cell.get("r", "").upper()):
                row = int(reference[2])
                column = sum((ord(letter) - 64) * 26**at for at, letter in enumerate(reference[1][::-1]))
            if content := {_local(child.tag): child.text for child in cell}:
                # A formula whose result is the empty text has the type "str".
                no_result = "f" in content and not content.get("v") and cell.get("t") != "str"
                yield _Area(range(row - 1, row), range(column - 1, column), no_result or cell.get("t") == "e")


def _ods_areas(table: Element) -> Iterator[_Area]:
    rows = range(0)
    for line in table.iterfind(".//{*}table-row"):
        rows = range(rows.stop, rows.stop + int(_attributes(line).get("number-rows-repeated", 1)))
        columns = range(0)
        for cell in line:
            facts = _attributes(cell)
            columns = range(columns.stop, columns.stop + int(facts.get("number-columns-repeated", 1)))
            no_result = "formula" in facts and "value-type" not in facts and not len(cell)
            if no_result or "value-type" in facts or len(cell):
                yield _Area(rows, columns, no_result or "error" in cell.attrib.values())


def _elements(archive: ZipFile, part: str, name: str) -> Iterator[Element]:
    with archive.open(part) as stream:
        for _, element in iterparse(stream):
            if _local(element.tag) == name:
                yield element
                element.clear()


def _attributes(element: Element) -> dict[str, str]:
    return {_local(name): value for name, value in element.attrib.items()}


def _local(name: str) -> str:
    return name.rpartition("}")[2]
