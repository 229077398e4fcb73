"""One row of a table of customers."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date

from tarifwerk_tariffs.costs.customers import Customer
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.format.definition import Definition


@dataclass(frozen=True)
class CustomerRow:
    number: int  # as a spreadsheet counts
    tariff: str
    first: date | None
    last: date | None
    quantities: Customer  # without options: which cells are options depends on the tariff
    name: str
    address: tuple[str, ...]  # one text for each of its columns
    others: tuple[tuple[str, str], ...] = ()  # the remaining cells, each after its head in lower case

    def customer(self, definitions: Iterable[Definition]) -> Customer:
        """With the options that the row's tariff has. A table may mix tariffs, so others are no fault."""
        options = {}
        for definition in definitions:
            for name, option in definition.options.items():
                typed = {text for head, text in self.others if head == name.casefold()}
                if len(typed) > 1:
                    raise Refused("two columns give the option {name}, and they differ", name=name)
                if typed:
                    options[name] = _as_declared(typed.pop(), option.values or ())
        return replace(self.quantities, options=options) if options else self.quantities


def _as_declared(typed: str, values: Sequence[str]) -> str:
    """`g4` for `G4`, unless both are values."""
    alike = [value for value in values if value.casefold() == typed.casefold()]
    return alike[0] if len(alike) == 1 else typed
