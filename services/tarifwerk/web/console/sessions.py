"""Sign-ins that any web process can check, and forms that no other site can send.

The cookie holds the token's secret under a mask that is made from the token's stored hash and the expiry.
So the cookie alone does not give the token away, the ledger alone cannot forge a cookie, another expiry
unmasks nonsense, and a revoked token ends its sessions.
"""

import hashlib
import hmac
import time

from fastapi import Request, Response

from tarifwerk.ledger.database import Connection, Ledger
from tarifwerk.ledger.tokens import Token, authenticate, stored_digest
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Step

SESSION = "tarifwerk_session"
VISITOR = "tarifwerk_visitor"  # random; it ties forms to a browser that has not signed in
_LIFETIME_SECONDS = 12 * 3600


def begin(ledger: Ledger, secret: str) -> str:
    """The value of the session's cookie."""
    with ledger.read() as connection:
        if (token := authenticate(connection, secret)) is None:
            raise Refused("this token is unknown or revoked", next_step=Step("tokens create", "NAME"))
        expiry = int(time.time()) + _LIFETIME_SECONDS
        masked = _toggle_mask(connection, token.name, expiry, secret.encode())
    return f"{token.name.encode().hex()}.{expiry}.{masked.hex()}"


def signed_in(request: Request, ledger: Ledger) -> Token | None:
    try:
        named, until, hidden = request.cookies.get(SESSION, "").split(".")
        name, expiry, masked = bytes.fromhex(named).decode(), int(until), bytes.fromhex(hidden)
    except ValueError:
        return None
    if expiry < time.time():
        return None
    with ledger.read() as connection:
        return authenticate(connection, _toggle_mask(connection, name, expiry, masked).decode("latin-1"))


def set_cookie(request: Request, response: Response, name: str, value: str) -> None:
    # Behind a proxy that ends TLS, only the browser's Origin tells.
    is_https = request.url.scheme == "https" or request.headers.get("origin", "").startswith("https:")
    response.set_cookie(name, value, httponly=True, samesite="lax", secure=is_https)


def csrf_token(request: Request, visitor: str) -> str:
    return hashlib.sha256(f"csrf {visitor} {request.cookies.get(SESSION, '')}".encode()).hexdigest()


def is_own_form(request: Request, posted_token: str) -> bool:
    """Another port of this host can plant cookies, so the browser's word on the origin counts too."""
    headers, visitor = request.headers, request.cookies.get(VISITOR)
    if "sec-fetch-site" in headers:
        is_same_origin = headers["sec-fetch-site"] in ("same-origin", "none")
    else:
        is_same_origin = "origin" not in headers or headers["origin"].partition("://")[2] == headers["host"]
    if not is_same_origin or not visitor:
        return False
    return hmac.compare_digest(posted_token.encode(), csrf_token(request, visitor).encode())


def _toggle_mask(connection: Connection, name: str, expiry: int, text: bytes) -> bytes:
    if (digest := stored_digest(connection, name)) is None:
        return b""
    mask = hashlib.shake_256(f"session {digest} {expiry}".encode()).digest(len(text))
    return bytes(a ^ b for a, b in zip(text, mask, strict=True))
