"""The format as a JSON Schema, for completion and hints in editors. Only `check` knows all the rules."""

import json
from typing import Any

from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue

from tarifwerk_tariffs.format.definition import Definition
from tarifwerk_tariffs.format.fields import ID_PATTERN
from tarifwerk_tariffs.format.keys import DESCRIPTIONS
from tarifwerk_tariffs.values.schedules import NAMED_SCHEDULES

FILE_NAME = "tariff.schema.json"


class _ForEditors(GenerateJsonSchema):
    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def nullable_schema(self, schema: Any) -> JsonSchemaValue:
        """A key is left out, never null."""
        return self.generate_inner(schema["schema"])

    def str_schema(self, schema: Any) -> JsonSchemaValue:
        """Without the pattern of a name, in which editors would not take an umlaut for a letter."""
        rules = super().str_schema(schema)
        return {key: rule for key, rule in rules.items() if key != "pattern" or rule == ID_PATTERN}


def json_schema() -> dict[str, Any]:
    schema = Definition.model_json_schema(schema_generator=_ForEditors)
    for part, model in {"Definition": schema, **schema["$defs"]}.items():
        for key, rules in model["properties"].items():
            rules["description"] = DESCRIPTIONS[part][key]
            if rules.get("default") in (None, []):
                rules.pop("default", None)
            if key == "adjusts":
                rules["anyOf"][0] = {"enum": list(NAMED_SCHEDULES)}
    return {"$schema": _ForEditors.schema_dialect, **schema, "title": "Tarifwerk tariff file"}


def schema_text() -> str:
    return json.dumps(json_schema(), indent=2, ensure_ascii=False) + "\n"
