"""A cell's text, whatever kind of file it came from."""

import unicodedata

_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u00ad"))
BROKEN_CELL = "#ERROR"  # stands for a workbook's error cell


class StoredNumber(str):
    """A workbook's numeric cell. Its point is always a decimal point."""

    __slots__ = ()


def tidy(text: str) -> str:
    """Without padding, invisible characters or a spreadsheet's marks for "this is text"."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", text.translate(_INVISIBLE))
    text = " ".join(text.split())
    return text[2:-1] if text.startswith('="') and text.endswith('"') else text.removeprefix("'")


def quoted(text: str) -> str:
    """As a message may show it: short, and with control characters escaped."""
    return repr(text if len(text) <= 60 else text[:60] + "…")
