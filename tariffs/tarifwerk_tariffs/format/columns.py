"""What a column of a table of contracts can set."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Literal, NamedTuple

from tarifwerk_tariffs.format.definition import Definition
from tarifwerk_tariffs.format.yaml_text import Place, Problem
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.values.exact import places_of

DATES = ("valid_from", "valid_until", "base_date", "fixed_until")


class Target(NamedTuple):
    kind: Literal["text", "date", "number"]
    place: Place  # in the file
    unit: str | None = None
    places: int = 0  # of the file's own value


def targets_of(definition: Definition) -> dict[str, Target]:
    """By the name that `columns` uses."""
    targets = {
        name: Target("number", ("constants", name), None, _places(value))
        for name, value in definition.constants.items()
    }
    for name, component in definition.components.items():
        for slot in () if component.sigmoid else component.slots(name):
            price, base = ("sockel", "base_sockel") if slot.key.endswith(".sockel") else ("price", "base")
            place = ("components", name, *slot.place)
            places = max(_places(slot.printed), component.round)
            targets[f"{slot.key}.price"] = Target("number", (*place, price), slot.unit, places)
            if slot.base is not None:
                targets[f"{slot.key}.base"] = Target("number", (*place, base), slot.unit, _places(slot.base))
    own = {key: Target("text", (key,)) for key in ("id", "name")}
    own |= {key: Target("date", (key,)) for key in DATES}
    return own | {name: target for name, target in targets.items() if name not in own}


def _places(value: object) -> int:
    return places_of(f"{value:f}") if isinstance(value, Decimal) else 0


def column_problems(definition: Definition) -> Iterator[Problem]:
    if definition.columns:
        yield from mapping_problems(definition, definition.columns)


def mapping_problems(definition: Definition, columns: Mapping[str, str]) -> Iterator[Problem]:
    targets = targets_of(definition)
    heads: dict[str, str] = {}
    for head, target in columns.items():
        if target not in targets:
            fault = Message(
                "a column cannot set {target}, only {known}", target=target, known=list(targets)[:40]
            )
            yield Problem(("columns", head), fault)
        elif heads.setdefault(target, head) != head:
            fault = Message(
                "{one} and {other} both set {target}", one=heads[target], other=head, target=target
            )
            yield Problem(("columns", head), fault)
    if "id" not in heads:
        yield Problem(("columns",), Message("one column must set id, such as the contract's number"))
    if definition.family not in (None, definition.id):
        yield Problem(
            ("family",), Message("the family of a table's tariffs is the file's id: remove this key")
        )
