"""The workbook's content before it is laid out: observations, and pages of labelled steps."""

from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from tarifwerk.exports.charges import rounded_to
from tarifwerk.exports.workings.cells import Cell, Expression, joined, number
from tarifwerk.exports.workings.rounding import DIGITS, Function, rounding
from tarifwerk_tariffs.values.exact import Rational, places_of
from tarifwerk_tariffs.values.units import factor_between


class Observation(NamedTuple):
    """Under `revisions: ignore`, one period can have entered with two values."""

    series: str
    unit: str
    period: str
    value: str


class Row(NamedTuple):
    label: str
    cell: Cell
    unit: str | None = None
    how: str = ""
    weight: Cell | None = None
    note: str = ""
    is_doubtful: bool = False


@dataclass
class Block:
    title: str
    rows: list[Row] = field(default_factory=list)

    def given(self, label: str, value: Decimal, unit: str | None = None, how: str = "") -> Cell:
        is_too_long = len(f"{value:f}".replace(".", "").strip("-0")) > DIGITS
        note = f"Unsicher: {value:f} hat mehr als {DIGITS} Stellen." if is_too_long else ""
        return self._add(Row(label, figure(value), unit, how, note=note, is_doubtful=is_too_long))

    def computed(
        self, label: str, value: Expression, unit: str | None = None, how: str = "", places: int | None = None
    ) -> Cell:
        return self._add(Row(label, Cell(value, places), unit, how))

    def rounded(
        self, label: str, value: Cell, places: int, unit: str | None = None, function: Function = "ROUND"
    ) -> Cell:
        expression, note, is_doubtful = rounding(value.ref, places, function)
        how = rounded_to(places) if function == "ROUND" else f"nach Nachkommastelle {places} abgeschnitten"
        return self._add(Row(label, Cell(expression, places), unit, how, note=note, is_doubtful=is_doubtful))

    def converted(self, label: str, value: Cell, unit: str | None, target: str | None) -> Cell:
        factor = factor_between(unit, target) if unit and target else None
        if factor is None or factor == 1:
            return value
        return self.computed(label, _times(value.ref, factor), target, "in diese Einheit umgerechnet")

    def _add(self, row: Row) -> Cell:
        self.rows.append(row)
        return row.cell


@dataclass
class Book:
    observations: dict[Observation, Cell] = field(default_factory=dict)
    inputs: list[Block] = field(default_factory=list)
    prices: list[Block] = field(default_factory=list)

    def observation(self, observation: Observation) -> Cell:
        """One cell, however many windows hold it."""
        return self.observations.setdefault(observation, figure(Decimal(observation.value)))

    @property
    def rows(self) -> list[Row]:
        return [row for block in (*self.inputs, *self.prices) for row in block.rows]

    @property
    def doubts(self) -> int:
        return sum(row.is_doubtful for row in self.rows)


def figure(value: Decimal) -> Cell:
    return Cell(value, places_of(f"{value:f}"))


def _times(value: Expression, factor: Rational) -> Expression:
    if factor.numerator != 1:
        value = joined(value, "*", number(int(factor.numerator)))
    return value if factor.denominator == 1 else joined(value, "/", number(int(factor.denominator)))
