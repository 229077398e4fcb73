"""Adds the roles of tokens, the record of policies, and how far index values are needed early."""

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"

Name = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
Position = sa.BigInteger().with_variant(sa.Integer(), "sqlite")


def upgrade() -> None:
    op.add_column("tokens", sa.Column("roles", sa.Text))
    op.add_column("demands", sa.Column("released", sa.Date))
    op.create_table(
        "policies",
        sa.Column("name", Name, nullable=False),
        sa.Column("change", Position, nullable=False),
        sa.Column("is_on", sa.Boolean, nullable=False),
        sa.PrimaryKeyConstraint("name", "change", name="pk_policies"),
    )
