"""Turns a series' stamps into periods of one frequency."""

from collections.abc import Sequence
from datetime import date, timedelta
from itertools import pairwise

from tarifwerk.indices.files.model import DateOrder, ReadOptions
from tarifwerk.indices.files.tables import Entry
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.values.periods import MONTHS_IN, Frequency, first_day, period_of


def assign_periods(entries: Sequence[Entry], options: ReadOptions) -> tuple[Frequency, list[str]]:
    """The frequency, and each entry's period."""
    order = options.dates or _proven_order(entries)
    days = [_day(entry, order) for entry in entries]
    frequency = options.frequency or _frequency(entries, days)
    if frequency is Frequency.IN_FORCE and entries[0].is_last_day:
        raise Refused(
            f"{entries[0].place}: the table says until when each value holds, and a series in force "
            "needs from when. Add a column of first days."
        )
    periods = [period_of(day, frequency) for day in days]
    # Dates weeks apart stand for their periods, as the 15th or the last trading day does for a month.
    any_day_serves = is_sparse(days) and len(set(periods)) == len(set(days))
    for entry, day, period in zip(entries, days, periods, strict=True):
        span = entry.stamp.span
        if span is Frequency.DAILY:
            if first_day(period) != day and not any_day_serves:
                raise Refused(
                    f"{entry.place}: {day} does not start a {frequency} period. "
                    "Correct the date, or read the file into a series with --frequency daily or --in-force."
                )
        elif frequency not in (span, Frequency.IN_FORCE):
            raise Refused(
                f"{entry.place}: {period_of(day, span)} is a {span} period, but the series is {frequency}. "
                "Choose another series, or check --frequency."
            )
    return frequency, periods


def is_sparse(days: Sequence[date]) -> bool:
    steps = [later - day for day, later in pairwise(sorted(set(days)))]
    return bool(steps) and min(steps) > timedelta(20)


def _frequency(entries: Sequence[Entry], days: list[date]) -> Frequency:
    if all(entry.stamp.may_be_season for entry in entries):
        raise Refused(
            f"{entries[0].place}: {days[0]:%Y/%m} is ambiguous: a month, or a gas year. "
            "For months, give --frequency monthly. For gas years, write their first days and give --in-force."
        )
    for entry in entries:
        if entry.stamp.span is not Frequency.DAILY:
            return entry.stamp.span
    firsts = sorted(set(days))
    if len(firsts) > 1 and all((day + timedelta(1)).day == 1 for day in firsts):
        firsts = [day + timedelta(1) for day in firsts]
    if any(day.day > 1 for day in firsts):
        return Frequency.DAILY
    months = [day.year * 12 + day.month - 1 for day in firsts]
    steps = {later - month for month, later in pairwise(months)}
    regular = (span for span, step in MONTHS_IN.items() if steps == {step} and months[0] % step == 0)
    return next(regular, Frequency.MONTHLY)


def _proven_order(entries: Sequence[Entry]) -> DateOrder | None:
    for stamp in (entry.stamp for entry in entries):
        if stamp.either_order and max(stamp.day, stamp.month) > 12:
            return "day-first" if stamp.day > 12 else "month-first"
    return None


def _day(entry: Entry, order: DateOrder | None) -> date:
    stamp = entry.stamp
    assert stamp.year is not None
    day, month = stamp.day, stamp.month
    if stamp.either_order and order is None and day != month:
        raise Refused(
            f"{entry.place}: the date {day:02}/{month:02}/{stamp.year} is ambiguous. "
            "Give --dates day-first or --dates month-first."
        )
    if stamp.either_order and order == "month-first":
        day, month = month, day
    try:
        return date(stamp.year, month, day)
    except ValueError:
        raise Refused(
            f"{entry.place}: there is no day {day} in month {month} of {stamp.year}. "
            "Correct the date, and check --dates if you gave it."
        ) from None
