"""A simulation, cut down to the dates and prices that would differ. Prices are paired by their rows."""

from dataclasses import dataclass
from datetime import date

from tarifwerk.ledger.database import Connection
from tarifwerk.what_if.simulation import Assumptions, Runs, SimulatedDate, Simulation, runs_of
from tarifwerk_tariffs.costs.quotes import Customer
from tarifwerk_tariffs.format.definition import Definition
from tarifwerk_tariffs.format.rows import by_new_keys
from tarifwerk_tariffs.timeline.sheets import PriceChange, changes_between
from tarifwerk_tariffs.timeline.walk import Stop


@dataclass(frozen=True)
class Comparison:
    name: str
    simulation: Simulation
    dates: list[tuple[SimulatedDate, dict[str, PriceChange]]]
    definitions_on: dict[date, list[Definition]]  # for each date of the simulation: actual, then simulated
    blocked: Stop | None  # where the simulated timeline ends early


def compare(
    connection: Connection,
    tariff: str,
    assumed: Assumptions,
    until: date | None = None,
    customer: Customer | None = None,
) -> Comparison:
    return comparison_of(runs_of(connection, tariff, assumed, until, customer))


def comparison_of(runs: Runs) -> Comparison:
    result, dates, definitions = runs.simulation(), [], {}
    for entry in result.dates:
        then, now = (run.definition_on(entry.valid_from) for run in (runs.actual, runs.simulated))
        definitions[entry.valid_from] = [one for one in (then, now) if one]
        old, new = (outcome.prices if outcome else {} for outcome in (entry.actual, entry.simulated))
        changes = changes_between(by_new_keys(old, then, now) if then and now else old, new)
        if changes or entry.actual != entry.simulated:
            dates.append((entry, changes))
    stop = runs.simulated.stop if result.blocked_on else None
    named = runs.simulated.definition_on(result.dates[-1].valid_from if result.dates else runs.until)
    return Comparison(named.name if named else runs.tariff, result, dates, definitions, stop)
