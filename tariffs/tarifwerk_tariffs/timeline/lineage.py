"""A tariff's definitions, one after the other."""

from bisect import bisect_right
from collections.abc import Mapping, Sequence
from datetime import date
from decimal import Decimal
from functools import cached_property

from tarifwerk_tariffs.format.compiled import CompiledDefinition
from tarifwerk_tariffs.format.definition import Definition, Input
from tarifwerk_tariffs.values.series import Series

_Given = tuple[date, Decimal]


class Lineage:
    """Without the `given` values that were copied along when an input changed its series or unit."""

    def __init__(self, definitions: Sequence[CompiledDefinition], series: Mapping[str, Series]) -> None:
        self.starts = [compiled.definition.valid_from for compiled in definitions]
        self.definitions = list(definitions)
        stale: dict[str, set[_Given]] = {}
        for index in range(1, len(definitions)):
            old, new = definitions[index - 1], definitions[index]
            stale = _stale_values(old.definition, new.definition, stale, series)
            if any(stale.values()):
                self.definitions[index] = _without(new, stale)

    def on(self, day: date) -> CompiledDefinition | None:
        """The one that is valid on the day."""
        index = bisect_right(self.starts, day)
        if index == 0:
            return None
        compiled = self.definitions[index - 1]
        return compiled if day <= (compiled.definition.valid_until or date.max) else None

    def last_begun(self, day: date) -> CompiledDefinition:
        """For a day on which the tariff has a sheet."""
        return self.definitions[bisect_right(self.starts, day) - 1]

    def base_date(self, compiled: CompiledDefinition) -> date:
        return compiled.definition.base_date or self.starts[0]

    def guarantee(self, compiled: CompiledDefinition, component: str) -> date:
        """The last day on which the component's prices are guaranteed; date.min if there is none.

        A definition that is silent about it keeps the promise of the one before, unless it prints new prices.
        """
        if not self._has_guarantees:
            return date.min
        for one in reversed(self.definitions[: bisect_right(self.starts, compiled.definition.valid_from)]):
            if component not in one.slots:
                break
            if stated := one.definition.components[component].fixed_until or one.definition.fixed_until:
                return date.min if stated == "none" else stated
            if all(isinstance(slot.printed, Decimal) for slot in one.slots[component]):
                break
        return date.min

    @cached_property
    def _has_guarantees(self) -> bool:
        files = [compiled.definition for compiled in self.definitions]
        return any(d.fixed_until or any(c.fixed_until for c in d.components.values()) for d in files)


def _stale_values(
    old: Definition, new: Definition, stale_before: Mapping[str, set[_Given]], series: Mapping[str, Series]
) -> dict[str, set[_Given]]:
    stale: dict[str, set[_Given]] = {name: set() for name in new.inputs}
    gone = [name for name in old.inputs if name not in new.inputs]  # perhaps only renamed
    for name, spec in new.inputs.items():
        for old_name in [name] if name in old.inputs else gone:
            copied = spec.given.items() & old.inputs[old_name].given.items()
            if _measures_the_same(old.inputs[old_name], spec, series):
                copied &= stale_before.get(old_name, set())
            stale[name] |= copied
    return stale


def _measures_the_same(old: Input, new: Input, series: Mapping[str, Series]) -> bool:
    if (old.series, old.delivery, old.tariff) != (new.series, new.delivery, new.tariff):
        return False
    source = series.get(new.series_pattern)
    units = {spec.unit or (source.unit if source else None) for spec in (old, new)}
    return len(units - {None}) <= 1


def _without(compiled: CompiledDefinition, stale: Mapping[str, set[_Given]]) -> CompiledDefinition:
    inputs = {}
    for name, spec in compiled.definition.inputs.items():
        given = {day: value for day, value in spec.given.items() if (day, value) not in stale[name]}
        inputs[name] = spec.model_copy(update={"given": given})
    return CompiledDefinition(compiled.definition.model_copy(update={"inputs": inputs}), compiled.digest)
