"""An index series, and its value for a day or over a window."""

from bisect import bisect_right
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

from tarifwerk_tariffs.errors import Blocked
from tarifwerk_tariffs.values.exact import Rational, rational
from tarifwerk_tariffs.values.periods import MONTHS_IN, Frequency, month_start, period_of

# Christmas closes exchanges for three weekdays in a row. A longer gap means that data is missing.
MAX_WEEKDAYS_WITHOUT_VALUE = 3
DAY = timedelta(days=1)
_WEEK, _SATURDAY = 7, 5


class Measured(NamedTuple):
    value: Rational
    periods: list[str]  # the observations behind it


@dataclass(frozen=True)
class Series:
    id: str
    unit: str | None
    frequency: Frequency
    values: Mapping[str, Decimal]

    @cached_property
    def periods(self) -> list[str]:
        return sorted(self.values)

    def on(self, day: date) -> Measured:
        period = period_of(day, self.frequency)
        if self.frequency not in MONTHS_IN and (index := bisect_right(self.periods, period)):
            period = self.periods[index - 1]
        self._require([period])
        if self.frequency is Frequency.DAILY:
            self._require_trading_days(date.fromisoformat(period), day)
        return Measured(rational(self.values[period]), [period])

    def over(self, months: Sequence[date], weights: Sequence[Decimal] | None = None) -> Measured:
        """The mean over whole months, given by their first days."""
        if self.frequency is Frequency.DAILY:
            self._require_trading_days(months[0], month_start(months[-1], 1) - DAY)
        shares = self.shares(months, weights)
        self._require(shares)
        if not any(shares.values()):
            raise Blocked(f"the weights of {months[0]:%Y-%m} to {months[-1]:%Y-%m} are all zero")
        total = sum((share * rational(self.values[period]) for period, share in shares.items()), Rational(0))
        return Measured(total / sum(shares.values()), list(shares))

    def shares(self, months: Sequence[date], weights: Sequence[Decimal] | None) -> dict[str, Rational]:
        """The weight of each observation in the mean. Trading days divide their month's weight."""
        shares: dict[str, Rational] = {}
        for index, periods in enumerate(self._periods_by_month(months)):
            share = rational(weights[index]) / len(periods) if weights else Rational(1)
            for period in periods:
                shares[period] = shares.get(period, 0) + share
        return shares

    def next_possible_change(self, after: date) -> date | None:
        if self.frequency is Frequency.DAILY:
            return after + DAY
        if step := MONTHS_IN.get(self.frequency):
            return month_start(after, step - (after.month - 1) % step)
        index = bisect_right(self.periods, after.isoformat())
        return date.fromisoformat(self.periods[index]) if index < len(self.periods) else None

    def _require(self, periods: Iterable[str]) -> None:
        if missing := [period for period in periods if period not in self.values]:
            raise Blocked(f"series {self.id} has no value for {', '.join(missing)}")

    def _periods_by_month(self, months: Sequence[date]) -> list[list[str]]:
        first, last = months[0], month_start(months[-1], 1) - DAY
        window = f"the window {first:%Y-%m} to {last:%Y-%m}"
        if step := MONTHS_IN.get(self.frequency):
            if (first.month - 1) % step or len(months) % step:
                raise Blocked(
                    f"{window} does not cover whole periods of the {self.frequency} series {self.id}"
                )
            return [[period_of(month, self.frequency)] for month in months]
        inside = [period for period in self.periods if first.isoformat() <= period <= last.isoformat()]
        if self.frequency is Frequency.DAILY:
            return [list(days) for _, days in groupby(inside, key=lambda day: day[:7])]
        if any(not period.endswith("-01") for period in inside):
            raise Blocked(f"series {self.id} changes within a month of {window}, so it has no monthly mean")
        return [self.on(month).periods for month in months]

    def _require_trading_days(self, first: date, last: date) -> None:
        """A gap is measured whole, so a holiday counts as one only with values on both sides of it."""
        days = (first + n * DAY for n in range(-_WEEK, (last - first).days + _WEEK + 1))
        expected = [day for day in days if self._expects_value(day)]
        for has_value, run in groupby(expected, key=lambda day: day.isoformat() in self.values):
            gap = list(run)
            missing = [day for day in gap if first <= day <= last]
            if missing and not has_value and len(gap) > MAX_WEEKDAYS_WITHOUT_VALUE:
                span = missing[0] if len(missing) == 1 else f"{missing[0]} to {missing[-1]}"
                raise Blocked(f"series {self.id} has no value for {span}")

    def _expects_value(self, day: date) -> bool:
        if day.weekday() < _SATURDAY:
            return (day.month, day.day) != (1, 1)  # or no year's file would be complete on its own
        return self._has_weekends and day.isoformat() > self.periods[-1]

    @cached_property
    def _has_weekends(self) -> bool:
        return any(date.fromisoformat(period).weekday() >= _SATURDAY for period in self.periods[-_WEEK:])
