"""A table of GENESIS-Online, the database of Destatis, through `data/tablefile` of its REST API."""

import asyncio
import re
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import orjson
from filelock import FileLock, Timeout

from tarifwerk.indices.files import ReadOptions
from tarifwerk.sources.addresses import check_url, redacted
from tarifwerk.sources.download import THROTTLED_PAUSE, Reply, Request, download
from tarifwerk.sources.model import GenesisSource
from tarifwerk.sources.offers import Offer, Unanswered, read_offer
from tarifwerk.sources.settings import SourceSettings
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Message

_LOCK_POLL_SECONDS = 0.1
_LONGEST_QUOTE = 400
_NOTHING_FOUND = Message("Nothing was found: check the table code, classifying and start_year.")
_TOO_MANY_REQUESTS = "6"
_ADVICE = {
    "-1": Message("This is a server error: if it lasts, check classifying."),
    "2": Message("The login failed or the service is down: if it lasts, check TARIFWERK_GENESIS_TOKEN."),
    _TOO_MANY_REQUESTS: Message("There were too many requests: use the token nowhere else, or raise every."),
    "15": Message("The login failed: check TARIFWERK_GENESIS_TOKEN."),
    "22": Message("A parameter was changed: check classifying and start_year."),
    "90": Message("There is no such table: check its code."),
    "98": Message("The table is too large: narrow it with classifying or a later start_year."),
    "103": _NOTHING_FOUND,
    "104": _NOTHING_FOUND,
}


class _Status(NamedTuple):
    code: str
    text: str


async def fetch_table(
    source: GenesisSource, options: ReadOptions, settings: SourceSettings, data: Path
) -> Offer:
    request = _request(source, settings)
    async with _one_at_a_time(data / "genesis.lock"):
        reply = await download(request, settings.source_timeout_seconds)
        if reply.status != 200 or not reply.content.startswith(b"PK"):
            status, wait = _status_in(reply), reply.wait
            if status and status.code == _TOO_MANY_REQUESTS:
                await _end_hanging_requests(request, settings)
                wait = wait or THROTTLED_PAUSE
            failure = _failure(reply, status, request.secrets)
            raise Unanswered("{name}: {failure}", name=request.name, failure=failure).after(wait)
    return await asyncio.to_thread(read_offer, reply.content, request.name, source.select, options)


def _request(source: GenesisSource, settings: SourceSettings) -> Request:
    token = settings.genesis_token.get_secret_value().strip() if settings.genesis_token else ""
    if not re.fullmatch("[!-~]+", token):
        raise Refused("GENESIS needs TARIFWERK_GENESIS_TOKEN: set it to the API token of your account.")
    url = _address(settings, "data/tablefile")
    form = {"name": source.genesis, "format": "ffcsv", "language": "de"}
    if source.start_year:
        form["startyear"] = str(source.start_year)
    for number, (variable, key) in enumerate(source.classifying.items(), 1):
        form |= {f"classifyingvariable{number}": variable, f"classifyingkey{number}": key}
    if_moved = Message("If the service has moved there, set TARIFWERK_GENESIS_URL.")
    return Request(source.description, url, [token], form, {"username": token, "password": ""}, if_moved)


def _address(settings: SourceSettings, method: str) -> str:
    try:
        return f"{check_url(settings.genesis_url.strip()).rstrip('/')}/{method}"
    except Refused:
        raise Refused("TARIFWERK_GENESIS_URL: write it like https://host/genesisWS/rest/2020/") from None


async def _end_hanging_requests(request: Request, settings: SourceSettings) -> None:
    """They count against the token's limit until a login check ends them."""
    check = replace(request, url=_address(settings, "helloworld/logincheck"), form={"language": "de"})
    with suppress(Refused):  # the failure to report is the table's
        await download(check, settings.source_timeout_seconds)


@asynccontextmanager
async def _one_at_a_time(path: Path) -> AsyncIterator[None]:
    """Also between `serve` and a `fetch` beside it. The lock ends with its process."""
    lock = FileLock(path)
    while not lock.is_locked:
        try:
            lock.acquire(blocking=False)
        except Timeout:
            await asyncio.sleep(_LOCK_POLL_SECONDS)
    try:
        yield
    finally:
        lock.release()


def _status_in(reply: Reply) -> _Status | None:
    """Most failures come as HTTP 200 with a Status in JSON; those of the login come as the bare Status."""
    try:
        body = orjson.loads(reply.content)
        status = body.get("Status", body)
        return _Status(str(int(status["Code"])), str(status.get("Content", "")))
    except (ValueError, KeyError, TypeError, AttributeError):
        return None


def _failure(reply: Reply, status: _Status | None, secrets: list[str]) -> Message:
    if reply.is_throttled:
        return _ADVICE[_TOO_MANY_REQUESTS]
    if status is None and reply.status >= 500:
        return Message("the reply is {status_line}. The server has a fault.", status_line=reply.status_line)
    if status is None:
        return Message(
            "the reply is {status_line} without a table. If it lasts, check TARIFWERK_GENESIS_URL.",
            status_line=reply.status_line,
        )
    return Message(
        'status {code}, "{quote}". {advice}',
        code=status.code,
        quote=" ".join(redacted(status.text, secrets).split())[:_LONGEST_QUOTE],
        advice=_ADVICE.get(status.code, Message("The reply holds no table.")),
    )
