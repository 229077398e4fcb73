"""An index series, and its value for a day or over a window."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from functools import cached_property
from itertools import groupby
from typing import Literal, NamedTuple, Self

from tarifwerk_tariffs.errors import Blocked
from tarifwerk_tariffs.messages import Message, Parameter
from tarifwerk_tariffs.values.exact import Rational, rational
from tarifwerk_tariffs.values.periods import MONTHS_IN, Frequency, month_start, period_of

# Christmas closes exchanges for three weekdays in a row. A longer gap means that data is missing.
MAX_WEEKDAYS_WITHOUT_VALUE = 3
DAY = timedelta(days=1)
_MOST_PERIODS_NAMED = 6
_WEEK, _SATURDAY = 7, 5

TradingDay = Literal["first", "last"] | int


class ValuesMissing(Blocked):
    missing: Mapping[str, Sequence[str]]  # periods by series

    @classmethod
    def of_series(cls, series: str, periods: Sequence[str], named: object) -> Self:
        error = cls("series {series} has no value for {periods}", series=series, periods=named)
        error.missing = {series: periods}
        return error

    @classmethod
    def whole_series(cls, series: str, periods: Sequence[str]) -> Self:
        named = _span(periods) if len(periods) > _MOST_PERIODS_NAMED else periods
        error = cls(
            "series {series} is not in the ledger, and is needed for {periods}", series=series, periods=named
        )
        error.missing = {series: periods}
        return error


def _span(periods: Sequence[str]) -> object:
    return Message("{first} to {last}", first=periods[0], last=periods[-1]) if periods[1:] else periods[0]


def _window(months: Sequence[date]) -> object:
    return _span([f"{months[0]:%Y-%m}", f"{months[-1]:%Y-%m}"])


def _due(month: date, days: TradingDay) -> date:
    if days == "last":
        return month_start(month, 1) - DAY
    return month if days == "first" else month.replace(day=days)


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

    def over(
        self, months: Sequence[date], weights: Sequence[Decimal] | None = None, days: TradingDay | None = None
    ) -> Measured:
        """The mean over whole months, given by their first days. With `days`, of one value a month."""
        if days:
            self._require_one_a_month(months, days)
        elif self.frequency is Frequency.DAILY:
            self._require_trading_days(months[0], month_start(months[-1], 1) - DAY)
        shares = self.shares(months, weights, days)
        self._require(shares)
        if not any(shares.values()):
            raise Blocked("the weights of {window} are all zero", window=_window(months))
        total = sum((share * rational(self.values[period]) for period, share in shares.items()), Rational(0))
        return Measured(total / sum(shares.values()), list(shares))

    def shares(
        self, months: Sequence[date], weights: Sequence[Decimal] | None, days: TradingDay | None = None
    ) -> dict[str, Rational]:
        """The weight of each observation in the mean. Trading days divide their month's weight."""
        shares: dict[str, Rational] = {}
        for index, periods in enumerate(self.periods_by_month(months, days)):
            share = rational(weights[index]) / len(periods) if weights else Rational(1)
            for period in periods:
                shares[period] = shares.get(period, 0) + share
        return shares

    def require_known_in(self, month: date) -> None:
        """A value in force holds until further notice, so only a later one shows what a month had."""
        day = month.isoformat()
        if self.frequency is Frequency.IN_FORCE and max(self.values, default="") < day:
            named = Message("{day} or later (if it has not changed, enter it again for that day)", day=month)
            raise ValuesMissing.of_series(self.id, [day], named)

    def next_possible_change(self, after: date) -> date | None:
        if self.frequency is Frequency.DAILY:
            return after + DAY
        if step := MONTHS_IN.get(self.frequency):
            return month_start(after, step - (after.month - 1) % step)
        index = bisect_right(self.periods, after.isoformat())
        return date.fromisoformat(self.periods[index]) if index < len(self.periods) else None

    def _require(self, periods: Iterable[str]) -> None:
        if missing := [period for period in periods if period not in self.values]:
            raise ValuesMissing.of_series(self.id, missing, missing)

    def periods_by_month(self, months: Sequence[date], days: TradingDay | None) -> list[list[str]]:
        if days:
            return [[self._nearest(_due(month, days), days).isoformat()] for month in months]
        first, last = months[0], month_start(months[-1], 1) - DAY
        if step := MONTHS_IN.get(self.frequency):
            if (first.month - 1) % step or len(months) % step:
                raise Blocked(
                    "the window {window} does not cover whole periods of the {frequency} series {series}",
                    window=_window(months),
                    frequency=self.frequency,
                    series=self.id,
                )
            return [[period_of(month, self.frequency)] for month in months]
        inside = [period for period in self.periods if first.isoformat() <= period <= last.isoformat()]
        if self.frequency is Frequency.DAILY:
            return [list(days) for _, days in groupby(inside, key=lambda day: day[:7])]
        if any(not period.endswith("-01") for period in inside):
            raise Blocked(
                "series {series} changes within a month of the window {window}, so it has no monthly mean",
                series=self.id,
                window=_window(months),
            )
        return [self.on(month).periods for month in months]

    def _nearest(self, due: date, days: TradingDay) -> date:
        """The trading day that stands in for `due`. Without one in a week, `due` itself, which is missing."""
        if days == "last":
            found = self.periods[: bisect_right(self.periods, due.isoformat())][-1:]
        else:
            found = self.periods[bisect_left(self.periods, due.isoformat()) :][:1]
        day = date.fromisoformat(found[0]) if found else due
        return day if abs((day - due).days) < _WEEK else due

    def _require_one_a_month(self, months: Sequence[date], days: TradingDay) -> None:
        """The days that are passed over must be holidays, not values that have yet to come."""
        if self.frequency is not Frequency.DAILY:
            raise Blocked(
                "`days` picks trading days, but series {series} is not daily: import it with {option}",
                series=self.id,
                option=Parameter("frequency", "daily"),
            )
        picked = {due: self._nearest(due, days) for due in (_due(month, days) for month in months)}
        self._require(day.isoformat() for day in picked.values())
        for due, day in picked.items():
            self._require_trading_days(min(due, day), max(due, day))

    def _require_trading_days(self, first: date, last: date) -> None:
        """A gap is measured whole, so a holiday counts as one only with values on both sides of it."""
        days = (first + n * DAY for n in range(-_WEEK, (last - first).days + _WEEK + 1))
        expected = [day for day in days if self._expects_value(day)]
        for has_value, run in groupby(expected, key=lambda day: day.isoformat() in self.values):
            gap = list(run)
            missing = [day.isoformat() for day in gap if first <= day <= last]
            if missing and not has_value and len(gap) > MAX_WEEKDAYS_WITHOUT_VALUE:
                raise ValuesMissing.of_series(self.id, missing, _span(missing))

    def _expects_value(self, day: date) -> bool:
        if day.weekday() < _SATURDAY:
            return (day.month, day.day) != (1, 1)  # or no year's file would be complete on its own
        return self._has_weekends and day.isoformat() > self.periods[-1]

    @cached_property
    def _has_weekends(self) -> bool:
        return any(date.fromisoformat(period).weekday() >= _SATURDAY for period in self.periods[-_WEEK:])
