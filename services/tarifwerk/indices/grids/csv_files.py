"""Reads CSV and its relatives."""

import csv
import io
import re
from collections import Counter
from contextlib import suppress
from itertools import islice

from tarifwerk.indices.cells.numbers import is_number
from tarifwerk.indices.cells.periods import parse_period
from tarifwerk.indices.cells.text import quoted, tidy
from tarifwerk.indices.grids.limits import Budget
from tarifwerk.indices.grids.sheets import Row, Sheet
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.values.encoding import decode

_SEPARATORS = ";\t,|"
_SAMPLE_CHARACTERS = 100_000
_SAMPLE_COLUMNS = 20
_FIRST_PIECE = re.compile(r"([^;\t]+)[;\t]")
_MAY_NEED_TIDYING = re.compile(r"[^!-~]|['=]").search


def read_csv(content: bytes, file: str, name: str, budget: Budget) -> Sheet:
    text = decode(content, file)
    if re.match(r'\s*(<[!?a-zA-Z]|\{\s*"|\[\s*[\[{])', text):
        raise Refused(
            "{file} is a web page, XML or JSON, not a table: it begins {text}. "
            "Download the data as CSV or xlsx.",
            file=file,
            text=quoted(text.strip()),
        )
    separator = _separator(text[:_SAMPLE_CHARACTERS])
    budget.fill(text.count(separator) + text.count("\n"), rows=text.count("\n"))
    text = re.sub(rf'" +(?={re.escape(separator)}|$)', '"', text, flags=re.MULTILINE)
    # Strict, because a quote that is never closed would swallow the rows after it.
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=True)
    sheet, line = Sheet(file, name, separator), 1
    try:
        for cells in reader:
            if _MAY_NEED_TIDYING("".join(cells)):
                cells = [tidy(cell) for cell in cells]
            if any(cells) and not cells[0].startswith("sep="):
                sheet.rows.append(Row(sheet, line, cells))
            line = reader.line_num + 1
    except csv.Error as error:
        raise Refused(
            "{place}: a quotation mark is misplaced or a cell is far too long. Correct the line.",
            place=Row(sheet, line, []).place(),
        ) from error
    # Later steps visit every column of every row, however short the row is.
    widths = [len(row.cells) for row in sheet.rows]
    budget.fill(len(widths) * max(widths, default=0) - sum(widths))
    return sheet


def _separator(sample: str) -> str:
    """The one that yields most periods and numbers; without periods, most rows of one width."""
    rows = {separator: _split(sample, separator) for separator in _SEPARATORS}
    scores = {separator: (_dated_cells(found), _even_rows(found)) for separator, found in rows.items()}
    best = max(scores, key=scores.__getitem__)
    dated, even = scores[best]
    is_table = dated or (even > 1 and best != ",")
    if not is_table and _dated_cells(_split(sample, " ")) > even:
        return " "
    return best


def _split(sample: str, separator: str) -> list[list[str]]:
    rows = []
    with suppress(csv.Error):
        for fields in islice(csv.reader(io.StringIO(sample), delimiter=separator), 100):
            # "Januar;63" and "08" are a row cut at its decimal comma.
            pieces = filter(None, map(_FIRST_PIECE.match, fields))
            if len(fields) > 1 and not any(parse_period(piece[1]) for piece in pieces):
                rows.append(fields)
    return rows


def _dated_cells(rows: list[list[str]]) -> int:
    cells = [tidy(field) for fields in rows for field in fields[:_SAMPLE_COLUMNS]]
    if not any(map(parse_period, cells)):
        return 0
    return sum(bool(is_number(cell) or parse_period(cell)) for cell in cells)


def _even_rows(rows: list[list[str]]) -> int:
    return max(Counter(map(len, rows)).values(), default=0)
