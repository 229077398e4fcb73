"""What the user should know about a series that was read."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from tarifwerk.indices.cells.numbers import is_flagged
from tarifwerk.indices.cells.text import StoredNumber, quoted
from tarifwerk.indices.files.candidates import Candidate
from tarifwerk.indices.files.frequency import is_sparse
from tarifwerk.indices.files.model import Doubt, ReadOptions
from tarifwerk.indices.files.values import Values
from tarifwerk_tariffs.messages import Message, Parameter
from tarifwerk_tariffs.values.periods import MONTHS_IN, Frequency, first_day, month_start, period_of

_MOST_PLACES_SHOWN = 8
_MOST_NAMED = 3
_UNIT_LOST = "MeasureUnitNotFound!"  # what GENESIS then writes
_MULTIPLIER = re.compile(r"(?i)tausend|millionen|milliarden|thousands?|millions?|billions?|UNIT_MULT=.*")
_TWIN = re.compile(r"rate \d+ of \d+")


def cautions(
    candidate: Candidate, values: Values, others: Sequence[Candidate], options: ReadOptions
) -> Iterator[Message]:
    yield from candidate.doubts
    yield from _about_labels(candidate)
    yield from _about_rows_elsewhere(candidate, others)
    if values.frequency is Frequency.IN_FORCE:
        yield from _about_blanks(candidate)
    yield from _about_cells(candidate, values)
    yield from _about_periods(candidate, values, is_inferred=options.frequency is None)


def _about_labels(candidate: Candidate) -> Iterator[Message]:
    if len(candidate.units) > 1:
        yield Doubt(
            "The file states several units ({units}), so none was taken from it.", units=candidate.units
        )
    if _UNIT_LOST in candidate.labels:
        yield Doubt(
            "GENESIS sent these values without their unit. Check that the base year is still the same."
        )
    for label in filter(_MULTIPLIER.fullmatch, candidate.labels):
        yield Doubt("The file scales its unit ({label}). The values were read as written.", label=label)
    if any(map(_TWIN.fullmatch, candidate.labels)):
        yield Message(
            "The file tells its rates of change apart only by the order of their rows. "
            "Compare the last value with the publication."
        )
    if candidate.reading.joins_rows:
        heads = [quoted(head) for head in candidate.reading.doubtful_heads]
        yield Message("The texts under {heads} were taken for remarks, not for names of series.", heads=heads)


def _about_rows_elsewhere(candidate: Candidate, others: Sequence[Candidate]) -> Iterator[Doubt]:
    """A slip in one row's label makes a series of its own, and takes that row from this one."""
    periods = {cell.period for cell in candidate.cells + candidate.blanks}
    spans = {period.span for period in periods}
    found = 0
    for other in others:
        if other is candidate or other.reading is not candidate.reading or not other.cells:
            continue
        is_stray = len(other.cells) < _MOST_NAMED and len(other.cells) <= len(candidate.cells)
        differs_by_one = len(set(other.labels) - set(candidate.labels)) <= 1
        cell = other.cells[0]
        is_missing = cell.period.span in spans and not any(one.period in periods for one in other.cells)
        is_beside = cell.row is candidate.cells[0].row or cell.column != candidate.cells[0].column
        if (is_stray or _UNIT_LOST in other.labels) and differs_by_one and is_missing and not is_beside:
            found += 1
            if found <= _MOST_NAMED:
                yield Doubt(
                    "{place}: {text} was left out, because it stands under other labels.",
                    place=cell.place,
                    text=quoted(cell.text),
                )


def _about_blanks(candidate: Candidate) -> Iterator[Doubt]:
    start = min(cell.period[1:4] for cell in candidate.cells)
    later = [cell for cell in candidate.blanks if cell.period[1:4] > start]
    for cell in later[-_MOST_NAMED:]:
        dated = cell.row[candidate.reading.period_columns[-1]] if candidate.reading.period_columns else ""
        yield Doubt(
            "{place}: there is no value for {date}, so the value before stays in force. If it ends, write 0.",
            place=cell.place,
            date=dated or "{}-{:02}-{:02}".format(*cell.period[1:4]),
        )


def _about_cells(candidate: Candidate, values: Values) -> Iterator[Message]:
    cells = list(zip(values.periods, candidate.cells, strict=True))
    if flagged := [period for period, cell in cells if is_flagged(cell.text)]:
        yield Message(
            "Marked as revised, provisional, estimated or a break in the series: {periods}.",
            periods=_some(flagged),
        )
    if unrounded := [period for period, cell in cells if _is_unrounded(cell.text)]:
        yield Message(
            "Read with all stored digits, though the workbook may show them rounded: {periods}.",
            periods=_some(unrounded),
        )
    if short := [period for period, cell in cells if cell.period.short_year]:
        yield Message("Years have two digits and were read as in {periods}.", periods=_some(short))


def _about_periods(candidate: Candidate, values: Values, is_inferred: bool) -> Iterator[Message]:
    frequency, days = values.frequency, sorted(map(first_day, values.numbers))
    if step := MONTHS_IN.get(frequency):
        due = ((month_start(day, step), later) for day, later in pairwise(days))
        if gaps := [period_of(expected, frequency) for expected, actual in due if expected != actual]:
            yield Message(
                "The {frequency} series has gaps, starting at {periods}.",
                frequency=frequency,
                periods=_some(gaps),
            )
    if is_inferred and all(cell.period.span is Frequency.DAILY for cell in candidate.cells):
        is_plain = frequency is Frequency.MONTHLY and len(days) > 1
        if not is_plain and (len(days) == 1 or is_sparse(days)):
            yield Message(
                "The dates were read as a {frequency} series. Otherwise give {option} or {in_force}.",
                frequency=frequency,
                option=Parameter("frequency"),
                in_force=Parameter("in_force"),
            )


def _is_unrounded(text: str) -> bool:
    return isinstance(text, StoredNumber) and len(text.split()[0].partition(".")[2]) > _MOST_PLACES_SHOWN


def _some(periods: list[str]) -> Message | list[str]:
    periods = sorted(set(periods))
    if len(periods) <= _MOST_NAMED:
        return periods
    return Message("{some} and {count} more", some=periods[:_MOST_NAMED], count=len(periods) - _MOST_NAMED)
