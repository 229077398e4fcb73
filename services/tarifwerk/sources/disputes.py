"""Decides on a value that waits. The caller names the value, so that nobody decides on one unseen."""

from dataclasses import replace
from decimal import Decimal
from typing import Any

from sqlalchemy import Connection, Row, select

from tarifwerk.clock import timestamp
from tarifwerk.indices.files.model import FileSeries
from tarifwerk.indices.recording import record_import
from tarifwerk.ledger.changes import Provenance, storable
from tarifwerk.ledger.observations import read_series
from tarifwerk.ledger.tables.sources import dismissals, disputes
from tarifwerk_tariffs.errors import NotFound, Refused
from tarifwerk_tariffs.values.periods import Frequency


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
        dismissals.insert().values(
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
) -> Row[Any]:
    if not provenance.reason:
        raise Refused("a decision on a value needs a reason")
    this = (disputes.c.series == storable(series), disputes.c.period == storable(period))
    row = connection.execute(select(disputes).where(*this)).first()
    recorded = read_series(connection, series) if row else None
    if row is None or (recorded and recorded.values.get(period) == Decimal(row.offered)):
        raise NotFound(f"no value of {series} waits for {period}: `tarifwerk sources` lists those that do")
    if Decimal(row.offered) != offered:
        raise Refused(f"the source offers {row.offered} for {series} {period}, not {offered}: look again")
    connection.execute(disputes.delete().where(*this))
    return row
