"""One price on one day, from the price before."""

from dataclasses import dataclass, replace
from fractions import Fraction

from tests.model.arithmetic import (
    Stop,
    comes_out,
    convert,
    evaluate,
    half_up,
    input_names,
    is_chained,
    is_convertible,
    keys_read,
    numbers_in,
)
from tests.model.days import in_force, is_adjustment, last_adjustment, plus
from tests.model.guarantees import fixed_until
from tests.model.inputs import adjusts_of, may_change, reading_days, source
from tests.model.rows import Row, continues


@dataclass(frozen=True)
class Price:
    row: Row
    charged: Fraction
    computed: Fraction  # before any waiver
    set_on: str
    set_by: dict
    entered: dict  # readings by name
    provisional: bool


class Step:
    def __init__(self, reader, row, day, before, note):
        self.reader, self.row, self.day, self.before, self.note = reader, row, day, before, note
        self.definition = reader.definition
        self.start = self.definition["valid_from"]
        self.adjusts = adjusts_of(self.definition, row.name)
        self.names = input_names(row.formula)
        self.is_carried = row.component.get("price") == "previous"
        self.guarantee = fixed_until(reader.books, self.definition, row.name)
        self.sources = {}
        olds = before.prices.values() if before else []
        self.old = next((price for price in olds if continues(row, price.row)), None)

    def is_due(self):
        if not self.row.formula:
            return False
        return is_adjustment(self.adjusts, self.day) or self._has_immediate_change()

    def price(self, prices):
        """`prices` are those of the same sheet that are ready."""
        read = keys_read(self.row.formula)
        self.sources = {key: price for key, price in prices.items() if key in read or price.row.name in read}
        is_fixed, moved = self.day <= self.guarantee, self._moved_sources()
        is_only_shown = self.row.component.get("billed") is False and "fixed_until" not in self.row.component
        if moved and is_only_shown:
            is_fixed = False
        if self.day != self.start:
            if is_fixed and self.is_due():
                self.note("a guarantee holds a price")
            if moved and not is_fixed:
                self.note("a derived price follows its source")
            return self._adjusted() if not is_fixed and (self.is_due() or moved) else self.old
        if self.is_carried:
            self._old()
            return self._adjusted() if moved and not is_fixed else self._carried_over()
        is_outdated = not is_fixed and any(source.charged != source.computed for source in moved)
        if "price" in self.row.entry and not is_outdated:
            printed = Fraction(self.row.entry["price"])
            entered = {name: self.reader.read_if_there(name, *self._days(name)) for name in self.names}
            return Price(
                self.row, printed, printed, self.day, self.definition, entered, self._is_provisional()
            )
        if is_fixed and self.before and self.row.name in self.before.definition["components"]:
            self.note("a guarantee passes to a later definition")
            return self._carried_over()
        return self._adjusted()

    def _moved_sources(self):
        def has_moved(source):
            olds = self.before.prices.values() if self.before else []
            old = next((price for price in olds if continues(source.row, price.row)), None)
            if old is None or not is_convertible(old.row.unit, source.row.unit):
                return True
            return convert(old.charged, old.row.unit, source.row.unit) != source.charged

        return [source for source in self.sources.values() if has_moved(source)]

    def _carried_over(self):
        kept = self._kept()
        given = {n: self._on(n, self.day) for n in self.names if self.day in self.reader.given(n)}
        return replace(kept, entered=kept.entered | given)

    def _adjusted(self):
        used = []

        def value_of(name, argument=None):
            if name == "base" and argument is None:
                return Fraction(self.row.entry["base"])
            if name == "z":
                return Fraction(in_force(self.definition["constants"][name], self.day))
            if name == "price":
                key = argument if argument in self.sources else f"{argument}.{self.row.number + 1}"
                used.append(self.sources[key])
                return used[-1].charged
            if name == "previous" and argument is None:
                used.append(self._old())
                return convert(self.old.charged, self.old.row.unit, self.row.unit)
            if name == "base":
                used.append(self.reader.base_value(argument, self.row.name))
            else:
                used.append(self._entered(argument) if argument else self._now(name))
            return used[-1].value

        net = half_up(evaluate(self.row.formula, value_of), self.row.places)
        if self._has_threshold():
            kept = self._kept()
            stays = kept.charged if is_chained(self.row.formula) else kept.computed
            if abs(net - stays) <= abs(stays) * Fraction(self.row.component["threshold"][:-1]) / 100:
                self.note("a threshold skips a move")
                if kept.charged != kept.computed:
                    self.note("a threshold meets a waiver")
                if self.day == self.start and net != stays and not is_chained(self.row.formula):
                    self.note("a threshold holds a fixed base on a definition's first day")
                return replace(kept, charged=stays, provisional=self._is_provisional(kept, *used))
        entered = {name: self._now(name) for name in self.names}
        return Price(self.row, net, net, self.day, self.definition, entered, self._is_provisional(*used))

    def _has_threshold(self):
        if "threshold" not in self.row.component or self.old is None:
            return False
        if self.day != self.start or is_chained(self.row.formula):
            return True
        old = self.old.row
        if not is_adjustment(self.adjusts, self.day) or not is_convertible(old.unit, self.row.unit):
            return False
        if "base" in self.row.entry:
            base = Fraction(self.row.entry["base"])
            return (
                "base" in old.entry and convert(Fraction(old.entry["base"]), old.unit, self.row.unit) == base
            )
        return numbers_in(old.formula) == numbers_in(self.row.formula) or self._reads_another_series()

    def _reads_another_series(self):
        old, new = self.before.definition.get("inputs", {}), self.definition["inputs"]
        return any(name in old and source(old[name]) != source(new[name]) for name in self.names)

    def _old(self):
        if self.old is None:
            self.note("no row fits")
            raise Stop(f"{self.row.key} has no price before")
        if self.old.row.key != self.row.key:
            self.note("a price follows its row")
        if self.old.row.unit != self.row.unit:
            self.note("a price changes its unit")
        return self.old

    def _kept(self):
        old = self._old()
        charged, computed = self._in_own_unit(old.charged), self._in_own_unit(old.computed)
        return replace(
            old, row=self.row, charged=charged, computed=computed, provisional=self._is_provisional(old)
        )

    def _in_own_unit(self, net):
        value = convert(net, self.old.row.unit, self.row.unit)
        return value if comes_out(value) else half_up(value, self.row.places)

    def _entered(self, name):
        old = self._old()
        if name not in old.entered:
            return self.reader.read_again(name, old)
        if source(old.entered[name].input) != source(self.definition["inputs"][name]):
            self.note("previous(X) meets another series")
        return self.reader.carried(old.entered[name], old)

    def _now(self, name):
        if self._is_immediate(name):
            return self._on(name, self.day)
        if self._awaits_first_adjustment():
            return self._entered(name)
        return self.reader.read(name, *self._days(name))

    def _awaits_first_adjustment(self):
        adjusted = max(self.start, last_adjustment(self.adjusts, self.day))
        if self.is_carried and adjusted == self.start:
            return True
        is_new = self.day == self.start and ("price" in self.row.entry or self.old is None)
        return adjusted <= self.guarantee and not is_new

    def _days(self, name):
        return reading_days(self.definition["inputs"][name], self.definition, self.row.name, self.day)

    def _on(self, name, day):
        return self.reader.read(name, day, day)

    def _has_immediate_change(self):
        if not may_change(self.reader.books, {"tariff": self.definition["id"]}, self.day):
            return False
        for name in filter(self._is_immediate, self.names):
            now, before = (
                self.reader.read_if_there(name, day, day).value for day in (self.day, plus(self.day, -1))
            )
            if None in (now, before):
                if self.day > self.guarantee:
                    return True  # which then blocks, or waits
            elif now != before:
                self.note("an immediate input moves a price")
                return True
        return False

    def _is_immediate(self, name):
        return self.definition["inputs"][name].get("immediate", False)

    def _is_provisional(self, *rests_on):
        return self.definition.get("status") == "provisional" or any(each.provisional for each in rests_on)
