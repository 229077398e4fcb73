"""A customer's name and address as the lines in a window envelope, and as a file's name."""

import re
import textwrap
import unicodedata
from collections.abc import Sequence

from tarifwerk.exports import german
from tarifwerk_tariffs.errors import Refused

MAX_LINES = 6  # DIN 5008
_LINE_LENGTH = 50  # a longer line would have to be set too small
_NAME_LENGTH = 40

_SEPARATOR = re.compile(r"[\n;|]|,(?!\d)|(?<!\d),|,(?=\d{5} )")
_BEFORE_THE_POSTCODE = re.compile(r"(?<=\S)(?<!Postfach) (?=(?:D-)?\d{5} \D{2})")
_HOUSE_NUMBER = re.compile(r"\d{1,4} ?[a-zA-Z]?(?: ?[-/] ?\d{1,4}[a-zA-Z]?)?")
_SPELLED_OUT = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ß": "ss", "ı": "i", "ł": "l", "ø": "o"})


def address_lines(name: str, address: Sequence[str]) -> list[str]:
    """`address` has a text for each of its columns, such as street, number, postcode and town."""
    lines: list[str] = []
    for part in _parts(address):
        if lines and _continues(lines[-1], part):
            lines[-1] += f" {part}"
        else:
            lines.append(part)
    if len(lines) < 2:
        raise Refused("the address needs a street and a town. Write it like Hauptstraße 1, 12345 Musterstadt")
    if short := re.match(r"(\d{4}) ", lines[-1]):
        raise Refused(
            "the postcode {postcode} has four digits. Put back its leading 0, or add the country",
            postcode=short[1],
        )
    wrapped = [
        piece for line in (german.one_line(name), *lines) for piece in textwrap.wrap(line, _LINE_LENGTH)
    ]
    if len(wrapped) > MAX_LINES:
        raise Refused(
            "name and address take {count} lines, and the envelope's window shows {most}. Shorten them",
            count=len(wrapped),
            most=MAX_LINES,
        )
    return wrapped


def file_name(row: int, name: str, *, is_draft: bool) -> str:
    """The row's number makes it unique, and keeps the table's order."""
    spelled = unicodedata.normalize("NFC", name).lower().translate(_SPELLED_OUT)
    plain = unicodedata.normalize("NFKD", spelled).encode("ascii", "ignore").decode()
    words = "-".join(re.findall("[a-z0-9]+", plain))[:_NAME_LENGTH].strip("-")
    return "-".join(filter(None, ("brief", f"{row:06}", words, "entwurf" if is_draft else ""))) + ".pdf"


def _parts(address: Sequence[str]) -> list[str]:
    parts = (german.one_line(part) for text in address for part in _SEPARATOR.split(text))
    return [piece for part in parts if part for piece in _BEFORE_THE_POSTCODE.split(part)]


def _continues(line: str, part: str) -> bool:
    if re.fullmatch(r"(?:[A-Z]{1,2}-)?\d{4,5}", line):  # a postcode
        return True
    is_postcode = len(part) == 4 and part.isdigit()
    return not is_postcode and not line[-1].isdigit() and _HOUSE_NUMBER.fullmatch(part) is not None
