"""Numbers and dates as people type them. What could mean two things is refused, never guessed."""

import re
from collections.abc import Iterable
from datetime import date
from decimal import Decimal

from tarifwerk_tariffs.errors import Refused

MAX_WHOLE_DIGITS = 15
MAX_PLACES = 15
YEARS = range(1900, 2200)

_DEFAULT = re.compile(r"[-+]?\d+(\.\d+)?", re.ASCII)
_GERMAN = re.compile(r"[-+]?(\d+|[1-9]\d{0,2}(\.\d{3})+)(,\d+)?", re.ASCII)
_THOUSANDS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}", re.ASCII)
_ISO_DATE = re.compile(r"(?P<year>\d{4})-(?P<month>\d\d?)-(?P<day>\d\d?)", re.ASCII)
_GERMAN_DATE = re.compile(r"(?P<day>\d\d?)\. ?(?P<month>\d\d?)\. ?(?P<year>\d{4})", re.ASCII)


def read_number(typed: str, *, german: bool = False) -> Decimal:
    text = typed.strip().replace("−", "-").replace("–", "-")
    if len(text) > 60:
        raise Refused(f"the number {text[:20]}... is too long")
    if not (_GERMAN if german else _DEFAULT).fullmatch(text):
        raise Refused(_misfit(text, german))
    if german:
        text = _from_german(text)
    whole, _, fraction = text.lstrip("+-").partition(".")
    if len(whole) > MAX_WHOLE_DIGITS or len(fraction) > MAX_PLACES:
        raise Refused(
            f"{typed} is too long: a number has at most {MAX_WHOLE_DIGITS} digits and {MAX_PLACES} places"
        )
    return Decimal(text)


def read_argument(typed: str) -> Decimal:
    """On the command line, a comma is decimal too, unless it could separate thousands."""
    if "," in typed:
        _refuse_thousands(typed.strip())
    return read_number(typed, german="," in typed)


def read_quantity(typed: str, *, german: bool = False) -> Decimal:
    """kWh or kW. Sheets print two thousand as `2.000`, so the default notation refuses that form."""
    text = typed.strip()
    if not german:
        _refuse_thousands(text)
    quantity = read_number(text, german=german)
    if quantity < 0:
        raise Refused(f"the quantity {text} is negative")
    return quantity


def read_date(typed: str) -> date:
    text = typed.strip()
    match = _ISO_DATE.fullmatch(text) or _GERMAN_DATE.fullmatch(text)
    if not match:
        raise Refused(f"{text[:40]!r} is not a date: write 2011-04-01 or 01.04.2011")
    if int(match["year"]) not in YEARS:
        raise Refused(f"{text} is outside the years {YEARS[0]} to {YEARS[-1]}")
    try:
        return date(int(match["year"]), int(match["month"]), int(match["day"]))
    except ValueError:
        raise Refused(f"{text} is not a day of the calendar") from None


def _refuse_thousands(text: str) -> None:
    if _THOUSANDS.fullmatch(text):
        whole, mark, rest = text[:-4], "point" if "." in text else "comma", text[-3:]
        meant = f"{whole}.{rest}".rstrip("0").removesuffix(".") if rest.endswith("0") else f"{whole}.{rest}0"
        raise Refused(f"{text} is ambiguous: write {whole}{rest}, or {meant} if the {mark} is decimal")


def _from_german(text: str) -> str:
    return text.replace(".", "").replace(",", ".")


def _misfit(text: str, german: bool) -> str:
    if german and _DEFAULT.fullmatch(text):
        return f"{text} does not fit `numbers: german`: write {text.replace('.', ',')}"
    if not german and _GERMAN.fullmatch(text):
        return (
            f"{text} is German notation: write {_from_german(text)} (a tariff file may say `numbers: german`)"
        )
    return f"{text!r} is not a number: write it like {'1.499,38' if german else '1499.38'}, without a unit"


def read_pairs(typed: Iterable[str] | None, example: str) -> dict[str, str]:
    """Texts of the form NAME=VALUE."""
    found: dict[str, str] = {}
    for text in typed or ():
        name, _, value = (part.strip() for part in text.partition("="))
        if not name or not value or found.setdefault(name, value) != value:
            raise Refused(f"{text[:100]!r}: give each name once, with a value, like {example}")
    return found
