"""The delivery log: one entry for each event and subscription, with its last attempt."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from functools import cache
from typing import Any, Literal

from sqlalchemy import ColumnElement, Connection, Select, Update, bindparam, exists, func, select

from tarifwerk.clock import timestamp
from tarifwerk.ledger.database import chunks
from tarifwerk.ledger.tables import events
from tarifwerk.ledger.tables.webhooks import deliveries
from tarifwerk.webhooks.redaction import redacted_error
from tarifwerk.webhooks.subscriptions import subscription_row
from tarifwerk_tariffs.errors import NotFound
from tarifwerk_tariffs.messages import Step

_LARGEST_ID = 2**63 - 1


@dataclass(frozen=True)
class Delivery:
    id: int
    subscription: str
    event_id: str
    type: str
    subject: str
    state: Literal["pending", "delivered", "failed"]  # failed: given up
    attempts: int
    last_attempt_at: str | None
    status: int | None  # the HTTP status of the last attempt, if it was answered
    error: str | None  # with the receiver's own words only for who administers subscriptions
    next_attempt_at: str | None  # null too while it waits for an earlier delivery of its subject


def list_deliveries(
    connection: Connection,
    subscription: str | None = None,
    *,
    failed: bool = False,
    before: int | None = None,
    limit: int = 100,
    reveal: bool = False,
) -> list[Delivery]:
    """Newest first. For the next page, `before` is the last id of this one."""
    conditions = [deliveries.c.state == "failed"] if failed else []
    if subscription is not None:
        conditions.append(deliveries.c.subscription == subscription_row(connection, subscription).id)
    if before is not None and before <= _LARGEST_ID:
        conditions.append(deliveries.c.id < max(before, 0))
    return _read(connection, *conditions, limit=limit, reveal=reveal)


def count_failed_deliveries(connection: Connection) -> int:
    """Those that were given up, and not redelivered since."""
    return connection.scalar(select(func.count()).where(deliveries.c.state == "failed")) or 0


def get_delivery(connection: Connection, id: int) -> Delivery:
    found = _read(connection, deliveries.c.id == id, limit=1) if 0 < id <= _LARGEST_ID else []
    if not found:
        raise NotFound("there is no delivery {id}", id=id, next_step=Step("subscriptions deliveries"))
    return found[0]


def redeliver(connection: Connection, id: int) -> Delivery:
    """Queues it again, and counts its attempts from zero. One that waits for a retry is due at once."""
    if get_delivery(connection, id).next_attempt_at:
        connection.execute(
            deliveries.update().where(deliveries.c.id == id).values(next_attempt_at=timestamp())
        )
    else:
        _queue_again(connection, deliveries.c.id == id)
    return get_delivery(connection, id)


def redeliver_failed(connection: Connection, subscription: str) -> int:
    """Returns how many were queued again."""
    id = subscription_row(connection, subscription).id
    return _queue_again(connection, deliveries.c.subscription == id, deliveries.c.state == "failed")


def deliveries_made_before(connection: Connection, moment: datetime, *, limit: int) -> list[int]:
    """Never the newest entry, from which the next one takes its id."""
    d = deliveries.c
    newest = select(func.max(d.id)).scalar_subquery()
    query = select(d.id).where(d.state == "delivered", d.last_attempt_at < timestamp(moment), d.id < newest)
    return list(connection.scalars(query.limit(limit)))


def delete_deliveries(connection: Connection, ids: Sequence[int]) -> None:
    """Without those that were queued again meanwhile."""
    d = deliveries.c
    for chunk in chunks(ids):
        connection.execute(deliveries.delete().where(d.id.in_(chunk), d.state == "delivered"))


def schedule_next(connection: Connection, subscription: str, subjects: Iterable[str], now: str) -> None:
    """Keeps a subject's events in order: makes its oldest pending delivery due, unless one is scheduled."""
    queues = [{"of": subscription, "about": subject, "now": now} for subject in set(subjects)]
    connection.execute(_next_in_turn(), queues)


@cache
def _next_in_turn() -> Update:
    """Two seeks in an index, however long the subject's queue is."""
    q = deliveries.alias("queued").c
    queue = (q.state == "pending", q.subscription == bindparam("of"), q.subject == bindparam("about"))
    oldest = select(func.min(q.id)).where(*queue, q.next_attempt_at.is_(None)).scalar_subquery()
    has_turn = exists().where(*queue, q.next_attempt_at > "")
    return (
        deliveries.update()
        .where(deliveries.c.id == oldest, ~has_turn)
        .values(next_attempt_at=bindparam("now"))
    )


def _queue_again(connection: Connection, *conditions: ColumnElement[bool]) -> int:
    """The conditions pick deliveries of one subscription."""
    update = deliveries.update().where(*conditions).values(state="pending", attempts=0)
    rows = connection.execute(update.returning(deliveries.c.subscription, deliveries.c.subject)).all()
    if rows:
        schedule_next(connection, rows[0].subscription, (row.subject for row in rows), timestamp())
    return len(rows)


def _read(
    connection: Connection, *conditions: ColumnElement[bool], limit: int, reveal: bool = False
) -> list[Delivery]:
    d = deliveries.c
    attempt = (d.attempts, d.last_attempt_at, d.status, d.error, d.next_attempt_at)
    query: Select[*tuple[Any, ...]] = (
        select(d.id, d.subscription, events.c.id, events.c.type, d.subject, d.state, *attempt)
        .join(events, events.c.position == d.position)
        .where(*conditions)
        .order_by(d.id.desc())
    )
    found = [Delivery(*row) for row in connection.execute(query.limit(limit))]
    if reveal:
        return found
    return [replace(one, error=one.error and redacted_error(one.error)) for one in found]
