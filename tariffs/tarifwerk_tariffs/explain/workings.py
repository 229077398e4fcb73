"""A formula worked out for one price: written with its numbers in, each term and rounding a step."""

from collections.abc import Iterator, Mapping
from typing import Literal

from tarifwerk_tariffs.explain.model import Calculation, Step
from tarifwerk_tariffs.format.compiled import Clause
from tarifwerk_tariffs.format.formulas import Formula, Node
from tarifwerk_tariffs.values.exact import Rational, approximate, rounded

_SIGNS = {"add": "+", "subtract": "-", "multiply": "×", "divide": "/"}
_BINDING = {"add": 1, "subtract": 1, "negate": 1, "multiply": 2, "divide": 2}
_TIGHTEST = 3
_ROUNDINGS: dict[str, Literal["round", "trunc"]] = {"round": "round", "trunc": "trunc"}


class Workings:
    """`texts` has each of the `values` as it is shown."""

    def __init__(self, clause: Clause, values: Mapping[str, Rational], texts: Mapping[str, str]) -> None:
        self._clause = clause
        self._scope = clause.scope(values)
        constants = clause.definition.constants_on(clause.definition.valid_from)
        self._texts = {**texts, **{name: f"{constants[name]:f}" for name in clause.constants}}

    def calculation(self) -> Calculation:
        clause = self._clause
        steps: list[Step] = []
        for name, term in clause.terms.items():
            steps += self._steps(term, name)
            self._texts[name] = steps[-1].value
        steps += self._steps(clause.formula)
        result = self._value(clause.formula, clause.formula.tree)
        return Calculation(
            values=self._texts,
            steps=list(dict.fromkeys(steps)),
            with_numbers=written(clause, clause.formula, self._texts),
            unrounded=approximate(result),
            places=clause.component.round,
            rounded=rounded(result, clause.component.round),
        )

    def _steps(self, formula: Formula, term: str | None = None) -> Iterator[Step]:
        """Innermost first. A later step has the results of the earlier ones in their place."""
        results: dict[Node, str] = {}
        for node in formula.tree.walk():
            name = term if node is formula.tree else None
            rounding = _ROUNDINGS.get(node.kind)
            if not (name or rounding):
                continue
            value = self._value(formula, node)
            places = int(formula.numbers[node.operands[1].position]) if rounding else None
            step = Step(
                term=name,
                formula=written(self._clause, formula, {}, node),
                with_numbers=written(self._clause, formula, self._texts, node, results),
                rounding=rounding,
                places=places,
                unrounded=approximate(self._value(formula, node.operands[0])) if rounding else None,
                value=approximate(value) if places is None else rounded(value, places),
            )
            results[node] = step.value
            yield step

    def _value(self, formula: Formula, node: Node) -> Rational:
        value = formula.evaluate(self._scope, node)
        return value[0] if isinstance(value, list) else value


def written(
    clause: Clause,
    formula: Formula,
    texts: Mapping[str, str],
    part: Node | None = None,
    results: Mapping[Node, str] | None = None,
) -> str:
    """The formula in one notation, whatever the file's: decimal points, `×`, and `;` between arguments."""

    def write(node: Node, binding: int = 0) -> str:
        own = _BINDING.get(node.kind, _TIGHTEST)
        if node.kind == "number":
            return f"{formula.literals[node.position]:f}"
        if text := (results and results.get(node)) or texts.get(node.name, node.name):
            return f"({text})" if binding and text.startswith("-") else text
        if node.kind == "negate":
            text = f"-{write(node.operands[0], _TIGHTEST)}"
        elif node.kind in _SIGNS:
            text = f"{write(node.operands[0], own)} {_SIGNS[node.kind]} {write(node.operands[1], own + 1)}"
        else:
            text = f"{node.kind}({'; '.join(map(write, node.operands))})"
        return f"({text})" if own < binding else text

    return write(part or formula.tree)
