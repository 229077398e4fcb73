"""A message in a text column, as data, so that it can be worded in another language when it is read."""

from collections.abc import Callable
from datetime import date
from decimal import Decimal
from typing import Any

import orjson

from tarifwerk.ledger.changes import storable
from tarifwerk_tariffs.messages import Lines, Message, Parameter, Step

_START = '{"kind":'


def stored_message(message: Message) -> str:
    return orjson.dumps(_as_data(message)).decode()


def read_message(stored: str) -> Message:
    """Earlier releases stored English text."""
    if not stored.startswith(_START):
        return Message("{text}", text=stored)
    message: Message = _from_data(orjson.loads(stored))
    return message


def with_texts_changed(message: Message, change: Callable[[str], str]) -> Message:
    """Each fact that is a text, at any depth."""

    def changed(fact: object) -> object:
        match fact:
            case Message():
                return with_texts_changed(fact, change)
            case Lines():
                return Lines(map(changed, fact))
            case [*_]:
                return list(map(changed, fact))
            case Parameter(value=str(value)):
                return Parameter(fact.name, change(value), fact.label)
            case int() | Decimal() | date() | Parameter():
                return fact
        return change(str(fact))

    facts = {name: changed(fact) for name, fact in message.facts.items()}
    return type(message)(message.kind, next_step=message.next_step, **facts)


def _as_data(fact: object) -> object:
    match fact:
        case Message():
            return {"kind": fact.kind, "facts": _all_as_data(fact.facts), "step": _as_data(fact.next_step)}
        case Step():
            arguments = _as_data(fact.arguments)
            return {"command": fact.command, "arguments": arguments, "options": _all_as_data(fact.options)}
        case Parameter():
            return {"parameter": _as_data([fact.name, fact.value, fact.label])}
        case Lines():
            return {"lines": list(map(_as_data, fact))}
        case [*_]:
            return list(map(_as_data, fact))
        case Decimal():
            return {"decimal": f"{fact:f}"}
        case date() if type(fact) is date:
            return {"date": fact.isoformat()}
        case None | int():
            return fact
    return storable(str(fact))


def _all_as_data(facts: dict[str, object]) -> dict[str, object]:
    return {name: _as_data(fact) for name, fact in facts.items()}


def _from_data(data: Any) -> Any:
    match data:
        case {"kind": kind, "facts": facts, "step": step}:
            return Message(kind, next_step=_from_data(step), **_all_from_data(facts))
        case {"command": command, "arguments": arguments, "options": options}:
            return Step(command, *_from_data(arguments), **_all_from_data(options))
        case {"parameter": fields}:
            return Parameter(*fields)
        case {"lines": lines}:
            return Lines(map(_from_data, lines))
        case [*_]:
            return list(map(_from_data, data))
        case {"decimal": digits}:
            return Decimal(digits)
        case {"date": day}:
            return date.fromisoformat(day)
    return data


def _all_from_data(facts: dict[str, Any]) -> dict[str, Any]:
    return {name: _from_data(fact) for name, fact in facts.items()}
