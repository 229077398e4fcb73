"""Picks past events: to list them, to send them again, and for the feed."""

import hashlib
from collections.abc import Collection, Iterator
from datetime import datetime

from sqlalchemy import ColumnElement, Connection, exists, func, select

from tarifwerk.clock import timestamp
from tarifwerk.errors import Conflict
from tarifwerk.ledger.outbox import COLUMNS, StoredEvent, all_events, events_after, last_position
from tarifwerk.ledger.restores import is_lost_position
from tarifwerk.ledger.tables import events, tariffs, versions
from tarifwerk.ledger.tariffs import family_members, tariff_row


def price_events(
    connection: Connection,
    tariff: str | None = None,
    since: datetime | None = None,
    until: datetime | None = None,
    family: str | None = None,
) -> Iterator[StoredEvent]:
    """In the order recorded. Both times are recording times, and inclusive."""
    query = select(*COLUMNS).join(versions, versions.c.position == events.c.position)
    if tariff:
        query = query.where(versions.c.tariff == tariff_row(connection, tariff).id)
    if family is not None:
        query = query.where(versions.c.tariff.in_(family_members(connection, family)))
    if since:
        query = query.where(versions.c.recorded_at >= timestamp(since))
    if until:
        query = query.where(versions.c.recorded_at <= timestamp(until))
    rows = connection.execute(query.order_by(versions.c.position).execution_options(yield_per=1000))
    return (StoredEvent(*row) for row in rows)


def stream_events(
    connection: Connection, streams: Collection[str], family: str | None = None
) -> Iterator[StoredEvent]:
    of_family = [] if family is None else [_about_family(connection, family)]
    return all_events(connection, events.c.stream.in_(streams), *of_family)


def _about_family(connection: Connection, family: str) -> ColumnElement[bool]:
    family_members(connection, family)
    return exists().where(tariffs.c.id == events.c.subject, tariffs.c.family == family)


def feed_page(
    connection: Connection, after: str, stream: str, tariff: str | None, limit: int, family: str | None = None
) -> tuple[list[StoredEvent], str]:
    """The events after a cursor, and the next cursor. Positions follow commit order, so none is passed."""
    conditions = [events.c.stream == stream]
    if tariff is not None:
        conditions.append(events.c.subject == tariff_row(connection, tariff).id)
    if family is not None:
        conditions.append(_about_family(connection, family))
    position = int(after.partition("-")[0])
    # From an event that a restore has lost, a reader goes on to those that replace it.
    if not is_lost_position(connection, position) and not stands_on_its_event(connection, after):
        raise Conflict(
            "this ledger does not have the event at the cursor {cursor}: it was restored from a backup "
            "without a record of it, or is another one. Drop what you have read, and read again from after=0",
            cursor=after,
        )
    found = events_after(connection, position, *conditions, limit=limit)
    # Past the events that were left out too, so that no request looks at them again.
    reached = found[-1].position if len(found) == limit else last_position(connection)
    return found, cursor_at(connection, reached)


def stands_on_its_event(connection: Connection, cursor: str) -> bool:
    position = int(cursor.partition("-")[0])
    if position > last_position(connection):
        return False
    return "-" not in cursor or cursor == cursor_at(connection, position)


def cursor_at(connection: Connection, position: int) -> str:
    """It also names its event, since a ledger that was merely copied back fills the same positions anew."""
    if position == 0:
        return "0"
    [event] = events_after(connection, position - 1, limit=1)
    return f"{position}-{hashlib.sha256(event.payload.encode()).hexdigest()[:12]}"


def count_versions(connection: Connection, after: int) -> int:
    """Those recorded after an event's position."""
    return connection.scalar(select(func.count()).where(versions.c.position > after)) or 0
