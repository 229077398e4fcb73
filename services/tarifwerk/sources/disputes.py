"""Accepts or dismisses values that a source offers in place of recorded ones."""

from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from typing import Literal, NamedTuple

from sqlalchemy import Connection

from tarifwerk.clock import timestamp
from tarifwerk.indices.files.model import FileSeries
from tarifwerk.indices.recording import record_import
from tarifwerk.ledger.changes import Provenance, storable
from tarifwerk.ledger.database import select_fields
from tarifwerk.ledger.observations import read_series
from tarifwerk.ledger.tables import sources as tables
from tarifwerk.sources.state import disputes
from tarifwerk_tariffs.errors import NotFound, Refused
from tarifwerk_tariffs.messages import Step
from tarifwerk_tariffs.values.periods import Frequency

Ruling = Literal["accepted", "dismissed"]


class _Offered(NamedTuple):
    offered: str
    unit: str | None
    frequency: str
    source: str
    source_sha256: str


def settle(
    connection: Connection, series: str, ruling: Ruling, seen: Mapping[str, Decimal] | None, by: Provenance
) -> Mapping[str, Decimal]:
    """Decides on the values that the caller has seen, by period, or with None on all that wait."""
    values = seen or {dispute.period: dispute.offered for dispute in disputes(connection, series)}
    if not values:
        raise NotFound("no value of {series} waits", series=series, next_step=Step("sources"))
    decide = accept if ruling == "accepted" else dismiss
    for period, offered in values.items():
        decide(connection, series, period, offered, by)
    return values


def accept(
    connection: Connection, series: str, period: str, offered: Decimal, provenance: Provenance
) -> None:
    """Records the value as a correction, with the source that offered it."""
    row = _take(connection, series, period, offered, provenance)
    incoming = FileSeries((), row.unit, Frequency(row.frequency), {period: Decimal(row.offered)}, ())
    provenance = replace(provenance, source=row.source, source_sha256=row.source_sha256)
    record_import(connection, series, incoming, None, provenance)


def dismiss(
    connection: Connection, series: str, period: str, offered: Decimal, provenance: Provenance
) -> None:
    """Keeps what is recorded. This value for this period is passed over from now on."""
    row = _take(connection, series, period, offered, provenance)
    connection.execute(
        tables.dismissals.insert().values(
            series=series,
            period=period,
            offered=row.offered,
            source=row.source,
            dismissed_at=timestamp(),
            actor=storable(provenance.actor),
            reason=storable(provenance.reason or ""),
        )
    )


def _take(
    connection: Connection, series: str, period: str, offered: Decimal, provenance: Provenance
) -> _Offered:
    if not provenance.reason:
        raise Refused("a decision on a value needs a reason")
    this = {"series": storable(series), "period": storable(period)}
    row = connection.execute(select_fields(_Offered, tables.disputes).filter_by(**this)).first()
    recorded = read_series(connection, series) if row else None
    if row is None or (recorded and recorded.values.get(period) == Decimal(row.offered)):
        raise NotFound(
            "no value of {series} waits for {period}", series=series, period=period, next_step=Step("sources")
        )
    if Decimal(row.offered) != offered:
        raise Refused(
            "the source offers {now} for {series} {period}, not {seen}: look again",
            now=row.offered,
            series=series,
            period=period,
            seen=offered,
        )
    connection.execute(tables.disputes.delete().filter_by(**this))
    return _Offered(*row)
