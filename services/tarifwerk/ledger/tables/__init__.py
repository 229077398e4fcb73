"""The tables. A change to any of them needs a migration."""

from tarifwerk.ledger.tables import digests, sources, stationery, tokens, webhooks
from tarifwerk.ledger.tables.base import metadata
from tarifwerk.ledger.tables.record import (
    changes,
    decisions,
    definitions,
    events,
    identity,
    observations,
    policies,
    shared_inputs,
    upgrades,
    versions,
)
from tarifwerk.ledger.tables.restoring import confirmations, reissues, restores
from tarifwerk.ledger.tables.working import (
    announcements,
    dead_letters,
    demands,
    dependencies,
    subscriber_groups,
    tariffs,
)

__all__ = [
    "announcements",
    "changes",
    "confirmations",
    "dead_letters",
    "decisions",
    "definitions",
    "demands",
    "dependencies",
    "digests",
    "events",
    "identity",
    "metadata",
    "observations",
    "policies",
    "reissues",
    "restores",
    "shared_inputs",
    "sources",
    "stationery",
    "subscriber_groups",
    "tariffs",
    "tokens",
    "upgrades",
    "versions",
    "webhooks",
]
