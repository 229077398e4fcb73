"""Wires the services together: once, or until stopped."""

import asyncio
import signal
from collections.abc import Collection, Coroutine, Sequence
from contextlib import closing, suppress
from datetime import date
from typing import Any

from tarifwerk import clock
from tarifwerk.bus.relay import Relay
from tarifwerk.bus.supervisor import Supervisor, Worker
from tarifwerk.ledger.database import Ledger
from tarifwerk.ledger.observations import new_statutory_values, record_statutory_series
from tarifwerk.ledger.outbox import last_position
from tarifwerk.mail.service import Mailer
from tarifwerk.operations.group_health import lagging_groups
from tarifwerk.processes import imports_frozen
from tarifwerk.repricer.service import Repricer
from tarifwerk.scheduler.service import Scheduler
from tarifwerk.settings import Settings
from tarifwerk.sources.poller import Poller
from tarifwerk.webhooks.notifier.service import Notifier

_MOST_FAILURES_OF_ONE_RUN = 4


async def run_once(ledger: Ledger, settings: Settings, today: date, beside: Sequence[Worker] = ()) -> None:
    """Returns when nothing is due and every event is on the bus."""
    mailer = Mailer(ledger, lambda: today)
    _prepare(ledger)
    await Poller(ledger, settings.data).poll_due()
    workers = [Repricer(ledger, lambda: today).serve, Scheduler(ledger, lambda: today).settle, *beside]
    with imports_frozen(), closing(Supervisor(ledger, settings)) as supervisor:
        await supervisor.run(workers, most_failures=_MOST_FAILURES_OF_ONE_RUN)
        before = _last_event(ledger)
        await Notifier(ledger).deliver_due()
        if _last_event(ledger) != before:  # an alert about a webhook
            await supervisor.run([lambda bus: Relay(ledger, bus).flush()], most_failures=1)
        if mailer.is_on:
            async with supervisor.connected() as bus:
                await asyncio.to_thread(mailer.look, await lagging_groups(bus))


async def serve(ledger: Ledger, settings: Settings, services: Collection[str], host: str, port: int) -> None:
    """Until cancelled. HTTP runs beside the bus, so that it can report a bus that is gone."""
    from tarifwerk.web.server import http_server

    _prepare(ledger)
    workers: list[Worker] = []
    if "scheduler" in services:
        workers += [Scheduler(ledger, clock.today).serve, Poller(ledger, settings.data).serve]
    if "repricer" in services:
        workers.append(Repricer(ledger, clock.today).serve)
    if "notifier" in services:
        workers.append(Notifier(ledger).serve)
    mailer = Mailer(ledger, clock.today) if "notifier" in services else None
    with closing(Supervisor(ledger, settings)) as supervisor:
        async with http_server(ledger, supervisor, host, port, only_probes="web" not in services):
            mailing = mailer and asyncio.create_task(mailer.serve(supervisor, settings.tick_seconds))
            try:
                with imports_frozen():
                    await supervisor.run(workers)
            finally:
                if mailing:
                    mailing.cancel()


def until_signalled(job: Coroutine[Any, Any, None]) -> bool:
    """SIGTERM and Ctrl-C cancel the job, which then drains. Returns whether it ran to its end."""

    async def run() -> bool:
        task = asyncio.create_task(job)
        for number in (signal.SIGTERM, signal.SIGINT):
            with suppress(NotImplementedError):  # Windows
                asyncio.get_running_loop().add_signal_handler(
                    number, lambda: task.cancelling() or task.cancel()
                )
        with suppress(asyncio.CancelledError):
            await task
        return not task.cancelled()

    return asyncio.run(run())


def _last_event(ledger: Ledger) -> int:
    with ledger.read() as connection:
        return last_position(connection)


def _prepare(ledger: Ledger) -> None:
    """A new release may know a new rate. Otherwise, a start does not wait for other writers."""
    with ledger.read() as connection:
        if not new_statutory_values(connection):
            return
    with ledger.write() as connection:
        record_statutory_series(connection)
