"""Wakes a task when this process commits. The commits of other processes are found by polling."""

import asyncio
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from tarifwerk.ledger.database import Ledger


class Wakeup:
    def __init__(self) -> None:
        self._loop, self._event = asyncio.get_running_loop(), asyncio.Event()

    def set(self) -> None:
        """From any thread."""
        with suppress(RuntimeError):  # the loop has closed
            self._loop.call_soon_threadsafe(self._event.set)

    async def wait(self, at_most_seconds: float) -> None:
        with suppress(TimeoutError):
            async with asyncio.timeout(at_most_seconds):
                await self._event.wait()
        self._event.clear()


@contextmanager
def commits(ledger: Ledger) -> Iterator[Wakeup]:
    wakeup = Wakeup()
    ledger.after_commit.append(wakeup.set)
    try:
        yield wakeup
    finally:
        ledger.after_commit.remove(wakeup.set)
