"""Everything a timeline depends on, and the work that tariffs share."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date

from tarifwerk_tariffs.errors import Blocked
from tarifwerk_tariffs.format.compiled import CompiledDefinition
from tarifwerk_tariffs.format.definition import Input
from tarifwerk_tariffs.timeline.decisions import Decision
from tarifwerk_tariffs.timeline.readings import Reading, series_reading
from tarifwerk_tariffs.timeline.walk import Timeline
from tarifwerk_tariffs.values.exact import approximate
from tarifwerk_tariffs.values.series import Series


@dataclass(frozen=True)
class Facts:
    """Do not change the mappings afterwards: results are cached."""

    definitions: Mapping[str, Sequence[CompiledDefinition]]  # by tariff, in the order of valid_from
    series: Mapping[str, Series]
    decisions: Mapping[str, Sequence[Decision]] = field(default_factory=dict)
    # For `revisions: ignore`: the series as they stood when a tariff's date was first published.
    series_when_published: Mapping[tuple[str, date], Mapping[str, Series]] = field(default_factory=dict)

    _timelines: dict[str, Timeline] = field(default_factory=dict, init=False, repr=False)
    _readings: dict[tuple[object, ...], Reading] = field(default_factory=dict, init=False, repr=False)
    _rates: dict[tuple[str, date], str] = field(default_factory=dict, init=False, repr=False)

    def timeline(self, tariff: str) -> Timeline:
        if tariff not in self._timelines:
            self._timelines[tariff] = Timeline(self, tariff)
        return self._timelines[tariff]

    def without_holds(self) -> "Facts":
        """For asking what the clauses give, whether or not someone would approve it."""
        definitions = {
            id: [
                CompiledDefinition(c.definition.model_copy(update={"approval": None}), c.digest) for c in own
            ]
            for id, own in self.definitions.items()
        }
        return replace(self, definitions=definitions)

    def reading(self, spec: Input, day: date) -> Reading:
        by_month = spec.month_weights and tuple(spec.month_weights.items())
        key = (spec.series, spec.window, spec.weights, by_month, spec.unit, spec.round, day)
        if (reading := self._readings.get(key)) is None:
            reading = self._readings[key] = series_reading(spec, self.series, day)
        return reading

    def vat(self, series: str, day: date) -> str:
        if (series, day) not in self._rates:
            if series not in self.series:
                raise Blocked(f"the VAT series {series} is not in the ledger")
            self._rates[series, day] = approximate(self.series[series].on(day).value)
        return self._rates[series, day]
