"""Subscribers' consumer groups that are behind. Only the bus knows."""

import asyncio
from dataclasses import dataclass
from typing import TYPE_CHECKING

from tarifwerk.clock import timestamp
from tarifwerk.errors import Unavailable
from tarifwerk_contracts.streams import ALERTS, INDEX_UPDATES, PRICE_CHANGES

if TYPE_CHECKING:
    from tarifwerk.bus.connection import Bus
    from tarifwerk.settings import Settings

_PATIENCE_SECONDS = 3


@dataclass(frozen=True)
class LaggingGroup:
    stream: str
    group: str
    unacknowledged: int
    since: str  # when the oldest of these entries came onto the bus


async def lagging_groups(bus: "Bus | None") -> list[LaggingGroup] | None:
    """None if the bus does not answer."""
    from redis.exceptions import RedisError  # `status` needs the bus's slow imports only if there are groups

    try:
        async with asyncio.timeout(_PATIENCE_SECONDS):
            return await _lagging_groups(bus) if bus else None
    except (RedisError, TimeoutError):
        return None


def visit_lagging_groups(settings: "Settings") -> list[LaggingGroup] | None:
    """For a command, which has no connection of its own."""
    from tarifwerk.bus.server import visit

    async def ask() -> list[LaggingGroup] | None:
        async with visit(settings) as bus:
            return await lagging_groups(bus)

    try:
        return asyncio.run(ask())
    except Unavailable:
        return None


async def _lagging_groups(bus: "Bus") -> list[LaggingGroup]:
    from tarifwerk.bus.groups import REPRICERS, groups_of, oldest_unacknowledged

    found = []
    for stream in (PRICE_CHANGES, INDEX_UPDATES, ALERTS):
        oldest = await oldest_unacknowledged(bus, stream)
        for group in await groups_of(bus, stream):
            is_our_own = (stream, group.name) == (INDEX_UPDATES, REPRICERS)
            if group.name in oldest and not is_our_own:
                found.append(
                    LaggingGroup(stream, group.name, group.unacknowledged, timestamp(oldest[group.name]))
                )
    return found
