"""Numbers as tables spell them, and the markers that stand for no value."""

import re
from collections import Counter
from collections.abc import Iterable
from decimal import Decimal
from functools import lru_cache
from itertools import filterfalse, islice
from typing import Literal

from tarifwerk.indices.cells.text import StoredNumber

DecimalMark = Literal["comma", "point"]

_MARKER = re.compile(
    r"\.{1,4}|[-–—]{1,3}|[…x/:]|: ?[a-z@]{1,4}|n/?a|n\. ?[av]\.|k\. ?a\.|null|nan|none", re.IGNORECASE
)
# Destatis puts | before a break in the series, and r or p after a value. Eurostat has a letter for each flag.
_NUMBER = re.compile(
    r"(?P<break>\| ?)?(?P<currency>€ ?|EUR )?(?P<sign>[-+−–]?)(?P<digits>[.,]?[0-9](?:[0-9.,'’ ]*[0-9])?)"
    r"(?:(?P<exponent>[eE][-+][0-9]{1,2})|(?P<no_cents>,[-–—]{1,2}))?"
    r"(?:(?P<flag>[rp]| (?!eur)[bcdefinprsuz]{1,3}(?:@[A-Z])?)"
    r"| ?(?P<unit>%|(?:€|EUR|Euro|ct|Cent)(?: ?/ ?[^\W\d]+){0,2}))?"
)
# A number with a slip or a mark in it, or a spreadsheet's error as a CSV file has it.
_SPOILT = re.compile(r"#[A-Z#].*|[-+$(~<>]? ?(?:\d[^\W\d]?|[^\W\d]\d+[.,])[\d.,]*\d(?: ?\S{1,2}\d?)?")
_NOTATIONS: dict[DecimalMark, re.Pattern[str]] = {
    "comma": re.compile(r"(?P<whole>\d*|[1-9]\d{0,2}(?:[.'’ ]\d{3})+)(?:,(?P<places>\d+))?"),
    "point": re.compile(r"(?P<whole>\d*|[1-9]\d{0,2}(?:[,'’ ]\d{3})+)(?:\.(?P<places>\d+))?"),
}
_PROVES_NOTHING = re.compile(r"-?(?:\d+|[1-9]\d{0,2}[.,]\d{3})").fullmatch
_ENOUGH_PROOFS = 200


def is_marker(text: str) -> bool:
    return _MARKER.fullmatch(text) is not None


def is_number(text: str) -> bool:
    return bool(readings(text))


def is_fraction(text: str) -> bool:
    """Unlike a whole number, this is hardly a code, a year or a count."""
    return not text.isdigit() and ("," in text or "." in text) and is_number(text)


def is_spoilt(text: str) -> bool:
    is_word_or_time = text.isalnum() or re.fullmatch(r"\d\d?:\d\d", text)
    return len(text) < 40 and _SPOILT.fullmatch(text) is not None and not is_word_or_time


def is_flagged(text: str) -> bool:
    number = _NUMBER.fullmatch(text)
    return number is not None and bool(number["break"] or number["flag"])


def unit_beside(text: str) -> str:
    number = _NUMBER.fullmatch(text)
    return (number["unit"] or number["currency"] or "").strip() if number else ""


def proven_mark(texts: Iterable[str]) -> DecimalMark | None:
    """The decimal mark of most of the numbers that can be read in one way only."""
    typed = (
        readings(text) for text in filterfalse(_PROVES_NOTHING, texts) if not isinstance(text, StoredNumber)
    )
    proofs = Counter(islice((mark for found in typed if len(found) == 1 for mark in found), _ENOUGH_PROOFS))
    return max(proofs, key=proofs.__getitem__, default=None)


def usual_mark(separator: str | None, texts: Iterable[str]) -> DecimalMark | None:
    """Commas separate where the point is decimal, and semicolons where the comma is."""
    marks = set("".join(texts)) & {".", ","}
    if separator == "," and marks == {"."}:
        return "point"
    return "comma" if separator == ";" and marks == {","} else None


@lru_cache(maxsize=4096)
def readings(text: str) -> dict[DecimalMark, Decimal]:
    """The number under each decimal mark that fits it."""
    found: dict[DecimalMark, Decimal] = {}
    if number := _NUMBER.fullmatch(text):
        sign = "" if number["sign"] in ("", "+") else "-"
        digits = number["digits"] + (",00" if number["no_cents"] else "")
        for mark, notation in _NOTATIONS.items():
            if parts := notation.fullmatch(digits):
                whole = re.sub(r"\D", "", parts["whole"])
                exact = Decimal(f"{sign}{whole}.{parts['places'] or ''}{number['exponent'] or ''}")
                found[mark] = Decimal(f"{exact:f}")
    return found
