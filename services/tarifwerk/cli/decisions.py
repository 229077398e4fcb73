"""approve and reject."""

from datetime import date
from typing import Annotated

import typer

from tarifwerk.cli.bulk_verdicts import decide_on_all, show_all
from tarifwerk.cli.options import Family, day
from tarifwerk.cli.output import WAITING, Json, note, print_json, say, table
from tarifwerk.cli.show_and_diff import changes_table
from tarifwerk.clock import today
from tarifwerk.decisions import holds
from tarifwerk.decisions.bulk_verdicts import Question
from tarifwerk.ledger.changes import Provenance
from tarifwerk.prices.states import Selection
from tarifwerk.wiring.environment import actor, reading, writing
from tarifwerk_tariffs.timeline.decisions import Verdict

Figures = Annotated[
    str | None, typer.Option(help="The code of the figures that you saw. Without it, show them.")
]
Why = Annotated[str | None, typer.Option("--reason", help="Why. It goes into the ledger.")]
OneTariff = Annotated[str | None, typer.Argument(metavar="TARIFF", help="The tariff's id.")]
Every = Annotated[bool, typer.Option("--all", help="All held sheets, of the tariff or of the whole ledger.")]
OnlyOn = Annotated[date | None, day(help="Only the sheets of this date, and those that they wait behind.")]


def approve(
    tariff: OneTariff = None,
    figures: Figures = None,
    reason: Why = None,
    family: Family = None,
    every: Every = False,
    on: OnlyOn = None,
    rejected: Annotated[bool, typer.Option("--rejected", help="Include the rejected sheets.")] = False,
    json: Json = False,
) -> None:
    """Show held sheets, or approve exactly the figures shown."""
    if tariff and not (family or every or on):
        _decide("approve", "approved", tariff, figures, reason, json)
    else:
        question = Question("approved", _selection(tariff, family, every), on, rejected)
        _decide_in_bulk("approve", question, figures, reason, json)


def reject(
    tariff: OneTariff = None,
    figures: Figures = None,
    reason: Why = None,
    family: Family = None,
    every: Every = False,
    on: OnlyOn = None,
    json: Json = False,
) -> None:
    """Show held sheets, or refuse the figures shown. The tariffs then wait for others."""
    if tariff and not (family or every or on):
        _decide("reject", "rejected", tariff, figures, reason, json)
    else:
        question = Question("rejected", _selection(tariff, family, every), on)
        _decide_in_bulk("reject", question, figures, reason, json)


def required(reason: str | None) -> str:
    if reason is None:
        raise typer.BadParameter("say why with --reason")
    return reason


def _selection(tariff: str | None, family: str | None, every: bool) -> Selection:
    if not (tariff or family or every):
        raise typer.BadParameter("name a tariff, or give --family ID or --all")
    return Selection(names=[tariff] if tariff else (), family=family)


def _decide_in_bulk(
    command: str, question: Question, figures: str | None, reason: str | None, json: bool
) -> None:
    if figures is None:
        show_all(command, question, json)
    else:
        decide_on_all(question, figures, required(reason), json)


def _decide(
    command: str, verdict: Verdict, tariff: str, figures: str | None, reason: str | None, json: bool
) -> None:
    if figures is None:
        with reading() as connection:
            held = holds.proposal(connection, tariff, today())
    else:
        by = Provenance(actor(), required(reason))
        with writing() as connection:
            held = holds.decide(connection, tariff, verdict, figures, by, today())
    if json:
        print_json(held)
    elif figures:
        say(f"{verdict.capitalize()} the figures of {tariff} from {held.valid_from}.")
    else:
        replaces = f" It replaces version {held.supersedes}, the old one below." if held.supersedes else ""
        say(f"{tariff} is {held.state} on {held.valid_from}: {held.reason}.{replaces}\n")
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
