"""The scheduler on the bus. A tick derives all from the ledger, so a missed one loses nothing."""

import asyncio
import logging
from collections.abc import Callable
from datetime import date

from apscheduler.schedulers.asyncio import AsyncIOScheduler
from apscheduler.triggers.cron import CronTrigger
from apscheduler.triggers.interval import IntervalTrigger

from tarifwerk.bus.connection import Bus
from tarifwerk.bus.relay import Relay
from tarifwerk.bus.work import repricers_are_busy, request_repricing, requests_are_answered
from tarifwerk.clock import BERLIN
from tarifwerk.ledger.changes import last_change
from tarifwerk.ledger.database import Ledger
from tarifwerk.ledger.due import due_tariffs
from tarifwerk.ledger.watching import Wakeup, commits
from tarifwerk.scheduler.announcing import announce
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Message, Step

log = logging.getLogger(__name__)

_POLL_SECONDS = 0.05
_MOST_FRUITLESS_ROUNDS = 3


class Scheduler:
    def __init__(self, ledger: Ledger, today: Callable[[], date]) -> None:
        self._ledger, self._today = ledger, today
        self._asked: tuple[list[str], int] | None = None  # the last request, and the last change at the time
        self._fruitless = 0  # how often in a row it was answered and all of it stayed due

    async def serve(self, bus: Bus) -> None:
        """Ticks at start, at midnight, regularly, and when anything is recorded."""
        relay = Relay(self._ledger, bus, is_second=True)
        timer, time_to_tick = AsyncIOScheduler(timezone=BERLIN), asyncio.Event()

        async def ring() -> None:
            time_to_tick.set()

        regularly = IntervalTrigger(seconds=bus.settings.tick_seconds, timezone=BERLIN)
        for trigger in (CronTrigger(hour=0, minute=0, timezone=BERLIN), regularly):
            timer.add_job(ring, trigger, misfire_grace_time=None, coalesce=True)
        timer.start()
        try:
            with commits(self._ledger) as committed:
                seen = None
                while True:
                    change = await asyncio.to_thread(self._last_change)
                    if change != seen or time_to_tick.is_set():
                        time_to_tick.clear()
                        seen = change
                        if stuck := await self._catch_up(bus, relay, committed):
                            log.error("tariffs stay due", extra={"tariff": stuck[0], "tariffs": len(stuck)})
                    await committed.wait(_POLL_SECONDS)
        finally:
            timer.shutdown(wait=False)

    async def settle(self, bus: Bus) -> None:
        """Ticks until nothing is due."""
        relay = Relay(self._ledger, bus)
        with commits(self._ledger) as committed:
            if stuck := await self._catch_up(bus, relay, committed):
                await relay.flush()  # the alert
                which = Message("{first} (and {count} more)", first=stuck[0], count=len(stuck) - 1)
                raise Refused(
                    "{which} stays due",
                    which=which if stuck[1:] else stuck[0],
                    next_step=Step("dead-letters"),
                )

    async def tick(self, bus: Bus, relay: Relay) -> list[str] | None:
        """Returns the tariffs that it asked to have repriced, or None while the repricers are busy."""
        if announced := await asyncio.to_thread(announce, self._ledger, self._today()):
            log.info("index values announced", extra={"events": announced})
            await relay.flush()
        if await repricers_are_busy(bus):
            return None
        # A slow repricer looks like a dead one, so its batch is asked for again. That round cannot count.
        answered = await requests_are_answered(bus)
        # What no index update has reached: fixed prices, new definitions, missing values, lost messages.
        due, change = await asyncio.to_thread(self._due)
        self._fruitless = self._fruitless + answered if (due, change) == self._asked else 0
        self._asked = (due, change)
        await request_repricing(bus, self._ledger.source, due)
        return due

    async def _catch_up(self, bus: Bus, relay: Relay, committed: Wakeup) -> list[str]:
        """Ticks until nothing is due, or asking again is no use. Returns the tariffs that stay due."""
        self._asked = None
        while (due := await self.tick(bus, relay)) != []:
            if due and self._fruitless == _MOST_FRUITLESS_ROUNDS:
                return due
            await committed.wait(_POLL_SECONDS)
        return []

    def _last_change(self) -> int:
        with self._ledger.read() as connection:
            return last_change(connection)

    def _due(self) -> tuple[list[str], int]:
        with self._ledger.read() as connection:
            return due_tariffs(connection, self._today()), last_change(connection)
