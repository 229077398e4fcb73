"""Audits a ledger, a few tariffs at a time."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache

from sqlalchemy import Connection, func, select, union

from tarifwerk.audit.changes import broken_changes
from tarifwerk.audit.findings import Failure, Report
from tarifwerk.audit.revisions import last_revisions
from tarifwerk.audit.seal import check_seal
from tarifwerk.audit.tariff import Claim, Range, TariffAudit, altered_definitions
from tarifwerk.ledger.database import Ledger, chunks
from tarifwerk.ledger.outbox import Outgoing
from tarifwerk.ledger.record import read_record
from tarifwerk.ledger.tables import definitions, events, tariffs, versions
from tarifwerk.ledger.versions import read_versions
from tarifwerk_contracts.streams import PRICE_CHANGES
from tarifwerk_tariffs.errors import NotFound

_TARIFFS_AT_ONCE = 100
_ALL_DATES = Range()


def audit_ledger(
    ledger: Ledger,
    tariff: str | None = None,
    dates: Range = _ALL_DATES,
    seal: str | None = None,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> Report:
    """On one snapshot, while the services go on."""
    report = Report()
    with ledger.read() as connection:
        if seal is not None:
            report.failures += check_seal(connection, seal)
        named = union(select(tariffs.c.id), select(definitions.c.tariff), select(versions.c.tariff))
        ids = sorted(id for id in connection.scalars(named) if tariff in (None, id))
        report.failures += _events_without_version(connection, tariff)
        if tariff and not ids and not report.failures:
            raise NotFound(f"the ledger has no tariff {tariff}")
        for chunk in chunks(ids, _TARIFFS_AT_ONCE):
            _audit_tariffs(connection, ledger.source, chunk, dates, report)
            progress(report.tariffs, len(ids))
        report.failures += broken_changes(connection)
    return report


def events_of(connection: Connection, ids: Sequence[str]) -> dict[int, Outgoing]:
    """By position."""
    query = select(events).join(versions, versions.c.position == events.c.position)
    return {row[0]: Outgoing(*row[1:]) for row in connection.execute(query.where(versions.c.tariff.in_(ids)))}


def claims_of(connection: Connection, ids: Sequence[str]) -> dict[str, Claim]:
    query = select(tariffs.c.id, *(tariffs.c[name] for name in Claim._fields)).where(tariffs.c.id.in_(ids))
    return {row[0]: Claim(*row[1:]) for row in connection.execute(query)}


def _audit_tariffs(connection: Connection, source: str, ids: list[str], dates: Range, report: Report) -> None:
    record, histories = read_record(connection, ids), read_versions(connection, ids)
    announced, claims, facts = events_of(connection, ids), claims_of(connection, ids), cache(record.facts)
    revised = last_revisions(record)
    report.failures += altered_definitions(record, set(ids))
    for id in ids:
        if id not in claims:
            report.failures.append(Failure(id, None, "tariff", "is missing from the list of tariffs"))
        claim = claims.get(id, Claim(0, "", None, None))
        audit = TariffAudit(id, source, revised[id], facts, dates).run(
            histories.get(id, []), announced, claim, record.known
        )
        report.failures += audit.failures
        report.checked += audit.checked
        report.tariffs += 1
        report.under_review += bool(claim.review_from and claim.last_version)


def _events_without_version(connection: Connection, tariff: str | None) -> Iterator[Failure]:
    orphans = (
        select(events.c.id, events.c.subject)
        .outerjoin(versions, versions.c.position == events.c.position)
        .where(events.c.stream == PRICE_CHANGES, versions.c.position.is_(None))
    )
    for event in connection.execute(orphans.where(events.c.subject == tariff) if tariff else orphans):
        yield Failure(event.subject, None, "event", f"{event.id} announces a version that the ledger lacks")
    count, last = connection.execute(select(func.count(), func.max(events.c.position))).one()
    if count != (last or 0):
        yield Failure(None, None, "events", f"{last - count} of {last} events are missing from the ledger")
