"""price(KEY), constants by date and own VAT rates, where they meet waivers, approvals and corrections."""

import pytest

from tests.crossings.files import file, single

ON = "2025-01-01"
REBATE = """
adjusts: yearly
inputs: {G: {series: g, role: fuel}, W: {series: w, role: market}}
components:
  gesamt: {unit: ct/kWh, formula: price(ap) + price(rabatt), billed: false}
  rabatt: {unit: ct/kWh, formula: -10 % * price(ap), adjusts: [07-01]}
  ap: {unit: ct/kWh, base: 10.00, formula: base * (G + W) / 200}
"""


@pytest.fixture(autouse=True)
def indices(desk):
    desk.observe("g", {"2024": "100", "2025": "130", "2026": "130"})
    desk.observe("w", {"2024": "100", "2025": "110", "2026": "110"})


def nets_on(desk, on):
    return " ".join(price["net"] for price in desk.sheet(on).prices.values())


def test_it_moves_with_its_source_between_its_own_dates_and_with_a_correction(desk):
    desk.add(file(REBATE))
    assert nets_on(desk, ON) == "10.80 -1.20 12.00"
    desk.observe("g", {"2025": "190"}, correct="revised")
    assert nets_on(desk, ON) == "13.50 -1.50 15.00"


def test_it_follows_a_waiver_and_can_be_waived_itself(desk):
    desk.add(file(REBATE))
    desk.waive(ON, "ap", "11.00")
    assert nets_on(desk, ON) == "9.90 -1.10 11.00"
    desk.waive(ON, "gesamt", "9.50")
    assert desk.sheet(ON).prices["gesamt"] == {
        "unit": "ct/kWh",
        "net": "9.50",
        "gross": "11.31",
        "computed": "9.90",
    }
    desk.lift(ON)
    assert nets_on(desk, ON) == "10.80 -1.20 12.00"


def test_a_printed_figure_holds_until_its_source_is_waived(desk):
    printed = REBATE.replace("rabatt: {", "rabatt: {price: -1.25, ")
    desk.add(file(REBATE), file(printed, ON))
    assert nets_on(desk, ON) == "10.75 -1.25 12.00"
    desk.waive(ON, "ap", "11.00")
    assert nets_on(desk, ON) == "9.90 -1.10 11.00"
    assert desk.explained(ON, "rabatt").origin == "formula"


def test_it_stays_while_a_threshold_holds_its_source(desk):
    desk.add(file(REBATE.replace("ap: {", "ap: {threshold: 25%, ")))
    assert nets_on(desk, ON) == "9.00 -1.00 10.00"


def test_it_passes_on_the_fuel_share_of_its_source(desk):
    desk.add(file(REBATE))
    change = desk.explained(ON, "gesamt").change
    assert [(c.input, c.old, c.new, c.amount) for c in change.contributions] == [
        ("price(ap)", "10.00", "12.00", "2.0000"),
        ("price(rabatt)", "-1.00", "-1.20", "-0.2000"),
    ]
    assert (change.remainders, change.fuel_share_percent) == ([], "75.00")


def test_it_is_provisional_with_its_source_also_for_a_tariff_that_cites_it(desk):
    body = """
inputs: {N: {tariff: netz, price: ap}}
components: {ap: {unit: ct/kWh, formula: N}, twice: {unit: ct/kWh, formula: 2 price(ap)}}
"""
    citing = "inputs: {P: {tariff: t, price: twice}}\ncomponents: {ap: {unit: ct/kWh, formula: P}}"
    desk.add(file(single("1.00"), id="netz", status="provisional"), file(body), file(citing, id="last"))
    assert desk.sheet(ON, "last").provisional
    desk.add(file(single("1.00"), id="netz"))
    assert not desk.sheet(ON, "last").provisional


def test_a_constant_by_date_is_named_as_the_cause_and_blocks_before_its_table(desk):
    body = """
adjusts: yearly
constants: {z: {2024-01-01: 1, 2025-07-01: 3}}
components: {ap: {unit: ct/kWh, formula: 2 z}}
"""
    desk.add(file(body), file(body, "2023-01-01", id="early"))
    assert desk.nets() == "2.00 2.00 6.00"
    assert [(c.input, c.amount) for c in desk.explained("2026-01-01").change.contributions] == [
        ("z", "4.0000")
    ]
    assert "the constant z has no value for 2023-01-01" in desk.head("early").reason


def test_an_own_rate_outlasts_a_change_of_vat_and_a_waiver_and_is_in_the_event(desk):
    desk.add(file(REBATE.replace("ap: {", "ap: {vat: 7 %, gross_round: 3, "), vat=None))
    desk.waive(ON, "ap", "11.00")
    assert desk.sheet("2024-04-01").prices["ap"] == {
        "unit": "ct/kWh",
        "net": "10.00",
        "gross": "10.700",
        "vat": "7",
    }
    assert (desk.explained(ON).gross_unrounded, desk.explained(ON).gross) == ("11.77", "11.770")
    assert desk.events()[-1]["data"]["prices"]["ap"]["vat"] == "7"


TABLE = """
adjusts: yearly
inputs: {G: {series: g, role: fuel}}
components:
  ap:
    unit: ct/kWh
    formula: base * G / 100
    model: steps
    bands: [{up_to: 5000, base: 10.00}, {base: 8.00}]
  rabatt: {unit: ct/kWh, formula: -10 % * price(ap), model: steps, bands: [{up_to: 5000}, {}]}
"""


def test_a_table_follows_another_row_by_row_through_waivers_and_corrections(desk):
    desk.add(file(TABLE))
    assert nets_on(desk, ON) == "13.00 10.40 -1.30 -1.04"
    change = desk.explained(ON, "rabatt.2").change
    assert [(c.input, c.old, c.new, c.amount) for c in change.contributions] == [
        ("price(ap)", "8.00", "10.40", "-0.2400")
    ]
    assert (change.remainders, change.fuel_share_percent) == ([], "100.00")
    desk.waive(ON, "ap.2", "9.00")
    assert nets_on(desk, ON) == "13.00 9.00 -1.30 -0.90"
    desk.observe("g", {"2025": "150"}, correct="revised")
    assert nets_on(desk, ON) == "15.00 9.00 -1.50 -0.90"


STEPS = """
components:
  ap: {unit: ct/kWh, model: steps, bands: [{up_to: 5000, price: 6}, {price: 5}]}
  gp: {unit: EUR/a, model: steps, bands: [{up_to: 5000, price: 50}, {price: 90}]}
"""


@pytest.mark.parametrize(
    ("changed", "state"),
    [
        (STEPS.replace("gp: {", "gp: {vat: 7, "), "held"),
        (STEPS.replace("gp: {", "gp: {billed: false, "), "held"),
        (f"best_billing: [ap, gp]{STEPS}", "held"),
        (STEPS.replace("gp: {", "gp: {fixed_until: 2026-12-31, "), "current"),
    ],
)
def test_a_rule_that_changes_the_bill_needs_approval(desk, changed, state):
    desk.add(file(STEPS, approval="10%"), file(changed, ON, approval="10%"))
    assert desk.head().state == state
