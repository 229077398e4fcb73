import json
from datetime import date
from pathlib import Path

import jsonschema
import pytest
from cloudevents.core.formats.json import JSONFormat
from cloudevents.core.v1.event import CloudEvent
from pydantic import ValidationError

from contracts.generate import documents
from tarifwerk.scheduler.announcing import announce
from tarifwerk_contracts import ALERTS, INDEX_UPDATES, PRICE_CHANGES, parse_event

FOLDER = Path(__file__).parents[2] / "contracts"


@pytest.fixture
def one_of_each(office):
    office.price_gas()
    announce(office.ledger, date(2012, 1, 1))
    office.withdraw("hel", "2011-11")
    office.reprice("2012-01-01")
    events = [event for stream in (PRICE_CHANGES, INDEX_UPDATES, ALERTS) for event in office.events(stream)]
    by_type = {event["type"]: event for event in events}
    assert len(by_type) == 4
    return list(by_type.values())


def test_the_generated_files_are_current():
    assert {name: (FOLDER / name).read_text() for name in documents()} == documents(), "run `make contracts`"


def test_what_is_published_is_exactly_what_the_models_and_schemas_say(one_of_each):
    for event in one_of_each:
        model = parse_event(json.dumps(event))
        jsonschema.validate(event, json.loads((FOLDER / f"schemas/{type(model).__name__}.json").read_text()))

        assert model.model_dump(mode="json", exclude_unset=True)["data"] == event["data"]


def test_the_cloudevents_sdk_reads_every_event(one_of_each):
    for event in one_of_each:
        read = JSONFormat().read(CloudEvent, json.dumps(event))

        assert (read.get_id(), read.get_subject(), read.get_data()) == (
            event["id"],
            event["subject"],
            event["data"],
        )


def test_a_reader_ignores_a_later_field_and_refuses_a_broken_event(one_of_each):
    event = one_of_each[0]

    assert parse_event(json.dumps(event | {"later": 1})).id == event["id"]
    with pytest.raises(ValidationError):
        parse_event(json.dumps(event | {"data": {}}))
