"""Webhook subscriptions and their deliveries."""

from sqlalchemy import Column, Index, Integer, Table, Text

from tarifwerk.ledger.tables.base import Name, Position, metadata

subscriptions = Table(
    "subscriptions",
    metadata,
    Column("id", Name, primary_key=True),
    Column("url", Text, nullable=False),
    Column("tariffs", Text, nullable=False),  # a JSON list; empty for all
    Column("types", Text, nullable=False),  # a JSON list
    Column("secret", Text, nullable=False),  # not hashed: it signs
    Column("old_secrets", Text, nullable=False),  # JSON: each with the time until which it signs too
    Column("created_at", Name, nullable=False),
    Column("created_by", Text, nullable=False),
    Column("position", Position, nullable=False),  # every event up to here has its delivery, if it is wanted
    Column("failures", Integer, nullable=False),  # first attempts that failed since the last success
    Column("down_since", Name),
    Column("paused_until", Name),
    Column("disabled_reason", Text),
    Column("family", Name),  # its tariffs, present and future, besides those named
)

deliveries = Table(
    "deliveries",
    metadata,
    Column("id", Position, primary_key=True, autoincrement=False),
    Column("subscription", Name, nullable=False),
    Column("position", Position, nullable=False),  # that of its event
    Column("subject", Name, nullable=False),
    Column("state", Name, nullable=False),  # pending, delivered or failed
    Column("attempts", Integer, nullable=False),
    Column("next_attempt_at", Name),  # set on one pending delivery of each subject; the others wait for it
    Column("leased_until", Name),  # a notifier is sending it
    Column("last_attempt_at", Name),
    Column("status", Integer),  # of the last answer
    Column("error", Text),
    Index("deliveries_of_subscription", "subscription", "id"),
    Index("deliveries_by_due_time", "subscription", "next_attempt_at", "id"),
    Index("deliveries_by_state", "state", "subscription", "subject", "next_attempt_at", "id"),
)
