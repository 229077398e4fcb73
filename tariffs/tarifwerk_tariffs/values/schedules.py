"""Adjustment dates: the same days in every year."""

from datetime import date
from functools import lru_cache

Schedule = tuple[str, ...]  # "04-01", sorted

NAMED_SCHEDULES: dict[str, Schedule] = {
    name: tuple(f"{month:02}-01" for month in range(1, 13, step))
    for name, step in {"monthly": 1, "quarterly": 3, "half-yearly": 6, "yearly": 12}.items()
}


@lru_cache(maxsize=4096)
def next_date(schedule: Schedule, after: date) -> date:
    return min(day for day in _dates_around(schedule, after) if day > after)


@lru_cache(maxsize=4096)
def last_date(schedule: Schedule, on_or_before: date) -> date:
    return max(day for day in _dates_around(schedule, on_or_before) if day <= on_or_before)


def is_adjustment_date(schedule: Schedule | None, day: date) -> bool:
    return bool(schedule and last_date(schedule, day) == day)


def months_between_dates(schedule: Schedule) -> set[int]:
    months = [int(day[:2]) for day in schedule]
    return {later - earlier for earlier, later in zip(months, [*months[1:], months[0] + 12], strict=True)}


def _dates_around(schedule: Schedule, day: date) -> list[date]:
    return [date.fromisoformat(f"{day.year + n}-{month_day}") for n in (-1, 0, 1) for month_day in schedule]
