"""Rounding, units and formulas, in fractions."""

import re
from fractions import Fraction
from functools import cache
from math import floor

# What a unit measures, and its size.
UNITS = {
    "ct/kWh": ("energy", 10),
    "EUR/MWh": ("energy", 1),
    "EUR/kWh": ("energy", 1000),
    "EUR/a": ("time", 1),
    "EUR/month": ("time", 12),
    "EUR/kW/a": ("capacity", 1),
    "EUR/kW/month": ("capacity", 12),
    "EUR/m2/a": ("area", 1),
    "EUR/m2/month": ("area", 12),
    "EUR": ("once", 1),
}


class Stop(Exception):
    """A tariff's timeline ends here."""

    def __init__(self, why, state="blocked"):
        super().__init__(why)
        self.state = state


def half_up(value, places):
    size = floor(abs(value) * 10**places + Fraction(1, 2))
    return Fraction(size if value >= 0 else -size, 10**places)


def round_down(value, places):
    return Fraction(floor(value * 10**places), 10**places)


def comes_out(value):
    return (value * 10**30).denominator == 1


def written(value, places):
    digits = str(abs(int(half_up(value, places) * 10**places))).zfill(places + 1)
    sign = "-" if value < 0 else ""
    return f"{sign}{digits[:-places]}.{digits[-places:]}" if places else sign + digits


def is_convertible(old, new):
    return old == new or (old in UNITS and new in UNITS and UNITS[old][0] == UNITS[new][0])


def convert(value, old, new):
    if old == new:
        return value
    if not is_convertible(old, new):
        raise Stop(f"{old} is not {new}")
    return value * UNITS[old][1] / UNITS[new][1]


@cache
def input_names(formula):
    return sorted(set(re.findall(r"\b[A-Z]\b", formula)))


def keys_read(formula):
    return re.findall(r"price\(([\w.]+)\)", formula)


def numbers_in(formula):
    return [Fraction(number) for number in re.findall(r"(?<![\w.])[\d.]+", formula)]


def is_chained(formula):
    return re.search(r"previous(?!\()", formula) is not None


def evaluate(formula, value_of):
    """`value_of("previous", "X")` is asked for `previous(X)`, and `value_of("X")` for `X`."""
    try:
        return eval(_as_python(formula), {"Fraction": Fraction, "value_of": value_of})
    except ZeroDivisionError:
        raise Stop("division by zero") from None


@cache
def _as_python(formula):
    def translate(match):
        function, argument, name, number = match.groups()
        if number:
            return f"Fraction('{number}')"
        return f"value_of('{function}', '{argument}')" if function else f"value_of('{name}')"

    return compile(re.sub(r"(\w+)\(([\w.]+)\)|([A-Za-z]\w*)|([\d.]+)", translate, formula), formula, "eval")
