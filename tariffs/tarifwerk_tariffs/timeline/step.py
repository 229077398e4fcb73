"""The pure step: a sheet from the sheet before and the values that were read for it."""

from collections.abc import Sequence

from tarifwerk_tariffs.errors import Blocked
from tarifwerk_tariffs.format.compiled import Clause
from tarifwerk_tariffs.format.definition import PriceSlot
from tarifwerk_tariffs.format.formulas import Value
from tarifwerk_tariffs.format.rows import component_of
from tarifwerk_tariffs.timeline.carrying import SheetBefore
from tarifwerk_tariffs.timeline.dates import Occasion
from tarifwerk_tariffs.timeline.gathering import Gathered
from tarifwerk_tariffs.timeline.inputs import Basis
from tarifwerk_tariffs.timeline.plan import as_kept
from tarifwerk_tariffs.timeline.sheets import Price, Sheet, unwaived, with_vat
from tarifwerk_tariffs.timeline.thresholds import is_skipped
from tarifwerk_tariffs.values.exact import Rational, exact_text, rounded
from tarifwerk_tariffs.values.notation import MAX_WHOLE_DIGITS

_TOO_LARGE = 10**MAX_WHOLE_DIGITS


def make_sheet(occasion: Occasion, vat: str, before: SheetBefore, gathered: Sequence[Gathered]) -> Sheet:
    draft = _Draft(occasion, vat, before)
    for one in gathered:
        draft.compute(one)
    return draft.finished()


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


class _Draft:
    def __init__(self, occasion: Occasion, vat: str, before: SheetBefore) -> None:
        self._occasion, self._before = occasion, before
        compiled = occasion.compiled
        self._sheet = Sheet(occasion.day, occasion.cause, compiled.digest, vat, {}, {}, {})
        self._prices: dict[str, Price] = {}
        self._provisional = set(compiled.slots if compiled.definition.status == "provisional" else ())

    def compute(self, gathered: Gathered) -> None:
        task, clause = gathered.task, gathered.task.clause
        values: dict[str, Value] = {}
        for form, entry in gathered.entries.items():
            values[form] = entry.reading.value
            filed = self._sheet.inputs.setdefault(entry.input, {})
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
            self._prices[slot.key] = with_vat(slot.unit, net, self._sheet.vat)
            if task.kept:
                self._sheet.kept[slot.key] = {name: as_kept(basis) for name, basis in task.kept.items()}

    def finished(self) -> Sheet:
        """The prices that no formula has set are printed or carried. All keep the file's order."""
        compiled, sheet = self._occasion.compiled, self._sheet
        for slots in compiled.slots.values():
            for slot in slots:
                if slot.key not in self._prices:
                    self._set_without_formula(slot)
                sheet.prices[slot.key] = self._prices[slot.key]
        sheet.provisional = sorted(self._provisional)
        sheet.billing = compiled.billing_digest
        return sheet

    def _set_without_formula(self, slot: PriceSlot) -> None:
        if not self._occasion.is_first_day:
            self._carry(slot)
        elif slot.printed is None or slot.printed == "previous":
            self._carry(slot)
            self._count_from_given_values(slot)
        else:
            self._prices[slot.key] = with_vat(slot.unit, f"{slot.printed:f}", self._sheet.vat)

    def _carry(self, slot: PriceSlot, *, ends_waiver: bool = False) -> None:
        earlier, name = self._before.require(slot), component_of(slot.key)
        places = self._occasion.compiled.definition.components[name].round

        def converted(net: str) -> str:
            return net if earlier.factor == 1 else exact_text(Rational(net) * earlier.factor, places)

        net = unwaived(earlier.price) if ends_waiver else earlier.price["net"]
        price = with_vat(slot.unit, converted(net), self._sheet.vat)
        if "computed" in earlier.price and not ends_waiver:
            price["computed"] = converted(earlier.price["computed"])
        self._prices[slot.key] = price
        self._sheet.carried[slot.key] = earlier.set_on.isoformat()
        if earlier.kept:
            self._sheet.kept[slot.key] = dict(earlier.kept)
        self._inherit_status(name)

    def _count_from_given_values(self, slot: PriceSlot) -> None:
        """A value that is given for a definition's first day is what its carried prices contain."""
        compiled, day = self._occasion.compiled, self._occasion.day
        for name, spec in compiled.definition.inputs.items():
            if day in spec.given:
                self._sheet.kept.setdefault(slot.key, {})[name] = as_kept(Basis(compiled, day, day))

    def _inherit_status(self, component: str) -> None:
        if self._before.sheet and component in self._before.sheet.provisional:
            self._provisional.add(component)
