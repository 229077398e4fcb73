"""A waiver where it meets corrections, thresholds and withdrawals."""

import pytest

from tarifwerk_tariffs.errors import Refused
from tests.crossings.files import FIXED_BASE, file, meters

ON = "2025-01-01"


@pytest.fixture
def waived(desk):
    desk.add(file(FIXED_BASE))
    desk.observe("g", {"2024": "100", "2025": "120", "2026": "121"})
    desk.waive(ON, "ap", "11.00")
    return desk


def test_it_is_converted_when_the_unit_is_corrected(waived):
    waived.add(file(FIXED_BASE.replace("ct/kWh, base: 10.00", "EUR/MWh, base: 100.00")), correct="unit")
    assert waived.nets() == "100.00 110.00 121.00"


@pytest.mark.parametrize(("old", "new", "key"), [("ct/kWh", "EUR/a", "ap"), ("ap:", "energy:", "energy")])
def test_one_that_fits_no_price_blocks_until_it_is_lifted(waived, old, new, key):
    waived.add(file(FIXED_BASE.replace(old, new)), correct="as printed")
    assert waived.head().state == "blocked" and "--lift" in waived.head().reason
    waived.lift(ON)
    assert waived.nets(key) == "10.00 12.00 12.10"


@pytest.mark.parametrize("lift", [lambda desk: desk.lift(ON), lambda desk: desk.waive(ON, "ap", "12.00")])
def test_a_lifted_one_caps_no_later_correction(waived, lift):
    lift(waived)
    waived.observe("g", {"2025": "130"}, correct="revised")
    assert waived.nets() == "10.00 13.00 12.10"


def test_there_must_be_one_to_lift(waived):
    with pytest.raises(Refused, match="t has no waiver on 2026-01-01"):
        waived.lift("2026-01-01")


def test_it_ends_with_the_withdrawal_of_its_definition(waived):
    assert waived.nets() == "10.00 11.00 12.10"
    waived.withdraw_definition("2024-01-01")
    waived.add(file(FIXED_BASE))
    assert waived.nets() == "10.00 12.00 12.10"


@pytest.mark.parametrize(("index", "net"), [("101", "10.10"), ("121", "12.00")])
def test_on_a_fixed_base_a_threshold_compares_with_the_unwaived_price(desk, index, net):
    desk.add(file(FIXED_BASE.replace("/ 100", "/ 100, threshold: 5%")))
    desk.observe("g", {"2024": "100", "2025": "120", "2026": index})
    desk.waive(ON, "ap", "10.50")
    assert desk.nets() == f"10.00 10.50 {net}"
    remainders = desk.explained("2026-01-01").change.remainders
    assert [(part.kind, part.amount) for part in remainders] == [("earlier_waiver", "1.5000")]


def test_it_follows_its_row_and_lapses_with_it(desk):
    rows = {"G4": "base: 10.00", "G10": "base: 20.00", "G40": "base: 30.00"}

    def table(*sizes):
        return file(
            "adjusts: yearly"
            + meters({size: rows[size] for size in sizes}, "formula: base * G / 100,")
            + "inputs: {G: {series: g}}"
        )

    desk.add(table("G4", "G10", "G40"))
    desk.observe("g", {"2024": "100", "2025": "120", "2026": "120"})
    desk.waive(ON, "m.1", "11.00")
    desk.waive(ON, "m.2", "21.00")
    desk.add(table("G10", "G40"), correct="G4 was never offered")
    assert [price["net"] for price in desk.sheet(ON).prices.values()] == ["21.00", "36.00"]


def test_the_command_lifts_and_wants_either_a_price_or_that(waived, tarifwerk):
    assert "either --price" in tarifwerk(f"waive t --on {ON} --reason why", 2).text
    assert tarifwerk.json(f"waive t --on {ON} --lift --reason why")["charged"] == {}
    assert waived.nets() == "10.00 12.00 12.10"


def test_a_price_that_carries_an_earlier_waiver_cannot_be_waived_upwards(waived):
    waived.add(file(FIXED_BASE, "2025-07-01", fixed_until="2026-12-31"))
    with pytest.raises(Refused, match="waived on an earlier date"):
        waived.waive("2026-01-01", "ap", "11.50")


@pytest.mark.parametrize("corrected", ["95", "120"])
def test_a_published_price_can_be_kept_though_it_is_below_the_one_before(desk, corrected):
    desk.add(file(FIXED_BASE))
    desk.observe("g", {"2024": "100", "2025": "90"})
    assert desk.nets() == "10.00 9.00"
    desk.observe("g", {"2025": corrected}, correct="typo")

    with pytest.raises(Refused, match=r"goes from 9\.00 to"):
        desk.waive(ON, "ap", "8.99")
    desk.waive(ON, "ap", "9.00")

    assert desk.nets() == "10.00 9.00"
