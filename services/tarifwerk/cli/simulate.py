"""simulate."""

from collections import Counter
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import Annotated

import typer

from tarifwerk.cli.contract_tables import drafts_from_table
from tarifwerk.cli.options import M2, M3, Assume, Family, Kw, Kwh, Lh, Options, day
from tarifwerk.cli.output import Json, counted, note, print_json, progress, say, table
from tarifwerk.cli.preview import print_spreads
from tarifwerk.what_if import simulation
from tarifwerk.what_if.assumptions import read_assumptions
from tarifwerk.what_if.simulation import FamilySimulation, Outcome, Simulation
from tarifwerk.wiring.environment import reading
from tarifwerk_tariffs.costs.quotes import Customer
from tarifwerk_tariffs.format.reading import load_tariff_file
from tarifwerk_tariffs.values.notation import read_pairs

_MOST_CAUSES = 10


def simulate(
    tariff: Annotated[
        str | None, typer.Argument(metavar="TARIFF", help="Default: that of the first draft.")
    ] = None,
    family: Family = None,
    assume: Assume = None,
    drafts: Annotated[list[Path] | None, typer.Option("--draft", help="A tariff file to try.")] = None,
    contracts: Annotated[Path | None, typer.Option("--table", help="The draft's table of contracts.")] = None,
    until: Annotated[date | None, day(help="The last day to price. Default: a year from today.")] = None,
    kwh: Kwh = None,
    kw: Kw = None,
    m2: M2 = None,
    m3: M3 = None,
    lh: Lh = None,
    options: Options = None,
    json: Json = False,
) -> None:
    """Try index values or a draft tariff file. Nothing is recorded or published."""
    described = Customer(kwh, kw, read_pairs(options, "meter=g4"), m2, m3, lh)
    customer = None if described == Customer() else described
    if tariff and family:
        raise typer.BadParameter("name a tariff or give --family ID, not both")
    if contracts and not drafts:
        raise typer.BadParameter("--table goes with --draft FILE")
    if contracts:
        definitions = drafts_from_table(drafts or [], contracts)
    else:
        definitions = [load_tariff_file(path).definition for path in drafts or ()]
    if definitions and not tariff and not family:
        family = definitions[0].family if contracts else None
        tariff = definitions[0].id
    assumed = read_assumptions(assume, definitions)
    if family:
        with reading() as connection, progress("Simulating tariffs") as report:
            many = simulation.simulate_family(connection, family, assumed, until, customer, report)
        return print_json(many) if json else _print_family(many)
    if not tariff:
        raise typer.BadParameter("name a tariff, or give --family ID or --draft FILE")
    with reading() as connection:
        result = simulation.simulate(connection, tariff, assumed, until, customer)
    if json:
        print_json(result)
    else:
        _print(result)
    if result.blocked_on:
        note(f"The simulation ends before {result.blocked_on}: {result.blocked_by}.")
    return None


def _print_family(result: FamilySimulation) -> None:
    differing = Counter(entry.valid_from for one in result.tariffs for entry in one.dates)
    for entry in result.dates:
        say(f"From {entry.valid_from}, {counted(differing[entry.valid_from], 'tariff')} would differ:")
        print_spreads(entry.prices)
        if not entry.prices:
            say("There is no price to compare with. `tarifwerk preview` compares with the sheet before.")
    if not result.dates:
        say("No price would differ.")
    ends = Counter((one.blocked_on, one.blocked_by) for one in result.tariffs if one.blocked_on)
    for (end, why), count in ends.most_common(_MOST_CAUSES):
        note(f"For {counted(count, 'tariff')} the simulation ends before {end}: {why}.")


def _print(result: Simulation) -> None:
    rows = []
    for entry in result.dates:
        actual, simulated = _figures(entry.actual), _figures(entry.simulated)
        for name in simulated | actual:
            old, new = actual.get(name), simulated.get(name)
            if old != new:
                move = f"{Decimal(new) - Decimal(old):+f}" if old and new else ""
                rows.append((entry.valid_from, name, old or "-", new or "-", move))
    table(("From", "Figure", "As things are", "Simulated", "Change"), rows)
    if not rows:
        say("No price would differ.")


def _figures(outcome: Outcome | None) -> dict[str, str | None]:
    if outcome is None:
        return {}
    nets = {f"{key}, net {price['unit']}": price["net"] for key, price in outcome.prices.items()}
    return {"VAT, %": outcome.vat, **nets, "a year's cost, gross EUR": outcome.yearly_gross}
