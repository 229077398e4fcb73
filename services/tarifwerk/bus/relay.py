"""Takes the ledger's events to their streams, in order.

The cursor lives on the bus and moves in one step with the entries. So any number of relays may run,
and whatever the bus forgets, it forgets together with the cursor and gets again.
"""

import asyncio
import hashlib
import logging
import math
import time

from redis.exceptions import OutOfMemoryError

from tarifwerk.bus.connection import Bus
from tarifwerk.bus.group_keeper import GroupKeeper
from tarifwerk.bus.groups import trim
from tarifwerk.bus.memory import with_room
from tarifwerk.ledger.database import Ledger
from tarifwerk.ledger.outbox import (
    PAGE,
    Entry,
    alert,
    append_events,
    entries_after,
    events_after,
    last_position,
)
from tarifwerk.ledger.watching import commits
from tarifwerk_contracts.streams import ALERTS, DATA_FIELD, INDEX_UPDATES, PRICE_CHANGES, REPRICING

log = logging.getLogger(__name__)

STREAMS = (PRICE_CHANGES, INDEX_UPDATES, ALERTS)
_KEPT_EMBEDDED, _KEPT_EXTERNAL, _KEPT_REQUESTS = 10_000, 100_000, 100
_SMALLEST_PAGE = 10
_POLL_SECONDS = 0.25
_UPKEEP_SECONDS = 1
_UNRECORDED = (
    "the bus has events that the ledger lacks: if it was restored, stop the services and run "
    "`tarifwerk ledger record-restore`; if it is a copy, take it off this bus"
)

# KEYS: the cursor and the streams. ARGV: the position expected, the new one, its mark, and the entries.
# A stream that was deleted counts its entries from zero again. That is checked in the same step as the
# append, which would otherwise make the stream anew and hide the loss.
_APPEND = f"""
local function added(stream)
    local info = redis.call('EXISTS', stream) == 1 and redis.call('XINFO', 'STREAM', stream) or {{}}
    for i = 1, #info, 2 do
        if info[i] == 'entries-added' then return info[i + 1] end
    end
    return 0
end
for i = 2, #KEYS do
    if added(KEYS[i]) < tonumber(redis.call('HGET', KEYS[1], KEYS[i]) or 0) then return -1 end
end
if #ARGV == 0 or (redis.call('HGET', KEYS[1], 'position') or '0') ~= ARGV[1] then return 0 end
for i = 4, #ARGV, 2 do redis.call('XADD', KEYS[tonumber(ARGV[i])], '*', '{DATA_FIELD}', ARGV[i + 1]) end
for i = 2, #KEYS do redis.call('HSET', KEYS[1], KEYS[i], added(KEYS[i])) end
redis.call('HSET', KEYS[1], 'position', ARGV[2], 'mark', ARGV[3])
return 1
"""
_APPENDED, _STREAM_LOST = 1, -1
_KEY_NUMBERS = {stream: str(number).encode() for number, stream in enumerate(STREAMS, 2)}


class Relay:
    def __init__(self, ledger: Ledger, bus: Bus, *, is_second: bool = False) -> None:
        """A second one in a process leaves the regular upkeep to the first, and so is not held up by it."""
        self._ledger, self._bus = ledger, bus
        self._upkeep_seconds = math.inf if is_second else _UPKEEP_SECONDS
        self._cursor = f"tarifwerk:relay:{ledger.source}"
        self._script = bus.redis.register_script(_APPEND)
        self._groups = GroupKeeper(ledger, bus)
        self._next_upkeep = 0.0
        self._page = PAGE

    async def serve(self) -> None:
        with commits(self._ledger) as committed:
            while True:
                await self.flush()
                await committed.wait(_POLL_SECONDS)

    async def position(self) -> int:
        """The ledger position of the last event on the bus."""
        return int(await self._bus.redis.hget(self._cursor, "position") or 0)

    async def flush(self) -> None:
        """Returns when every event that was committed before the call is on the bus."""
        while await with_room(self._bus, self._publish_page):
            pass

    async def _publish_page(self) -> bool:
        """Returns whether there was anything to publish."""
        # An empty bus gets its groups before its events, or those could be trimmed unread.
        if time.monotonic() >= self._next_upkeep or await self.position() == 0:
            await self._upkeep()
            self._next_upkeep = time.monotonic() + self._upkeep_seconds
        position = await self.position()
        events = await asyncio.to_thread(self._read, position, self._page)
        if not events:
            return False
        entries = [part for event in events for part in (_KEY_NUMBERS[event.stream], event.payload)]
        last = events[-1]
        try:
            is_appended = await self._append(position, last.position, _mark(last), *entries)
        except OutOfMemoryError:
            self._page = max(len(events) // 2, _SMALLEST_PAGE)  # the request itself counts as used memory
            raise
        if is_appended:
            log.info("published", extra={"event_id": last.id, "events": len(events)})
            for event in events if log.isEnabledFor(logging.DEBUG) else ():
                log.debug("on the bus", extra={"event_id": event.id, "stream": event.stream})
        return True

    async def _append(self, *arguments: int | str | bytes) -> bool:
        """Without arguments, it only looks for a lost stream."""
        outcome = await self._script([self._cursor, *STREAMS], arguments)
        if outcome == _STREAM_LOST:
            log.warning("the bus has lost a stream: publishing every event again")
            await self.rewind()
        return bool(outcome == _APPENDED)

    async def rewind(self) -> None:
        """Every event will be published again."""
        await self._bus.redis.delete(self._cursor)

    def _tell_of_unrecorded_restore(self) -> None:
        """It only tells: two copies on one bus would reissue their sheets against each other for ever."""
        source = self._ledger.source
        with self._ledger.write() as connection:
            recent = events_after(connection, last_position(connection) - PAGE)
            if not any(_UNRECORDED in event.payload for event in recent):
                append_events(
                    connection, [alert(source, "tarifwerk.ledger.restored.v1", source, _UNRECORDED)]
                )

    def _read(self, after: int, limit: int) -> list[Entry]:
        with self._ledger.read() as connection:
            return entries_after(connection, after, limit)

    async def _upkeep(self) -> None:
        groups = await self._groups.on_bus(STREAMS)
        await self._append()
        position, mark = await self._bus.redis.hmget(self._cursor, ["position", "mark"])
        if position:
            last = await asyncio.to_thread(self._read, int(position) - 1, limit=1)
            if not last or _mark(last[0]) != mark:
                log.error("%s; publishing every event again", _UNRECORDED)
                await asyncio.to_thread(self._tell_of_unrecorded_restore)
                await self.rewind()
        await self._groups.reconcile(groups, marks=self._cursor)
        settings = self._bus.settings
        kept = settings.stream_length or (_KEPT_EXTERNAL if settings.bus_url else _KEPT_EMBEDDED)
        for stream in STREAMS:
            await trim(self._bus, stream, kept)
        await trim(self._bus, REPRICING, _KEPT_REQUESTS)


def _mark(event: Entry) -> bytes:
    """Not the id: a restored ledger may give that to another index value."""
    return hashlib.sha256(event.payload).hexdigest().encode()
