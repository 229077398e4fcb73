"""A table of GENESIS-Online, the database of Destatis, through `data/tablefile` of its REST API."""

import asyncio
import re
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path

import orjson
from filelock import FileLock, Timeout

from tarifwerk.indices.files import ReadOptions
from tarifwerk.sources.addresses import check_url, redacted
from tarifwerk.sources.download import Reply, Request, download
from tarifwerk.sources.model import GenesisSource
from tarifwerk.sources.offers import Offer, read_offer
from tarifwerk.sources.settings import SourceSettings
from tarifwerk_tariffs.errors import Refused

_LOCK_POLL_SECONDS = 0.1
_LONGEST_QUOTE = 400
_NOTHING_FOUND = "Nothing was found: check the table code, classifying and start_year."
_ADVICE = {
    "-1": "This is a server error: if it lasts, check classifying.",
    "2": "The login failed or the service is down: if it lasts, check TARIFWERK_GENESIS_TOKEN.",
    "6": "There were too many requests: use the token nowhere else, or raise every.",
    "15": "The login failed: check TARIFWERK_GENESIS_TOKEN.",
    "22": "A parameter was changed: check classifying and start_year.",
    "90": "There is no such table: check its code.",
    "98": "The table is too large: narrow it with classifying or a later start_year.",
    "103": _NOTHING_FOUND,
    "104": _NOTHING_FOUND,
}


async def fetch_table(
    source: GenesisSource, options: ReadOptions, settings: SourceSettings, data: Path
) -> Offer:
    request = _request(source, settings)
    async with _one_at_a_time(data / "genesis.lock"):
        reply = await download(request, settings.source_timeout_seconds)
    if reply.status != 200 or not reply.content.startswith(b"PK"):
        raise Refused("{name}: {failure}", name=request.name, failure=_failure(reply, request.secrets))
    return await asyncio.to_thread(read_offer, reply.content, request.name, source.select, options)


def _request(source: GenesisSource, settings: SourceSettings) -> Request:
    token = settings.genesis_token.get_secret_value().strip() if settings.genesis_token else ""
    if not re.fullmatch("[!-~]+", token):
        raise Refused("GENESIS needs TARIFWERK_GENESIS_TOKEN: set it to the API token of your account.")
    try:
        url = check_url(settings.genesis_url.strip()).rstrip("/") + "/data/tablefile"
    except Refused:
        raise Refused("TARIFWERK_GENESIS_URL: write it like https://host/genesisWS/rest/2020/") from None
    form = {"name": source.genesis, "format": "ffcsv", "language": "de"}
    if source.start_year:
        form["startyear"] = str(source.start_year)
    for number, (variable, key) in enumerate(source.classifying.items(), 1):
        form |= {f"classifyingvariable{number}": variable, f"classifyingkey{number}": key}
    if_moved = "If the service has moved there, set TARIFWERK_GENESIS_URL."
    return Request(source.description, url, [token], form, {"username": token, "password": ""}, if_moved)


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


def _failure(reply: Reply, secrets: list[str]) -> str:
    """Most failures come as HTTP 200 with a Status in JSON; those of the login come as the bare Status."""
    try:
        body = orjson.loads(reply.content)
        status = body.get("Status", body)
        code, text = str(int(status["Code"])), str(status.get("Content", ""))
    except (ValueError, KeyError, TypeError, AttributeError):
        return f"the reply is {reply.status_line} without a table. If it lasts, check TARIFWERK_GENESIS_URL."
    quote = " ".join(redacted(text, secrets).split())[:_LONGEST_QUOTE]
    return f'status {code}, "{quote}". {_ADVICE.get(code, "The reply holds no table.")}'
