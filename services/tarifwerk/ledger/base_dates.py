"""Notices a later definition that leaves out the `base_date` of the one before, and so moves `base(X)`."""

from collections.abc import Mapping
from datetime import date

import orjson

from tarifwerk_tariffs.format.compiled import CompiledDefinition
from tarifwerk_tariffs.format.definition import Definition
from tarifwerk_tariffs.messages import Message, Parameter


def base_date_warnings(valid_from: date, contents: Mapping[date, str | None]) -> list[Message]:
    """`contents` are one tariff's definitions by their start. None is a withdrawn one."""
    standing = {day: content for day, content in contents.items() if content}
    earlier = sorted(day for day in standing if day < valid_from)
    if not earlier:
        return []
    stated = orjson.loads(standing[earlier[-1]]).get("base_date")
    if stated is None or date.fromisoformat(stated) == earlier[0]:
        return []
    definition = Definition.model_validate_json(standing[valid_from])
    clauses = CompiledDefinition(definition).clauses.values()
    if definition.base_date or not any(clause.base_inputs for clause in clauses):
        return []
    warning = Message(
        "{tariff} states no base_date from {valid_from}, so its base values are those of {default} and no "
        "longer of {stated}. To keep them, state that base_date and add the file again with {correct}",
        tariff=definition.id,
        valid_from=valid_from,
        default=earlier[0],
        stated=date.fromisoformat(stated),
        correct=Parameter("correct", "REASON"),
    )
    return [warning]
