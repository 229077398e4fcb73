"""Shares due tariffs out among the repricers."""

from collections.abc import Iterable
from uuid import uuid4

from tarifwerk.bus.connection import Bus
from tarifwerk.bus.groups import is_busy
from tarifwerk.clock import timestamp
from tarifwerk.ledger.database import chunks
from tarifwerk.ledger.outbox import cloud_event
from tarifwerk_contracts.streams import INDEX_UPDATES, REPRICING

REPRICERS = "repricers"  # their consumer group
TARIFFS_IN_BATCH = 250
_PATIENCE_MS = 2000


async def request_repricing(bus: Bus, source: str, tariffs: Iterable[str]) -> None:
    """Requests skip the outbox: the ledger knows what is due, so a lost one is simply made again."""
    for batch in chunks(tariffs, TARIFFS_IN_BATCH):
        type, data = "tarifwerk.repricing.requested.v1", {"tariffs": batch}
        event = cloud_event(source, REPRICING, type, str(uuid4()), batch[0], timestamp(), data)
        await bus.publish(REPRICING, event.payload)


async def repricers_are_busy(bus: Bus) -> bool:
    # In the order that work flows, so that none slips from one stream to the other between the two looks.
    return await is_busy(bus, INDEX_UPDATES, REPRICERS, patience_ms=_PATIENCE_MS) or await is_busy(
        bus, REPRICING, REPRICERS, patience_ms=_PATIENCE_MS
    )
