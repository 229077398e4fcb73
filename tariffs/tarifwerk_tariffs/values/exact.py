"""Exact arithmetic: every intermediate value is a rational, and only a tariff's own rule rounds it."""

from collections.abc import Callable
from decimal import Decimal
from typing import TYPE_CHECKING

if TYPE_CHECKING:  # for the type checker only: gmpy2's stubs describe its numbers too loosely
    from fractions import Fraction as Rational
else:
    # GMP's rationals behave as fractions.Fraction does and are some twenty times as fast.
    from gmpy2 import mpq as Rational

__all__ = [
    "Rational",
    "approximate",
    "exact_text",
    "places_of",
    "rational",
    "round_half_up",
    "rounded",
    "truncate",
]

_HALF = Rational(1, 2)
_MOST_PLACES = 20
_SHOWN_PLACES = 10


def rational(number: Decimal) -> Rational:
    return Rational(*number.as_integer_ratio())


def round_half_up(value: Rational, places: int) -> Rational:
    """Commercial rounding: half away from zero."""
    return Rational(rounded(value, places))


def truncate(value: Rational, places: int) -> Rational:
    units = abs(value.numerator) * 10**places // value.denominator
    return Rational(-units if value < 0 else units, 10**places)


def rounded(value: Rational, places: int) -> str:
    """The value rounded half away from zero, as text with exactly that many places."""
    units = int(abs(value) * 10**places + _HALF)  # not by as_integer_ratio(), which leaks memory in gmpy2
    digits = str(units).zfill(places + 1)
    text = f"{digits[:-places]}.{digits[-places:]}" if places else digits
    return f"-{text}" if value < 0 and units else text


def exact_text(
    value: Rational, places: int, otherwise: Callable[[Rational, int], Rational] = round_half_up
) -> str:
    """With at least these places, and more if that makes it exact. A twelfth may have to be rounded."""
    for needed in range(places, _MOST_PLACES + 1):
        if (value * 10**needed).denominator == 1:
            return rounded(value, needed)
    return rounded(otherwise(value, places), places)


def places_of(text: str) -> int:
    return len(text.partition(".")[2])


def approximate(value: Rational) -> str:
    """The value for display: exact if ten places suffice, else rounded to ten."""
    text = rounded(value, _SHOWN_PLACES)
    return text.rstrip("0").removesuffix(".") if Rational(text) == value else text
