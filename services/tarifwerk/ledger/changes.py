"""A change is one act of recording: who did it, when, why and from what. Changes form a hash chain."""

import hashlib
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass
from datetime import datetime
from typing import Any

import orjson
from sqlalchemy import Connection, Table, func, select

from tarifwerk.clock import timestamp
from tarifwerk.ledger.database import chunks
from tarifwerk.ledger.tables import changes
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Message

MAX_TEXT = 2000
_UNSTORABLE = re.compile("[\0\ud800-\udfff]")
_HEADER = ("id", "recorded_at", "actor", "reason", "source", "source_sha256")


@dataclass(frozen=True)
class Provenance:
    actor: str
    reason: str | None = None  # what makes a change a correction
    source: str | None = None  # a file name or a request
    source_sha256: str | None = None

    def __post_init__(self) -> None:
        for name, text in ((Message("actor"), self.actor), (Message("reason"), self.reason)):
            if text is not None and (not text.strip() or len(text) > MAX_TEXT):
                raise Refused(
                    "the {name} goes into the ledger: give it in 1 to {limit} characters",
                    name=name,
                    limit=MAX_TEXT,
                )


def record_change(
    connection: Connection,
    provenance: Provenance,
    table: Table,
    rows: Sequence[Mapping[str, Any]],
    recorded_at: str | None = None,
) -> int:
    """Appends the rows as one change and returns its id."""
    last = connection.execute(select(changes).order_by(changes.c.id.desc()).limit(1)).first()
    change = last.id + 1 if last else 1
    header = {"id": change, "recorded_at": recorded_at or timestamp()}
    header |= {key: text and storable(text) for key, text in asdict(provenance).items()}
    digests: list[bytes] = []
    for chunk in chunks({**row, "change": change} for row in rows):
        connection.execute(table.insert(), chunk)
        digests += map(row_digest, chunk)
    connection.execute(
        changes.insert().values(**header, hash=change_hash(last.hash if last else "", header, digests))
    )
    return change


def row_digest(row: Mapping[str, Any]) -> bytes:
    """Nulls are left out, so that a column added later changes no digest."""
    present = {str(column): value for column, value in row.items() if value is not None}
    return hashlib.sha256(orjson.dumps(present, option=orjson.OPT_SORT_KEYS)).digest()


def change_hash(previous: str, header: Mapping[str, Any], row_digests: Iterable[bytes]) -> str:
    fields = orjson.dumps([previous, *(header[name] for name in _HEADER)])
    return hashlib.sha256(fields + b"".join(sorted(row_digests))).hexdigest()


def last_change(connection: Connection, known_at: datetime | None = None) -> int:
    query = select(func.max(changes.c.id))
    if known_at:
        query = query.where(changes.c.recorded_at <= timestamp(known_at))
    return connection.scalar(query) or 0


@dataclass(frozen=True)
class Change:
    id: int
    recorded_at: str
    actor: str
    reason: str | None
    source: str | None
    source_sha256: str | None


def read_changes(connection: Connection, ids: Iterable[int]) -> dict[int, Change]:
    query = select(*(changes.c[name] for name in _HEADER)).order_by(changes.c.id)
    return {
        row.id: Change(*row)
        for chunk in chunks(sorted(set(ids)))
        for row in connection.execute(query.where(changes.c.id.in_(chunk)))
    }


def storable(text: str) -> str:
    """Without what PostgreSQL or UTF-8 cannot hold."""
    return _UNSTORABLE.sub("\ufffd", text)
