"""Index sources: how each fared, and the values that wait for a decision."""

from sqlalchemy import Column, Integer, Table, Text

from tarifwerk.ledger.tables.base import Name, metadata

source_states = Table(
    "source_states",
    metadata,
    Column("series", Name, primary_key=True),
    Column("description", Text, nullable=False),
    Column("fingerprint", Text, nullable=False),  # of its configuration
    Column("last_success", Name),
    Column("last_attempt", Name),
    Column("error", Text),  # see stored_messages.py, as for a dispute's warning
    Column("failures", Integer, nullable=False),  # in a row
    Column("next_attempt", Name),
)

source_pauses = Table(
    "source_pauses",
    metadata,
    Column("server", Name, primary_key=True),
    Column("until", Name, nullable=False),
)

disputes = Table(
    "disputes",
    metadata,
    Column("series", Name, primary_key=True),
    Column("period", Name, primary_key=True),
    Column("offered", Text, nullable=False),
    Column("unit", Text),
    Column("frequency", Text, nullable=False),
    Column("source", Text, nullable=False),
    Column("source_sha256", Text, nullable=False),
    Column("found_at", Name, nullable=False),
    Column("warning", Text),  # about the file's units or lost rows, if that is why the value waits
)

# Never updated or deleted.
dismissals = Table(
    "dismissals",
    metadata,
    Column("series", Name, primary_key=True),
    Column("period", Name, primary_key=True),
    Column("offered", Name, primary_key=True),
    Column("source", Text, nullable=False),
    Column("dismissed_at", Name, nullable=False),
    Column("actor", Text, nullable=False),
    Column("reason", Text, nullable=False),
)
