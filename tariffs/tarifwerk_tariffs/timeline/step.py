"""The pure step: a sheet from the sheet before and the values that were read for it."""

from collections.abc import Sequence

from tarifwerk_tariffs.errors import Blocked
from tarifwerk_tariffs.format.compiled import Clause
from tarifwerk_tariffs.format.definition import PriceSlot
from tarifwerk_tariffs.format.formulas import Value
from tarifwerk_tariffs.format.rows import component_of
from tarifwerk_tariffs.timeline.carrying import SheetBefore
from tarifwerk_tariffs.timeline.dates import Occasion
from tarifwerk_tariffs.timeline.decisions import Decision
from tarifwerk_tariffs.timeline.gathering import Gathered
from tarifwerk_tariffs.timeline.inputs import Basis
from tarifwerk_tariffs.timeline.plan import as_kept
from tarifwerk_tariffs.timeline.sheets import Price, Sheet, unwaived, with_vat
from tarifwerk_tariffs.timeline.thresholds import is_skipped
from tarifwerk_tariffs.timeline.waivers import apply_waivers
from tarifwerk_tariffs.values.exact import Rational, exact_text, rational, rounded
from tarifwerk_tariffs.values.notation import MAX_WHOLE_DIGITS

_TOO_LARGE = 10**MAX_WHOLE_DIGITS


def sheet_figures(clause: Clause, slot: PriceSlot, sheet: Sheet) -> dict[str, str]:
    """What a formula takes from the sheet itself: other prices, and the constants in force on its day."""
    figures = {name: sheet.prices[key]["net"] for name, key in clause.prices_for(slot).items()}
    return figures | {name: f"{value:f}" for name, value in clause.constants_on(sheet.valid_from).items()}


def rounded_results(clause: Clause, values: dict[str, Value], count: int) -> list[str]:
    try:
        results = clause.evaluate(values, count)
    except ZeroDivisionError:
        raise Blocked("the formula of {component} divides by zero", component=clause.name) from None
    if max(map(abs, results)) >= _TOO_LARGE:
        raise Blocked(
            "the formula of {component} gives more than {most} digits",
            component=clause.name,
            most=MAX_WHOLE_DIGITS,
        )
    return [rounded(result, clause.component.round) for result in results]


class Draft:
    """A sheet in the making. It grows by stages, since a formula may read the prices of an earlier one."""

    def __init__(
        self, occasion: Occasion, vat: str, before: SheetBefore, decisions: Sequence[Decision]
    ) -> None:
        self._occasion, self._before, self._decisions = occasion, before, decisions
        compiled = occasion.compiled
        self.sheet = Sheet(occasion.day, occasion.cause, compiled.digest, vat, {}, {}, {})
        self._provisional = set(compiled.slots if compiled.definition.status == "provisional" else ())

    def add(self, stage: Sequence[str], gathered: Sequence[Gathered]) -> None:
        """Sets these components' prices. Those that no formula sets are printed or carried."""
        compiled = self._occasion.compiled
        for one in gathered:
            if one.task.clause.name in stage:
                self._compute(one)
        for name in stage:
            for slot in compiled.slots[name]:
                if slot.key not in self.sheet.prices:
                    self._set_without_formula(slot)
            if (
                self._provisional
                and name in compiled.clauses
                and compiled.clauses[name].sources & self._provisional
            ):
                self._provisional.add(name)
        if self._decisions:
            apply_waivers(self.sheet, compiled, self._decisions)

    def finished(self) -> Sheet:
        """With its prices in the file's order."""
        compiled, sheet = self._occasion.compiled, self.sheet
        sheet.prices = {key: sheet.prices[key] for key in compiled.keys}
        sheet.provisional = sorted(self._provisional)
        sheet.billing = compiled.billing_digest
        return sheet

    def _compute(self, gathered: Gathered) -> None:
        task, clause = gathered.task, gathered.task.clause
        values = clause.price_values(task.slots, lambda key: self.sheet.prices[key]["net"])
        for name, constant in clause.constants_on(self.sheet.valid_from).items():
            values[name] = rational(constant)
        for form, entry in gathered.entries.items():
            values[form] = entry.reading.value
            filed = self.sheet.inputs.setdefault(entry.input, {})
            if not form.startswith("base(") or entry.filed_under.isoformat() not in filed:
                filed[entry.filed_under.isoformat()] = entry.reading.evidence
            if entry.reading.is_provisional:
                self._provisional.add(clause.name)
        if "base" in clause.names:
            values["base"] = [clause.bases[slot.key] for slot in task.slots]
        if clause.is_chained:
            values["previous"] = [self._before.require(slot).charged for slot in task.slots]
            self._inherit_status(clause.name)
        for slot, net in zip(task.slots, rounded_results(clause, values, len(task.slots)), strict=True):
            if is_skipped(clause, slot, net, self._occasion, self._before):
                self._carry(slot, ends_waiver=not clause.is_chained)
                continue
            self.sheet.prices[slot.key] = self._price(slot, net)
            if task.kept:
                self.sheet.kept[slot.key] = {name: as_kept(basis) for name, basis in task.kept.items()}

    def _price(self, slot: PriceSlot, net: str) -> Price:
        component = self._occasion.compiled.definition.components[component_of(slot.key)]
        return with_vat(slot.unit, net, self.sheet.vat, component)

    def _set_without_formula(self, slot: PriceSlot) -> None:
        if not self._occasion.is_first_day:
            self._carry(slot)
        elif slot.printed is None or slot.printed == "previous":
            self._carry(slot)
            self._count_from_given_values(slot)
        else:
            self.sheet.prices[slot.key] = self._price(slot, f"{slot.printed:f}")

    def _carry(self, slot: PriceSlot, *, ends_waiver: bool = False) -> None:
        earlier, name = self._before.require(slot), component_of(slot.key)
        places = self._occasion.compiled.definition.components[name].round

        def converted(net: str) -> str:
            return net if earlier.factor == 1 else exact_text(Rational(net) * earlier.factor, places)

        net = unwaived(earlier.price) if ends_waiver else earlier.price["net"]
        price = self._price(slot, converted(net))
        if "computed" in earlier.price and not ends_waiver:
            price["computed"] = converted(earlier.price["computed"])
        self.sheet.prices[slot.key] = price
        self.sheet.carried[slot.key] = earlier.set_on.isoformat()
        if earlier.kept:
            self.sheet.kept[slot.key] = dict(earlier.kept)
        self._inherit_status(name)

    def _count_from_given_values(self, slot: PriceSlot) -> None:
        """A value that is given for a definition's first day is what its carried prices contain."""
        compiled, day = self._occasion.compiled, self._occasion.day
        for name, spec in compiled.definition.inputs.items():
            if day in spec.given:
                self.sheet.kept.setdefault(slot.key, {})[name] = as_kept(Basis(compiled, day, day))

    def _inherit_status(self, component: str) -> None:
        if self._before.sheet and component in self._before.sheet.provisional:
            self._provisional.add(component)
