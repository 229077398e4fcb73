"""Explains a stored sheet by computing it again and keeping the steps."""

from tarifwerk_tariffs.errors import Blocked, Refused
from tarifwerk_tariffs.explain.changes import Split
from tarifwerk_tariffs.explain.inputs import InputTrace
from tarifwerk_tariffs.explain.model import Change, ExplainedComponent, ExplainedPrice, Explanation, OldPrice
from tarifwerk_tariffs.explain.workings import Workings, written
from tarifwerk_tariffs.format.compiled import Clause
from tarifwerk_tariffs.format.definition import PriceSlot
from tarifwerk_tariffs.timeline.adjustment import Adjustment
from tarifwerk_tariffs.timeline.facts import Facts
from tarifwerk_tariffs.timeline.sheets import Sheet, vat_factor
from tarifwerk_tariffs.values.exact import Rational, approximate


def explain(facts: Facts, tariff: str, before: Sheet | None, sheet: Sheet) -> Explanation:
    """`facts` are those known when `sheet` was made, and `before` is the sheet before it."""
    adjustment = _retraced(facts, tariff, before, sheet)
    tracer = _Tracer(facts, adjustment)
    definition = adjustment.compiled.definition
    components = [tracer.component(name) for name in definition.components]
    return Explanation(
        tariff=tariff,
        name=definition.name,
        valid_from=sheet.valid_from,
        cause=sheet.cause,
        old_valid_from=before.valid_from if before else None,
        vat=sheet.vat,
        old_vat=before.vat if before else None,
        inputs=tracer.inputs.explained(),
        components=components,
    )


def _retraced(facts: Facts, tariff: str, before: Sheet | None, sheet: Sheet) -> Adjustment:
    """An explanation of other figures than the stored ones would be worse than none."""
    problem = f"the sheet of {tariff} from {sheet.valid_from} does not follow from what was known"
    try:
        adjustment = facts.timeline(tariff).adjustment(before, sheet.valid_from)
    except Blocked as why:
        raise Refused(f"{problem} ({why}): run `tarifwerk audit`") from None
    if adjustment is None or (adjustment.sheet.prices, adjustment.sheet.vat) != (sheet.prices, sheet.vat):
        raise Refused(f"{problem}: run `tarifwerk audit`")
    return adjustment


class _Tracer:
    def __init__(self, facts: Facts, adjustment: Adjustment) -> None:
        self.inputs = InputTrace(facts, adjustment)
        self._adjustment, self._before, self._sheet = adjustment, adjustment.before, adjustment.sheet
        self._clauses = {slot.key: clause for clause, slots in adjustment.computed for slot in slots}

    def component(self, name: str) -> ExplainedComponent:
        compiled = self._adjustment.compiled
        component = compiled.definition.components[name]
        prices = [self._price(slot) for slot in component.slots(name)]
        if name in compiled.clauses and any(price.origin == "printed" for price in prices):
            self._trace_what_is_contained(compiled.clauses[name])
        with_shared_numbers = None
        if values := [price.calculation.values for price in prices if price.calculation]:
            shared = {key: text for key, text in values[0].items() if all(v[key] == text for v in values)}
            with_shared_numbers = written(compiled.clauses[name], compiled.clauses[name].formula, shared)
        return ExplainedComponent(
            name=name,
            label=component.label,
            formula=component.formula,
            with_shared_numbers=with_shared_numbers,
            threshold_percent=None if component.threshold is None else f"{component.threshold:f}",
            prices=prices,
        )

    def _trace_what_is_contained(self, clause: Clause) -> None:
        """A printed price reads no input, but the next adjustment counts from the values given with it."""
        for name in clause.inputs:
            if self._sheet.valid_from in clause.definition.inputs[name].given:
                self.inputs.current(clause.name, name)

    def _price(self, slot: PriceSlot) -> ExplainedPrice:
        price, clause = self._sheet.prices[slot.key], self._clauses.get(slot.key)
        old = self._before.prices.get(slot.key) if self._before else None
        values, texts = self._values(clause, slot) if clause else ({}, {})
        is_carried = slot.key in self._sheet.carried
        return ExplainedPrice(
            key=slot.key,
            unit=price["unit"],
            origin=("skipped" if clause else "carried") if is_carried else "formula" if clause else "printed",
            set_on=self._sheet.set_on(slot.key),
            calculation=Workings(clause, values, texts).calculation() if clause else None,
            waived_from=price.get("computed"),
            net=price["net"],
            gross_unrounded=approximate(Rational(price["net"]) * vat_factor(self._sheet.vat)),
            gross=price["gross"],
            old=OldPrice(unit=old["unit"], net=old["net"], gross=old["gross"]) if old else None,
            change=self._change(slot, values),
        )

    def _values(self, clause: Clause, slot: PriceSlot) -> tuple[dict[str, Rational], dict[str, str]]:
        """What the formula read for this price: exactly, and as it is shown."""
        readings = {name: self.inputs.current(clause.name, name) for name in clause.current_inputs}
        texts = {"base": f"{slot.base:f}"} if "base" in clause.names else {}
        if self._before and "previous" in clause.names:
            texts["previous"] = self._before.prices[slot.key]["net"]
        if self._before:
            for name in clause.previous_inputs:
                set_on = self._before.set_on(slot.key)
                readings[f"previous({name})"] = self.inputs.previous(clause.name, name, set_on)
        values = {name: Rational(text) for name, text in texts.items()}
        for name, reading in readings.items():
            values[name], texts[name] = reading.value, reading.evidence["value"]
        return values, texts

    def _change(self, slot: PriceSlot, values: dict[str, Rational]) -> Change | None:
        before, key = self._before, slot.key
        if before is None or key not in before.prices or before.prices[key]["unit"] != slot.unit:
            return None
        if before.net(key) == self._sheet.net(key):
            return None
        split = Split(self._adjustment, before, slot)
        if key in self._sheet.carried:
            return split.of_carried_price()
        if key in self._clauses:
            return split.of_formula(self._clauses[key], values, self.inputs)
        return split.of_printed_price()
