"""How the sources fare and what waits for a decision, from the ledger alone."""

from dataclasses import dataclass
from decimal import Decimal

from sqlalchemy import Connection, select

from tarifwerk.ledger.changes import storable
from tarifwerk.ledger.database import Ledger
from tarifwerk.ledger.observations import read_series
from tarifwerk.ledger.stored_messages import read_message
from tarifwerk.ledger.tables import sources as tables
from tarifwerk_tariffs.messages import Message

CONFIGURATION = "sources.toml"  # stands for the series while the file itself has a problem; no id has a dot


@dataclass(frozen=True)
class SourceState:
    series: str
    description: str
    last_success: str | None = None
    last_attempt: str | None = None
    error: Message | None = None  # while it fails
    next_attempt: str | None = None


@dataclass(frozen=True)
class Dispute:
    series: str
    period: str
    recorded: Decimal | None  # None: withdrawn, or new with a warning
    offered: Decimal
    source: str
    found_at: str
    warning: Message | None = None  # about the file's units or lost rows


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
    return [
        SourceState(
            series=row.series,
            description=row.description,
            last_success=row.last_success,
            last_attempt=row.last_attempt,
            error=read_message(row.error) if row.error else None,
            next_attempt=row.next_attempt,
        )
        for row in connection.execute(select(tables.source_states).order_by("series"))
    ]


def disputes(connection: Connection, of_series: str | None = None) -> list[Dispute]:
    """Against the series as it is now: a correction to the offered value ends a dispute at once."""
    query = select(tables.disputes).order_by(*tables.disputes.primary_key)
    if of_series is not None:
        query = query.where(tables.disputes.c.series == storable(of_series))
    rows = connection.execute(query).all()
    series = {id: read_series(connection, id) for id in {row.series for row in rows}}
    found = []
    for row in rows:
        known, offered = series[row.series], Decimal(row.offered)
        recorded = known.values.get(row.period) if known else None
        if recorded != offered:
            warning = read_message(row.warning) if row.warning else None
            found.append(
                Dispute(row.series, row.period, recorded, offered, row.source, row.found_at, warning)
            )
    return found


def dismissals(connection: Connection) -> list[Dismissal]:
    rows = connection.execute(select(tables.dismissals).order_by(*tables.dismissals.primary_key))
    return [Dismissal(series, period, Decimal(offered), *rest) for series, period, offered, *rest in rows]


def forget_sources(ledger: Ledger) -> None:
    """When the configuration is gone. Values that wait for a decision stay."""
    with ledger.read() as connection:
        known = source_states(connection)
    if known:
        with ledger.write() as connection:
            connection.execute(tables.source_states.delete())
