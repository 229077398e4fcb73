"""Fills a price book from the bus, as a consumer group. Only this needs a Redis client."""

import json
import logging
import threading
from typing import Any

from tarifwerk_contracts.streams import DATA_FIELD, PRICE_CHANGES
from tarifwerk_contracts.subscriber.price_book import PriceBook

log = logging.getLogger(__name__)

_CONSUMER = "price-book"  # always the same, so that it finds what it had read before a crash
_UNACKNOWLEDGED, _NEW = "0", ">"
_AT_ONCE = 200
_WAIT_MS = 1000
_TIMEOUT_SECONDS = 10
_PAUSE_SECONDS = 1


def follow_stream(book: PriceBook, url: str, group: str, *, stop: threading.Event | None = None) -> None:
    """Reads until `stop` is set, through outages and losses of the bus. Each book needs its own group."""
    try:
        import redis
    except ImportError:
        raise ImportError("following the stream needs a Redis client: pip install redis") from None

    stop = stop or threading.Event()
    with redis.Redis.from_url(url, socket_timeout=_TIMEOUT_SECONDS, protocol=2) as bus:
        while not stop.is_set():
            try:
                _join(bus, group)
                _consume(bus, group, book, stop)
            except (redis.AuthenticationError, redis.exceptions.NoPermissionError):
                raise
            except redis.RedisError as error:
                log.warning("the bus failed: %s; trying again", error)
                stop.wait(_PAUSE_SECONDS)


def _join(bus: Any, group: str) -> None:
    """It asks first: a full Redis refuses to create even a group that exists."""
    if bus.exists(PRICE_CHANGES):
        if group.encode() in {known["name"] for known in bus.xinfo_groups(PRICE_CHANGES)}:
            return
        stream = bus.xinfo_stream(PRICE_CHANGES)
        if trimmed := stream["entries-added"] - stream["length"]:
            log.warning("%d events left the stream before this group came: get them with read_feed", trimmed)
    bus.xgroup_create(PRICE_CHANGES, group, id="0", mkstream=True)


def _consume(bus: Any, group: str, book: PriceBook, stop: threading.Event) -> None:
    start = _UNACKNOWLEDGED
    while not stop.is_set():
        answer = bus.xreadgroup(group, _CONSUMER, {PRICE_CHANGES: start}, count=_AT_ONCE, block=_WAIT_MS)
        entries = answer[0][1] if answer else []
        if not entries:
            start = _NEW
            continue
        events = [_event_in(id, fields) for id, fields in entries]
        book.apply(*(event for event in events if event))
        bus.xack(PRICE_CHANGES, group, *(id for id, _ in entries))


def _event_in(id: bytes, fields: dict[bytes, bytes]) -> dict[str, Any] | None:
    """What someone else has written to the stream must not stop the prices behind it."""
    try:
        event = json.loads(fields[DATA_FIELD.encode()])
    except (KeyError, TypeError, ValueError):
        event = None
    if isinstance(event, dict) and isinstance(event.get("type"), str):
        return event
    log.warning("passing over the entry %s, which holds no event", id.decode())
    return None
