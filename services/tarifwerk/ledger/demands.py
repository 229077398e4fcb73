"""Which index values the tariffs need, and on which dates. Thousands of tariffs share one demand."""

from collections.abc import Iterable, Iterator, Mapping
from datetime import date
from typing import Any, NamedTuple

import orjson
from sqlalchemy import Connection, Row, select

from tarifwerk.ledger.marks import AT_ONCE
from tarifwerk.ledger.tables import demands
from tarifwerk_tariffs.format.compiled import CompiledDefinition
from tarifwerk_tariffs.format.definition import Input, digest
from tarifwerk_tariffs.values.schedules import Schedule, last_date

_READING_KEYS = {"series", "window", "weights", "month_weights", "round", "unit", "delivery", "ahead", "days"}
# What tells the tariffs of a family apart, and decides no demand.
_NO_DEMAND: dict[str, Any] = {
    **dict.fromkeys(("id", "name", "constants"), True),
    "components": {"__all__": {"base", "price", "bands", "choices"}},
}


class Rule(NamedTuple):
    reading: str  # an input as JSON, with only the keys that decide its value
    schedule: Schedule | None  # None: on each day that the value changes

    @classmethod
    def parse(cls, stored: str) -> "Rule":
        reading, schedule = orjson.loads(stored)
        return cls(reading, schedule and tuple(schedule))


class Span(NamedTuple):
    first: date
    last: date
    lead_days: int
    released: date | None = None  # the dates up to this one are due early

    @classmethod
    def of(cls, row: Row[*tuple[Any, ...]]) -> "Span":
        return cls(row.first, row.last, row.lead_days, row.released)

    def merged(self, other: "Span") -> "Span":
        lead_days = max(self.lead_days, other.lead_days)
        released = max(filter(None, (self.released, other.released)), default=None)
        return Span(min(self.first, other.first), max(self.last, other.last), lead_days, released)


class Demand(NamedTuple):
    series: str
    rule: Rule

    @property
    def stored_rule(self) -> str:
        return orjson.dumps(tuple(self.rule)).decode()

    @property
    def key(self) -> str:
        return digest(self.stored_rule)[:32]


def demands_of(
    all_compiled: Iterable[CompiledDefinition], releases: Mapping[str, date]
) -> dict[Demand, Span]:
    wanted: dict[Demand, Span] = {}
    seen: set[tuple[str, date | None]] = set()
    for compiled in all_compiled:
        released = releases.get(compiled.definition.id)
        likeness = (compiled.definition.model_dump_json(exclude=_NO_DEMAND, exclude_defaults=True), released)
        if likeness in seen:
            continue
        seen.add(likeness)
        for spec, schedule, span in _needs(compiled):
            reading = spec.model_dump_json(include=_READING_KEYS, exclude_defaults=True)
            demand = Demand(spec.series_pattern, Rule(reading, schedule))
            widen(wanted, {demand: span._replace(released=released)})
    return wanted


def widen(wanted: dict[Demand, Span], more: Mapping[Demand, Span]) -> None:
    for demand, span in more.items():
        wanted[demand] = span.merged(wanted.get(demand, span))


def record_demands(connection: Connection, wanted: Mapping[Demand, Span]) -> None:
    """Demands only ever widen: a value announced for nobody does no harm."""
    for demand, span in wanted.items():
        this = (demands.c.series == demand.series, demands.c.key == demand.key)
        row = connection.execute(select(*(demands.c[name] for name in Span._fields)).where(*this)).first()
        if row is None:
            new = demands.insert().values(series=demand.series, key=demand.key, rule=demand.stored_rule)
            connection.execute(new.values(due_on=AT_ONCE, **span._asdict()))
        elif (wider := span.merged(Span(*row))) != tuple(row):
            connection.execute(demands.update().where(*this).values(due_on=AT_ONCE, **wider._asdict()))


def _needs(compiled: CompiledDefinition) -> Iterator[tuple[Input, Schedule | None, Span]]:
    definition = compiled.definition
    start = definition.valid_from
    life = Span(start, definition.valid_until or date.max, definition.lead_days)
    if compiled.vat_series:
        yield Input(series=compiled.vat_series), None, life
    for clause in compiled.clauses.values():
        for spec in (definition.inputs[name] for name in clause.inputs):
            if not spec.series:
                continue
            if spec.immediate:
                yield spec, None, life
            elif schedule := spec.adjusts or clause.schedule:
                yield spec, schedule, life._replace(first=last_date(schedule, start))
            else:
                yield spec, None, life._replace(last=start)
