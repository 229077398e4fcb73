"""How each receiver fares. Anyone who may read may see this: it holds no secret."""

from dataclasses import dataclass
from typing import Literal

import orjson
from sqlalchemy import Connection, func, select

from tarifwerk.ledger.tables import events
from tarifwerk.ledger.tables.webhooks import deliveries
from tarifwerk.webhooks.redaction import redacted_error, redacted_url
from tarifwerk.webhooks.subscriptions import SubscriptionRow, subscription_rows, wanted_events

# failing: some event waits for a retry. down: so many did that all sending is slowed.
ReceiverState = Literal["active", "failing", "down", "disabled"]

_MOST_COUNTED = 100_000  # of the events that have not entered the delivery log


@dataclass(frozen=True)
class ReceiverHealth:
    subscription: str
    url: str  # without its path
    state: ReceiverState
    undelivered: int
    undelivered_since: str | None  # when the oldest of them was recorded
    error: str | None  # why it is disabled, or what its last failed attempt met


def receivers_health(connection: Connection) -> list[ReceiverHealth]:
    return [_health(connection, row) for row in subscription_rows(connection)]


def _health(connection: Connection, row: SubscriptionRow) -> ReceiverHealth:
    d = deliveries.c
    is_pending = (d.state == "pending", d.subscription == row.id)
    pending = select(d.position).where(*is_pending)
    unqueued = select(events.c.position).where(events.c.position > row.position, wanted_events(row))
    backlog = (pending.subquery(), unqueued.order_by(events.c.position).limit(_MOST_COUNTED).subquery())
    parts = [connection.execute(select(func.count(), func.min(part.c.position))).one() for part in backlog]
    oldest = min((first for count, first in parts if count), default=None)
    last_error = connection.scalar(
        select(d.error).where(*is_pending, d.attempts > 0).order_by(d.last_attempt_at.desc()).limit(1)
    )
    error = row.disabled_reason or last_error
    return ReceiverHealth(
        subscription=row.id,
        url=redacted_url(row.url),
        state=_state(row, has_failed=last_error is not None),
        undelivered=sum(count for count, _ in parts),
        # A new subscription that takes the past events has not been waiting for years.
        undelivered_since=max(_time_of(connection, oldest), row.created_at) if oldest else None,
        error=error and redacted_error(error),
    )


def _state(row: SubscriptionRow, *, has_failed: bool) -> ReceiverState:
    if row.disabled_reason:
        return "disabled"
    if row.down_since:
        return "down"
    return "failing" if has_failed else "active"


def _time_of(connection: Connection, position: int) -> str:
    payload = connection.scalar(select(events.c.payload).where(events.c.position == position))
    try:
        return str(orjson.loads(payload or "")["time"])
    except (ValueError, KeyError, TypeError):  # a damaged event is the audit's to report
        return ""
