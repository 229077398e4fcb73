"""What requests may hold. Dates and numbers come as text, and numbers with a decimal point."""

import re
from collections.abc import Callable
from datetime import date, datetime
from decimal import Decimal
from typing import Annotated, Any

from fastapi import Path, Query
from pydantic import BaseModel, ConfigDict, Field, PlainValidator, WithJsonSchema

from tarifwerk.clock import read_moment
from tarifwerk.indices.typed import read_value
from tarifwerk.ledger.changes import MAX_TEXT
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.values.notation import read_date, read_number, read_quantity

LARGEST_INTEGER = 2**31 - 1

_UNESCAPED_PLUS = re.compile(r"(?<=:[0-9]{2})(\.[0-9]+)? (?=[0-9]{2}:?[0-9]{2}$)")


def _from_text(read: Callable[[str], object]) -> PlainValidator:
    def validate(value: object) -> object:
        if not isinstance(value, str):
            raise ValueError("write it as a string, in quotes: a JSON number may have lost digits")
        try:
            return read(value)
        except Refused as refusal:
            raise ValueError(str(refusal).encode(errors="replace").decode()) from None

    return PlainValidator(validate)


def _read_moment(typed: str) -> datetime:
    """In a URL, the + of an offset arrives as a space."""
    return read_moment(_UNESCAPED_PLUS.sub(r"\1+", typed))


def _text(example: str, **more: str) -> WithJsonSchema:
    return WithJsonSchema({"type": "string", "examples": [example], **more})


Number = Annotated[Decimal, _from_text(read_number), _text("69.86")]
IndexValue = Annotated[Decimal, _from_text(read_value), _text("69.86")]
Quantity = Annotated[Decimal, _from_text(read_quantity), _text("20000")]
Day = Annotated[date, _from_text(read_date), _text("2011-07-01")]
Moment = Annotated[datetime, _from_text(_read_moment), _text("2024-05-01T14:30:00+02:00")]
Text = Annotated[str, Field(min_length=1, max_length=MAX_TEXT)]
Reason = Annotated[Text, Field(description="Why. It goes into the ledger.")]

CORRECT = "A reason to replace what is recorded."

Tariff = Annotated[str, Path(alias="id", description="The tariff's id.")]
ContractsOf = Annotated[
    str | None, Query(max_length=80, description="The table names this family's contract numbers.")
]
Family = Annotated[str | None, Query(max_length=80, description="Only the tariffs of this family.")]
Series = Annotated[str, Path(alias="id", description="The series' id.")]
On = Annotated[Day | None, Query(description="The day. Default: today.")]
VersionNumber = Annotated[int | None, Query(description="This version, instead of the one for a day.")]
KnownAt = Annotated[Moment | None, Query(description="Answer as the ledger stood at this time.")]


class Body(BaseModel):
    model_config = ConfigDict(extra="forbid", use_attribute_docstrings=True)


def raw_body(media_type: str) -> dict[str, Any]:
    """As `openapi_extra` of a route that takes a file as it is."""
    schema = {"type": "string", "format": "binary"}
    return {"requestBody": {"required": True, "content": {media_type: {"schema": schema}}}}
