"""The tables of the first release."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None

Name = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
Position = sa.BigInteger().with_variant(sa.Integer(), "sqlite")


def upgrade() -> None:
    op.create_table(
        "announcements",
        sa.Column("reading", Name, nullable=False),
        sa.Column("valid_from", sa.Date(), nullable=False),
        sa.Column("evidence", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("reading", "valid_from", name="pk_announcements"),
    )
    op.create_table(
        "changes",
        sa.Column("id", Position, autoincrement=False, nullable=False),
        sa.Column("recorded_at", Name, nullable=False),
        sa.Column("actor", sa.Text(), nullable=False),
        sa.Column("reason", sa.Text()),
        sa.Column("source", sa.Text()),
        sa.Column("source_sha256", sa.Text()),
        sa.Column("hash", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_changes"),
    )
    op.create_table(
        "dead_letters",
        sa.Column("id", Name, nullable=False),
        sa.Column("recorded_at", Name, nullable=False),
        sa.Column("stream", sa.Text(), nullable=False),
        sa.Column("error", sa.Text(), nullable=False),
        sa.Column("body", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_dead_letters"),
    )
    op.create_table(
        "decisions",
        sa.Column("tariff", Name, nullable=False),
        sa.Column("change", Position, nullable=False),
        sa.Column("valid_from", sa.Date(), nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("figures", sa.Text(), nullable=False),
        sa.Column("charged", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("tariff", "change", name="pk_decisions"),
    )
    op.create_table(
        "definitions",
        sa.Column("tariff", Name, nullable=False),
        sa.Column("valid_from", sa.Date(), nullable=False),
        sa.Column("change", Position, nullable=False),
        sa.Column("digest", sa.Text()),
        sa.Column("content", sa.Text()),
        sa.Column("text", sa.Text()),
        sa.PrimaryKeyConstraint("tariff", "valid_from", "change", name="pk_definitions"),
    )
    op.create_index("definitions_by_change", "definitions", ["change", "tariff", "valid_from"])
    op.create_table(
        "deliveries",
        sa.Column("id", Position, autoincrement=False, nullable=False),
        sa.Column("subscription", Name, nullable=False),
        sa.Column("position", Position, nullable=False),
        sa.Column("subject", Name, nullable=False),
        sa.Column("state", Name, nullable=False),
        sa.Column("attempts", sa.Integer(), nullable=False),
        sa.Column("next_attempt_at", Name),
        sa.Column("leased_until", Name),
        sa.Column("last_attempt_at", Name),
        sa.Column("status", sa.Integer()),
        sa.Column("error", sa.Text()),
        sa.PrimaryKeyConstraint("id", name="pk_deliveries"),
    )
    op.create_index("deliveries_by_due_time", "deliveries", ["subscription", "next_attempt_at", "id"])
    op.create_index(
        "deliveries_by_state", "deliveries", ["state", "subscription", "subject", "next_attempt_at", "id"]
    )
    op.create_index("deliveries_of_subscription", "deliveries", ["subscription", "id"])
    op.create_table(
        "demands",
        sa.Column("series", Name, nullable=False),
        sa.Column("key", Name, nullable=False),
        sa.Column("rule", sa.Text(), nullable=False),
        sa.Column("first", sa.Date(), nullable=False),
        sa.Column("last", sa.Date(), nullable=False),
        sa.Column("lead_days", sa.Integer(), nullable=False),
        sa.Column("due_on", sa.Date()),
        sa.PrimaryKeyConstraint("series", "key", name="pk_demands"),
    )
    op.create_index("demands_by_due_date", "demands", ["due_on"])
    op.create_table(
        "dependencies",
        sa.Column("kind", Name, nullable=False),
        sa.Column("source", Name, nullable=False),
        sa.Column("tariff", Name, nullable=False),
        sa.Column("watched", sa.Boolean(), nullable=False),
        sa.PrimaryKeyConstraint("kind", "source", "tariff", name="pk_dependencies"),
    )
    op.create_index("dependencies_of_tariff", "dependencies", ["tariff"])
    op.create_table(
        "dismissals",
        sa.Column("series", Name, nullable=False),
        sa.Column("period", Name, nullable=False),
        sa.Column("offered", Name, nullable=False),
        sa.Column("source", sa.Text(), nullable=False),
        sa.Column("dismissed_at", Name, nullable=False),
        sa.Column("actor", sa.Text(), nullable=False),
        sa.Column("reason", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("series", "period", "offered", name="pk_dismissals"),
    )
    op.create_table(
        "disputes",
        sa.Column("series", Name, nullable=False),
        sa.Column("period", Name, nullable=False),
        sa.Column("offered", sa.Text(), nullable=False),
        sa.Column("unit", sa.Text()),
        sa.Column("frequency", sa.Text(), nullable=False),
        sa.Column("source", sa.Text(), nullable=False),
        sa.Column("source_sha256", sa.Text(), nullable=False),
        sa.Column("found_at", Name, nullable=False),
        sa.PrimaryKeyConstraint("series", "period", name="pk_disputes"),
    )
    op.create_table(
        "events",
        sa.Column("position", Position, autoincrement=False, nullable=False),
        sa.Column("id", sa.Text(), nullable=False),
        sa.Column("stream", sa.Text(), nullable=False),
        sa.Column("type", sa.Text(), nullable=False),
        sa.Column("subject", Name, nullable=False),
        sa.Column("payload", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("position", name="pk_events"),
    )
    op.create_table(
        "identity", sa.Column("id", Name, nullable=False), sa.PrimaryKeyConstraint("id", name="pk_identity")
    )
    op.create_table(
        "observations",
        sa.Column("series", Name, nullable=False),
        sa.Column("change", Position, nullable=False),
        sa.Column("period", Name, nullable=False),
        sa.Column("value", sa.Text()),
        sa.Column("unit", sa.Text()),
        sa.Column("frequency", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("series", "change", "period", name="pk_observations"),
    )
    op.create_table(
        "source_states",
        sa.Column("series", Name, nullable=False),
        sa.Column("description", sa.Text(), nullable=False),
        sa.Column("fingerprint", sa.Text(), nullable=False),
        sa.Column("last_success", Name),
        sa.Column("last_attempt", Name),
        sa.Column("error", sa.Text()),
        sa.Column("failures", sa.Integer(), nullable=False),
        sa.Column("next_attempt", Name),
        sa.PrimaryKeyConstraint("series", name="pk_source_states"),
    )
    op.create_table(
        "subscriber_groups",
        sa.Column("bus", Name, nullable=False),
        sa.Column("stream", Name, nullable=False),
        sa.Column("name", Name, nullable=False),
        sa.PrimaryKeyConstraint("bus", "stream", "name", name="pk_subscriber_groups"),
    )
    op.create_table(
        "subscriptions",
        sa.Column("id", Name, nullable=False),
        sa.Column("url", sa.Text(), nullable=False),
        sa.Column("tariffs", sa.Text(), nullable=False),
        sa.Column("types", sa.Text(), nullable=False),
        sa.Column("secret", sa.Text(), nullable=False),
        sa.Column("old_secrets", sa.Text(), nullable=False),
        sa.Column("created_at", Name, nullable=False),
        sa.Column("created_by", sa.Text(), nullable=False),
        sa.Column("position", Position, nullable=False),
        sa.Column("failures", sa.Integer(), nullable=False),
        sa.Column("down_since", Name),
        sa.Column("paused_until", Name),
        sa.Column("disabled_reason", sa.Text()),
        sa.PrimaryKeyConstraint("id", name="pk_subscriptions"),
    )
    op.create_table(
        "tariffs",
        sa.Column("id", Name, nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("revision", sa.Integer(), nullable=False),
        sa.Column("due_on", sa.Date()),
        sa.Column("review_from", sa.Date()),
        sa.Column("state", sa.Text(), nullable=False),
        sa.Column("next_on", sa.Date()),
        sa.Column("reason", sa.Text()),
        sa.Column("figures", sa.Text()),
        sa.Column("last_version", sa.Integer(), nullable=False),
        sa.Column("last_hash", sa.Text(), nullable=False),
        sa.Column("last_date", sa.Date()),
        sa.Column("newest", Position),
        sa.Column("late_version", sa.Integer()),
        sa.PrimaryKeyConstraint("id", name="pk_tariffs"),
    )
    op.create_index("tariffs_by_due_date", "tariffs", ["due_on"])
    op.create_table(
        "tokens",
        sa.Column("digest", Name, nullable=False),
        sa.Column("name", Name, nullable=False),
        sa.Column("can_write", sa.Boolean(), nullable=False),
        sa.Column("created_at", Name, nullable=False),
        sa.Column("revoked_at", sa.Text()),
        sa.PrimaryKeyConstraint("digest", name="pk_tokens"),
    )
    op.create_table(
        "versions",
        sa.Column("position", Position, autoincrement=False, nullable=False),
        sa.Column("tariff", Name, nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("valid_from", sa.Date(), nullable=False),
        sa.Column("valid_until", sa.Date()),
        sa.Column("reason", sa.Text(), nullable=False),
        sa.Column("supersedes", sa.Integer()),
        sa.Column("known", Position, nullable=False),
        sa.Column("recorded_at", Name, nullable=False),
        sa.Column("published_on", sa.Date(), nullable=False),
        sa.Column("late", sa.Boolean(), nullable=False),
        sa.Column("hash", sa.Text(), nullable=False),
        sa.Column("content", sa.Text()),
        sa.PrimaryKeyConstraint("position", name="pk_versions"),
    )
    op.create_index("versions_of_tariff", "versions", ["tariff", "version"], unique=True)
