"""What one component comes to, for one customer and one stretch of time on one sheet."""

import math
from collections.abc import Iterator, Mapping
from decimal import Decimal, localcontext
from functools import lru_cache
from typing import NamedTuple

from tarifwerk_tariffs.costs.customers import FIELDS, Customer, allowed
from tarifwerk_tariffs.errors import Explained, Refused
from tarifwerk_tariffs.format.definition import Condition, Definition, Sigmoid
from tarifwerk_tariffs.messages import Parameter
from tarifwerk_tariffs.timeline.sheets import Sheet
from tarifwerk_tariffs.values.exact import Rational, exact_text, rational, rounded
from tarifwerk_tariffs.values.units import BILLING, ONE, QUANTITY_UNITS, Quantity

SIGMOID_DIGITS = 50  # of a fractional power: the one value that is not exact
ZERO = Rational(0)
_EUROS = {unit: rational(billing.euros) for unit, billing in BILLING.items()}
_TYPED_PLACES, _SHOWN_PLACES = 15, 3
_exact = lru_cache(maxsize=2**14)(rational)  # customers share their bounds


class Consumed(NamedTuple):
    """The kWh or m³ of a stretch of time."""

    quantity: Rational
    share: Rational  # of a year's, by the weights of its days


class Usage(NamedTuple):
    """A customer during a stretch of time."""

    yearly: Mapping[Quantity, Rational]  # these choose the bands
    consumed: Mapping[Quantity, Consumed]  # empty if the stretch is the year itself
    options: Mapping[str, str]
    years: Rational = ONE
    months: Rational = Rational(12)

    @classmethod
    def of_a_year(cls, customer: Customer) -> "Usage":
        return cls(customer.quantities(), {}, customer.options)


class Stretch(NamedTuple):
    definition: Definition
    sheet: Sheet
    usage: Usage


class Item(NamedTuple):
    """A line, before it is rounded."""

    component: str
    key: str
    quantity: Rational | None
    price: str  # as on the sheet
    sockel: str | None
    pieces: int
    amount: Rational


class _OnCurve(NamedTuple):
    """A sigmoid's price. Its digits may not end, and cutting them off could lose an exact half cent."""

    value: Rational
    shown: str


class Unanswered(Explained):
    """The cost depends on something that the customer's data leave open."""


class Charge:
    def __init__(self, stretch: Stretch, name: str) -> None:
        self.definition, self.sheet, self.usage = stretch
        self.name, self.component = name, self.definition.components[name]
        self.billing = BILLING[self.component.unit]
        self._euros = _EUROS[self.component.unit]  # in this stretch, for a price of 1 and a quantity of 1
        if self.billing.due != "by use":
            self._euros *= self._times_due()

    def applies(self, *, unless_ruled_out: bool = False) -> bool:
        when = self.component.when
        if when and (self._is_ruled_out(when) if unless_ruled_out else not self._matches(when)):
            return False
        return self._count() > 0

    def items(self) -> list[Item]:
        component = self.component
        if component.bands:
            return list(self._banded())
        billed = self._billed()
        if component.sigmoid:
            return [self._item(self.name, billed, on_curve=self._sigmoid_price(component.sigmoid))]
        return [self._item(f"{self.name}.{self._choice()}" if component.choices else self.name, billed)]

    def in_step(self, number: int) -> Item:
        return self._item(f"{self.name}.{number}", self._billed())

    def _banded(self) -> Iterator[Item]:
        component, billed = self.component, self._billed()
        quantity, below = self._yearly(component.banded_by), ZERO
        # Zones and Sockel tables slice a year's quantity. The stretch has its share of each slice.
        share = billed / quantity if billed and quantity else ZERO
        for number, band in enumerate(component.bands, 1):
            key = f"{self.name}.{number}"
            bound = None if band.up_to is None else _exact(band.up_to)
            if bound is not None and quantity > bound:
                if component.model == "zones":
                    yield self._item(key, (bound - below) * share)
                below = bound
                continue
            if component.model == "steps":
                yield self._item(key, billed)
                return
            covered = below if band.covers is None else _exact(band.covers)
            sockel = self.sheet.prices[f"{key}.sockel"]["net"] if self._has_sockel(number) else None
            yield self._item(key, max(quantity - covered, ZERO) * share, sockel)
            return
        raise Refused(
            "{quantity} {unit} is above the last band of {name}, which ends at {below} {unit}",
            quantity=shown(quantity),
            unit=QUANTITY_UNITS[component.banded_by],
            name=self.name,
            below=shown(below),
        )

    def _has_sockel(self, number: int) -> bool:
        is_later_band = self.component.model == "sockel" and number > 1
        return is_later_band or f"{self.name}.{number}.sockel" in self.sheet.prices

    def _item(
        self, key: str, quantity: Rational | None, sockel: str | None = None, on_curve: _OnCurve | None = None
    ) -> Item:
        price = on_curve.shown if on_curve else self.sheet.prices[key]["net"]
        amount = (on_curve.value if on_curve else Rational(price)) * self._euros
        if quantity is not None:
            amount *= quantity
        if sockel is not None:
            amount += Rational(sockel) * self._times_due()
        count = self._count()
        return Item(self.name, key, quantity, price, sockel, count, amount * count)

    def _times_due(self) -> Rational:
        """The Sockel of a price per kWh or m³ is a yearly price."""
        if self.billing.is_one_off:
            return ONE
        return self.usage.months if self.billing.due == "monthly" else self.usage.years

    def _sigmoid_price(self, sigmoid: Sigmoid) -> _OnCurve:
        a, d = self.sheet.net(f"{self.name}.a"), self.sheet.net(f"{self.name}.d")
        ratio = self._yearly(self.component.banded_by) / rational(sigmoid.b)
        with localcontext(prec=SIGMOID_DIGITS):
            power = (Decimal(int(ratio.numerator)) / int(ratio.denominator)) ** sigmoid.c
            digits = a / (1 + power) + d
        exact_power = rational(power) if sigmoid.c % 1 else ratio ** int(sigmoid.c)
        price = rational(a) / (1 + exact_power) + rational(d)
        if sigmoid.round is None:
            return _OnCurve(price, f"{digits:f}")
        text = rounded(price, sigmoid.round)
        return _OnCurve(Rational(text), text)

    def _billed(self) -> Rational | None:
        """What the price is multiplied by. A stretch bears its share of what a year lacks of the minimum."""
        kind = self.billing.quantity
        if kind is None:
            return None
        yearly, consumed = self._yearly(kind), self.usage.consumed.get(kind)
        if consumed is None:
            return yearly
        return consumed.quantity + (yearly - self.usage.yearly[kind]) * consumed.share

    def _yearly(self, kind: Quantity) -> Rational:
        component, quantity = self.component, self.usage.yearly.get(kind)
        if quantity is None:
            unit, field = QUANTITY_UNITS[kind], Parameter(FIELDS[kind])
            raise Unanswered("depends on the {unit}: give {field}", unit=unit, field=field)
        if kind == "capacity" and component.started:
            quantity = Rational(math.ceil(quantity))
        if component.minimum and kind == (self.billing.quantity or component.banded_by):
            quantity = max(quantity, _exact(component.minimum))
        return quantity

    def _choice(self) -> int:
        for number, choice in enumerate(self.component.choices, 1):
            if self._matches(choice.when):
                return number
        names = dict.fromkeys(name for choice in self.component.choices for name in choice.when)
        chosen = [f"{name}={self._stated(name)}" for name in names if self._stated(name)]
        raise Refused("{name} has no price for {chosen}", name=self.name, chosen=chosen)

    def _matches(self, condition: Condition) -> bool:
        # An option that is stated and does not match settles it, so no needless question is asked.
        return not self._is_ruled_out(condition) and all(self._option(name) for name in condition)

    def _is_ruled_out(self, condition: Condition) -> bool:
        return any(self._stated(name) not in (None, *values) for name, values in condition.items())

    def _count(self) -> int:
        return int(self._option(self.component.per)) if self.component.per else 1

    def _stated(self, name: str) -> str | None:
        return self.usage.options.get(name, self.definition.options[name].default)

    def _option(self, name: str) -> str:
        if (value := self._stated(name)) is None:
            option = self.definition.options[name]
            raise Unanswered(
                "depends on the option {name}: give {field}, {allowed}",
                name=name,
                field=Parameter("option", f"{name}=...", option.label or name),
                allowed=allowed(option.values),
            )
        return value


def shown(quantity: Rational) -> Decimal:
    """Exact if it could have been typed, else to three places."""
    if 10**_TYPED_PLACES % quantity.denominator:
        return Decimal(rounded(quantity, _SHOWN_PLACES))
    return Decimal(exact_text(quantity, 0))


def to_the_cent(amount: Rational) -> Rational:
    """Half away from zero."""
    cents = (200 * abs(amount.numerator) + amount.denominator) // (2 * amount.denominator)
    return Rational(-cents if amount < 0 else cents, 100)
