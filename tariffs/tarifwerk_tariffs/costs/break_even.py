"""From which yearly kWh another step is the cheapest, or a Mindestpreis or Höchstpreis starts or ends."""

from dataclasses import dataclass
from decimal import Decimal
from itertools import combinations, pairwise, permutations
from typing import NamedTuple

from tarifwerk_tariffs.costs.charging import ZERO, Stretch, Usage
from tarifwerk_tariffs.costs.customers import Customer
from tarifwerk_tariffs.costs.rules import Bill, settle
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.format.definition import Definition
from tarifwerk_tariffs.timeline.sheets import Sheet
from tarifwerk_tariffs.values.exact import Rational, rational, rounded, truncate


class Regime(NamedTuple):
    step: int | None  # of the tables under best_billing, from 1
    limits: tuple[str, ...]  # the floors and caps that are charged


@dataclass(frozen=True)
class BreakEven:
    kwh: Decimal  # a year; cut to two places
    below: Regime
    above: Regime


def break_evens(definition: Definition, sheet: Sheet, customer: Customer | None = None) -> list[BreakEven]:
    """In rising order, from unrounded amounts. Raises Refused if they depend on more than `customer` says."""
    year = _Year(definition, sheet, customer or Customer())
    if not year.names:
        return []
    bounds = year.bounds()
    points = {bound for bound in bounds if bound is not None}
    for low, high in pairwise(bounds):
        points |= year.crossings(low or ZERO, high)
    edges = sorted(points)
    end = bounds[-1]
    inside = [(low + high) / 2 for low, high in pairwise(edges)] + ([edges[-1] + 1] if end is None else [])
    regimes = [year.regime(kwh) for kwh in inside]
    return [
        BreakEven(Decimal(rounded(truncate(edge, 2), 2)), below, above)
        for edge, (below, above) in zip(edges[1:], pairwise(regimes), strict=False)
        if below != above
    ]


class _Year:
    def __init__(self, definition: Definition, sheet: Sheet, customer: Customer) -> None:
        self.definition, self.sheet, self.usage = definition, sheet, Usage.of_a_year(customer)
        self.names = set(definition.best_billing or ())
        for name, component in definition.components.items():
            if limited := component.floor_for or component.cap_for:
                self.names |= {name, *limited}
        for name in sorted(self.names):
            if definition.components[name].sigmoid:
                raise Refused("{name} is a sigmoid, for which no break-even point is worked out", name=name)

    def bounds(self) -> list[Rational | None]:
        """Between two of them, every amount is linear in the kWh. The last is None if the tables are open."""
        bounds: set[Decimal | None] = {Decimal(0)}
        ends = []
        for name in self.names:
            component = self.definition.components[name]
            bounds.add(component.minimum)
            if component.banded_by == "energy" and name not in (self.definition.best_billing or ()):
                bounds.update(bound for band in component.bands for bound in (band.up_to, band.covers))
                ends += [band.up_to for band in component.bands[-1:] if band.up_to is not None]
        rising = sorted(bound for bound in bounds if bound is not None)
        if ends:
            return [rational(bound) for bound in rising if bound <= min(ends)]
        return [*map(rational, rising), None]

    def crossings(self, low: Rational, high: Rational | None) -> set[Rational]:
        """Where two of the sums that the rules compare are equal."""
        third = Rational(1) if high is None else (high - low) / 3
        first, second = self._compared(low + third), self._compared(low + 2 * third)
        found = set()
        for one, other in combinations(range(len(first)), 2):
            gap, later_gap = first[one] - first[other], second[one] - second[other]
            if gap != later_gap:
                found.add(low + third + third * gap / (gap - later_gap))
        return {kwh for kwh in found if low < kwh and (high is None or kwh < high)}

    def regime(self, kwh: Rational) -> Regime:
        bill = self._bill(kwh)
        limits = [limit for limit in bill.limits if bill.is_added(limit.name)]
        is_replaced = bill.steps and not bill.added(bill.steps)
        return Regime(None if is_replaced else bill.best_step, tuple(limit.name for limit in limits))

    def _compared(self, kwh: Rational) -> list[Rational]:
        bill = self._bill(kwh)
        components = self.definition.components
        tables = [
            name for name in bill.steps if components[name].billed and not components[name].contained_in
        ]
        groups = [
            tables,
            *(limit.components for limit in bill.limits),
            *([limit.name] for limit in bill.limits),
            *(
                outer.components - inner.components | {inner.name}
                for inner, outer in permutations(bill.limits, 2)
                if inner.components < outer.components
            ),
        ]
        steps = range(max(map(len, bill.steps.values()), default=1))
        return [
            sum((_amount(bill, name, step) for name in names), ZERO) for names in groups for step in steps
        ]

    def _bill(self, kwh: Rational) -> Bill:
        usage = self.usage._replace(yearly={**self.usage.yearly, "energy": kwh})
        needed = {name: one for name, one in self.definition.components.items() if name in self.names}
        definition = self.definition.model_copy(update={"components": needed})
        return settle([Stretch(definition, self.sheet, usage)], rounding=lambda amount: amount)[0]


def _amount(bill: Bill, name: str, step: int) -> Rational:
    if name in bill.steps:
        return bill.steps[name][step].amount
    return sum((item.amount for item in bill.items.get(name, ())), ZERO)
