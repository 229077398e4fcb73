"""The figures that a sheet prints, recomputed exactly."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from functools import cached_property

from tarifwerk_tariffs.checking.preview import Preview
from tarifwerk_tariffs.costs.quotes import Customer, Quote, quote
from tarifwerk_tariffs.errors import Blocked, Refused
from tarifwerk_tariffs.format.definition import Definition, Example
from tarifwerk_tariffs.format.formula_rules import suggestion
from tarifwerk_tariffs.format.yaml_text import Place, Problem
from tarifwerk_tariffs.messages import Message, Parameter, on_one_line
from tarifwerk_tariffs.timeline.sheets import Sheet
from tarifwerk_tariffs.values.exact import Rational, rational, rounded

_TOTALS = ("net", "gross", "ct_per_kwh_net", "ct_per_kwh_gross")
_MONTHS = {"amount": 1, "monthly": 12}
_FIGURES = Message("write {totals}, or a price's key with .net, .gross, .amount or .monthly", totals=_TOTALS)


def recompute(preview: Preview) -> tuple[list[Problem], int]:
    """The errors, and how many figures are right."""
    errors: list[Problem] = []
    right = 0
    for index, example in enumerate(preview.definition.examples):
        place = ("examples", index)
        if unsound := list(_unsound(preview, example, place)):
            errors += unsound
            continue
        worked = _Worked(preview, example)
        expected = {("expect", name): figure for name, figure in example.expect.items()}
        expected |= {("misprints", name): misprint.correct for name, misprint in example.misprints.items()}
        reported = set()
        for (section, name), figure in expected.items():
            if (message := worked.difference(name, figure)) is None:
                right += 1
            elif str(message) not in reported:  # one missing value fails many figures
                reported.add(str(message))
                errors.append(Problem((*place, section, name), message))
    return errors, right


def notes(definition: Definition) -> Iterator[Problem]:
    for index, example in enumerate(definition.examples):
        for name, misprint in example.misprints.items():
            message = Message(
                "known misprint: the sheet has {printed} for {correct}",
                printed=misprint.printed,
                correct=misprint.correct,
            )
            if misprint.note:
                message = Message("{misprint} ({note})", misprint=message, note=misprint.note)
            yield Problem(("examples", index, "misprints", name), message)


def _unsound(preview: Preview, example: Example, place: Place) -> Iterator[Problem]:
    definition = preview.definition
    if not example.expect and not example.misprints:
        yield Problem(place, Message("this example checks nothing: give its figures under `expect`"))
    if example.on and not definition.valid_from <= example.on <= (definition.valid_until or date.max):
        yield Problem((*place, "on"), Message("the tariff is not valid on {on}", on=example.on))
    for name in example.only or ():
        if name not in definition.components:
            yield Problem(
                (*place, "only"),
                Message("{name} is none of {components}", name=name, components=list(definition.components)),
            )
    read = {
        name for clause in preview.compiled.clauses.values() for name in clause.names - clause.prices.keys()
    }
    read -= {"base", *definition.constants, *definition.terms}
    for name in example.inputs.keys() - read:
        hint = suggestion(name, read) or Message(
            "state an input, `previous`, `previous(X)` or `base(X)` that one reads"
        )
        yield Problem((*place, "inputs", name), Message("no formula reads such an input: {hint}", hint=hint))
    for name, misprint in example.misprints.items():
        if misprint.printed == misprint.correct:
            yield Problem(
                (*place, "misprints", name), Message("both figures are the same: move it to `expect`")
            )


def _as_key(parameter: Parameter) -> str:
    """An example has keys where a command has options."""
    return " ".join(filter(None, [parameter.name, parameter.value]))


class _Worked:
    def __init__(self, preview: Preview, example: Example) -> None:
        self.preview, self.example, self.definition = preview, example, preview.definition

    def difference(self, name: str, expected: Decimal) -> Message | None:
        try:
            figure = self._figure(name)
        except Refused as problem:
            return on_one_line(problem.message, _as_key)
        except Blocked as why:
            return Message(
                "cannot be recomputed from the file: {why}. State what is missing in `given` or the example",
                why=why.message,
            )
        if figure == expected:
            return None
        return Message(
            "{name} comes to {figure}, not {expected}: "
            "correct the file, or record the sheet's error under `misprints`",
            name=name,
            figure=figure,
            expected=expected,
        )

    def _figure(self, name: str) -> Decimal:
        key, _, measure = name.rpartition(".")
        if name in _TOTALS:
            total: Decimal | None = getattr(self._quote, name)
            if total is None:
                raise Refused("a price per kWh needs `kwh` above 0")
            return total
        if measure in ("net", "gross") and key in self._keys:
            return self._sheet.net(key) if measure == "net" else self._sheet.gross(key)
        if measure in _MONTHS and (key in self._keys or key in self.definition.components):
            lines = self._quote.lines + self._quote.not_added
            amounts = [line.amount for line in lines if key in (line.key, line.component)]
            if not amounts:
                raise Refused("this customer's bill has no line for {key}", key=key)
            return Decimal(rounded(sum(map(rational, amounts), Rational(0)) / _MONTHS[measure], 2))
        known = [*_TOTALS, *(f"{key}.{measure}" for key in self._keys for measure in ("net", "gross"))]
        known += [f"{component}.amount" for component in self.definition.components]
        raise Refused("{name} is no figure: {hint}", name=name, hint=suggestion(name, known) or _FIGURES)

    @cached_property
    def _keys(self) -> set[str]:
        return {slot.key for slot in self.definition.slots()}

    @cached_property
    def _sheet(self) -> Sheet:
        example, day = self.example, self.example.on or self.definition.valid_from
        vat = self.preview.vat(day) if example.vat is None else f"{example.vat:f}"
        return self.preview.sheet(day, vat, example.inputs)

    @cached_property
    def _quote(self) -> Quote:
        example = self.example
        customer = Customer(example.kwh, example.kw, example.options, example.m2, example.m3, example.lh)
        return quote(self.definition, self._sheet, customer, example.only)
