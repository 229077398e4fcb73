"""Who gets which events. A secret is shown once, when it is made."""

import secrets
from collections.abc import Collection
from dataclasses import dataclass, field
from typing import Final, Literal, NamedTuple, get_args

import orjson
from sqlalchemy import ColumnElement, Connection, and_, exists, or_

from tarifwerk.clock import timestamp
from tarifwerk.ledger.changes import Provenance, storable
from tarifwerk.ledger.database import select_fields
from tarifwerk.ledger.outbox import last_position
from tarifwerk.ledger.tables import events
from tarifwerk.ledger.tables import tariffs as all_tariffs
from tarifwerk.ledger.tables.webhooks import deliveries, subscriptions
from tarifwerk.ledger.tariffs import family_members, tariff_row
from tarifwerk.webhooks.encryption import Keyring
from tarifwerk.webhooks.redaction import redacted_error, redacted_url
from tarifwerk.webhooks.settings import WebhookSettings
from tarifwerk.webhooks.signing_secrets import StoredSecrets, keyring_for_new_secret, new_secret
from tarifwerk.webhooks.targets import checked_url
from tarifwerk_contracts.events import AlertType
from tarifwerk_tariffs.errors import NotFound, Refused
from tarifwerk_tariffs.messages import Message, Step

REVOKED = str(Message("revoked after a restore"))  # as a `disabled_reason`

PRICE_TYPES = ("tarifwerk.price.changed.v1", "tarifwerk.price.withdrawn.v1")
TARIFF_TYPES = (*PRICE_TYPES, "tarifwerk.tariff.blocked.v1", "tarifwerk.tariff.held.v1")
EVENT_TYPES: tuple[str, ...] = (*PRICE_TYPES, "tarifwerk.index.updated.v1", *get_args(AlertType))

MOST_TARIFFS = 1000
BY_HAND = "disabled by "  # and the actor


class SubscriptionRow(NamedTuple):
    id: str
    url: str
    tariffs: str
    types: str
    secret: str
    old_secrets: str
    created_at: str
    created_by: str
    position: int
    failures: int
    down_since: str | None
    paused_until: str | None
    disabled_reason: str | None
    family: str | None

    @property
    def secrets(self) -> StoredSecrets:
        return StoredSecrets(self.secret, self.old_secrets)


@dataclass(frozen=True)
class Subscription:
    id: str
    url: str  # without its path, except for who administers subscriptions
    tariffs: list[str]  # empty, and no family: all
    family: str | None
    types: list[str]
    state: Literal["active", "down", "disabled"]
    disabled_reason: str | None
    created_at: str
    created_by: str


@dataclass(frozen=True)
class SubscriptionWithSecret(Subscription):
    secret: str = field(repr=False)


def create_subscription(
    connection: Connection,
    url: str,
    actor: str,
    *,
    tariffs: Collection[str] = (),
    family: str | None = None,
    types: Collection[str] = (),
    from_start: bool = False,
) -> SubscriptionWithSecret:
    """By default for the price events of all tariffs, from now on."""
    if unknown := [type for type in types if type not in EVENT_TYPES]:
        raise Refused(
            "{type!r} is no event type: choose from {types}", type=unknown[0][:80], types=EVENT_TYPES
        )
    if len(tariffs) > MOST_TARIFFS:
        raise Refused(
            "a subscription names at most {limit} tariffs: name none to get them all", limit=MOST_TARIFFS
        )
    if family is not None:
        family_members(connection, family)
    id, secret = f"sub-{secrets.token_hex(5)}", new_secret()
    connection.execute(
        subscriptions.insert().values(
            id=id,
            url=checked_url(url, WebhookSettings().webhook_allowed_networks),
            tariffs=_json(sorted({tariff_row(connection, tariff).id for tariff in tariffs})),
            family=family,
            types=_json(sorted(set(types or PRICE_TYPES))),
            secret=keyring_for_new_secret(connection, must_fit=True).encrypt(secret),
            old_secrets="{}",
            created_at=timestamp(),
            created_by=storable(Provenance(actor).actor),
            position=0 if from_start else last_position(connection),
            failures=0,
        )
    )
    return _with_secret(subscription_row(connection, id), secret)


def list_subscriptions(connection: Connection, *, reveal: bool = False) -> list[Subscription]:
    """Oldest first. `reveal` is for who administers subscriptions: see redaction.py."""
    return [_shown(row, reveal=reveal) for row in subscription_rows(connection)]


def get_subscription(connection: Connection, id: str, *, reveal: bool = False) -> Subscription:
    return _shown(subscription_row(connection, id), reveal=reveal)


def remove_subscription(connection: Connection, id: str) -> Subscription:
    """With its delivery log."""
    removed = get_subscription(connection, id, reveal=True)
    connection.execute(deliveries.delete().where(deliveries.c.subscription == id))
    connection.execute(subscriptions.delete().where(subscriptions.c.id == id))
    return removed


def disable_subscription(connection: Connection, id: str, actor: str) -> Subscription:
    """Its events wait until it is enabled again."""
    update_subscription(
        connection, subscription_row(connection, id).id, disabled_reason=BY_HAND + storable(actor)
    )
    return get_subscription(connection, id, reveal=True)


def enable_subscription(connection: Connection, id: str) -> Subscription:
    """It goes on where it stopped. Whatever waits for a retry is due at once."""
    afresh = {"attempts": 0} if subscription_row(connection, id).disabled_reason else {}
    connection.execute(
        deliveries.update()
        .where(deliveries.c.subscription == id, deliveries.c.next_attempt_at.is_not(None))
        .values(next_attempt_at=timestamp(), **afresh)
    )
    update_subscription(connection, id, disabled_reason=None, failures=0, down_since=None, paused_until=None)
    return get_subscription(connection, id, reveal=True)


def rotate_secret(connection: Connection, id: str) -> SubscriptionWithSecret:
    """The old secret signs too for a while, so that the receiver can change over without a gap."""
    row, secret = subscription_row(connection, id), new_secret()
    stored = keyring_for_new_secret(connection, must_fit=False).encrypt(secret)
    update_subscription(connection, id, **row.secrets.succeeded_by(stored, id)._asdict())
    return _with_secret(subscription_row(connection, id), secret)


def revoke_subscription(connection: Connection, id: str) -> None:
    """Its secrets stop signing at once. It keeps its place, to go on after `rotate` and `enable`."""
    unknown_to_all = StoredSecrets(Keyring.from_environment().encrypt(new_secret()))
    update_subscription(connection, id, disabled_reason=REVOKED, **unknown_to_all._asdict())


def subscription_rows(connection: Connection, *conditions: ColumnElement[bool]) -> list[SubscriptionRow]:
    query = select_fields(SubscriptionRow, subscriptions).where(*conditions).order_by("created_at", "id")
    return [SubscriptionRow(*row) for row in connection.execute(query)]


def subscription_row(connection: Connection, id: str) -> SubscriptionRow:
    if found := subscription_rows(connection, subscriptions.c.id == storable(id)):
        return found[0]
    raise NotFound("there is no subscription {id}", id=storable(id[:80]), next_step=Step("subscriptions"))


def update_subscription(connection: Connection, id: str, **values: object) -> None:
    connection.execute(subscriptions.update().where(subscriptions.c.id == id).values(**values))


def wanted_events(row: SubscriptionRow) -> ColumnElement[bool]:
    """A condition on the table of events. A choice of tariffs lets events about other things pass."""
    e, names = events.c, orjson.loads(row.tariffs)
    of_its_types = e.type.in_(orjson.loads(row.types))
    chosen: list[ColumnElement[bool]] = [e.subject.in_(names)] if names else []
    if row.family:
        chosen.append(exists().where(all_tariffs.c.id == e.subject, all_tariffs.c.family == row.family))
    return and_(of_its_types, or_(*chosen, e.type.not_in(TARIFF_TYPES))) if chosen else of_its_types


def _shown(row: SubscriptionRow, *, reveal: bool) -> Subscription:
    reachable: Final = "down" if row.down_since else "active"
    return Subscription(
        id=row.id,
        url=row.url if reveal else redacted_url(row.url),
        tariffs=orjson.loads(row.tariffs),
        family=row.family,
        types=orjson.loads(row.types),
        state="disabled" if row.disabled_reason else reachable,
        disabled_reason=row.disabled_reason and redacted_error(row.disabled_reason),
        created_at=row.created_at,
        created_by=row.created_by,
    )


def _with_secret(row: SubscriptionRow, secret: str) -> SubscriptionWithSecret:
    return SubscriptionWithSecret(**vars(_shown(row, reveal=True)), secret=secret)


def _json(value: object) -> str:
    return orjson.dumps(value).decode()
