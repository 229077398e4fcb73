"""Shares due tariffs out among the repricers."""

from collections.abc import Iterable
from datetime import datetime, time
from functools import partial
from uuid import NAMESPACE_URL, uuid5

from tarifwerk.bus.connection import Bus
from tarifwerk.bus.groups import REPRICERS, group_of, is_busy
from tarifwerk.bus.memory import with_room
from tarifwerk.clock import BERLIN, timestamp, today
from tarifwerk.ledger.database import chunks
from tarifwerk.ledger.outbox import cloud_event
from tarifwerk_contracts.streams import INDEX_UPDATES, REPRICING

TARIFFS_IN_BATCH = 500
_PATIENCE_MS = 2000


async def request_repricing(bus: Bus, source: str, tariffs: Iterable[str]) -> None:
    """Requests skip the outbox: the ledger knows what is due, so a lost one is simply made again."""
    # A request made again on the same day is the same event, so one that always fails is set aside once.
    type, midnight = "tarifwerk.repricing.requested.v1", timestamp(datetime.combine(today(), time(), BERLIN))
    for batch in chunks(tariffs, TARIFFS_IN_BATCH):
        id = str(uuid5(NAMESPACE_URL, " ".join([midnight, *batch])))
        event = cloud_event(source, REPRICING, type, id, batch[0], midnight, {"tariffs": batch})
        await with_room(bus, partial(bus.publish, REPRICING, event.payload))


async def requests_are_answered(bus: Bus) -> bool:
    """Whether a repricer has finished each of them, however long that took."""
    group = await group_of(bus, REPRICING, REPRICERS)
    return group is not None and not group.lag and not group.pending


async def repricers_are_busy(bus: Bus) -> bool:
    # In the order that work flows, so that none slips from one stream to the other between the two looks.
    return await is_busy(bus, INDEX_UPDATES, REPRICERS, patience_ms=_PATIENCE_MS) or await is_busy(
        bus, REPRICING, REPRICERS, patience_ms=_PATIENCE_MS
    )
