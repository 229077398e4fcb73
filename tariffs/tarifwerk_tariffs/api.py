"""Load and price tariffs without a ledger. This module is the engine's public interface."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from datetime import date
from decimal import Decimal
from os import PathLike
from pathlib import Path

from tarifwerk_tariffs.costs.quotes import Customer, Quote, quote
from tarifwerk_tariffs.errors import Blocked, NotFound, Refused
from tarifwerk_tariffs.format.compiled import CompiledDefinition
from tarifwerk_tariffs.format.definition import Definition
from tarifwerk_tariffs.format.reading import load_tariff_file
from tarifwerk_tariffs.timeline.facts import Facts
from tarifwerk_tariffs.timeline.sheets import Sheet
from tarifwerk_tariffs.values.periods import Frequency
from tarifwerk_tariffs.values.series import Series
from tarifwerk_tariffs.values.statutory import STATUTORY

__all__ = ["Blocked", "Frequency", "Portfolio", "Quote", "Refused", "Series", "Sheet", "load_tariff"]


def load_tariff(path: str | PathLike[str]) -> Definition:
    """Raises Refused, with every problem of the file and its line."""
    return load_tariff_file(Path(path)).definition


class Portfolio:
    """Tariff definitions and index series. The statutory series are there unless one of that id is given."""

    def __init__(self, definitions: Iterable[Definition], series: Iterable[Series] = ()) -> None:
        by_tariff: dict[str, list[CompiledDefinition]] = defaultdict(list)
        for new in sorted(definitions, key=lambda definition: definition.valid_from):
            if any(compiled.definition.valid_from == new.valid_from for compiled in by_tariff[new.id]):
                raise Refused(f"{new.id} has two definitions from {new.valid_from}")
            by_tariff[new.id].append(CompiledDefinition(new))
        known = {one.id: one for one in (*STATUTORY.values(), *series)}
        for one in known.values():
            if not all(isinstance(value, Decimal) for value in one.values.values()):
                raise Refused(f"the values of series {one.id} must be Decimal: a float is not exact")
        self._facts = Facts(by_tariff, known).without_holds()

    def sheets(self, tariff: str, until: date) -> list[Sheet]:
        """Every sheet up to that day. Raises Blocked if one of them lacks an input."""
        if tariff not in self._facts.definitions:
            raise NotFound(f"there is no tariff {tariff}")
        sheets, stop = self._facts.timeline(tariff).sheets(through=until)
        if stop.state != "current":
            raise Blocked(f"{tariff} is blocked on {stop.on}: {stop.reason}")
        return sheets

    def sheet(self, tariff: str, on: date) -> Sheet:
        return self._in_force(tariff, on)[1]

    def quote(
        self,
        tariff: str,
        on: date,
        *,
        kwh: Decimal | int | None = None,
        kw: Decimal | int | None = None,
        options: Mapping[str, str] | None = None,
    ) -> Quote:
        """A customer's cost for a year."""
        if isinstance(kwh, float) or isinstance(kw, float):
            raise Refused("give kwh and kw as Decimal or int: a float is not exact")
        energy, capacity = (None if quantity is None else Decimal(quantity) for quantity in (kwh, kw))
        return quote(*self._in_force(tariff, on), Customer(energy, capacity, options or {}))

    def _in_force(self, tariff: str, on: date) -> tuple[Definition, Sheet]:
        sheets = self.sheets(tariff, on)
        if (compiled := self._facts.timeline(tariff).definition_on(on)) is None:
            raise NotFound(f"{tariff} is not valid on {on}")
        return compiled.definition, sheets[-1]
