"""run and serve."""

from datetime import date
from enum import StrEnum
from typing import Annotated

import typer

from tarifwerk import clock
from tarifwerk.cli.options import day
from tarifwerk.cli.output import WAITING, Json, counted, note, print_json, progress, say
from tarifwerk.cli.status import report_waiting
from tarifwerk.wiring.environment import load_settings, opened_ledger
from tarifwerk.wiring.logs import start_logging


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
    from tarifwerk.wiring.one_run import refuse_future, run_due

    today, settings = today or clock.today(), load_settings()
    start_logging(settings.log_format or "text", settings.log_level or "WARNING")
    refuse_future(today)
    with opened_ledger() as ledger:
        result = run_due(ledger, settings, today, lambda: progress("Repricing tariffs"))
        if json:
            print_json(result)
        else:
            new = result.versions
            say(f"Recorded and published {counted(new, 'version')}." if new else "No new version.")
            with ledger.read() as connection:
                report_waiting(connection, result)
        if not any(result.counts.values()):
            note(f"The ledger {ledger} has no tariff. If it is the right one, `tarifwerk add` one.")
    if result.is_waiting:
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
