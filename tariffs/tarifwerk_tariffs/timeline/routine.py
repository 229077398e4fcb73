"""The regular adjustment of an ordinary clause, which is nearly every sheet, at half the cost.

It gives the very sheet that planning, gathering and the step would, or declines and leaves the day to them.
Whatever is added to the format must be declined here until it is understood here.
"""

from datetime import date

from tarifwerk_tariffs.errors import Blocked
from tarifwerk_tariffs.format.compiled import Clause, CompiledDefinition
from tarifwerk_tariffs.format.definition import Input
from tarifwerk_tariffs.format.formulas import Value
from tarifwerk_tariffs.timeline.dates import Calendar
from tarifwerk_tariffs.timeline.gathering import Entry
from tarifwerk_tariffs.timeline.inputs import Inputs
from tarifwerk_tariffs.timeline.lineage import Lineage
from tarifwerk_tariffs.timeline.sheets import Sheet, with_vat
from tarifwerk_tariffs.timeline.step import rounded_results
from tarifwerk_tariffs.values.exact import Rational
from tarifwerk_tariffs.values.schedules import is_adjustment_date


class Routine:
    def __init__(
        self, compiled: CompiledDefinition, lineage: Lineage, calendar: Calendar, inputs: Inputs
    ) -> None:
        self.compiled, self._calendar, self._inputs = compiled, calendar, inputs
        definition, clauses = compiled.definition, compiled.clauses
        self._applies = (
            definition.status == "final"
            and definition.revisions == "restate"
            and all(map(_is_plain_input, definition.inputs.values()))
            and all(map(_is_plain_clause, clauses.values()))
        )
        self._readings = {name: inputs.in_series(spec) for name, spec in definition.inputs.items()}
        # Given values and guarantees make the days up to their last one special.
        given = (day for spec in definition.inputs.values() for day in spec.given)
        self._last_given = max(given, default=date.min)
        guarantees = (lineage.guarantee(compiled, name) for name in clauses)
        self._guaranteed_until = max(guarantees, default=date.min)

    def sheet(self, before: Sheet, day: date) -> Sheet | None:
        """For a day of this definition without a waiver."""
        compiled = self.compiled
        if not self._applies or day <= self._last_given or day <= self._guaranteed_until:
            return None
        if before.definition != compiled.digest or before.kept or before.provisional:
            return None
        if not is_adjustment_date(compiled.schedule, day):
            return None
        try:
            vat = self._inputs.vat(compiled, day)
            sheet = Sheet(day, "adjustment", compiled.digest, vat, {}, {}, {}, billing=before.billing)
            for name in compiled.slots:
                clause = compiled.clauses.get(name)
                if clause and is_adjustment_date(clause.schedule, day):
                    is_set = self._compute(clause, before, sheet)
                else:
                    is_set = self._carry(name, before, sheet)
                if not is_set:
                    return None
        except Blocked:
            return None  # the general way names all that is missing
        return sheet

    def _compute(self, clause: Clause, before: Sheet, sheet: Sheet) -> bool:
        compiled, day = self.compiled, sheet.valid_from
        values = self._read(clause.current_inputs, day, sheet)
        if clause.previous_inputs:
            if (set_on := self._last_regular_date(clause, before)) is None:
                return False
            for name, value in self._read(clause.previous_inputs, set_on, sheet).items():
                values[f"previous({name})"] = value
        for name in clause.base_inputs:
            basis = self._calendar.basis_of_base(compiled, clause.name, name, day)
            entry = Entry(name, basis, self._inputs.read(compiled, name, basis, day))
            if "given" in entry.reading.evidence:
                return False
            values[f"base({name})"] = entry.reading.value
            filed = sheet.inputs.setdefault(name, {})
            filed.setdefault(entry.filed_under.isoformat(), entry.reading.evidence)
        if "base" in clause.names:
            values["base"] = [clause.bases[slot.key] for slot in clause.slots]
        if clause.is_chained:
            values["previous"] = [Rational(before.prices[slot.key]["net"]) for slot in clause.slots]
        for slot, net in zip(clause.slots, rounded_results(clause, values, len(clause.slots)), strict=True):
            sheet.prices[slot.key] = with_vat(slot.unit, net, sheet.vat, clause.component)
        return True

    def _read(self, names: list[str], day: date, sheet: Sheet) -> dict[str, Value]:
        values: dict[str, Value] = {}
        filed_under = day.isoformat()
        for name in names:
            values[name], evidence, _ = self._readings[name][day]
            sheet.inputs.setdefault(name, {})[filed_under] = evidence
        return values

    def _last_regular_date(self, clause: Clause, before: Sheet) -> date | None:
        """On which all of its prices were last set, from the series as they stand for that date."""
        day = before.valid_from
        if before.carried:
            day, *others = {before.set_on(slot.key) for slot in clause.slots}
            if others:
                return None
        is_own = day >= self.compiled.definition.valid_from and day > self._last_given
        return day if is_own and is_adjustment_date(clause.schedule, day) else None

    def _carry(self, name: str, before: Sheet, sheet: Sheet) -> bool:
        component = self.compiled.definition.components[name]
        for slot in self.compiled.slots[name]:
            price = before.prices[slot.key]
            if "computed" in price:
                return False
            sheet.prices[slot.key] = with_vat(slot.unit, price["net"], sheet.vat, component)
            sheet.carried[slot.key] = before.set_on(slot.key).isoformat()
        return True


def _is_plain_input(spec: Input) -> bool:
    return bool(spec.series) and not (spec.immediate or spec.adjusts or spec.delivery)


def _is_plain_clause(clause: Clause) -> bool:
    return clause.component.threshold is None and not clause.prices and not clause.dated_constants
