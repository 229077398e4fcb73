"""Checks the events that belong to no version: none is missing, and none passes for a price."""

from collections.abc import Iterator

import orjson
from pydantic import ValidationError
from sqlalchemy import Connection, false, func, or_, select

from tarifwerk.audit.comparing import event_differences
from tarifwerk.audit.findings import Failure
from tarifwerk.ledger.outbox import Outgoing, StoredEvent, cloud_event
from tarifwerk.ledger.restores import read_restores
from tarifwerk.ledger.tables import events, versions
from tarifwerk_contracts.events import Alert
from tarifwerk_contracts.streams import ALERTS, INDEX_UPDATES, PRICE_CHANGES
from tarifwerk_tariffs.messages import Message


def stray_events(connection: Connection, source: str) -> Iterator[Failure]:
    numbering = select(func.count(), func.min(events.c.position), func.max(events.c.position))
    count, first, last = connection.execute(numbering).one()
    gaps = [(restore.last_kept, restore.resumed_at) for restore in read_restores(connection)]
    skipped = sum(end - start - 1 for start, end in gaps)
    in_gaps = or_(false(), *(events.c.position.between(start + 1, end - 1) for start, end in gaps))
    is_any_in_a_gap = connection.scalar(select(events.c.position).where(in_gaps).limit(1)) is not None
    if (last or 0) != count + skipped or (count and first < 1) or is_any_in_a_gap:
        message = Message(
            "{count} are numbered from {first} to {last}: some are missing or moved",
            count=count,
            first=first,
            last=last,
        )
        yield Failure(None, None, "events", message)
    others = (
        select(events)
        .outerjoin(versions, versions.c.position == events.c.position)
        .where(events.c.stream != INDEX_UPDATES, versions.c.position.is_(None))
    )
    for row in connection.execute(others.execution_options(yield_per=1000)):
        event = StoredEvent(*row)
        if event.stream == PRICE_CHANGES:
            yield without_version(event)
        else:
            yield from _malformed_alert(event, source)


def without_version(event: StoredEvent) -> Failure:
    message = Message("{id} announces a version that is not recorded", id=str(event.id))
    return Failure(str(event.subject), None, "event", message)


def _malformed_alert(event: StoredEvent, source: str) -> Iterator[Failure]:
    """What an alert says follows from nothing in the record. Only its form can be checked."""
    place = f"event {event.position}"
    try:
        alert, sent = Alert.model_validate_json(event.payload), orjson.loads(event.payload)
    except (ValidationError, orjson.JSONDecodeError):
        yield Failure(None, None, place, Message("is no price event, index event or alert"))
        return
    expected = cloud_event(source, ALERTS, alert.type, alert.id, alert.subject, sent["time"], sent["data"])
    for path, message in event_differences(Outgoing(*event[1:]), expected):
        yield Failure(None, None, path.replace("event", place, 1), message)
