"""Gives each tariff its family."""

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"

Name = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")


def upgrade() -> None:
    op.add_column("tariffs", sa.Column("family", Name))
    op.create_index("tariffs_by_family", "tariffs", ["family", "id"])
