"""What the days of a period weigh, and how its consumption is shared among them."""

from bisect import bisect_left
from calendar import isleap, monthrange
from collections.abc import Callable, Mapping, Sequence
from datetime import date
from functools import lru_cache
from typing import Literal

from tarifwerk_tariffs.values.exact import Rational, round_half_up
from tarifwerk_tariffs.values.series import DAY

Split = Literal["degree-days", "days"]
Scale = Callable[[date], Rational]  # the weight of all days up to the end of this one

# The customary Gradtagszahlen after VDI 2067, per mille from January. No statute prescribes a table.
_SUMMER = Rational(40, 3)
DEGREE_DAYS = (
    *map(Rational, (170, 150, 130, 80, 40)),
    *(_SUMMER, _SUMMER, _SUMMER),
    *map(Rational, (30, 80, 120, 160)),
)


def days(day: date) -> Rational:
    return Rational(day.toordinal())


@lru_cache(maxsize=4096)
def years(day: date) -> Rational:
    return day.year + Rational(day.timetuple().tm_yday, 366 if isleap(day.year) else 365)


@lru_cache(maxsize=4096)
def months(day: date) -> Rational:
    return 12 * day.year + day.month + _of_its_month(day)


@lru_cache(maxsize=4096)
def degree_days(day: date) -> Rational:
    months_before = sum(DEGREE_DAYS[: day.month - 1], Rational(0))
    return 1000 * day.year + months_before + DEGREE_DAYS[day.month - 1] * _of_its_month(day)


SCALES: dict[Split, Scale] = {"degree-days": degree_days, "days": days}


@lru_cache(maxsize=2**14)  # customers share their days
def weight(scale: Scale, first: date, last: date) -> Rational:
    return scale(last) - scale(first - DAY)


@lru_cache(maxsize=4096)
def in_years(scale: Scale, first: date, last: date) -> Rational:
    """Each whole year from the first day counts 1, and the rest by its share of the year that it begins."""
    whole = last.year - first.year
    if _anniversary(first, whole) > last:
        whole -= 1
    start, end = _anniversary(first, whole), _anniversary(first, whole + 1) - DAY
    return whole + weight(scale, start, last) / weight(scale, start, end)


def share_out(
    scale: Scale, used_by: Mapping[date, Rational], ends: Sequence[date], places: int
) -> list[Rational]:
    """What was used up to each end, since the one before. `used_by` has the known totals, by rising day."""
    known, shares, before = list(used_by), [], Rational(0)
    for end in ends:
        total = used_by.get(end)
        if total is None:
            at = bisect_left(known, end)
            earlier, later = known[at - 1], known[at]
            low, high = used_by[earlier], used_by[later]
            share = weight(scale, earlier + DAY, end) / weight(scale, earlier + DAY, later)
            # Rounding must not pass a reading that has decimals.
            total = min(max(round_half_up(low + (high - low) * share, places), low), high)
        shares.append(total - before)
        before = total
    return shares


def _of_its_month(day: date) -> Rational:
    return Rational(day.day, monthrange(day.year, day.month)[1])


def _anniversary(day: date, count: int) -> date:
    """That of 29 February is 1 March, unless the year has one."""
    return date(day.year + count, day.month, 1) + (day.day - 1) * DAY
