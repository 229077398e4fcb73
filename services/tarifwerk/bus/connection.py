"""One connection to the bus."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from dataclasses import dataclass
from typing import Any
from urllib.parse import parse_qs, urlsplit

from faststream.redis import RedisBroker
from faststream.redis.parser import MessageFormat
from redis.asyncio import Redis
from redis.exceptions import RedisError

from tarifwerk.errors import Unavailable
from tarifwerk.settings import Settings
from tarifwerk_tariffs.errors import Refused

_DRAIN_SECONDS = 60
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
        await self.broker.publish(payload, stream=stream)

    async def ping(self) -> None:
        """Raises RedisError."""
        try:
            async with asyncio.timeout(_ANSWER_SECONDS):
                await self.redis.ping()
        except TimeoutError:
            raise RedisError(f"no answer in {_ANSWER_SECONDS} seconds") from None


@asynccontextmanager
async def connect(url: str, settings: Settings) -> AsyncIterator[Bus]:
    """Raises Unavailable when the server fails, also later in the block."""
    try:
        parts = urlsplit(url)
        if parts.scheme not in ("redis", "rediss", "unix"):
            raise ValueError
        address = parts.path if parts.scheme == "unix" else f"{parts.hostname}:{parts.port or 6379}"
    except ValueError:
        raise Refused(
            "TARIFWERK_BUS_URL looks like redis://host:6379/0, rediss://... or unix:///path"
        ) from None
    if broken := parse_qs(parts.query).keys() & {"protocol", "decode_responses"}:
        raise Refused(
            f"remove {' and '.join(broken)} from TARIFWERK_BUS_URL: the consumers cannot work with it"
        )
    broker = RedisBroker(
        url,
        message_format=BareJson,
        apply_types=False,
        logger=None,  # type: ignore[arg-type]
        graceful_timeout=_DRAIN_SECONDS,
        # With a socket timeout, redis-py uses asyncio.wait_for, which on Python 3.11 can swallow a
        # cancellation, and then a service never stops. `Bus.ping` notices a silent server instead.
        socket_timeout=None,
        socket_connect_timeout=_ANSWER_SECONDS,
    )
    try:
        bus = Bus(broker, await broker.connect(), settings)
        await bus.ping()
        yield bus
    except RedisError as error:
        raise Unavailable(f"the bus at {address} failed: {error}") from error
    finally:
        await broker.stop()
