"""After a restore the bus may be all that remembers the lost events. It is read before any service starts."""

import asyncio
import logging
from typing import Any

from tarifwerk import clock
from tarifwerk.bus.connection import Bus
from tarifwerk.bus.relay import Relay
from tarifwerk.ledger.database import Ledger
from tarifwerk.ledger.lost_events import Remembered
from tarifwerk.ledger.reissuing import reissue_all
from tarifwerk.ledger.restores import awaiting_reissue
from tarifwerk_contracts.streams import DATA_FIELD, PRICE_CHANGES

log = logging.getLogger(__name__)

_ENTRIES_AT_ONCE = 500


async def finish_restore(ledger: Ledger, bus: Bus) -> None:
    if not await asyncio.to_thread(_is_unfinished, ledger):
        return
    remembered = await _read_stream(ledger.source, bus)
    await Relay(ledger, bus).rewind()
    count = await asyncio.to_thread(reissue_all, ledger, remembered, clock.today())
    log.warning("the ledger was restored: its sheets are issued again", extra={"versions": count})


async def _read_stream(source: str, bus: Bus) -> Remembered:
    remembered, start = Remembered(), b"-"
    while True:
        entries: Any = await bus.redis.xrange(PRICE_CHANGES, start, count=_ENTRIES_AT_ONCE)
        if not entries:
            return remembered
        remembered.add_from_bus(source, (fields.get(DATA_FIELD.encode(), b"") for _, fields in entries))
        last_id, _ = entries[-1]
        start = b"(" + last_id


def _is_unfinished(ledger: Ledger) -> bool:
    with ledger.read() as connection:
        return bool(awaiting_reissue(connection))
