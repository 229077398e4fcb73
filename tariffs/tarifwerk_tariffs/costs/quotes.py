"""A year's cost for one customer on one sheet."""

import math
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal, localcontext

from tarifwerk_tariffs.errors import Explained, Refused
from tarifwerk_tariffs.format.definition import Component, Condition, Definition, Sigmoid
from tarifwerk_tariffs.messages import Message, Parameter
from tarifwerk_tariffs.timeline.sheets import Sheet, vat_factor
from tarifwerk_tariffs.values.exact import Rational, rational, round_half_up, rounded
from tarifwerk_tariffs.values.units import BILLING, QUANTITY_UNITS, Quantity, sockel_unit

SIGMOID_DIGITS = 50  # the power is irrational: the one value that is not exact


@dataclass(frozen=True)
class Customer:
    kwh: Decimal | None = None
    kw: Decimal | None = None
    options: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Line:
    component: str
    key: str
    quantity: Decimal | None  # kWh or kW; for a Sockel band, what exceeds the Sockel
    price: Decimal
    unit: str
    sockel: Decimal | None
    count: int
    amount: Decimal  # EUR a year
    contained_in: str | None  # shown, but not added


@dataclass(frozen=True)
class Quote:
    lines: list[Line]
    net: Decimal
    vat: Decimal  # the rate
    gross: Decimal
    ct_per_kwh_net: Decimal | None
    ct_per_kwh_gross: Decimal | None


class _Unanswered(Explained):
    """The cost depends on something that the customer's data leave open."""


def quote(
    definition: Definition, sheet: Sheet, customer: Customer, only: Collection[str] | None = None
) -> Quote:
    """Each line is rounded to the cent, and VAT goes on the sum.

    `only` limits it to some components, which then apply unless an option rules them out.
    """
    _check_options(definition, customer)
    lines: list[Line] = []
    questions: dict[str, Message] = {}
    for name, component in definition.components.items():
        try:
            if only is None or name in only:
                lines += _Charge(definition, sheet, customer, name).lines(is_named=only is not None)
        except _Unanswered as missing:
            if not component.contained_in:  # otherwise the sum does not depend on the answer
                question = Message("{component} {question}", component=name, question=missing.message)
                questions.setdefault(str(missing), question)
    if questions:
        raise Refused.of_all(questions.values())
    charged = {line.component for line in lines}
    lines = [line for line in lines if only is not None or line.contained_in in (None, *charged)]
    net = sum((rational(line.amount) for line in lines if not line.contained_in), Rational(0))
    gross = round_half_up(net * vat_factor(sheet.vat), 2)
    per_kwh = [
        _cents(total * 100 / rational(customer.kwh)) if customer.kwh else None for total in (net, gross)
    ]
    return Quote(lines, _cents(net), Decimal(sheet.vat), _cents(gross), *per_kwh)


def _cents(amount: Rational) -> Decimal:
    return Decimal(rounded(amount, 2))


def _check_options(definition: Definition, customer: Customer) -> None:
    for name, value in customer.options.items():
        if (option := definition.options.get(name)) is None:
            known = list(definition.options) or Message("none")
            raise Refused(
                "{tariff} has no option {name}; it has {known}", tariff=definition.id, name=name, known=known
            )
        if not option.allows(value):
            raise Refused(
                "option {name} cannot be {value!r}: give {allowed}",
                name=name,
                value=value,
                allowed=_allowed(option.values),
            )


def _allowed(values: Collection[str] | None) -> Message:
    return Message("one of {values}", values=list(values)) if values else Message("a count from 0 to 999999")


class _Charge:
    """One component for one customer."""

    def __init__(self, definition: Definition, sheet: Sheet, customer: Customer, name: str) -> None:
        self.definition, self.sheet, self.customer, self.name = definition, sheet, customer, name
        self.component: Component = definition.components[name]

    def lines(self, *, is_named: bool) -> list[Line]:
        component = self.component
        applies = not self._is_ruled_out(component.when) if is_named else self._matches(component.when)
        if not applies or not self._count():
            return []
        own = BILLING[component.unit].quantity
        billed = self._quantity(own) if own else None
        if component.sigmoid:
            return [self._line(self.name, billed, price=self._sigmoid_price(component.sigmoid))]
        if component.bands:
            return list(self._banded(billed))
        return [self._line(f"{self.name}.{self._choice()}" if component.choices else self.name, billed)]

    def _banded(self, billed: Decimal | None) -> Iterator[Line]:
        component = self.component
        quantity, below = self._quantity(component.banded_by), Decimal(0)
        for number, band in enumerate(component.bands, 1):
            key = f"{self.name}.{number}"
            if band.up_to is not None and quantity > band.up_to:
                if component.model == "zones":
                    yield self._line(key, _excess(band.up_to, below))
                below = band.up_to
                continue
            if component.model == "steps":
                yield self._line(key, billed)
            else:
                sockel = self.sheet.net(f"{key}.sockel") if f"{key}.sockel" in self.sheet.prices else None
                yield self._line(
                    key, _excess(quantity, below if band.covers is None else band.covers), sockel
                )
            return
        unit = QUANTITY_UNITS[component.banded_by]
        raise Refused(
            "{quantity} {unit} is above the last band of {name}, which ends at {below} {unit}",
            quantity=quantity,
            unit=unit,
            name=self.name,
            below=below,
        )

    def _line(
        self, key: str, quantity: Decimal | None, sockel: Decimal | None = None, price: Decimal | None = None
    ) -> Line:
        unit = self.component.unit
        price = self.sheet.net(key) if price is None else price
        amount = rational(price) * rational(BILLING[unit].euros_a_year)
        if quantity is not None:
            amount *= rational(quantity)
        if sockel is not None:
            floor = rational(sockel) * rational(BILLING[sockel_unit(unit)].euros_a_year)
            amount = max(floor, floor + amount)
        count = self._count()
        contained_in = self.component.contained_in
        return Line(
            self.name, key, quantity, price, unit, sockel, count, _cents(amount * count), contained_in
        )

    def _sigmoid_price(self, sigmoid: Sigmoid) -> Decimal:
        with localcontext(prec=SIGMOID_DIGITS):
            power = (self._quantity(self.component.banded_by) / sigmoid.b) ** sigmoid.c
            price = self.sheet.net(f"{self.name}.a") / (1 + power) + self.sheet.net(f"{self.name}.d")
        return price if sigmoid.round is None else Decimal(rounded(rational(price), sigmoid.round))

    def _quantity(self, kind: Quantity) -> Decimal:
        unit = QUANTITY_UNITS[kind]
        quantity = self.customer.kwh if kind == "energy" else self.customer.kw
        if quantity is None:
            raise _Unanswered("depends on the {unit}: give {field}", unit=unit, field=Parameter(unit.lower()))
        if quantity < 0:
            raise Refused("{quantity} {unit} is negative", quantity=quantity, unit=unit)
        if kind == "capacity" and self.component.started:
            quantity = Decimal(math.ceil(quantity))
        if kind == (BILLING[self.component.unit].quantity or self.component.banded_by):
            quantity = max(quantity, self.component.minimum or quantity)
        return quantity

    def _choice(self) -> int:
        for number, choice in enumerate(self.component.choices, 1):
            if self._matches(choice.when):
                return number
        names = dict.fromkeys(name for choice in self.component.choices for name in choice.when)
        chosen = ", ".join(f"{name}={value}" for name in names if (value := self._stated(name)))
        raise Refused("{name} has no price for {chosen}", name=self.name, chosen=chosen)

    def _matches(self, condition: Condition) -> bool:
        # An option that is stated and does not match settles it, so no needless question is asked.
        return not self._is_ruled_out(condition) and all(self._option(name) for name in condition)

    def _is_ruled_out(self, condition: Condition) -> bool:
        return any(self._stated(name) not in (None, *values) for name, values in condition.items())

    def _count(self) -> int:
        return int(self._option(self.component.per)) if self.component.per else 1

    def _stated(self, name: str) -> str | None:
        return self.customer.options.get(name, self.definition.options[name].default)

    def _option(self, name: str) -> str:
        if (value := self._stated(name)) is None:
            option = self.definition.options[name]
            raise _Unanswered(
                "depends on the option {name}: give {field}, {allowed}",
                name=name,
                field=Parameter("option", f"{name}=...", option.label or name),
                allowed=_allowed(option.values),
            )
        return value


def _excess(quantity: Decimal, covered: Decimal) -> Decimal:
    with localcontext(prec=SIGMOID_DIGITS):  # the default 28 digits could round a long quantity
        return max(quantity - covered, Decimal(0))
