"""The units of prices, and the conversions between units of inputs."""

import re
from decimal import Decimal
from typing import Literal, NamedTuple

from tarifwerk_tariffs.values.exact import Rational, rational

PriceUnit = Literal["ct/kWh", "EUR/kWh", "EUR/MWh", "EUR/a", "EUR/month", "EUR/kW/a", "EUR/kW/month"]
Quantity = Literal["energy", "capacity"]


class Billing(NamedTuple):
    quantity: Quantity | None  # what the price is multiplied by
    euros_a_year: Decimal  # for a price of 1 and a quantity of 1


BILLING: dict[str, Billing] = {
    "ct/kWh": Billing("energy", Decimal("0.01")),
    "EUR/kWh": Billing("energy", Decimal(1)),
    "EUR/MWh": Billing("energy", Decimal("0.001")),
    "EUR/a": Billing(None, Decimal(1)),
    "EUR/month": Billing(None, Decimal(12)),
    "EUR/kW/a": Billing("capacity", Decimal(1)),
    "EUR/kW/month": Billing("capacity", Decimal(12)),
}
ONE = Rational(1)
QUANTITY_UNITS = {"energy": "kWh", "capacity": "kW"}

_SPELLINGS = {unit.casefold(): unit for unit in [*BILLING, "EUR/hl", "EUR/t"]}


def standard_unit(typed: str) -> str:
    """`€ / MWh` as `EUR/MWh`, `2015 = 100` as `2015=100`. An unknown unit keeps its spelling."""
    unit = re.sub(r" ?([/=]) ?", r"\1", " ".join(typed.split()))
    unit = re.sub(r"(?i)^(€|euro)(?=/|$)", "EUR", re.sub(r"(?i)^(cent|ct\.)/", "ct/", unit))
    unit = re.sub(r"(?i)/monat$", "/month", re.sub(r"(?i)/(jahr|year)$", "/a", unit))
    return _SPELLINGS.get(unit.casefold(), unit)


def is_index(unit: str | None) -> bool:
    return unit is not None and unit.endswith("=100")


def conversion(source: str | None, target: str) -> tuple[Decimal, Decimal] | None:
    """What to multiply and what to divide by, or None if the units measure different things."""
    if source == target:
        return Decimal(1), Decimal(1)
    if source in BILLING and target in BILLING and BILLING[source].quantity == BILLING[target].quantity:
        return BILLING[source].euros_a_year, BILLING[target].euros_a_year
    return None


def factor_between(source: str | None, target: str) -> Rational | None:
    factors = conversion(source, target)
    return rational(factors[0]) / rational(factors[1]) if factors else None


def sockel_unit(unit: str) -> str:
    return "EUR/month" if unit.endswith("/month") else "EUR/a"
