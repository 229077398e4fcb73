"""One digest of the ledger up to now. Kept elsewhere, it shows a rewrite that mended every hash."""

import hashlib
import re
from collections.abc import Iterator

from sqlalchemy import Connection, select

from tarifwerk.audit.findings import Failure
from tarifwerk.ledger.changes import last_change
from tarifwerk.ledger.database import Ledger
from tarifwerk.ledger.outbox import last_position
from tarifwerk.ledger.restores import Restore, read_restores
from tarifwerk.ledger.tables import changes, identity, versions
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Message

_SEAL = re.compile(r"tw1-[0-9]{1,15}-[0-9]{1,15}-[0-9a-f]{64}")


def make_seal(connection: Connection) -> str:
    return _seal(connection, last_change(connection), last_position(connection))


def seal_ledger(ledger: Ledger) -> str:
    with ledger.read() as connection:
        return make_seal(connection)


def read_seal(typed: str) -> str:
    if not _SEAL.fullmatch(typed.strip()):
        raise Refused(
            "{typed} is no seal: give the whole line, which begins with tw1",
            typed=repr(typed[:100]),
        )
    return typed.strip()


def check_seal(connection: Connection, seal: str) -> Iterator[Failure]:
    """It covers the stored hashes; the rest of the audit ties the rows to those."""
    change, position = map(int, seal.split("-")[1:3])
    if _seal(connection, change, position) == seal:
        return
    if any(_has_lost(restore, change, position) for restore in read_restores(connection)):
        message = Message(
            "{seal} covers more than the backup that this ledger was restored from, so it cannot hold",
            seal=seal,
        )
        yield Failure(None, None, "seal", message, "earlier-seal")
    else:
        message = Message(
            "changes up to {change} or versions up to event {position} were rewritten or removed since "
            "{seal} was made, or a restore has lost them, or it is another ledger's",
            change=change,
            position=position,
            seal=seal,
        )
        yield Failure(None, None, "seal", message)


def _has_lost(restore: Restore, change: int, position: int) -> bool:
    """Whether a seal that reaches so far was made between the backup and the restore."""
    is_after_backup = change >= restore.change or position > restore.last_kept
    return is_after_backup and (restore.rehearsal or position < restore.resumed_at)


def _seal(connection: Connection, change: int, position: int) -> str:
    total = hashlib.sha256()
    for hashes in (
        select(identity.c.id),
        select(changes.c.hash).where(changes.c.id <= change).order_by(changes.c.id),
        select(versions.c.hash).where(versions.c.position <= position).order_by(versions.c.position),
    ):
        for text in connection.scalars(hashes.execution_options(yield_per=10_000)):
            total.update(f"{text}\n".encode())
    return f"tw1-{change}-{position}-{total.hexdigest()}"
