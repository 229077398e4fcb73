"""How much of a formula's move is due to each input, whatever their order."""

from collections.abc import Mapping, Sequence
from itertools import combinations
from math import comb
from typing import Literal, NamedTuple

from tarifwerk_tariffs.format.compiled import Clause
from tarifwerk_tariffs.format.formulas import Node, Value
from tarifwerk_tariffs.values.exact import Rational

MAX_SHAPLEY_INPUTS = 8  # the work doubles with each
ZERO = Rational(0)

# The formula's result, by the inputs that are at their new values while the others are at their old ones.
_Results = Mapping[frozenset[str], Rational]


class Attribution(NamedTuple):
    amounts: dict[str, Rational]  # they add up to the move
    method: Literal["shapley", "first-and-last"]


def attribute(clause: Clause, new: Mapping[str, Rational], old: Mapping[str, Rational]) -> Attribution:
    """Splits the move from `old`, which has only inputs, to `new`. Raises ZeroDivisionError."""
    moved = [name for name in old if old[name] != new[name]]
    is_few = len(moved) <= MAX_SHAPLEY_INPUTS
    sizes = range(len(moved) + 1) if is_few else (0, 1, len(moved) - 1, len(moved))
    cases = [frozenset(renewed) for size in sizes for renewed in combinations(moved, size)]
    mixed = {name: [new[name] if name in case else old[name] for case in cases] for name in moved}
    results = dict(zip(cases, without_roundings(clause, {**new, **mixed}, len(cases)), strict=True))
    unmoved = dict.fromkeys(old, ZERO)
    if is_few:
        return Attribution(unmoved | {name: _shapley(results, name, len(moved)) for name in moved}, "shapley")
    return Attribution(unmoved | _first_and_last(results, moved), "first-and-last")


def without_roundings(clause: Clause, values: Mapping[str, Value], count: int = 1) -> list[Rational]:
    """As Clause.evaluate, but without round() and trunc(), whose jumps no input is to blame for."""
    scope: dict[str, Value] = {**clause.constants, **values}
    for name, term in clause.terms.items():
        scope[name] = term.evaluate(scope, _unrounded(term.tree))
    result = clause.formula.evaluate(scope, _unrounded(clause.formula.tree))
    return result if isinstance(result, list) else [result] * count


def _unrounded(node: Node) -> Node:
    if node.kind in ("round", "trunc"):
        return _unrounded(node.operands[0])
    return node._replace(operands=tuple(map(_unrounded, node.operands)))


def _shapley(results: _Results, name: str, count: int) -> Rational:
    """The input's effect, averaged over every order in which the `count` inputs could have moved."""
    effects = (
        (results[earlier | {name}] - result) / (count * comb(count - 1, len(earlier)))
        for earlier, result in results.items()
        if name not in earlier
    )
    return sum(effects, ZERO)


def _first_and_last(results: _Results, moved: Sequence[str]) -> dict[str, Rational]:
    """The mean of moving first and moving last: the Shapley value, unless three inputs interact."""
    every = frozenset(moved)
    start, end = results[frozenset()], results[every]
    effects = {
        name: (results[frozenset([name])] - start + end - results[every - {name}]) / 2 for name in moved
    }
    rest, size = end - start - sum(effects.values()), sum(map(abs, effects.values()), ZERO)
    return {
        name: effect + rest * (abs(effect) / size if size else Rational(1, len(moved)))
        for name, effect in effects.items()
    }
