"""One component on one sheet: its prices printed, carried or computed, then threshold and waiver."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple

from tarifwerk.exports import german
from tarifwerk.exports.workings.book import Block
from tarifwerk.exports.workings.cells import Cell, absolute, extreme, if_positive, joined, number
from tarifwerk.exports.workings.clauses import ClauseRows
from tarifwerk.exports.workings.inputs import InputValues
from tarifwerk.exports.workings.rounding import Function, trusted_places, without_noise
from tarifwerk_tariffs.format.definition import PriceSlot
from tarifwerk_tariffs.timeline.decisions import Decision
from tarifwerk_tariffs.timeline.gathering import Gathered
from tarifwerk_tariffs.timeline.sheets import Sheet, unwaived
from tarifwerk_tariffs.timeline.thresholds import threshold_applies
from tarifwerk_tariffs.timeline.waivers import ceilings
from tarifwerk_tariffs.timeline.walk import Calculation
from tarifwerk_tariffs.values.exact import Rational, exact_text, places_of


class Net(NamedTuple):
    charged: Cell
    unwaived: Cell  # the same cell where nothing was waived
    origin: str


class ComponentRows:
    def __init__(
        self,
        block: Block,
        calculation: Calculation,
        name: str,
        inputs: InputValues,
        decisions: Sequence[Decision],
        on_this_sheet: Mapping[str, Net],
        on_the_sheet_before: Mapping[str, Net],
    ) -> None:
        self._block, self._calculation, self._inputs = block, calculation, inputs
        self._on_this_sheet, self._on_the_sheet_before = on_this_sheet, on_the_sheet_before
        compiled = calculation.occasion.compiled
        self._component = compiled.definition.components[name]
        self._ceilings = ceilings(compiled, decisions)
        self._runs = {slot.key: one for one in calculation.gathered for slot in one.task.slots}
        self._formula = ClauseRows(block, compiled.clauses[name]) if name in compiled.clauses else None
        self._threshold: Cell | None = None
        self._shown: dict[object, Cell] = {}

    def net(self, slot: PriceSlot) -> Net:
        sheet = self._calculation.sheet
        if self._formula and slot.key in self._runs:
            net = self._computed(slot, self._formula, self._runs[slot.key])
        elif slot.key in sheet.carried:
            origin = f"unverändert seit {german.day(sheet.set_on(slot.key))}"
            net = self._carried(slot)._replace(origin=origin)
        else:
            assert isinstance(slot.printed, Decimal)
            printed = self._block.given(slot.key, slot.printed, slot.unit, "im Tarif genannt")
            net = Net(printed, printed, "im Tarif genannt")
        return self._after_waiver(slot, net) if slot.key in self._ceilings else net

    def _computed(self, slot: PriceSlot, formula: ClauseRows, run: Gathered) -> Net:
        block, clause = self._block, run.task.clause
        occasion, before = self._calculation.occasion, self._calculation.before
        values = self._linked_values(run, slot)
        if "base" in clause.names and slot.base is not None:
            values["base"] = block.given(f"{slot.key}: base", slot.base, slot.unit, "Basispreis")
        if clause.is_chained:
            earlier = before.require(slot)
            label, charged = f"{slot.key}: previous", self._on_the_sheet_before[earlier.key].charged
            how = f"bisheriger Preis, seit {german.day(earlier.set_on)}"
            previous = block.computed(label, charged.ref, earlier.price["unit"], how, charged.places)
            values["previous"] = block.converted(label, previous, earlier.price["unit"], slot.unit)
        result = formula.result(slot.key, slot.unit, values)
        new = block.rounded(slot.key, result, self._component.round, slot.unit)
        if self._component.threshold is None or not threshold_applies(clause, slot, occasion, before):
            return Net(new, new, "Formel")
        return self._after_threshold(slot, new, self._component.threshold, values.get("previous"))

    def _linked_values(self, run: Gathered, slot: PriceSlot) -> dict[str, Cell]:
        clause, day, values = run.task.clause, self._calculation.sheet.valid_from, {}
        for form, entry in run.entries.items():
            how = f"Indexwert zum {german.day(entry.basis.value_date)}"
            values[form] = self._link(form, self._inputs.of(entry), entry.reading.evidence["unit"], how)
        for name, key in clause.prices_for(slot).items():
            unit = self._calculation.sheet.prices[key]["unit"]
            values[name] = self._link(
                f"price({key})", self._on_this_sheet[key].charged, unit, "Preis dieses Blatts"
            )
        for name, value in clause.definition.constants_on(day).items():
            if name in clause.names:
                constant = self._inputs.constant(clause.definition, name, value)
                values[name] = self._link(name, constant, None, "Konstante")
        return values

    def _link(self, label: str, source: Cell, unit: str | None, how: str) -> Cell:
        if (label, source) not in self._shown:
            self._shown[label, source] = self._block.computed(label, source.ref, unit, how, source.places)
        return self._shown[label, source]

    def _after_threshold(self, slot: PriceSlot, new: Cell, percent: Decimal, previous: Cell | None) -> Net:
        """A chain compares with the charged price, a fixed base with the one before any waiver."""
        block, earlier = self._block, self._calculation.before.require(slot)
        kept = self._carried(slot)
        if previous is None:
            kept = kept._replace(charged=kept.unwaived)
            then = self._on_the_sheet_before[earlier.key].unwaived
            previous = block.converted(f"{slot.key}: bisher", then, earlier.price["unit"], slot.unit)
        if self._threshold is None:
            self._threshold = block.given("Schwelle", percent, "%", "im Tarif festgelegt")
        move = joined(absolute(joined(new.ref, "-", previous.ref)), "*", number(100))
        allowed = joined(self._threshold.ref, "*", absolute(previous.ref))
        excess = without_noise(joined(move, "-", allowed), trusted_places(previous.exact * 100))

        def chosen(label: str, old: Cell) -> Cell:
            how = "der neue Preis, wenn er um mehr als die Schwelle abweicht, sonst der bisherige"
            places = new.places if excess.exact > 0 else old.places
            return block.computed(label, if_positive(excess, new.ref, old.ref), slot.unit, how, places)

        charged = unwaived = chosen(f"{slot.key}: nach Schwelle", kept.charged)
        if kept.unwaived is not kept.charged:
            unwaived = chosen(f"{slot.key}: ohne Verzicht", kept.unwaived)
        return Net(charged, unwaived, "Formel" if excess.exact > 0 else "Schwelle nicht überschritten")

    def _carried(self, slot: PriceSlot) -> Net:
        earlier = self._calculation.before.require(slot)
        net, unit = self._on_the_sheet_before[earlier.key], earlier.price["unit"]
        charged = unwaived = self._in_unit(slot, net.charged, unit, self._component.round, "ROUND")
        if net.unwaived is not net.charged:
            unwaived = self._in_unit(slot, net.unwaived, unit, self._component.round, "ROUND")
        return Net(charged, unwaived, net.origin)

    def _after_waiver(self, slot: PriceSlot, net: Net) -> Net:
        ceiling, price = self._ceilings[slot.key], self._calculation.sheet.prices[slot.key]
        label, unit = f"{slot.key}: Obergrenze", ceiling.slot.unit
        limit = self._block.given(label, Decimal(ceiling.net), unit, "Verzicht des Versorgers")
        limit = self._in_unit(slot, limit, unit, places_of(unwaived(price)), "TRUNC")
        lower = extreme("MIN", [net.charged.ref, limit.ref])
        how = "der Preis, höchstens die Obergrenze"
        charged = self._block.computed(
            f"{slot.key}: nach Verzicht", lower, slot.unit, how, places_of(price["net"])
        )
        return Net(charged, net.unwaived, f"{net.origin}, mit Verzicht")

    def _in_unit(self, slot: PriceSlot, price: Cell, unit: str, places: int, function: Function) -> Cell:
        """Exact, unless it is a twelfth that does not come out."""
        converted = self._block.converted(slot.key, price, unit, slot.unit)
        if Rational(exact_text(converted.exact, places)) == converted.exact:
            return converted
        return self._block.rounded(slot.key, converted, places, slot.unit, function)


def as_stated(block: Block, key: str, sheet: Sheet) -> Net:
    """Where the workbook goes no further back."""
    price, how = sheet.prices[key], "übernommen; die Mappe dieses Preisblatts rechnet ihn nach"
    charged = computed = block.given(key, sheet.net(key), price["unit"], how)
    if "computed" in price:
        computed = block.given(f"{key}: ohne Verzicht", Decimal(price["computed"]), price["unit"], how)
    return Net(charged, computed, "übernommen")
