"""A price sheet: all prices of a tariff from one date on, with what went into them."""

from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from functools import lru_cache
from typing import Literal, NotRequired

from typing_extensions import TypedDict  # pydantic needs this one before Python 3.12

from tarifwerk_tariffs.format.definition import Component
from tarifwerk_tariffs.values.exact import Rational, approximate, places_of, rational, rounded

RULES = 2  # rises with each release that prices a released file differently
Cause = Literal["initial", "definition", "adjustment", "vat"]


class Price(TypedDict):
    """Decimals are text here, as in every stored or published form."""

    unit: str
    net: str
    gross: str
    computed: NotRequired[str]  # what the clause gave, where the supplier waived part of it
    vat: NotRequired[str]  # the component's own rate, in place of the sheet's


class PriceChange(TypedDict):
    old: Price | None
    new: Price | None


class Evidence(TypedDict):
    """A value that a formula read, and where it came from."""

    value: str  # to ten places at most; the observations give it exactly
    unit: str | None
    given: NotRequired[bool]
    series: NotRequired[str]
    window: NotRequired[str]
    observations: NotRequired[dict[str, str]]
    unrounded: NotRequired[str]
    converted_from: NotRequired[str]
    tariff: NotRequired[str]
    price: NotRequired[str]


class KeptInput(TypedDict):
    """A value that a price contains from before the date on which it was last set."""

    definition: str  # the valid_from of the one that names its series, window and unit
    entered: str
    value_date: str


@dataclass(slots=True)
class Sheet:
    valid_from: date
    cause: Cause
    definition: str  # its digest
    vat: str
    prices: dict[str, Price]
    inputs: dict[str, dict[str, Evidence]]  # by name, then by the date it entered a formula
    carried: dict[str, str]  # the prices that were last set before valid_from, with that date
    rules: int = RULES
    kept: dict[str, dict[str, KeptInput]] = field(default_factory=dict)  # by price, then by input
    provisional: list[str] = field(default_factory=list)  # the components that rest on a provisional price
    billing: str = ""  # a digest of the bounds and rules by which the prices are charged

    def net(self, key: str) -> Decimal:
        return Decimal(self.prices[key]["net"])

    def gross(self, key: str) -> Decimal:
        return Decimal(self.prices[key]["gross"])

    def vat_of(self, key: str) -> str:
        return self.prices[key].get("vat", self.vat)

    def set_on(self, key: str) -> date:
        return date.fromisoformat(self.carried[key]) if key in self.carried else self.valid_from

    def nets(self) -> dict[str, tuple[Decimal, str]]:
        return {key: (Decimal(price["net"]), price["unit"]) for key, price in self.prices.items()}

    def charges_the_same_as(self, other: "Sheet") -> bool:
        if self.vat != other.vat or self.nets() != other.nets():
            return False
        return all(self.gross(key) == other.gross(key) for key in self.prices)


def with_vat(unit: str, net: str, vat: str, component: Component | None = None) -> Price:
    """`vat` is the sheet's rate. The component may have its own, and its own places."""
    places = component.gross_round if component else None
    if component is None or component.vat is None:
        return {"unit": unit, "net": net, "gross": _gross(net, vat, places)}
    own = approximate(rational(component.vat))
    return {"unit": unit, "net": net, "gross": _gross(net, own, places), "vat": own}


def unwaived(price: Price) -> str:
    """The net price that the clause gave."""
    return price.get("computed", price["net"])


@lru_cache(maxsize=2**16)  # a portfolio has far fewer distinct prices than sheets
def _gross(net: str, vat: str, places: int | None) -> str:
    return rounded(Rational(net) * vat_factor(vat), max(2, places_of(net)) if places is None else places)


@lru_cache
def vat_factor(vat: str) -> Rational:
    return 1 + Rational(vat) / 100


def price_changes(old: Sheet | None, new: Sheet) -> dict[str, PriceChange]:
    return changes_between(old.prices if old else {}, new.prices)


def changes_between(before: dict[str, Price], after: dict[str, Price]) -> dict[str, PriceChange]:
    pairs = ((key, before.get(key), after.get(key)) for key in after | before)
    return {key: {"old": then, "new": now} for key, then, now in pairs if then != now}
