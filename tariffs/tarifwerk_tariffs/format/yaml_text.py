"""YAML as plain text values with their lines. YAML's own typing would turn 6.80 into a float."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

import yaml

from tarifwerk_tariffs.format.as_printed import without_subscripts
from tarifwerk_tariffs.messages import Message

MAX_DEPTH = 12
MAX_VALUES = 100_000  # aliases count as often as they are used
CHARACTERS_PER_VALUE = 100  # a longer text counts as several values

Place = tuple[str | int, ...]
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")  # quoted text can spell them as escapes
_MOST_DECIMAL_COMMAS = 20  # in one unquoted text
_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)


class Problem(NamedTuple):
    place: Place
    message: Message
    line: int | None = None  # where the place alone does not tell


class Unreadable(Exception):
    def __init__(self, line: int, message: Message) -> None:
        self.problem = Problem((), message, line)


class YamlText:
    def __init__(self, text: str) -> None:
        self.problems: list[Problem] = []
        self._lines: dict[Place, int] = {}
        self._anchors: dict[str, tuple[Any, int]] = {}
        self._count = 0
        self.data = self._document(text)

    def line(self, place: Place) -> int:
        while place and place not in self._lines:
            place = place[:-1]
        return self._lines.get(place, 1)

    def _document(self, text: str) -> Any:
        # Word processors and PDFs bring no-break spaces, which YAML does not take for indentation.
        text = text.replace("\u00a0", " ").replace("\u202f", " ")
        try:
            self._events = _joined_decimal_commas(yaml.parse(text, Loader=_LOADER))
            documents = [
                (event, self._value(next(self._events), ()))
                for event in self._events
                if isinstance(event, yaml.DocumentStartEvent)
            ]
        except yaml.MarkedYAMLError as error:
            line = min(error.problem_mark.line if error.problem_mark else 0, text.count("\n"))
            raise Unreadable(line + 1, _syntax_problem(error, text.split("\n")[line])) from None
        except yaml.reader.ReaderError as error:
            line = text.partition(chr(error.character))[0].count("\n") + 1
            raise Unreadable(line, _control_character(error.character)) from None
        filled = [(start, data) for start, data in documents if data]
        if len(filled) > 1:
            raise Unreadable(
                _line(filled[1][0]), Message("a second document starts here: one file is one definition")
            )
        return filled[0][1] if filled else None

    def _value(self, event: Any, place: Place) -> Any:
        if len(place) > MAX_DEPTH:
            raise Unreadable(_line(event), Message("values nest at most {most} deep", most=MAX_DEPTH))
        before = self._count
        if isinstance(event, yaml.AliasEvent):
            value = self._alias(event, place)
        else:
            value = self._new(event, place)
            self._count += 1 + (len(value) // CHARACTERS_PER_VALUE if isinstance(value, str) else 0)
        if self._count > MAX_VALUES:
            raise Unreadable(
                _line(event),
                Message("more than {most} values, counting each use of an alias", most=MAX_VALUES),
            )
        if event.anchor and not isinstance(event, yaml.AliasEvent):
            self._anchors[event.anchor] = value, self._count - before
        return value

    def _alias(self, event: Any, place: Place) -> Any:
        if event.anchor not in self._anchors:
            raise Unreadable(
                _line(event),
                Message("*{anchor} refers to no complete &{anchor} above it", anchor=event.anchor),
            )
        value, size = self._anchors[event.anchor]
        if len(place) + _depth(value) > MAX_DEPTH:
            raise Unreadable(_line(event), Message("values nest at most {most} deep", most=MAX_DEPTH))
        self._count += size
        return value

    def _new(self, event: Any, place: Place) -> Any:
        if event.tag:
            raise Unreadable(_line(event), Message("remove the YAML tag {tag}", tag=event.tag))
        if isinstance(event, yaml.ScalarEvent):
            return _text(event)
        if isinstance(event, yaml.MappingStartEvent):
            return self._mapping(place)
        items: list[Any] = []
        while not isinstance(event := next(self._events), yaml.SequenceEndEvent):
            self._lines[(*place, len(items))] = _line(event)
            items.append(self._value(event, (*place, len(items))))
        return items

    def _mapping(self, place: Place) -> dict[str, Any]:
        mapping: dict[str, Any] = {}
        while not isinstance(event := next(self._events), yaml.MappingEndEvent):
            if not isinstance(event, yaml.ScalarEvent):
                raise Unreadable(_line(event), Message("a key must be plain text"))
            key = without_subscripts(_text(event)) if _has_names(place) else _text(event)
            self._count += len(key) // CHARACTERS_PER_VALUE
            here = (*place, key)
            if key in mapping:
                message = Message("duplicate key, first on line {line}: keep one", line=self._lines[here])
                self.problems.append(Problem(here, message, _line(event)))
            self._lines[here] = _line(event)
            mapping[key] = self._value(next(self._events), here)
        merged = mapping.pop("<<") if isinstance(mapping.get("<<"), dict) else {}
        return merged | mapping


def _has_names(place: Place) -> bool:
    """Whether the keys there are names that formulas use."""
    return place in (("inputs",), ("constants",), ("terms",)) or place[::2] == ("examples", "inputs")


def _text(event: Any) -> str:
    if control := _CONTROL.search(event.value):
        raise Unreadable(_line(event), _control_character(ord(control[0])))
    return str(event.value).strip()


def _control_character(code: int) -> Message:
    return Message("remove the control character U+{code}", code=f"{code:04X}")


def _depth(value: Any) -> int:
    if isinstance(value, str):
        return 0
    return 1 + max(map(_depth, value.values() if isinstance(value, dict) else value), default=-1)


def _line(event: Any) -> int:
    return int(event.start_mark.line) + 1


def _joined_decimal_commas(events: Iterator[Any]) -> Iterator[Any]:
    """In `{price: 6,84}` YAML sees the value 6 and a key 84. Put the number together again."""
    held = next(events)
    in_mapping: list[bool] = []
    for event in events:
        if _splits_a_number(held, event):
            held.value += f",{event.value}"
            held.end_mark = event.end_mark
            is_a_list = held.value.count(",") > _MOST_DECIMAL_COMMAS or re.search(r",\d+,", held.value)
            if is_a_list or (in_mapping[-1] and getattr(next(events), "value", None) != ""):
                raise Unreadable(
                    _line(event), Message("put a space after each comma in {value}", value=held.value[-60:])
                )
            continue
        if isinstance(event, yaml.CollectionStartEvent):
            in_mapping.append(isinstance(event, yaml.MappingStartEvent))
        elif isinstance(event, yaml.CollectionEndEvent):
            in_mapping.pop()
        yield held
        held = event
    yield held


def _splits_a_number(first: Any, second: Any) -> bool:
    return (
        all(isinstance(event, yaml.ScalarEvent) for event in (first, second))
        and not (first.style or second.style)
        and second.start_mark.index == first.end_mark.index + 1
        and second.start_mark.line == first.end_mark.line
        and first.value[-1:].isdigit()
        and re.match(r"\d+(?![\d.-])", second.value) is not None
    )


def _syntax_problem(error: yaml.MarkedYAMLError, line: str) -> Message:
    if "\t" in line[: len(line) - len(line.lstrip())]:
        return Message("indent with spaces, not tabs")
    return Message(
        "not valid YAML ({detail}). Check the indentation; quote a text that holds : [ ] {{ }} or ,",
        detail=error.problem,
    )
