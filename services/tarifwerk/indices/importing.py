"""The use cases of index values: importing a file, entering values and withdrawing them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from sqlalchemy import Connection

from tarifwerk.indices.files import FileSeries, ReadOptions, read_series
from tarifwerk.indices.recording import (
    Import,
    frequency_for,
    plan_import,
    record_import,
    typed_values,
    withdraw_values,
)
from tarifwerk.ledger.changes import Provenance
from tarifwerk.ledger.database import Ledger
from tarifwerk_tariffs.values.periods import Frequency


@dataclass(frozen=True)
class Imported(Import):
    dry_run: bool = False


@dataclass(frozen=True)
class WithdrawnValues:
    series: str
    withdrawn: list[str]


def read_for(
    ledger: Ledger, id: str, content: bytes, name: str, select: Sequence[str], options: ReadOptions
) -> FileSeries:
    """The selected series of a file, with its periods read as the recorded series has them."""
    with ledger.read() as connection:
        frequency = frequency_for(connection, id, options.frequency)
    return read_series(content, name, select, replace(options, frequency=frequency))


def import_values(
    ledger: Ledger, id: str, incoming: FileSeries, unit: str | None, by: Provenance, *, dry_run: bool = False
) -> Imported:
    if dry_run:
        with ledger.read() as connection:
            plan, _ = plan_import(connection, id, incoming, unit, correct=bool(by.reason))
        return Imported(**vars(plan), dry_run=True)
    with ledger.write() as connection:
        return Imported(**vars(record_import(connection, id, incoming, unit, by)))


def enter_values(
    connection: Connection,
    id: str,
    typed: Mapping[str, Decimal],
    unit: str | None,
    frequency: Frequency | None,
    by: Provenance,
) -> Imported:
    incoming = typed_values(connection, id, typed, frequency)
    return Imported(**vars(record_import(connection, id, incoming, unit, by)))


def withdraw_periods(
    connection: Connection, id: str, periods: Sequence[str] | None, by: Provenance
) -> WithdrawnValues:
    return WithdrawnValues(id, withdraw_values(connection, id, periods, by))
