"""All that was ever recorded for some tariffs, and the facts that it amounted to after any change."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from functools import partial
from typing import Any

from sqlalchemy import Connection

from tarifwerk.ledger.changes import last_change
from tarifwerk.ledger.decisions import DecisionRow, read_decisions
from tarifwerk.ledger.definition_history import DefinitionHistory, DefinitionRow, read_definitions
from tarifwerk.ledger.observations import Observation, read_observations, series_from
from tarifwerk.ledger.publications import (
    Publication,
    kept_values,
    publications,
    read_publications,
    read_upgrades,
)
from tarifwerk.ledger.versions import Version, read_versions
from tarifwerk_tariffs.format.compiled import CompiledDefinition
from tarifwerk_tariffs.timeline.decisions import Decision
from tarifwerk_tariffs.timeline.facts import Facts, SeriesByDate
from tarifwerk_tariffs.timeline.sheets import Sheet, unwaived
from tarifwerk_tariffs.timeline.upgrade import Publications
from tarifwerk_tariffs.values.futures import known_as
from tarifwerk_tariffs.values.series import Series


@dataclass
class Record:
    known: int  # the last change
    definitions: list[DefinitionRow] = field(default_factory=list)
    observations: dict[str, list[Observation]] = field(default_factory=dict)
    decisions: list[DecisionRow] = field(default_factory=list)  # each tariff's in the order recorded
    publications: list[Publication] = field(default_factory=list)  # of tariffs with `revisions: ignore`
    # Of the tariffs whose holds depend on them: those with a percentage to approve, and those of `upgrades`.
    versions: dict[str, Sequence[Version]] = field(default_factory=dict)
    # The tariffs that earlier rules priced, each with the last change that these had taken in.
    upgrades: dict[str, int] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.history = DefinitionHistory(self.definitions)
        self.damaged, self.compiled = self.history.damaged, self.history.compiled
        self.compiled_definitions = self.history.after
        self._series: dict[tuple[str, int], Series | None] = {}
        self._decisions: dict[DecisionRow, Decision] = {}
        self._unheld: dict[int, Facts] = {}

    def facts(self, known: int | None = None) -> Facts:
        known = self.known if known is None else known
        return Facts(
            definitions=self.history.after(known),
            series=self.series(known),
            decisions=self._standing_decisions(known),
            series_when_published=self._series_when_published(known),
            publications=partial(self._publications, known),
            recordings=partial(self.history.citations, known),
        )

    def series(self, known: int) -> Mapping[str, Series]:
        found = {}
        for id, recorded in self.observations.items():
            count = bisect_right(recorded, known, key=lambda observation: observation.change)
            if (id, count) not in self._series:
                self._series[id, count] = series_from(recorded[:count])
            if series := self._series[id, count]:
                found[id] = series
        return found

    def decision(self, row: DecisionRow) -> Decision:
        if row not in self._decisions:
            nets = self._with_lifts(row) if row.is_waiver_of_release_1 else row.nets
            under = self.history.begun_by(row.tariff, row.valid_from, row.change)
            kind: Any = row.kind
            self._decisions[row] = Decision(row.valid_from, kind, row.figures, nets, under)
        return self._decisions[row]

    def unheld_sheets(self, tariff: str, known: int, through: date) -> dict[date, Sheet]:
        """What today's rules give from the facts after a change, whether or not it was approved."""
        if known not in self._unheld:
            self._unheld[known] = self.facts(known).without_holds()
        sheets, _ = self._unheld[known].timeline(tariff).sheets(through=through)
        return {sheet.valid_from: sheet for sheet in sheets}

    def change_ids(self) -> set[int]:
        observed = (observation for recorded in self.observations.values() for observation in recorded)
        return {row.change for rows in (self.definitions, self.decisions, observed) for row in rows}

    def stands(self, row: DecisionRow, known: int) -> bool:
        """A waiver ends with the withdrawal of its definition."""
        under = self.decision(row).decided_under if row.kind == "waived" else None
        return not (under and self.history.was_withdrawn(under, after=row.change, until=known))

    def _standing_decisions(self, known: int) -> dict[str, list[Decision]]:
        standing = defaultdict(list)
        for row in self.decisions:
            if row.change <= known and self.stands(row, known):
                standing[row.tariff].append(self.decision(row))
        return standing

    def _with_lifts(self, row: DecisionRow) -> dict[str, str | None]:
        sheet = self.unheld_sheets(row.tariff, row.change - 1, row.valid_from).get(row.valid_from)
        computed = {key: Decimal(unwaived(price)) for key, price in sheet.prices.items()} if sheet else {}
        return {
            key: None if net and Decimal(net) == computed.get(key) else net for key, net in row.nets.items()
        }

    def _series_when_published(self, known: int) -> dict[str, SeriesByDate]:
        published = (one for one in self.publications if one.known <= known)
        by_tariff: dict[str, dict[date, Mapping[str, Series]]] = defaultdict(dict)
        for (tariff, day), changes in kept_values(published, self.history).items():
            by_tariff[tariff][day] = {
                id: series
                for read, then in changes.items()
                for id, series in self.series(then).items()
                if read in known_as(id)
            }
        return dict(by_tariff)

    def _publications(self, known: int, tariff: str) -> Publications:
        own = self.versions.get(tariff)
        if not own:
            return Publications()
        return publications(
            own, self.history, known, self.upgrades.get(tariff), partial(self.unheld_sheets, tariff)
        )


def read_record(
    connection: Connection,
    tariffs: Iterable[str],
    series: Iterable[str] = (),
    versions: Mapping[str, Sequence[Version]] | None = None,
) -> Record:
    """With the tariffs that these cite, the series that any of them reads, and `series` besides.

    `versions` are those that the caller has read already: all that it will compute again, or later ones.
    """
    record = Record(last_change(connection))
    seen: set[str] = set()
    cited: set[str] = set()
    everything: list[CompiledDefinition] = []
    wanted = set(tariffs)
    while wanted:
        seen |= wanted
        rows = read_definitions(connection, wanted)
        record.definitions += rows
        record.history.extend(rows)
        found = list(filter(None, map(record.compiled, rows)))
        everything += found
        cited.update(*(compiled.tariffs_cited() for compiled in found))
        wanted = cited - seen
    definitions = [compiled.definition for compiled in everything]
    record.observations = read_observations(
        connection, set(series).union(*(c.series_used() for c in everything))
    )
    record.decisions = read_decisions(connection, seen)
    record.publications = read_publications(
        connection, {d.id for d in definitions if d.revisions == "ignore"}
    )
    record.upgrades = read_upgrades(connection, seen)
    compared = {d.id for d in definitions if isinstance(d.approval, Decimal)} | record.upgrades.keys()
    at_hand = {id: own for id, own in (versions or {}).items() if id in compared and id not in cited}
    record.versions = {**at_hand, **read_versions(connection, compared - at_hand.keys())}
    return record
