"""approve, reject and waive."""

from datetime import date
from typing import Annotated

import typer

from tarifwerk.cli.options import Reason, Tariff, day
from tarifwerk.cli.output import WAITING, Json, note, present, print_json, say, table
from tarifwerk.cli.show_and_diff import changes_table
from tarifwerk.clock import today
from tarifwerk.decisions import holds, waivers
from tarifwerk.ledger.changes import Provenance
from tarifwerk.wiring.environment import actor, reading, writing
from tarifwerk_tariffs.timeline.decisions import Verdict
from tarifwerk_tariffs.values.notation import read_pairs, read_typed_value

Figures = Annotated[
    str | None, typer.Option(help="The code of the figures that you saw. Without it, show them.")
]
Why = Annotated[str | None, typer.Option("--reason", help="Why. It goes into the ledger.")]


def approve(tariff: Tariff, figures: Figures = None, reason: Why = None, json: Json = False) -> None:
    """Show a held sheet, or release exactly the figures shown."""
    _decide("approve", "approved", tariff, figures, reason, json)


def reject(tariff: Tariff, figures: Figures = None, reason: Why = None, json: Json = False) -> None:
    """Show a held sheet, or refuse the figures shown. The tariff then waits for others."""
    _decide("reject", "rejected", tariff, figures, reason, json)


def waive(
    tariff: Tariff,
    on: Annotated[date, day(help="The date of the increase.")],
    reason: Reason,
    prices: Annotated[
        list[str] | None, typer.Option("--price", metavar="KEY=NET", help="The net price to charge.")
    ] = None,
    lift: Annotated[bool, typer.Option("--lift", help="Take back all waivers of that date.")] = False,
    json: Json = False,
) -> None:
    """Charge less of an increase than the clause allows."""
    if bool(prices) == lift:
        raise typer.BadParameter("give either --price KEY=NET or --lift")
    charged = {key: read_typed_value(net) for key, net in read_pairs(prices, "arbeitspreis.1=7.10").items()}
    with writing() as connection:
        if lift:
            waived = waivers.lift_waivers(connection, tariff, on, Provenance(actor(), reason))
        else:
            waived = waivers.waive(connection, tariff, on, charged, Provenance(actor(), reason))
    nets = ", ".join(f"{net} for {key}" for key, net in waived.charged.items())
    present(waived, f"From {on}, {tariff} charges {nets or 'what its clause gives'}.", json)


def _decide(
    command: str, verdict: Verdict, tariff: str, figures: str | None, reason: str | None, json: bool
) -> None:
    if figures is None:
        with reading() as connection:
            held = holds.proposal(connection, tariff, today())
    else:
        if reason is None:
            raise typer.BadParameter("say why with --reason")
        with writing() as connection:
            held = holds.decide(connection, tariff, verdict, figures, Provenance(actor(), reason), today())
    if json:
        print_json(held)
    elif figures:
        say(f"{verdict.capitalize()} the figures of {tariff} from {held.valid_from}.")
    else:
        restates = f" It restates version {held.supersedes}, the old one below." if held.supersedes else ""
        say(f"{tariff} is {held.state} on {held.valid_from}: {held.reason}.{restates}\n")
        changes_table(held.changes)
        _inputs_table(held)
    if figures is None:
        note("\nNothing is decided yet.")
        note(f"To {command} these: tarifwerk {command} {tariff} --figures {held.figures} --reason TEXT")
        raise typer.Exit(WAITING)


def _inputs_table(held: holds.Proposal) -> None:
    """With their observations, where a typing error would show."""
    rows = []
    for name, by_day in held.inputs.items():
        for entered, read in by_day.items():
            observed = ", ".join(f"{at}: {value}" for at, value in read.get("observations", {}).items())
            rows.append((name, entered, read["value"], read["unit"], observed))
    if rows:
        say()
        table(("Input", "For", "Value", "Unit", "Observations"), rows)
