"""The server that the settings name: an external one, or else the data folder's own."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, closing

from tarifwerk.bus.connection import Bus, connect
from tarifwerk.bus.embedded import EmbeddedServer
from tarifwerk.ledger.database import Ledger
from tarifwerk.settings import Settings


def bus_of(ledger: Ledger, settings: Settings) -> Settings:
    """A rehearsal gets an embedded bus of its own, even with the original's settings and data folder."""
    if ledger.is_rehearsal:
        return settings.model_copy(update={"bus_url": None, "data": settings.data / "rehearsal"})
    return settings


class Server:
    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._embedded = None if settings.bus_url else EmbeddedServer(settings.data)

    @asynccontextmanager
    async def connected(self, *, may_start: bool = True) -> AsyncIterator[Bus]:
        url = self._settings.bus_url or ""
        if self._embedded:
            url = await asyncio.to_thread(self._embedded.ensure_running, may_start=may_start)
        async with connect(url, self._settings) as bus:
            yield bus

    def close(self) -> None:
        if self._embedded:
            self._embedded.close()


@asynccontextmanager
async def visit(settings: Settings) -> AsyncIterator[Bus]:
    """For a command that needs the bus for a moment."""
    with closing(Server(settings)) as server:
        async with server.connected() as bus:
            yield bus
