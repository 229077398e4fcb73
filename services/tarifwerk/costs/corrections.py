"""The corrections whose worth can be asked for."""

from datetime import datetime, timedelta

from sqlalchemy import Connection, select

from tarifwerk.ledger.changes import Change, read_changes
from tarifwerk.ledger.tables import changes, decisions, definitions, observations
from tarifwerk.prices.history import history

_MOST_OFFERED = 20


def corrections_of(connection: Connection, tariff: str) -> list[Change]:
    """The last changes that restated one of its sheets, newest first."""
    causes = {change.id: change for entry in history(connection, tariff) for change in entry.corrections}
    return [causes[id] for id in sorted(causes, reverse=True)[:_MOST_OFFERED]]


def recent_corrections(connection: Connection) -> list[Change]:
    """The last values, definitions and waivers that were recorded with a reason, newest first."""
    waivers = select(decisions.c.change).where(decisions.c.kind.in_(("waived", "lifted")))
    entered = waivers.union(select(observations.c.change), select(definitions.c.change))
    query = select(changes.c.id).where(changes.c.reason.is_not(None), changes.c.id.in_(entered))
    ids = connection.scalars(query.order_by(changes.c.id.desc()).limit(_MOST_OFFERED))
    return list(reversed(read_changes(connection, ids).values()))


def just_before(change: Change) -> datetime:
    return datetime.fromisoformat(change.recorded_at) - timedelta(microseconds=1)
