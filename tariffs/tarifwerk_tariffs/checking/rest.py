"""A formula at rest: with every input at its base value, found from the shape of the formula.

`G / 103` says that G rests at 103, and so does `G - 103`. A shape that could mean something else, such
as a second divisor or a percentage on top, gives no value, so that no sound clause draws a warning.
Roundings and caps are left out.
"""

from dataclasses import dataclass, replace
from typing import Literal

from tarifwerk_tariffs.format.compiled import Clause
from tarifwerk_tariffs.format.formulas import Formula, Node
from tarifwerk_tariffs.values.exact import Rational, rational

_BASE_SUFFIXES = ("0", "_0", "₀")
# raw: `value` times an input that has not met its base value yet. ratio, difference: it just has.
# step: G - previous(G), which is nothing at rest whatever multiplies it.
Shape = Literal["number", "raw", "ratio", "difference", "step", "unknown"]
Trait = Literal[
    "price",  # holds `base` or `previous`
    "ratio",  # holds an input over its base value
    "mismatch",  # an input meets the base value of another: G / W0
    "weighted",  # such a ratio multiplies the price
    "surcharge",  # such a ratio is added to the price
    "pass-through",  # an input without a base value is added to the price, and counted as 0
]


@dataclass(frozen=True)
class Part:
    shape: Shape
    value: Rational
    inputs: frozenset[str] = frozenset()
    traits: frozenset[Trait] = frozenset()
    named_base: Rational | None = None  # the constant G0, on the input G and on G0 itself

    @property
    def is_known(self) -> bool:
        return self.shape not in ("raw", "unknown")

    @property
    def is_constant(self) -> bool:
        return self.shape == "number" and not self.inputs and not self.traits


def at_rest(clause: Clause, base: Rational, previous: Rational) -> Part:
    scope = {name: Part("number", value) for name, value in clause.constants.items()}
    constants = clause.definition.constants_on(clause.definition.valid_from)
    scope |= dict.fromkeys([*clause.prices, *clause.dated_constants], Part("unknown", Rational(0)))
    for number, name in enumerate(clause.definition.inputs):
        scope[name] = scope[f"previous({name})"] = Part("raw", Rational(1), frozenset({name}))
        if clause.base_inputs:
            # base(X) is not in the file. Any value will do that differs from those of the other inputs.
            value = Rational(100 + number)
            scope[name] = replace(scope[name], named_base=value)
            scope[f"base({name})"] = Part("number", value, named_base=value)
        if name in clause.base_inputs:
            continue
        for own in (
            name + end for end in _BASE_SUFFIXES if name + end in constants.keys() - clause.dated_constants
        ):
            value = rational(constants[own])
            scope[name] = replace(scope[name], named_base=value)
            scope[own] = Part("number", value, named_base=value)
    scope["base"] = Part("number", base, traits=frozenset({"price"}))
    scope["previous"] = replace(scope["base"], value=previous)
    for name, term in clause.terms.items():
        scope[name] = _part(term.tree, term, scope)
    if clause.names & {"base", "previous"}:
        return _part(clause.formula.tree, clause.formula, scope)
    return _with_written_price(clause.formula, scope)


def _with_written_price(formula: Formula, scope: dict[str, Part]) -> Part:
    """In `AP0 * (...) + ...` the first factor stands for the base price."""
    node = formula.tree
    while node.kind in ("add", "subtract", "round", "trunc"):
        node = node.operands[0]
    if node.kind == "multiply":
        price, bracket = (_part(operand, formula, scope) for operand in node.operands)
        # A bracket far from 1 holds parts of a price, not weights.
        if price.is_constant and bracket.shape == "number" and 0 < bracket.value < 2:
            return _product(scope["base"], bracket)
    return Part("unknown", Rational(0))


def _part(node: Node, formula: Formula, scope: dict[str, Part]) -> Part:
    if node.kind == "number":
        return Part("number", formula.numbers[node.position])
    if node.kind == "name":
        return scope[node.name]
    left = _part(node.operands[0], formula, scope)
    if node.kind in ("round", "trunc"):
        return left
    if node.kind == "negate":
        return _product(Part("number", Rational(-1)), left)
    right = _part(node.operands[1], formula, scope)
    if node.kind in ("min", "max"):
        return _uncapped(left, right, node.kind)
    if node.kind in ("add", "subtract"):
        return _sum(left, right, 1 if node.kind == "add" else -1)
    return _product(left, right) if node.kind == "multiply" else _quotient(left, right)


def _joined(
    left: Part, right: Part, shape: Shape = "unknown", value: Rational | int = 0, *new: Trait | None
) -> Part:
    traits = left.traits | right.traits | {trait for trait in new if trait}
    return Part(shape, Rational(value), left.inputs | right.inputs, traits)


def _sum(left: Part, right: Part, sign: int) -> Part:
    shapes, total = {left.shape, right.shape}, left.value + sign * right.value
    if "price" in left.traits | right.traits:
        return _sum_with_price(left, right, sign)
    if "unknown" in shapes:
        return _joined(left, right)
    if right.shape == "step" or (left.shape == "step" and sign > 0):
        return left if right.shape == "step" else right
    if sign < 0 and shapes == {"raw"} and left.inputs == right.inputs:
        return _joined(left, right, "step")
    if sign < 0 and left.shape == "raw" and right.is_constant:
        own = left.named_base if right.named_base is not None and left.value == 1 else None
        return _joined(left, right, "difference", 0 if own is None else own - right.value)
    if "raw" in shapes:
        return _joined(left, right, "raw", 1)  # a sum of prices, such as gas and its tax
    if left.is_constant and left.value == 1 and right.shape == "ratio":
        return _joined(left, right)  # 1 + P / 100
    return _joined(left, right, "number", total)


def _sum_with_price(left: Part, right: Part, sign: int) -> Part:
    if any("price" in part.traits and not part.is_known for part in (left, right)):
        return _joined(left, right)
    added = next((part for part in (left, right) if "price" not in part.traits), None)
    if added and not added.is_known:
        return _joined(
            left, right, "number", left.value if added is right else sign * right.value, "pass-through"
        )
    surcharge: Trait | None = "surcharge" if added and "ratio" in added.traits else None
    return _joined(left, right, "number", left.value + sign * right.value, surcharge)


def _product(left: Part, right: Part) -> Part:
    if step := next((part for part in (left, right) if part.shape == "step"), None):
        return step
    if not left.is_known or right.shape == "unknown" or (right.shape == "raw" and right.value != 1):
        return _joined(left, right)  # G * 1.08 may link two base years rather than weigh G
    if right.shape == "raw":
        return replace(_joined(left, right, "raw", left.value), named_base=right.named_base)
    shape = right.shape if left.shape == "number" else left.shape
    weighted = {"price", "ratio"} <= left.traits | right.traits and not (
        left.is_constant or right.is_constant
    )
    return _joined(left, right, shape, left.value * right.value, "weighted" if weighted else None)


def _quotient(left: Part, right: Part) -> Part:
    if left.shape == "step":
        return left
    if not right.value:
        return _joined(left, right)
    if left.shape == "raw" and (right.is_constant or (right.shape == "raw" and right.inputs == left.inputs)):
        level = left.named_base / right.value if left.named_base is not None and right.named_base else 1
        weighted: Trait | None = "weighted" if "price" in left.traits else None
        mismatch: Trait | None = None if level == 1 else "mismatch"
        return _joined(left, right, "ratio", left.value * level, "ratio", weighted, mismatch)
    if left.shape == "number" and right.is_known:
        return _joined(left, right, "number", left.value / right.value)
    return _joined(left, right)


def _uncapped(left: Part, right: Part, kind: str) -> Part:
    """The side that is the clause. The other one is its cap or floor."""
    rank_left, rank_right = ((bool(part.inputs), "price" in part.traits) for part in (left, right))
    if rank_left != rank_right:
        return left if rank_left > rank_right else right
    if not (left.is_known and right.is_known):
        return _joined(left, right)
    return (min if kind == "min" else max)(left, right, key=lambda part: part.value)
