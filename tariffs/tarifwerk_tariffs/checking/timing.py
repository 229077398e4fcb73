"""Dates that cannot work: a formula that never runs, a sheet without an end, notice that cannot be given."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from tarifwerk_tariffs.format.compiled import Clause, CompiledDefinition
from tarifwerk_tariffs.format.fields import Notice
from tarifwerk_tariffs.format.yaml_text import Problem
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.timeline.notice import deadline
from tarifwerk_tariffs.values.periods import month_start
from tarifwerk_tariffs.values.schedules import Schedule, is_adjustment_date, next_date

_DAYS_TO_PUBLISH = 20  # Destatis publishes a month's figures up to about the 20th of the next


class _Dates(NamedTuple):
    adjustment: date
    deadline: date
    window_over: date  # the first day after it

    @property
    def days_to_spare(self) -> int:
        return (self.deadline - self.window_over).days


def warnings(compiled: CompiledDefinition) -> Iterator[Problem]:
    for clause in compiled.clauses.values():
        yield from _never_adjusted(clause, compiled)
        yield from _constants_out_of_step(clause)
        yield from _guaranteed_beyond_its_sources(clause)
    definition = compiled.definition
    if definition.kind == "gas-network" and definition.valid_until is None:
        message = Message(
            "network charges are set for one year, but these would count for ever: set `valid_until`"
        )
        yield Problem(("valid_from",), message)
    yield from _notice_cannot_be_met(compiled)


def _never_adjusted(clause: Clause, compiled: CompiledDefinition) -> Iterator[Problem]:
    can_move = clause.inputs or clause.dated_constants
    if can_move and not clause.schedule and set(clause.inputs).isdisjoint(compiled.immediate_inputs):
        message = Message("this price is never adjusted: set `adjusts` on the tariff or the component")
        yield Problem(("components", clause.name, "formula"), message)


def _constants_out_of_step(clause: Clause) -> Iterator[Problem]:
    start = clause.definition.valid_from
    for name, table in clause.definition.constants.items():
        if not (clause.schedule and name in clause.names and isinstance(table, dict)):
            continue
        is_printed = all(slot.printed is not None for slot in clause.slots)
        first_run = next_date(clause.schedule, start) if is_printed else start
        if min(table) > first_run:
            yield Problem(
                ("constants", name),
                Message("{component} needs a value for {day}", component=clause.name, day=first_run),
            )
        for day in table:
            if day > start and not is_adjustment_date(clause.schedule, day):
                message = Message(
                    "{day} is no adjustment date of {component}, so this value may wait until {adjustment}",
                    day=day,
                    component=clause.name,
                    adjustment=next_date(clause.schedule, day),
                )
                yield Problem(("constants", name), message)


def _guaranteed_beyond_its_sources(clause: Clause) -> Iterator[Problem]:
    definition = clause.definition
    if (
        clause.component.fixed_until
        or not clause.component.billed
        or not isinstance(definition.fixed_until, date)
    ):
        return
    for source in clause.sources:
        own = definition.components[source].fixed_until
        if own == "none" or (own and own < definition.fixed_until):
            message = Message(
                "the tariff's guarantee holds this price while {source} moves: "
                "give it its own `fixed_until`, which is `none` if it is to follow",
                source=source,
            )
            yield Problem(("components", clause.name, "formula"), message)


def _notice_cannot_be_met(compiled: CompiledDefinition) -> Iterator[Problem]:
    definition = compiled.definition
    if (notice := definition.notice) is None or not compiled.schedule:
        return
    too_late = {
        name: dates for name, dates in _tightest_dates(compiled, notice).items() if dates.days_to_spare < 0
    }
    for name, (day, last_day, complete) in too_late.items():
        yield Problem(
            ("inputs", name, "window"),
            Message(
                "the window {window} can never meet the notice of {notice}: the price "
                "of {day} must be published by {last_day}, but its window is not over before {complete}",
                window=str(definition.inputs[name].window),
                notice=notice.worded,
                day=day,
                last_day=last_day,
                complete=complete,
            ),
        )
    needed = max((day - deadline(notice, day)).days for day in _dates(compiled, compiled.schedule))
    if not too_late and definition.lead_days < needed:
        yield Problem(
            ("notice",),
            Message(
                "with lead_days {lead_days}, a price comes too late for the notice of {notice}: set "
                "lead_days to at least {needed}",
                lead_days=definition.lead_days,
                notice=notice.worded,
                needed=needed,
            ),
        )


def notes(compiled: CompiledDefinition) -> Iterator[Problem]:
    if notice := compiled.definition.notice:
        for name, dates in _tightest_dates(compiled, notice).items():
            if 0 <= dates.days_to_spare < _DAYS_TO_PUBLISH:
                day, last_day, complete = dates
                yield Problem(
                    ("inputs", name, "window"),
                    Message(
                        "the price of {day} must be published by {last_day}, and its window is not over "
                        "before {complete}: official statistics may come too late for that",
                        day=day,
                        last_day=last_day,
                        complete=complete,
                    ),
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
