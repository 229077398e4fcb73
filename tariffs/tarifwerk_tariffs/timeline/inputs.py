"""The values of one tariff's inputs: given in the file, read from a series, or cited."""

from collections.abc import Mapping
from contextlib import suppress
from datetime import date
from typing import NamedTuple

from tarifwerk_tariffs.errors import Blocked
from tarifwerk_tariffs.format.compiled import CompiledDefinition
from tarifwerk_tariffs.format.definition import Input
from tarifwerk_tariffs.timeline.citations import Citations
from tarifwerk_tariffs.timeline.readings import Reading, SeriesReader, given_reading, in_unit, series_reading
from tarifwerk_tariffs.values.exact import approximate, rational
from tarifwerk_tariffs.values.periods import Frequency
from tarifwerk_tariffs.values.series import DAY, Series
from tarifwerk_tariffs.values.units import is_index


class Basis(NamedTuple):
    """Names one value of an input. It is not the value, which a printed price does not wait for."""

    read_by: CompiledDefinition  # gives its series, window and unit
    entered: date  # the day on which it entered a formula
    value_date: date  # the adjustment date that it is for, which is earlier where a tariff starts between two
    # Under `revisions: ignore`, the first sheet whose values count. None: the one of the day it entered.
    as_published_from: date | None = None


class Inputs:
    def __init__(
        self, series: SeriesReader, citations: Citations, when_published: Mapping[date, Mapping[str, Series]]
    ) -> None:
        self._series, self._citations = series, citations
        self._when_published, self.in_series = when_published, series.readings

    def vat(self, compiled: CompiledDefinition, day: date) -> str:
        if compiled.definition.vat is not None:
            return approximate(rational(compiled.definition.vat))
        return self._series.vat(compiled.vat_series or "", day)

    def read(self, compiled: CompiledDefinition, name: str, basis: Basis, day: date) -> Reading:
        """The value for a formula of `compiled` that runs on the day, in the unit that it expects."""
        reading = self._read(name, basis, day)
        if basis.read_by is compiled:
            return reading
        old_unit = reading.evidence["unit"] or self._source_unit(basis.read_by, name, basis.value_date)
        if old_unit is None:
            return reading
        reading = reading._replace(evidence=reading.evidence | {"unit": old_unit})
        return in_unit(
            reading, compiled.definition.inputs[name].unit or self._source_unit(compiled, name, day)
        )

    def from_source(self, compiled: CompiledDefinition, name: str, day: date) -> Reading:
        """The value in the series or the cited tariff, whatever the file gives."""
        spec = compiled.definition.inputs[name]
        return self._citations.reading(compiled, name, day) if spec.tariff else self.in_series(spec)[day]

    def changes_on(
        self, compiled: CompiledDefinition, name: str, day: date, *, if_unknown: bool = True
    ) -> bool:
        """Whether a value in force differs from the day before. An unknown one counts, so that it blocks."""
        given = compiled.definition.inputs[name].given
        earlier = max((then for then in given if then < day), default=None)
        if day in given and earlier and given[earlier] != given[day]:
            return True
        try:
            value = rational(given[day]) if day in given else self.from_source(compiled, name, day).value
            return value != self.from_source(compiled, name, day - DAY).value
        except Blocked:
            return if_unknown

    def next_possible_change(self, spec: Input, after: date) -> date | None:
        days = [day for day in spec.given if day > after]
        if spec.tariff:
            in_source = self._citations.tariff(spec.tariff).next_possible_change(after)
        else:
            in_source = self._series.next_possible_change(spec.series, after)
        return min([*days, in_source] if in_source else days, default=None)

    def next_vat_change(self, compiled: CompiledDefinition, after: date) -> date | None:
        return self._series.next_possible_change(compiled.vat_series, after)

    def can_meet(self, old: Input, new: Input) -> bool:
        """Two prices in force, such as two Netzentgelte, can be compared. Two indices cannot."""
        if (old.series, old.delivery) == (new.series, new.delivery):
            return True
        return not (old.window or self._is_index(old) or self._is_index(new))

    def _is_index(self, spec: Input) -> bool:
        if spec.tariff:
            return False
        series = self._series.known.get(spec.series_pattern)
        unit = (series.unit if series else None) or spec.unit
        if unit is None:
            return series is None or series.frequency is not Frequency.IN_FORCE
        return is_index(unit)

    def _read(self, name: str, basis: Basis, day: date) -> Reading:
        definition = basis.read_by.definition
        spec = definition.inputs[name]
        for given_on in (basis.entered, basis.value_date) if spec.given else ():
            if given_on in spec.given:
                return given_reading(spec, spec.given[given_on])
        if definition.revisions == "ignore" and spec.series and not spec.immediate:
            for published_on in sorted(self._when_published):
                if (basis.as_published_from or basis.entered) <= published_on <= day:
                    with suppress(Blocked):  # that version did not need the value
                        return series_reading(spec, self._when_published[published_on], basis.value_date)
        return self.from_source(basis.read_by, name, basis.value_date)

    def _source_unit(self, compiled: CompiledDefinition, name: str, day: date) -> str | None:
        spec = compiled.definition.inputs[name]
        if spec.tariff:
            return self._citations.unit(compiled, name, day)
        series = self._series.known.get(spec.series_on(day))
        return series.unit if series else None
