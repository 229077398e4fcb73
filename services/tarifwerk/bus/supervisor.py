"""Keeps services on the bus. Whatever fails, the mend is the same: connect again and start them afresh."""

import asyncio
import logging
import time
from collections.abc import AsyncIterator, Callable, Coroutine, Sequence
from contextlib import asynccontextmanager
from typing import Any

from tarifwerk.bus.connection import Bus, connect
from tarifwerk.bus.embedded import EmbeddedServer
from tarifwerk.bus.relay import Relay
from tarifwerk.errors import Unavailable
from tarifwerk.ledger.database import Ledger
from tarifwerk.settings import Settings
from tarifwerk_tariffs.errors import Refused

log = logging.getLogger(__name__)

Worker = Callable[[Bus], Coroutine[Any, Any, None]]

_FIRST_PAUSE_SECONDS, _LONGEST_PAUSE_SECONDS = 0.1, 5
_RECOVERED_AFTER_SECONDS = 10
_LAST_FLUSH_SECONDS = 10


class Supervisor:
    def __init__(self, ledger: Ledger, settings: Settings) -> None:
        self._ledger, self._settings = ledger, settings
        self._embedded = None if settings.bus_url else EmbeddedServer(settings.data / "bus")
        self.bus: Bus | None = None  # while the workers run
        self.problem: str | None = "the services have not started yet"

    def close(self) -> None:
        if self._embedded:
            self._embedded.close()

    @asynccontextmanager
    async def connected(self) -> AsyncIterator[Bus]:
        url = (
            await asyncio.to_thread(self._embedded.ensure_running)
            if self._embedded
            else self._settings.bus_url
        )
        async with connect(url or "", self._settings) as bus:
            yield bus

    async def run(self, workers: Sequence[Worker], *, most_failures: int | None = None) -> None:
        """Until cancelled, or until one of the workers returns."""
        failures = 0
        while True:
            started = time.monotonic()
            try:
                async with self.connected() as bus:
                    return await self._run_together(bus, workers)
            except Refused:
                raise
            except Exception as error:
                failures = 1 if time.monotonic() - started > _RECOVERED_AFTER_SECONDS else failures + 1
                if failures == most_failures:
                    raise
                self.problem = str(error)
                bug = None if isinstance(error, Unavailable) else error
                log.warning("restarting the services: %s", error, exc_info=bug)
            await asyncio.sleep(min(_FIRST_PAUSE_SECONDS * 2 ** min(failures, 10), _LONGEST_PAUSE_SECONDS))

    async def _run_together(self, bus: Bus, workers: Sequence[Worker]) -> None:
        relay = Relay(self._ledger, bus)
        jobs = (_heartbeat(bus), relay.serve(), *(worker(bus) for worker in workers))
        tasks = [asyncio.create_task(job) for job in jobs]
        self.bus, self.problem = bus, None
        try:
            done, _ = await asyncio.wait(tasks, return_when=asyncio.FIRST_COMPLETED)
        except asyncio.CancelledError:
            await self._stop(tasks)
            await asyncio.wait([last := asyncio.create_task(relay.flush())], timeout=_LAST_FLUSH_SECONDS)
            await self._stop([last])
            raise
        await self._stop(tasks)
        for task in done:
            if error := task.exception():
                raise _first(error)
        await relay.flush()

    async def _stop(self, tasks: list[asyncio.Task[None]]) -> None:
        self.bus, self.problem = None, "the services have stopped"
        for task in tasks:
            task.cancel()
        await asyncio.gather(*tasks, return_exceptions=True)


async def _heartbeat(bus: Bus) -> None:
    """FastStream would retry a dead server in silence, and wait for a frozen one for ever."""
    while True:
        await asyncio.sleep(1)
        await bus.ping()


def _first(error: BaseException) -> BaseException:
    return _first(error.exceptions[0]) if isinstance(error, BaseExceptionGroup) else error
