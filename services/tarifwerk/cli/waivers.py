"""waive, for one tariff's prices or down to a percentage for many."""

from datetime import date
from decimal import Decimal
from typing import Annotated

import typer

from tarifwerk.cli.decisions import Figures, OneTariff, Why, required
from tarifwerk.cli.options import Family, day, parsed
from tarifwerk.cli.output import WAITING, Json, counted, note, present, print_json, progress, say, table
from tarifwerk.clock import today
from tarifwerk.decisions import bulk_waivers, waivers
from tarifwerk.decisions.bulk_waivers import Limit, Waivers
from tarifwerk.ledger.changes import Provenance
from tarifwerk.prices.states import Selection
from tarifwerk.wiring.environment import actor, existing_ledger, writing
from tarifwerk_tariffs.messages import Step, command_line
from tarifwerk_tariffs.values.notation import read_pairs, read_typed_value

_MOST_LISTED = 20


def _read_percent(typed: str) -> Decimal:
    return read_typed_value(typed.strip().removesuffix("%").strip())


def waive(
    on: Annotated[date, day(help="The date of the increase.")],
    tariff: OneTariff = None,
    reason: Why = None,
    prices: Annotated[
        list[str] | None, typer.Option("--price", metavar="KEY=NET", help="The net price to charge.")
    ] = None,
    lift: Annotated[bool, typer.Option("--lift", help="Take back all waivers of that date.")] = False,
    max_increase: Annotated[
        Decimal | None, parsed(_read_percent, "PERCENT", help="Let no net price rise by more than this.")
    ] = None,
    components: Annotated[
        list[str] | None, typer.Option("--component", metavar="NAME", help="Limit only this one's increase.")
    ] = None,
    family: Family = None,
    figures: Figures = None,
    json: Json = False,
) -> None:
    """Charge less of an increase than the clause allows."""
    if bool(prices) + lift + (max_increase is not None) != 1:
        raise typer.BadParameter("give either --price KEY=NET, --max-increase PERCENT or --lift")
    if not tariff and (prices or not family):
        raise typer.BadParameter("name a tariff, or give --family ID with --max-increase or --lift")
    if max_increase is None and (components or figures or (tariff and family)):
        raise typer.BadParameter("--component, --figures and a tariff with --family need --max-increase")
    selection = Selection(names=[tariff] if tariff else (), family=family)
    if max_increase is not None:
        limit = Limit(selection, on, max_increase, components or ())
        if figures is None:
            _show(limit, json)
        else:
            _waive_all(limit, figures, Provenance(actor(), required(reason)), json)
    elif tariff:
        _waive_one(tariff, on, prices, Provenance(actor(), required(reason)), json)
    else:
        by = Provenance(actor(), required(reason))
        with existing_ledger() as ledger, progress("Finding waivers") as report:
            lifted = bulk_waivers.lift_all(ledger, selection, on, by, today(), report)
        present(lifted, f"Lifted the waivers of {counted(len(lifted.tariffs), 'tariff')} on {on}.", json)


def _waive_one(tariff: str, on: date, prices: list[str] | None, by: Provenance, json: bool) -> None:
    charged = {key: read_typed_value(net) for key, net in read_pairs(prices, "arbeitspreis.1=7.10").items()}
    with writing() as connection:
        if charged:
            waived = waivers.waive(connection, tariff, on, charged, by)
        else:
            waived = waivers.lift_waivers(connection, tariff, on, by)
    nets = ", ".join(f"{net} for {key}" for key, net in waived.charged.items())
    present(waived, f"From {on}, {tariff} charges {nets or 'what its clause gives'}.", json)


def _waive_all(limit: Limit, figures: str, by: Provenance, json: bool) -> None:
    with existing_ledger() as ledger, progress("Computing sheets") as report:
        waived = bulk_waivers.waive_all(ledger, limit, figures, by, today(), report)
    present(waived, f"Limited {_extent(waived)} to +{limit.percent} % on {limit.on}.", json)
    _note_unpriced(waived)


def _show(limit: Limit, json: bool) -> None:
    with existing_ledger() as ledger, progress("Computing sheets") as report:
        shown = bulk_waivers.proposed_waivers(ledger, limit, today(), report)
    if json:
        print_json(shown)
    else:
        say(f"Rising by more than {limit.percent} % on {limit.on}: {_extent(shown)}.\n")
        rows = [(p.tariff, p.price, p.old, p.new, p.charged, p.unit) for p in shown.prices[:_MOST_LISTED]]
        table(("Tariff", "Price", "Old", "New", "To charge", "Unit"), rows)
        if more := len(shown.prices) - len(rows):
            say(f"and {more:,} more; --json lists all")
    _note_unpriced(shown)
    family = {"family": limit.selection.family} if limit.selection.family else {}
    step = Step("waive", *limit.selection.names, **family, on=limit.on, max_increase=f"{limit.percent}%")
    components = "".join(f" --component {name}" for name in limit.components)
    note("\nNothing is waived yet.")
    note(f"To waive these: {command_line(step)}{components} --figures {shown.figures} --reason TEXT")
    raise typer.Exit(WAITING)


def _extent(waived: Waivers) -> str:
    return f"{counted(len(waived.prices), 'price')} of {counted(waived.tariffs, 'tariff')}"


def _note_unpriced(waived: Waivers) -> None:
    if waived.unpriced:
        tariff, why = next(iter(waived.unpriced.items()))
        count = counted(len(waived.unpriced), "tariff")
        note(f"Left out, to be waived once they can be priced: {count}, such as {tariff}: {why}")
