"""A price's change, split into what each input contributed and named remainders."""

from collections.abc import Mapping

from tarifwerk_tariffs.errors import Blocked
from tarifwerk_tariffs.explain.attribution import ZERO, Attribution, attribute, without_roundings
from tarifwerk_tariffs.explain.inputs import InputTrace
from tarifwerk_tariffs.explain.model import Change, Contribution, Remainder, RemainderKind
from tarifwerk_tariffs.format.compiled import Clause
from tarifwerk_tariffs.format.definition import PriceSlot
from tarifwerk_tariffs.timeline.carrying import EarlierPrice
from tarifwerk_tariffs.timeline.readings import Reading
from tarifwerk_tariffs.timeline.sheets import unwaived
from tarifwerk_tariffs.timeline.walk import Calculation
from tarifwerk_tariffs.values.exact import Rational, places_of, round_half_up, rounded

EXTRA_PLACES = 2  # contributions are shown finer than the price
_REASONS: dict[RemainderKind, str] = {
    "formula": "the formula moves the price even when no input moves",
    "definition": "a new definition of the tariff",
    "printed": "the old price was printed, and the formula gives another for its date",
    "unattributed": "cannot be split by input",
    "earlier_waiver": "the waiver on the old price ends",
    "waiver": "waived by the supplier",
    "rounding": "rounding",
}


class Split:
    """One change. What neither an input nor a named cause accounts for is rounding."""

    def __init__(self, calculation: Calculation, earlier: EarlierPrice, slot: PriceSlot) -> None:
        self._compiled, self._slot, self._earlier = calculation.occasion.compiled, slot, earlier
        self._old, self._new = earlier.price, calculation.sheet.prices[slot.key]
        self._old_net, self._new_net = Rational(self._old["net"]), Rational(self._new["net"])
        self._remainders: dict[RemainderKind, Rational] = {}
        self._obstacles: list[str] = []
        self._readings: dict[str, tuple[Reading, Reading]] = {}
        self._attribution: Attribution | None = None

    def of_carried_price(self) -> Change:
        """Only a waiver changes a price that is carried: a new one, or the end of the last."""
        computed = Rational(unwaived(self._new))
        is_new_waiver = self._new_net < self._old_net
        self._remainders["earlier_waiver"] = ZERO if is_new_waiver else computed - self._old_net
        self._remainders["waiver"] = self._new_net - (self._old_net if is_new_waiver else computed)
        return self._change()

    def of_printed_price(self) -> Change:
        self._remainders["definition"] = self._note_waiver() - self._old_net
        return self._change()

    def of_formula(
        self,
        clause: Clause,
        readings: Mapping[str, Reading],
        values: Mapping[str, Rational],
        trace: InputTrace,
    ) -> Change:
        computed = self._note_waiver()
        for name in clause.current_inputs:
            try:
                self._readings[name] = trace.contained_in(self._earlier, clause.name, name), readings[name]
            except Blocked as why:
                self._obstacles.append(f"the old value of {name} is unknown ({why})")
        old_values = {name: then.value for name, (then, _) in self._readings.items()}
        try:
            self._note_standstill(clause, {**values, **old_values})
            self._attribution = attribute(clause, values, old_values)
        except ZeroDivisionError:
            self._obstacles.append("with old values in it, the formula divides by zero")
            self._remainders = {"unattributed": computed - self._old_net, "waiver": self._new_net - computed}
        return self._change()

    def _note_waiver(self) -> Rational:
        """Returns the price without it."""
        computed = Rational(unwaived(self._new))
        self._remainders["waiver"] = self._new_net - computed
        return computed

    def _note_standstill(self, clause: Clause, old_values: Mapping[str, Rational]) -> None:
        """Names the difference between the old price and what the formula gives had no input moved."""
        standstill = round_half_up(clause.evaluate(old_values)[0], clause.component.round)
        if clause.is_chained:
            if standstill != self._old_net:
                drift = without_roundings(clause, old_values)[0] - self._old_net
                self._remainders["unattributed" if self._obstacles else "formula"] = drift
            return
        old_computed = Rational(unwaived(self._old))
        self._remainders["earlier_waiver"] = old_computed - self._old_net
        self._remainders[self._why_the_old_price_differs()] = standstill - old_computed

    def _why_the_old_price_differs(self) -> RemainderKind:
        start = self._compiled.definition.valid_from
        if self._obstacles:
            return "unattributed"
        set_on = self._earlier.set_on
        if set_on < start:
            return "definition"
        return "printed" if set_on == start and self._slot.printed is not None else "formula"

    def _change(self) -> Change:
        amount = self._new_net - self._old_net
        price_places = max(places_of(self._old["net"]), places_of(self._new["net"]))
        places = price_places + EXTRA_PLACES
        inputs = self._compiled.definition.inputs
        contributions = [
            Contribution(
                input=name,
                role=inputs[name].role,
                old=self._readings[name][0].evidence["value"],
                new=self._readings[name][1].evidence["value"],
                amount=rounded(part, places),
            )
            for name, part in (self._attribution.amounts if self._attribution else {}).items()
        ]
        parts = {kind: round_half_up(self._remainders.get(kind, ZERO), places) for kind in _REASONS}
        parts["rounding"] = amount - sum(parts.values()) - sum(Rational(c.amount) for c in contributions)
        return Change(
            amount=rounded(amount, price_places),
            percent=_percent(amount, abs(self._old_net)),
            contributions=contributions,
            remainders=[self._remainder(kind, rounded(part, places)) for kind, part in parts.items() if part],
            method=self._attribution.method if self._attribution else None,
            fuel_share_percent=self._fuel_share(),
        )

    def _remainder(self, kind: RemainderKind, amount: str) -> Remainder:
        details = f": {'; '.join(self._obstacles)}" if kind == "unattributed" else ""
        return Remainder(kind=kind, amount=amount, reason=_REASONS[kind] + details)

    def _fuel_share(self) -> str | None:
        """Of the clause's own move, so that neither rounding nor a waiver distorts it."""
        inputs = self._compiled.definition.inputs
        if self._attribution is None or self._obstacles or not any(spec.role for spec in inputs.values()):
            return None
        amounts = self._attribution.amounts
        fuel = sum((part for name, part in amounts.items() if inputs[name].role == "fuel"), ZERO)
        return _percent(fuel, sum(amounts.values(), self._remainders.get("formula", ZERO)))


def _percent(part: Rational, whole: Rational) -> str | None:
    return rounded(part * 100 / whole, 2) if whole else None
