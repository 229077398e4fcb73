"""Backup and restore. Rows are copied as they are, so the identity, every hash and every seal hold."""

import os
import shutil
from collections.abc import Generator, Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from sqlalchemy import URL, Connection, Table, func, select

from tarifwerk.errors import Unavailable
from tarifwerk.ledger.database import Ledger, sqlite_url
from tarifwerk.ledger.opening import open_ledger
from tarifwerk.ledger.tables import identity, metadata
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Step

Counts = dict[str, int]  # rows by table

_ROWS_AT_ONCE = 2000
_SQLITE_HEADER = b"SQLite format 3\0"


class Copied(NamedTuple):
    connection: Connection  # to the copy, which has not committed yet
    source: str
    rows: Counts


def count_rows(connection: Connection) -> Counts:
    return {
        str(table.name): connection.scalar(select(func.count()).select_from(table)) or 0
        for table in metadata.sorted_tables
    }


def back_up(ledger: Ledger, file: Path) -> Counts:
    """One snapshot, as a SQLite ledger. The file appears only when it is complete."""
    if file.exists():
        raise Refused("{file} exists, and a backup replaces nothing: name a new file", file=file)
    if not file.parent.is_dir():
        raise Refused("there is no folder {parent} to write the backup to", parent=file.parent)
    with TemporaryDirectory(prefix=f"{file.name}.partial-", dir=file.parent) as folder:
        draft = Path(folder) / file.name
        draft.touch(mode=0o600)  # it holds the webhooks' secrets
        with _copying(ledger, sqlite_url(draft)) as copied:
            counts = copied.rows
        if _has_unmerged_log(draft):
            raise Unavailable("{file} could not be completed: is its disk full?", file=file)
        draft.rename(file)
    _sync(file.parent)
    return counts


@contextmanager
def restoring(file: Path, target: str | URL) -> Iterator[Copied]:
    """Into a ledger without rows, which commits with what the block adds.

    It works on a copy of the file, since opening an older backup migrates it.
    """
    if _has_unmerged_log(file):
        raise Refused(
            "{file} is a ledger in use, with rows in its -wal file: restore a backup of it",
            file=file,
        )
    if not _starts_like_sqlite(file):
        raise Refused(
            "{file} was not written by `ledger backup`. Load a dump of PostgreSQL with pg_restore or psql, "
            "and then record the restore",
            file=file,
            next_step=Step("ledger record-restore"),
        )
    with TemporaryDirectory(prefix="tarifwerk-restore-") as folder:
        copy = Path(shutil.copyfile(file, Path(folder) / "backup.db"))
        try:
            with closing(open_ledger(sqlite_url(copy), empty=True)) as source:
                with source.read() as connection:
                    if connection.scalar(select(identity.c.id)) is None:
                        raise Refused("{file} holds no ledger", file=file)
                with _copying(source, target) as copied:
                    yield copied
        except (Refused, Unavailable) as error:
            # The user knows the backup by its own name, not by that of the copy.
            for name, fact in error.message.facts.items():
                error.message.facts[name] = str(fact).replace(str(copy), str(file))
            raise


@contextmanager
def _copying(source: Ledger, url: str | URL) -> Iterator[Copied]:
    """All or nothing."""
    with closing(open_ledger(url, empty=True)) as target, target.write() as connection:
        if any(count_rows(connection).values()):
            raise _not_empty(target)
        with closing(_pages(source)) as pages:
            for table, rows in pages:
                connection.execute(table.insert(), rows)
        yield Copied(connection, source.source, count_rows(connection))


def _starts_like_sqlite(file: Path) -> bool:
    with file.open("rb") as opened:
        return _SQLITE_HEADER.startswith(opened.read(len(_SQLITE_HEADER)))


def _not_empty(target: Ledger) -> Refused:
    if target.is_sqlite:
        return Refused(
            "the ledger {target} is not empty, and a restore replaces nothing: name a new data folder or "
            "database",
            target=target,
        )
    return Refused(
        "the ledger {target} is not empty, and a restore replaces nothing. Set TARIFWERK_LEDGER_URL to an "
        "empty database, or unset it to restore into a new data folder",
        target=target,
    )


def _pages(source: Ledger) -> Generator[tuple[Table, list[dict[str, Any]]]]:
    with source.read() as connection:
        for table in metadata.sorted_tables:
            query = select(table).order_by(*table.primary_key).execution_options(yield_per=_ROWS_AT_ONCE)
            with connection.execute(query) as result:
                for rows in result.mappings().partitions():
                    yield table, [dict(row) for row in rows]


def _has_unmerged_log(file: Path) -> bool:
    """SQLite merges its log into the file when the last connection closes, and is silent if it cannot."""
    log = file.with_name(f"{file.name}-wal")
    return log.exists() and log.stat().st_size > 0


def _sync(folder: Path) -> None:
    if os.name == "posix":
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
