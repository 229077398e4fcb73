"""A subscription's secrets: the one that it has, and those that still sign after a rotation."""

import base64
import secrets
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from typing import NamedTuple

import orjson
from sqlalchemy import Connection, select

from tarifwerk.clock import timestamp
from tarifwerk.ledger.tables.webhooks import subscriptions
from tarifwerk.webhooks.encryption import ENCRYPTED, Keyring
from tarifwerk_tariffs.errors import Refused

SECRET_OVERLAP = timedelta(hours=24)
_MOST_OLD_SECRETS = 10


class StoredSecrets(NamedTuple):
    """As the ledger holds them: encrypted, where there is a key."""

    secret: str
    old_secrets: str = "{}"  # JSON: each with the time until which it signs too

    def signing(self, keyring: Keyring, now: datetime) -> list[str]:
        readable = (keyring.decrypt(stored) for stored in (self.secret, *self._still_signing(now)))
        return [secret for secret in readable if secret]

    def succeeded_by(self, stored: str, id: str) -> "StoredSecrets":
        now = datetime.now(UTC)
        old = self._still_signing(now) | {self.secret: timestamp(now + SECRET_OVERLAP)}
        if len(old) > _MOST_OLD_SECRETS:
            raise Refused(
                "{id} has had {limit} new secrets within a day: try again tomorrow",
                id=id,
                limit=_MOST_OLD_SECRETS,
            )
        return StoredSecrets(stored, orjson.dumps(old).decode())

    def under_first_key(self, keyring: Keyring) -> "StoredSecrets":
        old = {keyring.under_first_key(one): until for one, until in orjson.loads(self.old_secrets).items()}
        return StoredSecrets(keyring.under_first_key(self.secret), orjson.dumps(old).decode())

    def _still_signing(self, now: datetime) -> dict[str, str]:
        return {old: until for old, until in orjson.loads(self.old_secrets).items() if until > timestamp(now)}


@dataclass(frozen=True)
class Encrypted:
    encrypted: list[str]  # the subscriptions whose secrets were plain, or under an earlier key
    unreadable: list[str]  # no key fits them


def new_secret() -> str:
    return f"whsec_{base64.b64encode(secrets.token_bytes(32)).decode()}"


def keyring_for_new_secret(connection: Connection, *, must_fit: bool) -> Keyring:
    """A forgotten key would store a plain secret, and a mistyped one a secret that no notifier can read."""
    keyring = Keyring.from_environment()
    encrypted = [
        one for one in connection.scalars(select(subscriptions.c.secret)) if one.startswith(ENCRYPTED)
    ]
    if encrypted and not keyring.has_key:
        raise Refused("this ledger's signing secrets are encrypted: set TARIFWERK_SECRETS_KEY")
    if encrypted and must_fit and not any(map(keyring.decrypt, encrypted)):
        raise Refused(
            "TARIFWERK_SECRETS_KEY does not fit this ledger's signing secrets: set the right key, "
            "or if it is lost, rotate each subscription's secret"
        )
    return keyring


def encrypt_secrets(connection: Connection, keyring: Keyring) -> Encrypted:
    if not keyring.has_key:
        raise Refused("set TARIFWERK_SECRETS_KEY first, for instance to what `openssl rand -hex 32` prints")
    s, result = subscriptions.c, Encrypted([], [])
    for row in connection.execute(select(s.id, s.secret, s.old_secrets).order_by(s.id)).all():
        before = StoredSecrets(row.secret, row.old_secrets)
        after = before.under_first_key(keyring)
        if after != before:
            connection.execute(subscriptions.update().where(s.id == row.id).values(after._asdict()))
            result.encrypted.append(row.id)
        if keyring.decrypt(after.secret) is None:
            result.unreadable.append(row.id)
    return result
