"""Every version of a tariff, with who caused a correction and who decided on it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cache, partial

from sqlalchemy import Connection

from tarifwerk.ledger.changes import Change, read_changes
from tarifwerk.ledger.decisions import DecisionRow
from tarifwerk.ledger.record import read_record
from tarifwerk.ledger.versions import Version
from tarifwerk.prices.lookup import versions_of
from tarifwerk_tariffs.timeline.approvals import is_about
from tarifwerk_tariffs.timeline.sheets import Price, Sheet
from tarifwerk_tariffs.timeline.walk import Timeline
from tarifwerk_tariffs.values.series import DAY


@dataclass(frozen=True)
class Decided:
    kind: str
    actor: str
    reason: str | None
    recorded_at: str


@dataclass(frozen=True)
class HistoryEntry:
    version: int
    valid_from: date
    reason: str
    supersedes: int | None
    superseded_by: int | None
    recorded_at: str
    hash: str
    late: bool
    vat: str | None  # null, with no prices, in a withdrawal
    prices: dict[str, Price]
    corrections: list[Change]  # what made it replace the version that it supersedes
    decisions: list[Decided]
    rules: int | None  # the number of the pricing rules that made its prices


def history(connection: Connection, tariff: str) -> list[HistoryEntry]:
    versions = {version.version: version for version in versions_of(connection, tariff)}
    record = read_record(connection, [tariff])
    changes = read_changes(connection, record.change_ids())
    reissues = read_changes(connection, filter(None, (version.reissue for version in versions.values())))
    successors = {version.supersedes: number for number, version in versions.items()}
    first_sheets = {one.valid_from: number for number, one in reversed(versions.items()) if one.content}
    last_day = max((version.valid_from for version in versions.values()), default=date.min)

    @cache
    def timeline_after(change: int) -> tuple[Timeline, dict[date, Sheet]]:
        timeline = record.facts(change).without_holds().timeline(tariff)
        return timeline, {sheet.valid_from: sheet for sheet in timeline.sheets(through=last_day)[0]}

    def outcome(day: date, change: int) -> tuple[Sheet | None, bool]:
        """A date without a sheet is either blocked or no longer one of the tariff's."""
        timeline, sheets = timeline_after(change)
        return sheets.get(day), timeline.next_sheet_date(day - DAY, day) is None

    def bears_on(row: DecisionRow, version: Version) -> bool:
        if row.tariff != tariff or row.change > version.known:
            return False
        if row.kind == "released":
            day = version.valid_from
            is_first = day <= row.valid_from and first_sheets[day] == version.version
            return is_first and version.published_on < timeline_after(version.known)[0].due_on(day)
        if row.valid_from != version.valid_from:
            return False
        if not row.figures:
            return record.stands(row, version.known)
        return is_about(record.decision(row), version.sheet)

    def corrections(version: Version) -> list[Change]:
        if version.reissue:
            return [reissues[version.reissue]]
        since = versions.get(version.supersedes or 0, version).known
        between = [change for change in changes.values() if since < change.id <= version.known]
        return _causes(between, partial(outcome, version.valid_from))

    entries = []
    for number, version in versions.items():
        sheet = version.sheet if version.content else None
        decisions = [
            Decided(row.kind, (by := changes[row.change]).actor, by.reason, by.recorded_at)
            for row in record.decisions
            if sheet and bears_on(row, version)
        ]
        entries.append(
            HistoryEntry(
                version=number,
                valid_from=version.valid_from,
                reason=version.reason,
                supersedes=version.supersedes,
                superseded_by=successors.get(number),
                recorded_at=version.recorded_at,
                hash=version.hash,
                late=version.late,
                vat=sheet.vat if sheet else None,
                prices=sheet.prices if sheet else {},
                corrections=corrections(version),
                decisions=decisions,
                rules=sheet.rules if sheet else None,
            )
        )
    return entries


def _causes(between: Sequence[Change], outcome_after: Callable[[int], object]) -> list[Change]:
    """Those of the changes that altered the sheet. Found by halving, since most are routine imports."""
    if not between or outcome_after(between[0].id - 1) == outcome_after(between[-1].id):
        return []
    if not (half := len(between) // 2):
        return list(between)
    return _causes(between[:half], outcome_after) + _causes(between[half:], outcome_after)
