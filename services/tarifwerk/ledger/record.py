"""All that was ever recorded for some tariffs, and the facts that it amounted to after any change."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

import orjson
from sqlalchemy import Connection, func, select

from tarifwerk.ledger.changes import last_change
from tarifwerk.ledger.database import chunks
from tarifwerk.ledger.observations import Observation, read_observations, series_from
from tarifwerk.ledger.tables import decisions, definitions, versions
from tarifwerk_tariffs.format.compiled import CompiledDefinition
from tarifwerk_tariffs.format.definition import Definition
from tarifwerk_tariffs.timeline.decisions import Decision
from tarifwerk_tariffs.timeline.facts import Facts
from tarifwerk_tariffs.values.series import Series


class DefinitionRow(NamedTuple):
    tariff: str
    valid_from: date
    change: int
    digest: str | None
    content: str | None


class DecisionRow(NamedTuple):
    tariff: str
    change: int
    valid_from: date
    kind: str
    figures: str
    charged: str


class FirstPublication(NamedTuple):
    tariff: str
    valid_from: date
    known: int


@dataclass
class Record:
    known: int  # the last change
    definitions: list[DefinitionRow] = field(default_factory=list)  # each date's in the order recorded
    observations: dict[str, list[Observation]] = field(default_factory=dict)
    decisions: list[DecisionRow] = field(default_factory=list)
    first_publications: list[FirstPublication] = field(default_factory=list)  # for `revisions: ignore`

    def __post_init__(self) -> None:
        self.damaged: dict[str, str] = {}  # the tariffs with a definition that cannot be read, and why
        self._compiled_definitions: dict[DefinitionRow, CompiledDefinition | None] = {}
        self._series: dict[tuple[str, int], Series | None] = {}

    def facts(self, known: int | None = None) -> Facts:
        known = self.known if known is None else known
        decided = defaultdict(list)
        for row in self.decisions:
            if row.change <= known:
                decision = Decision(row.valid_from, row.kind, row.figures, orjson.loads(row.charged))  # type: ignore[arg-type]
                decided[row.tariff].append(decision)
        published = [first for first in self.first_publications if first.known <= known]
        series_then = {then: self.series(then) for then in {first.known for first in published}}
        pinned = {(first.tariff, first.valid_from): series_then[first.known] for first in published}
        return Facts(self.compiled_definitions(known), self.series(known), decided, pinned)

    def compiled_definitions(self, known: int) -> dict[str, list[CompiledDefinition]]:
        latest = {(row.tariff, row.valid_from): row for row in self.definitions if row.change <= known}
        by_tariff = defaultdict(list)
        for (tariff, _), row in sorted(latest.items()):
            if compiled := self.compiled(row):
                by_tariff[tariff].append(compiled)
        return dict(by_tariff)

    def series(self, known: int) -> Mapping[str, Series]:
        found = {}
        for id, recorded in self.observations.items():
            count = bisect_right(recorded, known, key=lambda observation: observation.change)
            if (id, count) not in self._series:
                self._series[id, count] = series_from(recorded[:count])
            if series := self._series[id, count]:
                found[id] = series
        return found

    def compiled(self, row: DefinitionRow) -> CompiledDefinition | None:
        if row not in self._compiled_definitions:
            self._compiled_definitions[row] = None
            try:
                if row.content is not None:
                    self._compiled_definitions[row] = CompiledDefinition(
                        Definition.model_validate_json(row.content), row.digest
                    )
            except ValueError:
                self.damaged[row.tariff] = f"the definition of {row.tariff} from {row.valid_from} is damaged"
        return self._compiled_definitions[row]

    def change_ids(self) -> set[int]:
        observed = (observation for recorded in self.observations.values() for observation in recorded)
        return {row.change for rows in (self.definitions, self.decisions, observed) for row in rows}


def read_definitions(connection: Connection, tariffs: Iterable[str]) -> list[DefinitionRow]:
    query = select(*(definitions.c[name] for name in DefinitionRow._fields)).order_by(
        *definitions.primary_key
    )
    return [
        DefinitionRow(*row)
        for chunk in chunks(tariffs)
        for row in connection.execute(query.where(definitions.c.tariff.in_(chunk)))
    ]


def read_record(connection: Connection, tariffs: Iterable[str], series: Iterable[str] = ()) -> Record:
    """With the tariffs that these cite, the series that any of them reads, and `series` besides."""
    record = Record(last_change(connection))
    seen: set[str] = set()
    wanted, used, unrevised = set(tariffs), set(series), set()
    while wanted:
        seen |= wanted
        rows = read_definitions(connection, wanted)
        record.definitions += rows
        compiled_definitions = [compiled for row in rows if (compiled := record.compiled(row))]
        used.update(*(compiled.series_used() for compiled in compiled_definitions))
        unrevised |= {c.definition.id for c in compiled_definitions if c.definition.revisions == "ignore"}
        wanted = {cited for compiled in compiled_definitions for cited in compiled.tariffs_cited()} - seen
    record.observations = read_observations(connection, used)
    for chunk in chunks(seen):
        query = select(decisions).where(decisions.c.tariff.in_(chunk)).order_by(decisions.c.change)
        record.decisions += [DecisionRow(*row) for row in connection.execute(query)]
    for chunk in chunks(unrevised):
        dates = (versions.c.tariff, versions.c.valid_from)
        firsts = select(*dates, func.min(versions.c.known)).where(versions.c.tariff.in_(chunk))
        record.first_publications += [
            FirstPublication(*r) for r in connection.execute(firsts.group_by(*dates))
        ]
    return record
