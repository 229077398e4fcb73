"""Gives the cells of a series periods of one frequency."""

from collections.abc import Sequence
from datetime import date, timedelta
from functools import lru_cache
from itertools import pairwise

from tarifwerk.indices.files.candidates import Candidate, Cell
from tarifwerk.indices.files.model import ReadOptions
from tarifwerk.indices.grids.columns import read_days
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Parameter
from tarifwerk_tariffs.values.periods import MONTHS_IN, Frequency, first_day, period_of

_iso = lru_cache(maxsize=2**15)(date.isoformat)  # the series of a file share their days


def assign_periods(candidate: Candidate, options: ReadOptions) -> tuple[Frequency, list[str]]:
    """The frequency, and each cell's period."""
    cells = candidate.cells
    days = read_days([cell.period for cell in cells], lambda at: cells[at].place, options.dates)
    frequency = options.frequency or _frequency(cells, days)
    if frequency is Frequency.IN_FORCE and candidate.has_last_days:
        raise Refused(
            "{place}: the table says until when each value holds, and a series in force needs from when. "
            "Add a column of first days.",
            place=cells[0].place,
        )
    if options.frequency not in (None, Frequency.IN_FORCE):
        _check_spans(cells, days, frequency)
    if frequency not in MONTHS_IN:
        return frequency, list(map(_iso, days))
    periods = [period_of(day, frequency) for day in days]
    # Dates weeks apart stand for their periods, as the 15th or the last trading day does for a month.
    any_day_serves = is_sparse(days) and len(set(periods)) == len(set(days))
    for cell, day, period in zip(cells, days, periods, strict=True):
        if first_day(period) != day and not any_day_serves:
            raise Refused(
                "{place}: {day} does not start a {frequency} period. "
                "Correct the date, or read the file into a series with {daily} or {in_force}.",
                place=cell.place,
                day=day,
                frequency=frequency,
                daily=Parameter("frequency", "daily"),
                in_force=Parameter("in_force"),
            )
    return frequency, periods


def is_sparse(days: Sequence[date]) -> bool:
    days = sorted(set(days))
    return len(days) > 1 and all(later - day > timedelta(20) for day, later in pairwise(days))


def _check_spans(cells: list[Cell], days: list[date], frequency: Frequency) -> None:
    fitting = {frequency, Frequency.DAILY}
    for cell, day in zip(cells, days, strict=True):
        if cell.period.span not in fitting:
            raise Refused(
                "{place}: {period} is a {span} period, but the series is {frequency}. "
                "Choose another series, or check {option}.",
                place=cell.place,
                period=period_of(day, cell.period.span),
                span=cell.period.span,
                frequency=frequency,
                option=Parameter("frequency"),
            )


def _frequency(cells: list[Cell], days: list[date]) -> Frequency:
    if all(cell.period.may_be_season for cell in cells):
        raise Refused(
            "{place}: {text} is ambiguous: a month, or a gas year. For months, give {monthly}. "
            "For gas years, write their first days and give {in_force}.",
            place=cells[0].place,
            text=f"{days[0]:%Y/%m}",
            monthly=Parameter("frequency", "monthly"),
            in_force=Parameter("in_force"),
        )
    if span := next((cell.period.span for cell in cells if cell.period.span in MONTHS_IN), None):
        return span
    if len(set(days)) > 1 and all((day + timedelta(1)).day == 1 for day in days):
        days = [day + timedelta(1) for day in days]
    if any(day.day > 1 for day in days):
        return Frequency.DAILY
    months = sorted({day.year * 12 + day.month - 1 for day in days})
    steps = {later - month for month, later in pairwise(months)}
    regular = (span for span, step in MONTHS_IN.items() if steps == {step} and months[0] % step == 0)
    return next(regular, Frequency.MONTHLY)
