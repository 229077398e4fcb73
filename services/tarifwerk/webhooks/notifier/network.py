"""Opens a connection only to an address that the target rule has just passed."""

import asyncio
import socket
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from ipaddress import ip_address

import httpcore

from tarifwerk.webhooks.targets import Address, Network, allowed_among

Resolver = Callable[[str], Sequence[Address]]

_NEXT_ADDRESS_AFTER_SECONDS = 3
_MOST_LOOKUPS = 64


def resolve(host: str) -> list[Address]:
    found = socket.getaddrinfo(host, None, type=socket.SOCK_STREAM)
    return list(dict.fromkeys(ip_address(entry[4][0]) for entry in found))


class CheckedNetwork(httpcore.AsyncNetworkBackend):
    """It works below HTTP and TLS, so the Host header and the certificate's name stay those of the URL."""

    def __init__(self, allowed: Sequence[Network], resolver: Resolver) -> None:
        self._allowed, self._resolver = allowed, resolver
        self._sockets = httpcore.AnyIOBackend()
        # Not asyncio's few threads: a name server that hangs would take them all from the ledger.
        self._threads = ThreadPoolExecutor(_MOST_LOOKUPS)
        self._lookups: dict[str, Future[Sequence[Address]]] = {}

    async def connect_tcp(
        self,
        host: str,
        port: int,
        timeout: float | None = None,  # noqa: ASYNC109
        local_address: str | None = None,
        socket_options: Iterable[httpcore.SOCKET_OPTION] | None = None,
    ) -> httpcore.AsyncNetworkStream:
        *others, last = allowed_among(host, await self._addresses(host), self._allowed)
        for address in others:
            with suppress(httpcore.ConnectError, httpcore.ConnectTimeout):
                return await self._sockets.connect_tcp(str(address), port, _NEXT_ADDRESS_AFTER_SECONDS)
        return await self._sockets.connect_tcp(str(last), port, timeout)

    def close(self) -> None:
        self._threads.shutdown(wait=False)

    async def _addresses(self, host: str) -> Sequence[Address]:
        """One lookup at a time for each host. No answer is kept."""
        if host not in self._lookups or self._lookups[host].done():
            self._lookups[host] = self._threads.submit(self._resolver, host)
        return await asyncio.shield(asyncio.wrap_future(self._lookups[host]))
