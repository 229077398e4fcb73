"""Finds every sheet that waits for a decision, and those that will once the ones before are approved."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import cache
from typing import NamedTuple

from sqlalchemy import Connection, select

from tarifwerk.decisions.four_eyes import FourEyes
from tarifwerk.decisions.holds import last_awaited_date
from tarifwerk.ledger.changes import read_changes
from tarifwerk.ledger.histories import recent_versions
from tarifwerk.ledger.record import read_record
from tarifwerk.ledger.tables import dependencies
from tarifwerk.ledger.tariffs import TariffRow
from tarifwerk.ledger.versions import Version, in_force, read_versions
from tarifwerk.prices.moves import LargestMove, largest_move
from tarifwerk_tariffs.format.billing import changed_rules
from tarifwerk_tariffs.format.compiled import CompiledDefinition
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.timeline.approvals import Priced, changes_by_row, fingerprint
from tarifwerk_tariffs.timeline.sheets import Sheet
from tarifwerk_tariffs.timeline.walk import Stop, Timeline
from tarifwerk_tariffs.values.series import DAY


@dataclass(frozen=True, slots=True)
class HeldSheet:
    """Small, as there may be 100,000. A tariff's own proposal says more."""

    tariff: str
    valid_from: date
    state: str  # held or rejected
    reason: Message
    figures: str
    supersedes: int | None  # the published version that stands meanwhile
    vat: str
    nets: dict[str, str]
    move: LargestMove | None  # the largest, against that version or else against the sheet before
    new_rules: tuple[str, ...]  # what it bills by other bounds or rules, which no move shows


class Found(NamedTuple):
    sheet: HeldSheet
    observations: list[tuple[str, dict[str, str]]]  # by series, for each value read
    objection: Message | None  # why the approver may not approve it


class Search(NamedTuple):
    today: date
    on: date | None = None
    with_rejected: bool = False
    approver: str | None = None  # to be checked for four eyes


def find_held(search: Search, connection: Connection, heads: list[TariffRow]) -> dict[str, list[Found]]:
    """For each tariff its own, and those of cited tariffs that it waits for."""
    link = dependencies.c
    cited = select(link.source).where(link.kind == "tariff", link.source.in_([head.id for head in heads]))
    awaited = {id: last_awaited_date(connection, id) for id in connection.scalars(cited.distinct()).all()}
    through = {head.id: awaited.get(head.id, date.min) for head in heads}
    through |= {
        head.id: max(head.next_on, through[head.id]) for head in heads if head.reason and head.next_on
    }
    unsettled = [
        head for head in heads if through[head.id] > date.min or (head.due_on or date.max) <= search.today
    ]
    walks = _Walks(connection, unsettled, search)
    return {head.id: found for head in unsettled if (found := walks.of_selected(head, through[head.id]))}


class _Walks:
    """Goes through timelines as if each held sheet were approved."""

    def __init__(self, connection: Connection, heads: Sequence[TariffRow], search: Search) -> None:
        self._search, self._histories = search, recent_versions(connection, heads)
        self._record = record = read_record(connection, self._histories, versions=self._histories)
        self._facts = replace(record.facts(), goes_past=self._note)
        self._holds: dict[str, dict[date, Stop]] = defaultdict(dict)
        self._of_cited = cache(self._walk_cited)
        cited = {id for own in self._facts.definitions.values() for one in own for id in one.tariffs_cited()}
        self._four_eyes = None
        if search.approver:
            self._four_eyes = FourEyes(record, read_changes(connection, record.change_ids()))
        needs_all = self._four_eyes and self._four_eyes.has_entered_anything(search.approver or "")
        self._versions = self._histories | read_versions(
            connection, self._facts.definitions if needs_all else cited
        )

    def of_selected(self, head: TariffRow, through: date) -> list[Found]:
        if head.id in self._record.damaged:
            return []
        timeline, standing = self._facts.new_timeline(head.id), in_force(self._histories[head.id])
        settled = [version for version in standing if version.valid_from < (head.review_from or date.max)]
        before = settled[-1].sheet if settled else None
        on, last = self._search.on, self._search.on or date.max
        through = max([through, *(version.valid_from for version in standing)])
        sheets, stop = timeline.sheets(
            min(self._search.today, last), after=before, through=min(through, last)
        )
        known = [before, *sheets] if before else sheets
        found = self._up_to(timeline, known, min(_last_day_reached(timeline, known, stop), last))
        if on is None or any(one.sheet.valid_from == on for one in found):
            return found
        waits_for_cited = any(one.sheet.tariff != head.id for one in found)
        return found if waits_for_cited and any(sheet.valid_from == on for sheet in sheets) else []

    def _note(self, tariff: str, hold: Stop) -> bool:
        if hold.on is None or (hold.state == "rejected" and not self._search.with_rejected):
            return False
        self._holds[tariff][hold.on] = hold
        return True

    def _walk_cited(self, tariff: str, through: date) -> list[Found]:
        timeline = self._facts.timeline(tariff)
        return self._up_to(timeline, timeline.sheets(through=through)[0], through)

    def _up_to(self, timeline: Timeline, sheets: list[Sheet], last: date) -> list[Found]:
        holds = [hold for day, hold in self._holds[timeline.tariff].items() if day <= last]
        found = [self._found(timeline, hold, sheets) for hold in holds]
        for cited, through in _citations(timeline, last):
            found += self._of_cited(cited, through)
        return found

    def _found(self, timeline: Timeline, hold: Stop, sheets: list[Sheet]) -> Found:
        assert hold.proposal
        assert hold.why
        tariff, sheet, day = timeline.tariff, hold.proposal, hold.proposal.valid_from
        versions: list[Version] = self._versions.get(tariff, [])
        restated = next((version for version in in_force(versions) if version.valid_from == day), None)
        old = restated.sheet if restated else next((s for s in reversed(sheets) if s.valid_from < day), None)
        made_by = self._record.history.by_digest(tariff, old.definition) if old else None
        new = Priced(sheet, timeline.lineage.last_begun(day))
        held = HeldSheet(
            tariff=tariff,
            valid_from=day,
            state=hold.state,
            reason=hold.why,
            figures=fingerprint(sheet),
            supersedes=restated.version if restated else None,
            vat=sheet.vat,
            nets={key: price["net"] for key, price in sheet.prices.items()},
            move=largest_move(changes_by_row(Priced(old, made_by) if old and made_by else None, new)),
            new_rules=_new_rules(made_by, new.compiled),
        )
        read = [one for by_day in sheet.inputs.values() for one in by_day.values() if "observations" in one]
        objection = None
        if self._four_eyes and self._search.approver:
            objection = self._four_eyes.objection(
                self._search.approver, tariff, day, self._record.known, versions
            )
        return Found(held, [(one["series"], one["observations"]) for one in read], objection)


def _new_rules(old: CompiledDefinition | None, new: CompiledDefinition) -> tuple[str, ...]:
    return tuple(changed_rules(old.definition, new.definition)) if old and old.digest != new.digest else ()


def _last_day_reached(timeline: Timeline, sheets: list[Sheet], stop: Stop) -> date:
    """A day without a sheet counts too: it took the cited price to see that nothing changes."""
    if stop.state != "current" and stop.on:
        return stop.on
    day = sheets[-1].valid_from if sheets else date.min
    while (following := timeline.calendar.next_candidate(day)) and following < (stop.on or date.max):
        day = following
    return day


def _citations(timeline: Timeline, last: date) -> Iterator[tuple[str, date]]:
    """Each cited tariff, with the last day on which a definition can read it."""
    ends = [start - DAY for start in timeline.lineage.starts[1:]] + [date.max]
    for compiled, end in zip(timeline.definitions, ends, strict=False):
        if compiled.definition.valid_from <= last:
            for cited in sorted(compiled.tariffs_cited()):
                yield cited, min(last, end, compiled.definition.valid_until or date.max)
