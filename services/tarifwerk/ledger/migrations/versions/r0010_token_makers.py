"""Keeps who made and who revoked a token, and the invitations that lead to one."""

import sqlalchemy as sa
from alembic import op

revision = "0010"
down_revision = "0009"


def upgrade() -> None:
    for name in ("created_by", "revoked_by", "invited_until", "accepted_at"):
        op.add_column("tokens", sa.Column(name, sa.Text))
