"""Subscribers bill from events, so an event must be exactly what the record gives."""

from datetime import date

import pytest

from tarifwerk.audit.ledger import audit_ledger
from tarifwerk.scheduler.announcing import announce
from tests.audit.forging import alter, named, swap_events
from tests.support.office import GAS

TODAY = date(2012, 1, 1)
PRICE_EDITS = {
    "an added field": ('"data":{', '"data":{"discount":null,', "event/payload/data/discount"),
    "an added excuse": ('"data":{', '"data":{"why":"x",', "event/payload/data/why"),
    "a number with a point": ('"version":2', '"version":2.0', "event/payload/data/version"),
    "a number for false": ('"late":false', '"late":0', "event/payload/data/late"),
    "no JSON": ("}}", "", "event/payload"),
}


@pytest.fixture
def announced(office):
    """Events 1 to 4 are prices, 5 is the VAT rate, and 6 to 8 are the values of HEL."""
    announce(office.price_gas().ledger, TODAY)
    return office


@pytest.mark.parametrize(("old", "new", "field"), PRICE_EDITS.values(), ids=PRICE_EDITS)
def test_an_altered_price_event_is_named(announced, old, new, field):
    alter(announced, f"UPDATE events SET payload = replace(payload, '{old}', '{new}') WHERE position = 2")

    assert named(announced) == {("gas", 2, field)}


def test_a_second_key_is_named_although_a_parser_would_drop_it(announced):
    doubled = """replace(payload, '"data":{', '"data":{"prices":{},')"""
    alter(announced, f"UPDATE events SET payload = {doubled} WHERE position = 2")

    assert named(announced) == {("gas", 2, "event/payload")}


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('"old prices":', '"old prices": '),
        ('"old prices":', '"old prices":[],"old prices":'),
        ('"old prices":', '"changes":{},"old prices":'),
        ('"vat":', '"vat": '),
    ],
)
def test_no_edit_is_lost_when_a_stored_event_is_expanded(announced, old, new):
    alter(announced, f"UPDATE events SET payload = replace(payload, '{old}', '{new}') WHERE position = 2")

    assert {(tariff, version) for tariff, version, _ in named(announced)} == {("gas", 2)}


@pytest.mark.parametrize(
    ("first", "second", "finding"),
    [(1, 2, ("gas", 2, "position")), (3, 5, ("gas", 3, "position")), (6, 7, (None, None, "event 7"))],
)
def test_swapped_events_are_named(announced, first, second, finding):
    swap_events(announced, first, second)

    assert finding in named(announced)


def test_an_index_event_that_disagrees_with_its_observation_is_named(announced):
    alter(announced, "UPDATE events SET payload = replace(payload, '74.19', '47.19') WHERE position = 8")

    assert named(announced) == {(None, None, "event 8/payload/data/observations/2011-11")}


def test_an_index_event_that_has_outlived_its_observation_is_named(announced):
    announced.observe("hel", {"2011-11": "80.19"}, correct="revised")
    announce(announced.ledger, TODAY)
    assert (named(announced), audit_ledger(announced.ledger).index_events) == (set(), 5)

    alter(announced, "DELETE FROM observations WHERE change = 11", "DELETE FROM changes WHERE id = 11")

    assert named(announced) == {(None, None, "event 9")}


def test_an_index_event_stays_right_when_its_values_or_its_tariff_change(announced):
    announced.withdraw("hel", "2011-11")
    announced.add(GAS.replace("6/1/3", "3/1/3"), correct="another window")

    assert named(announced) == set()


def test_a_price_event_cannot_hide_among_the_alerts(announced):
    alter(
        announced,
        "INSERT INTO events SELECT 9, id, 'tarifwerk:alerts', type, subject, payload "
        "FROM events WHERE position = 2",
    )

    assert named(announced) == {(None, None, "event 9")}
