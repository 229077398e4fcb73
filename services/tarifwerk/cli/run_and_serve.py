"""run and serve."""

import asyncio
from collections.abc import Callable
from dataclasses import asdict
from datetime import date
from enum import StrEnum
from functools import partial
from typing import Annotated

import typer
from sqlalchemy import func, select

from tarifwerk import clock
from tarifwerk.cli.options import day
from tarifwerk.cli.output import WAITING, Json, counted, note, print_json, progress, say
from tarifwerk.cli.status import report_waiting
from tarifwerk.ledger.database import Ledger
from tarifwerk.ledger.due import count_due
from tarifwerk.ledger.outbox import last_position
from tarifwerk.ledger.tables import versions
from tarifwerk.operations.status import read_status
from tarifwerk.processes import beside, processes_for
from tarifwerk.wiring.environment import load_settings, opened_ledger
from tarifwerk.wiring.logs import start_logging
from tarifwerk.wiring.spare_repricer import reprice_until_ended
from tarifwerk_tariffs.errors import Refused


class Service(StrEnum):
    SCHEDULER = "scheduler"
    REPRICER = "repricer"
    NOTIFIER = "notifier"
    WEB = "web"


def run(
    once: Annotated[
        bool, typer.Option("--once", help="Required: `serve` is the command that keeps running.")
    ],
    today: Annotated[date | None, day(help="An earlier business day. Recording times stay real.")] = None,
    json: Json = False,
) -> None:
    """Start the services on the bus, do all that is due, and exit."""
    today, settings = today or clock.today(), load_settings()
    if today > clock.today():
        raise Refused(f"--today {today} is in the future: `tarifwerk simulate` looks ahead")
    start_logging(settings.log_format or "text", settings.log_level or "WARNING")
    with opened_ledger() as ledger:
        with ledger.read() as connection:
            start, due = last_position(connection), count_due(connection, today)
        with beside(partial(reprice_until_ended, today), processes_for(due) - 1):
            from tarifwerk.wiring.services import run_once, until_signalled  # loads while they start

            with progress("Repricing tariffs") as report:
                watching = [lambda _: _watch(ledger, today, report)]
                if not until_signalled(run_once(ledger, settings, today, watching)):
                    raise Refused("Stopped early. What is recorded stands, and the next run does the rest.")
        with ledger.read() as connection:
            new = connection.scalar(select(func.count()).where(versions.c.position > start)) or 0
            counts = read_status(connection, today)
            if json:
                print_json({"versions": new, **asdict(counts)})
            else:
                say(f"Recorded and published {counted(new, 'version')}." if new else "No new version.")
                report_waiting(connection, counts)
        if not any(counts.counts.values()):
            note(f"The ledger {ledger} has no tariff: `tarifwerk add` one, or name another with --data.")
    if counts.is_waiting:
        raise typer.Exit(WAITING)


def serve(
    services: Annotated[
        list[Service] | None, typer.Argument(metavar="SERVICE...", help="Default: all of them.")
    ] = None,
    host: Annotated[
        str, typer.Option(envvar="TARIFWERK_HOST", help="The address to listen on.")
    ] = "127.0.0.1",
    port: Annotated[
        int, typer.Option(envvar="TARIFWERK_PORT", min=0, max=65535, help="0 picks a free one.")
    ] = 8000,
) -> None:
    """Run the services until stopped: scheduler, repricer, notifier and web."""
    from tarifwerk.wiring import services as wired

    settings = load_settings()
    start_logging(settings.log_format, settings.log_level or "INFO")
    with opened_ledger() as ledger:
        wired.until_signalled(wired.serve(ledger, settings, services or list(Service), host, port))


async def _watch(ledger: Ledger, today: date, report: Callable[[int, int], None]) -> None:
    def still_due() -> int:
        with ledger.read() as connection:
            return count_due(connection, today)

    total = 0
    while True:
        total = max(total, due := await asyncio.to_thread(still_due))
        report(total - due, total)
        await asyncio.sleep(0.5)
