"""One step of a timeline: from the sheet before to the sheet of one date."""

from collections.abc import Collection, Iterator
from datetime import date
from typing import TYPE_CHECKING

from tarifwerk_tariffs.errors import Blocked
from tarifwerk_tariffs.format.compiled import Clause, CompiledDefinition
from tarifwerk_tariffs.format.definition import PriceSlot
from tarifwerk_tariffs.format.formulas import Value
from tarifwerk_tariffs.timeline.decisions import moves_more_than
from tarifwerk_tariffs.timeline.readings import Reading
from tarifwerk_tariffs.timeline.sheets import Cause, Price, Sheet, with_vat
from tarifwerk_tariffs.values.exact import Rational, rounded
from tarifwerk_tariffs.values.notation import MAX_WHOLE_DIGITS
from tarifwerk_tariffs.values.schedules import last_date

if TYPE_CHECKING:
    from tarifwerk_tariffs.timeline.inputs import Inputs

_TOO_LARGE = 10**MAX_WHOLE_DIGITS


class Adjustment:
    def __init__(
        self, inputs: "Inputs", compiled: CompiledDefinition, before: Sheet | None, day: date, cause: Cause
    ) -> None:
        self.inputs, self.compiled, self.before, self.day = inputs, compiled, before, day
        self.sheet = Sheet(day, cause, compiled.digest, inputs.vat(compiled, day), {}, {}, {})
        self.computed: list[tuple[Clause, list[PriceSlot]]] = []  # what the formulas set, for explanations

    def run(self, changed_inputs: Collection[str]) -> Sheet:
        starts = self.day == self.compiled.definition.valid_from
        try:
            for name, slots in self.compiled.slots.items():
                clause = self.compiled.clauses.get(name)
                if starts:
                    self._start(clause, slots)
                elif clause and self._adjusts(clause, changed_inputs):
                    self._compute(clause, slots, may_skip=True)
                else:
                    for slot in slots:
                        self._carry(slot)
        except Blocked as first:
            reasons = dict.fromkeys([str(first), *self._missing_inputs(changed_inputs)])
            raise type(first)("; ".join(reasons)) from None
        return self.sheet

    def values(self, clause: Clause, slots: list[PriceSlot]) -> dict[str, Value]:
        """What the formula reads. Where the prices differ, a list has one value for each."""
        values: dict[str, Value] = {}
        for name in clause.current_inputs:
            values[name] = self._note(name, *self.inputs.current(self.compiled, clause.name, name, self.day))
        if "base" in clause.names:
            values["base"] = [clause.bases[slot.key] for slot in slots]
        if "previous" not in clause.names and not clause.previous_inputs:
            return values
        earlier = [self._before(slot) for slot in slots]
        if "previous" in clause.names:
            values["previous"] = [Rational(price["net"]) for _, price in earlier]
        if clause.previous_inputs:
            set_on = [sheet.set_on(slot.key) for slot, (sheet, _) in zip(slots, earlier, strict=True)]
            for name in clause.previous_inputs:
                then = {day: self._previous_input(clause, name, day) for day in dict.fromkeys(set_on)}
                values[f"previous({name})"] = (
                    [then[day] for day in set_on] if len(then) > 1 else then[set_on[0]]
                )
        return values

    def _adjusts(self, clause: Clause, changed_inputs: Collection[str]) -> bool:
        if clause.schedule and last_date(clause.schedule, self.day) == self.day:
            return True
        return any(name in changed_inputs for name in clause.inputs)

    def _missing_inputs(self, changed_inputs: Collection[str]) -> Iterator[str]:
        """All of them at once, so that nobody imports one series only to learn of the next."""
        for clause in self.compiled.clauses.values():
            if self.day == self.compiled.definition.valid_from:
                is_computed = any(slot.printed is None for slot in clause.slots)
            else:
                is_computed = self._adjusts(clause, changed_inputs)
            for name in clause.current_inputs if is_computed else ():
                try:
                    self.inputs.current(self.compiled, clause.name, name, self.day)
                except Blocked as why:
                    yield str(why)

    def _start(self, clause: Clause | None, slots: list[PriceSlot]) -> None:
        # Printed and computed prices may alternate; they keep the file's order.
        self.sheet.prices.update(dict.fromkeys(slot.key for slot in slots))  # type: ignore[arg-type]
        for slot in slots:
            if slot.printed == "previous":
                self._carry(slot)
            elif slot.printed is not None:
                self.sheet.prices[slot.key] = with_vat(slot.unit, f"{slot.printed:f}", self.sheet.vat)
        if clause and (unprinted := [slot for slot in slots if slot.printed is None]):
            self._compute(clause, unprinted, may_skip="previous" in clause.names)

    def _compute(self, clause: Clause, slots: list[PriceSlot], *, may_skip: bool) -> None:
        try:
            results = clause.evaluate(self.values(clause, slots), len(slots))
        except ZeroDivisionError:
            raise Blocked(f"the formula of {clause.name} divides by zero") from None
        if max(map(abs, results)) >= _TOO_LARGE:
            raise Blocked(f"the formula of {clause.name} gives more than {MAX_WHOLE_DIGITS} digits")
        self.computed.append((clause, slots))
        places, threshold = clause.component.round, clause.component.threshold if may_skip else None
        for slot, result in zip(slots, results, strict=True):
            net = rounded(result, places)
            if threshold is None or moves_more_than(threshold, self._before(slot)[1]["net"], net):
                self.sheet.prices[slot.key] = with_vat(slot.unit, net, self.sheet.vat)
            else:
                self._carry(slot)

    def _carry(self, slot: PriceSlot) -> None:
        before, price = self._before(slot)
        if before.vat != self.sheet.vat:
            price = price | with_vat(slot.unit, price["net"], self.sheet.vat)
        self.sheet.prices[slot.key] = price
        self.sheet.carried[slot.key] = before.carried.get(slot.key) or before.valid_from.isoformat()

    def _before(self, slot: PriceSlot) -> tuple[Sheet, Price]:
        price = self.before.prices.get(slot.key) if self.before else None
        if self.before is None or price is None:
            raise Blocked(f"{slot.key} has no previous price to carry on from: give its `price`")
        if price["unit"] != slot.unit:
            raise Blocked(f"{slot.key} was in {price['unit']} and is now in {slot.unit}: give its `price`")
        return self.before, price

    def _previous_input(self, clause: Clause, name: str, set_on: date) -> Rational:
        return self._note(name, *self.inputs.previous(self.compiled, clause.name, name, set_on, self.day))

    def _note(self, name: str, entered: date, reading: Reading) -> Rational:
        self.sheet.inputs.setdefault(name, {})[entered.isoformat()] = reading.evidence
        return reading.value
