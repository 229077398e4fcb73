"""Who may use the HTTP API and the console. A revoked token stays, to say whose name it carried and when."""

from sqlalchemy import Boolean, Column, Table, Text

from tarifwerk.ledger.tables.base import Name, metadata

tokens = Table(
    "tokens",
    metadata,
    Column("digest", Name, primary_key=True),  # the SHA-256 of the secret
    Column("name", Name, nullable=False),
    Column("can_write", Boolean, nullable=False),
    Column("created_at", Name, nullable=False),
    Column("revoked_at", Text),
    Column("roles", Text),  # with spaces between them; null where it is not limited to some
    Column("created_by", Text),
    Column("revoked_by", Text),
    Column("invited_until", Text),  # while set, the digest is that of an invitation, which signs nobody in
    Column("accepted_at", Text),
)
