"""A damaged row gives a finding, and the audit goes on."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from typing import Any

from sqlalchemy import (
    Boolean,
    Column,
    ColumnElement,
    Connection,
    Date,
    Integer,
    Table,
    Text,
    and_,
    cast,
    exc,
    func,
    literal_column,
    select,
    true,
)

from tarifwerk.audit.findings import Failure, Remedy
from tarifwerk.ledger import tables
from tarifwerk_tariffs.messages import Message

RECORD = (
    tables.changes,
    tables.definitions,
    tables.observations,
    tables.decisions,
    tables.policies,
    tables.versions,
    tables.shared_inputs,
    tables.events,
    tables.upgrades,
    tables.restores,
    tables.reissues,
    tables.confirmations,
)
WORKING_STATE = (tables.tariffs, tables.dependencies, tables.demands, tables.announcements)

_MOST_NAMED = 100  # for each table


@contextmanager
def as_finding(
    failures: list[Failure], tariff: str | None, version: int | None, field: str, remedy: Remedy = "restore"
) -> Iterator[None]:
    """Altered rows can hold anything, so any error is a finding, unless the database itself has failed."""
    try:
        yield
    except Exception as error:
        cause = getattr(error, "orig", error)
        if isinstance(error, exc.OperationalError) and "decode" not in str(cause):
            raise
        message = Message("is damaged and cannot be checked ({error})", error=repr(cause)[:200])
        failures.append(Failure(tariff, version, field, message, remedy))


def damaged_cells(connection: Connection) -> Iterator[Failure]:
    """Cells that hold no value of their column's type."""
    for table in (*RECORD, *WORKING_STATE):
        remedy: Remedy = "rebuild" if table in WORKING_STATE else "restore"
        keys = [cast(key, Text) for key in table.primary_key]
        cells = [_is_sound(connection, column) for column in table.columns]
        query = select(*keys, *cells).where(~is_sound(connection, table)).limit(_MOST_NAMED)
        for row in connection.execute(query):
            for column, is_right in zip(table.columns, row[len(keys) :], strict=True):
                if not is_right:
                    message = Message("cannot be read in the row {key}", key=list(row[: len(keys)]))
                    yield Failure(None, None, f"{table.name}.{column.name}", message, remedy)


def is_sound(connection: Connection, table: Table) -> ColumnElement[bool]:
    return and_(*(_is_sound(connection, column) for column in table.columns))


def _is_sound(connection: Connection, column: Column[Any]) -> ColumnElement[bool]:
    """SQLite stores anything in any column. PostgreSQL only knows more dates than Python does."""
    if connection.dialect.name != "sqlite":
        is_date = isinstance(column.type, Date)
        return column.is_(None) | column.between(date.min, date.max) if is_date else true()
    match column.type:
        case Date():
            return func.date(column, "+0 days").is_not_distinct_from(column) & (
                column.is_(None) | (column >= date.min)
            )
        case Boolean():
            return column.in_([literal_column("0"), literal_column("1")])
        case Integer():
            return func.typeof(column).in_(["integer", "null"])
    return func.typeof(column).in_(["text", "null"])
