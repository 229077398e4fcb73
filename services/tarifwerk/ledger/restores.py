"""What the ledger knows of its restores: the numbers that they skipped, and what is still to be done.

A backup cannot know how far the ledger went after it, nor whether it has been restored before. Only the
clock is sure to be ahead of both, so version numbers and event positions go on from a reading of it.
"""

from datetime import UTC, datetime
from typing import NamedTuple

from sqlalchemy import Connection, func, select

from tarifwerk.ledger.database import select_fields
from tarifwerk.ledger.tables import reissues, restores, versions

# One version number a second keeps them within 32 bits, which subscribers may have assumed, until 2094.
_EPOCH = datetime(2026, 1, 1, tzinfo=UTC)
_POSITIONS_A_SECOND = 100_000


class Restore(NamedTuple):
    change: int
    rehearsal: bool
    last_kept: int
    resumed_at: int
    highest_lost_version: int
    lost_after: str
    lost_dates: str
    access: str


class Reissue(NamedTuple):
    change: int
    lost_after: str
    lost_until: str
    highest_lost_version: int


def read_restores(connection: Connection) -> list[Restore]:
    query = select_fields(Restore, restores).order_by(restores.c.change)
    return [Restore(*row) for row in connection.execute(query)]


def read_reissues(connection: Connection) -> list[Reissue]:
    query = select_fields(Reissue, reissues).order_by(reissues.c.change)
    return [Reissue(*row) for row in connection.execute(query)]


def is_rehearsal(connection: Connection) -> bool:
    return bool(connection.scalar(select(restores.c.rehearsal).order_by(restores.c.change.desc()).limit(1)))


def awaiting_reissue(connection: Connection) -> list[Restore]:
    last_reissue = connection.scalar(select(func.max(reissues.c.change))) or 0
    return [one for one in read_restores(connection) if one.change > last_reissue and not one.rehearsal]


def is_lost_position(connection: Connection, position: int) -> bool:
    skipping = select(restores.c.change).where(
        restores.c.last_kept < position, position < restores.c.resumed_at
    )
    return connection.scalar(skipping.limit(1)) is not None


def highest_lost_versions(connection: Connection) -> list[int]:
    """A tariff's numbers skip only to the successor of one of these. The last is the highest."""
    recorded = select(restores.c.highest_lost_version).union(select(reissues.c.highest_lost_version))
    return sorted(connection.scalars(recorded))


def version_above_all_lost(connection: Connection, highest_seen: int) -> int:
    highest_kept = connection.scalar(select(func.max(versions.c.version))) or 0
    return max(int(_seconds()), highest_seen, highest_kept, *highest_lost_versions(connection))


def position_above_all_lost(last_kept: int) -> int:
    return max(int(_seconds() * _POSITIONS_A_SECOND), last_kept + 1)


def _seconds() -> float:
    return (datetime.now(UTC) - _EPOCH).total_seconds()
