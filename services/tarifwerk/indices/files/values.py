"""Reads the cells of one series, whole or not at all."""

import re
from collections.abc import Callable
from decimal import Decimal
from typing import NamedTuple

from tarifwerk.indices.cells.numbers import DecimalMark, unit_beside, usual_mark
from tarifwerk.indices.cells.text import StoredNumber, quoted
from tarifwerk.indices.cells.units import units_in
from tarifwerk.indices.files.candidates import Candidate, Cell
from tarifwerk.indices.files.frequency import assign_periods
from tarifwerk.indices.files.model import Area, Observed, ReadOptions, Understood
from tarifwerk.indices.grids.columns import read_numbers
from tarifwerk.indices.grids.sheets import Sheet, column_letters
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.values.periods import Frequency

_UNIT_SIGN = re.compile("[%€EcC]")


class Values(NamedTuple):
    frequency: Frequency
    unit: str | None
    numbers: dict[str, Decimal]  # by period, in the file's order
    periods: list[str]  # of each of the candidate's cells


def read_values(
    candidate: Candidate, options: ReadOptions, file_mark: Callable[[], DecimalMark | None]
) -> Values:
    if candidate.problem:
        raise Refused.of(candidate.problem)
    cells = candidate.cells
    texts = [cell.text for cell in cells]
    frequency, periods = assign_periods(candidate, options)
    numbers = read_numbers(
        texts,
        lambda at: Message("{place} ({period})", place=cells[at].place, period=periods[at]),
        options.decimal,
        lambda: (
            candidate.reading.decimal_mark or file_mark() or usual_mark(cells[0].row.sheet.separator, texts)
        ),
    )
    by_period = dict(zip(reversed(periods), reversed(numbers), strict=True))  # the first of equal ones wins
    if len(by_period) < len(periods):
        for cell, period, number in zip(cells, periods, numbers, strict=True):
            if by_period[period] != number:
                raise _twice(period, cell, cells[periods.index(period)])
    return Values(frequency, _unit(candidate, texts), by_period, periods)


def understood(candidate: Candidate, values: Values) -> Understood:
    by_sheet: dict[Sheet, list[Cell]] = {}
    for cell in candidate.cells:
        by_sheet.setdefault(cell.row.sheet, []).append(cell)
    areas = [Area(sheet.name or None, _cell_range(cells)) for sheet, cells in by_sheet.items()]
    first, last = (Observed(end(values.numbers), values.numbers[end(values.numbers)]) for end in (min, max))
    count = len(values.numbers)
    return Understood(areas, candidate.labels, values.unit, count, first, last, len(candidate.blanks))


def _cell_range(cells: list[Cell]) -> str:
    rows, columns = [cell.row.number for cell in cells], [cell.column for cell in cells]
    corners = (f"{column_letters(min(columns))}{min(rows)}", f"{column_letters(max(columns))}{max(rows)}")
    return ":".join(dict.fromkeys(corners))


def _twice(period: str, cell: Cell, first: Cell) -> Refused:
    return Refused(
        "{place}: {period} appears twice, with {text} here and {other} in {other_place}. "
        "Remove one, or give each series its own label.",
        place=cell.place,
        period=period,
        text=quoted(cell.text),
        other=quoted(first.text),
        other_place=first.place,
    )


def _unit(candidate: Candidate, texts: list[str]) -> str | None:
    """The unit of the labels, or the one written in every cell. The two must agree."""
    cells = candidate.cells
    if not (_UNIT_SIGN.search("".join(texts)) and any(map(unit_beside, texts))):
        return candidate.unit
    if not any(unit_beside(cell.text) == "%" for cell in cells):
        # A stored number is the same without its format, unless that is per cent.
        cells = [cell for cell in cells if unit_beside(cell.text) or not isinstance(cell.text, StoredNumber)]
    first = cells[0]
    if odd := next((cell for cell in cells if unit_beside(cell.text) != unit_beside(first.text)), None):
        raise Refused(
            "{place}: {text} does not have the unit of {other} in {other_place}. "
            "Write or format all values alike.",
            place=odd.place,
            text=quoted(odd.text),
            other=quoted(first.text),
            other_place=first.place,
        )
    unit = next(iter(units_in(unit_beside(first.text))), "ct")
    if candidate.unit and not f"{candidate.unit}/".startswith(f"{unit}/"):
        raise Refused(
            "{place}: {text} is in {unit}, but the table says {stated}. Correct one of them.",
            place=first.place,
            text=quoted(first.text),
            unit=unit,
            stated=candidate.unit,
        )
    # A bare currency sign leaves open what the price is for.
    return candidate.unit or (None if unit in ("EUR", "ct") else unit)
