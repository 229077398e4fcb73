"""Versions: the stored sheets of a tariff, each chained by its hash to the one before."""

import hashlib
from collections import defaultdict
from collections.abc import Iterable
from datetime import date
from typing import NamedTuple

import orjson
from sqlalchemy import Connection, select

from tarifwerk.ledger.database import chunks
from tarifwerk.ledger.tables import versions
from tarifwerk_tariffs.timeline.sheets import Sheet


class Version(NamedTuple):
    position: int
    tariff: str
    version: int
    valid_from: date
    valid_until: date | None
    reason: str
    supersedes: int | None
    known: int
    recorded_at: str
    published_on: date
    late: bool
    hash: str
    content: str | None  # None: the date is withdrawn

    @property
    def sheet(self) -> Sheet:
        stored = orjson.loads(self.content or "")
        return Sheet(**stored | {"valid_from": self.valid_from})

    def chained_hash(self, previous: str) -> str:
        """Of the hash before, the fields from `tariff` to `late`, and the content."""
        return hashlib.sha256(
            orjson.dumps((previous, *self[1:11])) + (self.content or "").encode()
        ).hexdigest()


def content_of(sheet: Sheet) -> str:
    return orjson.dumps(sheet).decode()


def same_content(stored: str | None, computed: str) -> bool:
    """The order of keys means nothing, and may differ from one release to the next."""
    return stored == computed or (stored is not None and orjson.loads(stored) == orjson.loads(computed))


def read_versions(connection: Connection, tariffs: Iterable[str]) -> dict[str, list[Version]]:
    found = defaultdict(list)
    query = select(versions).order_by(versions.c.tariff, versions.c.version)
    for chunk in chunks(tariffs):
        for row in connection.execute(query.where(versions.c.tariff.in_(chunk))):
            found[row.tariff].append(Version(*row))
    return dict(found)


def versions_at(connection: Connection, positions: Iterable[int]) -> dict[str, Version]:
    """By tariff."""
    return {
        row.tariff: Version(*row)
        for chunk in chunks(positions)
        for row in connection.execute(select(versions).where(versions.c.position.in_(chunk)))
    }


def latest_by_date(history: Iterable[Version]) -> dict[date, Version]:
    return dict(sorted({version.valid_from: version for version in history}.items()))


def in_force(history: Iterable[Version]) -> list[Version]:
    """The timeline that these versions leave: by date, without superseded and withdrawn ones."""
    return [version for version in latest_by_date(history).values() if version.content is not None]
