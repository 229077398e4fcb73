"""The value of an input for a date, with the evidence that a version stores."""

from collections.abc import Mapping, Sequence
from datetime import date
from decimal import Decimal
from typing import NamedTuple, NotRequired

from typing_extensions import TypedDict

from tarifwerk_tariffs.errors import Blocked
from tarifwerk_tariffs.format.definition import Input
from tarifwerk_tariffs.values.exact import Rational, approximate, rational, rounded
from tarifwerk_tariffs.values.periods import month_start
from tarifwerk_tariffs.values.series import Series
from tarifwerk_tariffs.values.units import conversion

_MOST_MONTHS_NAMED = 6


class Evidence(TypedDict):
    value: str  # to ten places at most; the observations give it exactly
    unit: str | None
    given: NotRequired[bool]
    series: NotRequired[str]
    window: NotRequired[str]
    observations: NotRequired[dict[str, str]]
    unrounded: NotRequired[str]
    converted_from: NotRequired[str]
    tariff: NotRequired[str]
    price: NotRequired[str]


class Reading(NamedTuple):
    value: Rational
    evidence: Evidence


def given_reading(spec: Input, value: Decimal) -> Reading:
    return Reading(rational(value), {"value": f"{value:f}", "unit": spec.unit, "given": True})


def cited_reading(spec: Input, net: str, unit: str) -> Reading:
    evidence: Evidence = {"value": net, "unit": unit, "tariff": spec.tariff or "", "price": spec.price or ""}
    return as_expected(spec, Reading(Rational(net), evidence))


def series_reading(spec: Input, known: Mapping[str, Series], day: date) -> Reading:
    months = window_months(spec, day)
    series = known.get(spec.series or "")
    if series is None:
        names = [f"{month:%Y-%m}" for month in months]
        needed = f"{names[0]} to {names[-1]}" if len(names) > _MOST_MONTHS_NAMED else ", ".join(names) or day
        raise Blocked(f"series {spec.series} is not in the ledger, and is needed for {needed}")
    if spec.unit and not conversion(series.unit, spec.unit):
        raise Blocked(_unit_mismatch(f"series {series.id}", series.unit, spec.unit))
    value, periods = series.over(months, window_weights(spec, months)) if months else series.on(day)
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
    value, evidence = reading = in_unit(reading, spec.unit)
    if spec.round is None:
        return reading
    text = rounded(value, spec.round)
    return Reading(Rational(text), evidence | {"unrounded": approximate(value), "value": text})


def in_unit(reading: Reading, target: str | None) -> Reading:
    unit = reading.evidence["unit"]
    if not target or target == unit:
        return reading
    evidence = reading.evidence.copy()
    if not (factors := conversion(unit, target)):
        source = f"{evidence.get('price', 'the value')} of {evidence.get('tariff', 'the definition before')}"
        raise Blocked(_unit_mismatch(source, unit, target))
    factor = rational(factors[0]) / rational(factors[1])
    evidence.update({"value": approximate(reading.value * factor), "unit": target})
    evidence.setdefault("converted_from", unit or "")
    if "unrounded" in evidence:  # a value that an earlier definition rounded in its own unit
        evidence["unrounded"] = approximate(Rational(evidence["unrounded"]) * factor)
    return Reading(reading.value * factor, evidence)


def _unit_mismatch(source: str, found: str | None, expected: str) -> str:
    has = f"is in {found}" if found else "has no unit (import it with --unit)"
    return f"{source} {has}, but the tariff expects {expected}"
