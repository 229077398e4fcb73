"""Numbers as tables spell them, and the markers that stand for no value."""

import re
from collections.abc import Iterable
from decimal import Decimal
from functools import lru_cache

from tarifwerk.indices.files.limits import MAX_DIGITS
from tarifwerk.indices.files.model import DecimalMark
from tarifwerk.indices.files.sheets import BROKEN_CELL, StoredNumber, quoted
from tarifwerk_tariffs.errors import Refused

_MARKER = re.compile(
    r"\.{1,4}|[-–—]{1,3}|[…x/:]|: @?[a-z]{1,2}|n/?a|n\. ?[av]\.|k\. ?a\.|null|nan|none", re.IGNORECASE
)
# Statistical offices put | before a break in the series, and letters after a revised or provisional value.
_NUMBER = re.compile(
    r"(?P<break>\| ?)?(?P<currency>€ ?|EUR )?(?P<sign>[-+−–]?)(?P<digits>[.,]?[0-9](?:[0-9.,'’ ]*[0-9])?)"
    r"(?P<exponent>[eE][-+][0-9]{1,2})?"
    r"(?:(?P<flag> ?[rp]| [bdep]{1,2})| ?(?P<unit>%|(?:€|EUR|Euro|ct|Cent)(?: ?/ ?[^\W\d]+){0,2}))?"
)
# A number with a slip or a mark in it, or a spreadsheet's error as a CSV file has it.
_SPOILT = re.compile(r"#[A-Z#].*|[-+$(~<>]? ?(?:\d[^\W\d]?|[^\W\d]\d+[.,])[\d.,]*\d(?: ?\S{1,2}\d?)?")
_NOTATIONS: dict[DecimalMark, re.Pattern[str]] = {
    "comma": re.compile(r"(?P<whole>\d*|[1-9]\d{0,2}(?:[.'’ ]\d{3})+)(?:,(?P<places>\d+))?"),
    "point": re.compile(r"(?P<whole>\d*|[1-9]\d{0,2}(?:[,'’ ]\d{3})+)(?:\.(?P<places>\d+))?"),
}


def is_marker(text: str) -> bool:
    return _MARKER.fullmatch(text) is not None


def is_number(text: str) -> bool:
    return bool(readings(text))


def is_value(text: str) -> bool:
    """Whether the cell stands where a number belongs."""
    return is_number(text) or is_marker(text) or text == BROKEN_CELL


def is_spoilt(text: str) -> bool:
    return len(text) < 40 and _SPOILT.fullmatch(text) is not None and not text.isalnum()


def is_flagged(text: str) -> bool:
    return (number := _NUMBER.fullmatch(text)) is not None and bool(number["break"] or number["flag"])


def unit_of(text: str) -> str:
    """The unit written beside a number, if any."""
    number = _NUMBER.fullmatch(text)
    return (number["unit"] or number["currency"] or "").strip() if number else ""


def proven_mark(texts: Iterable[str]) -> DecimalMark | None:
    """The decimal mark of most of the numbers that can be read in one way only."""
    proofs = [
        mark
        for text in texts
        if not isinstance(text, StoredNumber) and len(found := readings(text)) == 1
        for mark in found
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
    found = readings(text)
    if not found:
        raise Refused(f"{quoted(text)} is not a number. Correct it, or empty the cell if there is no value.")
    if any(sum(map(str.isdigit, f"{number:f}")) > MAX_DIGITS for number in found.values()):
        raise Refused(f"{quoted(text)} has more than {MAX_DIGITS} digits. Correct or round it.")
    if isinstance(text, StoredNumber):
        return found["point"]
    if mark is None:
        if len(set(found.values())) > 1:
            raise Refused(
                f"{quoted(text)} is ambiguous: {found['comma']} with a decimal comma, "
                f"{found['point']} with a decimal point. Give --decimal comma or --decimal point."
            )
        return next(iter(found.values()))
    if mark not in found:
        raise Refused(
            f"{quoted(text)} does not fit the decimal {mark} that the series is read with. "
            "Use one notation throughout, and check --decimal if you gave it."
        )
    return found[mark]


@lru_cache(maxsize=4096)
def readings(text: str) -> dict[DecimalMark, Decimal]:
    """The number under each decimal mark that fits it."""
    found: dict[DecimalMark, Decimal] = {}
    if number := _NUMBER.fullmatch(text):
        sign = "" if number["sign"] in ("", "+") else "-"
        for mark, notation in _NOTATIONS.items():
            if parts := notation.fullmatch(number["digits"]):
                whole = re.sub(r"\D", "", parts["whole"])
                exact = Decimal(f"{sign}{whole}.{parts['places'] or ''}{number['exponent'] or ''}")
                found[mark] = Decimal(f"{exact:f}")
    return found
