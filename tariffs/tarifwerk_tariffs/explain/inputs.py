"""From the observations to the values that the formulas read."""

from contextlib import suppress
from dataclasses import replace
from datetime import date
from decimal import Decimal
from typing import Literal

from tarifwerk_tariffs.errors import Blocked
from tarifwerk_tariffs.explain.model import ExplainedInput, InputValue, Mean, Measurement, Observation
from tarifwerk_tariffs.format.definition import Input
from tarifwerk_tariffs.timeline.adjustment import Adjustment
from tarifwerk_tariffs.timeline.facts import Facts
from tarifwerk_tariffs.timeline.readings import Evidence, Reading, in_unit, window_months, window_weights
from tarifwerk_tariffs.values.exact import Rational, approximate


class InputTrace:
    """Reads inputs as the adjustment did, and remembers each value that was asked for."""

    def __init__(self, facts: Facts, adjustment: Adjustment) -> None:
        self._facts, self._adjustment = facts, adjustment
        self._seen: dict[tuple[str, str], dict[tuple[date, date], InputValue]] = {}

    def current(self, component: str, name: str) -> Reading:
        return self._read("current", component, name, self._adjustment.day)

    def previous(self, component: str, name: str, set_on: date) -> Reading:
        return self._read("previous", component, name, set_on)

    def explained(self) -> list[ExplainedInput]:
        inputs = [
            ExplainedInput(
                name=name,
                label=spec.label,
                role=spec.role,
                source=spec.source,
                current=self._values(name, "current"),
                previous=self._values(name, "previous"),
            )
            for name, spec in self._adjustment.compiled.definition.inputs.items()
        ]
        return [explained for explained in inputs if explained.current or explained.previous]

    def _values(self, name: str, use: str) -> list[InputValue]:
        seen = self._seen.get((name, use), {})
        return [seen[dates] for dates in sorted(seen, reverse=True)]

    def _read(self, use: Literal["current", "previous"], component: str, name: str, on: date) -> Reading:
        inputs, compiled = self._adjustment.inputs, self._adjustment.compiled
        _, reading = inputs.previous(compiled, component, name, on, self._adjustment.day)
        read_by, entered, value_date = inputs.origin(compiled, component, name, on)
        seen = self._seen.setdefault((name, use), {})
        if (entered, value_date) not in seen:
            evidence = reading.evidence
            found = self._measurement(read_by.definition.inputs[name], value_date, evidence)
            seen[entered, value_date] = InputValue(
                entered_on=entered,
                value=evidence["value"],
                unit=evidence["unit"] or (found.source_unit if found else None),
                given="given" in evidence,
                measurement=found,
            )
        return reading

    def _measurement(self, spec: Input, day: date, evidence: Evidence) -> Measurement | None:
        if "given" not in evidence:
            return _measured(self._facts, spec, day, evidence)
        with suppress(Blocked):
            reading = self._adjustment.inputs.from_source(spec, day)
            return _measured(self._facts, spec, day, in_unit(reading, evidence["unit"]).evidence)
        return None


def _measured(facts: Facts, spec: Input, day: date, evidence: Evidence) -> Measurement:
    observations, mean = _observations(facts, spec, day, evidence)
    if spec.tariff:
        source_value = facts.timeline(spec.tariff).price_on(evidence["price"], day)["net"]
    else:
        source_value = mean[1] if mean else observations[0].value
    return Measurement(
        series=spec.series,
        tariff=spec.tariff,
        price=spec.price,
        window=evidence.get("window"),
        observations=observations,
        mean=mean[0] if mean else None,
        source_value=source_value,
        source_unit=evidence.get("converted_from", evidence["unit"]),
        converted=evidence.get("unrounded", evidence["value"]) if "converted_from" in evidence else None,
        rounded=evidence["value"] if "unrounded" in evidence else None,
        value=evidence["value"],
    )


def _observations(
    facts: Facts, spec: Input, day: date, evidence: Evidence
) -> tuple[list[Observation], tuple[Mean, str] | None]:
    values = evidence.get("observations", {})
    if len(values) < 2:
        return [
            Observation(period=period, value=value, weight=None) for period, value in values.items()
        ], None
    # The evidence rules: under `revisions: ignore` the series may have been corrected since.
    used = replace(facts.series[evidence["series"]], values={p: Decimal(v) for p, v in values.items()})
    months = window_months(spec, day)
    shares = used.shares(months, window_weights(spec, months))
    alike = len(set(shares.values())) == 1
    weights = dict.fromkeys(shares, Rational(1)) if alike else shares
    total = sum((weights[period] * Rational(value) for period, value in values.items()), Rational(0))
    divisor = sum(weights.values(), Rational(0))
    observations = [
        Observation(period=period, value=value, weight=None if alike else approximate(weights[period]))
        for period, value in values.items()
    ]
    mean = Mean(total=approximate(total), divisor=approximate(divisor))
    return observations, (mean, approximate(total / divisor))
