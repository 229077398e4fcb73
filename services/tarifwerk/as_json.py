"""JSON as commands and routes give it. pydantic would write some decimals as 1E-7."""

from decimal import Decimal
from pathlib import Path

import orjson

from tarifwerk_tariffs.messages import Message


def as_json(document: object, *, indented: bool = False) -> bytes:
    return orjson.dumps(document, default=_plain, option=orjson.OPT_INDENT_2 if indented else None)


def _plain(value: object) -> object:
    if isinstance(value, Decimal):
        return f"{value:f}"
    if isinstance(value, Path | Message):
        return str(value)
    if hasattr(value, "model_dump"):  # importing pydantic for isinstance would slow every command
        return value.model_dump(mode="json")
    raise TypeError(f"{type(value)} has no JSON form")
