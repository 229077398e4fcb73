"""JSON as commands and routes give it. pydantic would write some decimals as 1E-7."""

from decimal import Decimal
from pathlib import Path

import orjson


def as_json(document: object, *, indented: bool = False) -> bytes:
    return orjson.dumps(document, default=_text, option=orjson.OPT_INDENT_2 if indented else None)


def _text(value: object) -> str:
    if isinstance(value, Decimal):
        return f"{value:f}"
    if isinstance(value, Path):
        return str(value)
    raise TypeError(f"{type(value)} has no JSON form")
