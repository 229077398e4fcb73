"""Another tariff's price as an input. It keeps the row and the unit that it had when it was first cited."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import date
from itertools import takewhile
from typing import NamedTuple, Protocol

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


class Recording(NamedTuple):
    """Both definitions as they were when the citing one was recorded."""

    citing: CompiledDefinition
    cited: CompiledDefinition


class Recordings(Protocol):
    def __call__(self, citing: CompiledDefinition, name: str, day: date) -> Sequence[Recording]:
        """Of this citation, oldest first, with the cited tariff's definition for the day."""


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

    def __init__(
        self, lineage: Lineage, tariff: Callable[[str], CitedTariff], recordings: Recordings
    ) -> None:
        self._lineage, self._recordings = lineage, recordings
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
        recordings, cited = self._named_in(compiled, name, day)
        alike = takewhile(lambda one: reads_in_the_same_unit(one.citing, compiled, name), recordings[::-1])
        original = [recordings[-1], *alike][-1].cited
        then = original.slot(compiled.definition.inputs[name].price or "")
        key = same_price(then.key, original.definition, cited.definition)
        if key and _has_the_same_figure(original, then.key, cited, key):
            return cited.slot(key).unit
        return then.unit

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
        recordings, cited = self._named_in(compiled, name, day)
        first, last = map(lineage.definitions.index, (cited, lineage.last_begun(day)))
        step = 1 if first <= last else -1
        path = [lineage.definitions[at] for at in range(first, last + step, step)]
        for recording in recordings:
            if key := _along([recording.cited, *path], spec.price or ""):
                return key
        return None

    def _named_in(
        self, compiled: CompiledDefinition, name: str, day: date
    ) -> tuple[list[Recording], CompiledDefinition]:
        """The cited definition that gives the key its meaning: as it was when cited, and as it is."""
        spec, start = compiled.definition.inputs[name], compiled.definition.valid_from
        lineage = self.tariff(spec.tariff or "").lineage
        begun = [cited for cited in lineage.definitions if cited.definition.valid_from <= start]
        later = [cited for cited in lineage.definitions if start < cited.definition.valid_from <= day]
        keys: list[str] = []
        for cited in begun[-1:] + later:
            recordings = self._recordings(compiled, name, max(start, cited.definition.valid_from))
            if named := [recording for recording in recordings if spec.price in recording.cited.keys]:
                return named, cited
            if spec.price in cited.keys:
                return [Recording(compiled, cited)], cited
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


def _has_the_same_figure(old: CompiledDefinition, old_key: str, new: CompiledDefinition, key: str) -> bool:
    """Then a change of unit only mends a label. A figure that is carried on is converted instead."""
    then, now = old.slot(old_key), new.slot(key)
    if old.definition.valid_from != new.definition.valid_from or now.printed == "previous":
        return False
    if (then.printed, then.base) != (now.printed, now.base):
        return False
    if now.printed is not None:
        return True
    name = component_of(key)
    is_same_formula = old.definition.components[name].formula == new.definition.components[name].formula
    return is_same_formula and not new.clauses[name].is_chained


def _along(path: Sequence[CompiledDefinition], key: str) -> str | None:
    """A row that one definition leaves out may be back in a later one."""
    last_seen = path[0]
    for compiled in path[1:]:
        if found := same_price(key, last_seen.definition, compiled.definition):
            last_seen, key = compiled, found
    return key if last_seen is path[-1] else None
