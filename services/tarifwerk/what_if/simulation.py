"""What-if: a tariff's timeline under assumptions, beside its timeline as things are. Nothing is written."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from decimal import Decimal

from sqlalchemy import Connection

from tarifwerk.clock import today
from tarifwerk.indices.typed import assumed_series
from tarifwerk.ledger.enrolment import refuse_circle
from tarifwerk.ledger.record import read_record
from tarifwerk.ledger.tariffs import tariff_row
from tarifwerk_tariffs.costs.quotes import Customer, quote
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.format.compiled import CompiledDefinition
from tarifwerk_tariffs.format.definition import Definition, Input
from tarifwerk_tariffs.timeline.sheets import Price, Sheet
from tarifwerk_tariffs.timeline.walk import Stop, Timeline
from tarifwerk_tariffs.values.futures import ANY_PERIOD, known_as
from tarifwerk_tariffs.values.series import Series


@dataclass(frozen=True)
class Assumptions:
    values: Mapping[str, Mapping[str, Decimal]] = field(default_factory=dict)  # by series and typed period
    onward: Mapping[str, Decimal] = field(default_factory=dict)  # for every period after a series' last
    series: Mapping[str, Series] = field(default_factory=dict)  # in place of the recorded ones
    drafts: Sequence[Definition] = ()  # each takes over from its valid_from for good


@dataclass(frozen=True)
class Outcome:
    vat: str
    prices: dict[str, Price]
    yearly_net: str | None  # of the sample customer
    yearly_gross: str | None


@dataclass(frozen=True)
class SimulatedDate:
    valid_from: date
    actual: Outcome | None  # None where the tariff is blocked or not valid
    simulated: Outcome | None


@dataclass(frozen=True)
class Simulation:
    tariff: str
    until: date
    dates: list[SimulatedDate]
    blocked_on: date | None  # where the simulated timeline ends early
    blocked_by: str | None


def simulate(
    connection: Connection,
    tariff: str,
    assumed: Assumptions,
    until: date | None = None,
    customer: Customer | None = None,
) -> Simulation:
    """By default for a year from today."""
    until = until or today() + timedelta(365)
    drafts = [CompiledDefinition(draft) for draft in assumed.drafts]
    if tariff not in {draft.definition.id for draft in drafts}:
        tariff_row(connection, tariff)
    cited = {id for draft in drafts for id in draft.tariffs_cited()}
    record = read_record(connection, {tariff, *cited}, {id for draft in drafts for id in draft.series_used()})
    facts = record.facts()
    all_compiled = _with_drafts(facts.definitions, drafts)
    series = {**facts.series, **assumed.series}
    specs = [spec for own in all_compiled.values() for c in own for spec in c.definition.inputs.values()]
    used = {id for own in all_compiled.values() for compiled in own for id in compiled.series_used()}
    for id in {*assumed.values, *assumed.onward}:
        if used.isdisjoint(known_as(id)) or id.endswith(ANY_PERIOD):
            raise Refused(
                "{tariff} does not read a series {id}; it reads {used}",
                tariff=tariff,
                id=id,
                used=sorted(used),
            )
        unit = next((spec.unit for spec in specs if spec.series_pattern in known_as(id) and spec.unit), None)
        series[id] = assumed_series(
            id, series.get(id), unit, assumed.values.get(id, {}), assumed.onward.get(id), until
        )
    actual = _Run(facts.without_holds().timeline(tariff), until, customer)
    assumed_facts = replace(facts, definitions=all_compiled, series=series)
    simulated = _Run(assumed_facts.without_holds().timeline(tariff), until, customer)
    days = sorted({sheet.valid_from for sheet in actual.sheets + simulated.sheets})
    dates = [SimulatedDate(day, actual.on(day), simulated.on(day)) for day in days]
    stop = simulated.stop if simulated.stop.state == "blocked" else Stop("current", None)
    return Simulation(tariff, until, dates, stop.on, stop.reason)


def inputs_to_assume(
    connection: Connection, tariff: str, drafts: Sequence[Definition]
) -> tuple[dict[str, Input], Mapping[str, Series]]:
    """By series: the inputs of the tariff, of those that it cites and of the drafts; and what is recorded."""
    drafted = [id for draft in drafts for id in CompiledDefinition(draft).series_used()]
    facts = read_record(connection, [tariff], drafted).facts()
    recorded = [compiled.definition for own in facts.definitions.values() for compiled in own]
    specs = [spec for definition in (*recorded, *drafts) for spec in definition.inputs.values()]
    inputs = {spec.series: spec for spec in specs if spec.series and not spec.delivery}
    futures = {spec.series_pattern: spec for spec in specs if spec.delivery}
    inputs |= {id: futures[name] for id in facts.series for name in known_as(id) if name in futures}
    return inputs, facts.series


class _Run:
    def __init__(self, timeline: Timeline, until: date, customer: Customer | None) -> None:
        self._timeline, self._customer = timeline, customer
        self.sheets, self.stop = timeline.sheets(through=until)

    def on(self, day: date) -> Outcome | None:
        compiled = self._timeline.definition_on(day)
        sheet: Sheet | None = next((s for s in reversed(self.sheets) if s.valid_from <= day), None)
        if not sheet or not compiled or day >= (self.stop.on or date.max):
            return None
        if self._customer is None:
            return Outcome(sheet.vat, sheet.prices, None, None)
        cost = quote(compiled.definition, sheet, self._customer)
        return Outcome(sheet.vat, sheet.prices, f"{cost.net:f}", f"{cost.gross:f}")


def _with_drafts(
    recorded: Mapping[str, Sequence[CompiledDefinition]], drafts: Sequence[CompiledDefinition]
) -> dict[str, Sequence[CompiledDefinition]]:
    all_compiled = dict(recorded)
    for draft in sorted(drafts, key=lambda compiled: compiled.definition.valid_from):
        id, start = draft.definition.id, draft.definition.valid_from
        all_compiled[id] = [*(c for c in all_compiled.get(id, ()) if c.definition.valid_from < start), draft]
    refuse_circle({id: {t for c in own for t in c.tariffs_cited()} for id, own in all_compiled.items()})
    return all_compiled
