"""Keeps what the digest has told, and the pauses that sources' servers ask for."""

import sqlalchemy as sa
from alembic import op

revision = "0009"
down_revision = "0008"

Name = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")


def upgrade() -> None:
    op.create_table(
        "digest_state",
        sa.Column("id", sa.Integer, autoincrement=False, nullable=False),
        sa.Column("told", sa.Text, nullable=False),
        sa.Column("not_before", Name, nullable=False),
        sa.Column("error", sa.Text),
        sa.PrimaryKeyConstraint("id", name="pk_digest_state"),
    )
    op.create_table(
        "source_pauses",
        sa.Column("server", Name, nullable=False),
        sa.Column("until", Name, nullable=False),
        sa.PrimaryKeyConstraint("server", name="pk_source_pauses"),
    )
