"""Audits a batch of tariffs from one snapshot: their definitions, versions, events and working state."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cache

from sqlalchemy import Connection, select

from tarifwerk.audit.approvals import ApprovalAudit
from tarifwerk.audit.chain import broken_chain, removed_last_version, times_out_of_order
from tarifwerk.audit.damage import as_finding, is_sound
from tarifwerk.audit.earlier_rules import EarlierRules
from tarifwerk.audit.findings import Failure, Range, Report
from tarifwerk.audit.progress import PublishedTimeline
from tarifwerk.audit.reissues import false_reissues
from tarifwerk.audit.revisions import last_revisions
from tarifwerk.audit.versions import VersionAudit
from tarifwerk.audit.working_state import StoredState, WorkingState, missing_row
from tarifwerk.ledger.changes import read_changes
from tarifwerk.ledger.decisions import read_releases
from tarifwerk.ledger.definition_history import DefinitionRow
from tarifwerk.ledger.demands import Demand, Span, demands_of
from tarifwerk.ledger.outbox import events_of
from tarifwerk.ledger.policies import four_eyes_policy
from tarifwerk.ledger.record import read_record
from tarifwerk.ledger.restores import highest_lost_versions, read_reissues
from tarifwerk.ledger.tables import dependencies, tariffs
from tarifwerk.ledger.versions import read_versions, repriced
from tarifwerk_tariffs.format.definition import digest
from tarifwerk_tariffs.messages import Message


@dataclass
class Audited:
    report: Report
    working_state: WorkingState | None = None  # None where the tariff's record is damaged, or there is none


class Batch:
    def __init__(self, connection: Connection, source: str, ids: Sequence[str]) -> None:
        self.source, self.ids = source, ids
        self.histories = read_versions(connection, ids)
        self.record = read_record(connection, ids, versions=self.histories)
        self.events = events_of(connection, ids)
        self.skips, self.reissues = highest_lost_versions(connection), read_reissues(connection)
        self.states = _stored_states(connection, ids)
        known = (version.known for history in self.histories.values() for version in history)
        self.changes = read_changes(connection, {*known, *self.record.change_ids()})
        self.releases = read_releases(connection, ids)
        self.approvals = ApprovalAudit(self.record, self.changes, four_eyes_policy(connection).switches)
        self.facts, self.revised = cache(self.record.facts), last_revisions(self.record)
        self.unheld_facts = cache(lambda known: self.facts(known).without_holds())
        self.definitions: dict[str, list[DefinitionRow]] = defaultdict(list)
        for row in self.record.definitions:
            self.definitions[row.tariff].append(row)

    def demands(self) -> dict[Demand, Span]:
        return demands_of(filter(None, map(self.record.compiled, self.record.definitions)), self.releases)

    def audit(self, tariff: str, dates: Range, today: date) -> Audited:
        audited = Audited(Report(tariffs=1))
        report, stored = audited.report, self.states.get(tariff)
        history, definitions = self.histories.get(tariff, []), self.definitions[tariff]
        with as_finding(report.failures, tariff, None, "version"):
            report.failures += altered_definitions(definitions)
            report.failures += broken_chain(tariff, history, self.record.known, self.skips)
            report.failures += false_reissues(
                tariff, self.source, history, self.events, self.reissues, self.record.history
            )
            report.notes += times_out_of_order(history, self.changes)
        if stored:
            last = (stored.row["last_version"], stored.row["last_hash"])
            with as_finding(report.failures, tariff, None, "version"):
                report.failures += removed_last_version(tariff, history, *last)
        earlier_rules = EarlierRules(tariff, self.record, definitions, self.revised[tariff])
        recomputed = VersionAudit(tariff, self.source, self.facts, self.unheld_facts, earlier_rules, dates)
        recomputed.run(history, self.events)
        report.checked, report.earlier_rules = recomputed.checked, recomputed.divergences
        report.failures += recomputed.failures
        if report.failures:
            return audited
        report.add(self.approvals.check(tariff, repriced(history), dates))
        if not definitions:
            if history and not stored:  # a restore has lost the tariff, and withdrawn its sheets
                return audited
            message = Message("is in the working state, but was never recorded")
            report.failures.append(Failure(tariff, None, "tariff", message, "rebuild"))
            return audited
        with as_finding(report.failures, tariff, None, "timeline"):
            published = PublishedTimeline(
                tariff, recomputed.standing, self.facts, self.revised[tariff], dates, today, report.is_waiting
            )
            state = WorkingState(
                self.record, definitions, history, published, len(repriced(history)) > len(recomputed.old)
            )
            report.add(state.check(stored) if stored else Report(failures=[missing_row(tariff)]))
            audited.working_state = state
        return audited


def read_batches(
    connection: Connection, source: str, ids: Sequence[str], failures: list[Failure]
) -> list[Batch]:
    """One batch, unless a row cannot be read: then one for each tariff that can."""
    unreadable: list[Failure] = []
    with as_finding(unreadable, ids[0], None, "tariff"):
        return [Batch(connection, source, ids)]
    if len(ids) == 1:
        failures += unreadable
        return []
    return [batch for id in ids for batch in read_batches(connection, source, [id], failures)]


def altered_definitions(rows: Iterable[DefinitionRow]) -> Iterator[Failure]:
    for row in rows:
        if row.digest != (row.content and digest(row.content)):
            message = Message("the one from {day} does not match its digest", day=row.valid_from)
            yield Failure(row.tariff, None, "definition", message)


def _stored_states(connection: Connection, ids: Sequence[str]) -> dict[str, StoredState]:
    """Without the rows that cannot be read, which `damaged_cells` names."""
    rows = select(tariffs).where(tariffs.c.id.in_(ids), is_sound(connection, tariffs))
    states = {row.id: StoredState(row._asdict(), []) for row in connection.execute(rows)}
    links = select(dependencies).where(dependencies.c.tariff.in_(states), is_sound(connection, dependencies))
    for link in connection.execute(links):
        states[link.tariff].links.append(link._asdict())
    return states
