"""Rebuilds the working state from the record. It publishes nothing and never touches the record."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from datetime import date

from sqlalchemy import Connection, select

from tarifwerk.audit.damage import WORKING_STATE, is_sound
from tarifwerk.audit.findings import ALL_DATES, Failure
from tarifwerk.audit.index_events import IndexAudit
from tarifwerk.audit.ledger import TARIFFS_AT_ONCE, audit_ledger, demands_since
from tarifwerk.audit.tariffs import read_batches
from tarifwerk.audit.working_state import StoredState
from tarifwerk.ledger.database import Ledger, chunks
from tarifwerk.ledger.demands import record_demands
from tarifwerk.ledger.tables import announcements, demands, dependencies, tariffs


@dataclass
class Rebuilt:
    fixed: list[Failure]  # what the audit found in the working state
    left: list[Failure]  # damage to the record
    tariffs: list[str] = field(default_factory=list)  # whose rows were written anew
    index_state: bool = False  # whether `demands` and `announcements` were


def rebuild_working_state(
    ledger: Ledger, today: date, progress: Callable[[int, int], None] = lambda done, total: None
) -> Rebuilt:
    """What is right stays. So does the row of a tariff whose record is damaged, for it may be the proof."""
    report = audit_ledger(ledger, progress=progress, today=today)
    rebuilt = Rebuilt(
        fixed=[failure for failure in report.failures if failure.remedy == "rebuild"],
        left=[failure for failure in report.failures if failure.remedy == "restore"],
    )
    ids = {failure.tariff for failure in rebuilt.fixed if failure.tariff}
    ids |= {note.tariff for note in report.notes if note.kind == "wording"}
    if any(failure.tariff is None for failure in rebuilt.fixed):
        with ledger.write() as connection:
            for table in WORKING_STATE:
                connection.execute(table.delete().where(~is_sound(connection, table)))
            rebuilt.index_state = _rebuild_index_state(connection, ledger.source, today)
    for chunk in chunks(sorted(ids), TARIFFS_AT_ONCE):
        with ledger.write() as connection:
            rebuilt.tariffs += _rebuild_tariffs(connection, ledger.source, chunk, today)
    return rebuilt


def _rebuild_tariffs(connection: Connection, source: str, ids: Sequence[str], today: date) -> list[str]:
    written = []
    for batch in read_batches(connection, source, ids, []):
        for id in batch.ids:
            audited = batch.audit(id, ALL_DATES, today)
            if all(failure.remedy == "rebuild" for failure in audited.report.failures):
                _replace(connection, id, audited.working_state.rebuilt() if audited.working_state else None)
                written.append(id)
    return written


def _replace(connection: Connection, tariff: str, state: StoredState | None) -> None:
    # A new revision makes a repricer that is at work on the old row start again.
    revision = (connection.scalar(select(tariffs.c.revision).where(tariffs.c.id == tariff)) or 0) + 1
    connection.execute(tariffs.delete().where(tariffs.c.id == tariff))
    connection.execute(dependencies.delete().where(dependencies.c.tariff == tariff))
    if state:
        connection.execute(tariffs.insert(), state.row | {"revision": revision})
        if state.links:
            connection.execute(dependencies.insert(), state.links)


def _rebuild_index_state(connection: Connection, source: str, today: date) -> bool:
    wanted = demands_since(connection, 0)
    index = IndexAudit(connection, source, wanted, today).run(has_all_demands=True)
    if not index.failures:
        return False
    connection.execute(demands.delete())
    record_demands(connection, wanted)
    if all(failure.remedy == "rebuild" for failure in index.failures):
        connection.execute(announcements.delete())
        if index.announced:
            connection.execute(announcements.insert(), [row._asdict() for row in index.announced.values()])
    return True
