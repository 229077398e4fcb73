"""Records how far release 1 had got with each tariff."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"

Name = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
Position = sa.BigInteger().with_variant(sa.Integer(), "sqlite")

# A tariff that waited for a restatement had only got as far as its last version.
_RECORD = """
    INSERT INTO upgrades (tariff, rules, known)
    SELECT id, 2, CASE
        WHEN review_from IS NULL THEN (SELECT max(id) FROM changes)
        ELSE (SELECT max(known) FROM versions WHERE versions.tariff = tariffs.id)
    END
    FROM tariffs WHERE EXISTS (SELECT 1 FROM versions WHERE versions.tariff = tariffs.id)
"""


def upgrade() -> None:
    op.create_table(
        "upgrades",
        sa.Column("tariff", Name, nullable=False),
        sa.Column("rules", sa.Integer, autoincrement=False, nullable=False),
        sa.Column("known", Position, nullable=False),
        sa.PrimaryKeyConstraint("tariff", "rules", name="pk_upgrades"),
    )
    op.execute(_RECORD)
