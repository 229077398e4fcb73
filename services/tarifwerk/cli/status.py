"""status."""

from dataclasses import asdict
from typing import Annotated

import typer

from tarifwerk import clock
from tarifwerk.cli.output import WAITING, Json, counted, print_json, say, table
from tarifwerk.ledger.database import Connection
from tarifwerk.operations.status import Status, read_status
from tarifwerk.prices import states
from tarifwerk.prices.states import Selection, TariffStatus, tariff_statuses
from tarifwerk.wiring.environment import reading

_MOST_LISTED = 50


def status(
    everything: Annotated[
        bool, typer.Option("--all", help=f"List every tariff, not {_MOST_LISTED} at most.")
    ] = False,
    json: Json = False,
) -> None:
    """Show what is current, due, blocked, held or late, and why."""
    today = clock.today()
    with reading() as connection:
        counts = read_status(connection, today)
        total = sum(counts.counts.values())
        if json:
            print_json(asdict(counts) | {"tariffs": tariff_statuses(connection, today)})
        elif not total:
            say(
                "No tariff yet. `tarifwerk init` writes a file to start from, and `tarifwerk add` records it."
            )
        else:
            if everything or total <= _MOST_LISTED:
                rows = [
                    (t.tariff, t.state, t.version, t.valid_from, t.next_on, t.name)
                    for t in tariff_statuses(connection, today)
                ]
                table(("Tariff", "State", "Version", "From", "Next", "Name"), rows)
                say()
            by_state = ", ".join(f"{n:,} {state}" for state, n in counts.counts.items() if n)
            say(f"{counted(total, 'tariff')}: {by_state}.")
            if counts.counts["due"]:
                say("`tarifwerk run --once` or `tarifwerk serve` prices what is due.")
        if not json:
            report_waiting(connection, counts, None if everything else _MOST_LISTED)
    if counts.is_waiting:
        raise typer.Exit(WAITING)


def report_waiting(connection: Connection, status: Status, limit: int | None = _MOST_LISTED) -> None:
    today = status.today
    waiting = tariff_statuses(connection, today, Selection(states.WAITING), limit=limit)
    for tariff in waiting:
        say(f"{tariff.tariff} is {tariff.state} on {tariff.next_on}: {tariff.reason}.{_next_step(tariff)}")
    late = tariff_statuses(connection, today, Selection(["late"]), limit=limit)
    for tariff in late:
        say(f"{tariff.tariff} is late: version {tariff.late_version} was published after its notice period.")
    if limit in (len(waiting), len(late)):
        say("`tarifwerk status --all` lists the rest.")
    for source in status.failing_sources:
        say(f"The source of {source.series} fails: {source.error}")
    for count, what, command in (
        (len(status.disputes), "disputed value", "sources"),
        (status.failed_deliveries, "failed webhook", "subscriptions deliveries --failed"),
        (status.dead_letters, "dead letter", "dead-letters"),
    ):
        if count:
            say(f"{counted(count, what)}: see `tarifwerk {command}`.")


def _next_step(tariff: TariffStatus) -> str:
    if tariff.state == "rejected":
        return " Correct an input or the definition, or waive part of the increase."
    return f" See the figures with `tarifwerk approve {tariff.tariff}`." if tariff.figures else ""
