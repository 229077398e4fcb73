"""Verifies webhooks as Standard Webhooks specifies, and receives them into a price book."""

import base64
import hmac
import json
import logging
import re
from collections.abc import Iterable, Mapping
from datetime import UTC, datetime
from typing import Any
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from tarifwerk_contracts.subscriber.price_book import PriceBook

log = logging.getLogger(__name__)

_TOLERANCE_SECONDS = 300
_MOST_BYTES = 10_000_000
_HEADERS = ("webhook-id", "webhook-timestamp", "webhook-signature")
_NUMBER = re.compile("[0-9]{1,15}")


class NotVerified(Exception):
    """The request is not signed with the secret, or not just now. Answer it with 401."""


def verify_webhook(body: bytes, headers: Mapping[str, str], secret: str) -> dict[str, Any]:
    """Takes the body's bytes as they came, and returns the event. Raises NotVerified."""
    key, given = _key(secret), {name.lower(): value for name, value in headers.items()}
    if missing := [name for name in _HEADERS if not given.get(name)]:
        raise NotVerified(f"the request has no header {missing[0]}")
    id, sent_at, signatures = (given[name].encode(errors="replace") for name in _HEADERS)
    expected = b"v1," + base64.b64encode(hmac.digest(key, b".".join([id, sent_at, body]), "sha256"))
    if not any(hmac.compare_digest(expected, signature) for signature in signatures.split()):
        raise NotVerified("no signature fits this body and this secret")
    now = datetime.now(UTC).timestamp()
    if not _NUMBER.fullmatch(sent_at.decode()) or abs(now - int(sent_at)) > _TOLERANCE_SECONDS:
        raise NotVerified("the request is over five minutes old, or one of the two clocks is wrong")
    event: dict[str, Any] = json.loads(body)
    return event


def webhook_app(book: PriceBook, secret: str) -> WSGIApplication:
    """A WSGI application that answers 204 once the event is in the book."""
    _key(secret)  # a mistyped secret fails at the start, not at each request

    def app(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        start_response(_receive(environ, book, secret), [])
        return []

    return app


def _receive(environ: WSGIEnvironment, book: PriceBook, secret: str) -> str:
    if environ["REQUEST_METHOD"] != "POST":
        return "405 Method Not Allowed"
    length = environ.get("CONTENT_LENGTH", "")
    if not _NUMBER.fullmatch(length):
        return "411 Length Required"
    if int(length) > _MOST_BYTES:
        return "413 Content Too Large"
    headers = {name: environ.get(f"HTTP_{name.upper().replace('-', '_')}", "") for name in _HEADERS}
    try:
        event = verify_webhook(environ["wsgi.input"].read(int(length)), headers, secret)
    except NotVerified as error:
        log.warning("refused a webhook: %s", error)
        return "401 Unauthorized"
    book.apply(event)
    return "204 No Content"


def _key(secret: str) -> bytes:
    try:
        key = base64.b64decode(secret.strip().removeprefix("whsec_"), validate=True)
    except ValueError:
        key = b""
    if not key:
        raise ValueError("a webhook's secret is the whole whsec_... that `tarifwerk subscriptions` printed")
    return key
