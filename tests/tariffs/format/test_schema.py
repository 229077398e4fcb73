import json
import re
from pathlib import Path

import pytest
import yaml
from jsonschema import Draft202012Validator

from tarifwerk_tariffs import catalogue
from tarifwerk_tariffs.format.keys import DESCRIPTIONS
from tarifwerk_tariffs.format.schema import json_schema, schema_text
from tests.support.tariff_files import check, tariff_file

ROOT = Path(__file__).parents[3]


def complaints(text):
    """As an editor sees the file: typed by YAML, with dates as text."""

    def as_json(value):
        if isinstance(value, dict):
            return {str(key): as_json(item) for key, item in value.items()}
        return json.loads(json.dumps(value, default=str))

    return [
        error.message
        for error in Draft202012Validator(json_schema()).iter_errors(as_json(yaml.safe_load(text)))
    ]


def test_the_published_schema_is_current():
    Draft202012Validator.check_schema(json_schema())
    published = (ROOT / "tariffs/tariff.schema.json").read_text(encoding="utf-8")
    assert published == schema_text(), "run: tarifwerk schema > tariffs/tariff.schema.json"


@pytest.mark.parametrize("name", catalogue.NAMES)
def test_the_schema_accepts_the_catalogue(name):
    assert complaints(catalogue.text(name)) == []


@pytest.mark.parametrize(
    ("right", "wrong"),
    [("price: 11.30", "prise: 11.30"), ("format: 1", "format: 2"), ("adjusts: yearly", "adjusts: often")],
)
def test_the_schema_marks_a_typing_error(right, wrong):
    assert len(complaints(catalogue.text("template").replace(right, wrong))) == 1


def test_every_key_is_described_for_editors_and_in_the_manual():
    schema = json_schema()
    keys = {
        part: set(model["properties"]) for part, model in {"Definition": schema, **schema["$defs"]}.items()
    }
    assert keys == {part: set(descriptions) for part, descriptions in DESCRIPTIONS.items()}
    manual = (ROOT / "docs/tariff-format.md").read_text(encoding="utf-8")
    assert {key for part in keys.values() for key in part if f"`{key}`" not in manual} == set()


def test_the_files_in_the_manual_are_sound():
    blocks = re.findall(r"```yaml\n(.*?)```", (ROOT / "docs/tariff-format.md").read_text("utf-8"), re.DOTALL)
    reports = [check(tariff_file(block)) for block in blocks]
    assert [(report.errors, report.warnings, report.figures) for report in reports] == [([], [], 2)]
