"""Compares what is stored with what was recomputed, as strictly as any reader of it might."""

from collections.abc import Iterator

import orjson

from tarifwerk.ledger.outbox import Outgoing
from tarifwerk.ledger.versions import Version
from tarifwerk_tariffs.messages import Message

Difference = tuple[str, Message]  # the field, and how it differs

_ABSENT = object()
_MOST_SHOWN = 200


def differences(stored: object, expected: object, path: str = "") -> Iterator[Difference]:
    """The order of keys means nothing. 5.0 is not 5, and a field that is null is not absent."""
    if isinstance(stored, dict) and isinstance(expected, dict):
        for key in stored | expected:
            inner = f"{path}/{key}" if path else key
            yield from differences(stored.get(key, _ABSENT), expected.get(key, _ABSENT), inner)
    elif stored != expected or type(stored) is not type(expected):
        if str(stored) == str(expected):
            stored, expected = repr(stored), repr(expected)
        yield (
            path,
            Message("stored {stored}, recomputed {right}", stored=_shown(stored), right=_shown(expected)),
        )


def odd_spelling(text: str, path: str) -> Iterator[Difference]:
    """Tarifwerk writes JSON in one way. Of a key that is given twice, readers take different values."""
    if orjson.dumps(orjson.loads(text)).decode() != text:
        yield path, Message("has a key twice, or is otherwise not JSON as Tarifwerk writes it")


def version_differences(stored: Version, expected: Version) -> Iterator[Difference]:
    yield from differences(stored._replace(content=None)._asdict(), expected._replace(content=None)._asdict())
    if stored.content:
        yield from odd_spelling(stored.content, "content")
    yield from differences(orjson.loads(stored.content or "{}"), orjson.loads(expected.content or "{}"))


def event_differences(stored: Outgoing, expected: Outgoing) -> Iterator[Difference]:
    if stored == expected:
        return
    try:
        found, wanted = (e._asdict() | {"payload": orjson.loads(e.payload)} for e in (stored, expected))
    except orjson.JSONDecodeError:
        yield "event/payload", Message("is not JSON")
        return
    match found["payload"], wanted["payload"]:
        case {"data": {"why": str(why)}}, {"data": {"why": _} as data}:
            data["why"] = why  # a sentence, which a later release may word better
    yield from odd_spelling(stored.payload, "event/payload")
    yield from differences(found, wanted, "event")


def _shown(value: object) -> str | Message:
    if value is _ABSENT:
        return Message("no such field")
    return Message("nothing") if value is None else str(value)[:_MOST_SHOWN]
