"""The events, behind a cursor.

Writers take turns, so positions follow commit order and a reader never passes an event that is still to
come. The cursor also names the event that it stands on: a restored ledger fills the same positions anew.
"""

import hashlib
from dataclasses import dataclass
from typing import Annotated, Literal

import orjson
from fastapi import APIRouter, HTTPException, Query, Response
from sqlalchemy import Connection

from tarifwerk.ledger.outbox import events_after, last_position
from tarifwerk.ledger.tables import events
from tarifwerk.prices.lookup import tariff_row
from tarifwerk.web.access import TheLedger
from tarifwerk.web.api.answers import DEFAULT_LIMIT, Limit, answer
from tarifwerk.web.problems import documented
from tarifwerk_contracts.events import Alert, IndexUpdated, PriceChanged, PriceWithdrawn
from tarifwerk_tariffs.errors import Refused

router = APIRouter(tags=["Events"])

_START = "0"
_CURSOR = r"^[0-9]{1,18}(-[0-9a-f]{12})?$"


@dataclass(frozen=True)
class Feed:
    items: list[PriceChanged | PriceWithdrawn | IndexUpdated | Alert]
    next: str


@router.get(
    "/events", response_model=Feed, responses=documented({409: "The cursor is not one of this ledger."})
)
def get_events(
    ledger: TheLedger,
    after: Annotated[str, Query(pattern=_CURSOR, description="The last answer's `next`.")] = _START,
    limit: Limit = DEFAULT_LIMIT,
    stream: Literal["price-changes", "alerts", "index-updates"] = "price-changes",
    tariff: Annotated[str | None, Query(description="Only this tariff's.")] = None,
) -> Response:
    """CloudEvents in the order recorded. Fewer than `limit` means that there are no more for now."""
    if tariff is not None and stream == "index-updates":
        raise Refused("index updates belong to no tariff: leave the parameter tariff out")
    with ledger.read() as connection:
        conditions = [events.c.stream == f"tarifwerk:{stream}"]
        if tariff is not None:
            conditions.append(events.c.subject == tariff_row(connection, tariff).id)
        found = events_after(connection, _position(connection, after), *conditions, limit=limit)
        # Past the events that were left out too, so that no request looks at them again.
        reached = found[-1].position if len(found) == limit else last_position(connection)
        cursor = _cursor(connection, reached)
    return answer({"items": [orjson.Fragment(event.payload) for event in found], "next": cursor})


def _position(connection: Connection, cursor: str) -> int:
    position = int(cursor.partition("-")[0])
    if position > last_position(connection) or ("-" in cursor and cursor != _cursor(connection, position)):
        raise HTTPException(
            409,
            f"this ledger does not have the event at the cursor {cursor}: it was restored from a backup, "
            f"or is another one. Drop what you have read, and read again from after={_START}",
        )
    return position


def _cursor(connection: Connection, position: int) -> str:
    if position == 0:
        return _START
    [event] = events_after(connection, position - 1, limit=1)
    return f"{position}-{hashlib.sha256(event.payload.encode()).hexdigest()[:12]}"
