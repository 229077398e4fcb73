"""`run --once`: does all that is due, with further repricers if there is much."""

import asyncio
from collections.abc import Callable
from contextlib import closing, suppress
from dataclasses import dataclass
from datetime import date
from functools import partial

from tarifwerk import clock
from tarifwerk.ledger.database import Ledger
from tarifwerk.ledger.due import count_due
from tarifwerk.ledger.outbox import last_position
from tarifwerk.operations.status import Status, read_status
from tarifwerk.prices.events import count_versions
from tarifwerk.processes import beside, imports_frozen, processes_for
from tarifwerk.settings import Settings
from tarifwerk.wiring.environment import load_settings, opened_ledger
from tarifwerk.wiring.logs import start_logging
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Parameter, Step


@dataclass(frozen=True)
class Run(Status):
    versions: int  # new ones


def refuse_future(day: date) -> None:
    if day > clock.today():
        today = Parameter("today", str(day))
        raise Refused("{today} is in the future", today=today, next_step=Step("preview", on=day))


def run_due(ledger: Ledger, settings: Settings, today: date, report: Callable[[int, int], None]) -> Run:
    with ledger.read() as connection:
        start, due = last_position(connection), count_due(connection, today)
    with beside(partial(_spare_repricer, today), processes_for(due) - 1):
        from tarifwerk.wiring.services import run_once, until_signalled  # loads while they start

        if not until_signalled(run_once(ledger, settings, today, [lambda _: _watch(ledger, today, report)])):
            raise Refused("Stopped early. What is recorded stands, and the next run does the rest.")
    with ledger.read() as connection:
        return Run(**vars(read_status(connection, today)), versions=count_versions(connection, after=start))


async def _watch(ledger: Ledger, today: date, report: Callable[[int, int], None]) -> None:
    def still_due() -> int:
        with ledger.read() as connection:
            return count_due(connection, today)

    total = 0
    while True:
        due = await asyncio.to_thread(still_due)
        total = max(total, due)
        report(total - due, total)
        await asyncio.sleep(0.5)


def _spare_repricer(today: date) -> None:
    """Joins the bus like any other. It may end at any moment: the run asks again for what is still due."""
    from tarifwerk.bus.server import Server, bus_of
    from tarifwerk.repricer.service import Repricer

    async def serve() -> None:
        with opened_ledger() as ledger, closing(Server(bus_of(ledger, settings))) as server:
            async with server.connected() as bus:
                await Repricer(ledger, lambda: today).serve(bus)

    settings = load_settings()
    start_logging(settings.log_format or "text", settings.log_level or "WARNING")
    with imports_frozen(), suppress(Exception):  # the run itself meets the same fault, and reports it
        asyncio.run(serve())
