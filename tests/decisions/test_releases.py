from datetime import date

import pytest

from tarifwerk.ledger.tables import demands, tariffs
from tarifwerk.scheduler.announcing import announce
from tarifwerk_contracts.streams import INDEX_UPDATES
from tests.decisions.team import CITING, NETWORK, NORD, in_2040

FREE = in_2040(NORD).replace("approval: always\n", "notice: 6 weeks\n")
VALUES = {"2040": 120, "2041": 130, "2042": 140}


@pytest.fixture
def ahead(team):
    team.add(FREE)
    team.enter("g", VALUES)
    assert team.reprice() == 0
    return team


def announced(team, series="g"):
    announce(team.office.ledger, date(2026, 6, 1))
    return [
        event["data"]["valid_from"]
        for event in team.office.events(INDEX_UPDATES)
        if event["subject"] == series
    ]


def test_the_dates_up_to_the_one_released_fall_due_and_no_later_one(ahead, tarifwerk):
    assert announced(ahead) == []
    assert "Released 3 tariffs" in tarifwerk("release --family nord --on 2041-06-30 --reason letters").out
    assert tarifwerk.json("status")["counts"]["due"] == 3
    tarifwerk("audit")

    assert announced(ahead) == ["2040-01-01", "2041-01-01"]
    assert (ahead.reprice(), ahead.nets()) == (6, ["13.80", "14.95"])
    history = tarifwerk.json("history nord-3")
    assert [(entry["late"], entry["decisions"][0]["kind"]) for entry in history] == [(False, "released")] * 2
    assert [report["notes"] for report in ahead.audit()] == [[], []]
    assert "Nothing to release" in tarifwerk("release --on 2041-01-01 --reason again").out


def test_a_released_date_waits_for_its_values_and_for_approval(team, tarifwerk):
    team.add(in_2040(NORD))
    tarifwerk("release nord-3 --on 2040-01-01 --reason letters")
    team.reprice()
    assert tarifwerk.json("status", 3)["counts"]["blocked"] == 1
    team.enter("g", VALUES)
    assert (team.reprice(), team.listed()) == (0, ["nord-3 2040"])

    team.decide("nord-3")

    assert (team.reprice(), team.nets()) == (1, ["13.80"])
    team.audit()


def test_cited_tariffs_come_along_as_far_as_they_are_read(team, tarifwerk):
    team.add(in_2040(NETWORK).replace("yearly", "quarterly"))
    team.add(in_2040(CITING).replace("approval: always\n", ""))
    team.enter("g", VALUES)
    team.enter("n", {"2040": 200})

    assert tarifwerk.json("release nord-3 --on 2040-12-31 --reason letters")["cited"] == ["netz"]
    team.reprice()

    assert (team.nets("netz"), team.nets(), team.nets("nord-1")) == (["2.00"], ["15.80"], [])
    assert announced(team, "n") == ["2040-01-01"]
    team.audit()


def test_a_definition_added_after_the_release_is_released_too(ahead, tarifwerk):
    tarifwerk("release --on 2040-01-01 --reason letters")
    ahead.reprice()
    ahead.enter("h", {"2040": 110})
    ahead.add(FREE.replace("series: g", "series: h"), options="--correct 'wrong series'")
    ahead.reprice()

    assert (ahead.nets(), announced(ahead, "h")) == (["12.65"], ["2040-01-01"])
    ahead.audit()


def test_a_release_that_the_working_state_has_lost_is_found_and_rebuilt(ahead, tarifwerk):
    tarifwerk("release nord-3 --on 2040-01-01 --reason letters")
    with ahead.office.ledger.write() as connection:
        connection.execute(tariffs.update().values(due_on=date(2040, 1, 1), review_from=None))
        connection.execute(demands.update().values(released=None))

    assert {failure["tariff"] for failure in tarifwerk.json("audit", 1)["failures"]} == {"nord-3", None}
    tarifwerk("ledger rebuild")
    tarifwerk("audit")
    assert (ahead.reprice(), announced(ahead)) == (1, ["2040-01-01"])


def test_a_mistyped_year_is_refused(ahead, tarifwerk):
    assert "check the year" in tarifwerk("release --on 2140-01-01 --reason letters", 1).err
    assert ahead.reprice() == 0


def test_a_sheet_that_was_due_anyway_is_not_called_released(ahead, tarifwerk):
    tarifwerk("release --family nord --on 2041-06-30 --reason letters")
    ahead.office.reprice("2040-06-01")

    history = tarifwerk.json("history nord-3")
    assert [[one["kind"] for one in entry["decisions"]] for entry in history] == [[], ["released"]]
