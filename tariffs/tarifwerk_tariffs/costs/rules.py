"""Which charges a customer pays. Bestabrechnung, floors and caps look at all stretches at once."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Sequence
from typing import Literal, NamedTuple

from tarifwerk_tariffs.costs.charging import ZERO, Charge, Item, Stretch, Unanswered, to_the_cent
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.format.definition import Component
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.values.exact import Rational
from tarifwerk_tariffs.values.units import BILLING

WhyNotAdded = Literal["one-off", "not billed", "replaced", "limit not reached"]
Rounding = Callable[[Rational], Rational]


class Limit(NamedTuple):
    """A Mindestpreis or a Höchstpreis."""

    name: str
    is_cap: bool
    components: frozenset[str]

    def comes_before(self, other: "Limit") -> bool:
        """Then the other also holds for this one, where it has taken the place of its components."""
        if self.components == other.components:
            return other.is_cap and not self.is_cap
        return self.components < other.components


class Bill:
    """The charges of one stretch, by component."""

    def __init__(self, stretch: Stretch) -> None:
        self.stretch = stretch
        self.items: dict[str, list[Item]] = {}
        self.not_added: dict[str, WhyNotAdded] = {}
        self.steps: dict[str, list[Item]] = {}  # of the tables under best_billing: an item for each step
        self.best_step: int | None = None  # from 1
        self.limits: list[Limit] = []

    def is_added(self, name: str) -> bool:
        return name not in self.not_added and not self.stretch.definition.components[name].contained_in

    def added(self, names: Iterable[str]) -> list[Item]:
        return [
            item for name in names if name in self.items and self.is_added(name) for item in self.items[name]
        ]


def settle(
    stretches: Sequence[Stretch], only: Collection[str] | None = None, rounding: Rounding = to_the_cent
) -> list[Bill]:
    """`only` limits it to some components, which then apply unless an option rules them out."""
    questions: dict[str, Message] = {}
    bills = [_charge(stretch, only, questions) for stretch in stretches]
    if questions:
        raise Refused.of_all(questions.values())
    _choose_best_steps(bills, rounding)
    for bill in bills:
        bill.items = {name: items for name, items in bill.items.items() if _is_shown(bill, name, only)}
    _apply_limits(bills, rounding)
    return bills


def why_never_added(component: Component) -> WhyNotAdded | None:
    if BILLING[component.unit].is_one_off:
        return "one-off"
    return None if component.billed else "not billed"


def _charge(stretch: Stretch, only: Collection[str] | None, questions: dict[str, Message]) -> Bill:
    bill, tables = Bill(stretch), stretch.definition.best_billing or ()
    if only is not None and set(only) & set(tables):
        only = {*only, *tables}  # one table's step depends on the others
    for name, component in stretch.definition.components.items():
        if only is not None and name not in only:
            continue
        if why := why_never_added(component):
            bill.not_added[name] = why
        try:
            _add(bill, Charge(stretch, name), is_named=only is not None)
        except Unanswered as missing:
            if bill.is_added(name):  # otherwise the sum does not depend on the answer
                question = Message("{component} {question}", component=name, question=missing.message)
                questions.setdefault(str(missing), question)
        except Refused:
            if name not in bill.not_added:
                raise
    return bill


def _add(bill: Bill, charge: Charge, *, is_named: bool) -> None:
    name, component = charge.name, charge.component
    if not charge.applies(unless_ruled_out=is_named):
        return
    if name in (charge.definition.best_billing or ()):
        bill.steps[name] = [charge.in_step(number) for number in range(1, len(component.bands) + 1)]
        bill.items[name] = []
        return
    bill.items[name] = charge.items()
    if limited := component.floor_for or component.cap_for:
        bill.limits.append(Limit(name, bool(component.cap_for), frozenset(limited)))


def _is_shown(bill: Bill, name: str, only: Collection[str] | None) -> bool:
    if only is not None:
        return name in only
    container = bill.stretch.definition.components[name].contained_in
    return container is None or container in bill.items


def _choose_best_steps(bills: Sequence[Bill], rounding: Rounding) -> None:
    """One step for all stretches that have the same tables with as many steps. A tie goes to the first."""
    alike = defaultdict(list)
    for bill in bills:
        if bill.steps:
            count = max(map(len, bill.steps.values()))
            alike[frozenset(bill.stretch.definition.best_billing or ()), count].append(bill)
    for (_, count), group in alike.items():
        tables = [steps for bill in group for name, steps in bill.steps.items() if bill.is_added(name)]
        sums = [_sum([steps[index] for steps in tables], rounding) for index in range(count)]
        best = sums.index(min(sums))
        for bill in group:
            bill.best_step = best + 1
            bill.items.update({name: [steps[best]] for name, steps in bill.steps.items()})


def _apply_limits(bills: Sequence[Bill], rounding: Rounding) -> None:
    """Those for fewer components come first, and a floor before the cap for the same ones."""
    alike = defaultdict(list)
    for bill in bills:
        for limit in bill.limits:
            alike[limit].append(bill)
    for limit in sorted(alike, key=lambda limit: (len(limit.components), limit.is_cap)):
        group = alike[limit]
        limited = [bill.added(_limited_by(limit, bill)) for bill in group]
        usual = _sum([item for items in limited for item in items], rounding)
        instead = _sum([item for bill in group for item in bill.items[limit.name]], rounding)
        is_reached = usual > instead if limit.is_cap else usual < instead
        for bill, items in zip(group, limited, strict=True):
            if is_reached and items:
                bill.not_added.update({item.component: "replaced" for item in items})
            else:
                bill.not_added[limit.name] = "limit not reached"


def _limited_by(limit: Limit, bill: Bill) -> list[str]:
    return [*limit.components, *(other.name for other in bill.limits if other.comes_before(limit))]


def _sum(items: Iterable[Item], rounding: Rounding) -> Rational:
    return sum((rounding(item.amount) for item in items), ZERO)
