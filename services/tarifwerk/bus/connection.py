"""One connection to the bus."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from dataclasses import dataclass
from typing import Any

from faststream.redis import RedisBroker
from faststream.redis.parser import MessageFormat
from redis.asyncio import Redis
from redis.exceptions import RedisError

from tarifwerk.bus.address import shown
from tarifwerk.errors import Unavailable
from tarifwerk.settings import Settings
from tarifwerk_tariffs.errors import Refused

DRAIN_SECONDS = 60
_ANSWER_SECONDS = 10


class BareJson(MessageFormat):
    """The event as it is. FastStream's own format is a binary envelope, which other clients cannot read."""

    @classmethod
    async def encode(cls, *, message: Any, **_: Any) -> bytes:
        return message.encode() if isinstance(message, str) else bytes(message)

    @classmethod
    def parse(cls, data: bytes) -> tuple[bytes, dict[str, Any]]:
        return data, {}


@dataclass(frozen=True)
class Bus:
    broker: RedisBroker
    redis: Redis  # for what FastStream does not offer: groups, trimming, scripts
    settings: Settings

    async def publish(self, stream: str, payload: str | bytes) -> None:
        async with _answered():
            await self.broker.publish(payload, stream=stream)

    async def ping(self) -> None:
        """Raises RedisError."""
        async with _answered():
            await self.redis.ping()


@asynccontextmanager
async def connect(url: str, settings: Settings) -> AsyncIterator[Bus]:
    """Raises Unavailable when the server fails, also later in the block."""
    address = shown(url)
    try:
        bus = await _reach(url, settings)
        try:
            await bus.ping()
            yield bus
        finally:
            await bus.broker.stop()
    except RedisError as error:
        raise Unavailable("the bus at {address} failed: {error}", address=address, error=error) from error


async def _reach(url: str, settings: Settings) -> Bus:
    try:
        broker = RedisBroker(
            url,
            message_format=BareJson,
            apply_types=False,
            logger=None,  # type: ignore[arg-type]
            graceful_timeout=DRAIN_SECONDS,
            # With a socket timeout, redis-py uses asyncio.wait_for, which on Python 3.11 can swallow a
            # cancellation, and then a service never stops. `Bus.ping` notices a silent server instead.
            socket_timeout=None,
            socket_connect_timeout=_ANSWER_SECONDS,
        )
        redis = await broker.connect()
        # Only a connection looks at the URL's options.
        redis.connection_pool.make_connection()  # type: ignore[no-untyped-call]
    except (TypeError, ValueError) as error:
        raise Refused("TARIFWERK_BUS_URL has an option that cannot be used: {error}", error=error) from None
    return Bus(broker, redis, settings)


@asynccontextmanager
async def _answered() -> AsyncIterator[None]:
    try:
        async with asyncio.timeout(_ANSWER_SECONDS):
            yield
    except TimeoutError:
        raise RedisError(f"no answer in {_ANSWER_SECONDS} seconds") from None
