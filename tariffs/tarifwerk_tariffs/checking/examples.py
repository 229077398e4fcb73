"""The figures that a sheet prints, recomputed exactly."""

import re
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from functools import cached_property

from tarifwerk_tariffs.checking.preview import Preview
from tarifwerk_tariffs.costs.quotes import Customer, Quote, quote
from tarifwerk_tariffs.errors import Blocked, Refused
from tarifwerk_tariffs.format.definition import Definition, Example
from tarifwerk_tariffs.format.validation import suggestion
from tarifwerk_tariffs.format.yaml_text import Place, Problem
from tarifwerk_tariffs.timeline.sheets import Sheet
from tarifwerk_tariffs.values.exact import Rational, rational, rounded

_TOTALS = ("net", "gross", "ct_per_kwh_net", "ct_per_kwh_gross")
_FLAG = re.compile(r"give --(option|kwh?)")  # in an example they are keys
_MONTHS = {"amount": 1, "monthly": 12}
_FIGURES = f"write {', '.join(_TOTALS)}, or a price's key with .net, .gross, .amount or .monthly"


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
            elif message not in reported:  # one missing value fails many figures
                reported.add(message)
                errors.append(Problem((*place, section, name), message))
    return errors, right


def notes(definition: Definition) -> Iterator[Problem]:
    for index, example in enumerate(definition.examples):
        for name, misprint in example.misprints.items():
            message = f"known misprint: the sheet has {misprint.printed:f} for {misprint.correct:f}"
            why = f" ({misprint.note})" if misprint.note else ""
            yield Problem(("examples", index, "misprints", name), message + why)


def _unsound(preview: Preview, example: Example, place: Place) -> Iterator[Problem]:
    definition = preview.definition
    if not example.expect and not example.misprints:
        yield Problem(place, "this example checks nothing: give its figures under `expect`")
    if example.on and not definition.valid_from <= example.on <= (definition.valid_until or date.max):
        yield Problem((*place, "on"), f"the tariff is not valid on {example.on}")
    for name in example.only or ():
        if name not in definition.components:
            yield Problem((*place, "only"), f"{name} is none of {', '.join(definition.components)}")
    read = {name for clause in preview.compiled.clauses.values() for name in clause.names}
    read -= {"base", *definition.constants, *definition.terms}
    for name in example.inputs.keys() - read:
        mend = suggestion(name, read) or "state an input, `previous` or `previous(X)` that one reads"
        yield Problem((*place, "inputs", name), f"no formula reads such an input: {mend}")
    for name, misprint in example.misprints.items():
        if misprint.printed == misprint.correct:
            yield Problem((*place, "misprints", name), "both figures are the same: move it to `expect`")


class _Worked:
    def __init__(self, preview: Preview, example: Example) -> None:
        self.preview, self.example, self.definition = preview, example, preview.definition

    def difference(self, name: str, expected: Decimal) -> str | None:
        try:
            figure = self._figure(name)
        except Refused as problem:
            return _FLAG.sub(r"give \1", "; ".join(str(problem).splitlines()))
        except Blocked as why:
            return (
                f"cannot be recomputed from the file: {why}. State what is missing in `given` or the example"
            )
        if figure == expected:
            return None
        return (
            f"{name} comes to {figure:f}, not {expected:f}: "
            "correct the file, or record the sheet's error under `misprints`"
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
            amounts = [line.amount for line in self._quote.lines if key in (line.key, line.component)]
            if not amounts:
                raise Refused(f"this customer's bill has no line for {key}")
            return Decimal(rounded(sum(map(rational, amounts), Rational(0)) / _MONTHS[measure], 2))
        known = [*_TOTALS, *(f"{key}.{measure}" for key in self._keys for measure in ("net", "gross"))]
        known += [f"{component}.amount" for component in self.definition.components]
        raise Refused(f"{name} is no figure: {suggestion(name, known) or _FIGURES}")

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
