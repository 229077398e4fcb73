"""A simulation, cut down to the dates and prices that would differ."""

from dataclasses import dataclass
from datetime import date

from tarifwerk.ledger.database import Connection
from tarifwerk.prices.calculations import definitions_of
from tarifwerk.what_if.simulation import Assumptions, SimulatedDate, Simulation, simulate
from tarifwerk_tariffs.costs.quotes import Customer
from tarifwerk_tariffs.format.definition import Definition
from tarifwerk_tariffs.timeline.sheets import PriceChange, changes_between


@dataclass(frozen=True)
class Comparison:
    name: str
    definitions: list[Definition]
    simulation: Simulation
    dates: list[tuple[SimulatedDate, dict[str, PriceChange]]]


def compare(
    connection: Connection,
    tariff: str,
    assumed: Assumptions,
    until: date | None = None,
    customer: Customer | None = None,
) -> Comparison:
    result = simulate(connection, tariff, assumed, until, customer)
    own = definitions_of(connection, tariff) + [draft for draft in assumed.drafts if draft.id == tariff]
    dates = [(entry, _changes(entry)) for entry in result.dates if entry.actual != entry.simulated]
    return Comparison(own[-1].name if own else tariff, own, result, dates)


def _changes(entry: SimulatedDate) -> dict[str, PriceChange]:
    old, new = (outcome.prices if outcome else {} for outcome in (entry.actual, entry.simulated))
    return changes_between(old, new)
