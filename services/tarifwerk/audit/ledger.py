"""Audits a ledger, a few tariffs at a time."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from functools import cache, partial

from sqlalchemy import URL, Connection, func, select, union

from tarifwerk.audit.changes import broken_changes
from tarifwerk.audit.findings import Failure, Report
from tarifwerk.audit.revisions import last_revisions
from tarifwerk.audit.seal import check_seal
from tarifwerk.audit.tariff import Claim, Range, TariffAudit, altered_definitions
from tarifwerk.ledger.database import Ledger, chunks
from tarifwerk.ledger.opening import open_ledger
from tarifwerk.ledger.outbox import Outgoing
from tarifwerk.ledger.record import read_record
from tarifwerk.ledger.tables import definitions, events, tariffs, versions
from tarifwerk.ledger.versions import read_versions
from tarifwerk.processes import processes_for, spread
from tarifwerk_contracts.streams import PRICE_CHANGES
from tarifwerk_tariffs.errors import NotFound

_TARIFFS_AT_ONCE = 200
_ALL_DATES = Range()


def audit_ledger(
    ledger: Ledger,
    tariff: str | None = None,
    dates: Range = _ALL_DATES,
    seal: str | None = None,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> Report:
    """The services may go on meanwhile: each tariff is read from one snapshot."""
    report = Report()
    with ledger.read() as connection:
        if seal is not None:
            report.failures += check_seal(connection, seal)
        named = union(select(tariffs.c.id), select(definitions.c.tariff), select(versions.c.tariff))
        ids = sorted(id for id in connection.scalars(named) if tariff in (None, id))
        orphans = list(_events_without_version(connection, tariff))
        if tariff and not ids and not orphans:
            raise NotFound(f"the ledger has no tariff {tariff}")
        report.failures += [*orphans, *broken_changes(connection)]
    batches = list(chunks(ids, _TARIFFS_AT_ONCE))
    for part in spread(partial(_audit_batch, ledger.url, dates), batches, processes_for(len(ids))):
        report.add(part)
        progress(report.tariffs, len(ids))
    return report


def events_of(connection: Connection, ids: Sequence[str]) -> dict[int, Outgoing]:
    """By position."""
    query = select(events).join(versions, versions.c.position == events.c.position)
    return {row[0]: Outgoing(*row[1:]) for row in connection.execute(query.where(versions.c.tariff.in_(ids)))}


def claims_of(connection: Connection, ids: Sequence[str]) -> dict[str, Claim]:
    query = select(tariffs.c.id, *(tariffs.c[name] for name in Claim._fields)).where(tariffs.c.id.in_(ids))
    return {row[0]: Claim(*row[1:]) for row in connection.execute(query)}


def _audit_batch(url: URL, dates: Range, ids: list[str]) -> Report:
    with closing(open_ledger(url)) as ledger, ledger.read() as connection:
        record, histories = read_record(connection, ids), read_versions(connection, ids)
        announced, claims = events_of(connection, ids), claims_of(connection, ids)
    report, source, facts = Report(), ledger.source, cache(record.facts)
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
    return report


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
