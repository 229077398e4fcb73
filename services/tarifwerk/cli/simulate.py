"""simulate."""

from collections import defaultdict
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import Annotated

import typer

from tarifwerk.cli.options import M2, M3, Kw, Kwh, Lh, Options, day
from tarifwerk.cli.output import Json, note, print_json, say, table
from tarifwerk.what_if import simulation
from tarifwerk.what_if.simulation import Assumptions, Outcome, Simulation
from tarifwerk.wiring.environment import reading
from tarifwerk_tariffs.costs.quotes import Customer
from tarifwerk_tariffs.format.reading import load_tariff_file
from tarifwerk_tariffs.values.notation import read_pairs, read_typed_value


def simulate(
    tariff: Annotated[
        str | None, typer.Argument(metavar="TARIFF", help="Default: that of the first draft.")
    ] = None,
    assume: Annotated[
        list[str] | None,
        typer.Option(
            metavar="SERIES[:PERIOD]=VALUE", help="A value for one period, or for all after the series' last."
        ),
    ] = None,
    drafts: Annotated[list[Path] | None, typer.Option("--draft", help="A tariff file to try.")] = None,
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
    definitions = [load_tariff_file(path).definition for path in drafts or ()]
    if definitions and not tariff:
        tariff = definitions[0].id
    if not tariff:
        raise typer.BadParameter("name a tariff, or give --draft FILE")
    values: dict[str, dict[str, Decimal]] = defaultdict(dict)
    onward: dict[str, Decimal] = {}
    for target, value in read_pairs(assume, "hel:2011-04=69.86 or hel=70").items():
        series, _, period = target.partition(":")
        if period:
            values[series][period] = read_typed_value(value)
        else:
            onward[series] = read_typed_value(value)
    described = Customer(kwh, kw, read_pairs(options, "meter=g4"), m2, m3, lh)
    customer = None if described == Customer() else described
    with reading() as connection:
        assumed = Assumptions(values, onward, drafts=definitions)
        result = simulation.simulate(connection, tariff, assumed, until, customer)
    if json:
        print_json(result)
    else:
        _print(result)
    if result.blocked_on:
        note(f"The simulation ends before {result.blocked_on}: {result.blocked_by}.")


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
