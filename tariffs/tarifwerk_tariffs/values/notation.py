"""Numbers and dates as people type them. What could mean two things is refused, never guessed."""

import re
from collections.abc import Iterable
from datetime import date
from decimal import Decimal

from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Message

MAX_WHOLE_DIGITS = 15
MAX_PLACES = 15
YEARS = range(1900, 2200)

_DEFAULT = re.compile(r"[-+]?\d+(\.\d+)?", re.ASCII)
_GERMAN = re.compile(r"[-+]?(\d+|[1-9]\d{0,2}(\.\d{3})+)(,\d+)?", re.ASCII)
_THOUSANDS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}", re.ASCII)
_GROUP_SPACE = re.compile(r"(?<=\d)[ \u00a0\u202f](?=\d{3}(?!\d))")
_ISO_DATE = re.compile(r"(?P<year>\d{4})-(?P<month>\d\d?)-(?P<day>\d\d?)", re.ASCII)
_GERMAN_DATE = re.compile(r"(?P<day>\d\d?)\. ?(?P<month>\d\d?)\. ?(?P<year>\d{4})", re.ASCII)


def read_number(typed: str, *, german: bool = False) -> Decimal:
    """In a known notation, as in a tariff file or a request."""
    text = _plain_minus(typed.strip())
    if len(text) > 60:
        raise Refused("the number {text}... is too long", text=text[:20])
    if not (_GERMAN if german else _DEFAULT).fullmatch(text):
        raise _misfit(text, german)
    if german:
        text = _from_german(text)
    whole, _, fraction = text.lstrip("+-").partition(".")
    if len(whole) > MAX_WHOLE_DIGITS or len(fraction) > MAX_PLACES:
        raise Refused(
            "{typed} is too long: a number has at most {digits} digits and {places} places",
            typed=typed,
            digits=MAX_WHOLE_DIGITS,
            places=MAX_PLACES,
        )
    return Decimal(text)


def read_typed(typed: str, *, decimal_marks: str = "") -> Decimal:
    """What a person types into a command or a form, in German or English notation.

    `1.420` and `1,420` could be thousands. They are refused unless their mark is among `decimal_marks`.
    """
    text = _plain_minus(typed.strip())
    if not any(mark in text for mark in decimal_marks):
        _refuse_thousands(text)
    text = _GROUP_SPACE.sub("", text)
    if _DEFAULT.fullmatch(text):
        return read_number(text)
    if _GERMAN.fullmatch(text):
        return read_number(text, german=True)
    raise Refused("{typed!r} is not a number: write it like 15000 or 69,86, without a unit", typed=typed[:40])


def read_typed_value(typed: str) -> Decimal:
    """An index value or a price in a command, where a point is always decimal."""
    return read_typed(typed, decimal_marks=".")


def read_typed_quantity(typed: str) -> Decimal:
    return _not_negative(read_typed(typed))


def read_quantity(typed: str, *, german: bool = False) -> Decimal:
    """kWh or kW. Sheets print two thousand as `2.000`, so the default notation refuses that form."""
    text = typed.strip()
    if not german:
        _refuse_thousands(text)
    return _not_negative(read_number(text, german=german))


def read_date(typed: str) -> date:
    text = typed.strip()
    match = _ISO_DATE.fullmatch(text) or _GERMAN_DATE.fullmatch(text)
    if not match:
        raise Refused("{text!r} is not a date: write 2011-04-01 or 01.04.2011", text=text[:40])
    if int(match["year"]) not in YEARS:
        raise Refused(
            "{text} is outside the years {first} to {last}", text=text, first=YEARS[0], last=YEARS[-1]
        )
    try:
        return date(int(match["year"]), int(match["month"]), int(match["day"]))
    except ValueError:
        raise Refused("{text} is not a day of the calendar", text=text) from None


def _not_negative(quantity: Decimal) -> Decimal:
    if quantity < 0:
        raise Refused("the quantity {quantity} is negative", quantity=quantity)
    return quantity


def _plain_minus(text: str) -> str:
    return text.replace("−", "-").replace("–", "-")


def _refuse_thousands(text: str) -> None:
    if not _THOUSANDS.fullmatch(text):
        return
    whole = text[:-4] + text[-3:]
    decimal = text.rstrip("0").rstrip(".,") if text.endswith("0") else f"{text}0"
    mark = Message("point") if "." in text else Message("comma")
    raise Refused(
        "{text} is ambiguous: write {whole}, or {decimal} if the {mark} is decimal",
        text=text,
        whole=whole,
        decimal=decimal,
        mark=mark,
    )


def _from_german(text: str) -> str:
    return text.replace(".", "").replace(",", ".")


def _misfit(text: str, german: bool) -> Refused:
    if german and _DEFAULT.fullmatch(text):
        meant = text.replace(".", ",")
        return Refused("{text} does not fit `numbers: german`: write {meant}", text=text, meant=meant)
    if not german and _GERMAN.fullmatch(text):
        meant = _from_german(text)
        return Refused(
            "{text} is German notation: write {meant} (a tariff file may say `numbers: german`)",
            text=text,
            meant=meant,
        )
    example = "1.499,38" if german else "1499.38"
    return Refused(
        "{text!r} is not a number: write it like {example}, without a unit", text=text, example=example
    )


def read_pairs(typed: Iterable[str] | None, example: str) -> dict[str, str]:
    """Texts of the form NAME=VALUE."""
    found: dict[str, str] = {}
    for text in typed or ():
        name, _, value = (part.strip() for part in text.partition("="))
        if not name or not value or found.setdefault(name, value) != value:
            raise Refused(
                "{text!r}: give each name once, with a value, like {example}",
                text=text[:100],
                example=example,
            )
    return found
