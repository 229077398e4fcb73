"""A family's file, which gives a definition and its text for each row's values."""

import json
import re
from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from functools import lru_cache
from typing import Any

from pydantic import BaseModel

from tarifwerk_tariffs.checking import example_errors
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.format.columns import DATES, mapping_problems, targets_of
from tarifwerk_tariffs.format.definition import Definition
from tarifwerk_tariffs.format.reading import TariffFile, read_tariff_file
from tarifwerk_tariffs.format.yaml_text import Place, YamlText
from tarifwerk_tariffs.messages import Message

Value = str | date | Decimal | None  # None removes the file's own
Values = dict[str, Value]  # by target

# The examples hold for the file's own figures, not for a row's.
_NOT_FOR_ROWS: dict[str, Any] = {"columns": {}, "examples": ()}
_NEEDS_NO_QUOTES = re.compile(r"\w(?:[\w.*/+()% =-]*[\w)%])?").fullmatch


class Template:
    def __init__(self, file: TariffFile, columns: Mapping[str, str] | None = None) -> None:
        """`columns` maps heads to targets, in place of the file's own."""
        self.file, self.definition = file.name, file.definition
        self.family, self.valid_from = self.definition.id, self.definition.valid_from
        self.columns = dict(columns or self.definition.columns)
        if not self.columns:
            raise Refused(
                "{file} does not say what the table's columns set: add a line like {example}",
                file=file.name,
                example="columns: {Vertrag: id, Beginn: valid_from}",
            )
        if faults := [problem.message for problem in mapping_problems(self.definition, self.columns)]:
            raise Refused.of_all(Message("{file}: {fault}", file=file.name, fault=fault) for fault in faults)
        if errors := example_errors(file):
            raise Refused.of_all(errors)
        self.targets = targets_of(self.definition)
        slots = {f"{slot.key}.price": slot for slot in self.definition.slots()}
        # Those whose meaning depends on whether the contract has a definition before this one.
        self.open_prices = {
            target: slot
            for target, slot in slots.items()
            if slot.printed == "previous" or target in self.columns.values()
        }
        stamp = {"family": self.family, "family_from": self.valid_from}
        self._blank = self.definition.model_copy(update=_NOT_FOR_ROWS | stamp)
        written = YamlText(file.text).data | {key: str(value) for key, value in stamp.items()}
        self._written = {key: value for key, value in written.items() if key not in _NOT_FOR_ROWS}
        self._lines = {key: _lines(key, value) for key, value in self._written.items()}
        self._checked: dict[object, Message | None] = {}

    def filled(self, values: Values) -> tuple[Definition, str]:
        """The definition, and a tariff file that gives it. Raises Refused."""
        typed: dict[Any, Any] = {}
        written: dict[Any, Any] = {}
        for target, value in values.items():
            _put(typed, self.targets[target].place, value)
            _put(written, self.targets[target].place, self._spelt(value))
        definition = _changed(self._blank, typed)
        edited = _changed(self._written, written)
        text = "".join(_lines(key, edited[key]) if key in written else self._lines[key] for key in edited)
        shape = _shape(values, definition)
        if shape not in self._checked:
            self._checked[shape] = self._fault_in(text, definition)
        if fault := self._checked[shape]:
            raise Refused.of(fault)
        return definition, text

    def _spelt(self, value: Value) -> str | None:
        if isinstance(value, Decimal):
            return f"{value:f}".replace(".", "," if self.definition.numbers == "german" else ".")
        return None if value is None else str(value)

    def _fault_in(self, text: str, definition: Definition) -> Message | None:
        try:
            read = read_tariff_file(text.encode(), self.file).definition
        except Refused as refusal:
            return Message("with these values the file is not valid: {why}", why=refusal.message)
        assert read.canonical() == definition.canonical(), "the audit would not accept this text"
        return None


def _shape(values: Values, definition: Definition) -> object:
    """Rows of one shape are valid alike, and reading each one's text would take ten times as long."""
    days = [day for key in DATES if isinstance(day := getattr(definition, key), date)]
    days += [day for spec in definition.inputs.values() for day in spec.given]
    order = sorted(set(days))
    kinds = tuple((target, type(value)) for target, value in values.items())
    return kinds, tuple(map(order.index, days))


def _put(tree: dict[Any, Any], place: Place, value: Value) -> None:
    for step in place[:-1]:
        tree = tree.setdefault(step, {})
    tree[place[-1]] = value


def _changed(part: Any, changes: Any) -> Any:
    """A copy of a definition or of a file's data, which shares all that stays."""
    if not isinstance(changes, dict):
        return changes
    if isinstance(part, BaseModel):
        return part.model_copy(
            update={key: _changed(getattr(part, key), new) for key, new in changes.items()}
        )
    if isinstance(part, dict):
        merged = part | {key: _changed(part.get(key), new) for key, new in changes.items()}
        return {key: value for key, value in merged.items() if value is not None}
    return type(part)(_changed(item, changes[at]) if at in changes else item for at, item in enumerate(part))


def _lines(key: str, value: object) -> str:
    if isinstance(value, dict) and key in ("components", "inputs") and value:
        return f"{key}:\n" + "".join(f"  {_scalar(name)}: {_inline(one)}\n" for name, one in value.items())
    return f"{key}: {_inline(value)}\n"


def _inline(value: object) -> str:
    if isinstance(value, str):
        return _scalar(value)
    if isinstance(value, dict):
        return "{" + ", ".join([f"{_scalar(key)}: {_inline(one)}" for key, one in value.items()]) + "}"
    assert isinstance(value, list)
    return "[" + ", ".join(map(_inline, value)) + "]"


@lru_cache(maxsize=4096)
def _scalar(text: str) -> str:
    if _NEEDS_NO_QUOTES(text):
        return text
    quoted = json.dumps(text, ensure_ascii=False)
    return "".join(letter if letter.isprintable() else f"\\U{ord(letter):08x}" for letter in quoted)
