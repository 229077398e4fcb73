"""Signed webhooks, against a plain httpx client. Each posts from a process of its own to one receiver."""

import asyncio
import json
import multiprocessing
import re
import time
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, suppress
from dataclasses import dataclass, field
from typing import NamedTuple

import httpx
from standardwebhooks import Webhook

from benchmarks.installation import Installation
from benchmarks.serving import serving
from tarifwerk.webhooks.notifier.lanes import AT_ONCE

_LENGTH = re.compile(rb"content-length: (\d+)", re.IGNORECASE)
_PATIENCE_SECONDS = 600


class _Request(NamedTuple):
    arrived: float
    head: bytes
    body: bytes


@dataclass
class _Receiver:
    """It only keeps what arrives, so that it takes little from either sender."""

    requests: list[_Request] = field(default_factory=list)

    async def answer(self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        with suppress(asyncio.IncompleteReadError, ConnectionError):
            while length := _LENGTH.search(head := await reader.readuntil(b"\r\n\r\n")):
                body = await reader.readexactly(int(length[1]))
                self.requests.append(_Request(time.perf_counter(), head, body))
                writer.write(b"HTTP/1.1 204 No Content\r\n\r\n")
        writer.close()

    async def rate(self, sender: AbstractContextManager[object], count: int) -> float:
        """From the first request to the last."""
        self.requests.clear()
        await asyncio.to_thread(self._wait, sender, count)
        return (count - 1) / (self.requests[count - 1].arrived - self.requests[0].arrived)

    def _wait(self, sender: AbstractContextManager[object], count: int) -> None:
        give_up = time.monotonic() + _PATIENCE_SECONDS
        with sender:
            while len(self.requests) < count:
                if time.monotonic() > give_up:
                    raise RuntimeError(f"{len(self.requests)} of {count} requests arrived")
                time.sleep(0.1)


async def rates(installation: Installation) -> tuple[float, float]:
    """Requests a second from the notifier and from httpx, for all the ledger's price events."""
    installation.variables["TARIFWERK_WEBHOOK_ALLOWED_NETWORKS"] = "127.0.0.1"
    receiver, count = _Receiver(), (installation.quarters + 1) * installation.tariffs
    async with await asyncio.start_server(receiver.answer, "127.0.0.1", 0) as server:
        url = f"http://127.0.0.1:{server.sockets[0].getsockname()[1]}/"
        made = json.loads(installation.run("subscriptions", "add", url, "--from-start", "--json").output)
        ours = await receiver.rate(serving(installation, "notifier"), count)
        _require_signed_and_in_order(receiver.requests, made["secret"], installation.quarters + 1)
        plain = await receiver.rate(_plain_client(url, [one.body for one in receiver.requests]), count)
    installation.run("subscriptions", "remove", made["id"])
    return ours, plain


def _require_signed_and_in_order(requests: Sequence[_Request], secret: str, versions: int) -> None:
    arrived: dict[str, list[int]] = {}
    for request in requests:
        headers = dict(line.split(": ", 1) for line in request.head.decode().strip().split("\r\n")[1:])
        data = Webhook(secret).verify(request.body, headers)["data"]
        arrived.setdefault(data["tariff"], []).append(data["version"])
    if any(own != list(range(1, versions + 1)) for own in arrived.values()):
        raise RuntimeError("a tariff's events did not arrive once each and in order")


@contextmanager
def _plain_client(url: str, bodies: list[bytes]) -> Iterator[None]:
    process = multiprocessing.get_context("spawn").Process(target=_post_all, args=(url, bodies))
    process.start()
    try:
        yield
        process.join(10)
    finally:
        process.kill()


def _post_all(url: str, bodies: list[bytes]) -> None:
    waiting = iter(bodies)

    async def post(client: httpx.AsyncClient) -> None:
        for body in waiting:
            (await client.post(url, content=body)).raise_for_status()

    async def post_together() -> None:
        async with httpx.AsyncClient(trust_env=False) as client:
            await asyncio.gather(*(post(client) for _ in range(AT_ONCE)))

    asyncio.run(post_together())
