"""Which days get a sheet, and for which date each input is read. No price is computed here."""

from bisect import bisect_right
from collections.abc import Collection
from contextlib import suppress
from datetime import date, timedelta
from typing import NamedTuple

from tarifwerk_tariffs.errors import Blocked
from tarifwerk_tariffs.format.compiled import CompiledDefinition
from tarifwerk_tariffs.timeline.inputs import Basis, Inputs
from tarifwerk_tariffs.timeline.lineage import Lineage
from tarifwerk_tariffs.timeline.sheets import Cause
from tarifwerk_tariffs.values.schedules import is_adjustment_date, next_date
from tarifwerk_tariffs.values.series import DAY


class Occasion(NamedTuple):
    """A day that gets a sheet."""

    compiled: CompiledDefinition
    day: date
    cause: Cause
    changed_inputs: Collection[str] = ()  # immediate ones

    @property
    def is_first_day(self) -> bool:
        return self.day == self.compiled.definition.valid_from


class Calendar:
    def __init__(self, lineage: Lineage, inputs: Inputs) -> None:
        self._lineage, self._inputs = lineage, inputs

    def next_candidate(self, after: date) -> date | None:
        """The next day that may get a sheet."""
        index = bisect_right(self._lineage.starts, after)
        candidates = self._lineage.starts[index : index + 1]
        if compiled := self._lineage.on(after):
            end = compiled.definition.valid_until or date.max
            candidates += [day for day in self._own_candidates(compiled, after) if day and day <= end]
        return min(candidates, default=None)

    def next_sheet_date(self, after: date, until: date) -> date | None:
        day = self.next_candidate(after)
        while day is not None and day <= until:
            if self.occasion(day):
                return day
            day = self.next_candidate(day)
        return None

    def due_on(self, day: date) -> date:
        compiled = self._lineage.on(day)
        return day - timedelta(compiled.definition.lead_days) if compiled else day

    def occasion(self, day: date) -> Occasion | None:
        compiled = self._lineage.on(day)
        if compiled is None:
            return None
        if day == compiled.definition.valid_from:
            return Occasion(compiled, day, "initial" if day == self._lineage.starts[0] else "definition")
        changed = [name for name in compiled.immediate_inputs if self._changes_on(compiled, name, day)]
        if changed or is_adjustment_date(compiled.schedule, day):
            return Occasion(compiled, day, "adjustment", changed)
        with suppress(Blocked):  # making the sheet then reports the missing rate
            if self._inputs.vat(compiled, day) == self._inputs.vat(compiled, day - DAY):
                return None
        return Occasion(compiled, day, "vat")

    def basis(self, compiled: CompiledDefinition, component: str, name: str, day: date) -> Basis:
        """The value of the input that the component's formula takes on the day."""
        spec = compiled.definition.inputs[name]
        if spec.immediate and spec.given:
            # A given value holds until its source changes or the component is adjusted.
            since = max(compiled.last_adjustment(component, day), compiled.definition.valid_from)
            given_on = max((then for then in spec.given if since <= then <= day), default=None)
            if given_on and not self._changes_between(compiled, name, given_on, day):
                return Basis(compiled, given_on, given_on)
        return Basis(compiled, *compiled.reading_dates(component, name, day))

    def basis_of_base(self, compiled: CompiledDefinition, component: str, name: str, day: date) -> Basis:
        """What base(X) is in a formula that runs on the day."""
        base_date = self._lineage.base_date(compiled)
        adjusted = max(compiled.last_adjustment(component, day), compiled.definition.valid_from)
        return Basis(compiled, base_date, compiled.base_reading_date(component, name, base_date), adjusted)

    def _changes_on(self, compiled: CompiledDefinition, name: str, day: date) -> bool:
        """A value that only guaranteed prices read is not waited for."""
        readers = (clause.name for clause in compiled.clauses.values() if name in clause.inputs)
        is_needed = any(self._lineage.guarantee(compiled, reader) < day for reader in readers)
        return self._inputs.changes_on(compiled, name, day, if_unknown=is_needed)

    def _changes_between(self, compiled: CompiledDefinition, name: str, after: date, last: date) -> bool:
        day = self.next_candidate(after)
        while day is not None and day <= last:
            if self._inputs.changes_on(compiled, name, day):
                return True
            day = self.next_candidate(day)
        return False

    def _own_candidates(self, compiled: CompiledDefinition, after: date) -> list[date | None]:
        specs = [compiled.definition.inputs[name] for name in compiled.immediate_inputs]
        return [
            next_date(compiled.schedule, after) if compiled.schedule else None,
            self._inputs.next_vat_change(compiled, after),
            *(self._inputs.next_possible_change(spec, after) for spec in specs),
        ]
