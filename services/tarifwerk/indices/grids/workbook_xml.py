"""Looks through a workbook's XML before calamine opens it.

calamine allocates the whole rectangle that a sheet spans, gives error cells and formulas without a result
as empty, gives 19 % as 0.19, and drops a unit that a format shows. So each survey charges the budget and
returns such cells by sheet name.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import product
from typing import NamedTuple
from xml.etree.ElementTree import Element, fromstring, iterparse
from zipfile import ZipFile

from tarifwerk.indices.cells.numbers import unit_beside
from tarifwerk.indices.cells.text import BROKEN_CELL
from tarifwerk.indices.cells.units import units_in
from tarifwerk.indices.grids.limits import Budget

Oddity = str  # BROKEN_CELL, or the unit that the cell shows
Oddities = dict[tuple[int, int], Oddity]  # by row and column
_BUILT_IN_FORMATS = {"9": "0%", "10": "0.00%"}


class _Area(NamedTuple):
    rows: range
    columns: range
    characters: int  # in each cell
    oddity: Oddity | None


def survey_xlsx(archive: ZipFile, budget: Budget) -> dict[str, Oddities]:
    links = fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): link.attrib["Target"] for link in links}
    unit_styles, text_lengths = _unit_styles(archive), _text_lengths(archive)
    found = {}
    for sheet in fromstring(archive.read("xl/workbook.xml")).iterfind("{*}sheets/{*}sheet"):
        target = targets[_attributes(sheet)["id"]]
        rows = _elements(archive, target[1:] if target.startswith("/") else f"xl/{target}", "row")
        found[sheet.attrib["name"]] = _measure(_xlsx_areas(rows, unit_styles, text_lengths), budget)
    return found


def survey_ods(archive: ZipFile, budget: Budget) -> dict[str, Oddities]:
    return {
        _attributes(table)["name"]: _measure(_ods_areas(table), budget)
        for table in _elements(archive, "content.xml", "table")
    }


def shown_unit(number_format: str) -> str | None:
    """% only if the format multiplies by 100: a quoted or escaped one is mere text."""
    if "%" in re.sub(r'"[^"]*"|[\\_*].', "", number_format):
        return "%"
    return _rate(re.sub(r'["\\]', "", number_format))


def _rate(shown: str) -> str | None:
    """Such as ct/kWh. A bare € says nothing: people give that format to prices in cents too."""
    rates = units_in(shown[:100]) if "/" in shown else ()
    return next((unit for unit in rates if "/" in unit and unit_beside(f"1 {unit}")), None)


def _measure(areas: Iterable[_Area], budget: Budget) -> Oddities:
    height = width = 0
    found: Oddities = {}
    for area in areas:
        cells, rows = height * width, height
        height, width = max(height, area.rows.stop), max(width, area.columns.stop)
        budget.fill(height * width - cells, height - rows)
        budget.spell(area.characters * len(area.rows) * len(area.columns))
        if area.oddity:
            found |= dict.fromkeys(product(area.rows, area.columns), area.oddity)
    return found


def _unit_styles(archive: ZipFile) -> dict[str, str]:
    if "xl/styles.xml" not in archive.namelist():
        return {}
    styles = fromstring(archive.read("xl/styles.xml"))
    formats = _BUILT_IN_FORMATS | {
        own.attrib["numFmtId"]: own.get("formatCode", "") for own in styles.iterfind("{*}numFmts/{*}numFmt")
    }
    used = (formats.get(style.get("numFmtId", ""), "") for style in styles.iterfind("{*}cellXfs/{*}xf"))
    return {str(at): unit for at, number_format in enumerate(used) if (unit := shown_unit(number_format))}


def _text_lengths(archive: ZipFile) -> list[int]:
    if "xl/sharedStrings.xml" not in archive.namelist():
        return []
    return [sum(map(len, text.itertext())) for text in _elements(archive, "xl/sharedStrings.xml", "si")]


def _xlsx_areas(
    rows: Iterable[Element], unit_styles: dict[str, str], text_lengths: list[int]
) -> Iterator[_Area]:
    row = column = 0
    for line in rows:
        row, column = int(line.get("r", row + 1)), 0
        for cell in line:
            column += 1
            if reference := re.fullmatch(r"([A-Z]+)(\d+)", cell.get("r", "").upper()):
                row = int(reference[2])
                column = sum((ord(letter) - 64) * 26**at for at, letter in enumerate(reference[1][::-1]))
            if content := {_local(child.tag): child.text for child in cell}:
                kind, value = cell.get("t"), content.get("v")
                oddity = unit_styles.get(cell.get("s", "0"))
                # A formula whose result is the empty text has the type "str".
                if kind == "e" or ("f" in content and not value and kind != "str"):
                    oddity = BROKEN_CELL
                length = text_lengths[int(value)] if kind == "s" and value and text_lengths else 0
                yield _Area(range(row - 1, row), range(column - 1, column), length, oddity)


def _ods_areas(table: Element) -> Iterator[_Area]:
    rows = range(0)
    for line in table.iterfind(".//{*}table-row"):
        rows = range(rows.stop, rows.stop + int(_attributes(line).get("number-rows-repeated", 1)))
        columns = range(0)
        for cell in line:
            facts = _attributes(cell)
            columns = range(columns.stop, columns.stop + int(facts.get("number-columns-repeated", 1)))
            oddity = "%" if facts.get("value-type") == "percentage" else None
            if facts.get("value-type") in ("float", "currency"):
                oddity = _rate("".join(cell.itertext()))
            is_empty = "value-type" not in facts and not len(cell)
            if facts.get("value-type") == "error" or ("formula" in facts and is_empty):
                oddity = BROKEN_CELL
            if oddity or not is_empty:
                length = sum(map(len, cell.itertext())) + len(facts.get("string-value", ""))
                yield _Area(rows, columns, length, oddity)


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
