"""Restoring a backup, and recording that it happened. The services finish it: see ledger/reissuing.py."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import orjson
from sqlalchemy import URL, Connection, func, select

from tarifwerk.clock import timestamp
from tarifwerk.ledger import backups
from tarifwerk.ledger.changes import Provenance, record_change
from tarifwerk.ledger.database import Ledger
from tarifwerk.ledger.lost_events import Remembered
from tarifwerk.ledger.outbox import alert, append_events, last_position
from tarifwerk.ledger.restores import position_above_all_lost, version_above_all_lost
from tarifwerk.ledger.tables import changes, restores, subscriber_groups, versions
from tarifwerk.operations.restored_access import Access, confirm_access, current_access, revoke_access
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Message, Parameter


@dataclass(frozen=True)
class RestoreOptions:
    actor: str
    lost: Sequence[Path] = ()  # files of price events from after the backup
    revoke: bool = False
    rehearsal: bool = False
    move: bool = False  # nothing was recorded after the backup

    def __post_init__(self) -> None:
        if self.move and (self.lost or self.revoke or self.rehearsal):
            raise Refused(
                "{move} copies the ledger as it is, and takes no other option", move=Parameter("move")
            )
        if self.rehearsal and self.lost:
            raise Refused(
                "a rehearsal has no subscribers to put right: leave out {lost}", lost=Parameter("lost")
            )


@dataclass(frozen=True)
class Restored:
    file: Path
    rows: backups.Counts  # as the backup has them
    rehearsal: bool
    brought_back: Access
    revoked: bool


def restore_backup(file: Path, target: str | URL, options: RestoreOptions) -> Restored:
    """All or nothing."""
    with backups.restoring(file, target) as copied:
        access = current_access(copied.connection)
        provenance = Provenance(options.actor, source=file.name)
        if options.rehearsal:
            _record_rehearsal(copied.connection, provenance, access, options)
        elif not options.move:
            _record_restore(copied.connection, copied.source, provenance, access, options)
    return Restored(file, copied.rows, options.rehearsal, access, options.revoke)


def record_restore(ledger: Ledger, options: RestoreOptions) -> Access:
    """For a ledger that was restored by other means, or whose lost events have turned up later."""
    if ledger.is_rehearsal:
        raise Refused("this ledger is a rehearsal, and has no subscribers to put right")
    with ledger.write() as connection:
        access = current_access(connection)
        _record_restore(connection, ledger.source, Provenance(options.actor), access, options)
    return access


def _record_restore(
    connection: Connection, source: str, provenance: Provenance, access: Access, options: RestoreOptions
) -> None:
    remembered = Remembered()
    for file in options.lost:
        remembered.add_from_file(source, file)
    row = _row(connection, access, remembered)
    resumed_at = position_above_all_lost(last_position(connection))
    highest_lost = version_above_all_lost(connection, remembered.highest_version)
    message = _alert_text(connection, access, options)
    skips = {"resumed_at": resumed_at, "highest_lost_version": highest_lost}
    record_change(connection, provenance, restores, [row | skips])
    append_events(connection, [alert(source, "tarifwerk.ledger.restored.v1", source, message)], at=resumed_at)
    if options.revoke and access:
        confirm_access(connection, options.actor, revoke=True)


def _record_rehearsal(
    connection: Connection, provenance: Provenance, access: Access, options: RestoreOptions
) -> None:
    row = _row(connection, access, Remembered())
    record_change(connection, provenance, restores, [row | {"rehearsal": True}])
    connection.execute(subscriber_groups.delete())  # nobody would read them on its own bus
    if options.revoke:
        revoke_access(connection, access)


def _row(connection: Connection, access: Access, remembered: Remembered) -> dict[str, object]:
    """Of a restore that skips no number."""
    last_kept = last_position(connection)
    last_priced = connection.scalar(select(func.max(versions.c.recorded_at)))
    first_change = connection.scalar(select(func.min(changes.c.recorded_at)))
    return {
        "rehearsal": False,
        "last_kept": last_kept,
        "resumed_at": last_kept + 1,
        "highest_lost_version": 0,
        "lost_after": last_priced or first_change or timestamp(),
        "lost_dates": remembered.dates_as_json(),
        "access": orjson.dumps(access).decode(),
    }


def _alert_text(connection: Connection, access: Access, options: RestoreOptions) -> str:
    lost = Message(
        "the ledger was restored from a backup whose last change is of {time}. "
        "What was recorded later is lost, and every sheet is issued again",
        time=connection.scalar(select(func.max(changes.c.recorded_at))),
    )
    if not access:
        return str(lost)
    if options.revoke:
        return str(Message("{lost}. Revoked: {names}", lost=lost, names=access.names()))
    return str(Message("{lost}; {warning}", lost=lost, warning=access.warning()))
