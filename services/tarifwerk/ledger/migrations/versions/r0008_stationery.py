"""Keeps the sender's details, the logo and the letters' wording."""

import sqlalchemy as sa
from alembic import op

revision = "0008"
down_revision = "0007"

Name = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")


def upgrade() -> None:
    op.create_table(
        "stationery",
        sa.Column("part", Name, primary_key=True),
        sa.Column("content", sa.LargeBinary, nullable=False),
    )
