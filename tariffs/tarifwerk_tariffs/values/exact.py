"""Exact arithmetic: every intermediate value is a rational, and only a tariff's own rule rounds it."""

from decimal import Decimal
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fractions import Fraction as Rational
else:
    # GMP's rationals behave as fractions.Fraction does and are some twenty times as fast.
    from gmpy2 import mpq as Rational

__all__ = ["Rational", "approximate", "places_of", "rational", "round_half_up", "rounded", "truncate"]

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
    numerator, denominator = value.numerator, value.denominator  # gmpy2's as_integer_ratio() leaks memory
    units = int((2 * 10**places * abs(numerator) + denominator) // (2 * denominator))
    digits = str(units).zfill(places + 1)
    text = f"{digits[:-places]}.{digits[-places:]}" if places else digits
    return f"-{text}" if numerator < 0 and units else text


def places_of(text: str) -> int:
    return len(text.partition(".")[2])


def approximate(value: Rational) -> str:
    """The value for display: exact if ten places suffice, else rounded to ten."""
    text = rounded(value, _SHOWN_PLACES)
    return text.rstrip("0").removesuffix(".") if Rational(text) == value else text
