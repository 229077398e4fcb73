"""When each source is due. It is in the ledger, so back-off survives a restart and schedulers share it."""

import hashlib
from collections.abc import Collection
from datetime import UTC, datetime, timedelta
from typing import NamedTuple

from sqlalchemy import Connection, select

from tarifwerk.clock import timestamp
from tarifwerk.ledger.changes import storable
from tarifwerk.ledger.database import select_fields
from tarifwerk.ledger.stored_messages import stored_message
from tarifwerk.ledger.tables.sources import source_states as states
from tarifwerk.sources.alerts import alert_failure
from tarifwerk.sources.configuration import Configuration
from tarifwerk.sources.model import FolderSource, Source
from tarifwerk.sources.state import CONFIGURATION
from tarifwerk_tariffs.messages import Message

_FIRST_RETRY, _LONGEST_RETRY = timedelta(minutes=5), timedelta(hours=1)
_LOOK_AGAIN = timedelta(seconds=15)


def enrol(connection: Connection, origin: str, configuration: Configuration) -> None:
    """A new or edited source is due at once. None is forgotten while the file has a problem."""
    for id, source in configuration.sources.items():
        if (row := _row(connection, id)) is None or row.fingerprint != _fingerprint(source):
            _put(connection, id, **_identity(source), next_attempt=timestamp())
    if problem := configuration.problem:
        if _row(connection, CONFIGURATION) is None:
            alert_failure(connection, origin, CONFIGURATION, str(problem))
        file = storable(str(configuration.file))
        _put(connection, CONFIGURATION, description=file, fingerprint="", error=stored_message(problem))
    else:
        connection.execute(states.delete().where(states.c.series.not_in(configuration.sources)))


def due(connection: Connection, ids: Collection[str]) -> list[str]:
    later = set(connection.scalars(select(states.c.series).where(states.c.next_attempt > timestamp())))
    return [id for id in ids if id not in later]


def begin(connection: Connection, id: str, source: Source) -> None:
    """Keeps other schedulers away. If this process dies, the source is tried again as after a failure."""
    retry = _in(min(source.every, _FIRST_RETRY))
    _put(connection, id, **_identity(source), last_attempt=timestamp(), next_attempt=retry)


def succeed(connection: Connection, id: str, source: Source) -> None:
    _update(connection, id, last_success=timestamp(), error=None, failures=0, next_attempt=_in(source.every))


def postpone(connection: Connection, id: str, source: Source) -> None:
    """Looks again soon, and counts neither a success nor a failure."""
    _update(connection, id, next_attempt=_in(min(source.every, _LOOK_AGAIN)))


def put_off(connection: Connection, id: str, until: str) -> None:
    sooner = (states.c.series == id, states.c.next_attempt < until)
    connection.execute(states.update().where(*sooner).values(next_attempt=until))


def fail(
    connection: Connection, origin: str, id: str, source: Source, error: Message, asked: timedelta
) -> None:
    row = _row(connection, id)
    before = row.failures if row else 0
    if not before:
        alert_failure(connection, origin, id, f"The source of {id} fails: {error}")
    retry = _in(max(_back_off(source, before), asked))
    _update(connection, id, error=stored_message(error), failures=before + 1, next_attempt=retry)


def _back_off(source: Source, earlier_failures: int) -> timedelta:
    if isinstance(source, FolderSource):
        return source.every  # one bad file must not delay the good ones
    doubled: timedelta = min(source.every, _FIRST_RETRY) * 2 ** min(earlier_failures, 20)
    return min(doubled, max(source.every, _LONGEST_RETRY))


def _fingerprint(source: Source) -> str:
    """Too short to confirm a guess at a password in the URL. An edit it misses waits one interval."""
    return hashlib.sha256(source.model_dump_json().encode()).hexdigest()[:4]


def _identity(source: Source) -> dict[str, str]:
    return {"description": source.description, "fingerprint": _fingerprint(source)}


def _in(delay: timedelta) -> str:
    return timestamp(datetime.now(UTC) + delay)


class _Attempts(NamedTuple):
    fingerprint: str
    failures: int


def _row(connection: Connection, id: str) -> _Attempts | None:
    row = connection.execute(select_fields(_Attempts, states).filter_by(series=id)).first()
    return _Attempts(*row) if row else None


def _update(connection: Connection, id: str, **values: object) -> bool:
    return bool(connection.execute(states.update().where(states.c.series == id).values(values)).rowcount)


def _put(connection: Connection, id: str, **values: object) -> None:
    if not _update(connection, id, **values):
        connection.execute(states.insert().values(series=id, failures=0, **values))
