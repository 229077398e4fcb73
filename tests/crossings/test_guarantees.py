"""A price guarantee where it meets taxes, later definitions and VAT."""

import pytest

from tests.crossings.files import FIXED_BASE, file, meters

CHAIN = """
adjusts: yearly
inputs: {G: {series: g}}
components: {ap: {unit: ct/kWh, price: 10.00, formula: previous * G / previous(G)}}
"""
WITH_TAX = """
adjusts: yearly
inputs: {G: {series: g}, T: {series: tax, immediate: true}}
components:
  ap: {unit: ct/kWh, formula: G / 10 + T}
  steuer: {unit: ct/kWh, formula: T, fixed_until: none}
  gesamt: {unit: ct/kWh, formula: price(ap) + price(steuer), billed: false}
  rabatt: {unit: ct/kWh, formula: -price(steuer) / 2}
"""


@pytest.fixture(autouse=True)
def index(desk):
    desk.observe("g", {"2024": "100", "2025": "120", "2026": "150"})


@pytest.mark.parametrize(
    ("until", "nets"), [("2024-12-31", "10.00 12.00 15.00"), ("2025-01-01", "10.00 10.00 15.00")]
)
@pytest.mark.parametrize("body", [FIXED_BASE, CHAIN])
def test_it_includes_its_last_day_and_then_the_price_catches_up(desk, body, until, nets):
    desk.add(file(body, fixed_until=until))
    assert desk.nets() == nets


def test_after_it_a_tax_moves_the_price_while_the_index_rests(desk):
    desk.add(file(WITH_TAX, fixed_until="2025-03-31"))
    desk.observe("tax", {"2024-01-01": "1", "2025-02-01": "2", "2025-06-01": "3", "2025-09-01": "4"})
    assert desk.nets() == "11.00 11.00 11.00 13.00 14.00 19.00"
    assert desk.nets("steuer") == "1.00 1.00 2.00 3.00 4.00 4.00"
    assert desk.nets("gesamt") == "12.00 12.00 13.00 16.00 18.00 23.00"
    assert desk.nets("rabatt") == "-0.50 -0.50 -0.50 -1.50 -2.00 -2.00"
    assert [(c.input, c.amount) for c in desk.explained("2026-01-01").change.contributions] == [
        ("G", "5.0000"),
        ("T", "0.0000"),
    ]


@pytest.mark.parametrize(
    ("old", "new", "keys", "nets"),
    [
        ("10.00", "20.00", {}, "10.00 10.00 10.00 30.00"),
        ("10.00", "20.00", {"fixed_until": "2025-12-31"}, "10.00 10.00 10.00 30.00"),
        ("10.00", "20.00", {"fixed_until": "none"}, "10.00 20.00 24.00 30.00"),
        ("base: 10.00", "price: 21.00, base: 20.00", {}, "10.00 21.00 24.00 30.00"),
        ("ct/kWh, base: 10.00", "EUR/MWh, base: 100.00", {}, "10.00 100.00 100.00 150.00"),
    ],
)
def test_a_later_definition_keeps_it_unless_it_prints_a_price_or_ends_it(desk, old, new, keys, nets):
    desk.add(
        file(FIXED_BASE, fixed_until="2025-12-31"), file(FIXED_BASE.replace(old, new), "2024-07-01", **keys)
    )
    assert desk.nets() == nets


def test_a_chain_that_is_rebased_meanwhile_counts_from_the_start(desk):
    rebased = CHAIN.replace("price: 10.00, ", "").replace("series: g", "series: new")
    desk.add(file(CHAIN, fixed_until="2025-12-31"), file(rebased, "2025-01-01"))
    desk.observe("new", {"2024": "50", "2026": "80"})
    assert desk.nets() == "10.00 10.00 16.00"


def test_a_guaranteed_price_stays_with_its_row(desk):
    desk.add(file(meters({"G4": "base: 1", "G6": "base: 2"}, "formula: base,"), fixed_until="2026-12-31"))
    desk.add(file(meters({"G6": "base: 8", "G4": "base: 9"}, "formula: base,"), "2025-01-01"))
    assert desk.nets("m.1") == "1.00 2.00"


def test_it_is_net_so_a_change_of_vat_passes_through(desk):
    desk.add(file(FIXED_BASE, vat=None, fixed_until="2026-12-31"))
    assert [desk.sheet(on).prices["ap"]["gross"] for on in ("2024-03-31", "2026-01-01")] == ["10.70", "11.90"]


def test_a_value_that_only_guaranteed_prices_read_is_not_waited_for(desk):
    desk.add(file(CHAIN.replace("series: g", "series: daily, immediate: true"), fixed_until="2026-12-31"))
    desk.observe("daily", {"2024-01": "1"})
    assert desk.nets() == "10.00 10.00 10.00"
