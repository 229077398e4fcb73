"""Approval covers all that decides what a customer pays."""

import pytest

from tarifwerk_tariffs.errors import Refused
from tests.crossings.files import FIXED_BASE, file, meters, single

LATER = "2025-01-01"
STEPS = "components: {ap: {unit: ct/kWh, model: steps, bands: [{up_to: 10000, price: 12.00}, {price: 8.00}]}}"
MOVED = STEPS.replace("10000", "100000")


def test_an_approval_does_not_pass_to_other_bounds(desk):
    desk.add(file(STEPS, approval="always"))
    seen = desk.proposal().figures
    desk.approve()
    assert desk.nets("ap.1") == "12.00"
    desk.add(file(MOVED, approval="always"), correct="bound")
    assert (desk.head().state, len(desk.versions("t"))) == ("held", 1)
    with pytest.raises(Refused, match="not the figures"):
        desk.approve(figures=seen)
    desk.approve()
    assert (desk.head().state, len(desk.versions("t"))) == ("current", 2)


@pytest.mark.parametrize(
    ("later", "reason"),
    [
        (file(MOVED, LATER, approval="10%"), "billing rules of ap change"),
        (file(STEPS.replace("steps", "zones"), LATER, approval="10%"), "billing rules of ap change"),
        (file(STEPS[:-1] + ", gp: {unit: EUR/a, price: 1}}", LATER, approval="10%"), "gp is a new price"),
        (file(STEPS, LATER, approval="10%", vat=91), "changes VAT from 19 to 91"),
    ],
)
def test_a_percentage_holds_what_no_percentage_measures(desk, later, reason):
    desk.add(file(STEPS), later)
    assert desk.head().state == "held" and reason in desk.head().reason


def test_rows_in_another_order_are_no_move(desk):
    rows = {"G4": "price: 12.00", "G40": "price: 165.00"}
    desk.add(file(meters(rows)), file(meters(dict(reversed(rows.items()))), LATER, approval="10%"))
    assert desk.nets("m.1") == "12.00 165.00"


def test_a_restatement_is_measured_against_the_published_version_and_holds_those_that_cite_it(desk):
    citing = "inputs: {T: {tariff: t, price: ap}}\ncomponents: {ap: {unit: ct/kWh, formula: T + 1}}"
    desk.add(file(FIXED_BASE, approval="10%"), file(citing, id="retail"))
    desk.observe("g", {"2024": "100", "2025": "105", "2026": "105"})
    assert desk.nets() == "10.00 10.50 10.50"
    desk.add(file(FIXED_BASE.replace("10.00", "100.00"), approval="10%"), correct="slip")
    assert (desk.nets(), desk.nets(tariff="retail")) == ("10.00 10.50 10.50", "11.00")
    assert desk.head().reason.startswith("against the published version, ap moves from 10.00 to 100.00")
    assert desk.head("retail").reason.endswith("`tarifwerk approve t`")


def test_a_sheet_that_is_not_due_can_be_approved_when_another_tariff_waits_for_it(desk):
    citing = "inputs: {N: {tariff: net, price: ap}}\ncomponents: {ap: {unit: ct/kWh, formula: N + 1}}"
    desk.add(file(single("1.00"), id="net"), file(single("1.50"), "2026-07-01", "net", approval="10%"))
    desk.add(file(citing, "2026-07-01", lead_days=60))
    assert (desk.head().state, desk.head("net").state) == ("held", "current")
    desk.approve("net")
    assert desk.nets() == "2.50"


def test_a_sheet_that_a_run_for_a_later_day_held_can_be_approved_today(desk):
    desk.add(file(single("1.00"), "2030-01-01", approval="always"))
    desk.reprice("2030-01-01")
    desk.approve()
    assert desk.reprice("2030-01-01") == 1


def test_a_restatement_is_late_only_if_it_moves_a_net_price(desk):
    timing = {"notice": "6 weeks", "lead_days": 49}
    desk.add(file(FIXED_BASE, **timing))
    desk.observe("g", {"2024": "100", "2025": "120", "2026": "120"})
    desk.reprice("2024-11-14")
    desk.add(file(FIXED_BASE, name="Neu", **timing), correct="name")
    assert (desk.sheet(LATER).name, desk.sheet(LATER).late) == ("Neu", False)
    desk.observe("g", {"2025": "121"}, correct="revised")
    assert desk.sheet(LATER).late


def test_a_day_behind_a_held_date_between_published_ones_says_that_it_may_be_restated(desk, tarifwerk):
    body = "adjusts: yearly\ninputs: {U: {series: u, immediate: true}}\n"
    desk.add(file(body + "components: {ap: {unit: ct/kWh, formula: 9 + U}}", approval="10%"))
    desk.observe("u", {"2023-01-01": "1.00"})
    assert desk.nets() == "10.00 10.00 10.00"
    desk.observe("u", {"2024-03-01": "3.00"})
    assert desk.head().state == "held"

    assert not tarifwerk.json("show t --on 2024-02-29")["may_be_restated"]
    assert tarifwerk.json("show t --on 2024-03-01")["may_be_restated"]
    assert "may replace" in tarifwerk("quote t --on 2024-04-01 --kwh 1000").err
