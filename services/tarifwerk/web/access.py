"""What a route asks for: the ledger, and a caller who may read or has a role."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, TypeVar

from fastapi import Depends, HTTPException, Request
from fastapi.concurrency import run_in_threadpool
from fastapi.security import HTTPAuthorizationCredentials, HTTPBearer

from tarifwerk.ledger.database import Connection, Ledger
from tarifwerk.ledger.tokens import Role, Token, authenticate

T = TypeVar("T")

_bearer = HTTPBearer(
    scheme_name="token", description="From `tarifwerk tokens create NAME`.", auto_error=False
)
_Credentials = Annotated[HTTPAuthorizationCredentials | None, Depends(_bearer)]


async def _ledger(request: Request) -> Ledger:
    ledger: Ledger = request.app.state.ledger
    return ledger


TheLedger = Annotated[Ledger, Depends(_ledger)]


async def read_briefly(ledger: Ledger, read: Callable[[Connection], T]) -> T:
    """For a few rows by their keys. SQLite's readers wait for nobody, and a thread would double the cost."""

    def run() -> T:
        with ledger.read() as connection:
            return read(connection)

    return run() if ledger.is_sqlite else await run_in_threadpool(run)


async def token_holder(ledger: TheLedger, credentials: _Credentials) -> Token:
    if credentials is None:
        raise _unauthorized("send Authorization: Bearer TOKEN; `tarifwerk tokens create NAME` makes a token")
    token = await read_briefly(ledger, lambda connection: authenticate(connection, credentials.credentials))
    if token is None:
        raise _unauthorized("this token is unknown or revoked")
    return token


async def reader(request: Request, ledger: TheLedger, credentials: _Credentials) -> None:
    """A wrong token is refused even where none is needed, so that it shows before the first write."""
    if credentials or not request.app.state.open_reading:
        await token_holder(ledger, credentials)


_Holder = Annotated[Token, Depends(token_holder)]


@dataclass(frozen=True)
class May:
    """The guard of routes that change something."""

    role: Role

    async def __call__(self, token: _Holder) -> None:
        if self.role not in token.roles:
            may = ", ".join(["read", *token.roles])
            raise HTTPException(
                403, f"the token {token.name} may only {may}; this needs the role {self.role}"
            )


async def _actor(token: _Holder) -> str:
    return token.name


Actor = Annotated[str, Depends(_actor)]  # no guard: routes.py gives each router its own


async def _administers(token: _Holder) -> bool:
    return Role.ADMINISTER in token.roles


Administers = Annotated[bool, Depends(_administers)]


def _unauthorized(detail: str) -> HTTPException:
    return HTTPException(401, detail, {"WWW-Authenticate": "Bearer"})
