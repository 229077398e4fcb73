"""How the sources fare and what waits for a decision, from the ledger alone."""

from dataclasses import dataclass, fields
from decimal import Decimal

from sqlalchemy import Connection, select

from tarifwerk.ledger.observations import read_series
from tarifwerk.ledger.tables import sources as tables

CONFIGURATION = "sources.toml"  # stands for the series while the file itself has a problem; no id has a dot


@dataclass(frozen=True)
class SourceState:
    series: str
    description: str
    last_success: str | None = None
    last_attempt: str | None = None
    error: str | None = None  # while it fails
    next_attempt: str | None = None


@dataclass(frozen=True)
class Dispute:
    series: str
    period: str
    recorded: Decimal | None  # None: withdrawn
    offered: Decimal
    source: str
    found_at: str


@dataclass(frozen=True)
class Dismissal:
    series: str
    period: str
    offered: Decimal
    source: str
    dismissed_at: str
    actor: str
    reason: str


def source_states(connection: Connection) -> list[SourceState]:
    columns = tables.source_states.c
    query = select(*(columns[field.name] for field in fields(SourceState))).order_by(columns.series)
    return [SourceState(*row) for row in connection.execute(query)]


def disputes(connection: Connection) -> list[Dispute]:
    """Against the series as it is now: a correction to the offered value ends a dispute at once."""
    rows = connection.execute(select(tables.disputes).order_by(*tables.disputes.primary_key)).all()
    series = {id: read_series(connection, id) for id in {row.series for row in rows}}
    found = []
    for row in rows:
        recorded = known.values.get(row.period) if (known := series[row.series]) else None
        if recorded != (offered := Decimal(row.offered)):
            found.append(Dispute(row.series, row.period, recorded, offered, row.source, row.found_at))
    return found


def dismissals(connection: Connection) -> list[Dismissal]:
    rows = connection.execute(select(tables.dismissals).order_by(*tables.dismissals.primary_key))
    return [Dismissal(**row._asdict() | {"offered": Decimal(row.offered)}) for row in rows]
