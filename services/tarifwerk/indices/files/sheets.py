"""A grid of text, whatever kind of file it came from."""

import unicodedata
from dataclasses import dataclass
from itertools import takewhile

_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u00ad"))
BROKEN_CELL = "#ERROR"  # stands for a workbook's error cell


class StoredNumber(str):
    """A workbook's numeric cell. Its point is always a decimal point."""


@dataclass(frozen=True)
class Row:
    number: int  # as an editor or a spreadsheet counts
    cells: list[str]

    def __getitem__(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


@dataclass(frozen=True)
class Sheet:
    file: str
    name: str  # empty for a lone CSV file
    rows: list[Row]  # without the empty ones
    separator: str | None = None  # None in a workbook

    def head(self, first: Row, column: int) -> str:
        """The nearest text above a column's first row."""
        above = takewhile(lambda row: row.number < first.number, self.rows)
        return next((row[column] for row in reversed(list(above)) if row[column]), "")

    def column_name(self, column: int) -> str:
        return f"column {column + 1 if self.separator else _letters(column)}"

    def place(self, row: Row, column: int | None = None) -> str:
        if self.separator:
            return f"{self.file}, line {row.number}" + ("" if column is None else f", column {column + 1}")
        cell = f"row {row.number}" if column is None else f"cell {_letters(column)}{row.number}"
        return f"{self.file}, sheet {quoted(self.name)}, {cell}"


def tidy(text: str) -> str:
    """A cell's text without padding, invisible characters or a spreadsheet's marks for "this is text"."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", text.translate(_INVISIBLE))
    text = " ".join(text.split())
    return text[2:-1] if text.startswith('="') and text.endswith('"') else text.removeprefix("'")


def quoted(text: str) -> str:
    """A file's text as a message may show it: short, and with control characters escaped."""
    return repr(text if len(text) <= 60 else text[:60] + "…")


def _letters(column: int) -> str:
    rest, last = divmod(column, 26)
    return (_letters(rest - 1) if rest else "") + chr(ord("A") + last)
