"""A grid of text cells, the kind of each, and how to name its place."""

import re
import sys
from dataclasses import dataclass, field
from functools import lru_cache

from tarifwerk.indices.cells.numbers import is_marker, is_number, is_spoilt
from tarifwerk.indices.cells.periods import parse_period
from tarifwerk.indices.cells.text import BROKEN_CELL, quoted
from tarifwerk_tariffs.messages import Message

# A cell's kind is one letter, so that the kinds of a row or a column are a string to count and search in.
EMPTY, TEXT, MARKER, SPOILT, BROKEN, ONLY_NUMBER, ONLY_PERIOD, NUMBER_OR_PERIOD = " t-?#np*"
NUMBER = ONLY_NUMBER + NUMBER_OR_PERIOD
PERIOD = ONLY_PERIOD + NUMBER_OR_PERIOD
VALUE = NUMBER + MARKER + BROKEN  # what stands where a number belongs
# Most cells. 2011, 2011.02 and 2.2011 may be periods, and take the long way.
_PLAIN_NUMBER = re.compile(r"(?!(?:\d\d?\.)?(?:19|20)\d\d)-?\d+(?:[.,]\d+)?", re.ASCII).fullmatch


@dataclass(eq=False)
class Sheet:
    file: str
    name: str  # empty for a lone CSV file
    separator: str | None = None  # None in a workbook
    rows: list["Row"] = field(default_factory=list, repr=False)  # without the empty ones

    def column_name(self, column: int) -> str:
        return str(column + 1) if self.separator else column_letters(column)


class Row:
    __slots__ = ("cells", "kinds", "number", "sheet")

    def __init__(self, sheet: Sheet, number: int, cells: list[str]) -> None:
        self.sheet = sheet
        self.number = number  # as an editor or a spreadsheet counts
        self.cells = cells
        self.kinds = sys.intern("".join([ONLY_NUMBER if _PLAIN_NUMBER(c) else _kind(c) for c in cells]))

    def __getitem__(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    def has(self, kinds: str, column: int) -> bool:
        return (self.kinds[column : column + 1] or EMPTY) in kinds

    def columns_with(self, kinds: str) -> tuple[int, ...]:
        return _positions(self.kinds, kinds)

    def place(self, column: int | None = None) -> Message:
        file, sheet, row = self.sheet.file, quoted(self.sheet.name), self.number
        if self.sheet.separator and column is None:
            return Message("{file}, line {line}", file=file, line=row)
        if column is None:
            return Message("{file}, sheet {sheet}, row {row}", file=file, sheet=sheet, row=row)
        if self.sheet.separator:
            return Message("{file}, line {line}, column {column}", file=file, line=row, column=column + 1)
        cell = f"{column_letters(column)}{row}"
        return Message("{file}, sheet {sheet}, cell {cell}", file=file, sheet=sheet, cell=cell)


def count_distinct(rows: list[Row], columns: list[int]) -> int:
    return len({tuple([row[at] for at in columns]) for row in rows})


def column_letters(column: int) -> str:
    rest, last = divmod(column, 26)
    return (column_letters(rest - 1) if rest else "") + chr(ord("A") + last)


@lru_cache(maxsize=4096)
def _positions(row: str, kinds: str) -> tuple[int, ...]:
    return tuple(at for at, kind in enumerate(row) if kind in kinds)


@lru_cache(maxsize=2**15, typed=True)
def _kind(text: str) -> str:
    if not text:
        return EMPTY
    if parse_period(text):
        return NUMBER_OR_PERIOD if is_number(text) else ONLY_PERIOD
    if is_number(text):
        return ONLY_NUMBER
    if is_marker(text):
        return MARKER
    if text == BROKEN_CELL:
        return BROKEN
    return SPOILT if is_spoilt(text) else TEXT
