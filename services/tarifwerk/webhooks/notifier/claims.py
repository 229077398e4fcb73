"""Turns events into deliveries and leases those that are due, so that notifiers can share them."""

from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import NamedTuple

from sqlalchemy import Connection, Text, and_, bindparam, exists, func, or_, select

from tarifwerk.clock import timestamp
from tarifwerk.ledger.database import select_fields
from tarifwerk.ledger.outbox import PAYLOAD, last_position
from tarifwerk.ledger.tables import events
from tarifwerk.ledger.tables.webhooks import deliveries, subscriptions
from tarifwerk.webhooks.deliveries import schedule_next
from tarifwerk.webhooks.encryption import Keyring
from tarifwerk.webhooks.subscriptions import (
    SubscriptionRow,
    update_subscription,
    wanted_events,
)

# Both keep a turn at the writer's lock short.
_MOST_QUEUED, _MOST_SCANNED = 200, 5000

# Every turn runs these, and building a statement costs more than running it.
_d, _s = deliveries.c, subscriptions.c
_now = bindparam("now", type_=Text)
_IS_DUE = and_(_d.next_attempt_at <= _now, or_(_d.leased_until.is_(None), _d.leased_until <= _now))
_HAS_NEW_EVENTS = _s.position < select(func.max(events.c.position)).scalar_subquery()
_WITH_WORK = (
    select_fields(SubscriptionRow, subscriptions)
    .where(_s.disabled_reason.is_(None), or_(_s.paused_until.is_(None), _s.paused_until <= _now))
    .where(or_(_HAS_NEW_EVENTS, exists().where(_d.subscription == _s.id, _IS_DUE)))
    .order_by(_s.created_at, _s.id)
)
_DUE = (
    select(_d.id.label("delivery"), events.c.id, events.c.type, PAYLOAD)
    .join(events, events.c.position == _d.position)
    .where(_d.subscription == bindparam("of"), _IS_DUE)
    .order_by(_d.next_attempt_at, _d.id)
    .limit(bindparam("most"))
)
_LEASE = (
    deliveries.update()
    .where(_d.id.in_(bindparam("ids", expanding=True)))
    .values(leased_until=bindparam("until"))
)


@dataclass(frozen=True)
class Claim:
    delivery: int
    leased_until: str  # tells this claim from a later one on the same delivery
    subscription: str
    url: str
    secrets: list[str] = field(repr=False)
    event_id: str
    type: str
    payload: str


class Released(NamedTuple):
    subject: str
    attempts: int


def subscriptions_with_work(connection: Connection, now: datetime) -> list[SubscriptionRow]:
    return [SubscriptionRow(*row) for row in connection.execute(_WITH_WORK, {"now": timestamp(now)})]


def claim(
    connection: Connection,
    subscription: SubscriptionRow,
    most: int,
    now: datetime,
    lease: timedelta,
    keyring: Keyring,
) -> list[Claim]:
    """Leases due deliveries. New events are queued only if too few are due, to keep the queue short."""
    asked = {"of": subscription.id, "now": timestamp(now), "most": most}
    rows = connection.execute(_DUE, asked).all()
    if len(rows) < most and _queue_new_events(connection, subscription, now):
        rows = connection.execute(_DUE, asked).all()
    until, secrets = timestamp(now + lease), subscription.secrets.signing(keyring, now)
    connection.execute(_LEASE, {"ids": [row.delivery for row in rows], "until": until})
    return [
        Claim(row.delivery, until, subscription.id, subscription.url, secrets, row.id, row.type, row.payload)
        for row in rows
    ]


def release(connection: Connection, claimed: Claim) -> Released | None:
    """Ends the lease. Returns None if the delivery was removed, or another notifier has taken it over."""
    mine = (deliveries.c.id == claimed.delivery, deliveries.c.leased_until == claimed.leased_until)
    update = deliveries.update().where(*mine).values(leased_until=None)
    row = connection.execute(update.returning(deliveries.c.subject, deliveries.c.attempts)).first()
    return Released(*row) if row else None


def _queue_new_events(connection: Connection, subscription: SubscriptionRow, now: datetime) -> bool:
    """Moves the cursor on. Returns whether that made any delivery."""
    e = events.c
    following = connection.scalar(select(func.min(e.position)).where(e.position > subscription.position))
    if following is None:
        return False
    # Counted from the next event, since a restore skips positions.
    end = min(last_position(connection), following + _MOST_SCANNED - 1)
    query = select(e.position, e.subject).where(
        e.position > subscription.position, e.position <= end, wanted_events(subscription)
    )
    wanted = connection.execute(query.order_by(e.position).limit(_MOST_QUEUED)).all()
    reached = wanted[-1].position if len(wanted) == _MOST_QUEUED else end
    update_subscription(connection, subscription.id, position=reached)
    if wanted:
        first = (connection.scalar(select(func.max(deliveries.c.id))) or 0) + 1
        new = {"subscription": subscription.id, "state": "pending", "attempts": 0}
        rows = [{"id": id, **event._asdict(), **new} for id, event in enumerate(wanted, first)]
        connection.execute(deliveries.insert(), rows)
        schedule_next(connection, subscription.id, (event.subject for event in wanted), timestamp(now))
    return bool(wanted)
