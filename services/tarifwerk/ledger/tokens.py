"""Named tokens for the HTTP API and the console. Only their hashes are stored."""

import hashlib
import re
import secrets
from collections.abc import Collection
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from enum import StrEnum
from typing import Any

from sqlalchemy import Connection, Row, Select, bindparam, select

from tarifwerk.clock import timestamp
from tarifwerk.ledger.changes import storable
from tarifwerk.ledger.tables.tokens import tokens
from tarifwerk_tariffs.errors import NotFound, Refused
from tarifwerk_tariffs.messages import Step

INVITATION_LIFETIME = timedelta(days=7)
_NAME = re.compile(r"\w([\w .@-]{0,78}\w)?")
_TOKENS = select(tokens)
_IS_VALID = tokens.c.revoked_at.is_(None)
_BY_DIGEST = _TOKENS.where(tokens.c.digest == bindparam("digest"), _IS_VALID)  # every request may ask


class Role(StrEnum):
    ENTER = "enter"  # definitions, index values and waivers
    APPROVE = "approve"  # approving, rejecting and releasing early
    ADMINISTER = "administer"  # tokens, subscriptions, the sender and the policy


@dataclass(frozen=True)
class Token:
    name: str  # the actor of what it records
    can_write: bool
    created_at: str
    revoked_at: str | None
    roles: list[Role]
    created_by: str | None = None
    revoked_by: str | None = None
    invited_until: str | None = None  # while its invitation has not been accepted
    accepted_at: str | None = None


def create_token(
    connection: Connection,
    name: str,
    can_write: bool = True,
    roles: Collection[Role] = (),
    by: str | None = None,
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
    secret = _new_secret()
    new = tokens.insert().values(digest=_digest(secret), name=name, created_at=timestamp())
    connection.execute(
        new.values(can_write=can_write, roles=" ".join(roles) or None, created_by=by and storable(by))
    )
    return secret


def invite(connection: Connection, name: str, roles: Collection[Role], by: str) -> str:
    """Returns a code that `accept_invitation` exchanges once for the token. With no role it may only read.

    So whoever invites never sees the token, and cannot use the code without the invited person noticing.
    """
    code = create_token(connection, name, bool(roles), roles, by)
    until = timestamp(datetime.now(UTC) + INVITATION_LIFETIME)
    connection.execute(tokens.update().where(tokens.c.digest == _digest(code)).values(invited_until=until))
    return code


def invitation(connection: Connection, code: str) -> Token:
    is_open = tokens.c.invited_until > timestamp()
    row = connection.execute(_TOKENS.where(tokens.c.digest == _digest(code), _IS_VALID, is_open)).first()
    if row is None:
        raise NotFound(
            "this invitation has been used, has expired or was revoked. If it was not you who used it, "
            "someone else can act under your name: have the token revoked"
        )
    return _token(row)


def accept_invitation(connection: Connection, code: str) -> str:
    """Returns the token's secret."""
    invitation(connection, code)
    secret, invited = _new_secret(), tokens.update().where(tokens.c.digest == _digest(code))
    connection.execute(invited.values(digest=_digest(secret), invited_until=None, accepted_at=timestamp()))
    return secret


def authenticate(connection: Connection, secret: str) -> Token | None:
    row = connection.execute(_BY_DIGEST, {"digest": _digest(secret)}).first()
    return _token(row) if row and not row.invited_until else None


def stored_digest(connection: Connection, name: str) -> str | None:
    """The hash of a valid token's secret."""
    query: Select[str] = select(tokens.c.digest).where(tokens.c.name == storable(name), _IS_VALID)
    return connection.scalar(query)


def revoke_token(connection: Connection, name: str, by: str | None = None) -> None:
    revocation = tokens.update().where(tokens.c.name == storable(name), _IS_VALID)
    if not connection.execute(
        revocation.values(revoked_at=timestamp(), revoked_by=by and storable(by))
    ).rowcount:
        raise NotFound("there is no valid token {name}", name=name, next_step=Step("tokens"))


def list_tokens(connection: Connection) -> list[Token]:
    return [_token(row) for row in connection.execute(_TOKENS.order_by(tokens.c.name, tokens.c.created_at))]


def _token(row: Row[*tuple[Any, ...]]) -> Token:
    granted = row.roles.split() if row.roles else list(Role)
    roles = [role for role in Role if role in granted] if row.can_write else []
    return Token(
        row.name,
        row.can_write,
        row.created_at,
        row.revoked_at,
        roles,
        row.created_by,
        row.revoked_by,
        row.invited_until,
        row.accepted_at,
    )


def _new_secret() -> str:
    return f"tw_{secrets.token_urlsafe(32)}"


def _digest(secret: str) -> str:
    """256 random bits cannot be guessed, so they need no salt and no slow hash."""
    return hashlib.sha256(storable(secret.strip()).encode()).hexdigest()
