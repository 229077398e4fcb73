"""Keeps services on the bus. Whatever fails, the fix is the same: connect again and start them afresh."""

import asyncio
import logging
import time
from collections.abc import Callable, Coroutine, Sequence
from contextlib import suppress
from typing import Any

from redis.exceptions import RedisError

from tarifwerk.bus.after_restore import finish_restore
from tarifwerk.bus.connection import Bus
from tarifwerk.bus.memory import BusFull, ensure_room
from tarifwerk.bus.relay import Relay
from tarifwerk.bus.server import Server, bus_of
from tarifwerk.errors import Unavailable
from tarifwerk.ledger.database import Ledger
from tarifwerk.settings import Settings
from tarifwerk_tariffs.errors import Refused

log = logging.getLogger(__name__)

Worker = Callable[[Bus], Coroutine[Any, Any, None]]

_FIRST_PAUSE_SECONDS, _LONGEST_PAUSE_SECONDS = 0.2, 5
_RECOVERED_AFTER_SECONDS = 10
_LAST_FLUSH_SECONDS = 10


class Supervisor(Server):
    def __init__(self, ledger: Ledger, settings: Settings) -> None:
        super().__init__(bus_of(ledger, settings))
        self._ledger, self.settings = ledger, settings
        self.bus: Bus | None = None  # while the workers run
        self.problem: str | None = "the services have not started yet"

    async def run(self, workers: Sequence[Worker], *, most_failures: int | None = None) -> None:
        """Until cancelled, or until one of the workers returns."""
        failures, pause, was_full = 0, _FIRST_PAUSE_SECONDS, False
        while True:
            started = time.monotonic()
            try:
                async with self.connected() as bus:
                    await finish_restore(self._ledger, bus)
                    await ensure_room(bus)
                    if was_full:  # or the process would look ready for a moment at each attempt
                        await Relay(self._ledger, bus).flush()
                    return await self._run_together(bus, workers)
            except Refused:
                raise
            except Exception as error:
                if (failures := failures + 1) == most_failures:
                    raise
                self.problem, was_full = str(error) or repr(error), isinstance(error, BusFull)
                bug = None if isinstance(error, Unavailable) else error
                log.warning("restarting the services: %s", error, exc_info=bug)
            had_recovered = time.monotonic() - started > _RECOVERED_AFTER_SECONDS
            pause = _FIRST_PAUSE_SECONDS if had_recovered else min(2 * pause, _LONGEST_PAUSE_SECONDS)
            await asyncio.sleep(pause)

    async def _run_together(self, bus: Bus, workers: Sequence[Worker]) -> None:
        relay = Relay(self._ledger, bus)
        jobs = (_heartbeat(bus), relay.serve(), *(worker(bus) for worker in workers))
        self.bus, self.problem = bus, None
        try:
            await self._race(*jobs)
        except asyncio.CancelledError:
            with suppress(TimeoutError, Unavailable, RedisError):  # the next start publishes what is left
                async with asyncio.timeout(_LAST_FLUSH_SECONDS):
                    await relay.flush()
            raise
        await self._race(_heartbeat(bus), relay.flush())

    async def _race(self, *jobs: Coroutine[Any, Any, None]) -> None:
        """Ends as the first of the jobs does, once the others have drained."""
        tasks = [asyncio.create_task(job) for job in jobs]
        try:
            done, _ = await asyncio.wait(tasks, return_when=asyncio.FIRST_COMPLETED)
        finally:
            self.bus, self.problem = None, "the services have stopped"
            for task in tasks:
                task.cancel()
            await asyncio.gather(*tasks, return_exceptions=True)
        for task in done:
            if error := task.exception():
                raise _first(error)


async def _heartbeat(bus: Bus) -> None:
    """FastStream would retry a dead server in silence, and wait for a frozen one for ever."""
    while True:
        await asyncio.sleep(1)
        await bus.ping()


def _first(error: BaseException) -> BaseException:
    return _first(error.exceptions[0]) if isinstance(error, BaseExceptionGroup) else error
