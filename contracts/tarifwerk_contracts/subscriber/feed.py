"""Fills a price book from the HTTP feed. The book keeps the cursor, to resume where it stopped."""

import json
import logging
import threading
from collections.abc import Iterator
from dataclasses import dataclass
from http import HTTPStatus
from http.client import HTTPException
from typing import Any
from urllib.error import HTTPError
from urllib.parse import urlencode, urlsplit
from urllib.request import Request, urlopen

from tarifwerk_contracts.subscriber.price_book import PriceBook

log = logging.getLogger(__name__)

_START = "0"
_PAGE = 500
_TIMEOUT_SECONDS = 60


class FeedError(Exception):
    """The feed refused the request, or could not be read. `status` is that of its answer, if it gave one."""

    def __init__(self, message: str, status: int | None = None) -> None:
        super().__init__(message)
        self.status = status

    @property
    def is_passing(self) -> bool:
        return self.status is None or self.status >= 500 or self.status == HTTPStatus.TOO_MANY_REQUESTS


def read_feed(
    book: PriceBook,
    url: str,
    *,
    token: str | None = None,
    tariff: str | None = None,
    family: str | None = None,
) -> int:
    """Applies what is new since the last call, and returns how many events that were. Raises FeedError."""
    if urlsplit(url).scheme not in ("http", "https"):
        raise ValueError("the feed's URL is Tarifwerk's address, such as http://127.0.0.1:8000")
    token = token and token.strip()  # as read from a file
    if token and not (token.isascii() and token.isprintable()):
        # The HTTP client's own error would repeat the token, and `follow_feed` would log it.
        raise ValueError("the token is the one line that `tarifwerk tokens create` printed")
    narrowing = urlencode({key: value for key, value in (("tariff", tariff), ("family", family)) if value})
    feed, name = _Feed(url.rstrip("/"), token, narrowing), f"feed?{narrowing}"
    try:
        pages = feed.pages(book.cursor(name) or _START)
        return sum(book.advance(name, cursor, events) for events, cursor in pages)
    except FeedError as error:
        if error.status != HTTPStatus.CONFLICT:
            raise
    log.warning("the ledger went back without recording a restore: loading its events afresh")
    everything = list(feed.pages(_START))
    count = book.replace((event for events, _ in everything for event in events), tariff, family)
    _, cursor = everything[-1]
    book.advance(name, cursor, ())
    return count


def follow_feed(
    book: PriceBook,
    url: str,
    *,
    token: str | None = None,
    tariff: str | None = None,
    family: str | None = None,
    every_seconds: float = 5,
    stop: threading.Event | None = None,
) -> None:
    """Reads again and again, through outages, until `stop` is set. Raises FeedError if it is refused."""
    stop = stop or threading.Event()
    while not stop.is_set():
        try:
            read_feed(book, url, token=token, tariff=tariff, family=family)
        except FeedError as error:
            if not error.is_passing:
                raise
            log.warning("%s; trying again", error)
        stop.wait(every_seconds)


@dataclass(frozen=True)
class _Feed:
    url: str
    token: str | None
    narrowing: str  # a part of the query

    def pages(self, cursor: str) -> Iterator[tuple[list[Any], str]]:
        """Each page's events, with the cursor behind them."""
        while True:
            page = self._get(cursor)
            cursor = page["next"]
            yield page["items"], cursor
            if len(page["items"]) < _PAGE:
                return

    def _get(self, cursor: str) -> Any:
        query = urlencode({"after": cursor, "limit": _PAGE})
        request = Request(f"{self.url}/api/v1/events?{query}&{self.narrowing}")
        if self.token:  # a redirect must not take it to another host
            request.add_unredirected_header("authorization", f"Bearer {self.token}")
        try:
            with urlopen(request, timeout=_TIMEOUT_SECONDS) as answer:
                return json.load(answer)
        except HTTPError as error:
            with error:
                said = error.read(500).decode(errors="replace")
            raise FeedError(f"the feed at {self.url} answered {error.code}: {said}", error.code) from None
        except (OSError, HTTPException, ValueError) as error:
            raise FeedError(f"the feed at {self.url} cannot be read: {error}") from error
