"""Picks past price events, to list them or to send them again."""

from collections.abc import Iterator
from datetime import datetime

from sqlalchemy import Connection, select

from tarifwerk.clock import timestamp
from tarifwerk.ledger.outbox import StoredEvent
from tarifwerk.ledger.tables import events, versions
from tarifwerk.prices.lookup import tariff_row


def price_events(
    connection: Connection,
    tariff: str | None = None,
    since: datetime | None = None,
    until: datetime | None = None,
) -> Iterator[StoredEvent]:
    """In the order recorded. Both times are recording times, and inclusive."""
    query = select(events).join(versions, versions.c.position == events.c.position)
    if tariff:
        query = query.where(versions.c.tariff == tariff_row(connection, tariff).id)
    if since:
        query = query.where(versions.c.recorded_at >= timestamp(since))
    if until:
        query = query.where(versions.c.recorded_at <= timestamp(until))
    rows = connection.execute(query.order_by(versions.c.position).execution_options(yield_per=1000))
    return (StoredEvent(*row) for row in rows)
