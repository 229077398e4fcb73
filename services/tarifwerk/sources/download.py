"""One HTTP exchange, limited in size and in total time, whose credentials stay with their host."""

import asyncio
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from urllib.parse import unquote, unquote_plus

import httpx

from tarifwerk.indices.grids.limits import check_size
from tarifwerk.retry_after import read_retry_after
from tarifwerk.sources.addresses import redacted
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Message

_MOST_REDIRECTS = 5
THROTTLED_PAUSE = timedelta(minutes=1)  # where the server names none


@dataclass(frozen=True)
class Request:
    name: str  # for messages
    url: str = field(repr=False)
    secrets: list[str] = field(repr=False)
    form: Mapping[str, str] | None = None  # makes it a POST
    login: Mapping[str, str] = field(default_factory=dict, repr=False)  # headers
    if_moved: Message = field(default=Message("Write the new address into the url."))


@dataclass(frozen=True)
class Reply:
    status: int
    content: bytes
    retry_after: timedelta

    @property
    def is_throttled(self) -> bool:
        return self.status == httpx.codes.TOO_MANY_REQUESTS

    @property
    def wait(self) -> timedelta:
        return self.retry_after or (THROTTLED_PAUSE if self.is_throttled else timedelta())

    @property
    def status_line(self) -> str:
        return f"HTTP {self.status} {httpx.codes.get_reason_phrase(self.status)}".strip()


async def download(request: Request, seconds: float) -> Reply:
    try:
        client = await asyncio.to_thread(httpx.AsyncClient, timeout=None)  # it loads the certificates
        async with asyncio.timeout(seconds), client:
            return await _follow(client, request)
    except TimeoutError:
        raise Refused(
            "{name}: no complete reply within {seconds} seconds. If the server is only slow, raise "
            "TARIFWERK_SOURCE_TIMEOUT_SECONDS.",
            name=request.name,
            seconds=f"{seconds:g}",
        ) from None
    except (httpx.HTTPError, httpx.InvalidURL) as error:
        cause = redacted(str(error) or type(error).__name__, request.secrets).rstrip(".")
        raise Refused(
            "{name}: the download failed: {cause}. Check the address.", name=request.name, cause=cause
        ) from None


async def _follow(client: httpx.AsyncClient, request: Request) -> Reply:
    """By hand: httpx would send a custom header on to any host, and turn a POST into a GET."""
    url = home = httpx.URL(request.url)
    headers = {"user-agent": "tarifwerk", "accept-encoding": "identity", **request.login}
    for _ in range(_MOST_REDIRECTS + 1):
        auth = (home.username, home.password) if home.userinfo and _is_same_server(home, url) else None
        method = "GET" if request.form is None else "POST"
        async with client.stream(method, url, data=request.form, headers=headers, auth=auth) as response:
            if not response.has_redirect_location:
                asked = read_retry_after(response.headers.get("retry-after", ""), datetime.now(UTC))
                return Reply(response.status_code, await _content(response, request.name), asked)
            target = url.join(response.headers["location"])
        if url.scheme == "https" and target.scheme != "https":
            raise Refused(
                "{name} redirects to an unencrypted address. {if_moved}",
                name=request.name,
                if_moved=request.if_moved,
            )
        if not _is_same_server(home, target) and (request.login or _holds_secret(target, request.secrets)):
            server = redacted(f"{target.scheme}://{target.netloc.decode()}", request.secrets)
            raise Refused(
                "{name} redirects to {server}, and credentials do not follow to another host. {if_moved}",
                name=request.name,
                server=server,
                if_moved=request.if_moved,
            )
        url = target
    raise Refused(
        "{name} redirects more than {limit} times. Check the address.",
        name=request.name,
        limit=_MOST_REDIRECTS,
    )


async def _content(response: httpx.Response, name: str) -> bytes:
    check_size(int(response.headers.get("content-length", 0)), name)
    content = bytearray()
    async for chunk in response.aiter_bytes():
        content += chunk
        check_size(len(content), name)
    return bytes(content)


def _is_same_server(home: httpx.URL, url: httpx.URL) -> bool:
    return (url.host, url.port) == (home.host, home.port) and url.scheme in (home.scheme, "https")


def _holds_secret(url: httpx.URL, secrets: list[str]) -> bool:
    return any(secret in read(str(url)) for secret in secrets for read in (unquote, unquote_plus))
