"""A tariff's definitions as they were written, and who recorded them."""

from dataclasses import dataclass
from datetime import date

from sqlalchemy import Connection, select

from tarifwerk.ledger.changes import Change, read_changes
from tarifwerk.ledger.tables import definitions
from tarifwerk.ledger.tariffs import tariff_row
from tarifwerk_tariffs.errors import NotFound
from tarifwerk_tariffs.format.definition import Definition


@dataclass(frozen=True)
class RecordedFile:
    valid_from: date
    text: str | None  # None, with no definition, is a withdrawal
    definition: Definition | None
    change: Change
    stands: bool


def recorded_files(connection: Connection, tariff: str) -> list[RecordedFile]:
    """By date, and for each date in the order recorded."""
    d = definitions.c
    query = select(d.valid_from, d.text, d.content, d.change).filter_by(
        tariff=tariff_row(connection, tariff).id
    )
    rows = connection.execute(query.order_by(d.valid_from, d.change)).all()
    changes = read_changes(connection, (row.change for row in rows))
    latest = {row.valid_from: row.change for row in rows}
    return [
        RecordedFile(
            valid_from=row.valid_from,
            text=row.text,
            definition=Definition.model_validate_json(row.content) if row.content else None,
            change=changes[row.change],
            stands=bool(row.content) and latest[row.valid_from] == row.change,
        )
        for row in rows
    ]


def standing_file(connection: Connection, tariff: str, valid_from: date) -> RecordedFile:
    standing = {file.valid_from: file for file in recorded_files(connection, tariff) if file.stands}
    if valid_from not in standing:
        raise NotFound("{tariff} has no definition from {day}", tariff=tariff, day=valid_from)
    return standing[valid_from]
