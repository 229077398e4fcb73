"""What holds for every request: the Host check, the body limit and the security headers."""

import logging
from collections.abc import Callable
from dataclasses import dataclass

from starlette.datastructures import Headers, MutableHeaders
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from tarifwerk.web.hosts import AllowedHosts
from tarifwerk.web.problems import problem
from tarifwerk.web.proxies import ProxyWatch

log = logging.getLogger(__name__)

_DEFAULT_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'self'; img-src 'self' data:; "
        "base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "DENY",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
}


@dataclass
class Guard:
    """Starlette has middleware for hosts and sizes, but it answers in plain text."""

    app: ASGIApp
    hosts: AllowedHosts
    proxies: ProxyWatch
    body_limit: Callable[[str], int]  # in bytes, by path

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self.app(scope, receive, send)
        has_answered = False

        async def send_with_headers(message: Message) -> None:
            nonlocal has_answered
            if message["type"] == "http.response.start":
                has_answered, headers = True, MutableHeaders(scope=message)
                for name, value in _DEFAULT_HEADERS.items():
                    headers.setdefault(name, value)
            await send(message)

        headers, limit = Headers(scope=scope), self.body_limit(scope["path"])
        self.proxies.look_at(headers)
        app = self._refusal(headers, limit) or self.app
        try:
            await app(scope, _limited(receive, limit), send_with_headers)
        except ClientDisconnect:
            pass
        except Exception:
            if has_answered:
                raise
            log.exception("a request failed", extra={"method": scope["method"], "path": scope["path"]})
            bug = problem(500, "this is a fault in Tarifwerk: the server's log has the details")
            await bug(scope, receive, send_with_headers)
        return None

    def _refusal(self, headers: Headers, limit: int) -> ASGIApp | None:
        if (host := headers.get("host", "")) not in self.hosts:
            return problem(
                400, f"this server does not answer to {host[:100]!r}: add the name to TARIFWERK_ALLOWED_HOSTS"
            )
        # The server has checked that it is a number.
        return problem(413, _too_large(limit)) if int(headers.get("content-length", 0)) > limit else None


def _limited(receive: Receive, limit: int) -> Receive:
    """A streamed body announces no length."""
    size = 0

    async def counting() -> Message:
        nonlocal size
        message = await receive()
        size += len(message.get("body", b""))
        if size > limit:
            raise HTTPException(413, _too_large(limit))
        return message

    return counting


def _too_large(limit: int) -> str:
    return f"the body is larger than the limit of {limit:,} bytes"
