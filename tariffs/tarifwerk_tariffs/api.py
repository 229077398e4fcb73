"""Load and price tariffs without a ledger. This module is the engine's public interface."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Mapping
from datetime import date
from decimal import Decimal
from os import PathLike
from pathlib import Path

from tarifwerk_tariffs.costs.break_even import BreakEven, break_evens
from tarifwerk_tariffs.costs.cuts import Span
from tarifwerk_tariffs.costs.periods import Period, PeriodCost, period_cost
from tarifwerk_tariffs.costs.quotes import Customer, Quote, quote
from tarifwerk_tariffs.costs.weights import Split
from tarifwerk_tariffs.errors import Blocked, NotFound, Refused
from tarifwerk_tariffs.format.compiled import CompiledDefinition
from tarifwerk_tariffs.format.definition import Definition
from tarifwerk_tariffs.format.reading import load_tariff_file
from tarifwerk_tariffs.timeline.facts import Facts
from tarifwerk_tariffs.timeline.sheets import Sheet
from tarifwerk_tariffs.values.periods import Frequency
from tarifwerk_tariffs.values.series import DAY, Series
from tarifwerk_tariffs.values.statutory import STATUTORY

__all__ = [
    "Blocked",
    "BreakEven",
    "Frequency",
    "PeriodCost",
    "Portfolio",
    "Quote",
    "Refused",
    "Series",
    "Sheet",
    "load_tariff",
]


def load_tariff(path: str | PathLike[str]) -> Definition:
    """Raises Refused, with every problem of the file and its line."""
    return load_tariff_file(Path(path)).definition


class Portfolio:
    """Tariff definitions and index series. The statutory series are there unless one of that id is given."""

    def __init__(self, definitions: Iterable[Definition], series: Iterable[Series] = ()) -> None:
        by_tariff: dict[str, list[CompiledDefinition]] = defaultdict(list)
        for new in sorted(definitions, key=lambda definition: definition.valid_from):
            if any(compiled.definition.valid_from == new.valid_from for compiled in by_tariff[new.id]):
                raise Refused("{tariff} has two definitions from {day}", tariff=new.id, day=new.valid_from)
            by_tariff[new.id].append(CompiledDefinition(new))
        known = {one.id: one for one in (*STATUTORY.values(), *series)}
        for one in known.values():
            if not all(isinstance(value, Decimal) for value in one.values.values()):
                raise Refused("the values of series {id} must be Decimal: a float is not exact", id=one.id)
        self._facts = Facts(by_tariff, known).without_holds()

    def sheets(self, tariff: str, until: date) -> list[Sheet]:
        """Every sheet up to that day. Raises Blocked if one of them lacks an input."""
        if tariff not in self._facts.definitions:
            raise NotFound("there is no tariff {tariff}", tariff=tariff)
        sheets, stop = self._facts.timeline(tariff).sheets(through=until)
        if stop.state != "current":
            raise Blocked("{tariff} is blocked on {day}: {why}", tariff=tariff, day=stop.on, why=stop.why)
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
        m2: Decimal | int | None = None,
        m3: Decimal | int | None = None,
        lh: Decimal | int | None = None,
    ) -> Quote:
        """A customer's cost for a year."""
        customer = _customer(options, kwh=kwh, kw=kw, m2=m2, m3=m3, lh=lh)
        return quote(*self._in_force(tariff, on), customer)

    def cost(
        self,
        tariff: str,
        first: date,
        last: date,
        *,
        kwh: Decimal | int | None = None,
        kw: Decimal | int | None = None,
        options: Mapping[str, str] | None = None,
        m2: Decimal | int | None = None,
        m3: Decimal | int | None = None,
        lh: Decimal | int | None = None,
        split: Split = "degree-days",
        readings: Mapping[date, Decimal | int] | None = None,
    ) -> PeriodCost:
        """A customer's cost from the first to the last day, both included."""
        customer = _customer(options, kwh=kwh, kw=kw, m2=m2, m3=m3, lh=lh)
        used_by = {day: _exact("readings", used) for day, used in (readings or {}).items()}
        period = Period(first, last, split, used_by)
        return period_cost(self._spans(tariff, period), period, customer)

    def break_evens(
        self,
        tariff: str,
        on: date,
        *,
        kw: Decimal | int | None = None,
        options: Mapping[str, str] | None = None,
        m2: Decimal | int | None = None,
        m3: Decimal | int | None = None,
        lh: Decimal | int | None = None,
    ) -> list[BreakEven]:
        """The yearly kWh at which the cheapest step changes, or a floor or cap starts or ends."""
        return break_evens(*self._in_force(tariff, on), _customer(options, kw=kw, m2=m2, m3=m3, lh=lh))

    def _spans(self, tariff: str, period: Period) -> list[Span]:
        sheets, spans, day = self.sheets(tariff, period.last), [], period.first
        starts = [sheet.valid_from for sheet in sheets]
        while day <= period.last:
            definition, begun = self._definition_on(tariff, day), bisect_right(starts, day)
            ends = [
                period.last,
                definition.valid_until,
                *(start - DAY for start in starts[begun : begun + 1]),
            ]
            spans.append(Span(day, min(filter(None, ends)), definition, sheets[begun - 1]))
            day = spans[-1].last + DAY
        return spans

    def _in_force(self, tariff: str, on: date) -> tuple[Definition, Sheet]:
        sheets = self.sheets(tariff, on)
        return self._definition_on(tariff, on), sheets[-1]

    def _definition_on(self, tariff: str, on: date) -> Definition:
        if (compiled := self._facts.timeline(tariff).definition_on(on)) is None:
            raise NotFound("{tariff} is not valid on {on}", tariff=tariff, on=on)
        return compiled.definition


def _customer(options: Mapping[str, str] | None, **quantities: Decimal | int | None) -> Customer:
    stated = {name: _exact(name, quantity) for name, quantity in quantities.items() if quantity is not None}
    return Customer(options=options or {}, **stated)


def _exact(name: str, quantity: Decimal | int) -> Decimal:
    if isinstance(quantity, float):
        raise Refused("give {name} as Decimal or int: a float is not exact", name=name)
    if not Decimal(quantity).is_finite():
        raise Refused("{name} is not a number", name=name)
    return Decimal(quantity)
