"""A family's file, which gives a definition and its text for each row's values."""

import json
import re
from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from functools import lru_cache
from typing import Any, NamedTuple
from uuid import uuid4

import orjson

from tarifwerk_tariffs.checking import example_errors
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.format.columns import DATES, mapping_problems, targets_of
from tarifwerk_tariffs.format.reading import TariffFile, read_tariff_file
from tarifwerk_tariffs.format.yaml_text import Place, YamlText
from tarifwerk_tariffs.messages import Message

Value = str | date | Decimal | None  # None removes the file's own
Values = dict[str, Value]  # by target

# The examples hold for the file's own figures, not for a row's.
_NOT_FOR_ROWS = ("columns", "examples")
_NEEDS_NO_QUOTES = re.compile(r"\w(?:[\w.*/+()% =-]*[\w)%])?").fullmatch


class Filled(NamedTuple):
    content: str  # a definition's canonical JSON
    text: str  # a tariff file that gives it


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
        # The cells that hold an amount of money, each with its price.
        self.amounts = {
            f"{slot.key}.{figure}": slot
            for slot in slots.values()
            for figure in ("base", "price")
            if f"{slot.key}.{figure}" in self.columns.values()
        }
        self.printed = [slot for slot in slots.values() if isinstance(slot.printed, Decimal)]
        stamp = {"family": self.family, "family_from": str(self.valid_from)}
        written = YamlText(file.text).data | stamp
        self._written = {key: value for key, value in written.items() if key not in _NOT_FOR_ROWS}
        self._days = [day for key in DATES if isinstance(day := getattr(self.definition, key), date)]
        self._days += [day for spec in self.definition.inputs.values() for day in spec.given]
        self._decimal_mark = "," if self.definition.numbers == "german" else "."
        self._patterns: dict[object, Filled | Message] = {}

    def filled(self, values: Values) -> Filled:
        """Raises Refused. Rows of one shape are valid alike, so only the first is read as a file is."""
        shape = self._shape(values)
        if shape not in self._patterns:
            try:
                self._patterns[shape] = self._pattern(values)
            except Refused as refusal:
                why = Message("with these values the file is not valid: {why}", why=refusal.message)
                self._patterns[shape] = why
        pattern = self._patterns[shape]
        if isinstance(pattern, Message):
            raise Refused.of(pattern)
        content = pattern.content.format(*[orjson.dumps(str(value)).decode() for value in values.values()])
        return Filled(content, pattern.text.format(*map(self._spelt, values.values())))

    def _shape(self, values: Values) -> object:
        """Which targets are set, and in which order the dates lie."""
        days = [value for value in values.values() if isinstance(value, date)] + self._days
        return tuple(values), tuple(map(type, values.values())), tuple(map(sorted(days).index, days))

    def _pattern(self, values: Values) -> Filled:
        """With a numbered field of `str.format` in the place of each value."""
        marker = f"cell{uuid4().hex}x"
        marked: dict[Any, Any] = {}
        for number, (target, value) in enumerate(values.items()):
            _put(marked, self.targets[target].place, None if value is None else f"{marker}{number}")

        def with_fields(text: str) -> str:
            return re.sub(f'"?{marker}([0-9]+)"?', r"{\1}", text.replace("{", "{{").replace("}", "}}"))

        text = with_fields("".join(_lines(*entry) for entry in _changed(self._written, marked).items()))
        sample = read_tariff_file(text.format(*map(self._spelt, values.values())).encode(), self.file)
        content = _changed(orjson.loads(sample.definition.canonical()), marked)
        return Filled(with_fields(orjson.dumps(content).decode()), text)

    def _spelt(self, value: Value) -> str:
        if not isinstance(value, Decimal):
            return _scalar(str(value))
        return _scalar(f"{value:f}".replace(".", self._decimal_mark))


def _put(tree: dict[Any, Any], place: Place, value: str | None) -> None:
    for step in place[:-1]:
        tree = tree.setdefault(step, {})
    tree[place[-1]] = value


def _changed(data: Any, changes: Any) -> Any:
    """A copy of nested dicts and lists."""
    if not isinstance(changes, dict):
        return changes
    if isinstance(data, list):
        return [_changed(item, changes[at]) if at in changes else item for at, item in enumerate(data)]
    merged = data | {key: _changed(data.get(key), new) for key, new in changes.items()}
    return {key: value for key, value in merged.items() if key not in changes or value is not None}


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


@lru_cache(maxsize=2**15)
def _scalar(text: str) -> str:
    if _NEEDS_NO_QUOTES(text):
        return text
    quoted = json.dumps(text, ensure_ascii=False)
    return "".join(letter if letter.isprintable() else f"\\U{ord(letter):08x}" for letter in quoted)
