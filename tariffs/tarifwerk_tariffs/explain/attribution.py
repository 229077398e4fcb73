"""How much of a formula's move is due to each input, whatever their order."""

from collections.abc import Callable, Mapping, Sequence
from functools import cache
from itertools import combinations
from math import comb
from typing import Literal, NamedTuple

from tarifwerk_tariffs.clauses import Clause
from tarifwerk_tariffs.exact import Rational
from tarifwerk_tariffs.formulas import Node, Value

MAX_SHAPLEY_INPUTS = 8  # the work doubles with each
ZERO = Rational(0)

# The result with these inputs at their new values and the others at their old ones.
_Result = Callable[[frozenset[str]], Rational]


class Attribution(NamedTuple):
    amounts: dict[str, Rational]  # they add up to the move
    method: Literal["shapley", "first-and-last"]


def attribute(clause: Clause, new: Mapping[str, Rational], old: Mapping[str, Rational]) -> Attribution:
    """Splits the move from `old`, which has only inputs, to `new`. Raises ZeroDivisionError."""
    smooth = without_roundings(clause)
    moved = [name for name in old if old[name] != new[name]]

    @cache
    def result(renewed: frozenset[str]) -> Rational:
        return smooth({**new, **{name: old[name] for name in moved if name not in renewed}})

    unmoved = dict.fromkeys(old, ZERO)
    if len(moved) <= MAX_SHAPLEY_INPUTS:
        return Attribution(unmoved | {name: _shapley(result, name, moved) for name in moved}, "shapley")
    return Attribution(unmoved | _first_and_last(result, moved), "first-and-last")


def without_roundings(clause: Clause) -> Callable[[Mapping[str, Rational]], Rational]:
    """The formula without round() and trunc(), whose jumps would be charged to arbitrary inputs."""
    parts = [(name, f, _unrounded(f.tree)) for name, f in [*clause.terms.items(), ("", clause.formula)]]

    def evaluate(values: Mapping[str, Rational]) -> Rational:
        scope: dict[str, Value] = {**clause.constants, **values}
        for name, formula, tree in parts:
            scope[name] = formula.evaluate(scope, None if tree == formula.tree else tree)
        result = scope[""]
        return result[0] if isinstance(result, list) else result

    return evaluate


def _unrounded(node: Node) -> Node:
    if node.kind in ("round", "trunc"):
        return _unrounded(node.operands[0])
    return node._replace(operands=tuple(map(_unrounded, node.operands)))


def _shapley(result: _Result, name: str, moved: Sequence[str]) -> Rational:
    """The input's effect, averaged over every order in which the inputs could have moved."""
    others = [other for other in moved if other != name]
    effects = (
        (result(earlier | {name}) - result(earlier)) / (len(moved) * comb(len(others), size))
        for size in range(len(moved))
        for earlier in map(frozenset, combinations(others, size))
    )
    return sum(effects, ZERO)


def _first_and_last(result: _Result, moved: Sequence[str]) -> dict[str, Rational]:
    """The mean of moving first and moving last: the Shapley value, unless three inputs interact."""
    every = frozenset(moved)
    start, end = result(frozenset()), result(every)
    effects = {name: (result(frozenset([name])) - start + end - result(every - {name})) / 2 for name in moved}
    rest, size = end - start - sum(effects.values()), sum(map(abs, effects.values()), ZERO)
    return {
        name: effect + rest * (abs(effect) / size if size else Rational(1, len(moved)))
        for name, effect in effects.items()
    }
