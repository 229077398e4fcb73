"""Dates that cannot work: a formula that never runs, and notice that cannot be given."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from tarifwerk_tariffs.format.compiled import CompiledDefinition
from tarifwerk_tariffs.format.fields import Notice
from tarifwerk_tariffs.format.yaml_text import Problem
from tarifwerk_tariffs.timeline.notice import deadline
from tarifwerk_tariffs.values.periods import month_start
from tarifwerk_tariffs.values.schedules import Schedule, next_date

_DAYS_TO_PUBLISH = 20  # Destatis publishes a month's figures up to about the 20th of the next


class _Dates(NamedTuple):
    adjustment: date
    deadline: date
    window_over: date  # the first day after it

    @property
    def days_to_spare(self) -> int:
        return (self.deadline - self.window_over).days


def warnings(compiled: CompiledDefinition) -> Iterator[Problem]:
    for name, clause in compiled.clauses.items():
        if clause.inputs and not clause.schedule and not set(clause.inputs) & set(compiled.immediate_inputs):
            message = "this price is never adjusted: set `adjusts` on the tariff or the component"
            yield Problem(("components", name, "formula"), message)
    definition = compiled.definition
    if (notice := definition.notice) is None or not compiled.schedule:
        return
    too_late = {
        name: dates for name, dates in _tightest_dates(compiled, notice).items() if dates.days_to_spare < 0
    }
    for name, (day, last_day, complete) in too_late.items():
        yield Problem(
            ("inputs", name, "window"),
            f"the window {definition.inputs[name].window} can never meet the notice of {notice}: the price "
            f"of {day} must be published by {last_day}, but its window is not over before {complete}",
        )
    needed = max((day - deadline(notice, day)).days for day in _dates(compiled, compiled.schedule))
    if not too_late and definition.lead_days < needed:
        yield Problem(
            ("notice",),
            f"with lead_days {definition.lead_days}, a price comes too late for the notice of {notice}: "
            f"set lead_days to at least {needed}",
        )


def notes(compiled: CompiledDefinition) -> Iterator[Problem]:
    if notice := compiled.definition.notice:
        for name, dates in _tightest_dates(compiled, notice).items():
            if 0 <= dates.days_to_spare < _DAYS_TO_PUBLISH:
                day, last_day, complete = dates
                yield Problem(
                    ("inputs", name, "window"),
                    f"the price of {day} must be published by {last_day}, and its window is not over before "
                    f"{complete}: official statistics may come too late for that",
                )


def _tightest_dates(compiled: CompiledDefinition, notice: Notice) -> dict[str, _Dates]:
    """For each input with a window."""
    dates: dict[str, list[_Dates]] = {}
    for clause in compiled.clauses.values():
        for day in _dates(compiled, clause.schedule) if clause.schedule else ():
            for name in clause.current_inputs:
                if window := compiled.definition.inputs[name].window:
                    complete = month_start(compiled.reading_dates(clause.name, name, day)[1], -window.lag)
                    dates.setdefault(name, []).append(_Dates(day, deadline(notice, day), complete))
    return {name: min(found, key=lambda dates: dates.days_to_spare) for name, found in dates.items()}


def _dates(compiled: CompiledDefinition, schedule: Schedule) -> Iterator[date]:
    """The adjustment dates of the first year."""
    day = compiled.definition.valid_from
    for _ in schedule:
        yield (day := next_date(schedule, day))
