"""Named tokens for the HTTP API and the console. Only their hashes are stored."""

import hashlib
import re
import secrets
from collections.abc import Collection
from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from sqlalchemy import Connection, Row, Select, bindparam, select

from tarifwerk.clock import timestamp
from tarifwerk.ledger.changes import storable
from tarifwerk.ledger.tables.tokens import tokens
from tarifwerk_tariffs.errors import NotFound, Refused
from tarifwerk_tariffs.messages import Step

_NAME = re.compile(r"\w([\w .@-]{0,78}\w)?")
_TOKENS = select(tokens)
_IS_VALID = tokens.c.revoked_at.is_(None)
_BY_DIGEST = _TOKENS.where(tokens.c.digest == bindparam("digest"), _IS_VALID)  # every request may ask


class Role(StrEnum):
    ENTER = "enter"  # definitions, index values and waivers
    APPROVE = "approve"  # approving, rejecting and releasing early
    ADMINISTER = "administer"  # the policy and the subscriptions


@dataclass(frozen=True)
class Token:
    name: str  # the actor of what it records
    can_write: bool
    created_at: str
    revoked_at: str | None
    roles: list[Role]


def create_token(
    connection: Connection, name: str, can_write: bool = True, roles: Collection[Role] = ()
) -> str:
    """Returns the secret, which cannot be read again. The name of a revoked token is free.

    A token that may write has every role, unless `roles` limits it.
    """
    if roles and not can_write:
        raise Refused("a token that may only read has no role")
    if not _NAME.fullmatch(name):
        raise Refused(
            "{name!r} is no token name: use up to 80 letters and digits, with spaces, points, hyphens "
            "or @ between them",
            name=name[:100],
        )
    if connection.execute(_TOKENS.where(tokens.c.name == name, _IS_VALID)).first():
        raise Refused("there is a token {name} already: revoke it first, or choose another name", name=name)
    secret = f"tw_{secrets.token_urlsafe(32)}"
    new = tokens.insert().values(digest=_digest(secret), name=name, created_at=timestamp())
    connection.execute(new.values(can_write=can_write, roles=" ".join(roles) or None))
    return secret


def authenticate(connection: Connection, secret: str) -> Token | None:
    row = connection.execute(_BY_DIGEST, {"digest": _digest(secret)}).first()
    return _token(row) if row else None


def stored_digest(connection: Connection, name: str) -> str | None:
    """The hash of a valid token's secret."""
    query: Select[str] = select(tokens.c.digest).where(tokens.c.name == storable(name), _IS_VALID)
    return connection.scalar(query)


def revoke_token(connection: Connection, name: str) -> None:
    revocation = tokens.update().where(tokens.c.name == storable(name), _IS_VALID)
    if not connection.execute(revocation.values(revoked_at=timestamp())).rowcount:
        raise NotFound("there is no valid token {name}", name=name, next_step=Step("tokens"))


def list_tokens(connection: Connection) -> list[Token]:
    return [_token(row) for row in connection.execute(_TOKENS.order_by(tokens.c.name, tokens.c.created_at))]


def _token(row: Row[*tuple[Any, ...]]) -> Token:
    granted = row.roles.split() if row.roles else list(Role)
    roles = [role for role in Role if role in granted] if row.can_write else []
    return Token(row.name, row.can_write, row.created_at, row.revoked_at, roles)


def _digest(secret: str) -> str:
    """256 random bits cannot be guessed, so they need no salt and no slow hash."""
    return hashlib.sha256(storable(secret.strip()).encode()).hexdigest()
