"""Transactions on SQLite or PostgreSQL. Nothing else in the ledger knows which it is."""

import re
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from sqlalchemy import URL, Select, Table, create_engine, event, exc, make_url, select
from sqlalchemy import Connection as Connection  # the ways in pass it on, and never query it

from tarifwerk.errors import Unavailable
from tarifwerk_tariffs.errors import Refused

T = TypeVar("T")

_WAIT_IN_QUEUE_SECONDS, _WAIT_FOR_WRITER_SECONDS = 25, 60
_LOCK_TIMED_OUT = re.compile("database is locked|lock timeout")
_FROZEN_WRITER_SECONDS = 300  # PostgreSQL then ends its transaction, so that the others can go on
_WRITER_LOCK = 0x7461726966  # "tarif"
_MOST_PARAMETERS = 1000
LONGEST_LOG_BYTES = 16_000_000  # SQLite's write-ahead log is merged into the ledger when it is longer


class Ledger:
    """Use `opening.open_ledger`, which also checks the schema."""

    def __init__(self, url: str | URL) -> None:
        self.url = _with_driver(url)
        self.is_sqlite = self.url.get_backend_name() == "sqlite"
        self.source = ""  # the CloudEvents source
        self.is_rehearsal = False  # a trial copy, which must reach nothing outside
        self.after_commit: list[Callable[[], object]] = []
        self._queue = threading.Lock()
        if self.is_sqlite:
            self._engine = create_engine(
                self.url, max_overflow=-1, connect_args={"timeout": _WAIT_FOR_WRITER_SECONDS}
            )
            event.listen(self._engine, "connect", _configure_sqlite)
        else:
            self._engine = create_engine(self.url, pool_pre_ping=True, connect_args={"connect_timeout": 10})

    def __str__(self) -> str:
        return str(self.url.database) if self.is_sqlite else self.url.set(query={}).render_as_string()

    @contextmanager
    def read(self) -> Iterator[Connection]:
        """One snapshot. It holds up no writer."""
        with self._connection() as connection:
            connection.exec_driver_sql(
                "BEGIN" if self.is_sqlite else "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY"
            )
            yield connection

    @contextmanager
    def write(self) -> Iterator[Connection]:
        """All or nothing. Writers take turns, so ids follow commit order and a cursor never skips a row."""
        with self._turn(), self._connection() as connection:
            try:
                self._lock(connection)
            except exc.OperationalError as error:
                if _LOCK_TIMED_OUT.search(str(error.orig)):
                    raise self._busy() from error
                raise
            yield connection
            connection.commit()
        for listener in tuple(self.after_commit):
            listener()

    def close(self) -> None:
        self._engine.dispose()

    @contextmanager
    def _turn(self) -> Iterator[None]:
        """Within one process, queue: SQLite polls its lock, and waiters would use up the readers' pool."""
        if not self._queue.acquire(timeout=_WAIT_IN_QUEUE_SECONDS):
            raise self._busy()
        try:
            yield
        finally:
            self._queue.release()

    def _lock(self, connection: Connection) -> None:
        if self.is_sqlite:
            self._merge_long_log(connection)
            connection.exec_driver_sql("BEGIN IMMEDIATE")
            return
        # Whatever the server's default: only this level sees what the writer before us committed.
        connection.exec_driver_sql("SET TRANSACTION ISOLATION LEVEL READ COMMITTED")
        connection.exec_driver_sql(
            f"SELECT set_config('lock_timeout', '{_WAIT_FOR_WRITER_SECONDS}s', true), "
            f"set_config('idle_in_transaction_session_timeout', '{_FROZEN_WRITER_SECONDS}s', true)"
        )
        connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({_WRITER_LOCK})")

    def _merge_long_log(self, connection: Connection) -> None:
        """SQLite before 3.51.3 can lose commits when one resets the log just as a checkpoint starts.

        That is the WAL-reset bug of sqlite.org/wal.html. SQLite's own checkpoints run after a commit has
        released the write lock, so they are off, and this one runs while `connection` holds that lock.
        """
        log = Path(f"{self.url.database}-wal")
        if not log.exists() or log.stat().st_size <= LONGEST_LOG_BYTES:
            return
        connection.exec_driver_sql("BEGIN IMMEDIATE")
        with self._engine.connect() as other:
            other.exec_driver_sql("PRAGMA wal_checkpoint(PASSIVE)").all()
        connection.rollback()  # only a transaction that begins after the checkpoint starts the log afresh

    def _busy(self) -> Unavailable:
        return Unavailable(
            "another writer keeps the ledger {ledger} locked: try again, or end that process", ledger=self
        )

    @contextmanager
    def _connection(self) -> Iterator[Connection]:
        try:
            with self._engine.connect() as connection:
                yield connection
        except (exc.IntegrityError, exc.DataError, exc.ProgrammingError):
            raise
        except (exc.DBAPIError, exc.TimeoutError) as error:
            cause = " ".join(str(getattr(error, "orig", error)).split())
            raise Unavailable("the ledger {ledger} failed: {cause}", ledger=self, cause=cause) from error


def sqlite_url(path: Path) -> URL:
    return URL.create("sqlite", database=str(path.absolute()))


def chunks(items: Iterable[T], size: int = _MOST_PARAMETERS) -> Iterator[list[T]]:
    remaining = iter(items)
    while chunk := list(islice(remaining, size)):
        yield chunk


def select_fields(row_type: type[NamedTuple], table: Table) -> Select[*tuple[Any, ...]]:
    """The columns that are named like the type's fields, so that `row_type(*row)` cannot mix them up."""
    return select(*(table.c[name] for name in row_type._fields))


def insert_rows(connection: Connection, table: Table, rows: Sequence[tuple[Any, ...]]) -> None:
    """Each row has every column, in order. `table.insert()` would double the time under the writers' lock."""
    if not rows:
        return
    dialect = connection.dialect
    converters = [column.type.dialect_impl(dialect).bind_processor(dialect) for column in table.columns]
    columns = [
        map(cache(convert), values) if convert else values  # the rows share their few dates
        for convert, values in zip(converters, zip(*rows, strict=True), strict=True)
    ]
    names = ", ".join(map(dialect.identifier_preparer.format_column, table.columns))
    marks = ", ".join("?" if dialect.positional else "%s" for _ in columns)
    connection.exec_driver_sql(
        f"INSERT INTO {table.name} ({names}) VALUES ({marks})", list(zip(*columns, strict=True))
    )


def _with_driver(url: str | URL) -> URL:
    try:
        parsed = make_url(url)
    except (exc.ArgumentError, ValueError):
        parsed = URL.create("unknown")
    if parsed.get_backend_name() in ("postgresql", "postgres"):
        return parsed.set(drivername="postgresql+psycopg")
    if parsed.drivername == "sqlite" and parsed.database not in (None, "", ":memory:"):
        return parsed
    raise Refused("a ledger URL looks like postgresql://user@host/database or sqlite:///path/ledger.db")


def _configure_sqlite(connection: Any, _: object) -> None:
    connection.isolation_level = None  # we begin transactions ourselves, so that DDL rolls back too
    connection.execute("PRAGMA synchronous=FULL")
    connection.execute("PRAGMA wal_autocheckpoint=0")  # see Ledger._merge_long_log
    connection.execute(f"PRAGMA journal_size_limit={LONGEST_LOG_BYTES}")
    connection.execute("PRAGMA cache_size=-32000")
