"""Text as editors and spreadsheets save it."""

import codecs
import re
import unicodedata
from contextlib import suppress

from tarifwerk_tariffs.errors import Refused

# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_REST_OF_LINE = re.compile(rb"[\x80-\xff][^\r\n]*")  # from its first byte beyond ASCII
_UTF8_UMLAUT = re.compile(rb"([\xc2\xc3][\x80-\xbf]|\xe2[\x80-\xbf]{2})")  # or a sign such as € or –


def decode(content: bytes, name: str) -> str:
    """Read UTF-8, UTF-16, UTF-32 or Windows-1252, and end every line with a line feed."""
    with suppress(UnicodeDecodeError):
        encoding = _wide_encoding(content)
        text = content.decode(encoding) if encoding else _decode_narrow(content.removeprefix(codecs.BOM_UTF8))
        if "\0" not in text:
            text = text.lstrip("\ufeff").removesuffix("\x1a").replace("\r\n", "\n").replace("\r", "\n")
            return unicodedata.normalize("NFC", text)
    raise Refused("{file}: this is not text in UTF-8, UTF-16 or Windows-1252. Save it as UTF-8.", file=name)


def _decode_narrow(content: bytes) -> str:
    """A line added in an old editor must not garble the umlauts of the UTF-8 lines around it."""
    try:
        return content.decode("utf-8")
    except UnicodeDecodeError:
        return _REST_OF_LINE.sub(lambda rest: _as_utf8(rest[0]), content).decode("utf-8")


def _as_utf8(line: bytes) -> bytes:
    try:
        line.decode("utf-8")
    except UnicodeDecodeError:
        parts = _UTF8_UMLAUT.split(line)  # every second one is an umlaut that was UTF-8 already
        return b"".join(part if at % 2 else part.decode("cp1252").encode() for at, part in enumerate(parts))
    return line


def _wide_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    start = content[:200]
    if start.count(0) > len(start) // 4:
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    return None
