"""A definition made ready for pricing: its formulas parsed and its dates known."""

import json
from collections.abc import Callable, Mapping, Sequence
from datetime import date
from decimal import Decimal
from functools import cached_property, lru_cache
from graphlib import TopologicalSorter

from tarifwerk_tariffs.errors import Blocked
from tarifwerk_tariffs.format.billing import billing_rules
from tarifwerk_tariffs.format.definition import Definition, Input, PriceSlot, digest
from tarifwerk_tariffs.format.formulas import Formula, Value, price_key
from tarifwerk_tariffs.format.rows import component_of
from tarifwerk_tariffs.values.exact import Rational, rational
from tarifwerk_tariffs.values.schedules import Schedule, last_date

VAT_SERIES = {
    "gas": "umsatzsteuer-gas-waerme",
    "heat": "umsatzsteuer-gas-waerme",
    "gas-network": "umsatzsteuer",
}


_parsed = lru_cache(maxsize=256)(Formula)  # a family's contracts have the same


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
        self.base_inputs = [name for name in definition.inputs if f"base({name})" in self.names]
        self.prices = {name: key for name in sorted(self.names) if (key := price_key(name))}
        constants = {name: value for name, value in definition.constants.items() if name in self.names}
        self.constants = {name: rational(v) for name, v in constants.items() if isinstance(v, Decimal)}
        self.dated_constants = [name for name in constants if name not in self.constants]
        self.slots = list(self.component.slots(name))
        self.bases = {slot.key: rational(slot.base) for slot in self.slots if slot.base is not None}

    @property
    def sources(self) -> set[str]:
        """The components whose prices it reads."""
        return {component_of(key) for key in self.prices.values()}

    @cached_property
    def keys_read(self) -> list[str]:
        """Of the prices that it reads for any of its own."""
        keys = (key for slot in self.slots for key in self.prices_for(slot).values())
        return list(dict.fromkeys(keys)) if self.prices else []

    def prices_for(self, slot: PriceSlot) -> dict[str, str]:
        """The key behind each `price(KEY)`. A table's name stands for its price in the slot's own row."""
        row, components = slot.key.removeprefix(self.name), self.definition.components
        return {
            name: key + row if key in components and components[key].has_rows else key
            for name, key in self.prices.items()
        }

    def price_values(self, slots: Sequence[PriceSlot], net_of: Callable[[str], str]) -> dict[str, Value]:
        """Each `price(KEY)` with one value for each of these slots."""
        return {
            name: [Rational(net_of(self.prices_for(slot)[name])) for slot in slots] for name in self.prices
        }

    def constants_on(self, day: date) -> dict[str, Decimal]:
        """Those that change by date. Raises Blocked."""
        in_force = self.definition.constants_on(day) if self.dated_constants else {}
        for name in self.dated_constants:
            if name not in in_force:
                raise Blocked("the constant {name} has no value for {day}: add one", name=name, day=day)
        return {name: in_force[name] for name in self.dated_constants}

    def scope(self, values: Mapping[str, Value]) -> dict[str, Value]:
        """The values with the plain constants and the terms added. Raises ZeroDivisionError."""
        scope: dict[str, Value] = {**self.constants, **values}
        for name, term in self.terms.items():
            scope[name] = term.evaluate(scope)
        return scope

    def evaluate(self, values: Mapping[str, Value], count: int = 1) -> list[Rational]:
        """The unrounded results for `count` prices. Raises ZeroDivisionError."""
        result = self.formula.evaluate(self.scope(values))
        return result if isinstance(result, list) else [result] * count

    def _parse(self, text: str) -> Formula:
        formula = _parsed(text, german=self.definition.numbers == "german")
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
    def stages(self) -> list[list[str]]:
        """The components, so that each comes in a later stage than those whose prices it reads."""
        sources = {name: clause.sources for name, clause in self.clauses.items() if clause.prices}
        depth: dict[str, int] = {}
        for name in TopologicalSorter(sources).static_order() if sources else ():
            depth[name] = max((depth[source] + 1 for source in sources.get(name, ())), default=0)
        stages: list[list[str]] = [[] for _ in range(max(depth.values(), default=0) + 1)]
        for name in self.definition.components:
            stages[depth.get(name, 0)].append(name)
        return stages

    def with_sources(self, component: str) -> list[str]:
        """The component, and all whose prices it reads, however indirectly."""
        names = [component]
        for name in names:
            if name in self.clauses:
                names += sorted(self.clauses[name].sources.difference(names))
        return names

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
        """A future counts as its pattern, such as `the-*`."""
        named = [self.vat_series, *(spec.series_pattern for spec in self.definition.inputs.values())]
        return {series for series in named if series}

    def series_read_ahead(self) -> set[str]:
        """Those of which a sheet can read values for a time after its own date."""
        definition = self.definition
        has_later_base = (definition.base_date or date.min) > definition.valid_from
        specs = [spec for spec in definition.inputs.values() if spec.series]
        return {s.series_pattern for s in specs if has_later_base or (s.window and s.window.lag < 0)}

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

    def base_reading_date(self, component: str, name: str, base_date: date) -> date:
        """The date that base(X) is read for: as in a tariff that starts on `base_date`."""
        spec = self.definition.inputs[name]
        adjusts = self.definition.components[component].adjusts or self.definition.adjusts
        schedule = spec.adjusts or (adjusts if spec.window else None)
        return last_date(schedule, base_date) if schedule else base_date

    def last_adjustment(self, component: str, day: date) -> date:
        schedule = self.definition.components[component].adjusts or self.definition.adjusts
        return last_date(schedule, day) if schedule else self.definition.valid_from
