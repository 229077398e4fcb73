"""Keeps the names of subscribers' groups in the ledger, to make them again on a bus that has lost them.

Without its group, a refilled stream would be trimmed before a subscriber has come back to read it.
"""

import asyncio

from tarifwerk.bus.address import shown
from tarifwerk.bus.connection import Bus
from tarifwerk.bus.groups import ensure_group, group_names
from tarifwerk.bus.work import REPRICERS
from tarifwerk.ledger.database import Ledger
from tarifwerk.ledger.subscriber_groups import Groups, read_groups, replace_groups


class GroupKeeper:
    def __init__(self, ledger: Ledger, bus: Bus, streams: tuple[str, ...]) -> None:
        self._ledger, self._bus, self._streams = ledger, bus, streams
        # By bus, so that a copy of the ledger does not make groups that nobody will read.
        url = bus.settings.bus_url
        self._address = shown(url) if url else bus.settings.data.resolve().as_uri()

    async def on_bus(self) -> Groups:
        found = {(stream, name) for stream in self._streams for name in await group_names(self._bus, stream)}
        return {(stream, name) for stream, name in found if name != REPRICERS.encode()}

    async def keep(self, groups: Groups, *, forget_others: bool) -> None:
        kept = await asyncio.to_thread(self._read)
        if (wanted := groups if forget_others else groups | kept) != kept:
            await asyncio.to_thread(self._write, wanted)

    async def make_again(self) -> None:
        for stream, name in await asyncio.to_thread(self._read):
            await ensure_group(self._bus, stream, name)

    def _read(self) -> Groups:
        with self._ledger.read() as connection:
            return read_groups(connection, self._address)

    def _write(self, groups: Groups) -> None:
        with self._ledger.write() as connection:
            replace_groups(connection, self._address, groups)
