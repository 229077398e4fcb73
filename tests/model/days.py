"""The model's calendar. Days are ISO text, and everything happens on a 1st or a 15th."""

from bisect import bisect_right
from datetime import date, timedelta
from functools import cache

MONTHS = [f"{year}-{month:02}" for year in (2013, 2014, 2015, 2016) for month in range(1, 13)]
ALL_DAYS = [f"{month}-{day}" for month in MONTHS for day in ("01", "15")]
DAYS = [day for day in ALL_DAYS if "2015" < day < "2016-04"]  # on which a sheet may start
EVERY = {"monthly": 1, "quarterly": 3, "half-yearly": 6, "yearly": 12}


@cache
def plus(day, days):
    return str(date.fromisoformat(day) + timedelta(days))


def is_adjustment(adjusts, day):
    if isinstance(adjusts, str):
        return day.endswith("-01") and (int(day[5:7]) - 1) % EVERY[adjusts] == 0
    return day[5:] in (adjusts or [])


def last_adjustment(adjusts, day):
    """On or before the day."""
    begun = ALL_DAYS[: bisect_right(ALL_DAYS, day)]
    return next(each for each in reversed(begun) if is_adjustment(adjusts, each))


def window_months(window, day):
    length, lag = map(int, window.split("/"))
    end = MONTHS.index(day[:7]) - lag
    return MONTHS[end - length : end]


def in_force(by_day, day):
    begun = [start for start in by_day if start <= day]
    return by_day[max(begun)] if begun else None
