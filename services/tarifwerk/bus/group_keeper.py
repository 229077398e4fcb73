"""Keeps the names of subscribers' groups in the ledger, to make them again on a bus that lacks them.

Without its group, a refilled stream would be trimmed before a subscriber has come back to read it.
Each group has a mark on the bus, and a loss takes both. A mark without its group means a removal on purpose.
"""

import asyncio

from redis.exceptions import ResponseError

from tarifwerk.bus.connection import Bus
from tarifwerk.bus.groups import REPRICERS, group_names
from tarifwerk.ledger.database import Ledger
from tarifwerk.ledger.subscriber_groups import GroupName, add_groups, forget_group, read_groups


class GroupKeeper:
    def __init__(self, ledger: Ledger, bus: Bus) -> None:
        self._ledger, self._bus = ledger, bus

    async def on_bus(self, streams: tuple[str, ...]) -> set[GroupName]:
        found = {
            GroupName(stream, name) for stream in streams for name in await group_names(self._bus, stream)
        }
        return {group for group in found if group.name != REPRICERS.encode()}

    async def reconcile(self, present: set[GroupName], marks: str) -> None:
        """`marks` is a hash on the bus that is deleted whenever a stream is found lost."""
        kept = await asyncio.to_thread(self._read)
        if new := present - kept:
            await asyncio.to_thread(self._add, new)
        for group in kept | present:
            if not await self._bus.redis.hexists(marks, _mark(group)):
                await self._make_and_mark(group, marks)
            elif group not in present:
                await self.forget(group)  # the mark stays, or a relay that read `kept` before would make it

    async def forget(self, group: GroupName) -> None:
        await asyncio.to_thread(self._forget, group)

    async def _make_and_mark(self, group: GroupName, marks: str) -> None:
        together = self._bus.redis.pipeline(transaction=True)
        together.xgroup_create(*group, id="0", mkstream=True)
        together.hset(marks, _mark(group), "")
        try:
            await together.execute()
        except ResponseError as error:
            if "BUSYGROUP" not in str(error):
                raise

    def _read(self) -> set[GroupName]:
        with self._ledger.read() as connection:
            return read_groups(connection)

    def _add(self, groups: set[GroupName]) -> None:
        with self._ledger.write() as connection:
            add_groups(connection, groups)

    def _forget(self, group: GroupName) -> None:
        with self._ledger.write() as connection:
            forget_group(connection, group)


def _mark(group: GroupName) -> str:
    return f"group {group.stream} {group.name.hex()}"
