"""Working state. It keeps the work proportional to what changed."""

from sqlalchemy import Boolean, Column, Date, Index, Integer, Table, Text

from tarifwerk.ledger.tables.base import Name, Position, metadata

tariffs = Table(
    "tariffs",
    metadata,
    Column("id", Name, primary_key=True),
    Column("name", Text, nullable=False),
    Column("kind", Text, nullable=False),
    Column("revision", Integer, nullable=False),  # rises with anything that could outdate a computation
    Column("due_on", Date),  # when a repricer should look next
    Column("review_from", Date),  # sheets from this date on may be outdated
    Column("state", Text, nullable=False),
    Column("next_on", Date),  # the first date that may get a sheet and has none
    Column("reason", Text),  # why it is blocked or held
    Column("figures", Text),  # the fingerprint of the sheet that is held
    Column("last_version", Integer, nullable=False),
    Column("last_hash", Text, nullable=False),
    Column("last_date", Date),  # the latest of all versions, withdrawn ones too
    Column("newest", Position),  # the version in force with the latest date
    Column("late_version", Integer),  # the last one that missed its notice period
    Column("family", Name),
    Index("tariffs_by_due_date", "due_on"),
    Index("tariffs_by_family", "family", "id"),
)

dependencies = Table(
    "dependencies",
    metadata,
    Column("kind", Name, primary_key=True),  # series, tariff, or ahead: a series read for a later time
    Column("source", Name, primary_key=True),
    Column("tariff", Name, primary_key=True),
    Column("watched", Boolean, nullable=False),  # a change of the source makes a date of its own
    Index("dependencies_of_tariff", "tariff"),
)

demands = Table(
    "demands",
    metadata,
    Column("series", Name, primary_key=True),
    Column("key", Name, primary_key=True),
    Column("rule", Text, nullable=False),
    Column("first", Date, nullable=False),
    Column("last", Date, nullable=False),
    Column("lead_days", Integer, nullable=False),
    Column("due_on", Date),
    Column("released", Date),  # the dates up to this one are due early
    Index("demands_by_due_date", "due_on"),
)

announcements = Table(
    "announcements",
    metadata,
    Column("reading", Name, primary_key=True),
    Column("valid_from", Date, primary_key=True),
    Column("evidence", Text, nullable=False),  # its digest
)

dead_letters = Table(
    "dead_letters",
    metadata,
    Column("id", Name, primary_key=True),
    Column("recorded_at", Name, nullable=False),
    Column("stream", Text, nullable=False),
    Column("error", Text, nullable=False),
    Column("body", Text, nullable=False),  # base64: it may be anything
)

subscriber_groups = Table(
    "subscriber_groups",
    metadata,
    Column("bus", Name, primary_key=True),  # not read: the groups are made on any bus
    Column("stream", Name, primary_key=True),
    Column("name", Name, primary_key=True),  # hex: it may be anything
)
