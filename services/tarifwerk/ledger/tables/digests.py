"""What the digest by mail has told. One row, which all processes share."""

from sqlalchemy import Column, Integer, Table, Text

from tarifwerk.ledger.tables.base import Name, metadata

digest_state = Table(
    "digest_state",
    metadata,
    Column("id", Integer, primary_key=True, autoincrement=False),
    Column(
        "told", Text, nullable=False
    ),  # a JSON list: the keys of the causes that were mailed and still stand
    Column("not_before", Name, nullable=False),  # a process is sending, or has just done so
    Column("error", Text),  # of the last attempt
)
