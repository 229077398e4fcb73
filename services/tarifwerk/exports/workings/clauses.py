"""A tariff's formula as spreadsheet formulas: each term and each rounding in a row of its own."""

from collections.abc import Iterator, Mapping

from tarifwerk.exports.workings.book import Block
from tarifwerk.exports.workings.cells import Cell, Expression, extreme, joined, negated, number
from tarifwerk_tariffs.explain.workings import written
from tarifwerk_tariffs.format.compiled import Clause
from tarifwerk_tariffs.format.formulas import Formula, Node

_SIGNS = {"add": "+", "subtract": "-", "multiply": "*", "divide": "/"}


class ClauseRows:
    """What the prices of a component share gets its row once."""

    def __init__(self, block: Block, clause: Clause) -> None:
        self._block, self._clause = block, clause
        self._shared: dict[object, Cell] = {}

    def result(self, key: str, unit: str, values: Mapping[str, Cell]) -> Cell:
        """Before the price's own rounding."""
        scope, formula = dict(values), self._clause.formula
        for name, term in self._clause.terms.items():
            scope[name] = self._row(name, term, term.tree, scope)
        value = self._expression("Zwischenwert", formula, formula.tree, scope)
        return self._block.computed(f"{key}: Formel", value, unit, self._text(formula, formula.tree))

    def _row(self, label: str, formula: Formula, node: Node, scope: Mapping[str, Cell]) -> Cell:
        if node.kind in ("round", "trunc"):
            return self._rounded(label, formula, node, scope)
        value = self._expression(f"{label}: Zwischenwert", formula, node, scope)
        if (label, value) not in self._shared:
            self._shared[label, value] = self._block.computed(label, value, how=self._text(formula, node))
        return self._shared[label, value]

    def _rounded(self, label: str, formula: Formula, node: Node, scope: Mapping[str, Cell]) -> Cell:
        inner = self._row(f"{label}, ungerundet", formula, node.operands[0], scope)
        places = int(formula.numbers[node.operands[1].position])
        identity = (node.kind, inner, places)
        if identity not in self._shared:
            self._shared[identity] = self._block.rounded(
                label, inner, places, function="ROUND" if node.kind == "round" else "TRUNC"
            )
        return self._shared[identity]

    def _expression(self, label: str, formula: Formula, node: Node, scope: Mapping[str, Cell]) -> Expression:
        """`label` is for the rows of the roundings inside it."""

        def translated(part: Node) -> Expression:
            if part.kind == "number":
                return number(formula.literals[part.position])
            if part.kind == "name":
                return scope[part.name].ref
            if part.kind == "negate":
                return negated(translated(part.operands[0]))
            if part.kind in _SIGNS:
                return joined(translated(part.operands[0]), _SIGNS[part.kind], translated(part.operands[1]))
            if part.kind in ("min", "max"):
                return extreme(part.kind.upper(), [translated(one) for one in _arguments(part)])
            return self._rounded(label, formula, part, scope).ref

        return translated(node)

    def _text(self, formula: Formula, node: Node) -> str:
        return written(self._clause, formula, {}, node)


def _arguments(node: Node) -> Iterator[Node]:
    """The parser nests min(a; b; c), and Excel allows only 64 levels."""
    for operand in node.operands:
        yield from _arguments(operand) if operand.kind == node.kind else [operand]
