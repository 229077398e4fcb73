from contextlib import closing
from datetime import date

import pytest

from tarifwerk.ledger.backups import back_up
from tarifwerk.ledger.database import sqlite_url
from tarifwerk.ledger.opening import open_ledger
from tarifwerk.scheduler.announcing import announce
from tarifwerk_contracts import INDEX_UPDATES
from tests.support.office import GAS, HEL, Office


def announced(office, today):
    before = len(office.events(INDEX_UPDATES))
    announce(office.ledger, date.fromisoformat(today))
    return [
        event["data"]
        for event in office.events(INDEX_UPDATES)[before:]
        if event["subject"] != "umsatzsteuer-gas-waerme"
    ]


@pytest.mark.slow
def test_after_downtime_each_value_is_announced_once_and_in_order(any_office):
    any_office.add(GAS, GAS.replace("id: gas", "id: twin"))
    any_office.observe("hel", HEL, "EUR/hl")

    first, second = announced(any_office, "2011-12-31")

    assert first == {
        "series": "hel",
        "valid_from": "2011-07-01",
        "value": "65.47",
        "unit": "EUR/hl",
        "window": "6/1/3",
        "observations": dict(list(HEL.items())[:6]),
        "corrected": False,
    }
    assert second["valid_from"] == "2011-10-01"
    assert announced(any_office, "2011-12-31") == []
    assert [value["valid_from"] for value in announced(any_office, "2012-01-01")] == ["2012-01-01"]


def test_a_window_is_announced_when_complete_and_again_when_corrected(office):
    office.add(GAS)
    office.observe("hel", dict(list(HEL.items())[:5]))
    assert announced(office, "2011-07-01") == []

    office.observe("hel", {"2011-05": "65.85"})
    assert [(v["value"], v["corrected"]) for v in announced(office, "2011-07-01")] == [("65.47", False)]

    office.observe("hel", {"2011-05": "71.85"}, correct="revised")
    assert [(v["value"], v["corrected"]) for v in announced(office, "2011-07-01")] == [("66.47", True)]
    assert len({event["id"] for event in office.events(INDEX_UPDATES)}) == len(office.events(INDEX_UPDATES))


@pytest.mark.slow
def test_a_restored_ledger_gives_another_value_another_id(office, tmp_path):
    office.add(GAS)
    back_up(office.ledger, tmp_path / "backup.db")
    with closing(open_ledger(sqlite_url(tmp_path / "backup.db"))) as restored:
        ids = set()
        for each, may in ((office, "65.85"), (Office(restored), "71.85")):
            each.observe("hel", HEL | {"2011-05": may})
            announce(each.ledger, date(2011, 7, 1))
            ids |= {event["id"] for event in each.events(INDEX_UPDATES) if event["subject"] == "hel"}
    assert len(ids) == 2


def test_lead_days_bring_the_announcement_forward(office):
    office.add(GAS + "lead_days: 14\n")
    office.observe("hel", HEL)

    assert announced(office, "2011-06-16") == []
    assert [value["valid_from"] for value in announced(office, "2011-06-17")] == ["2011-07-01"]


def test_an_immediate_input_is_announced_on_each_day_that_it_changes(office):
    office.add(GAS.replace("window: 6/1/3", "immediate: true"))
    office.observe("hel", {"2011-01-01": "5.50", "2011-05-01": "5.50", "2011-08-15": "6.50"})

    values = [(value["valid_from"], value["value"]) for value in announced(office, "2012-01-01")]

    assert values == [("2011-04-01", "5.50"), ("2011-08-15", "6.50")]
