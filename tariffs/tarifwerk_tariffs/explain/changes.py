"""A price's change, split into what each input contributed and named remainders."""

from collections.abc import Mapping

from tarifwerk_tariffs.errors import Blocked
from tarifwerk_tariffs.explain.attribution import ZERO, Attribution, attribute, without_roundings
from tarifwerk_tariffs.explain.inputs import InputTrace
from tarifwerk_tariffs.explain.model import Change, Contribution, Remainder, RemainderKind
from tarifwerk_tariffs.format.compiled import Clause
from tarifwerk_tariffs.format.definition import PriceSlot
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.timeline.carrying import EarlierPrice
from tarifwerk_tariffs.timeline.readings import Reading
from tarifwerk_tariffs.timeline.sheets import Price, unwaived
from tarifwerk_tariffs.timeline.step import sheet_figures
from tarifwerk_tariffs.timeline.walk import Calculation
from tarifwerk_tariffs.values.exact import (
    Rational,
    approximate,
    exact_text,
    places_of,
    round_half_up,
    rounded,
)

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


def in_new_unit(earlier: EarlierPrice, new: Price) -> Price:
    """The old net price as it would be carried into the new one's unit."""
    if earlier.factor == 1:
        return earlier.price
    converted, places = earlier.price.copy(), places_of(new["net"])
    converted["net"] = exact_text(earlier.charged, places)
    converted["computed"] = exact_text(Rational(unwaived(earlier.price)) * earlier.factor, places)
    return converted


class Split:
    """One change. What neither an input nor a named cause accounts for is rounding."""

    def __init__(
        self,
        calculation: Calculation,
        earlier: EarlierPrice,
        slot: PriceSlot,
        fuel_shares: dict[str, Rational | None],
    ) -> None:
        """`fuel_shares` has those of the prices that a formula may read, by key. This one's is added."""
        self._calculation, self._fuel_shares = calculation, fuel_shares
        self._compiled, self._slot, self._earlier = calculation.occasion.compiled, slot, earlier
        self._new = calculation.sheet.prices[slot.key]
        self._old = in_new_unit(earlier, self._new)
        self._old_net, self._new_net = Rational(self._old["net"]), Rational(self._new["net"])
        self._remainders: dict[RemainderKind, Rational] = {}
        self._obstacles: list[Message] = []
        self._moves: dict[str, tuple[str, str]] = {}  # old and new, as shown
        self._sources: dict[str, str] = {}  # the key behind each price(KEY)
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
        self._sources = clause.prices_for(self._slot)
        old_values = {}
        for name in clause.current_inputs:
            try:
                then = trace.contained_in(self._earlier, clause.name, name)
            except Blocked as why:
                self._obstacles.append(
                    Message("the old value of {name} is unknown ({why})", name=name, why=why.message)
                )
                continue
            old_values[name] = then.value
            self._moves[name] = then.evidence["value"], readings[name].evidence["value"]
        new_figures = sheet_figures(clause, self._slot, self._calculation.sheet)
        for name, text in self._old_figures(clause).items():
            old_values[name], self._moves[name] = Rational(text), (text, new_figures[name])
        try:
            self._note_standstill(clause, {**values, **old_values})
            self._attribution = attribute(clause, values, old_values)
        except ZeroDivisionError:
            self._obstacles.append(Message("with old values in it, the formula divides by zero"))
            self._remainders = {"unattributed": computed - self._old_net, "waiver": self._new_net - computed}
        return self._change()

    def _old_figures(self, clause: Clause) -> dict[str, str]:
        """Other prices as on the sheet before, and constants as on the day that the old price was set."""
        constants = clause.definition.constants_on(self._earlier.set_on)
        figures = {name: f"{constants[name]:f}" for name in clause.dated_constants if name in constants}
        for name, key in self._sources.items():
            if source := self._calculation.before.find(self._compiled.slot(key)):
                figures[name] = source.price["net"] if source.factor == 1 else approximate(source.charged)
        return figures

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
                role=inputs[name].role if name in inputs else None,
                old=self._moves[name][0],
                new=self._moves[name][1],
                amount=rounded(part, places),
            )
            for name, part in (self._attribution.amounts if self._attribution else {}).items()
        ]
        parts = {kind: round_half_up(self._remainders.get(kind, ZERO), places) for kind in _REASONS}
        parts["rounding"] = amount - sum(parts.values()) - sum(Rational(c.amount) for c in contributions)
        share = self._fuel_shares[self._slot.key] = self._fuel_share()
        return Change(
            amount=rounded(amount, price_places),
            percent=_percent(amount, abs(self._old_net)),
            contributions=contributions,
            remainders=[self._remainder(kind, rounded(part, places)) for kind, part in parts.items() if part],
            method=self._attribution.method if self._attribution else None,
            fuel_share_percent=None if share is None else rounded(share * 100, 2),
        )

    def _remainder(self, kind: RemainderKind, amount: str) -> Remainder:
        details = f": {'; '.join(map(str, self._obstacles))}" if kind == "unattributed" else ""
        return Remainder(kind=kind, amount=amount, reason=_REASONS[kind] + details)

    def _fuel_share(self) -> Rational | None:
        """Of the clause's own move, so that neither rounding nor a waiver distorts it."""
        inputs = self._compiled.definition.inputs
        if self._attribution is None or self._obstacles or not any(spec.role for spec in inputs.values()):
            return None
        amounts = self._attribution.amounts
        fuel = ZERO
        for name, part in amounts.items():
            share = self._fuel_share_of(name) if part else ZERO
            if share is None:
                return None
            fuel += part * share
        move = sum(amounts.values(), self._remainders.get("formula", ZERO))
        return fuel / move if move else None

    def _fuel_share_of(self, name: str) -> Rational | None:
        """Another price passes on the share of its own change."""
        if key := self._sources.get(name):
            return self._fuel_shares.get(key)
        spec = self._compiled.definition.inputs.get(name)
        return Rational(1) if spec and spec.role == "fuel" else ZERO


def _percent(part: Rational, whole: Rational) -> str | None:
    return rounded(part * 100 / whole, 2) if whole else None
