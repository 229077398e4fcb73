"""Everything that timelines depend on, and the work that tariffs share."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property

from tarifwerk_tariffs.errors import Blocked
from tarifwerk_tariffs.format.compiled import CompiledDefinition
from tarifwerk_tariffs.timeline.citations import Citations, CitedTariff, Recordings
from tarifwerk_tariffs.timeline.decisions import Decision
from tarifwerk_tariffs.timeline.inputs import Inputs
from tarifwerk_tariffs.timeline.lineage import Lineage
from tarifwerk_tariffs.timeline.readings import SeriesReader
from tarifwerk_tariffs.timeline.sheets import Sheet
from tarifwerk_tariffs.timeline.upgrade import Publications
from tarifwerk_tariffs.timeline.walk import Stop, Timeline
from tarifwerk_tariffs.values.series import Series

SeriesByDate = Mapping[date, Mapping[str, Series]]


@dataclass(frozen=True)
class Facts:
    """Do not change the mappings afterwards: results are cached."""

    definitions: Mapping[str, Sequence[CompiledDefinition]]  # by tariff, in the order of valid_from
    series: Mapping[str, Series]
    decisions: Mapping[str, Sequence[Decision]] = field(default_factory=dict)
    # For `revisions: ignore`, by tariff: the series with which each of its dates was published.
    series_when_published: Mapping[str, SeriesByDate] = field(default_factory=dict)
    publications: Callable[[str], Publications] | None = lambda _: Publications()
    recordings: Recordings = lambda citing, name, day: ()
    # Whether a tariff goes on past a hold, as it would once that is approved.
    goes_past: Callable[[str, Stop], bool] = lambda tariff, hold: False

    _timelines: dict[str, Timeline] = field(default_factory=dict, init=False, repr=False)
    _cited: dict[str, CitedTariff] = field(default_factory=dict, init=False, repr=False)

    def timeline(self, tariff: str) -> Timeline:
        if tariff not in self._timelines:
            self._timelines[tariff] = self.new_timeline(tariff)
        return self._timelines[tariff]

    def new_timeline(self, tariff: str) -> Timeline:
        """For one walk. A kept one forms a cycle with these facts, which only the collector frees."""
        lineage = Lineage(self.definitions.get(tariff, ()), self.series)
        citations = Citations(lineage, self._cited_tariff, self.recordings)
        inputs = Inputs(self._reader, citations, self.series_when_published.get(tariff, {}))
        published = self.publications(tariff) if self.publications else None
        return Timeline(tariff, lineage, inputs, self.decisions.get(tariff, ()), published, self.goes_past)

    def without_holds(self) -> "Facts":
        """For asking what the clauses give, whether or not someone would approve it."""
        return replace(self, publications=None)

    def circle(self, tariff: str) -> list[str] | None:
        """The citations that lead from the tariff back to it, under any of their definitions."""
        paths, seen = [[tariff]], {tariff}
        for path in paths:
            cited = {id for compiled in self.definitions.get(path[-1], ()) for id in compiled.tariffs_cited()}
            if tariff in cited:
                return [*path, tariff]
            paths += [[*path, id] for id in sorted(cited - seen)]
            seen |= cited
        return None

    @cached_property
    def _reader(self) -> SeriesReader:
        return SeriesReader(self.series)

    def _cited_tariff(self, tariff: str) -> CitedTariff:
        if tariff not in self._cited:
            timeline, circle = self.timeline(tariff), self.circle(tariff)
            self._cited[tariff] = _InACircle(timeline.lineage, circle) if circle else timeline
        return self._cited[tariff]


@dataclass
class _InACircle:
    lineage: Lineage
    circle: list[str]

    def sheet_on(self, day: date) -> Sheet:
        raise Blocked("tariffs cite each other in a circle: {circle}", circle=" -> ".join(self.circle))

    def next_possible_change(self, after: date) -> date | None:
        return None
