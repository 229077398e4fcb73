"""Revised figures here are invented."""

from decimal import Decimal

import pytest

from tarifwerk.ledger.changes import Provenance
from tarifwerk.sources.disputes import accept, dismiss
from tarifwerk_tariffs.errors import NotFound, Refused
from tests.support.office import HEL, csv


def offer(sources, changes, *options):
    sources.drop("hel.csv", csv(HEL | changes))
    return sources.configure('folder = "inbox"', *options).fetch()


def decide(sources, decision, period, offered, reason="checked with the publisher"):
    with sources.ledger.write() as connection:
        decision(connection, "hel", period, Decimal(offered), Provenance("pricing", reason))


@pytest.fixture
def disputed(sources):
    sources.office.price_gas()
    offer(sources, {"2011-05": "71.85"})
    return sources


@pytest.mark.slow
def test_differing_values_wait_under_one_alert_while_new_periods_are_recorded(any_sources):
    any_sources.office.observe("hel", HEL)
    for _ in range(2):
        offer(any_sources, {"2011-04": "69.68", "2011-05": "71.85", "2011-12": "72.00"})
    assert any_sources.values() == HEL | {"2011-12": "72.00"}
    assert any_sources.waiting() == [("2011-04", "69.86", "69.68"), ("2011-05", "65.85", "71.85")]
    [alert] = any_sources.alerts("disputed")
    assert "2011-05: hel.csv offers 71.85, but 65.85 is recorded." in alert
    decide(any_sources, dismiss, "2011-04", "69.68")
    decide(any_sources, accept, "2011-05", "71.85")
    assert any_sources.fetch().disputes == []
    assert any_sources.values() == HEL | {"2011-05": "71.85", "2011-12": "72.00"}


def test_accepting_restates_the_prices_and_keeps_who_why_and_whence(disputed, tarifwerk):
    tarifwerk("--by controlling sources accept hel 2011-05 71.85 --reason 'revised by Destatis'")
    change = tarifwerk.json("series hel")["changes"][-1]
    assert [change[key] for key in ("actor", "reason", "source")] == [
        "controlling",
        "revised by Destatis",
        "hel.csv",
    ]
    disputed.office.reprice("2012-01-01")
    # The means for July and October rise by 1.00: 6.84 + 0.078 * (66.47 - 59.01) is 7.42.
    assert list(disputed.office.timeline().values()) == ["6.84", "7.42", "7.63", "7.67"]
    tarifwerk("audit")


def test_a_dismissed_value_stays_quiet_however_it_is_written_but_another_does_not(disputed, tarifwerk):
    tarifwerk("sources dismiss hel --all --reason 'a typing error'")
    offer(disputed, {"2011-05": "71.850"})
    assert (disputed.waiting(), len(disputed.alerts("disputed"))) == ([], 1)
    [kept] = tarifwerk.json("sources --dismissed")
    assert (kept["offered"], kept["actor"], kept["reason"]) == ("71.85", "pricing", "a typing error")
    assert "a typing error" in tarifwerk("sources --dismissed").out
    offer(disputed, {"2011-05": "71.58"})
    assert (disputed.waiting(), len(disputed.alerts("disputed"))) == ([("2011-05", "65.85", "71.58")], 2)
    assert disputed.values() == HEL


def test_a_dispute_ends_when_the_series_is_corrected_to_the_offered_value(disputed):
    disputed.office.observe("hel", {"2011-05": "71.85"}, correct="by hand")
    assert disputed.waiting() == []
    with pytest.raises(NotFound, match="no value of hel waits for 2011-05"):
        decide(disputed, dismiss, "2011-05", "71.85")


def test_a_dispute_ends_when_the_source_takes_it_back(disputed):
    offer(disputed, {})
    assert disputed.waiting() == []


@pytest.mark.parametrize("decision", [accept, dismiss])
def test_a_decision_needs_a_reason_and_the_value_that_waits_now(disputed, decision):
    offer(disputed, {"2011-05": "71.58"})
    with pytest.raises(Refused, match=r"offers 71\.58 for hel 2011-05, not 71\.85"):
        decide(disputed, decision, "2011-05", "71.85")
    with pytest.raises(Refused, match="needs a reason"):
        decide(disputed, decision, "2011-05", "71.58", reason=None)
    assert (disputed.values(), disputed.waiting()) == (HEL, [("2011-05", "65.85", "71.58")])


def test_a_corrected_or_withdrawn_value_comes_back_only_by_decision(sources):
    offer(sources, {})
    sources.office.observe("hel", {"2011-04": "69.68"}, correct="by hand")
    sources.office.withdraw("hel", "2011-05")
    assert sources.fetch().new == {}
    assert sources.waiting() == [("2011-04", "69.68", "69.86"), ("2011-05", None, "65.85")]
    decide(sources, accept, "2011-05", "65.85")
    assert sources.values() == HEL | {"2011-04": "69.68"}


def test_an_emptied_series_starts_afresh_only_in_another_unit(sources):
    offer(sources, {}, 'unit = "EUR/t"')
    sources.office.withdraw("hel")
    assert len(sources.fetch().disputes) == len(HEL)
    assert sources.values() == {}
    offer(sources, {}, 'unit = "EUR/hl"')
    assert (sources.values(), sources.waiting()) == (HEL, [])


def test_values_are_compared_and_accepted_in_the_unit_of_the_series(sources):
    sources.office.observe("hel", {"2024-01": "3.15", "2024-02": "2.9"}, "ct/kWh")
    sources.drop("a.csv", csv({"2024-01": "31.5", "2024-02": "28.5"}))
    sources.configure('folder = "inbox"', 'unit = "EUR/MWh"').fetch()
    decide(sources, accept, "2024-02", "2.85")
    assert sources.values() == {"2024-01": "3.15", "2024-02": "2.85"}


def test_a_new_value_far_from_its_neighbours_raises_one_alert_and_a_real_jump_none(sources):
    offer(sources, {"2011-12": "103.87"})
    assert sources.alerts("doubtful") == []
    for _ in range(2):
        offer(sources, {"2011-12": "103.87", "2012-01": "7419"})
    [alert] = sources.alerts("doubtful")
    assert "2012-01: 7419 is far from its neighbours" in alert
