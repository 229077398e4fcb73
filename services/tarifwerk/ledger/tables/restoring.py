"""Restores from a backup. Each row is a change, so the chain and the seals cover it. None is ever updated."""

from sqlalchemy import Boolean, Column, Integer, Table, Text

from tarifwerk.ledger.tables.base import Name, Position, metadata

restores = Table(
    "restores",
    metadata,
    Column("change", Position, primary_key=True, autoincrement=False),
    Column("rehearsal", Boolean, nullable=False),
    Column("last_kept", Position, nullable=False),  # the position of the backup's last event
    Column("resumed_at", Position, nullable=False),  # that of the next; those between are never used
    Column("highest_lost_version", Integer, nullable=False),  # every later version has a higher number
    Column("lost_after", Name, nullable=False),  # the time of the backup's last version
    Column("lost_dates", Text, nullable=False),  # JSON: by tariff, as far as the operator's files tell
    Column("access", Text, nullable=False),  # JSON: the tokens and receivers that came back
)

reissues = Table(
    "reissues",
    metadata,
    Column("change", Position, primary_key=True, autoincrement=False),
    Column("lost_after", Name, nullable=False),
    Column("lost_until", Name, nullable=False),  # also the time of its versions
    Column("highest_lost_version", Integer, nullable=False),
)

confirmations = Table(
    "confirmations",
    metadata,
    Column("change", Position, primary_key=True, autoincrement=False),
    Column("revoked", Boolean, nullable=False),  # all that the restore brought back, instead of keeping it
)
