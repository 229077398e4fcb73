"""New versions keep the observations behind them once. Recorded ones stay as they are."""

import sqlalchemy as sa
from alembic import op

revision = "0011"
down_revision = "0010"

Name = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")


def upgrade() -> None:
    op.add_column("versions", sa.Column("inputs", Name))
    op.create_table(
        "shared_inputs",
        sa.Column("digest", Name, nullable=False),
        sa.Column("text", sa.Text, nullable=False),
        sa.PrimaryKeyConstraint("digest", name="pk_shared_inputs"),
    )
