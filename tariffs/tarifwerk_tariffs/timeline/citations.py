"""Another tariff's price as an input. It keeps the row and the unit that it had when it was first cited."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import date
from typing import Protocol

from tarifwerk_tariffs.errors import Blocked
from tarifwerk_tariffs.format.compiled import CompiledDefinition
from tarifwerk_tariffs.format.rows import component_of, same_price
from tarifwerk_tariffs.timeline.lineage import Lineage
from tarifwerk_tariffs.timeline.readings import Reading, as_expected, in_unit
from tarifwerk_tariffs.timeline.sheets import Evidence, Sheet
from tarifwerk_tariffs.values.exact import Rational
from tarifwerk_tariffs.values.units import conversion


class CitedTariff(Protocol):
    lineage: Lineage

    def sheet_on(self, day: date) -> Sheet:
        """As its timeline gives it, recorded yet or not. Raises Blocked."""

    def next_possible_change(self, after: date) -> date | None: ...


class Replaced(Protocol):
    def __call__(
        self, citing: CompiledDefinition, name: str, cited: CompiledDefinition
    ) -> Sequence[CompiledDefinition]:
        """What stood in the place of `cited` each time that `citing` was recorded, oldest first."""


def cites_alike(old: CompiledDefinition, new: CompiledDefinition, name: str) -> bool:
    before, after = old.definition.inputs.get(name), new.definition.inputs[name]
    return before is not None and (before.tariff, before.price) == (after.tariff, after.price)


def reads_in_the_same_unit(old: CompiledDefinition, new: CompiledDefinition, name: str) -> bool:
    """Neither states the input's unit, and no price that it enters has changed its own."""
    before = old.definition.inputs.get(name)
    if before is None or not before.tariff or before.unit or new.definition.inputs[name].unit:
        return False
    readers = [key for key, clause in new.clauses.items() if name in clause.inputs and key in old.clauses]
    return all(old.clauses[key].component.unit == new.clauses[key].component.unit for key in readers)


class Citations:
    """Those of one citing tariff."""

    def __init__(self, lineage: Lineage, tariff: Callable[[str], CitedTariff], replaced: Replaced) -> None:
        self._lineage, self._replaced = lineage, replaced
        self.tariff = tariff

    def reading(self, compiled: CompiledDefinition, name: str, day: date) -> Reading:
        spec = compiled.definition.inputs[name]
        sheet = self.tariff(spec.tariff or "").sheet_on(day)
        key = self._key(compiled, name, day)
        net, unit = sheet.prices[key]["net"], sheet.prices[key]["unit"]
        evidence: Evidence = {"value": net, "unit": unit, "tariff": spec.tariff or "", "price": key}
        reading = Reading(Rational(net), evidence, is_provisional=component_of(key) in sheet.provisional)
        return as_expected(spec, in_unit(reading, self.unit(compiled, name, day)))

    def unit(self, compiled: CompiledDefinition, name: str, day: date) -> str:
        if stated := compiled.definition.inputs[name].unit:
            return stated
        unit = self._unit_when_named(compiled, name, day)
        before = self._definition_before(compiled)
        if before and reads_in_the_same_unit(before, compiled, name):
            with suppress(Blocked):  # then it never entered under that definition
                first = self.unit(before, name, compiled.definition.valid_from)
                return first if conversion(unit, first) else unit
        return unit

    def _unit_when_named(self, compiled: CompiledDefinition, name: str, day: date) -> str:
        original, cited = self._named_in(compiled, name, day)[0]
        then = original.slot(compiled.definition.inputs[name].price or "")
        key = same_price(then.key, original.definition, cited.definition)
        if key is None:
            return then.unit
        now = cited.slot(key)
        is_only_relabelled = (then.printed, then.base) == (now.printed, now.base)
        return now.unit if is_only_relabelled else then.unit

    def _key(self, compiled: CompiledDefinition, name: str, day: date) -> str:
        spec, start = compiled.definition.inputs[name], compiled.definition.valid_from
        key = self._followed(compiled, name, day)
        if key is None:
            raise Blocked(
                "the row that was cited as {price} is no longer in {tariff} on {day}: "
                "add a definition that cites the right one",
                price=spec.price,
                tariff=spec.tariff,
                day=day,
            )
        before = self._definition_before(compiled)
        if before and cites_alike(before, compiled, name):
            meant_before = None
            with suppress(Blocked):
                meant_before = self._followed(before, name, max(day, start))
            if meant_before not in (None, key) and day >= start:
                raise Blocked(
                    "the row of {tariff} that was cited as {price} is now {moved}: cite that, or "
                    "rename the input {input} if you mean the row that has the old number now",
                    tariff=spec.tariff,
                    price=spec.price,
                    moved=meant_before,
                    input=name,
                )
        return key

    def _followed(self, compiled: CompiledDefinition, name: str, day: date) -> str | None:
        """The cited row's key on the day."""
        spec = compiled.definition.inputs[name]
        lineage = self.tariff(spec.tariff or "").lineage
        for original, cited in self._named_in(compiled, name, day):
            first, last = map(lineage.definitions.index, (cited, lineage.last_begun(day)))
            step = 1 if first <= last else -1
            path = [original, *(lineage.definitions[at] for at in range(first, last + step, step))]
            if key := _along(path, spec.price or ""):
                return key
        return None

    def _named_in(
        self, compiled: CompiledDefinition, name: str, day: date
    ) -> list[tuple[CompiledDefinition, CompiledDefinition]]:
        """The cited definition that gives the key its meaning: as it was when cited, and as it is."""
        spec, start = compiled.definition.inputs[name], compiled.definition.valid_from
        lineage = self.tariff(spec.tariff or "").lineage
        begun = [cited for cited in lineage.definitions if cited.definition.valid_from <= start]
        later = [cited for cited in lineage.definitions if start < cited.definition.valid_from <= day]
        keys: list[str] = []
        for cited in begun[-1:] + later:
            originals = self._replaced(compiled, name, cited) or [cited]
            if named := [(original, cited) for original in originals if spec.price in original.keys]:
                return named
            if spec.price in cited.keys:
                return [(cited, cited)]
            keys = list(cited.keys)
        raise Blocked(
            "the cited tariff {tariff} has no price {price}; it has {prices}",
            tariff=spec.tariff,
            price=spec.price,
            prices=keys,
        )

    def _definition_before(self, compiled: CompiledDefinition) -> CompiledDefinition | None:
        index = self._lineage.starts.index(compiled.definition.valid_from)
        return self._lineage.definitions[index - 1] if index else None


def _along(path: Sequence[CompiledDefinition], key: str) -> str | None:
    """A row that one definition leaves out may be back in a later one."""
    last_seen = path[0]
    for compiled in path[1:]:
        if found := same_price(key, last_seen.definition, compiled.definition):
            last_seen, key = compiled, found
    return key if last_seen is path[-1] else None
