"""Lays the book out on worksheets. No result is stored: the reader's program computes each one."""

import io
import textwrap
from collections.abc import Iterable, Sequence
from decimal import Decimal
from functools import cache
from typing import Any, NamedTuple

from xlsxwriter import Workbook

from tarifwerk.exports import german
from tarifwerk.exports.editions import Edition
from tarifwerk.exports.spreadsheets import write_text
from tarifwerk.exports.workings import wording
from tarifwerk.exports.workings.book import Block, Book
from tarifwerk.exports.workings.cells import Address, Addresses, Cell
from tarifwerk.exports.workings.comparison import Line

_HEAD: dict[str, object] = {"bold": True, "bg_color": "#E8EEF4", "text_wrap": True, "bottom": 1}
_STYLES: dict[str, dict[str, object]] = {
    "text": {"text_wrap": True},
    "line": {},
    "title": {"bold": True, "font_size": 12},
    "head": _HEAD,
    "head of figures": {**_HEAD, "align": "right", "indent": 0},
    "block": {"bold": True},
    "verdict": {"bold": True, "align": "left", "indent": 1},
    "note": {"text_wrap": True, "font_color": "#9C3D00"},
    "given": {"font_color": "#0000C0", "bg_color": "#FFF9E0"},
}
_A4 = 9
_LINE_HEIGHT, _TALLEST_ROW = 15, 409  # points
_OF_FIGURES = {"Wert", "Gewicht", "Netto", "Brutto"}
_VERDICT_ROW, _DIFFERENCES = 3, "GJ"


class Text(NamedTuple):
    text: str
    style: str = "text"


class Page(NamedTuple):
    name: str
    widths: Sequence[int]
    rows: Sequence[Sequence[Text | Cell | None]]
    head_row: int = 0


def as_xlsx(book: Book, edition: Edition, lines: Sequence[Line]) -> bytes:
    front = _front(book, edition, lines)
    pages = [
        front,
        _steps("Rechnung", book.prices),
        _steps("Indexwerte", book.inputs),
        _observations(book),
        Page("Hinweise", [24, 110], [_heads("Thema", "Hinweis"), *(_texts(*n) for n in wording.NOTES)]),
    ]
    pages = [page for page in pages if page.rows[1:]]
    addresses = {
        cell: Address(page.name, y, x)
        for page in pages
        for y, row in enumerate(page.rows)
        for x, cell in enumerate(row)
        if isinstance(cell, Cell)
    }
    file = io.BytesIO()
    with Workbook(file, {"in_memory": True}) as workbook:
        writer = _Writer(workbook, addresses)
        sheets = [writer.add(page) for page in pages]
        writer.add_verdict(sheets[0], front)
    return file.getvalue()


def _front(book: Book, edition: Edition, lines: Sequence[Line]) -> Page:
    about = [
        [Text(f"Rechenweg: {edition.definition.name}", "title")],
        [Text(wording.identity(edition), "line")],
        [Text(wording.HOW_TO_READ, "line")],
        [],  # the verdict
        *([Text(caution, "block")] for caution in wording.cautions(book, edition)),
        [],
    ]
    figures = [f"{kind} {head}" for kind in ("Netto", "Brutto") for head in wording.FIGURES]
    rows = [
        [*_texts(line.key, line.title, line.origin, german.unit(line.unit)), *line.net, *line.gross]
        for line in lines
    ]
    heads = _heads("Schlüssel", "Preis", "Herkunft", "Einheit", *figures)
    return Page("Preise", [22, 46, 30, 14, *[15] * 6], [*about, heads, *rows], len(about))


def _steps(name: str, blocks: Iterable[Block]) -> Page:
    rows: list[Sequence[Text | Cell | None]] = []
    has_weights = any(row.weight for block in blocks for row in block.rows)
    for block in blocks:
        rows += [[], [Text(block.title, "block")]]
        for row in block.rows:
            weight = [row.weight] if has_weights else []
            about = _texts(german.unit(row.unit), row.how)
            rows.append([Text(row.label), row.cell, *weight, *about, Text(row.note, "note")])
    heads = _heads("Größe", "Wert", *["Gewicht"] * has_weights, "Einheit", "Rechenweg", "Hinweis")
    return Page(name, [36, 18, *[10] * has_weights, 13, 72, 44], [heads, *rows])


def _observations(book: Book) -> Page:
    rows = [
        [*_texts(one.series, one.period), book.observations[one], Text(german.unit(one.unit))]
        for one in sorted(book.observations)
    ]
    heads = _heads("Datenreihe", "Zeitraum", "Wert", "Einheit")
    return Page("Beobachtungen", [34, 14, 14, 14], [heads, *rows])


def _texts(*texts: str) -> list[Text | Cell | None]:
    return [Text(text) for text in texts]


def _heads(*texts: str) -> list[Text]:
    return [Text(text, "head of figures" if text.split()[0] in _OF_FIGURES else "head") for text in texts]


def _height(row: Sequence[Text | Cell | None], widths: Sequence[int]) -> int:
    """LibreOffice does not fit every row to its text by itself."""
    lines = [
        len(textwrap.wrap(item.text, width - 2))
        for item, width in zip(row, widths, strict=False)
        if isinstance(item, Text) and _STYLES[item.style].get("text_wrap")
    ]
    return min(max([1, *lines]) * _LINE_HEIGHT + 1, _TALLEST_ROW)


class _Writer:
    def __init__(self, workbook: Any, addresses: Addresses) -> None:
        self._workbook, self._addresses = workbook, addresses
        self._style = cache(self._new_style)

    def add(self, page: Page) -> Any:
        sheet = self._workbook.add_worksheet(page.name)
        for x, width in enumerate(page.widths):
            sheet.set_column(x, x, width)
        for y, row in enumerate(page.rows):
            sheet.set_row(y, _height(row, page.widths))
            for x, item in enumerate(row):
                if isinstance(item, Cell):
                    self._write_cell(sheet, item)
                elif item and item.text:
                    write_text(sheet, y, x, german.one_line(item.text), self._style(item.style, "@"))
        sheet.freeze_panes(page.head_row + 1, 0)
        sheet.repeat_rows(page.head_row)
        sheet.set_paper(_A4)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.set_footer("&L&A&RSeite &P von &N")
        return sheet

    def add_verdict(self, sheet: Any, page: Page) -> None:
        ranges = [f"{x}{page.head_row + 2}:{x}{len(page.rows)}" for x in _DIFFERENCES]
        count = "+".join(f"SUMPRODUCT(--({cells}<>0))" for cells in ranges)
        verdict = f'=IF({count}=0,"{wording.AGREES}","{wording.DIFFERS}"&({count}))'
        sheet.write_formula(_VERDICT_ROW, 0, verdict, self._style("verdict", "General"), "")
        red = self._workbook.add_format({"font_color": "#9C0006", "bg_color": "#FFC7CE"})
        for cells in ranges:
            sheet.conditional_format(cells, {"type": "cell", "criteria": "!=", "value": 0, "format": red})

    def _write_cell(self, sheet: Any, cell: Cell) -> None:
        page, y, x = self._addresses[cell]
        digits = "0000######" if cell.places is None else "0" * cell.places
        code = f"#,##0.{digits}".removesuffix(".")
        if isinstance(cell.content, Decimal):  # its own digits go into the file, not a float's
            sheet.write_number(y, x, cell.content, self._style("given", code))
        else:
            sheet.write_formula(y, x, cell.content.text(page, self._addresses), self._style("line", code), "")

    def _new_style(self, name: str, code: str) -> Any:
        indent = {"indent": 1, "align": "left"} if code == "@" else {}
        return self._workbook.add_format({"num_format": code, "valign": "top", **indent, **_STYLES[name]})
