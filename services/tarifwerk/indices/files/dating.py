"""Turns a series' stamps into periods of one frequency."""

from collections.abc import Sequence
from datetime import date, timedelta

from tarifwerk.indices.files.model import DateOrder, ReadOptions
from tarifwerk.indices.files.tables import Entry
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.periods import Frequency, first_day, period_of


def assign_periods(entries: Sequence[Entry], options: ReadOptions) -> tuple[Frequency, list[str]]:
    """The frequency, and each entry's period."""
    order = options.dates or _proven_order(entries)
    days = [_day(entry, order) for entry in entries]
    month_ends = len(set(days)) > 1 and all((day + timedelta(1)).day == 1 for day in days)
    frequency = options.frequency or _frequency(entries, days, month_ends)
    periods = [period_of(day, frequency) for day in days]
    for entry, day, period in zip(entries, days, periods, strict=True):
        span = entry.stamp.span
        if span is Frequency.DAILY:
            if first_day(period) != day and not (month_ends and frequency is Frequency.MONTHLY):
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


def _frequency(entries: Sequence[Entry], days: list[date], month_ends: bool) -> Frequency:
    if named := next(
        (entry.stamp.span for entry in entries if entry.stamp.span is not Frequency.DAILY), None
    ):
        return named
    return Frequency.MONTHLY if month_ends or all(day.day == 1 for day in days) else Frequency.DAILY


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
