"""What the user should know about a series that was read."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice, pairwise
from typing import NamedTuple

from tarifwerk.indices.cells.numbers import is_flagged
from tarifwerk.indices.cells.periods import is_year
from tarifwerk.indices.cells.text import StoredNumber, quoted
from tarifwerk.indices.cells.units import bases_in
from tarifwerk.indices.files.candidates import Candidate
from tarifwerk.indices.files.frequency import is_sparse
from tarifwerk.indices.files.model import Doubt, ReadOptions
from tarifwerk.indices.files.values import Values
from tarifwerk.indices.files.words import NOT_FINAL
from tarifwerk.indices.grids.sheets import Row
from tarifwerk_tariffs.messages import Message, Parameter
from tarifwerk_tariffs.values.periods import MONTHS_IN, Frequency, first_day, month_start, period_of

_MOST_PLACES_SHOWN = 8
_MOST_NAMED = 3
_UNIT_LOST = "MeasureUnitNotFound!"  # what GENESIS then writes
_MULTIPLIER = re.compile(r"(?i)tausend|millionen|milliarden|thousands?|millions?|billions?|UNIT_MULT=.*")
_TWIN = re.compile(r"rate \d+ of \d+")


class _Remark(NamedTuple):
    """A text beside a value."""

    period: str
    text: str
    row: Row
    column: int


def cautions(
    candidate: Candidate, values: Values, others: Sequence[Candidate], options: ReadOptions
) -> Iterator[Message]:
    yield from candidate.doubts
    yield from _about_labels(candidate)
    yield from _about_rows_elsewhere(candidate, others)
    yield from islice(_about_other_years(candidate), 1)
    if values.frequency is Frequency.IN_FORCE:
        yield from _about_blanks(candidate)
    remarks = list(_remarks(candidate, values))
    yield from _about_other_bases(remarks, values.unit)
    yield from _about_cells(candidate, values, remarks)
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


def _about_other_years(candidate: Candidate) -> Iterator[Doubt]:
    """A date cell that shows only "Januar" hides the year in which it was typed."""
    if candidate.reading.period_row:
        return
    heads = (block.head_row.cells for block in candidate.reading.blocks if block.head_row)
    columns = {at for row in heads for at, head in enumerate(row) if head.lower() in ("jahr", "year")}
    # An earlier year than the date's is no year of delivery. Over several years it may be a base.
    is_one_year = len({cell.period.year for cell in candidate.cells}) == 1
    own_head = candidate.labels[:1] if is_one_year else ()
    for cell in candidate.cells:
        for text in (*own_head, *(cell.row[at] for at in columns)):
            is_earlier = text.isdecimal() and is_year(text) and int(text) < (cell.period.year or 0)
            if is_earlier and cell.period.span is Frequency.DAILY:
                yield Doubt(
                    "{place}: the value stands under the year {stated}, but its date is in {year}, which was "
                    "taken. If the date shows only a month, write the month as text.",
                    place=cell.place,
                    stated=text,
                    year=str(cell.period.year),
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


def _remarks(candidate: Candidate, values: Values) -> Iterator[_Remark]:
    reading = candidate.reading
    if reading.period_row:  # a remark on a whole row dates nothing
        return
    columns = sorted({at for block in reading.blocks for at in block.passed_columns})
    for period, cell in zip(values.periods, candidate.cells, strict=True):
        yield from (_Remark(period, cell.row[at], cell.row, at) for at in columns if cell.row[at])


def _about_other_bases(remarks: list[_Remark], unit: str | None) -> Iterator[Doubt]:
    named = {unit}
    for remark in remarks:
        bases = set(bases_in(remark.text[:300]))
        if not bases <= named and len(named) <= _MOST_NAMED:
            named |= bases
            yield Doubt(
                "{place}: the remark {text} names a base year. Check that all values have the same one: "
                "a rebased index is a new series.",
                place=remark.row.place(remark.column),
                text=quoted(remark.text),
            )


def _about_cells(candidate: Candidate, values: Values, remarks: list[_Remark]) -> Iterator[Message]:
    cells = list(zip(values.periods, candidate.cells, strict=True))
    flagged = [period for period, cell in cells if is_flagged(cell.text)]
    flagged += [remark.period for remark in remarks if NOT_FINAL.search(remark.text)]
    if flagged:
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
