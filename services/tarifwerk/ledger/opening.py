"""Opens a ledger: creates an empty one, migrates an older one, refuses a newer one."""

import sqlite3
from contextlib import closing, suppress
from pathlib import Path
from uuid import uuid4

from sqlalchemy import URL, Connection, inspect, select, text

from tarifwerk.ledger.database import Ledger
from tarifwerk.ledger.restores import is_rehearsal
from tarifwerk.ledger.tables import identity, metadata
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Step

SCHEMA = "0011"  # the last migration; knowing it spares most commands the import of Alembic
_SCHEMA_OF_TODAYS_RULES = "0002"


def open_ledger(url: str | URL, *, empty: bool = False) -> Ledger:
    """With `empty`, a new ledger gets its tables and no rows, to be filled from another."""
    ledger = Ledger(url)
    if ledger.is_sqlite:
        with suppress(OSError):  # it exists, or SQLite will say what is wrong
            Path(str(ledger)).touch(mode=0o600, exist_ok=False)  # it will hold the webhooks' secrets
    try:
        with ledger.read() as connection:
            found = _schema(connection, ledger)
        if found != SCHEMA:
            _upgrade(ledger, empty)
        with ledger.read() as connection:
            ledger.source = f"urn:uuid:{connection.scalar(select(identity.c.id))}"
            ledger.is_rehearsal = is_rehearsal(connection)
    except BaseException:
        ledger.close()
        raise
    return ledger


def _schema(connection: Connection, ledger: Ledger) -> str | None:
    tables = inspect(connection).get_table_names()
    if "alembic_version" in tables and "identity" in tables:
        found = connection.scalar(text("SELECT version_num FROM alembic_version"))
        if not (isinstance(found, str) and found.isdecimal() and len(found) == len(SCHEMA) and int(found)):
            raise Refused(
                "the ledger {ledger} is damaged: its table alembic_version names no schema",
                ledger=str(ledger),
                next_step=Step("ledger restore", "BACKUP"),
            )
        if found > SCHEMA:
            raise Refused(
                "the ledger {ledger} has schema {found}, from a newer release; this one knows {known}. "
                "Upgrade Tarifwerk",
                ledger=ledger,
                found=found,
                known=SCHEMA,
            )
        return found
    if tables:
        raise Refused(
            "{ledger} holds tables that are no Tarifwerk ledger: name an empty database", ledger=ledger
        )
    return None


def _upgrade(ledger: Ledger, empty: bool) -> None:
    from tarifwerk.ledger.observations import record_statutory_series

    if ledger.is_sqlite:
        # Outside any transaction. It fails only while another process is doing the same.
        with closing(sqlite3.connect(ledger.url.database or "")) as file, suppress(sqlite3.OperationalError):
            file.execute("PRAGMA page_size=16384")  # a version would leave half of a default page empty
            file.execute("PRAGMA journal_mode=WAL")
    with ledger.write() as connection:
        found = _schema(connection, ledger)
        if found is not None:  # also where another process has just created it
            from tarifwerk.ledger.migrations import migrate
            from tarifwerk.ledger.upgrading import review_under_todays_rules

            migrate(connection)
            if found < _SCHEMA_OF_TODAYS_RULES:
                review_under_todays_rules(connection)
        else:  # a test holds these tables to what the migrations give
            metadata.create_all(connection)
            connection.execute(text("CREATE TABLE alembic_version (version_num VARCHAR(32) PRIMARY KEY)"))
            connection.execute(text(f"INSERT INTO alembic_version VALUES ('{SCHEMA}')"))
            if not empty:
                connection.execute(identity.insert().values(id=str(uuid4())))
                record_statutory_series(connection)
