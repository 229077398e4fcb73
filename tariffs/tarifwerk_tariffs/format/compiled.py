"""A definition made ready for pricing: its formulas parsed and its dates known."""

import json
from collections.abc import Mapping
from datetime import date
from functools import cached_property

from tarifwerk_tariffs.format.billing import billing_rules
from tarifwerk_tariffs.format.definition import Definition, Input, PriceSlot, digest
from tarifwerk_tariffs.format.formulas import Formula, Value
from tarifwerk_tariffs.values.exact import Rational, rational
from tarifwerk_tariffs.values.schedules import Schedule, last_date

VAT_SERIES = {
    "gas": "umsatzsteuer-gas-waerme",
    "heat": "umsatzsteuer-gas-waerme",
    "gas-network": "umsatzsteuer",
}


class Clause:
    """The formula of one component, with the terms and inputs that it needs."""

    def __init__(self, definition: Definition, name: str) -> None:
        self.definition = definition
        self.name = name
        self.component = definition.components[name]
        self.schedule = self.component.adjusts or definition.adjusts
        self.terms: dict[str, Formula] = {}  # each after those it uses
        self.formula = self._parse(self.component.formula or "")
        self.names = {name for formula in (self.formula, *self.terms.values()) for name in formula.names}
        self.is_chained = "previous" in self.names
        self.current_inputs = [name for name in definition.inputs if name in self.names]
        self.previous_inputs = [name for name in definition.inputs if f"previous({name})" in self.names]
        self.inputs = list(dict.fromkeys(self.current_inputs + self.previous_inputs))
        constants = definition.constants_on(definition.valid_from)
        self.constants = {k: rational(value) for k, value in constants.items() if k in self.names}
        self.slots = list(self.component.slots(name))
        self.bases = {slot.key: rational(slot.base) for slot in self.slots if slot.base is not None}

    def scope(self, values: Mapping[str, Value]) -> dict[str, Value]:
        """The values with the constants and terms added. Raises ZeroDivisionError."""
        scope: dict[str, Value] = {**self.constants, **values}
        for name, term in self.terms.items():
            scope[name] = term.evaluate(scope)
        return scope

    def evaluate(self, values: Mapping[str, Value], count: int = 1) -> list[Rational]:
        """The unrounded results for `count` prices. Raises ZeroDivisionError."""
        result = self.formula.evaluate(self.scope(values))
        return result if isinstance(result, list) else [result] * count

    def _parse(self, text: str) -> Formula:
        formula = Formula(text, german=self.definition.numbers == "german")
        for name in formula.names:
            if name in self.definition.terms and name not in self.terms:
                self.terms[name] = self._parse(self.definition.terms[name])
        return formula


class CompiledDefinition:
    """A definition with what pricing derives from it once."""

    def __init__(self, definition: Definition, content_digest: str | None = None) -> None:
        self.definition = definition
        self.digest = content_digest or digest(definition.canonical())
        self.vat_series = VAT_SERIES[definition.kind] if definition.vat is None else None

    @cached_property
    def clauses(self) -> dict[str, Clause]:
        components = self.definition.components
        return {name: Clause(self.definition, name) for name in components if components[name].formula}

    @cached_property
    def slots(self) -> dict[str, list[PriceSlot]]:
        return {
            name: self.clauses[name].slots if component.formula else list(component.slots(name))
            for name, component in self.definition.components.items()
        }

    @cached_property
    def keys(self) -> dict[str, PriceSlot]:
        return {slot.key: slot for slots in self.slots.values() for slot in slots}

    def slot(self, key: str) -> PriceSlot:
        return self.keys[key]

    @cached_property
    def billing_digest(self) -> str:
        rules = billing_rules(self.definition)
        return digest(json.dumps(rules, sort_keys=True, default=str))[:16] if rules else ""

    @cached_property
    def schedule(self) -> Schedule:
        """All adjustment dates, those of single components too."""
        schedules = [self.definition.adjusts, *(c.adjusts for c in self.definition.components.values())]
        return tuple(sorted({day for schedule in schedules for day in schedule or ()}))

    @cached_property
    def immediate_inputs(self) -> list[str]:
        immediate = [name for name, spec in self.definition.inputs.items() if spec.immediate]
        return [name for name in immediate if any(name in clause.inputs for clause in self.clauses.values())]

    def series_used(self) -> set[str]:
        named = [self.vat_series, *(spec.series for spec in self.definition.inputs.values())]
        return {series for series in named if series}

    def tariffs_cited(self) -> set[str]:
        return {spec.tariff for spec in self.definition.inputs.values() if spec.tariff}

    def reading_dates(
        self, component: str, name: str, day: date, spec: Input | None = None
    ) -> tuple[date, date]:
        """When an input last entered the component's formula, and the date that its value is for.

        The two differ where a tariff starts between adjustment dates. `spec` replaces the input's own.
        """
        spec = spec or self.definition.inputs[name]
        if spec.immediate:
            return day, day
        start, adjusted = self.definition.valid_from, self.last_adjustment(component, day)
        entered = max(adjusted, start)
        if spec.adjusts:
            own = last_date(spec.adjusts, entered)
            return max(own, start), own
        return entered, adjusted if spec.window else entered

    def last_adjustment(self, component: str, day: date) -> date:
        schedule = self.definition.components[component].adjusts or self.definition.adjusts
        return last_date(schedule, day) if schedule else self.definition.valid_from
