"""Bills as lines and sums. Each line is rounded to the cent, and VAT goes on the sum of each rate."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal

from tarifwerk_tariffs.costs.charging import Item, shown, to_the_cent
from tarifwerk_tariffs.costs.rules import Bill, WhyNotAdded
from tarifwerk_tariffs.timeline.sheets import Sheet
from tarifwerk_tariffs.values.exact import Rational, rational, rounded
from tarifwerk_tariffs.values.units import BILLING, QUANTITY_UNITS


@dataclass(frozen=True)
class Line:
    component: str
    key: str
    quantity: Decimal | None  # for a Sockel band, what exceeds the Sockel
    price: Decimal
    unit: str
    sockel: Decimal | None
    count: int
    amount: Decimal  # EUR; in a quote, for a year
    contained_in: str | None  # shown, but not added
    quantity_unit: str | None = None
    vat: Decimal | None = None  # the rate
    why_not_added: WhyNotAdded | None = None


@dataclass(frozen=True)
class VatSum:
    rate: Decimal
    net: Decimal
    vat: Decimal


@dataclass(frozen=True)
class Totals:
    net: Decimal
    gross: Decimal
    vat_sums: list[VatSum]


def lines_of(bill: Bill) -> tuple[list[Line], list[Line]]:
    """Those that are charged or contained in one that is, and the others."""
    lines = [_line(bill, item) for items in bill.items.values() for item in items]
    return [line for line in lines if not line.why_not_added], [line for line in lines if line.why_not_added]


def totals_of(bills: Iterable[Bill]) -> Totals:
    by_rate: defaultdict[Decimal, Rational] = defaultdict(Rational)
    for bill in bills:
        for name, items in bill.items.items():
            if bill.is_added(name):
                by_rate[_rate(bill.stretch.sheet, items[0])] += sum(
                    [to_the_cent(one.amount) for one in items]
                )
    vat = {rate: to_the_cent(net * rational(rate) / 100) for rate, net in by_rate.items()}
    sums = [VatSum(rate, cents(by_rate[rate]), cents(vat[rate])) for rate in by_rate]
    net = sum(by_rate.values(), Rational(0))
    return Totals(cents(net), cents(net + sum(vat.values())), sums)


def cents(amount: Rational) -> Decimal:
    return Decimal(rounded(amount, 2))


def vat_rate(sheet: Sheet, key: str) -> Decimal:
    return Decimal(sheet.prices[key].get("vat", sheet.vat))


def _rate(sheet: Sheet, item: Item) -> Decimal:
    """A sigmoid's line has no price of its own on the sheet."""
    return vat_rate(sheet, item.key if item.key in sheet.prices else f"{item.key}.a")


def _line(bill: Bill, item: Item) -> Line:
    component = bill.stretch.definition.components[item.component]
    kind = BILLING[component.unit].quantity
    return Line(
        component=item.component,
        key=item.key,
        quantity=None if item.quantity is None else shown(item.quantity),
        price=Decimal(item.price),
        unit=component.unit,
        sockel=None if item.sockel is None else Decimal(item.sockel),
        count=item.pieces,
        amount=cents(item.amount),
        contained_in=component.contained_in,
        quantity_unit=QUANTITY_UNITS[kind] if kind else None,
        vat=_rate(bill.stretch.sheet, item),
        why_not_added=bill.not_added.get(item.component),
    )
