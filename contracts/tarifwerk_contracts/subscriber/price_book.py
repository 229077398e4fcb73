"""A subscriber's copy of the ledger's timeline. Events may come twice, late and in any order."""

import json
import sqlite3
import threading
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from datetime import UTC, date, datetime
from os import PathLike
from typing import Any

from pydantic import BaseModel

from tarifwerk_contracts.events import PriceChanged, PriceSheet, PriceWithdrawn

PriceEvent = PriceChanged | PriceWithdrawn
Payload = bytes | str | Mapping[str, Any] | BaseModel

_MODELS: dict[str, type[PriceEvent]] = {
    "tarifwerk.price.changed.v1": PriceChanged,
    "tarifwerk.price.withdrawn.v1": PriceWithdrawn,
}
_TABLES = """
CREATE TABLE IF NOT EXISTS price_events (id PRIMARY KEY, source, tariff, valid_from, version, time, payload);
CREATE INDEX IF NOT EXISTS price_events_by_date ON price_events (tariff, valid_from, version);
CREATE TABLE IF NOT EXISTS restores (
    lost_after, lost_until, highest_lost_version, PRIMARY KEY (lost_after, lost_until)
);
CREATE TABLE IF NOT EXISTS cursors (name PRIMARY KEY, cursor);
"""
# With max(), SQLite takes the other columns from the row that has the maximum.
_HIGHEST_OF_EACH_DATE = """
SELECT payload, max(version) FROM price_events
WHERE tariff = ? AND valid_from <= ? AND NOT EXISTS (
    SELECT 1 FROM restores WHERE time > lost_after AND time < lost_until AND version <= highest_lost_version
)
GROUP BY valid_from ORDER BY valid_from DESC
"""
_DROP = """
DELETE FROM price_events
WHERE (:tariff IS NULL OR tariff = :tariff)
AND (:family IS NULL OR json_extract(payload, '$.data.family') = :family)
"""


class OtherLedger(ValueError):
    """The event comes from another ledger than those in the book, whose versions it would be mixed with."""


class PriceBook:
    """Kept in a SQLite file, or by default in memory. Threads may share it.

    `on_event` is called with each new price event, when the book already answers with it. If it raises,
    the event is not kept, and so is new when it comes again.
    """

    def __init__(
        self, path: str | PathLike[str] = ":memory:", on_event: Callable[[PriceEvent], object] | None = None
    ) -> None:
        self._on_event = on_event
        self._lock = threading.RLock()
        self._db = sqlite3.connect(path, timeout=60, check_same_thread=False)
        self._db.executescript(_TABLES)

    def apply(self, *events: Payload) -> int:
        """Stores all or none, and returns how many were new. Acknowledge them afterwards.

        Events that are not about prices are ignored. Raises ValueError for a damaged one.
        """
        with self._transaction():
            return sum(self._keep(event) for event in events)

    def sheet(self, tariff: str, day: date | str) -> PriceSheet | None:
        """The sheet for that day, or None where the tariff has no price."""
        day = _as_date(day)
        for event in self._newest_first(tariff, day):
            if isinstance(event, PriceChanged):
                has_ended = event.data.valid_until is not None and event.data.valid_until < day
                return None if has_ended else event.data
            if event.data.blocked:
                return None
        return None

    def timeline(self, tariff: str) -> list[PriceSheet]:
        """By date, without superseded and withdrawn sheets."""
        standing = [event.data for event in self._newest_first(tariff, date.max)]
        return [data for data in reversed(standing) if isinstance(data, PriceSheet)]

    def tariffs(self) -> list[str]:
        """All that it has had an event of."""
        return self._column("SELECT DISTINCT tariff FROM price_events ORDER BY tariff")

    def events(self) -> list[str]:
        """Every price event that it has had, each as one line of JSON."""
        return self._column("SELECT payload FROM price_events ORDER BY tariff, version")

    def cursor(self, name: str) -> str | None:
        """Where the follower of that name has stopped."""
        found = self._column("SELECT cursor FROM cursors WHERE name = ?", name)
        return found[0] if found else None

    def advance(self, name: str, cursor: str, events: Iterable[Payload]) -> int:
        """As `apply`, and stores the follower's cursor in the same transaction."""
        with self._transaction():
            self._db.execute("INSERT OR REPLACE INTO cursors VALUES (?, ?)", (name, cursor))
            return sum(self._keep(event) for event in events)

    def replace(self, events: Iterable[Payload], tariff: str | None = None, family: str | None = None) -> int:
        """Exchanges its events, or those of a tariff or family, for these of the same ledger. All or none."""
        with self._transaction():
            source = self._source()
            self._db.execute(_DROP, {"tariff": tariff, "family": family})
            return sum(self._keep(event, source) for event in events)

    def close(self) -> None:
        self._db.close()

    @contextmanager
    def _transaction(self) -> Iterator[None]:
        with self._lock, self._db:
            self._db.execute("BEGIN IMMEDIATE")
            yield

    def _keep(self, payload: Payload, source: str | None = None) -> bool:
        fields = _as_fields(payload)
        model = _MODELS.get(fields.get("type", ""))
        if model is None:
            return False
        event, source = model.model_validate(fields), source or self._source()
        if source not in (None, event.source):
            raise OtherLedger(
                f"{event.id} is from the ledger {event.source}, and this price book holds {source}: "
                "give each ledger a book of its own"
            )
        data = event.data
        row = (event.id, event.source, data.tariff, str(data.valid_from), data.version, _sortable(event.time))
        insert = "INSERT OR IGNORE INTO price_events VALUES (?, ?, ?, ?, ?, ?, ?)"
        if not self._db.execute(insert, (*row, json.dumps(fields))).rowcount:
            return False
        if restore := data.restore:
            self._db.execute(
                "INSERT OR IGNORE INTO restores VALUES (?, ?, ?)",
                (_sortable(restore.lost_after), _sortable(restore.lost_until), restore.highest_lost_version),
            )
        if self._on_event:
            self._on_event(event)
        return True

    def _source(self) -> str | None:
        found = self._column("SELECT source FROM price_events LIMIT 1")
        return found[0] if found else None

    def _newest_first(self, tariff: str, until: date) -> Iterator[PriceEvent]:
        for payload in self._column(_HIGHEST_OF_EACH_DATE, tariff, str(until)):
            fields = json.loads(payload)
            yield _MODELS[fields["type"]].model_validate(fields)

    def _column(self, query: str, *parameters: str) -> list[str]:
        with self._lock:
            return [row[0] for row in self._db.execute(query, parameters)]


def _as_fields(payload: Payload) -> dict[str, Any]:
    if isinstance(payload, BaseModel):
        return payload.model_dump(mode="json", exclude_unset=True)
    fields = json.loads(payload) if isinstance(payload, bytes | str) else payload
    if not isinstance(fields, Mapping) or not isinstance(fields.get("type"), str):
        raise ValueError("an event is a JSON object with a type")
    return dict(fields)


def _as_date(day: date | str) -> date:
    if isinstance(day, datetime):
        raise TypeError("prices change at midnight in Berlin: give the date there, not a time")
    return date.fromisoformat(day) if isinstance(day, str) else day


def _sortable(time: datetime) -> str:
    return time.astimezone(UTC).isoformat(timespec="microseconds")
