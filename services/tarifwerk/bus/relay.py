"""Takes the ledger's events to their streams, in order.

The cursor lives on the bus and moves in one step with the entries. So any number of relays may run,
and whatever the bus forgets, it forgets together with the cursor and gets again.
"""

import asyncio
import logging
import time

from redis.exceptions import ResponseError

from tarifwerk.bus.connection import Bus
from tarifwerk.bus.groups import entry_id, trim
from tarifwerk.ledger.database import Ledger
from tarifwerk.ledger.outbox import StoredEvent, events_after
from tarifwerk.ledger.watching import commits
from tarifwerk_contracts.streams import ALERTS, DATA_FIELD, INDEX_UPDATES, PRICE_CHANGES, REPRICING

log = logging.getLogger(__name__)

STREAMS = (PRICE_CHANGES, INDEX_UPDATES, ALERTS)
_KEPT_EMBEDDED, _KEPT_EXTERNAL, _KEPT_REQUESTS = 10_000, 100_000, 100
_POLL_SECONDS = 0.25
_UPKEEP_SECONDS = 1

_APPEND = f"""
if (redis.call('HGET', KEYS[1], 'position') or '0') ~= ARGV[1] then return 0 end
local last = {{}}
for i = 4, #ARGV, 2 do
    local stream = KEYS[tonumber(ARGV[i])]
    last[stream] = redis.call('XADD', stream, '*', '{DATA_FIELD}', ARGV[i + 1])
end
for stream, entry in pairs(last) do redis.call('HSET', KEYS[1], stream, entry) end
redis.call('HSET', KEYS[1], 'position', ARGV[2], 'event', ARGV[3])
return 1
"""
_KEY_NUMBERS = {stream: str(number).encode() for number, stream in enumerate(STREAMS, 2)}


class Relay:
    def __init__(self, ledger: Ledger, bus: Bus) -> None:
        self._ledger, self._bus = ledger, bus
        self._cursor = f"tarifwerk:relay:{ledger.source}"
        self._append = bus.redis.register_script(_APPEND)
        self._next_upkeep = 0.0

    async def serve(self) -> None:
        with commits(self._ledger) as committed:
            while True:
                await self.flush()
                await committed.wait(_POLL_SECONDS)

    async def position(self) -> int:
        """That of the last event on the bus."""
        return int(await self._bus.redis.hget(self._cursor, "position") or 0)

    async def flush(self) -> None:
        """Returns when every event that was committed before the call is on the bus."""
        while True:
            if time.monotonic() >= self._next_upkeep:
                self._next_upkeep = time.monotonic() + _UPKEEP_SECONDS
                await self._upkeep()
            position = await self.position()
            if not (events := await asyncio.to_thread(self._read, position)):
                return
            entries = [part for event in events for part in (_KEY_NUMBERS[event.stream], event.payload)]
            last = events[-1]
            if await self._append([self._cursor, *STREAMS], [position, last.position, last.id, *entries]):
                log.info("published", extra={"event_id": last.id, "events": len(events)})

    def _read(self, after: int, **limit: int) -> list[StoredEvent]:
        with self._ledger.read() as connection:
            return events_after(connection, after, **limit)

    async def _upkeep(self) -> None:
        if not await self._cursor_holds():
            log.warning("the bus does not match the ledger: publishing every event again")
            await self._bus.redis.delete(self._cursor)
        settings = self._bus.settings
        kept = settings.stream_length or (_KEPT_EXTERNAL if settings.bus_url else _KEPT_EMBEDDED)
        for stream in STREAMS:
            await trim(self._bus, stream, kept)
        await trim(self._bus, REPRICING, _KEPT_REQUESTS)

    async def _cursor_holds(self) -> bool:
        """Not if a stream was deleted, or the ledger was restored from a backup."""
        cursor = await self._bus.redis.hgetall(self._cursor)
        if not cursor:
            return True
        last = await asyncio.to_thread(self._read, int(cursor[b"position"]) - 1, limit=1)
        if not last or last[0].id.encode() != cursor[b"event"]:
            return False
        for stream in STREAMS:
            if published := cursor.get(stream.encode()):
                try:
                    newest = (await self._bus.redis.xinfo_stream(stream))["last-generated-id"]
                except ResponseError:
                    return False
                if entry_id(newest) < entry_id(published):
                    return False
        return True
