"""Runs the HTTP server beside the other services, in their event loop."""

import asyncio
import logging
import os
import socket
from collections.abc import AsyncIterator, Iterator
from contextlib import asynccontextmanager, contextmanager

import uvicorn

from tarifwerk.bus.supervisor import Supervisor
from tarifwerk.ledger.database import Ledger
from tarifwerk.web.app import create_app
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Parameter

log = logging.getLogger(__name__)

_DRAIN_SECONDS = 20


class _Server(uvicorn.Server):
    @contextmanager
    def capture_signals(self) -> Iterator[None]:
        """Leaves the signals to the caller, who has other services to drain too."""
        yield


@asynccontextmanager
async def http_server(
    ledger: Ledger, supervisor: Supervisor, host: str, port: int, *, only_probes: bool
) -> AsyncIterator[str]:
    """Yields its URL. On exit it takes no new request and finishes those in hand."""
    config = uvicorn.Config(
        create_app(ledger, supervisor, host=host, only_probes=only_probes),
        lifespan="off",
        ws="none",
        log_config=None,
        access_log=False,
        server_header=False,
        timeout_graceful_shutdown=_DRAIN_SECONDS,
    )
    config.load()
    server = _Server(config)
    with _listen(host, port) as listener:
        name = f"[{host}]" if ":" in host else host
        url = f"http://{name}:{listener.getsockname()[1]}"
        serving = asyncio.create_task(server.serve([listener]))
        log.info("listening on %s", url, extra={"url": url})
        if not only_probes:
            _offer_first_sign_in(ledger, url)
        try:
            yield url
        finally:
            server.should_exit = True
            await serving


def _offer_first_sign_in(ledger: Ledger, url: str) -> None:
    from tarifwerk.web.console.pages.first_sign_in import first_link

    if link := first_link(ledger):
        reachable = url.replace("//0.0.0.0:", "//localhost:").replace("//[::]:", "//localhost:")
        log.info("nobody can sign in yet. Open this link to make the first token: %s%s", reachable, link)


def _listen(host: str, port: int) -> socket.socket:
    """Not left to uvicorn, which answers a busy port by exiting the process."""
    try:
        listener = socket.create_server(
            (host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET
        )
    except (OSError, TypeError) as error:  # the latter for a name that cannot be encoded
        number = getattr(error, "errno", None) or 0
        cause = os.strerror(number) if number > 0 else "No such address"
        raise Refused(
            "cannot listen on {host} port {port}: {cause}. Choose another with {host_option} or "
            "{port_option}",
            host=host,
            port=port,
            cause=cause,
            host_option=Parameter("host"),
            port_option=Parameter("port"),
        ) from None
    # asyncio sets this only on sockets of its own making. Without it, an answer can wait 40 ms.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener
