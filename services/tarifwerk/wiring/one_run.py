"""`run --once`: does all that is due, with further repricers if there is much."""

import asyncio
from collections.abc import Callable
from contextlib import AbstractContextManager, closing, suppress
from dataclasses import dataclass
from datetime import date
from functools import partial

from tarifwerk import clock
from tarifwerk.bus.server import Server, bus_of
from tarifwerk.ledger.database import Ledger
from tarifwerk.ledger.due import count_due
from tarifwerk.ledger.outbox import last_position
from tarifwerk.operations.status import Status, read_status
from tarifwerk.prices.events import count_versions
from tarifwerk.processes import beside, imports_frozen, processes_for
from tarifwerk.repricer.service import Repricer
from tarifwerk.settings import Settings
from tarifwerk.wiring.environment import opened_ledger
from tarifwerk.wiring.logs import start_logging
from tarifwerk.wiring.services import run_once, until_signalled
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Parameter, Step

_Report = Callable[[int, int], None]  # done, and total


@dataclass(frozen=True)
class Run(Status):
    versions: int  # new ones


def refuse_future(day: date) -> None:
    if day > clock.today():
        today = Parameter("today", str(day))
        raise Refused("{today} is in the future", today=today, next_step=Step("preview", on=day))


def run_due(
    ledger: Ledger, settings: Settings, today: date, progress: Callable[[], AbstractContextManager[_Report]]
) -> Run:
    with ledger.read() as connection:
        start, due = last_position(connection), count_due(connection, today)
    ledger.close()  # its connections must not be forked. It opens new ones
    spare = partial(_spare_repricer, settings, today)
    with beside(spare, processes_for(due) - 1), progress() as report:
        if not until_signalled(run_once(ledger, settings, today, [lambda _: _watch(ledger, today, report)])):
            raise Refused("Stopped early. What is recorded stands, and the next run does the rest.")
    with ledger.read() as connection:
        return Run(**vars(read_status(connection, today)), versions=count_versions(connection, after=start))


async def _watch(ledger: Ledger, today: date, report: _Report) -> None:
    def still_due() -> int:
        with ledger.read() as connection:
            return count_due(connection, today)

    total = 0
    while True:
        due = await asyncio.to_thread(still_due)
        total = max(total, due)
        report(total - due, total)
        await asyncio.sleep(0.5)


def _spare_repricer(settings: Settings, today: date) -> None:
    """Joins the bus like any other. It may end at any moment: the run asks again for what is still due."""

    async def serve() -> None:
        with opened_ledger() as ledger, closing(Server(bus_of(ledger, settings))) as server:
            async with server.connected(may_start=False) as bus:
                await Repricer(ledger, lambda: today).serve(bus)

    start_logging(settings.log_format or "text", settings.log_level or "WARNING")
    with imports_frozen(), suppress(Exception):  # the run itself meets the same fault, and reports it
        asyncio.run(serve())
