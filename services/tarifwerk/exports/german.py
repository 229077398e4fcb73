"""Numbers, dates and units as German documents print them. Digits are moved about, never computed."""

import re
from collections.abc import Iterable
from datetime import date
from decimal import Decimal

from tarifwerk_tariffs.values.periods import first_day

MONTHS = (
    "Januar", "Februar", "März", "April", "Mai", "Juni",
    "Juli", "August", "September", "Oktober", "November", "Dezember",
)  # fmt: skip
REASONS = {
    "initial": "Erstausgabe",
    "adjustment": "Preisanpassung",
    "vat": "Änderung der Umsatzsteuer",
    "definition": "Neufassung des Tarifs",
    "correction": "Korrektur",
    "withdrawal": "Rücknahme",
    "suspension": "Aussetzung",
}
_UNIT_WORDS = {"EUR": "€", "a": "Jahr", "month": "Monat", "m2": "m²", "m3": "m³"}
_SWAPPED = str.maketrans(",.-", ".,−")
_INVISIBLE = re.compile("[\0-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def number(value: Decimal | str) -> str:
    """1.499,38, with the places that the value has."""
    return f"{Decimal(value):,f}".translate(_SWAPPED)


def signed(value: Decimal | str) -> str:
    return f"+{number(value)}" if Decimal(value) > 0 else number(value)


def percent(value: Decimal | str) -> str:
    return f"{number(value)}\xa0%"


def unit(name: str | None) -> str:
    return "/".join(_UNIT_WORDS.get(word, word) for word in (name or "").split("/"))


def amount(value: Decimal | str, in_unit: str | None) -> str:
    return f"{number(value)}\xa0{unit(in_unit)}".strip()


def day(value: date) -> str:
    return f"{value:%d.%m.%Y}"


def long_day(value: date) -> str:
    return f"{value.day}.\xa0{MONTHS[value.month - 1]} {value.year}"


def period(text: str) -> str:
    """`2011-02`, `2022-Q2`, `2021` or `2011-01-01`, in words."""
    year, *rest = text.split("-")
    if len(rest) != 1:
        return day(first_day(text)) if rest else year
    return f"{rest[0][1]}.\xa0Quartal {year}" if "Q" in text else f"{MONTHS[int(rest[0]) - 1]} {year}"


def listed(items: Iterable[str], conjunction: str = "und") -> str:
    *others, last = items
    return f"{', '.join(others)} {conjunction} {last}" if others else last


def one_line(text: str) -> str:
    """Users' text without line breaks, control characters and overrides of the writing direction."""
    return re.sub(" +", " ", _INVISIBLE.sub(" ", text)).strip()
