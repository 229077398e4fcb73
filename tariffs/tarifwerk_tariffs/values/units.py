"""The units of prices, and the conversions between units of inputs."""

import re
from decimal import Decimal
from functools import lru_cache
from typing import Literal, NamedTuple

from tarifwerk_tariffs.values.exact import Rational, rational

PriceUnit = Literal[
    "ct/kWh", "EUR/kWh", "EUR/MWh", "EUR/a", "EUR/month", "EUR/kW/a", "EUR/kW/month",
    "EUR/m2/a", "EUR/m2/month", "EUR/m3", "EUR/(l/h)/a", "EUR", "EUR/kW",
]  # fmt: skip
Quantity = Literal["energy", "capacity", "area", "volume", "flow"]
Due = Literal["by use", "yearly", "monthly", "once"]


class Billing(NamedTuple):
    quantity: Quantity | None  # what the price is multiplied by
    due: Due
    euros: Decimal = Decimal(1)  # for a price of 1 and a quantity of 1, each time that it is due

    @property
    def euros_a_year(self) -> Decimal:
        """Of a one-off fee: in the year in which it is paid."""
        return self.euros * 12 if self.due == "monthly" else self.euros

    @property
    def is_one_off(self) -> bool:
        return self.due == "once"


BILLING: dict[str, Billing] = {
    "ct/kWh": Billing("energy", "by use", Decimal("0.01")),
    "EUR/kWh": Billing("energy", "by use"),
    "EUR/MWh": Billing("energy", "by use", Decimal("0.001")),
    "EUR/a": Billing(None, "yearly"),
    "EUR/month": Billing(None, "monthly"),
    "EUR/kW/a": Billing("capacity", "yearly"),
    "EUR/kW/month": Billing("capacity", "monthly"),
    "EUR/m2/a": Billing("area", "yearly"),
    "EUR/m2/month": Billing("area", "monthly"),
    "EUR/m3": Billing("volume", "by use"),
    "EUR/(l/h)/a": Billing("flow", "yearly"),
    "EUR": Billing(None, "once"),
    "EUR/kW": Billing("capacity", "once"),
}
ONE = Rational(1)
QUANTITY_UNITS: dict[Quantity, str] = {
    "energy": "kWh", "capacity": "kW", "area": "m²", "volume": "m³", "flow": "l/h",
}  # fmt: skip

# Stored series and inputs carry these spellings, so the list does not grow with the units of prices.
_SPELLINGS = {
    unit.casefold(): unit
    for unit in (
        "ct/kWh", "EUR/kWh", "EUR/MWh", "EUR/a", "EUR/month", "EUR/kW/a", "EUR/kW/month", "EUR/hl", "EUR/t",
    )
}  # fmt: skip
_PER_TONNE_OF_CO2 = {"EUR/t", "EUR/tCO2", "EUR/t CO2", "EUR/tCO₂", "EUR/t CO₂"}
_PRINTED_AS = {
    "EUR": r"euro?|€",
    "ct": r"(?:euro-?|€-?)?(?:cent|ct)",
    "kWh": r"kwh|kilowattstunde",
    "MWh": r"mwh|megawattstunde",
    "kW": r"kw|kilowatt",
    "m2": r"m\^?[2²]|qm|quadratmeter",
    "m3": r"m\^?[3³]|cbm|kubikmeter",
    "(l/h)": r"(?:l|ltr\.?|liter) ?(?:/|pro|je) ?(?:h|std|stunde)",
    "a": r"p\. ?a|a|jahr|jährlich|year",
    "month": r"monat|monatlich|mon|mtl|month",
    "": r"einmalig",
}
_BETWEEN = r"(?:[ /_*x×·•.()]|pro|je|per|und|im)*"


def _parts(*names: str) -> str:
    return "(" + "|".join(_PRINTED_AS[name] for name in names) + ")"


_PRINTED_UNIT = re.compile(
    _parts("EUR", "ct")
    + f"(?:{_BETWEEN}{_parts('kWh', 'MWh', 'kW', 'm2', 'm3', '(l/h)')})?"
    + f"(?:{_BETWEEN}{_parts('a', 'month', '')})?[.)]*"
)


def standard_unit(typed: str) -> str:
    """`€ / MWh` as `EUR/MWh`, `2015 = 100` as `2015=100`. An unknown unit keeps its spelling."""
    unit = re.sub(r" ?([/=]) ?", r"\1", " ".join(typed.split()))
    unit = re.sub(r"(?i)^(€|euro)(?=/|$)", "EUR", re.sub(r"(?i)^(cent|ct\.)/", "ct/", unit))
    unit = re.sub(r"(?i)/monat$", "/month", re.sub(r"(?i)/(jahr|year)$", "/a", unit))
    return _SPELLINGS.get(unit.casefold(), unit)


@lru_cache(maxsize=1024)
def price_unit(typed: str) -> str:
    """A price's unit as sheets print it: `€/kWxJahr` as `EUR/kW/a`. An unknown unit keeps its spelling."""
    printed = _PRINTED_UNIT.fullmatch(" ".join(typed.lower().split()))
    if not printed:
        return typed
    names = [name for part in printed.groups() if part for name in _PRINTED_AS if _spells(part, name)]
    unit = "/".join(filter(None, names))
    contradicts_itself = "" in names and unit in BILLING and not BILLING[unit].is_one_off
    return unit if unit in BILLING and not contradicts_itself else typed


def _spells(text: str, name: str) -> bool:
    return re.fullmatch(_PRINTED_AS[name], text) is not None


def is_index(unit: str | None) -> bool:
    return unit is not None and unit.endswith("=100")


def conversion(source: str | None, target: str) -> tuple[Decimal, Decimal] | None:
    """What to multiply and what to divide by, or None if the units measure different things."""
    if source == target or {source, target} <= _PER_TONNE_OF_CO2:
        return Decimal(1), Decimal(1)
    old, new = BILLING.get(price_unit(source or "")), BILLING.get(price_unit(target))
    if old and new and old.quantity == new.quantity and old.is_one_off == new.is_one_off:
        return old.euros_a_year, new.euros_a_year
    return None


def factor_between(source: str | None, target: str) -> Rational | None:
    factors = conversion(source, target)
    return rational(factors[0]) / rational(factors[1]) if factors else None


def sockel_unit(unit: str) -> str:
    return {"monthly": "EUR/month", "once": "EUR"}.get(BILLING[unit].due, "EUR/a")
