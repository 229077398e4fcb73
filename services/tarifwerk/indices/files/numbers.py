"""Numbers as tables spell them, and the markers that stand for no value."""

import re
from collections.abc import Iterable
from decimal import Decimal
from functools import lru_cache

from tarifwerk.indices.files.limits import MAX_DIGITS
from tarifwerk.indices.files.model import DecimalMark
from tarifwerk.indices.files.sheets import StoredNumber, quoted
from tarifwerk.indices.files.survey import BROKEN_CELL
from tarifwerk_tariffs.errors import Refused

_MARKER = re.compile(r"\.{1,4}|[-–—]{1,3}|[…x/:]|: [a-z]{1,2}|n/?a|n\. ?[av]\.|k\. ?a\.|null", re.IGNORECASE)
# Statistical offices put | before a break in the series, and r or p after a revised or provisional value.
_NUMBER = re.compile(r"(\| ?)?(?P<sign>[-+−–]?)(?P<digits>[.,]?[0-9][0-9.,'’ ]*?)( ?[rp])?")
_NOTATIONS: dict[DecimalMark, re.Pattern[str]] = {
    "comma": re.compile(r"(?P<whole>\d*|[1-9]\d{0,2}(?:[.'’ ]\d{3})+)(?:,(?P<places>\d+))?"),
    "point": re.compile(r"(?P<whole>\d*|[1-9]\d{0,2}(?:[,'’ ]\d{3})+)(?:\.(?P<places>\d+))?"),
}


def is_marker(text: str) -> bool:
    return _MARKER.fullmatch(text) is not None


def is_number(text: str) -> bool:
    return bool(_readings(text))


def is_value(text: str) -> bool:
    """Whether the cell stands where a number belongs."""
    return is_number(text) or is_marker(text) or text == BROKEN_CELL


def is_flagged(text: str) -> bool:
    return text.startswith("|") or text.endswith(("r", "p"))


def proven_mark(texts: Iterable[str]) -> DecimalMark | None:
    """The decimal mark of most of the numbers that can be read in one way only."""
    proofs = [
        mark
        for text in texts
        if not isinstance(text, StoredNumber) and len(readings := _readings(text)) == 1
        for mark in readings
    ]
    return max(dict.fromkeys(proofs), key=proofs.count, default=None)


def usual_mark(separator: str | None, texts: Iterable[str]) -> DecimalMark | None:
    """Commas separate where the point is decimal, and semicolons where the comma is."""
    marks = {mark for text in texts for mark in ".," if mark in text}
    if separator == "," and marks == {"."}:
        return "point"
    return "comma" if separator == ";" and marks == {","} else None


def parse_number(text: str, mark: DecimalMark | None) -> Decimal:
    if text == BROKEN_CELL:
        raise Refused(
            "the cell holds an error or a formula without a result. "
            "Correct it in the spreadsheet and save the file again."
        )
    readings = _readings(text)
    if not readings:
        raise Refused(f"{quoted(text)} is not a number. Correct it, or empty the cell if there is no value.")
    if sum(map(str.isdigit, text)) > MAX_DIGITS:
        raise Refused(f"{quoted(text)} has more than {MAX_DIGITS} digits. Correct or round it.")
    if isinstance(text, StoredNumber):
        return Decimal(text)
    if mark is None:
        if len(set(readings.values())) > 1:
            raise Refused(
                f"{quoted(text)} is ambiguous: {readings['comma']} with a decimal comma, "
                f"{readings['point']} with a decimal point. Give --decimal comma or --decimal point."
            )
        return next(iter(readings.values()))
    if mark not in readings:
        raise Refused(
            f"{quoted(text)} does not fit the decimal {mark} that the series is read with. "
            "Use one notation throughout, and check --decimal if you gave it."
        )
    return readings[mark]


@lru_cache(maxsize=4096)
def _readings(text: str) -> dict[DecimalMark, Decimal]:
    readings: dict[DecimalMark, Decimal] = {}
    if number := _NUMBER.fullmatch(text):
        sign = "" if number["sign"] in ("", "+") else "-"
        for mark, notation in _NOTATIONS.items():
            if parts := notation.fullmatch(number["digits"]):
                whole = re.sub(r"\D", "", parts["whole"])
                readings[mark] = Decimal(f"{sign}{whole}.{parts['places'] or ''}")
    return readings
