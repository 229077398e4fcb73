"""A member of a consumer group that loses nothing and that no message can stop."""

import asyncio
import logging
import os
import socket
from collections.abc import Awaitable, Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar
from uuid import uuid4

import orjson
from faststream import AckPolicy
from faststream.exceptions import StopConsume
from faststream.message import StreamMessage
from faststream.redis import StreamSub
from pydantic import BaseModel, ValidationError
from redis.exceptions import RedisError

from tarifwerk.bus.connection import DRAIN_SECONDS, Bus
from tarifwerk.bus.groups import ensure_group
from tarifwerk.bus.memory import with_room
from tarifwerk.errors import Unavailable
from tarifwerk.ledger.database import Ledger
from tarifwerk.ledger.dead_letters import set_aside
from tarifwerk_contracts.streams import DATA_FIELD

log = logging.getLogger(__name__)
E = TypeVar("E", bound=BaseModel)

ATTEMPTS = 3
_PAUSE_SECONDS = 0.2
_POLL_MS = 1000


@dataclass
class Consumer(Generic[E]):
    bus: Bus
    ledger: Ledger
    stream: str
    group: str
    model: type[E]
    handle: Callable[[Sequence[E]], Awaitable[None]]  # must bear seeing an event twice
    _name: str = field(default_factory=lambda: f"{socket.gethostname()}-{os.getpid()}-{uuid4().hex[:6]}")
    _outage: Exception | None = None

    async def serve(self, *, at_once: int) -> None:
        """Until cancelled; what is in hand is finished first. Raises when the bus or the ledger fails."""
        await with_room(self.bus, lambda: ensure_group(self.bus, self.stream, self.group))
        subscriber, cursor, reclaimed = self._subscriber(at_once), b"0-0", None
        idle_ms = int(self.bus.settings.claim_after_seconds * 1000)
        try:
            await subscriber.start()
            while self._outage is None and subscriber.running:
                # FastStream never returns to an unacknowledged entry, and its claimer takes one a call.
                # Asking here also brings up the server's errors, which FastStream retries in silence.
                cursor, entries, *_ = await self.bus.redis.xautoclaim(
                    self.stream, self.group, self._name, idle_ms, cursor, count=at_once
                )
                if entries:
                    reclaimed = asyncio.create_task(self._take(*zip(*entries, strict=True)))
                    await asyncio.shield(reclaimed)
                elif cursor == b"0-0":
                    await asyncio.sleep(_PAUSE_SECONDS)
        finally:
            await subscriber.stop()
            if reclaimed:
                await asyncio.wait([reclaimed], timeout=DRAIN_SECONDS)
        raise self._outage or Unavailable(
            "the bus has lost the group {group} of {stream}", group=self.group, stream=self.stream
        )

    def _subscriber(self, at_once: int) -> Any:
        subscription = StreamSub(
            self.stream,
            group=self.group,
            consumer=self._name,
            batch=True,
            max_records=at_once,
            polling_interval=_POLL_MS,
        )
        subscriber = self.bus.broker.subscriber(
            stream=subscription, ack_policy=AckPolicy.MANUAL, parser=_unparsed, decoder=_raw, persistent=False
        )

        @subscriber
        async def receive(entries: dict[str, Any]) -> None:
            await self._take(entries["message_ids"], entries["data"])
            if self._outage:
                raise StopConsume  # what is still unread is left for a consumer that works

        return subscriber

    async def _take(self, ids: Sequence[bytes], entries: Sequence[dict[bytes, bytes]]) -> None:
        try:
            await self._process([_body(entry) for entry in entries])
            await self.bus.redis.xack(self.stream, self.group, *ids)
        except Exception as error:  # FastStream would swallow it
            self._outage = error

    async def _process(self, bodies: list[bytes]) -> None:
        for attempt in range(1, ATTEMPTS + 1):
            try:
                return await self.handle([self.model.model_validate_json(body) for body in bodies])
            except (Unavailable, RedisError):
                raise  # no fault of the message
            except Exception as error:
                if len(bodies) > 1:
                    for body in bodies:
                        await self._process([body])
                    return None
                if attempt == ATTEMPTS or isinstance(error, ValidationError):
                    return await self._give_up(bodies[0], error)
                await asyncio.sleep(_PAUSE_SECONDS * attempt)
        return None

    async def _give_up(self, body: bytes, error: Exception) -> None:
        if isinstance(error, ValidationError):
            first = error.errors()[0]
            cause = f"no {self.model.__name__} event: {'.'.join(map(str, first['loc']))} {first['msg']}"
        else:
            cause = f"failed {ATTEMPTS} times: {error!r}"
        id = await asyncio.to_thread(set_aside, self.ledger, self.stream, body, " ".join(cause.split()))
        details = {"event_id": _event_id(body), "stream": self.stream, "dead_letter": id}
        log.error("message set aside", exc_info=error, extra=details)


async def _unparsed(entries: Any) -> StreamMessage[Any]:
    """FastStream's parser fails a whole batch for one bad entry."""
    return StreamMessage(entries, b"")


async def _raw(message: StreamMessage[Any]) -> Any:
    return message.raw_message


def _event_id(body: bytes) -> str | None:
    with suppress(ValueError, TypeError, KeyError):
        return str(orjson.loads(body)["id"])
    return None


def _body(entry: dict[bytes, bytes]) -> bytes:
    return entry.get(DATA_FIELD.encode()) or repr(entry).encode()
