"""Explains a stored sheet by computing it again and keeping the steps."""

from typing import Literal

from tarifwerk_tariffs.errors import Blocked, Refused
from tarifwerk_tariffs.explain.changes import Split, in_new_unit
from tarifwerk_tariffs.explain.inputs import InputTrace
from tarifwerk_tariffs.explain.model import Change, ExplainedComponent, ExplainedPrice, Explanation, OldPrice
from tarifwerk_tariffs.explain.workings import Workings, written
from tarifwerk_tariffs.format.compiled import Clause
from tarifwerk_tariffs.format.definition import PriceSlot
from tarifwerk_tariffs.messages import Step
from tarifwerk_tariffs.timeline.carrying import SheetBefore
from tarifwerk_tariffs.timeline.dates import Occasion
from tarifwerk_tariffs.timeline.derived import follows_despite_guarantee
from tarifwerk_tariffs.timeline.facts import Facts
from tarifwerk_tariffs.timeline.gathering import Gathered
from tarifwerk_tariffs.timeline.readings import Reading
from tarifwerk_tariffs.timeline.sheets import RULES, Sheet, vat_factor
from tarifwerk_tariffs.timeline.step import sheet_figures
from tarifwerk_tariffs.timeline.walk import Calculation, Timeline
from tarifwerk_tariffs.values.exact import Rational, approximate


def explain(facts: Facts, tariff: str, before: Sheet | None, sheet: Sheet) -> Explanation:
    """`facts` are those from which `sheet` follows, and `before` is the sheet before it."""
    facts = facts.without_holds()
    timeline = facts.timeline(tariff)
    again = retraced(timeline, before, sheet)
    if again is None and sheet.rules == RULES:
        # An explanation of other figures than the stored ones would be worse than none.
        raise Refused(
            "the sheet of {tariff} from {day} does not follow from what was known",
            tariff=tariff,
            day=sheet.valid_from,
            next_step=Step("audit"),
        )
    calculation = again or _as_published(timeline, before, sheet)
    tracer = _Tracer(facts, timeline, calculation, is_retraced=again is not None)
    compiled = calculation.occasion.compiled
    definition, has_base = (
        compiled.definition,
        any(clause.base_inputs for clause in compiled.clauses.values()),
    )
    components = [tracer.component(name) for name in definition.components]
    return Explanation(
        tariff=tariff,
        name=definition.name,
        valid_from=sheet.valid_from,
        cause=sheet.cause,
        old_valid_from=before.valid_from if before else None,
        vat=sheet.vat,
        old_vat=before.vat if before else None,
        base_date=timeline.lineage.base_date(compiled) if has_base else None,
        inputs=tracer.inputs.explained(),
        components=components,
        by_earlier_rules=again is None,
    )


def retraced(timeline: Timeline, before: Sheet | None, sheet: Sheet) -> Calculation | None:
    """None unless the timeline gives these figures after that sheet."""
    try:
        resumed = timeline.resumed(before)
        if before and not (resumed and resumed.charges_the_same_as(before)):
            return None
        calculation = timeline.calculation(resumed, sheet.valid_from)
    except Blocked:
        return None
    if calculation is None or calculation.sheet.definition != sheet.definition:
        return None
    return calculation if calculation.sheet.charges_the_same_as(sheet) else None


def _as_published(timeline: Timeline, before: Sheet | None, sheet: Sheet) -> Calculation:
    compiled = timeline.lineage.last_begun(sheet.valid_from)
    made_by = timeline.lineage.last_begun(before.valid_from) if before else compiled
    if before and before.definition != made_by.digest:
        before = None
    occasion = Occasion(compiled, sheet.valid_from, sheet.cause)
    return Calculation(occasion, SheetBefore(before, made_by, compiled), [], sheet)


class _Tracer:
    def __init__(
        self, facts: Facts, timeline: Timeline, calculation: Calculation, *, is_retraced: bool
    ) -> None:
        self.inputs, self._lineage = InputTrace(facts, timeline, calculation), timeline.lineage
        self._calculation, self._is_retraced = calculation, is_retraced
        self._compiled, self._before, self._sheet = (
            calculation.occasion.compiled,
            calculation.before,
            calculation.sheet,
        )
        self._gathered = {slot.key: one for one in calculation.gathered for slot in one.task.slots}
        self._fuel_shares: dict[str, Rational | None] = {}  # of each change, for the prices derived from it
        in_order = (
            slot for stage in self._compiled.stages for name in stage for slot in self._compiled.slots[name]
        )
        self._prices = {slot.key: self._price(slot) for slot in in_order}

    def component(self, name: str) -> ExplainedComponent:
        component, clause = self._compiled.definition.components[name], self._compiled.clauses.get(name)
        prices = [self._prices[slot.key] for slot in component.slots(name)]
        if clause and any(price.origin == "printed" for price in prices):
            self._trace_what_is_contained(clause)
        with_shared_numbers = None
        values = [price.calculation.values for price in prices if price.calculation]
        if clause and values:
            shared = {key: text for key, text in values[0].items() if all(v[key] == text for v in values)}
            with_shared_numbers = written(clause, clause.formula, shared)
        guarantee = self._lineage.guarantee(self._compiled, name)
        follows_its_sources = clause is not None and follows_despite_guarantee(clause)
        is_guaranteed = guarantee >= self._sheet.valid_from and not follows_its_sources
        return ExplainedComponent(
            name=name,
            label=component.label,
            formula=component.formula,
            with_shared_numbers=with_shared_numbers,
            threshold_percent=None if component.threshold is None else f"{component.threshold:f}",
            fixed_until=guarantee if is_guaranteed else None,
            prices=prices,
        )

    def _trace_what_is_contained(self, clause: Clause) -> None:
        """A printed price reads no input, but the next adjustment counts from the values given with it."""
        for name in clause.inputs:
            if self._sheet.valid_from in clause.definition.inputs[name].given:
                self.inputs.given_with_printed_price(clause.name, name)

    def _price(self, slot: PriceSlot) -> ExplainedPrice:
        price, gathered = self._sheet.prices[slot.key], self._gathered.get(slot.key)
        old_key = self._before.key_of(slot)
        old = self._before.sheet.prices[old_key] if self._before.sheet and old_key else None
        readings = (
            {form: self.inputs.entered(form, e) for form, e in gathered.entries.items()} if gathered else {}
        )
        values, texts = self._values(gathered, slot, readings) if gathered else ({}, {})
        return ExplainedPrice(
            key=slot.key,
            unit=price["unit"],
            origin=self._origin(slot),
            set_on=self._sheet.set_on(slot.key),
            calculation=Workings(gathered.task.clause, values, texts).calculation() if gathered else None,
            waived_from=price.get("computed"),
            net=price["net"],
            vat=price.get("vat"),
            gross_unrounded=approximate(Rational(price["net"]) * vat_factor(self._sheet.vat_of(slot.key))),
            gross=price["gross"],
            old=OldPrice(unit=old["unit"], net=old["net"], gross=old["gross"]) if old else None,
            change=self._change(slot, readings, values) if self._is_retraced else None,
        )

    def _origin(self, slot: PriceSlot) -> Literal["formula", "printed", "carried", "skipped"]:
        if slot.key in self._sheet.carried:
            return "skipped" if slot.key in self._gathered else "carried"
        is_printed = self._calculation.occasion.is_first_day and slot.printed is not None
        if is_printed and slot.key not in self._gathered:
            return "printed"
        return "formula"

    def _values(
        self, gathered: Gathered, slot: PriceSlot, readings: dict[str, Reading]
    ) -> tuple[dict[str, Rational], dict[str, str]]:
        """What the formula read for this price: exactly, and as it is shown."""
        texts = sheet_figures(gathered.task.clause, slot, self._sheet)
        values = {name: Rational(text) for name, text in texts.items()}
        if "base" in gathered.task.clause.names:
            values["base"], texts["base"] = gathered.task.clause.bases[slot.key], f"{slot.base:f}"
        if gathered.task.clause.is_chained:
            earlier = self._before.require(slot)
            values["previous"] = earlier.charged
            texts["previous"] = earlier.price["net"] if earlier.factor == 1 else approximate(earlier.charged)
        for form, reading in readings.items():
            values[form], texts[form] = reading.value, reading.evidence["value"]
        return values, texts

    def _change(
        self, slot: PriceSlot, readings: dict[str, Reading], values: dict[str, Rational]
    ) -> Change | None:
        earlier, new = self._before.find(slot), self._sheet.prices[slot.key]
        if earlier is None or Rational(in_new_unit(earlier, new)["net"]) == Rational(new["net"]):
            return None
        split = Split(self._calculation, earlier, slot, self._fuel_shares)
        if slot.key in self._sheet.carried:
            return split.of_carried_price()
        if gathered := self._gathered.get(slot.key):
            return split.of_formula(gathered.task.clause, readings, values, self.inputs)
        return split.of_printed_price()
