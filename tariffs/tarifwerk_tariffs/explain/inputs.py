"""From the observations to the values that the formulas read."""

from contextlib import suppress
from dataclasses import replace
from datetime import date
from decimal import Decimal
from typing import Literal

from tarifwerk_tariffs.errors import Blocked
from tarifwerk_tariffs.explain.model import ExplainedInput, InputValue, Mean, Measurement, Observation
from tarifwerk_tariffs.format.definition import Input
from tarifwerk_tariffs.timeline.carrying import EarlierPrice
from tarifwerk_tariffs.timeline.facts import Facts
from tarifwerk_tariffs.timeline.gathering import Entry
from tarifwerk_tariffs.timeline.inputs import Basis
from tarifwerk_tariffs.timeline.readings import Reading, in_unit, window_months, window_weights
from tarifwerk_tariffs.timeline.sheets import Evidence
from tarifwerk_tariffs.timeline.walk import Calculation, Timeline
from tarifwerk_tariffs.values.exact import Rational, approximate

Use = Literal["current", "previous", "base"]


class InputTrace:
    """Reads inputs as the calculation did, and remembers each value that was asked for."""

    def __init__(self, facts: Facts, timeline: Timeline, calculation: Calculation) -> None:
        self._facts, self._timeline = facts, timeline
        self._compiled, self._day = calculation.occasion.compiled, calculation.occasion.day
        self._seen: dict[tuple[str, str], dict[tuple[date, date], InputValue]] = {}

    def entered(self, form: str, entry: Entry) -> Reading:
        uses: dict[str, Use] = {f"previous({entry.input})": "previous", f"base({entry.input})": "base"}
        self._note(uses.get(form, "current"), entry)
        return entry.reading

    def given_with_printed_price(self, component: str, name: str) -> None:
        self._read("current", name, self._timeline.calendar.basis(self._compiled, component, name, self._day))

    def contained_in(self, price: EarlierPrice, component: str, name: str) -> Reading:
        return self._read(
            "previous", name, self._timeline.planner.contained(self._compiled, component, name, price)
        )

    def explained(self) -> list[ExplainedInput]:
        inputs = [
            ExplainedInput(
                name=name,
                label=spec.label,
                role=spec.role,
                source=spec.source,
                current=self._values(name, "current"),
                previous=self._values(name, "previous"),
                base=self._values(name, "base"),
            )
            for name, spec in self._compiled.definition.inputs.items()
        ]
        return [one for one in inputs if one.current or one.previous or one.base]

    def _values(self, name: str, use: str) -> list[InputValue]:
        seen = self._seen.get((name, use), {})
        return [seen[dates] for dates in sorted(seen, reverse=True)]

    def _read(self, use: Use, name: str, basis: Basis) -> Reading:
        reading = self._timeline.inputs.read(self._compiled, name, basis, self._day)
        self._note(use, Entry(name, basis, reading))
        return reading

    def _note(self, use: Use, entry: Entry) -> None:
        basis, evidence = entry.basis, entry.reading.evidence
        seen = self._seen.setdefault((entry.input, use), {})
        if (basis.entered, basis.value_date) not in seen:
            found = self._measurement(entry)
            seen[basis.entered, basis.value_date] = InputValue(
                entered_on=basis.entered,
                value=evidence["value"],
                unit=evidence["unit"] or (found.source_unit if found else None),
                given="given" in evidence,
                measurement=found,
            )

    def _measurement(self, entry: Entry) -> Measurement | None:
        read_by, day, evidence = entry.basis.read_by, entry.basis.value_date, entry.reading.evidence
        spec = read_by.definition.inputs[entry.input]
        if "given" not in evidence:
            return _measured(self._facts, spec, day, evidence)
        with suppress(Blocked):
            reading = self._timeline.inputs.from_source(read_by, entry.input, day)
            return _measured(self._facts, spec, day, in_unit(reading, evidence["unit"]).evidence)
        return None


def _measured(facts: Facts, spec: Input, day: date, evidence: Evidence) -> Measurement:
    observations, mean = _observations(facts, spec, day, evidence)
    if spec.tariff:
        source_value = facts.timeline(spec.tariff).sheet_on(day).prices[evidence["price"]]["net"]
    else:
        source_value = mean[1] if mean else observations[0].value
    return Measurement(
        series=evidence.get("series"),
        tariff=spec.tariff,
        price=evidence.get("price"),
        window=evidence.get("window"),
        days=str(spec.days) if spec.days else None,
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
    shares = used.shares(months, window_weights(spec, months), spec.days)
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
