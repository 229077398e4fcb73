"""What documents are printed with. It decides no price, so it is replaced in place, outside the chains."""

from sqlalchemy import Column, LargeBinary, Table

from tarifwerk.ledger.tables.base import Name, metadata

stationery = Table(
    "stationery",
    metadata,
    Column("part", Name, primary_key=True),  # sender, logo or wording
    Column("content", LargeBinary, nullable=False),
)
