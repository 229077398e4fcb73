"""Events, stored in the transaction that causes them. The relay takes them to the bus."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from typing import TYPE_CHECKING, NamedTuple
from uuid import uuid4

import orjson
from sqlalchemy import ColumnElement, Connection, Dialect, Text, TypeDecorator, func, select, type_coerce

from tarifwerk.clock import timestamp
from tarifwerk.ledger.changes import storable
from tarifwerk.ledger.database import insert_rows
from tarifwerk.ledger.short_events import as_published
from tarifwerk.ledger.tables import events, versions
from tarifwerk_contracts.streams import ALERTS

if TYPE_CHECKING:
    from tarifwerk_contracts.events import AlertType

PAGE = 1000
_LAST_POSITION = select(func.max(events.c.position))


class Outgoing(NamedTuple):
    id: str
    stream: str
    type: str
    subject: str
    payload: str


class StoredEvent(NamedTuple):
    position: int
    id: str
    stream: str
    type: str
    subject: str
    payload: str


class Entry(NamedTuple):
    """An event as it goes on the bus."""

    position: int
    id: str
    stream: str
    payload: bytes


class _Published(TypeDecorator[str]):
    impl, cache_ok = Text, True

    def process_result_value(self, value: str | None, dialect: Dialect) -> str | None:
        return as_published(value).decode() if isinstance(value, str) else value


PAYLOAD = type_coerce(events.c.payload, _Published).label("payload")
COLUMNS = [PAYLOAD if name == "payload" else events.c[name] for name in StoredEvent._fields]


def cloud_event(
    source: str, stream: str, type: str, id: str, subject: str, time: str, data: Mapping[str, object]
) -> Outgoing:
    """Without the contract's models, which cost more than the pricing. A test holds the two together."""
    envelope = {
        "specversion": "1.0",
        "id": id,
        "source": source,
        "type": type,
        "subject": subject,
        "time": time,
        "datacontenttype": "application/json",
        "data": data,
    }
    return Outgoing(id, stream, type, subject, orjson.dumps(envelope).decode())


def alert(
    source: str,
    type: "AlertType",
    subject: str,
    message: str,
    valid_from: date | None = None,
    details: Mapping[str, object] | None = None,
) -> Outgoing:
    data: dict[str, object] = {"message": storable(message), "valid_from": valid_from}
    data |= {name: value for name, value in (details or {}).items() if value}
    return cloud_event(source, ALERTS, type, str(uuid4()), subject, timestamp(), data)


def append_events(connection: Connection, outgoing: Sequence[Outgoing], at: int | None = None) -> int:
    """Returns the position of the first; the others follow it without a gap. Only a restore gives `at`."""
    first = at or last_position(connection) + 1
    insert_rows(connection, events, [(position, *event) for position, event in enumerate(outgoing, first)])
    return first


def last_position(connection: Connection) -> int:
    return connection.scalar(_LAST_POSITION) or 0


def count_events_after(connection: Connection, position: int) -> int:
    return connection.scalar(select(func.count()).where(events.c.position > position)) or 0


def events_of(connection: Connection, tariffs: Sequence[str]) -> dict[int, Outgoing]:
    """Those of the tariffs' versions, by position."""
    query = select(*COLUMNS).join(versions, versions.c.position == events.c.position)
    rows = connection.execute(query.where(versions.c.tariff.in_(tariffs)))
    return {row[0]: Outgoing(*row[1:]) for row in rows}


def events_after(
    connection: Connection, position: int, *conditions: ColumnElement[bool], limit: int = PAGE
) -> list[StoredEvent]:
    query = select(*COLUMNS).where(events.c.position > position, *conditions).order_by(events.c.position)
    return [StoredEvent(*row) for row in connection.execute(query.limit(limit)).all()]


def entries_after(connection: Connection, position: int, limit: int) -> list[Entry]:
    e = events.c
    query = select(e.position, e.id, e.stream, e.payload).where(e.position > position).order_by(e.position)
    rows = connection.execute(query.limit(limit)).all()
    return [Entry(position, id, stream, as_published(stored)) for position, id, stream, stored in rows]


def all_events(connection: Connection, *conditions: ColumnElement[bool]) -> Iterator[StoredEvent]:
    position = 0
    while page := events_after(connection, position, *conditions):
        yield from page
        position = page[-1].position
