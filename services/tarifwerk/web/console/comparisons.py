"""A simulation, cut down to the dates and prices that would differ."""

from dataclasses import dataclass
from datetime import date

from sqlalchemy import Connection

from tarifwerk.ledger.record import read_record
from tarifwerk.web.console.price_names import PriceNames
from tarifwerk.what_if.simulation import Assumptions, SimulatedDate, Simulation, simulate
from tarifwerk_tariffs.costs.quotes import Customer
from tarifwerk_tariffs.format.definition import Definition
from tarifwerk_tariffs.timeline.sheets import PriceChange


@dataclass(frozen=True)
class Comparison:
    name: str
    names: PriceNames
    simulation: Simulation
    dates: list[tuple[SimulatedDate, dict[str, PriceChange]]]


def compare(
    connection: Connection, tariff: str, assumed: Assumptions, until: date, customer: Customer | None = None
) -> Comparison:
    result = simulate(connection, tariff, assumed, until, customer)
    own = definitions_of(connection, tariff) + [draft for draft in assumed.drafts if draft.id == tariff]
    dates = [(entry, _changes(entry)) for entry in result.dates if entry.actual != entry.simulated]
    return Comparison(own[-1].name if own else tariff, PriceNames(*own), result, dates)


def definitions_of(connection: Connection, tariff: str) -> list[Definition]:
    record = read_record(connection, [tariff])
    return [compiled.definition for compiled in record.compiled_definitions(record.known).get(tariff, [])]


def _changes(entry: SimulatedDate) -> dict[str, PriceChange]:
    old, new = (outcome.prices if outcome else {} for outcome in (entry.actual, entry.simulated))
    return {k: {"old": old.get(k), "new": new.get(k)} for k in new | old if old.get(k) != new.get(k)}
