"""The value of an input for a date, with the evidence that a version stores."""

from collections.abc import Mapping, Sequence
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from tarifwerk_tariffs.errors import Blocked
from tarifwerk_tariffs.format.definition import Input
from tarifwerk_tariffs.messages import Message, Parameter
from tarifwerk_tariffs.timeline.sheets import Evidence
from tarifwerk_tariffs.values.exact import Rational, approximate, rational, rounded
from tarifwerk_tariffs.values.periods import month_start
from tarifwerk_tariffs.values.series import Series, ValuesMissing
from tarifwerk_tariffs.values.statutory import with_statutory_choice
from tarifwerk_tariffs.values.units import conversion, factor_between


class Reading(NamedTuple):
    value: Rational
    evidence: Evidence
    is_provisional: bool = False


def given_reading(spec: Input, value: Decimal) -> Reading:
    return Reading(rational(value), {"value": f"{value:f}", "unit": spec.unit, "given": True})


class Readings(dict[date, Reading]):
    """Those of one input by day, each made when it is first asked for. That raises Blocked."""

    def __init__(self, spec: Input, known: Mapping[str, Series]) -> None:
        self._spec, self._known = spec, known

    def __missing__(self, day: date) -> Reading:
        self[day] = series_reading(self._spec, self._known, day)
        return self[day]


class SeriesReader:
    """Remembers its readings, which thousands of tariffs share."""

    def __init__(self, known: Mapping[str, Series]) -> None:
        self.known = known
        self._readings: dict[tuple[object, ...], Readings] = {}
        self._rates: dict[tuple[str, date], str] = {}
        self._changes: dict[tuple[str, date], date | None] = {}

    def readings(self, spec: Input) -> Readings:
        by_month = spec.month_weights and tuple(spec.month_weights.items())
        series = (spec.series, spec.delivery, spec.ahead)
        key = (series, spec.window, spec.days, spec.weights, by_month, spec.unit, spec.round)
        if key not in self._readings:
            self._readings[key] = Readings(spec, self.known)
        return self._readings[key]

    def vat(self, series: str, day: date) -> str:
        if (series, day) not in self._rates:
            if series not in self.known:
                raise Blocked("the VAT series {series} is not in the ledger", series=series)
            self._rates[series, day] = approximate(self.known[series].on(day).value)
        return self._rates[series, day]

    def next_possible_change(self, series: str | None, after: date) -> date | None:
        if series is None or series not in self.known:
            return None
        if (series, after) not in self._changes:
            self._changes[series, after] = self.known[series].next_possible_change(after)
        return self._changes[series, after]


def series_reading(spec: Input, known: Mapping[str, Series], day: date) -> Reading:
    months = window_months(spec, day)
    series = known.get(spec.series_on(day))
    if series is None:
        periods = [f"{month:%Y-%m}" for month in months] or [day.isoformat()]
        raise ValuesMissing.whole_series(spec.series_on(day), periods)
    if spec.unit and not conversion(series.unit, spec.unit):
        raise _unit_mismatch(Message("series {series}", series=series.id), series.unit, spec.unit)
    try:
        if spec.window and spec.window.lag < 0:
            series.require_known_in(months[-1])
        value, periods = (
            series.over(months, window_weights(spec, months), spec.days) if months else series.on(day)
        )
    except ValuesMissing as missing:
        raise with_statutory_choice(missing) from None
    observations = {period: f"{series.values[period]:f}" for period in periods}
    evidence: Evidence = {
        "value": observations[periods[0]] if len(periods) == 1 else approximate(value),
        "unit": series.unit,
        "series": series.id,
        "observations": observations,
    }
    if spec.window:
        evidence["window"] = str(spec.window)
    return as_expected(spec, Reading(value, evidence))


def window_months(spec: Input, day: date) -> list[date]:
    """The first day of each month in the input's window for an adjustment on that day."""
    if not spec.window:
        return []
    return [month_start(day, n - spec.window.lag) for n in range(-spec.window.months, 0)]


def window_weights(spec: Input, months: Sequence[date]) -> Sequence[Decimal] | None:
    return [spec.month_weights[month.month] for month in months] if spec.month_weights else spec.weights


def as_expected(spec: Input, reading: Reading) -> Reading:
    """Converted to the input's unit, then rounded to its places."""
    reading = in_unit(reading, spec.unit)
    if spec.round is None:
        return reading
    text = rounded(reading.value, spec.round)
    evidence = reading.evidence | {"unrounded": approximate(reading.value), "value": text}
    return Reading(Rational(text), evidence, reading.is_provisional)


def in_unit(reading: Reading, target: str | None) -> Reading:
    unit = reading.evidence["unit"]
    if not target or target == unit:
        return reading
    evidence = reading.evidence.copy()
    factor = factor_between(unit, target)
    if factor is None:
        source = Message("the value that entered the last price")
        if "tariff" in evidence:
            source = Message("{price} of {tariff}", price=evidence["price"], tariff=evidence["tariff"])
        raise _unit_mismatch(source, unit, target)
    evidence.update({"value": approximate(reading.value * factor), "unit": target})
    evidence.setdefault("converted_from", unit or "")
    if "unrounded" in evidence:  # a value that an earlier definition rounded in its own unit
        evidence["unrounded"] = approximate(Rational(evidence["unrounded"]) * factor)
    return Reading(reading.value * factor, evidence, reading.is_provisional)


def _unit_mismatch(source: Message, found: str | None, expected: str) -> Blocked:
    if found is None:
        return Blocked(
            "{source} has no unit (import it with {option}), but the tariff expects {expected}",
            source=source,
            option=Parameter("unit"),
            expected=expected,
        )
    return Blocked(
        "{source} is in {unit}, but the tariff expects {expected}",
        source=source,
        unit=found,
        expected=expected,
    )
