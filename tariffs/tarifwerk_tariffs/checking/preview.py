"""A definition's prices from the file and the statutory series alone."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal

from tarifwerk_tariffs.errors import Blocked
from tarifwerk_tariffs.format.compiled import Clause, CompiledDefinition
from tarifwerk_tariffs.format.definition import Definition
from tarifwerk_tariffs.format.formulas import Value
from tarifwerk_tariffs.format.rows import component_of
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.timeline.facts import Facts
from tarifwerk_tariffs.timeline.sheets import Price, Sheet, with_vat
from tarifwerk_tariffs.timeline.step import rounded_results
from tarifwerk_tariffs.timeline.walk import Timeline
from tarifwerk_tariffs.values.exact import Rational, rational
from tarifwerk_tariffs.values.statutory import STATUTORY

_SERIES = {series.id: series for series in STATUTORY.values()}
NetPrices = dict[str, str]


class _Prices(dict[str, Price]):
    """A price that cannot be computed is a problem only for whoever asks for it."""

    def __init__(self) -> None:
        self.reasons: dict[str, Message] = {}

    def __missing__(self, key: str) -> Price:
        raise Blocked.of(self.reasons[key])


class Preview:
    def __init__(self, definition: Definition) -> None:
        self.definition = definition
        self._timeline = _timeline(definition)
        self.compiled = self._timeline.definitions[0]
        self._worked: dict[object, NetPrices] = {}
        self._charged: dict[tuple[str, date], NetPrices] = {}

    def vat(self, day: date) -> str:
        return self._timeline.inputs.vat(self.compiled, day)

    def sheet(self, day: date, vat: str = "0", stated: Mapping[str, Decimal] | None = None) -> Sheet:
        """The sheet in force. A formula that reads one of the `stated` values is applied to it once more."""
        prices = _Prices()
        for name, component in self.definition.components.items():
            units = {slot.key: slot.unit for slot in component.slots(name)}
            try:
                nets = self._nets(name, day, stated or {})
            except Blocked as why:
                prices.reasons |= dict.fromkeys(units, why.message)
            else:
                prices.update({key: with_vat(units[key], net, vat, component) for key, net in nets.items()})
        return Sheet(day, "initial", self.compiled.digest, vat, prices, {}, {})

    def by_formula(self, clause: Clause, day: date, stated: Mapping[str, Decimal]) -> NetPrices:
        """The formula's rounded results. An input that is not stated keeps the value it has on the day."""
        values: dict[str, Value] = {name: rational(value) for name, value in stated.items()}
        for name in clause.inputs:
            for form in (clause.names & {name, f"previous({name})"}) - values.keys():
                values[form] = self._value(clause, name, day)
        for name in clause.base_inputs:
            if f"base({name})" not in values:
                basis = self._timeline.calendar.basis_of_base(self.compiled, clause.name, name, day)
                values[f"base({name})"] = self._timeline.inputs.read(self.compiled, name, basis, day).value
        values |= {name: rational(value) for name, value in clause.constants_on(day).items()}
        values |= clause.price_values(
            clause.slots, lambda key: self._nets(component_of(key), day, stated)[key]
        )
        if "base" in clause.names:
            values["base"] = [clause.bases[slot.key] for slot in clause.slots]
        if "previous" in clause.names - values.keys():
            charged = self._as_charged(clause.name, day)
            values["previous"] = [Rational(charged[slot.key]) for slot in clause.slots]
        nets = rounded_results(clause, values, len(clause.slots))
        return {slot.key: net for slot, net in zip(clause.slots, nets, strict=True)}

    def _nets(self, name: str, day: date, stated: Mapping[str, Decimal]) -> NetPrices:
        clauses = self.compiled.clauses
        if not any(
            clauses[one].names & stated.keys() for one in self.compiled.with_sources(name) if one in clauses
        ):
            return self._as_charged(name, day)
        case = (name, day, *stated.items())
        if case not in self._worked:
            self._worked[case] = self.by_formula(clauses[name], day, stated)
        return self._worked[case]

    def _value(self, clause: Clause, name: str, day: date) -> Rational:
        basis = self._timeline.calendar.basis(self.compiled, clause.name, name, day)
        return self._timeline.inputs.read(self.compiled, name, basis, day).value

    def _as_charged(self, name: str, day: date) -> NetPrices:
        if (name, day) not in self._charged:
            # With its sources alone, so that another component's missing series does not block this one.
            alone = {
                "components": {
                    one: self.definition.components[one] for one in self.compiled.with_sources(name)
                },
                "approval": None,
                "vat": Decimal(0),
            }
            sheets, stop = _timeline(self.definition.model_copy(update=alone)).sheets(through=day)
            if stop.why:
                raise Blocked.of(stop.why)
            self._charged[name, day] = {
                slot.key: sheets[-1].prices[slot.key]["net"] for slot in self.compiled.slots[name]
            }
        return self._charged[name, day]


def _timeline(definition: Definition) -> Timeline:
    return Facts({definition.id: [CompiledDefinition(definition, "preview")]}, _SERIES).timeline(
        definition.id
    )
