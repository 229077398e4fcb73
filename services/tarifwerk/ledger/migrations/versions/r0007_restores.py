"""Records restores, and marks the versions that replace what they have lost."""

import sqlalchemy as sa
from alembic import op

revision = "0007"
down_revision = "0006"

Name = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
Position = sa.BigInteger().with_variant(sa.Integer(), "sqlite")


def upgrade() -> None:
    op.add_column("versions", sa.Column("reissue", Position))
    op.create_table(
        "restores",
        sa.Column("change", Position, autoincrement=False, nullable=False),
        sa.Column("rehearsal", sa.Boolean, nullable=False),
        sa.Column("last_kept", Position, nullable=False),
        sa.Column("resumed_at", Position, nullable=False),
        sa.Column("highest_lost_version", sa.Integer, nullable=False),
        sa.Column("lost_after", Name, nullable=False),
        sa.Column("lost_dates", sa.Text, nullable=False),
        sa.Column("access", sa.Text, nullable=False),
        sa.PrimaryKeyConstraint("change", name="pk_restores"),
    )
    op.create_table(
        "reissues",
        sa.Column("change", Position, autoincrement=False, nullable=False),
        sa.Column("lost_after", Name, nullable=False),
        sa.Column("lost_until", Name, nullable=False),
        sa.Column("highest_lost_version", sa.Integer, nullable=False),
        sa.PrimaryKeyConstraint("change", name="pk_reissues"),
    )
    op.create_table(
        "confirmations",
        sa.Column("change", Position, autoincrement=False, nullable=False),
        sa.Column("revoked", sa.Boolean, nullable=False),
        sa.PrimaryKeyConstraint("change", name="pk_confirmations"),
    )
