"""Reads CSV and its relatives. The separator is the one that yields periods and numbers."""

import csv
import io
import re
from contextlib import suppress
from itertools import islice

from tarifwerk.indices.files.limits import Budget
from tarifwerk.indices.files.numbers import is_number
from tarifwerk.indices.files.sheets import Row, Sheet, quoted, tidy
from tarifwerk.indices.files.stamps import parse_stamp
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.values.encoding import decode

_SEPARATORS = ";\t,|"
_SAMPLE_CHARACTERS = 100_000
_FIRST_PIECE = re.compile(r"([^;\t]+)[;\t]")
_COMMENT = re.compile(r"#[^\d]|#$|sep=")


def read_delimited(content: bytes, file: str, name: str, budget: Budget) -> Sheet:
    text = decode(content, file)
    if re.match(r'\s*(<[!?a-zA-Z]|\{\s*"|\[\s*[\[{])', text):
        raise Refused(
            f"{file} is a web page, XML or JSON, not a table: it begins {quoted(text.strip())}. "
            "Download the data as CSV or xlsx."
        )
    separator = _separator(text[:_SAMPLE_CHARACTERS])
    budget.fill(text.count(separator) + text.count("\n"))
    text = re.sub(rf'" +(?={re.escape(separator)}|$)', '"', text, flags=re.MULTILINE)
    # Strict, because a quote that is never closed would swallow the rows after it.
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=True)
    rows, line = [], 1
    try:
        for fields in reader:
            cells = [tidy(field) for field in fields]
            if any(cells) and not (_COMMENT.match(cells[0]) and not any(map(is_number, cells))):
                rows.append(Row(line, cells))
            line = reader.line_num + 1
    except csv.Error as error:
        raise Refused(
            f"{file}, line {line}: a quotation mark is misplaced or a cell is far too long ({error}). "
            "Correct the line."
        ) from error
    # Later steps visit every column of every row, however short the row is.
    widths = [len(row.cells) for row in rows]
    budget.fill(len(rows) * max(widths, default=0) - sum(widths))
    return Sheet(file, name, rows, separator)


def _separator(sample: str) -> str:
    scores = {separator: _score(sample, separator) for separator in _SEPARATORS}
    best = max(scores, key=scores.__getitem__)
    return " " if not scores[best] and _score(sample, " ") else best


def _score(sample: str, separator: str) -> int:
    cells: list[str] = []
    with suppress(csv.Error):
        for fields in islice(csv.reader(io.StringIO(sample), delimiter=separator), 500):
            # "Januar;63" and "08" are a row cut at its decimal comma.
            miscut = any(parse_stamp(cut[1]) for field in fields if (cut := _FIRST_PIECE.match(field)))
            cells += map(tidy, fields if len(fields) > 1 and not miscut else [])
    periods = sum(parse_stamp(cell) is not None for cell in cells)
    return periods and periods + sum(is_number(cell) and not parse_stamp(cell) for cell in cells)
