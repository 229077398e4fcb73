"""A tariff's sheets in order: a pure function of its definitions, the series, the decisions and the day."""

from bisect import bisect_right
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property
from typing import TYPE_CHECKING, Literal

from tarifwerk_tariffs.errors import Blocked
from tarifwerk_tariffs.format.compiled import CompiledDefinition
from tarifwerk_tariffs.timeline.adjustment import Adjustment
from tarifwerk_tariffs.timeline.decisions import apply_waivers, verdict_on, why_approval_is_needed
from tarifwerk_tariffs.timeline.inputs import Inputs
from tarifwerk_tariffs.timeline.sheets import Cause, Price, Sheet
from tarifwerk_tariffs.values.schedules import last_date, next_date
from tarifwerk_tariffs.values.series import DAY

if TYPE_CHECKING:
    from tarifwerk_tariffs.timeline.facts import Facts


@dataclass(frozen=True)
class Stop:
    """Where a timeline ends for now. `current` means that the next date, if any, is not due."""

    state: Literal["current", "blocked", "held", "rejected"]
    on: date | None
    reason: str | None = None
    proposal: Sheet | None = None  # the sheet that is held or was rejected


class _CitedIsHeld(Blocked):
    pass


class Timeline:
    def __init__(self, facts: "Facts", tariff: str) -> None:
        self.facts = facts
        self.tariff = tariff
        self.definitions = facts.definitions.get(tariff, ())
        self.inputs = Inputs(self)
        self._starts = [compiled.definition.valid_from for compiled in self.definitions]
        self._decisions = facts.decisions.get(tariff, ())
        self._cited: list[Sheet] = []

    def sheets(
        self, today: date = date.min, *, after: Sheet | None = None, through: date = date.min
    ) -> tuple[list[Sheet], Stop]:
        """The sheets after `after` that are due today or dated up to `through`, and why no more follow."""
        sheets: list[Sheet] = []
        day = after.valid_from if after else date.min
        while (following := self.next_candidate(day)) is not None:
            day = following
            if day > through and self.due_on(day) > today:
                return sheets, Stop("current", day)
            try:
                sheet = self.sheet_after(after, day)
            except Blocked as why:
                return sheets, Stop("held" if isinstance(why, _CitedIsHeld) else "blocked", day, str(why))
            if sheet is not None:
                if hold := self._hold(after, sheet):
                    return sheets, hold
                sheets.append(after := sheet)
        return sheets, Stop("current", None)

    def sheet_after(self, before: Sheet | None, day: date) -> Sheet | None:
        adjustment = self.adjustment(before, day)
        return adjustment.sheet if adjustment else None

    def adjustment(self, before: Sheet | None, day: date) -> Adjustment | None:
        """The finished calculation for the day, or None if the day gets no sheet."""
        compiled = self.definition_on(day)
        if compiled is None:
            return None
        cause, changed_inputs = self._cause(compiled, day)
        if cause is None:
            return None
        adjustment = Adjustment(self.inputs, compiled, before, day, cause)
        sheet = adjustment.run(changed_inputs)
        if self._decisions:
            apply_waivers(sheet, self._decisions)
        return adjustment

    def definition_on(self, day: date) -> CompiledDefinition | None:
        if not (index := bisect_right(self._starts, day)):
            return None
        compiled = self.definitions[index - 1]
        return compiled if day <= (compiled.definition.valid_until or date.max) else None

    def due_on(self, day: date) -> date:
        compiled = self.definition_on(day)
        return day - timedelta(compiled.definition.lead_days) if compiled else day

    def next_candidate(self, after: date) -> date | None:
        """The next day that may get a sheet. It is found without computing a price."""
        index = bisect_right(self._starts, after)
        candidates = self._starts[index : index + 1]
        if compiled := self.definition_on(after):
            end = compiled.definition.valid_until or date.max
            candidates += [day for day in self._own_candidates(compiled, after) if day and day <= end]
        return min(candidates, default=None)

    def next_sheet_date(self, after: date, until: date) -> date | None:
        day = self.next_candidate(after)
        while day is not None and day <= until:
            if (compiled := self.definition_on(day)) and self._cause(compiled, day)[0]:
                return day
            day = self.next_candidate(day)
        return None

    def price_on(self, key: str, day: date) -> Price:
        """For a tariff that cites this one: the price as this timeline gives it, recorded yet or not."""
        if not self.definitions:
            raise Blocked(f"the cited tariff {self.tariff} is not in the ledger")
        if self.circle:
            raise Blocked(f"tariffs cite each other in a circle: {' -> '.join(self.circle)}")
        if self.definition_on(day) is None:
            raise Blocked(f"the cited tariff {self.tariff} is not valid on {day}")
        more, stop = self.sheets(after=self._cited[-1] if self._cited else None, through=day)
        self._cited += more
        if stop.state != "current":
            problem = Blocked if stop.state == "blocked" else _CitedIsHeld
            raise problem(f"the cited tariff {self.tariff} is {stop.state} on {stop.on}: {stop.reason}")
        prices = self._cited[bisect_right(self._cited, day, key=lambda sheet: sheet.valid_from) - 1].prices
        if key not in prices:
            raise Blocked(f"the cited tariff {self.tariff} has no price {key}; it has {', '.join(prices)}")
        return prices[key]

    @cached_property
    def circle(self) -> list[str] | None:
        """The citations that lead from this tariff back to it, under any of their definitions."""
        paths, seen = [[self.tariff]], {self.tariff}
        for path in paths:
            definitions = self.facts.definitions.get(path[-1], ())
            cited = {tariff for compiled in definitions for tariff in compiled.tariffs_cited()}
            if self.tariff in cited:
                return [*path, self.tariff]
            paths += [[*path, tariff] for tariff in sorted(cited - seen)]
            seen |= cited
        return None

    def _own_candidates(self, compiled: CompiledDefinition, after: date) -> list[date | None]:
        candidates: list[date | None] = [next_date(compiled.schedule, after) if compiled.schedule else None]
        watched = [compiled.vat_series]
        for name in compiled.immediate_inputs:
            spec = compiled.definition.inputs[name]
            watched.append(spec.series)
            candidates += [day for day in spec.given if day > after]
            if spec.tariff and not self.facts.timeline(spec.tariff).circle:
                cited = self.facts.timeline(spec.tariff)
                in_force = cited.definition_on(after)
                end = in_force.definition.valid_until if in_force else None
                candidates += [cited.next_candidate(after), end + DAY if end else None]
        known = self.facts.series
        return candidates + [known[id].next_possible_change(after) for id in watched if id and id in known]

    def _cause(self, compiled: CompiledDefinition, day: date) -> tuple[Cause | None, list[str]]:
        definition = compiled.definition
        if day == definition.valid_from:
            return "initial" if compiled is self.definitions[0] else "definition", []
        changed = [n for n in compiled.immediate_inputs if self.inputs.changes_on(definition.inputs[n], day)]
        if changed or (compiled.schedule and last_date(compiled.schedule, day) == day):
            return "adjustment", changed
        with suppress(Blocked):  # computing the sheet then reports the missing rate
            if self.inputs.vat(compiled, day) == self.inputs.vat(compiled, day - DAY):
                return None, []
        return "vat", []

    def _hold(self, before: Sheet | None, sheet: Sheet) -> Stop | None:
        compiled = self.definition_on(sheet.valid_from)
        reason = why_approval_is_needed(compiled.definition, before, sheet) if compiled else None
        if reason is None or (verdict := verdict_on(sheet, self._decisions)) == "approved":
            return None
        if verdict == "rejected":
            return Stop("rejected", sheet.valid_from, "these figures were rejected", sheet)
        return Stop("held", sheet.valid_from, reason, sheet)
