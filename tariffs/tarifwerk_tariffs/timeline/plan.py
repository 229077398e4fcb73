"""Which formulas run on a day, for which prices, and which values of their inputs they take."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from tarifwerk_tariffs.format.compiled import Clause, CompiledDefinition
from tarifwerk_tariffs.format.definition import Input, PriceSlot
from tarifwerk_tariffs.timeline.carrying import EarlierPrice, SheetBefore
from tarifwerk_tariffs.timeline.dates import Calendar, Occasion
from tarifwerk_tariffs.timeline.derived import follows_despite_guarantee, has_moved_source, rests_on_waiver
from tarifwerk_tariffs.timeline.inputs import Basis, Inputs
from tarifwerk_tariffs.timeline.lineage import Lineage
from tarifwerk_tariffs.timeline.sheets import KeptInput, Sheet
from tarifwerk_tariffs.values.schedules import is_adjustment_date


class Task(NamedTuple):
    """One run of a formula, for prices that read the same values."""

    clause: Clause
    slots: list[PriceSlot]
    current: Mapping[str, Basis]
    previous: Mapping[str, Basis]
    kept: Mapping[str, Basis]  # the inputs that do not move, as the price awaits its first adjustment
    base: Mapping[str, Basis]


class Planner:
    def __init__(self, lineage: Lineage, calendar: Calendar, inputs: Inputs) -> None:
        self._lineage, self._calendar, self._inputs = lineage, calendar, inputs

    def tasks(self, occasion: Occasion, before: SheetBefore) -> Iterator[Task]:
        for clause in occasion.compiled.clauses.values():
            if slots := self._slots_to_compute(clause, occasion, before):
                yield from self._tasks_of(clause, slots, occasion, before)

    def followers(
        self, stage: Sequence[str], occasion: Occasion, before: SheetBefore, so_far: Sheet
    ) -> Iterator[Task]:
        """The formulas that run only because a price that they read has moved."""
        compiled = occasion.compiled
        for clause in (compiled.clauses[name] for name in stage):
            if not has_moved_source(clause, compiled, before, so_far):
                continue
            if self._is_guaranteed(clause, occasion) and not follows_despite_guarantee(clause):
                continue
            planned = self._slots_to_compute(clause, occasion, before)
            slots = [slot for slot in clause.slots if slot not in planned]
            if occasion.is_first_day and not rests_on_waiver(clause, compiled, so_far):
                slots = [slot for slot in slots if not isinstance(slot.printed, Decimal)]
            if slots:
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
        if basis.entered in new.given:
            return basis._replace(read_by=compiled)
        if self._inputs.can_meet(old, new):
            return basis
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
        base = {
            name: self._calendar.basis_of_base(compiled, clause.name, name, day)
            for name in clause.base_inputs
        }
        awaiting = self._awaiting_first_adjustment(clause, slots, occasion, before)
        if not clause.previous_inputs and not awaiting:
            yield Task(clause, slots, fresh, {}, {}, base)
            return
        # Prices that were set together contain the same values. A threshold can set rows apart.
        tasks: dict[object, Task] = {}
        for slot in slots:
            waits = slot in awaiting
            if not waits and not clause.previous_inputs:
                tasks.setdefault(None, Task(clause, [], fresh, {}, {}, base)).slots.append(slot)
                continue
            price = before.require(slot)
            group = (waits, price.set_on, repr(price.kept))
            if group not in tasks:
                tasks[group] = self._task(clause, compiled, price, fresh, base, waits=waits)
            tasks[group].slots.append(slot)
        yield from tasks.values()

    def _task(
        self,
        clause: Clause,
        compiled: CompiledDefinition,
        price: EarlierPrice,
        fresh: Mapping[str, Basis],
        base: Mapping[str, Basis],
        *,
        waits: bool,
    ) -> Task:
        resting = [name for name in clause.inputs if waits and not clause.definition.inputs[name].immediate]
        kept = {name: self.contained(compiled, clause.name, name, price) for name in resting}
        previous = {
            name: self.contained(compiled, clause.name, name, price) for name in clause.previous_inputs
        }
        current = {name: kept.get(name, basis) for name, basis in fresh.items()}
        return Task(clause, [], current, previous, kept, base)

    def _slots_to_compute(self, clause: Clause, occasion: Occasion, before: SheetBefore) -> list[PriceSlot]:
        if self._is_guaranteed(clause, occasion) and before.has(clause.name):
            return []
        if occasion.is_first_day:
            return [slot for slot in clause.slots if slot.printed is None]
        if is_adjustment_date(clause.schedule, occasion.day):
            return clause.slots
        return clause.slots if any(name in occasion.changed_inputs for name in clause.inputs) else []

    def _is_guaranteed(self, clause: Clause, occasion: Occasion) -> bool:
        return occasion.day <= self._lineage.guarantee(occasion.compiled, clause.name)

    def _awaiting_first_adjustment(
        self, clause: Clause, slots: list[PriceSlot], occasion: Occasion, before: SheetBefore
    ) -> list[PriceSlot]:
        """Until then, a guaranteed price, or one from the definition before, keeps the inputs that it had."""
        compiled, start = occasion.compiled, clause.definition.valid_from
        adjusted = max(compiled.last_adjustment(clause.name, occasion.day), start)
        if adjusted <= self._lineage.guarantee(compiled, clause.name) and before.has(clause.name):
            return [
                slot for slot in slots if not (occasion.is_first_day and isinstance(slot.printed, Decimal))
            ]
        return [slot for slot in slots if slot.printed == "previous"] if adjusted == start else []

    def _as_basis(self, kept: KeptInput) -> Basis:
        read_by = self._lineage.last_begun(date.fromisoformat(kept["definition"]))
        return Basis(read_by, date.fromisoformat(kept["entered"]), date.fromisoformat(kept["value_date"]))


def as_kept(basis: Basis) -> KeptInput:
    return {
        "definition": basis.read_by.definition.valid_from.isoformat(),
        "entered": basis.entered.isoformat(),
        "value_date": basis.value_date.isoformat(),
    }


def _timing(spec: Input) -> object:
    return spec.window is None, spec.adjusts, spec.immediate
