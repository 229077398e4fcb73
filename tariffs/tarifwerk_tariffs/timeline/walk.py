"""A tariff's sheets in order: a pure function of its definitions, the series, the decisions and the day."""

from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Literal, NamedTuple

from tarifwerk_tariffs.errors import Blocked
from tarifwerk_tariffs.format.compiled import CompiledDefinition
from tarifwerk_tariffs.messages import Message, Step
from tarifwerk_tariffs.timeline.approvals import Priced, verdict_on, why_approval_is_needed
from tarifwerk_tariffs.timeline.carrying import SheetBefore
from tarifwerk_tariffs.timeline.dates import Calendar, Occasion
from tarifwerk_tariffs.timeline.decisions import Decision
from tarifwerk_tariffs.timeline.gathering import Gathered, SeveralCauses, gather
from tarifwerk_tariffs.timeline.inputs import Inputs
from tarifwerk_tariffs.timeline.lineage import Lineage
from tarifwerk_tariffs.timeline.plan import Planner
from tarifwerk_tariffs.timeline.routine import Routine
from tarifwerk_tariffs.timeline.sheets import RULES, Sheet
from tarifwerk_tariffs.timeline.step import Draft
from tarifwerk_tariffs.timeline.upgrade import Publications
from tarifwerk_tariffs.values.series import DAY, ValuesMissing


@dataclass(frozen=True)
class Stop:
    """Where a timeline ends for now. `current` means that the next date, if any, is not due."""

    state: Literal["current", "blocked", "held", "rejected"]
    on: date | None
    why: Message | None = None
    proposal: Sheet | None = None  # the sheet that is held or was rejected
    missing: dict[str, list[str]] = field(default_factory=dict)  # periods by series, of cited tariffs too
    waits_for: str | None = None  # the cited tariff whose sheet is held

    @property
    def reason(self) -> str | None:
        return str(self.why) if self.why else None


class Calculation(NamedTuple):
    """One sheet, with all that made it."""

    occasion: Occasion
    before: SheetBefore
    gathered: list[Gathered]
    sheet: Sheet


class _CitedHasStopped(Blocked):
    stop: Stop


class Timeline:
    def __init__(
        self,
        tariff: str,
        lineage: Lineage,
        inputs: Inputs,
        decisions: Sequence[Decision],
        publications: Publications | None,
        goes_past: Callable[[str, Stop], bool],
    ) -> None:
        """Without `publications`, no sheet is held."""
        self.tariff, self.lineage, self.inputs, self.publications = tariff, lineage, inputs, publications
        self.calendar = Calendar(lineage, inputs)
        self.planner = Planner(lineage, self.calendar, inputs)
        self.definitions, self.definition_on = lineage.definitions, lineage.on
        self.due_on, self.next_sheet_date = self.calendar.due_on, self.calendar.next_sheet_date
        self._decisions, self._goes_past = decisions, goes_past
        released = (decision.valid_from for decision in decisions if decision.kind == "released")
        self.released_through = max(released, default=date.min)  # due whatever `due_on` says
        self._waived_days = {decision.valid_from for decision in decisions if decision.charged}
        self._cited: list[Sheet] = []
        self._routine: Routine | None = None

    def sheets(
        self, today: date | None = None, *, after: Sheet | None = None, through: date = date.min
    ) -> tuple[list[Sheet], Stop]:
        """The sheets after `after` that are due today or dated up to `through`, and why no more follow."""
        sheets: list[Sheet] = []
        if today:
            through = max(through, self.released_through)
        for day in self._days_after(after.valid_from if after else date.min):
            if day > through and (today is None or self.due_on(day) > today):
                return sheets, Stop("current", day)
            try:
                after = self.resumed(after)
                sheet = self._sheet(after, day)
                hold = self._hold(sheet, after) if sheet else self._hold_withdrawal(after, day)
            except Blocked as why:
                return sheets, _stop(why, day)
            if hold and not self._goes_past(self.tariff, hold):
                return sheets, hold
            if sheet:
                sheets.append(sheet)
                after = sheet
        return sheets, Stop("current", None)

    def missing_through(self, before: Sheet | None, stop: Stop, last: date) -> dict[str, list[str]]:
        """What the blocked date lacks, and the dates after it up to `last`, as far as that can be told."""
        missing = {series: set(periods) for series, periods in stop.missing.items()}
        day = self.calendar.next_candidate(stop.on) if stop.on and missing else None
        while day is not None and day <= last:
            try:
                self.calculation(before, day)
            except Blocked as why:
                for series, periods in _stop(why, day).missing.items():
                    missing.setdefault(series, set()).update(periods)
            day = self.calendar.next_candidate(day)
        return {series: sorted(periods) for series, periods in missing.items()}

    def calculation(self, before: Sheet | None, day: date) -> Calculation | None:
        """None if the day gets no sheet. Raises Blocked."""
        occasion = self.calendar.occasion(day)
        return self._calculate(before, occasion) if occasion else None

    def resumed(self, sheet: Sheet | None) -> Sheet | None:
        """A sheet by earlier rules lacks the state that today's go on from, so it is made again."""
        if sheet is None or sheet.rules == RULES:
            return sheet
        again: Sheet | None = None
        for day in self._days_after(date.min):
            if day > sheet.valid_from:
                break
            if calculation := self.calculation(again, day):
                again = calculation.sheet
        return again

    def sheet_before(self, sheet: Sheet | None, now: CompiledDefinition) -> SheetBefore:
        return SheetBefore(sheet, self.lineage.last_begun(sheet.valid_from) if sheet else now, now)

    def decisions_on(self, day: date) -> list[Decision]:
        return [decision for decision in self._decisions if decision.valid_from == day]

    def sheet_on(self, day: date) -> Sheet:
        """For a tariff that cites this one."""
        if not self.definitions:
            raise Blocked("the cited tariff {tariff} is not in the ledger", tariff=self.tariff)
        if self.definition_on(day) is None:
            raise Blocked("the cited tariff {tariff} is not valid on {day}", tariff=self.tariff, day=day)
        more, stop = self.sheets(after=self._cited[-1] if self._cited else None, through=day)
        self._cited += more
        if stop.state != "current":
            raise self._stopped(stop)
        return self._cited[bisect_right(self._cited, day, key=lambda sheet: sheet.valid_from) - 1]

    def next_possible_change(self, after: date) -> date | None:
        """For a tariff that cites this one. The day after its end is one."""
        compiled = self.definition_on(after)
        end = compiled.definition.valid_until if compiled else None
        days = (self.calendar.next_candidate(after), end + DAY if end else None)
        return min(filter(None, days), default=None)

    def _days_after(self, day: date) -> Iterator[date]:
        upgraded = self.publications if self.publications and self.publications.at_upgrade else None
        while True:
            following = self.calendar.next_candidate(day)
            published = upgraded.next_by_earlier_rules(day) if upgraded else None
            if published and (following is None or published < following):
                following = published
            if following is None:
                return
            yield following
            day = following

    def _sheet(self, before: Sheet | None, day: date) -> Sheet | None:
        if before and (sheet := self._routine_sheet(before, day)):
            return sheet
        calculation = self.calculation(before, day)
        return calculation.sheet if calculation else None

    def _routine_sheet(self, before: Sheet, day: date) -> Sheet | None:
        compiled = self.definition_on(day)
        if compiled is None or day in self._waived_days:
            return None
        if self._routine is None or self._routine.compiled is not compiled:
            self._routine = Routine(compiled, self.lineage, self.calendar, self.inputs)
        return self._routine.sheet(before, day)

    def _calculate(self, sheet_before: Sheet | None, occasion: Occasion) -> Calculation:
        compiled, day = occasion.compiled, occasion.day
        before = self.sheet_before(sheet_before, compiled)
        draft = Draft(occasion, self.inputs.vat(compiled, day), before, self.decisions_on(day))
        gathered = gather(self.planner.tasks(occasion, before), occasion, self.inputs)
        independent, *derived = compiled.stages
        draft.add(independent, gathered)
        for stage in derived:
            gathered += gather(
                self.planner.followers(stage, occasion, before, draft.sheet), occasion, self.inputs
            )
            draft.add(stage, gathered)
        return Calculation(occasion, before, gathered, draft.finished())

    def _hold(self, sheet: Sheet, before: Sheet | None) -> Stop | None:
        published, made_by = self.publications, self.lineage.last_begun
        if published is None or published.stands_for(sheet):
            return None
        if not published.at_upgrade and made_by(sheet.valid_from).definition.approval is None:
            return None
        why = published.objection(sheet) or why_approval_is_needed(
            Priced(sheet, made_by(sheet.valid_from)),
            Priced(before, made_by(before.valid_from)) if before else None,
            published.last_priced.get(sheet.valid_from),
        )
        return self._unless_approved(sheet, why)

    def _hold_withdrawal(self, before: Sheet | None, day: date) -> Stop | None:
        """Where earlier rules published a sheet and today's give none, the prices before it go on."""
        if self.publications is None or not self.publications.is_disputed(day):
            return None
        compiled: CompiledDefinition | None = self.definition_on(day)
        if compiled is None or before is None:
            return None
        sheet = self._calculate(before, Occasion(compiled, day, "adjustment")).sheet
        return self._unless_approved(sheet, self.publications.objection(sheet))

    def _unless_approved(self, sheet: Sheet, why: Message | None) -> Stop | None:
        if why is None:
            return None
        verdict = verdict_on(sheet, self.decisions_on(sheet.valid_from))
        if verdict == "approved":
            return None
        if verdict == "rejected":
            return Stop("rejected", sheet.valid_from, Message("these figures were rejected"), sheet)
        return Stop("held", sheet.valid_from, why, sheet)

    def _stopped(self, stop: Stop) -> _CitedHasStopped:
        facts = {"tariff": self.tariff, "day": stop.on, "why": stop.why}
        step = Step("approve", self.tariff) if stop.proposal else None
        if stop.state == "blocked":
            why = Message("the cited tariff {tariff} is blocked on {day}: {why}", next_step=step, **facts)
        elif stop.state == "held":
            why = Message("the cited tariff {tariff} is held on {day}: {why}", next_step=step, **facts)
        else:
            why = Message("the cited tariff {tariff} is rejected on {day}: {why}", next_step=step, **facts)
        error = _CitedHasStopped.of(why)
        waits_for = self.tariff if stop.proposal else stop.waits_for
        error.stop = Stop(stop.state, stop.on, missing=stop.missing, waits_for=waits_for)
        return error


def _stop(why: Blocked, day: date) -> Stop:
    """Held if all that it lacks is the approval of a cited sheet."""
    causes = why.causes if isinstance(why, SeveralCauses) else [why]
    cited = [cause.stop for cause in causes if isinstance(cause, _CitedHasStopped)]
    lacking = [cause.missing for cause in causes if isinstance(cause, ValuesMissing)]
    missing: dict[str, list[str]] = {}
    for periods_by_series in lacking + [stop.missing for stop in cited]:
        for series, periods in periods_by_series.items():
            missing[series] = sorted({*missing.get(series, ()), *periods})
    awaited = [stop.waits_for for stop in cited if stop.waits_for]
    state: Literal["held", "blocked"] = "held" if len(awaited) == len(causes) else "blocked"
    return Stop(state, day, why.message, missing=missing, waits_for=awaited[0] if awaited else None)
