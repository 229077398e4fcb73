"""The tokens and webhook receivers that a restore brings back, though they may have been revoked since."""

from dataclasses import dataclass
from urllib.parse import urlsplit

import orjson
from sqlalchemy import Connection, func, select

from tarifwerk.ledger.changes import Provenance, record_change
from tarifwerk.ledger.restores import read_restores
from tarifwerk.ledger.tables import confirmations
from tarifwerk.ledger.tokens import list_tokens, revoke_token
from tarifwerk.webhooks.subscriptions import list_subscriptions, revoke_subscription
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Message, Step


@dataclass(frozen=True)
class RestoredToken:
    name: str
    can_write: bool
    created_at: str


@dataclass(frozen=True)
class RestoredReceiver:
    subscription: str
    host: str  # the rest of its URL may be a secret


@dataclass(frozen=True)
class Access:
    tokens: list[RestoredToken]
    receivers: list[RestoredReceiver]

    def __bool__(self) -> bool:
        return bool(self.tokens or self.receivers)

    def names(self) -> list[Message]:
        tokens = [Message("the token {name}", name=token.name) for token in self.tokens]
        return tokens + [
            Message("the receiver {id} at {host}", id=one.subscription, host=one.host)
            for one in self.receivers
        ]

    def warning(self) -> Message:
        return Message(
            "a restore brought back {names}. Revoke or rotate again what you had since the backup",
            names=self.names(),
            next_step=Step("ledger confirm-restore"),
        )


def current_access(connection: Connection) -> Access:
    valid = [token for token in list_tokens(connection) if not token.revoked_at]
    return Access(
        [RestoredToken(token.name, token.can_write, token.created_at) for token in valid],
        [
            RestoredReceiver(one.id, urlsplit(one.url).hostname or "")
            for one in list_subscriptions(connection)
        ],
    )


def unconfirmed_access(connection: Connection) -> Access | None:
    """The alert that stands after a restore, until an operator has confirmed or revoked what came back."""
    restores = read_restores(connection)
    last_confirmation = connection.scalar(select(func.max(confirmations.c.change))) or 0
    if not restores or restores[-1].rehearsal or restores[-1].change < last_confirmation:
        return None
    stored = orjson.loads(restores[-1].access)
    access = Access(
        [RestoredToken(**token) for token in stored["tokens"]],
        [RestoredReceiver(**receiver) for receiver in stored["receivers"]],
    )
    return access or None


def confirm_access(connection: Connection, actor: str, *, revoke: bool) -> Access:
    access = unconfirmed_access(connection)
    if access is None:
        raise Refused("no restore has tokens or receivers that wait for confirmation")
    if revoke:
        revoke_access(connection, access)
    record_change(connection, Provenance(actor), confirmations, [{"revoked": revoke}])
    return access


def revoke_access(connection: Connection, access: Access) -> None:
    """A token that was made after the restore stays, also under an old name."""
    now = current_access(connection)
    for token in access.tokens:
        if token in now.tokens:
            revoke_token(connection, token.name)
    for receiver in access.receivers:
        if receiver in now.receivers:
            revoke_subscription(connection, receiver.subscription)
