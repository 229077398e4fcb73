"""A price sheet: all prices of a tariff from one date on, with what went into them."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import lru_cache
from typing import TYPE_CHECKING, Literal, NotRequired

from typing_extensions import TypedDict  # pydantic needs this one before Python 3.12

from tarifwerk_tariffs.values.exact import Rational, places_of, rounded

if TYPE_CHECKING:
    from tarifwerk_tariffs.timeline.readings import Evidence

Cause = Literal["initial", "definition", "adjustment", "vat"]


class Price(TypedDict):
    """Decimals are text here, as in every stored or published form."""

    unit: str
    net: str
    gross: str
    computed: NotRequired[str]  # what the clause gave, where the supplier waived part of it


class PriceChange(TypedDict):
    old: Price | None
    new: Price | None


@dataclass(slots=True)
class Sheet:
    valid_from: date
    cause: Cause
    definition: str  # its digest
    vat: str
    prices: dict[str, Price]
    inputs: dict[str, dict[str, "Evidence"]]  # by name, then by the date it entered a formula
    carried: dict[str, str]  # the prices that were last set before valid_from, with that date

    def net(self, key: str) -> Decimal:
        return Decimal(self.prices[key]["net"])

    def gross(self, key: str) -> Decimal:
        return Decimal(self.prices[key]["gross"])

    def set_on(self, key: str) -> date:
        return date.fromisoformat(self.carried[key]) if key in self.carried else self.valid_from


def with_vat(unit: str, net: str, vat: str) -> Price:
    return {"unit": unit, "net": net, "gross": _gross(net, vat)}


@lru_cache(maxsize=2**16)  # a portfolio has far fewer distinct prices than sheets
def _gross(net: str, vat: str) -> str:
    return rounded(Rational(net) * vat_factor(vat), max(2, places_of(net)))


@lru_cache
def vat_factor(vat: str) -> Rational:
    return 1 + Rational(vat) / 100


def price_changes(old: Sheet | None, new: Sheet) -> dict[str, PriceChange]:
    return changes_between(old.prices if old else {}, new.prices)


def changes_between(before: dict[str, Price], after: dict[str, Price]) -> dict[str, PriceChange]:
    pairs = ((key, before.get(key), after.get(key)) for key in after | before)
    return {key: {"old": then, "new": now} for key, then, now in pairs if then != now}
