"""Audits a ledger, a few tariffs at a time."""

from collections.abc import Callable
from datetime import date
from functools import partial

from sqlalchemy import Connection, func, select, union

from tarifwerk import clock
from tarifwerk.audit.changes import broken_changes
from tarifwerk.audit.damage import as_finding, damaged_cells
from tarifwerk.audit.events import stray_events
from tarifwerk.audit.findings import ALL_DATES, Failure, Range, Report
from tarifwerk.audit.index_events import IndexAudit
from tarifwerk.audit.seal import check_seal, read_seal
from tarifwerk.audit.tariffs import read_batches
from tarifwerk.audit.upgrades import false_upgrades
from tarifwerk.ledger.changes import last_change
from tarifwerk.ledger.database import Ledger, chunks
from tarifwerk.ledger.decisions import read_releases
from tarifwerk.ledger.definition_history import read_definitions
from tarifwerk.ledger.demands import Demand, Span, demands_of, widen
from tarifwerk.ledger.record import Record
from tarifwerk.ledger.spreading import spread_over
from tarifwerk.ledger.tables import decisions, definitions, dependencies, identity, tariffs, versions
from tarifwerk.ledger.tariffs import family_members
from tarifwerk.processes import processes_for
from tarifwerk_tariffs.errors import NotFound
from tarifwerk_tariffs.messages import Message, Step

TARIFFS_AT_ONCE = 200


def audit_ledger(
    ledger: Ledger,
    tariff: str | None = None,
    dates: Range = ALL_DATES,
    seal: str | None = None,
    progress: Callable[[int, int], None] = lambda done, total: None,
    today: date | None = None,
    family: str | None = None,
) -> Report:
    """The services may go on meanwhile: each tariff is read from one snapshot."""
    today = today or clock.today()
    report = Report(
        seal=None if seal is None else read_seal(seal),
        is_partial=bool(tariff or family) or dates != ALL_DATES,
    )
    ids: list[str] = []
    with ledger.read() as connection:
        known = last_change(connection)
        report.failures += _check_shared(connection, ledger.source, report.seal)
        with as_finding(report.failures, None, None, "tariffs"):
            ids = [id for id in _tariff_ids(connection) if tariff in (None, id)]
        if family is not None:
            members = set(connection.scalars(family_members(connection, family)))
            ids = [id for id in ids if id in members]
    if tariff and not ids and not report.failures:
        raise NotFound("the ledger has no tariff {tariff}", tariff=tariff, next_step=Step("status"))
    wanted: dict[Demand, Span] = {}
    work = partial(_audit_batch, dates, today)
    for part, demands in spread_over(
        ledger, work, list(chunks(ids, TARIFFS_AT_ONCE)), processes_for(len(ids))
    ):
        report.add(part)
        widen(wanted, demands)
        progress(report.tariffs, len(ids))
    is_whole = tariff is None and family is None
    has_all_demands = is_whole and all(failure.remedy != "restore" for failure in report.failures)
    with ledger.read() as connection, as_finding(report.failures, None, None, "index events"):
        widen(wanted, demands_since(connection, known))
        index = IndexAudit(connection, ledger.source, wanted, today).run(has_all_demands=has_all_demands)
        report.add(Report(index_events=index.checked, failures=index.failures))
    return report


def extent(ledger: Ledger) -> tuple[int, int | None]:
    """It grows with every change and version: a report made before does not cover them."""
    with ledger.read() as connection:
        return last_change(connection), connection.scalar(select(func.max(versions.c.position)))


def demands_since(connection: Connection, change: int) -> dict[Demand, Span]:
    """Those of the tariffs that have been defined or released since."""
    wanted: dict[Demand, Span] = {}
    defined = select(definitions.c.tariff).where(definitions.c.change > change)
    released = select(decisions.c.tariff).where(decisions.c.change > change, decisions.c.kind == "released")
    for ids in chunks(connection.scalars(union(defined, released)).all()):
        record = Record(change, read_definitions(connection, ids))
        every = filter(None, map(record.compiled, record.definitions))
        widen(wanted, demands_of(every, read_releases(connection, ids)))
    return wanted


def _check_shared(connection: Connection, source: str, seal: str | None) -> list[Failure]:
    """What belongs to no one tariff."""
    failures: list[Failure] = []
    if connection.scalar(select(func.count()).select_from(identity)) != 1:
        failures.append(Failure(None, None, "identity", Message("the ledger must have exactly one id")))
    checks = {
        "seal": check_seal(connection, seal) if seal else (),
        "rows": damaged_cells(connection),
        "events": stray_events(connection, source),
        "upgrades": false_upgrades(connection),
        "changes": broken_changes(connection),
    }
    for field, found in checks.items():
        with as_finding(failures, None, None, field):
            failures += found
    return failures


def _tariff_ids(connection: Connection) -> list[str]:
    columns = (tariffs.c.id, definitions.c.tariff, versions.c.tariff, dependencies.c.tariff)
    named = connection.scalars(union(*(select(column) for column in columns)))
    return sorted(id for id in named if isinstance(id, str))


def _audit_batch(
    dates: Range, today: date, ledger: Ledger, ids: list[str]
) -> tuple[Report, dict[Demand, Span]]:
    report, wanted = Report(), dict[Demand, Span]()
    with ledger.read() as connection:
        batches = read_batches(connection, ledger.source, ids, report.failures)
    for batch in batches:
        for id in batch.ids:
            report.add(batch.audit(id, dates, today).report)
        with as_finding(report.failures, None, None, "definitions"):
            widen(wanted, batch.demands())
    report.tariffs = len(ids)
    return report, wanted
