"""What-if: a tariff's timeline under assumptions, beside its timeline as things are. Nothing is written."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta

from sqlalchemy import Connection

from tarifwerk.clock import today
from tarifwerk.ledger.database import chunks
from tarifwerk.ledger.record import read_record
from tarifwerk.ledger.tariffs import family_members, family_sizes, tariff_row
from tarifwerk.prices.moves import Move, Spread, move_between, spreads
from tarifwerk.what_if.assumptions import Assuming
from tarifwerk.what_if.assumptions import Assumptions as Assumptions
from tarifwerk_tariffs.costs.quotes import Customer, quote
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.format.compiled import CompiledDefinition
from tarifwerk_tariffs.format.definition import Definition, Input
from tarifwerk_tariffs.messages import Parameter
from tarifwerk_tariffs.timeline.sheets import Price, Sheet
from tarifwerk_tariffs.timeline.walk import Stop, Timeline
from tarifwerk_tariffs.values.futures import known_as
from tarifwerk_tariffs.values.series import Series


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


@dataclass(frozen=True)
class DateSpread:
    valid_from: date
    prices: list[Spread]  # simulated against actual


@dataclass(frozen=True)
class FamilySimulation:
    family: str
    until: date
    dates: list[DateSpread]  # those on which something would differ
    tariffs: list[Simulation]  # each with only such dates


def simulate(
    connection: Connection,
    tariff: str,
    assumed: Assumptions,
    until: date | None = None,
    customer: Customer | None = None,
) -> Simulation:
    """By default for a year from today."""
    return runs_of(connection, tariff, assumed, until, customer).simulation()


def runs_of(
    connection: Connection,
    tariff: str,
    assumed: Assumptions,
    until: date | None = None,
    customer: Customer | None = None,
) -> "Runs":
    if tariff not in {draft.id for draft in assumed.drafts}:
        tariff_row(connection, tariff)
    [runs] = _runs(connection, tariff, [tariff], assumed, until or _in_a_year(), customer)
    return runs


def simulate_family(
    connection: Connection,
    family: str,
    assumed: Assumptions,
    until: date | None = None,
    customer: Customer | None = None,
    report: Callable[[int, int], None] = lambda done, total: None,
) -> FamilySimulation:
    until = until or _in_a_year()
    ids = {draft.id for draft in assumed.drafts if draft.family == family}
    if not ids or family in family_sizes(connection):
        ids.update(connection.scalars(family_members(connection, family)))
    results = []
    moves: dict[date, list[tuple[str, dict[str, Move]]]] = defaultdict(list)
    for runs in _runs(connection, family, sorted(ids), assumed, until, customer):
        result = runs.simulation()
        for entry in result.dates:
            moves[entry.valid_from].append((result.tariff, _moves(entry)))
        results.append(replace(result, dates=[one for one in result.dates if one.actual != one.simulated]))
        report(len(results), len(ids))
    differing = sorted({entry.valid_from for result in results for entry in result.dates})
    return FamilySimulation(
        family, until, [DateSpread(day, spreads(moves[day])) for day in differing], results
    )


def _in_a_year() -> date:
    return today() + timedelta(365)


def _runs(
    connection: Connection,
    name: str,
    ids: Sequence[str],
    assumed: Assumptions,
    until: date,
    customer: Customer | None,
) -> Iterator["Runs"]:
    if tabled := [draft.id for draft in assumed.drafts if draft.columns]:
        raise Refused(
            "the draft of {family} has `columns`: give its table of contracts with {table}",
            family=tabled[0],
            table=Parameter("table", "TABLE"),
        )
    assuming, selected = Assuming(assumed, until), set(ids)
    for chunk in chunks(ids):
        elsewhere = selected.difference(chunk)
        drafts = [CompiledDefinition(draft) for draft in assumed.drafts if draft.id not in elsewhere]
        cited = {id for draft in drafts for id in draft.tariffs_cited()}
        series = {id for draft in drafts for id in draft.series_used()}
        facts = read_record(connection, {*chunk, *cited}, series).facts().without_holds()
        drafts += [
            CompiledDefinition(d) for d in assumed.drafts if d.id in elsewhere and d.id in facts.definitions
        ]
        assumed_facts = assuming.applied_to(facts, drafts)
        if chunk[-1] == ids[-1]:
            assuming.refuse_unread(name)
        for tariff in chunk:
            actual = Run(facts.timeline(tariff), until, customer)
            yield Runs(tariff, until, actual, Run(assumed_facts.timeline(tariff), until, customer))


def _moves(entry: SimulatedDate) -> dict[str, Move]:
    if not (entry.actual and entry.simulated):
        return {}
    moves = {
        key: move_between(entry.actual.prices.get(key), new) for key, new in entry.simulated.prices.items()
    }
    return {key: move for key, move in moves.items() if move}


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


class Run:
    def __init__(self, timeline: Timeline, until: date, customer: Customer | None) -> None:
        self._timeline, self._customer = timeline, customer
        self.sheets, self.stop = timeline.sheets(through=until)

    def definition_on(self, day: date) -> Definition | None:
        compiled = self._timeline.definition_on(day)
        return compiled.definition if compiled else None

    def on(self, day: date) -> Outcome | None:
        compiled = self._timeline.definition_on(day)
        sheet: Sheet | None = next((s for s in reversed(self.sheets) if s.valid_from <= day), None)
        if not sheet or not compiled or day >= (self.stop.on or date.max):
            return None
        if self._customer is None:
            return Outcome(sheet.vat, sheet.prices, None, None)
        cost = quote(compiled.definition, sheet, self._customer)
        return Outcome(sheet.vat, sheet.prices, f"{cost.net:f}", f"{cost.gross:f}")


@dataclass(frozen=True)
class Runs:
    tariff: str
    until: date
    actual: Run
    simulated: Run

    def simulation(self) -> Simulation:
        days = sorted({sheet.valid_from for sheet in self.actual.sheets + self.simulated.sheets})
        dates = [SimulatedDate(day, self.actual.on(day), self.simulated.on(day)) for day in days]
        stop = self.simulated.stop if self.simulated.stop.state == "blocked" else Stop("current", None)
        return Simulation(self.tariff, self.until, dates, stop.on, stop.reason)
