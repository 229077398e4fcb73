"""Faults that the model found, each at its smallest. All figures are invented."""

from datetime import date

import pytest

from tarifwerk.costs.periods import cost_of
from tarifwerk.ledger.changes import Provenance
from tarifwerk.ledger.definitions import withdraw_definition
from tarifwerk.prices.lookup import version_on
from tarifwerk_tariffs.costs.customers import Customer
from tarifwerk_tariffs.costs.periods import Period
from tarifwerk_tariffs.errors import NotFound


def tariff(id, start, body):
    return f"format: 1\nid: {id}\nname: x\nkind: gas\nvalid_from: {start}\n{body}"


def network(start, component):
    return tariff("network", start, f"components: {{ap: {{{component}}}}}")


def supply(start, key="ap", unit="ct/kWh"):
    inputs = f"inputs: {{N: {{tariff: network, price: {key}}}}}\n"
    return tariff("supply", start, inputs + f"components: {{ap: {{unit: {unit}, formula: 5 + N}}}}")


def steps(*bands):
    return f"unit: ct/kWh, model: steps, bands: [{', '.join(f'{{{band}}}' for band in bands)}]"


def supplied(office):
    office.reprice("2015-12-31")
    return office.timeline("supply", "ap")


def test_a_citation_keeps_its_unit_when_an_earlier_definition_is_added_later(office):
    office.add(network("2015-01-01", "unit: ct/kWh, price: 1.50"), supply("2015-07-01"))
    office.add(network("2015-04-01", "unit: EUR/MWh, price: 16.00"))
    assert supplied(office) == {"2015-07-01": "6.60"}


def test_a_citation_keeps_its_unit_when_the_cited_definition_is_withdrawn(office):
    office.add(network("2015-01-01", "unit: EUR/MWh, price: 15.00"))
    office.add(network("2015-04-01", "unit: ct/kWh, price: 1.60"), supply("2015-07-01"))
    with office.ledger.write() as connection:
        withdraw_definition(connection, "network", date(2015, 4, 1), Provenance("pricing", "too early"))
    assert supplied(office) == {"2015-07-01": "6.50"}


def test_a_citation_keeps_its_row_when_an_earlier_definition_is_added_later(office):
    office.add(network("2015-01-01", steps("up_to: 5000, price: 3.00", "price: 2.00")))
    office.add(supply("2015-07-01", "ap.2"))
    office.add(
        network("2015-04-01", steps("up_to: 1000, price: 4.00", "up_to: 5000, price: 3.00", "price: 2.10"))
    )
    assert supplied(office) == {"2015-07-01": "7.10"}


def test_a_citation_keeps_its_row_when_the_citing_price_gets_another_unit(office):
    office.add(network("2015-01-01", steps("up_to: 5000, price: 3.00", "price: 2.00")))
    office.add(supply("2015-01-01", "ap.2", "EUR/MWh"))
    bands = steps("up_to: 1000, price: 4.00", "up_to: 5000, price: 3.00", "price: 2.00")
    office.add(network("2015-01-01", bands), correct="a band was left out")
    office.add(supply("2015-01-01", "ap.2", "ct/kWh"), correct="the wrong unit")
    assert supplied(office) == {"2015-01-01": "7.00"}


def test_a_carried_price_in_a_corrected_unit_is_converted_for_those_who_cite_it(office):
    office.add(network("2015-01-01", "unit: ct/kWh, price: 1.50"))
    office.add(network("2015-04-01", "unit: ct/kWh, price: previous"), supply("2015-07-01"))
    office.add(network("2015-04-01", "unit: EUR/MWh, price: previous"), correct="as printed")
    assert supplied(office) == {"2015-07-01": "6.50"}


def test_revisions_are_ignored_of_a_series_that_a_correction_brought_in(office):
    def reading(series):
        body = f"revisions: ignore\ninputs: {{I: {{series: {series}}}}}\n"
        return tariff("supply", "2015-01-01", body + "components: {ap: {unit: ct/kWh, formula: I / 10}}")

    office.observe("wrong", {"2015-01": "100"})
    office.observe("right", {"2015-01": "110"})
    office.add(reading("wrong"))
    assert supplied(office) == {"2015-01-01": "10.00"}
    office.add(reading("right"), correct="the wrong series")
    assert supplied(office) == {"2015-01-01": "11.00"}
    office.observe("right", {"2015-01": "120"}, correct="revised")
    assert supplied(office) == {"2015-01-01": "11.00"}


def test_a_day_behind_a_held_restatement_says_what_it_waits_for(office):
    head = "adjusts: quarterly\napproval: 10%\ncomponents:\n  ap: {unit: ct/kWh, price: 10.00}\n"
    office.add(tariff("supply", "2015-01-01", head))
    office.reprice("2015-01-01")
    added = "  gp: {unit: EUR/a, price: 50.00, formula: previous * 1.02}"
    office.add(tariff("supply", "2015-01-01", head + added), correct="a price was left out")
    office.reprice("2015-04-01")
    with office.ledger.read() as connection, pytest.raises(NotFound, match="held on 2015-01-01"):
        version_on(connection, "supply", date(2015, 4, 1))


def test_a_blocked_day_before_a_suspended_one_has_no_cost(office):
    office.add(
        tariff("supply", "2015-01-01", "adjusts: half-yearly\ncomponents: {gp: {unit: EUR/a, price: 50}}")
    )
    office.reprice("2015-07-01")
    office.add(tariff("supply", "2015-04-01", "components: {gp: {unit: ct/kWh, price: previous}}"))
    office.reprice("2015-07-01")
    with office.ledger.read() as connection, pytest.raises(NotFound, match="blocked on 2015-04-01"):
        cost_of(connection, "supply", Period(date(2015, 1, 1), date(2015, 5, 31)), Customer())


def test_a_corrected_value_behind_a_printed_price_stays_corrected_once_revisions_are_ignored(office):
    body = "adjusts: half-yearly\ninputs: {I: {series: heat}}\n"
    body += "components: {ap: {unit: ct/kWh, price: 10.00, formula: previous * I / previous(I)}}\n"
    office.observe("heat", {"2015-01": "10", "2015-07": "110"})
    office.add(tariff("supply", "2015-01-01", body))
    assert supplied(office)["2015-07-01"] == "110.00"
    office.observe("heat", {"2015-01": "100"}, correct="a typing error")
    assert supplied(office)["2015-07-01"] == "11.00"
    office.add(tariff("supply", "2015-01-01", body + "revisions: ignore"), correct="as agreed")
    assert supplied(office)["2015-07-01"] == "11.00"
