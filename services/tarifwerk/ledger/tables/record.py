"""The record. Its rows are never updated or deleted."""

from sqlalchemy import Boolean, Column, Date, Index, Integer, Table, Text

from tarifwerk.ledger.tables.base import Name, Position, metadata

identity = Table("identity", metadata, Column("id", Name, primary_key=True))

changes = Table(
    "changes",
    metadata,
    Column("id", Position, primary_key=True, autoincrement=False),
    Column("recorded_at", Name, nullable=False),
    Column("actor", Text, nullable=False),
    Column("reason", Text),
    Column("source", Text),
    Column("source_sha256", Text),
    Column("hash", Text, nullable=False),
)

definitions = Table(
    "definitions",
    metadata,
    Column("tariff", Name, primary_key=True),
    Column("valid_from", Date, primary_key=True),
    Column("change", Position, primary_key=True),
    Column("digest", Text),  # null, as are the next two, where the definition is withdrawn
    Column("content", Text),
    Column("text", Text),  # the file as it was written
    Index("definitions_by_change", "change", "tariff", "valid_from"),
)

observations = Table(
    "observations",
    metadata,
    Column("series", Name, primary_key=True),
    Column("change", Position, primary_key=True),
    Column("period", Name, primary_key=True),
    Column("value", Text),  # null where the observation is withdrawn
    Column("unit", Text),
    Column("frequency", Text, nullable=False),
)

decisions = Table(
    "decisions",
    metadata,
    Column("tariff", Name, primary_key=True),
    Column("change", Position, primary_key=True),
    Column("valid_from", Date, nullable=False),
    Column("kind", Text, nullable=False),
    Column("figures", Text, nullable=False),
    Column("charged", Text, nullable=False),
)

policies = Table(
    "policies",
    metadata,
    Column("name", Name, primary_key=True),
    Column("change", Position, primary_key=True),
    Column("is_on", Boolean, nullable=False),
)

versions = Table(
    "versions",
    metadata,
    Column("position", Position, primary_key=True, autoincrement=False),  # that of its event
    Column("tariff", Name, nullable=False),
    Column("version", Integer, nullable=False),
    Column("valid_from", Date, nullable=False),
    Column("valid_until", Date),
    Column("reason", Text, nullable=False),
    Column("supersedes", Integer),
    Column("known", Position, nullable=False),  # the last change that it was computed from
    Column("recorded_at", Name, nullable=False),
    Column("published_on", Date, nullable=False),  # the business day
    Column("late", Boolean, nullable=False),
    Column("hash", Text, nullable=False),
    Column("content", Text),  # the sheet; null where the date is withdrawn
    Column("reissue", Position),  # the change that issued it after a restore; null where a repricer did
    Column("inputs", Name),  # the row of shared_inputs that completes the content
    Index("versions_of_tariff", "tariff", "version", unique=True),
)

shared_inputs = Table(
    "shared_inputs",
    metadata,
    Column("digest", Name, primary_key=True),
    Column("text", Text, nullable=False),
)

upgrades = Table(
    "upgrades",
    metadata,
    Column("tariff", Name, primary_key=True),
    Column("rules", Integer, primary_key=True, autoincrement=False),  # those that took over
    Column("known", Position, nullable=False),  # the last change that the rules before had taken in
)

events = Table(
    "events",
    metadata,
    Column("position", Position, primary_key=True, autoincrement=False),
    Column("id", Text, nullable=False),
    Column("stream", Text, nullable=False),
    Column("type", Text, nullable=False),
    Column("subject", Name, nullable=False),
    Column("payload", Text, nullable=False),  # read it as outbox.PAYLOAD
)
