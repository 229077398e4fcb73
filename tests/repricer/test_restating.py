from datetime import date

import pytest

from tarifwerk.ledger.changes import Provenance
from tarifwerk.ledger.definitions import withdraw_definition
from tarifwerk.repricer import batches
from tarifwerk_contracts import ALERTS
from tests.support.office import GAS, HEL

FOUR_QUARTERS = {"2011-04-01": "6.84", "2011-07-01": "7.34", "2011-10-01": "7.55", "2012-01-01": "7.67"}


def news(office, since=4):
    return [
        (e["data"]["valid_from"], e["data"].get("reason"), e["data"]["supersedes"])
        for e in office.events()[since:]
    ]


@pytest.mark.slow
def test_a_catch_up_gives_each_quarter_one_version_and_one_event(any_office):
    any_office.price_gas()

    assert any_office.timeline() == FOUR_QUARTERS
    assert [event["data"]["version"] for event in any_office.events()] == [1, 2, 3, 4]
    assert any_office.events()[1]["data"]["changes"]["arbeitspreis.1"] == {
        "old": {"unit": "ct/kWh", "net": "6.84", "gross": "8.14"},
        "new": {"unit": "ct/kWh", "net": "7.34", "gross": "8.73"},
    }
    assert any_office.reprice("2012-01-01") == 0


@pytest.mark.slow
def test_a_correction_restates_only_what_it_touches_down_the_chain(any_office):
    any_office.price_gas().observe("hel", {"2011-07": "75.07"}, correct="revised")
    any_office.reprice("2012-01-01")

    assert any_office.timeline() == FOUR_QUARTERS | {"2011-10-01": "7.63", "2012-01-01": "7.75"}
    assert news(any_office) == [("2011-10-01", "correction", 3), ("2012-01-01", "correction", 4)]
    assert any_office.events()[4]["data"]["changes"]["arbeitspreis.1"]["old"]["net"] == "7.55"


def test_a_run_for_an_earlier_day_still_restates_what_is_published(office):
    office.price_gas().observe("hel", {"2011-07": "75.07"}, correct="revised")
    office.reprice("2011-05-01")

    assert office.timeline()["2012-01-01"] == "7.75"


@pytest.mark.slow
def test_a_withdrawn_value_withdraws_its_sheets_until_it_is_back(any_office):
    any_office.price_gas().withdraw("hel", "2011-07")
    any_office.reprice("2012-01-01")

    assert list(any_office.timeline()) == ["2011-04-01", "2011-07-01"]
    assert [(e["type"], e["data"]["blocked"]) for e in any_office.events()[4:]] == [
        ("tarifwerk.price.withdrawn.v1", True)
    ] * 2
    assert "series hel has no value for 2011-07" in any_office.events(ALERTS)[0]["data"]["message"]

    any_office.observe("hel", {"2011-07": HEL["2011-07"]})
    any_office.reprice("2012-01-01")

    assert any_office.timeline() == FOUR_QUARTERS
    assert news(any_office, 6) == [("2011-10-01", "correction", 5), ("2012-01-01", "correction", 6)]


def test_a_suspended_date_is_withdrawn_once_it_no_longer_starts_a_sheet(office):
    office.price_gas().withdraw("hel", "2011-11")
    office.reprice("2012-01-01")
    office.add(GAS.replace("quarterly", "[04-01, 07-01, 10-01]").replace("6/1/3", "6/1"), correct="dates")
    office.reprice("2012-01-01")

    january = [event["data"] for event in office.events() if event["data"]["valid_from"] == "2012-01-01"]
    assert [version.get("blocked") for version in january] == [None, True, False]


def test_a_retroactive_vat_rate_adds_its_date_and_its_withdrawal_removes_it(office):
    office.price_gas().observe("umsatzsteuer-gas-waerme", {"2011-11-15": "7"})
    office.reprice("2012-01-01")

    assert news(office) == [("2011-11-15", "vat", None), ("2012-01-01", "correction", 4)]
    assert office.events()[4]["data"]["prices"]["arbeitspreis.1"]["gross"] == "8.08"

    office.withdraw("umsatzsteuer-gas-waerme", "2011-11-15")
    office.reprice("2012-01-01")

    assert office.timeline() == FOUR_QUARTERS
    assert office.events()[6]["data"]["blocked"] is False


def test_published_prices_stand_where_the_tariff_ignores_revisions(office):
    office.price_gas(GAS + "revisions: ignore\n").observe("hel", {"2011-07": "75.07"}, correct="revised")

    assert office.reprice("2012-01-01") == 0


@pytest.mark.slow
def test_withdrawing_a_definition_gives_its_dates_back_to_the_one_before(office):
    office.price_gas().add(GAS.replace("valid_from: 2011-04-01", "valid_from: 2011-10-01"))
    office.reprice("2012-01-01")
    assert office.timeline()["2011-10-01"] == "6.84"

    with office.ledger.write() as connection:
        withdraw_definition(connection, "gas", date(2011, 10, 1), Provenance("pricing", "wrong date"))
    office.reprice("2012-01-01")

    assert office.timeline() == FOUR_QUARTERS


@pytest.mark.slow
def test_a_blocked_tariff_alerts_once_and_stops_no_other(office):
    office.add(GAS, GAS.replace("id: gas", "id: other").replace("series: hel", "series: oil"))
    office.observe("oil", HEL)
    office.reprice("2012-01-01")
    office.observe("umsatzsteuer-gas-waerme", {"2030-01-01": "20"})
    office.reprice("2012-01-01")

    assert office.timeline("other") == FOUR_QUARTERS
    assert [(e["subject"], e["data"]["valid_from"]) for e in office.events(ALERTS)] == [("gas", "2011-07-01")]


@pytest.mark.slow
@pytest.mark.parametrize(("today", "late"), [("2011-06-17", False), ("2011-06-18", True)])
def test_a_version_is_late_from_the_day_after_its_deadline(office, today, late):
    office.add(GAS + "notice: 2 weeks\nlead_days: 20\n")
    office.observe("hel", HEL)
    office.reprice(today)

    assert [event["data"]["late"] for event in office.events()] == [False, late]


@pytest.mark.slow
@pytest.mark.parametrize("first", [{}, {"2011-04": "96.86"}], ids=["into a gap", "as a correction"])
def test_a_value_that_arrives_during_the_computation_is_not_missed(any_office, monkeypatch, first):
    any_office.add(GAS)
    any_office.observe("hel", {period: value for period, value in HEL.items() if period != "2011-04"} | first)
    write, arrivals = any_office.ledger.write, [{"2011-04": "69.86"}]

    def write_after_an_import():
        if arrivals:
            any_office.observe("hel", arrivals.pop(), correct="typo")
        return write()

    monkeypatch.setattr(any_office.ledger, "write", write_after_an_import)
    any_office.reprice("2011-07-01")

    assert any_office.timeline()["2011-07-01"] == "7.34"
    assert len(any_office.versions()) == 2


def test_a_fault_in_one_tariff_blocks_that_one_alone(office, monkeypatch):
    office.add(GAS, GAS.replace("id: gas", "id: other"))
    office.observe("hel", HEL)
    run = batches.Reconciliation.run
    monkeypatch.setattr(
        batches.Reconciliation, "run", lambda self, *a: 1 / 0 if self.head.id == "gas" else run(self, *a)
    )
    office.reprice("2012-01-01")

    assert (office.timeline("gas"), office.timeline("other")) == ({}, FOUR_QUARTERS)
    assert "internal error" in office.events(ALERTS)[0]["data"]["message"]
