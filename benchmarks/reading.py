"""Sheets over HTTP, against /healthz. The client is bare, so that its own work hides no difference."""

import asyncio
import random
import re
import time
from collections.abc import Sequence

import httpx

from benchmarks import portfolio
from benchmarks.installation import Installation

CONNECTIONS = 8
_LENGTH = re.compile(rb"content-length: (\d+)", re.IGNORECASE)


def sheet_paths(installation: Installation, count: int) -> list[str]:
    """Any tariff on any day that is priced."""
    chance = random.Random("reads")
    first, end = portfolio.START.toordinal(), portfolio.quarter(installation.quarters + 1).toordinal()
    return [
        f"/api/v1/tariffs/{portfolio.tariff_id(chance.randrange(installation.tariffs))}/sheet"
        f"?on={portfolio.START.fromordinal(chance.randrange(first, end))}"
        for _ in range(count)
    ]


async def answers_a_second(url: httpx.URL, paths: Sequence[str]) -> float:
    waiting = iter(paths)

    async def ask() -> None:
        reader, writer = await asyncio.open_connection(url.host, url.port)
        for path in waiting:
            writer.write(f"GET {path} HTTP/1.1\r\nHost: {url.host}\r\n\r\n".encode())
            head = await reader.readuntil(b"\r\n\r\n")
            length = _LENGTH.search(head)
            if not head.startswith(b"HTTP/1.1 200") or length is None:
                raise RuntimeError(f"{path} gave {head!r}")
            await reader.readexactly(int(length[1]))
        writer.close()
        await writer.wait_closed()

    start = time.perf_counter()
    await asyncio.gather(*(ask() for _ in range(CONNECTIONS)))
    return len(paths) / (time.perf_counter() - start)


def paged_sheets_a_second(client: httpx.Client, installation: Installation) -> float:
    query, count = {"on": str(portfolio.quarter(installation.quarters)), "limit": "1000"}, 0
    start = time.perf_counter()
    while True:
        page = client.get("/api/v1/sheets", params=query).raise_for_status().json()
        count += len(page["items"])
        if page["next_page"] is None:
            break
        query["page"] = page["next_page"]
    if count != installation.tariffs:
        raise RuntimeError(f"the pages held {count} sheets")
    return count / (time.perf_counter() - start)
