"""A Redis at its `maxmemory` refuses every write. This frees what it can, and else says who holds it."""

import asyncio
import logging
from collections.abc import Awaitable, Callable
from typing import TypeVar

from redis.exceptions import OutOfMemoryError

from tarifwerk.bus.connection import Bus
from tarifwerk.bus.groups import REPRICERS, groups_of, trim
from tarifwerk.errors import Unavailable
from tarifwerk_contracts.streams import ALERTS, INDEX_UPDATES, PRICE_CHANGES, REPRICING
from tarifwerk_tariffs.messages import Step

log = logging.getLogger(__name__)
T = TypeVar("T")

_STREAMS = (PRICE_CHANGES, INDEX_UPDATES, ALERTS, REPRICING)
_MOST_WAITS, _WAIT_SECONDS = 10, 0.2


class BusFull(Unavailable):
    pass


async def with_room(bus: Bus, write: Callable[[], Awaitable[T]]) -> T:
    """Does the write, and again after each round of trimming. Raises BusFull when nothing more can go."""
    waits = 0
    while True:
        try:
            return await write()
        except OutOfMemoryError:
            if await _halve_streams(bus):
                continue
            if waits < _MOST_WAITS:  # for the groups that are reading
                waits += 1
                await asyncio.sleep(_WAIT_SECONDS)
            # The repricers cannot work on a full bus, and the scheduler asks again for all that is due.
            elif not await _halve_streams(bus, ignoring=REPRICERS):
                raise await _who_holds_it(bus) from None


async def ensure_room(bus: Bus) -> None:
    """By a write of nothing, which a full Redis refuses like any other."""
    await with_room(bus, lambda: bus.redis.setrange("tarifwerk:room", 0, ""))


async def _halve_streams(bus: Bus, ignoring: str | None = None) -> int:
    trimmed = 0
    for stream in _STREAMS:
        trimmed += await trim(bus, stream, await bus.redis.xlen(stream) // 2, ignoring)
    if trimmed:
        log.warning("the bus is full: trimmed entries that no subscriber needs", extra={"entries": trimmed})
    return trimmed


async def _who_holds_it(bus: Bus) -> BusFull:
    groups = [group for stream in _STREAMS for group in await groups_of(bus, stream)]
    holders = [group for group in groups if group.unacknowledged and group.name != REPRICERS]
    if not holders:
        return BusFull(
            "the bus is full, and Tarifwerk's streams have nothing left to trim: "
            "raise its maxmemory, or delete other keys, such as the streams of replays"
        )
    holder = max(holders, key=lambda group: group.unacknowledged)
    return BusFull(
        "the bus is full, and the group {group} holds {count} entries of {stream} that it has not "
        "acknowledged: start its subscriber, raise maxmemory, or remove the group",
        group=holder.name,
        count=holder.unacknowledged,
        stream=holder.stream,
        next_step=Step("bus remove-group", holder.stream, holder.name),
    )
