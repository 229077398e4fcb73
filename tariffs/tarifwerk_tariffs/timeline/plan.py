"""Which formulas run on a day, for which prices, and which values of their inputs they take."""

from collections.abc import Iterator, Mapping
from datetime import date
from typing import NamedTuple

from tarifwerk_tariffs.format.compiled import Clause, CompiledDefinition
from tarifwerk_tariffs.format.definition import Input, PriceSlot
from tarifwerk_tariffs.timeline.carrying import EarlierPrice, SheetBefore
from tarifwerk_tariffs.timeline.dates import Calendar, Occasion
from tarifwerk_tariffs.timeline.inputs import Basis, Inputs
from tarifwerk_tariffs.timeline.lineage import Lineage
from tarifwerk_tariffs.timeline.sheets import KeptInput
from tarifwerk_tariffs.values.schedules import is_adjustment_date


class Task(NamedTuple):
    """One run of a formula, for prices that read the same values."""

    clause: Clause
    slots: list[PriceSlot]
    current: Mapping[str, Basis]
    previous: Mapping[str, Basis]
    kept: Mapping[str, Basis]  # the inputs that do not move, as the price awaits its first adjustment


class Planner:
    def __init__(self, lineage: Lineage, calendar: Calendar, inputs: Inputs) -> None:
        self._lineage, self._calendar, self._inputs = lineage, calendar, inputs

    def tasks(self, occasion: Occasion, before: SheetBefore) -> Iterator[Task]:
        for clause in occasion.compiled.clauses.values():
            if slots := _slots_to_compute(clause, occasion):
                yield from self._tasks_of(clause, slots, occasion, before)

    def contained(
        self, compiled: CompiledDefinition, component: str, name: str, price: EarlierPrice
    ) -> Basis:
        """The value of the input that entered the price, in a form that can meet today's."""
        new = compiled.definition.inputs[name]
        set_by = self._lineage.last_begun(price.set_on)
        if name in price.kept:
            basis = self._as_basis(price.kept[name])
        elif name in set_by.definition.inputs:
            basis = self._calendar.basis(set_by, component, name, price.set_on)
        else:
            return Basis(compiled, *set_by.reading_dates(component, name, price.set_on, new))
        old = basis.read_by.definition.inputs[name]
        if self._inputs.can_meet(old, new):
            return basis._replace(read_by=compiled) if basis.entered in new.given else basis
        if _timing(old) == _timing(new):
            return basis._replace(read_by=compiled)
        return Basis(compiled, *set_by.reading_dates(component, name, price.set_on, new))

    def _tasks_of(
        self, clause: Clause, slots: list[PriceSlot], occasion: Occasion, before: SheetBefore
    ) -> Iterator[Task]:
        compiled, day = occasion.compiled, occasion.day
        fresh = {
            name: self._calendar.basis(compiled, clause.name, name, day) for name in clause.current_inputs
        }
        awaiting = [slot for slot in slots if _awaits_first_adjustment(clause, slot, occasion)]
        if not clause.previous_inputs and not awaiting:
            yield Task(clause, slots, fresh, {}, {})
            return
        # Prices that were set together contain the same values. A threshold can set rows apart.
        tasks: dict[object, Task] = {}
        for slot in slots:
            waits = slot in awaiting
            if not waits and not clause.previous_inputs:
                tasks.setdefault(None, Task(clause, [], fresh, {}, {})).slots.append(slot)
                continue
            price = before.require(slot)
            group = (waits, price.set_on, repr(price.kept))
            if group not in tasks:
                tasks[group] = self._task(clause, compiled, price, fresh, waits=waits)
            tasks[group].slots.append(slot)
        yield from tasks.values()

    def _task(
        self,
        clause: Clause,
        compiled: CompiledDefinition,
        price: EarlierPrice,
        fresh: Mapping[str, Basis],
        *,
        waits: bool,
    ) -> Task:
        resting = [name for name in clause.inputs if waits and not clause.definition.inputs[name].immediate]
        kept = {name: self.contained(compiled, clause.name, name, price) for name in resting}
        previous = {
            name: self.contained(compiled, clause.name, name, price) for name in clause.previous_inputs
        }
        current = {name: kept.get(name, basis) for name, basis in fresh.items()}
        return Task(clause, [], current, previous, kept)

    def _as_basis(self, kept: KeptInput) -> Basis:
        read_by = self._lineage.last_begun(date.fromisoformat(kept["definition"]))
        return Basis(read_by, date.fromisoformat(kept["entered"]), date.fromisoformat(kept["value_date"]))


def as_kept(basis: Basis) -> KeptInput:
    return {
        "definition": basis.read_by.definition.valid_from.isoformat(),
        "entered": basis.entered.isoformat(),
        "value_date": basis.value_date.isoformat(),
    }


def _slots_to_compute(clause: Clause, occasion: Occasion) -> list[PriceSlot]:
    if occasion.is_first_day:
        return [slot for slot in clause.slots if slot.printed is None]
    if is_adjustment_date(clause.schedule, occasion.day):
        return clause.slots
    return clause.slots if any(name in occasion.changed_inputs for name in clause.inputs) else []


def _awaits_first_adjustment(clause: Clause, slot: PriceSlot, occasion: Occasion) -> bool:
    """Until then, a price that carries on from the definition before keeps the inputs that it had there."""
    if slot.printed != "previous":
        return False
    return occasion.compiled.last_adjustment(clause.name, occasion.day) <= clause.definition.valid_from


def _timing(spec: Input) -> object:
    return spec.window is None, spec.adjusts, spec.immediate
