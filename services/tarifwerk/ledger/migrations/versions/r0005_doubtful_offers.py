"""Keeps the warning for which a source's new value waits."""

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"


def upgrade() -> None:
    op.add_column("disputes", sa.Column("warning", sa.Text))
