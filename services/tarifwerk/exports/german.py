"""Numbers, dates and units as German documents print them. A price keeps its stored digits."""

import re
from collections.abc import Iterable
from datetime import date
from decimal import ROUND_HALF_UP, Context, Decimal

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
_NUMERALS = ("zwei", "drei", "vier", "fünf", "sechs", "sieben", "acht", "neun", "zehn", "elf", "zwölf")
_ENDLESS_PLACES = 10  # an explanation cuts a figure off here
_SHOWN_PLACES = 4
_SWAPPED = str.maketrans(",.-", ".,−")
_INVISIBLE = re.compile("[\0-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def number(value: Decimal | str) -> str:
    """1.499,38, with the places that the value has."""
    return f"{Decimal(value):,f}".translate(_SWAPPED)


def is_endless(value: str) -> bool:
    return len(value.partition(".")[2]) >= _ENDLESS_PLACES


def figure(value: str) -> str:
    """A mean or a term. One that does not end, such as 151.6666666667, is rounded for the eye."""
    if not is_endless(value):
        return number(value)
    exact = Decimal(value)
    places = min(_SHOWN_PLACES + max(0, -exact.adjusted() - 1), _ENDLESS_PLACES)
    return number(exact.quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP, Context(prec=len(value))))


def numeral(count: int) -> str:
    """From two to twelve in words."""
    return _NUMERALS[count - 2] if 2 <= count <= 12 else number(str(count))


def signed(value: Decimal | str) -> str:
    return f"+{number(value)}" if Decimal(value) > 0 else number(value)


def percent(value: Decimal | str) -> str:
    return f"{number(value)}\xa0%"


def euros(value: Decimal) -> str:
    return amount(value, "EUR")


def unit(name: str | None) -> str:
    if name and name.endswith("=100"):
        return name.replace("=", "\xa0=\xa0")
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


def span(first: str, last: str) -> str:
    """Of two periods: "März bis August 2011"."""
    if first == last:
        return period(first)
    start = period(first).removesuffix(f" {last[:4]}").removesuffix("\xa0Quartal")
    return f"{start} bis {period(last)}"


def one_line(text: str) -> str:
    """Users' text without line breaks, control characters and overrides of the writing direction."""
    return re.sub(" +", " ", _INVISIBLE.sub(" ", text)).strip()
