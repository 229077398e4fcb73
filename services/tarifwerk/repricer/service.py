"""The repricer on the bus. A message only says where to look, so order and duplicates do not matter."""

import asyncio
import logging
from collections.abc import Callable, Sequence
from datetime import date

from tarifwerk.bus.connection import Bus
from tarifwerk.bus.consumer import Consumer
from tarifwerk.bus.groups import REPRICERS
from tarifwerk.bus.work import request_repricing
from tarifwerk.errors import Unavailable
from tarifwerk.ledger.database import Ledger
from tarifwerk.ledger.due import due_tariffs
from tarifwerk.repricer.batches import reprice
from tarifwerk_contracts.events import IndexUpdated, RepricingRequested
from tarifwerk_contracts.streams import INDEX_UPDATES, REPRICING

log = logging.getLogger(__name__)

_UPDATES_AT_ONCE = 1000


class Repricer:
    def __init__(self, ledger: Ledger, today: Callable[[], date]) -> None:
        self._ledger, self._today = ledger, today

    async def serve(self, bus: Bus) -> None:
        async def share_out(updates: Sequence[IndexUpdated]) -> None:
            due = await asyncio.to_thread(self._due, {update.data.series for update in updates})
            await request_repricing(bus, self._ledger.source, due)
            log.debug("index updates read", extra={"event_id": updates[-1].id, "tariffs": len(due)})

        updates = Consumer(bus, self._ledger, INDEX_UPDATES, REPRICERS, IndexUpdated, share_out)
        work = Consumer(bus, self._ledger, REPRICING, REPRICERS, RepricingRequested, self._reprice)
        async with asyncio.TaskGroup() as tasks:
            tasks.create_task(updates.serve(at_once=_UPDATES_AT_ONCE))
            tasks.create_task(work.serve(at_once=1))  # so that the other batches are left for others

    def _due(self, series: set[str]) -> list[str]:
        with self._ledger.read() as connection:
            return due_tariffs(connection, self._today(), series)

    async def _reprice(self, requests: Sequence[RepricingRequested]) -> None:
        for request in requests:
            ids = request.data.tariffs
            count = await asyncio.to_thread(self._reprice_what_can_be, ids)
            log.info("repriced", extra={"event_id": request.id, "tariffs": len(ids), "versions": count})

    def _reprice_what_can_be(self, ids: Sequence[str]) -> int:
        """A tariff that makes its batch fail holds up no other: each is then tried on its own."""
        try:
            return reprice(self._ledger, ids, self._today())
        except Exception as error:
            if isinstance(error, Unavailable) or len(ids) == 1:
                raise
        count, failure = 0, None
        for id in ids:
            try:
                count += reprice(self._ledger, [id], self._today())
            except Unavailable:
                raise
            except Exception as error:
                error.add_note(f"while repricing {id}")
                failure = error
        if failure:
            raise failure
        return count
