"""Which value an input of one tariff has on a day, and had when a price was last set."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from datetime import date
from typing import TYPE_CHECKING

from tarifwerk_tariffs.errors import Blocked
from tarifwerk_tariffs.format.compiled import CompiledDefinition
from tarifwerk_tariffs.format.definition import Input
from tarifwerk_tariffs.timeline.readings import Reading, cited_reading, given_reading, in_unit, series_reading
from tarifwerk_tariffs.values.exact import approximate, rational
from tarifwerk_tariffs.values.series import DAY, Series
from tarifwerk_tariffs.values.units import is_index

if TYPE_CHECKING:
    from tarifwerk_tariffs.timeline.walk import Timeline


class Inputs:
    def __init__(self, timeline: "Timeline") -> None:
        self._timeline = timeline
        self._facts = timeline.facts

    def vat(self, compiled: CompiledDefinition, day: date) -> str:
        if compiled.definition.vat is not None:
            return approximate(rational(compiled.definition.vat))
        return self._facts.vat(compiled.vat_series or "", day)

    def current(
        self, compiled: CompiledDefinition, component: str, name: str, day: date
    ) -> tuple[date, Reading]:
        """The value that the component's formula reads on the day, and the date to record it under."""
        return self.previous(compiled, component, name, day, day)

    def previous(
        self, compiled: CompiledDefinition, component: str, name: str, set_on: date, day: date
    ) -> tuple[date, Reading]:
        """The value that entered a price on `set_on`, perhaps under an earlier definition."""
        read_by, entered, value_date = self.origin(compiled, component, name, set_on)
        reading = self._read(read_by, name, entered, value_date, day)
        if read_by is not compiled:
            old, new = read_by.definition.inputs[name], compiled.definition.inputs[name]
            if old_unit := reading.evidence["unit"] or self._source_unit(old, value_date):
                reading = Reading(reading.value, reading.evidence | {"unit": old_unit})
                reading = in_unit(reading, new.unit or self._source_unit(new, day))
        # On the day a tariff starts, the windows of several adjustment dates can enter.
        return value_date if "window" in reading.evidence else entered, reading

    def origin(
        self, compiled: CompiledDefinition, component: str, name: str, day: date
    ) -> tuple[CompiledDefinition, date, date]:
        """The definition by which the input is read for a price set that day, and its reading dates."""
        new, start = compiled.definition.inputs[name], compiled.definition.valid_from
        then = compiled if day >= start else self._timeline.definition_on(day) or compiled
        if then.inherited and not new.immediate:
            then, day = self._last_to_read(then, component, name, day)
        if then is compiled:
            return compiled, *self._reading_dates(compiled, component, name, day)
        if start in new.given and component in compiled.inherited:
            return compiled, start, start
        old = then.definition.inputs.get(name)
        if old is None or self._is_rebased(old, new):
            return compiled, *then.reading_dates(component, name, day, new)
        entered, value_date = self._reading_dates(then, component, name, day)
        return compiled if entered in new.given else then, entered, value_date

    def changes_on(self, spec: Input, day: date) -> bool:
        """Whether an in-force value differs from the day before, or may: an unknown one must block."""
        earlier = max((given for given in spec.given if given < day), default=None)
        if day in spec.given and earlier and spec.given[earlier] != spec.given[day]:
            return True
        try:
            value = rational(spec.given[day]) if day in spec.given else self.from_source(spec, day).value
            return value != self.from_source(spec, day - DAY).value
        except Blocked:
            return True

    def from_source(self, spec: Input, day: date) -> Reading:
        """The value in the series or the cited tariff, whatever the file gives."""
        if spec.tariff:
            price = self._facts.timeline(spec.tariff).price_on(spec.price or "", day)
            return cited_reading(spec, price["net"], price["unit"])
        return self._facts.reading(spec, day)

    def _reading_dates(
        self, compiled: CompiledDefinition, component: str, name: str, day: date
    ) -> tuple[date, date]:
        """An immediate input keeps a given value until its source changes or the component is adjusted."""
        spec = compiled.definition.inputs[name]
        if spec.immediate and spec.given:
            since = max(compiled.last_adjustment(component, day), compiled.definition.valid_from)
            given = max((given for given in spec.given if since <= given <= day), default=None)
            if given and not any(self.changes_on(spec, later) for later in self._candidates(given, day)):
                return given, given
        return compiled.reading_dates(component, name, day)

    def _candidates(self, after: date, last: date) -> Iterator[date]:
        while (day := self._timeline.next_candidate(after)) and day <= last:
            yield (after := day)

    def _last_to_read(
        self, compiled: CompiledDefinition, component: str, name: str, day: date
    ) -> tuple[CompiledDefinition, date]:
        """A price that carries on keeps the inputs of the definition before until it is first adjusted."""
        start, spec = compiled.definition.valid_from, compiled.definition.inputs.get(name)
        if not compiled.awaits_first_adjustment(component, day) or (spec and start in spec.given):
            return compiled, day
        older = self._timeline.definition_on(start - DAY)
        if older is None or component not in older.definition.components:
            return compiled, day
        return self._last_to_read(older, component, name, start - DAY)

    def _read(
        self, compiled: CompiledDefinition, name: str, entered: date, value_date: date, day: date
    ) -> Reading:
        definition = compiled.definition
        spec = definition.inputs[name]
        if spec.given and (given := spec.given.get(entered, spec.given.get(value_date))) is not None:
            return given_reading(spec, given)
        if definition.revisions == "ignore" and spec.series and not spec.immediate:
            for published in self._series_when_published(entered, day):
                with suppress(Blocked):  # that version did not need the value
                    return series_reading(spec, published, value_date)
        return self.from_source(spec, value_date)

    def _series_when_published(self, first: date, last: date) -> Iterator[Mapping[str, Series]]:
        for day in (first, *self._candidates(first, last)):
            if published := self._facts.series_when_published.get((self._timeline.tariff, day)):
                yield published

    def _is_rebased(self, old: Input, new: Input) -> bool:
        """Two indices cannot be compared. Two prices in force, such as two Netzentgelte, can."""
        series = self._facts.series.get(old.series or "")
        return old.series != new.series and (
            bool(old.window) or is_index(series.unit if series else old.unit)
        )

    def _source_unit(self, spec: Input, day: date) -> str | None:
        if spec.tariff:
            return self.from_source(spec, day).evidence["unit"]
        series = self._facts.series.get(spec.series or "")
        return series.unit if series else None
