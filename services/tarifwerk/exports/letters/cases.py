"""What a sheet means for one customer: their own prices and year, before and after."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import Literal, NamedTuple

from tarifwerk.exports.causes import changes_of, moved
from tarifwerk.exports.charges import Charge
from tarifwerk.exports.comparisons import Terms
from tarifwerk.exports.dossiers import Dossier
from tarifwerk.exports.replacing import Ground, ground_for_replacing
from tarifwerk_tariffs.costs.lines import Line
from tarifwerk_tariffs.costs.quotes import Customer, quote
from tarifwerk_tariffs.format.billing import changed_rules
from tarifwerk_tariffs.timeline.notice import deadline
from tarifwerk_tariffs.timeline.sheets import Price, with_vat
from tarifwerk_tariffs.values.exact import Rational, rational, rounded
from tarifwerk_tariffs.values.series import DAY
from tarifwerk_tariffs.values.units import BILLING

Kind = Literal["change", "first", "vat", Ground]
_SIGMOID_PLACES = 4  # shown, where the tariff does not round


class OwnPrice(NamedTuple):
    charge: Charge
    key: str
    price: Price


class Year:
    """One customer on one sheet."""

    def __init__(self, terms: Terms, customer: Customer) -> None:
        definition = terms.definition
        options = {name: value for name, value in customer.options.items() if name in definition.options}
        self.terms = terms
        self.cost = quote(definition, terms.sheet, replace(customer, options=options))
        # What a Mindestpreis replaces, and one that is not reached, are still the customer's prices.
        aside = [line for line in self.cost.not_added if line.why_not_added in ("one-off", "not billed")]
        lines = [line for line in self.cost.lines + self.cost.not_added if not line.contained_in]
        self.prices = [own for line in lines if line not in aside for own in self._prices_of(line)]
        self.not_in_the_year = [
            own for line in aside if not line.contained_in for own in self._prices_of(line)
        ]

    def has_the_net_prices_of(self, other: "Year") -> bool:
        return self.cost.net == other.cost.net and self._nets() == other._nets()

    def has_the_prices_of(self, other: "Year") -> bool:
        return self.has_the_net_prices_of(other) and self.cost.gross == other.cost.gross

    @cached_property
    def rates(self) -> dict[str, Decimal]:
        """Of VAT, for each component that the customer has a price of."""
        of_the_sheet = Decimal(self.terms.sheet.vat)
        own = {one.charge.name: one.charge.component.vat for one in self.prices + self.not_in_the_year}
        return {name: of_the_sheet if rate is None else rate for name, rate in own.items()}

    @cached_property
    def vat(self) -> Decimal:
        """The rate of all these prices, or else the sheet's."""
        rates = set(self.rates.values())
        return rates.pop() if len(rates) == 1 else Decimal(self.terms.sheet.vat)

    @property
    def other_rates(self) -> list[str]:
        """The components that `vat` does not hold for."""
        return [name for name, rate in self.rates.items() if rate != self.vat]

    def _nets(self) -> Counter[object]:
        return Counter(_in_a_year(own.price) for own in self.prices)

    def _prices_of(self, line: Line) -> Iterator[OwnPrice]:
        charge, prices = Charge(self.terms.definition, line.component), self.terms.sheet.prices
        if line.sockel is not None:
            yield OwnPrice(charge, f"{line.key}.sockel", prices[f"{line.key}.sockel"])
        if sigmoid := charge.component.sigmoid:
            net = rounded(rational(line.price), _SIGMOID_PLACES if sigmoid.round is None else sigmoid.round)
            yield OwnPrice(charge, line.key, with_vat(line.unit, net, str(line.vat)))
        elif line.price or line.sockel is None:
            yield OwnPrice(charge, line.key, prices[line.key])


@dataclass(frozen=True)
class Case:
    dossier: Dossier
    customer: Customer
    new: Year
    old: Year | None  # on the sheet before
    told: Year | None  # on the last version for this date that gave the customer other prices
    told_on: date | None

    @property
    def kind(self) -> Kind | None:
        """None if there is nothing to tell."""
        if self.told:
            return ground_for_replacing(self.told.terms, self.new.terms)
        if self.old is None:
            return "first"
        if self.new.has_the_prices_of(self.old):
            return None
        return "change" if self.differs_from_before else "vat"

    @property
    def differs_from_before(self) -> bool:
        """In its net prices."""
        return self.old is not None and not self.new.has_the_net_prices_of(self.old)

    @property
    def has_new_terms(self) -> bool:
        """A new definition, and not only the clause, changes what the customer pays."""
        if self.old is None or self.old.terms.sheet.definition == self.dossier.sheet.definition:
            return False
        changes = changes_of(self.dossier, [own.key for own in self.new.prices]).values()
        is_named = any(part.kind == "definition" for change in changes for part in change.remainders)
        has_other_rules = changed_rules(self.old.terms.definition, self.dossier.definition)
        return (
            is_named
            or bool(has_other_rules)
            or len(self.old.prices) != len(self.new.prices)
            or not moved(changes)
        )

    @property
    def needs_notice(self) -> bool:
        """Passing on VAT needs none and gives no right to terminate (EnWG § 41 (6))."""
        return self.differs_from_before or (self.told is not None and self.new.cost.net > self.told.cost.net)

    @property
    def last_day_for_notice(self) -> date | None:
        notice = self.dossier.definition.notice
        return deadline(notice, self.dossier.day) if notice and self.needs_notice else None


def _in_a_year(price: Price) -> object:
    """Equal for the same price in another unit."""
    billing = BILLING[price["unit"]]
    return Rational(price["net"]) * rational(billing.euros_a_year), billing.quantity


def case_of(dossier: Dossier, customer: Customer) -> Case:
    """Raises Refused if the customer's data do not suffice."""
    new, before = Year(dossier.terms, customer), dossier.before
    has_ended = before and (before.definition.valid_until or date.max) < dossier.day - DAY
    old = Year(before, customer) if before and not has_ended else None
    for replaced in dossier.replaced:
        told = Year(replaced.terms, customer)
        if not told.has_the_prices_of(new):
            return Case(dossier, customer, new, old, told, replaced.published)
    return Case(dossier, customer, new, old, None, None)
