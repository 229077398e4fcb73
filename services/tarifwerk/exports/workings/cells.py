"""Spreadsheet formulas, each with the exact value that the spreadsheet should come to."""

import operator
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import groupby
from typing import NamedTuple

from xlsxwriter.utility import xl_rowcol_to_cell

from tarifwerk_tariffs.values.exact import Rational, rational

_SUM, _PRODUCT, _ATOM = 1, 2, 3
_SIGNS = {
    "+": (operator.add, _SUM),
    "-": (operator.sub, _SUM),
    "*": (operator.mul, _PRODUCT),
    "/": (operator.truediv, _PRODUCT),
}


class Address(NamedTuple):
    page: str
    row: int
    column: int

    def seen_from(self, page: str) -> str:
        cell: str = xl_rowcol_to_cell(self.row, self.column)
        return cell if page == self.page else f"{self.page}!{cell}"


@dataclass(eq=False)
class Cell:
    """It learns its address only when the pages are laid out."""

    content: "Decimal | Expression"
    places: int | None = None  # that it is rounded to, and shown with

    @property
    def exact(self) -> Rational:
        return rational(self.content) if isinstance(self.content, Decimal) else self.content.exact

    @property
    def ref(self) -> "Expression":
        return Expression((self,), self.exact)


Addresses = dict[Cell, Address]


@dataclass(frozen=True)
class Expression:
    """Only signs, numbers and function names are text in it, so nothing that a user wrote can run."""

    parts: tuple[str | Cell | tuple[Cell, ...], ...]
    exact: Rational
    binding: int = _ATOM

    def text(self, page: str, addresses: Addresses) -> str:
        def written(part: str | Cell | tuple[Cell, ...]) -> str:
            if isinstance(part, str):
                return part
            cells = (part,) if isinstance(part, Cell) else part
            return _ranges([addresses[cell] for cell in cells], page)

        return "=" + "".join(map(written, self.parts))

    def bracketed_below(self, binding: int) -> "Expression":
        return Expression(("(", *self.parts, ")"), self.exact) if self.binding < binding else self


def number(value: Decimal | int) -> Expression:
    return Expression((f"{Decimal(value):f}",), rational(Decimal(value)))


def joined(left: Expression, sign: str, right: Expression) -> Expression:
    operation, binding = _SIGNS[sign]
    parts = (*left.bracketed_below(binding).parts, sign, *right.bracketed_below(binding + 1).parts)
    return Expression(parts, operation(left.exact, right.exact), binding)


def negated(value: Expression) -> Expression:
    return Expression(("-", *value.bracketed_below(_ATOM).parts), -value.exact, _SUM)


def call(function: str, arguments: Sequence[Expression], exact: Rational) -> Expression:
    parts = [part for argument in arguments for part in (",", *argument.parts)]
    return Expression((f"{function}(", *parts[1:], ")"), exact)


def absolute(value: Expression) -> Expression:
    return call("ABS", [value], abs(value.exact))


def extreme(function: str, values: Sequence[Expression]) -> Expression:
    pick = min if function == "MIN" else max
    return call(function, values, pick(value.exact for value in values))


def if_positive(test: Expression, then: Expression, otherwise: Expression) -> Expression:
    condition = Expression((*test.parts, ">0"), test.exact)
    return call("IF", [condition, then, otherwise], then.exact if test.exact > 0 else otherwise.exact)


def mean(cells: Sequence[Cell]) -> Expression:
    if len(cells) == 1:
        return cells[0].ref
    return Expression(("AVERAGE(", tuple(cells), ")"), _total([cell.exact for cell in cells]) / len(cells))


def weighted_mean(cells: Sequence[Cell], weights: Sequence[Cell]) -> Expression:
    """Each of the two must lie in one unbroken column."""
    products = [cell.exact * weight.exact for cell, weight in zip(cells, weights, strict=True)]
    total = Expression(("SUMPRODUCT(", tuple(cells), ",", tuple(weights), ")"), _total(products))
    divisor = Expression(("SUM(", tuple(weights), ")"), _total([weight.exact for weight in weights]))
    return joined(total, "/", divisor)


def _total(values: Sequence[Rational]) -> Rational:
    return sum(values, Rational(0))


def _ranges(addresses: Sequence[Address], page: str) -> str:
    """Of cells in one column: `C2:C5,C9`."""
    ranges = []
    for _, neighbours in groupby(enumerate(sorted(addresses)), key=lambda pair: pair[1].row - pair[0]):
        first, *others = (address for _, address in neighbours)
        end = f":{others[-1].seen_from(first.page)}" if others else ""
        ranges.append(first.seen_from(page) + end)
    return ",".join(ranges)
