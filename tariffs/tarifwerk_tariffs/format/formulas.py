"""Price formulas: parsed into a tree and evaluated exactly, never passed to `eval`."""

import operator
import re
from collections.abc import Callable, Iterator, Mapping
from functools import cache, lru_cache
from itertools import repeat
from typing import TYPE_CHECKING, Any, NamedTuple

from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.format.as_printed import PRICE_CALL, depths, plain
from tarifwerk_tariffs.values.exact import Rational, rational, round_half_up, truncate

if TYPE_CHECKING:
    from lark import Lark

MAX_LENGTH = 4000
MAX_OPERANDS = 200
MAX_NESTING = 30
MAX_ROUNDING = 12

_GRAMMAR = rf"""
?sum: product | sum "+" product -> add | sum _MINUS product -> subtract
?product: signed | product (_TIMES | "x") signed -> multiply | product _OVER signed -> divide
?signed: scaled | "+" scaled | _MINUS scaled -> negate
?scaled: number | atom | number atom -> multiply
number: NUMBER
?atom: NAME -> name | PRICE -> price | "(" sum ")" | "[" sum "]"
     | NAME "(" sum ((";" | ",") sum)* ")" -> call
_MINUS: /[-–−—]/
_TIMES: /[*×·⋅∙•∗]/
_OVER: /[\/÷]/
NUMBER: /#+/
PRICE.2: /{PRICE_CALL}/
NAME: /[^\W\d]\w*/
%ignore /\s+/
"""

# A list holds one value for each price of a component, so what they share is computed once.
Value = Rational | list[Rational]
_Evaluator = Callable[[Mapping[str, Value], Mapping[int, Rational]], Value]

_OPERATIONS: dict[str, Callable[[Any, Any], Any]] = {
    "add": operator.add,
    "subtract": operator.sub,
    "multiply": operator.mul,
    "divide": operator.truediv,
    "min": min,
    "max": max,
    "round": lambda value, places: round_half_up(value, int(places)),
    "trunc": lambda value, places: truncate(value, int(places)),
}
RESERVED_NAMES = frozenset({"base", "previous", "x", "min", "max", "round", "trunc"})


class Node(NamedTuple):
    kind: str  # "number", "name", "negate" or one of the operations
    operands: tuple["Node", ...] = ()
    name: str = ""  # `previous(X)`, `base(X)` and `price(KEY)` are one name each
    position: int = 0  # of a number in the text

    def walk(self) -> Iterator["Node"]:
        """Innermost first."""
        for operand in self.operands:
            yield from operand.walk()
        yield self


class _Shape(NamedTuple):
    tree: Node
    names: tuple[str, ...]
    evaluator: _Evaluator
    roundings: tuple[Node, ...]


class Formula:
    def __init__(self, text: str, *, german: bool = False) -> None:
        if len(text) > MAX_LENGTH:
            raise Refused(
                "a formula has at most {most} characters: move parts of it into `terms`", most=MAX_LENGTH
            )
        if "#" in text:
            raise Refused("unexpected '#' in the formula")
        self.text = text
        blanked, self.literals, self.percentages = plain(text, german)
        self.numbers = {position: _exact(literal) for position, literal in self.literals.items()}
        shape = _parse(blanked, german)
        self.tree, self.names, self._evaluator = shape.tree, shape.names, shape.evaluator
        for rounding in shape.roundings:
            places = rounding.operands[1]
            if places.kind != "number" or self.numbers[places.position] not in range(MAX_ROUNDING + 1):
                raise Refused(
                    "{function}(value; places) takes 0 to {most} places, as a number",
                    function=rounding.kind,
                    most=MAX_ROUNDING,
                )

    def evaluate(self, values: Mapping[str, Value], part: Node | None = None) -> Value:
        """The whole formula, or one part of its tree. Raises ZeroDivisionError."""
        return (_compile(part) if part else self._evaluator)(values, self.numbers)


_exact = lru_cache(maxsize=4096)(rational)


def price_key(name: str) -> str | None:
    """`ap.1` for the name `price(ap.1)`."""
    return name.removeprefix("price(").removesuffix(")") if name.startswith("price(") else None


@cache
def _parser() -> "Lark":
    from lark import Lark  # commands that only read stored prices never parse a formula

    return Lark(_GRAMMAR, start="sum", parser="lalr", lexer="basic")


@lru_cache(maxsize=4096)
def _parse(text: str, german: bool) -> _Shape:
    from lark import UnexpectedInput

    if len(re.findall(r"#+|\w+", text)) > MAX_OPERANDS:
        raise Refused(
            "a formula has at most {most} numbers and names: move parts into `terms`", most=MAX_OPERANDS
        )
    if max(depths(text), default=0) > MAX_NESTING:
        raise Refused("brackets nest at most {most} deep", most=MAX_NESTING)
    if "," in text and (german or ";" in text):
        raise Refused("unexpected ',': separate arguments with ';' and keep to the file's number notation")
    try:
        tree = _node(_parser().parse(text), decimal_comma="#,#" in text)
    except UnexpectedInput as error:
        raise _syntax_problem(text, error) from None
    nodes = list(tree.walk())
    names = tuple(dict.fromkeys(node.name for node in nodes if node.kind == "name"))
    return _Shape(tree, names, _compile(tree), tuple(n for n in nodes if n.kind in ("round", "trunc")))


def _syntax_problem(text: str, error: Any) -> Refused:
    token = getattr(error, "token", None)
    if token is not None and token.type == "$END":
        return Refused("the formula ends too early: a value or a closing bracket is missing")
    at = error.pos_in_stream
    if text[at] == "," and text[at - 1 : at + 2] == "#,#":
        return Refused("decimal comma at character {at}: write a point, or set `numbers: german`", at=at + 1)
    if text[at] == "#":
        return Refused("unexpected number at character {at}: check the signs and brackets there", at=at + 1)
    return Refused(
        "unexpected {found!r} at character {at}: check the signs and brackets there",
        found=str(token or text[at]),
        at=at + 1,
    )


def _node(parsed: Any, decimal_comma: bool) -> Node:
    first = parsed.children[0]
    if parsed.data == "number":
        return Node("number", position=first.start_pos)
    if parsed.data == "name":
        return Node("name", name=str(first))
    if parsed.data == "price":
        return Node("name", name="".join(first.split()))
    if parsed.data != "call":
        return Node(str(parsed.data), tuple(_node(child, decimal_comma) for child in parsed.children))
    arguments = [_node(child, decimal_comma) for child in parsed.children[1:]]
    if decimal_comma and len(arguments) > 2:
        raise Refused(
            "a comma in {function}(...) may be a decimal comma: write a point, or separate with ';'",
            function=str(first),
        )
    return _call(str(first), arguments)


def _call(function: str, arguments: list[Node]) -> Node:
    match function, arguments:
        case "previous" | "base", [Node(kind="name", name=name)]:
            return Node("name", name=f"{function}({name})")
        case "previous" | "base", _:
            raise Refused(
                "{function}(...) takes the name of one input. To multiply, write a sign", function=function
            )
        case "price", _:
            raise Refused("price(...) takes the key of one price. To multiply, write a sign")
        case ("round" | "trunc" | "min" | "max", [_, _]):
            return Node(function, tuple(arguments))
        case ("min" | "max", [first, _, _, *_]):
            return Node(function, (first, _call(function, arguments[1:])))
        case ("round" | "trunc" | "min" | "max", _):
            raise Refused("{function} takes two arguments: {function}(a; b)", function=function)
    raise Refused(
        "{name} is no function: there are round, trunc, min, max. To multiply, write a sign", name=function
    )


def _compile(node: Node) -> _Evaluator:
    name, position = node.name, node.position
    if node.kind == "name":
        return lambda values, _: values[name]
    if node.kind == "number":
        return lambda _, numbers: numbers[position]
    left: _Evaluator = _compile(node.operands[0]) if node.kind != "negate" else lambda _, __: Rational(0)
    right = _compile(node.operands[-1])
    operation = _OPERATIONS.get(node.kind, operator.sub)

    def evaluate(values: Mapping[str, Value], numbers: Mapping[int, Rational]) -> Value:
        a, b = left(values, numbers), right(values, numbers)
        if isinstance(a, list):
            return list(map(operation, a, b if isinstance(b, list) else repeat(b)))
        return list(map(operation, repeat(a), b)) if isinstance(b, list) else operation(a, b)

    return evaluate
