"""A cited price keeps its row and its unit, and passes on that it is provisional."""

import pytest

from tests.crossings.files import file, meters, single

LATER = "2025-01-01"
METERS = meters({"G4": "price: 12.00", "G10": "price: 25.00", "G40": "price: 165.00"})
WITHOUT_G4 = meters({"G10": "price: 26.00", "G40": "price: 170.00"})


def supply(key="ap", start="2024-01-01", price="price: 12.00,", unit="EUR/month"):
    body = f"""
adjusts: yearly
inputs: {{NET: {{tariff: net, price: {key}}}}}
components: {{ap: {{unit: {unit}, {price} formula: previous + NET - previous(NET)}}}}
"""
    return file(body, start)


def net(body, start="2024-01-01", **more):
    return file(body, start, "net", **more)


def test_it_keeps_the_unit_in_which_it_first_entered(desk):
    desk.add(net(single("5.00", "EUR/month")), net(single("66.00", "EUR/a"), LATER), supply())
    assert desk.nets() == "12.00 12.50 12.50"


@pytest.mark.parametrize(("unit", "nets"), [("EUR/month", "12.50 12.50"), ("EUR/a", "150.00 150.00")])
def test_a_later_definition_reads_it_in_that_unit_unless_its_own_changes(desk, unit, nets):
    desk.add(net(single("5.00", "EUR/month")), net(single("66.00", "EUR/a"), LATER))
    desk.add(supply(), supply(start=LATER, price="", unit=unit))
    assert desk.nets() == f"12.00 {nets}"


def test_the_cited_file_may_be_corrected_to_another_unit(desk):
    desk.add(net(single("5.00", "EUR/month")), net(single("5.50", "EUR/month"), LATER), supply())
    desk.add(net(single("60.00", "EUR/a")), correct="as printed")
    assert desk.nets() == "12.00 12.50 12.50"


def test_a_unit_that_was_only_mistyped_is_not_kept(desk):
    desk.add(net(single("5.00", "EUR/a")), net(single("5.50", "EUR/month"), LATER), supply())
    desk.add(net(single("5.00", "EUR/month")), correct="mistyped")
    assert desk.nets() == "12.00 12.50 12.50"


def test_a_unit_that_cannot_be_converted_blocks(desk):
    desk.add(net(single("5.00", "EUR/month")), net(single("1.00"), LATER), supply())
    assert desk.nets() == "12.00" and "is in ct/kWh, but the tariff expects EUR/month" in desk.head().reason


def test_it_follows_its_row_into_a_later_table_and_through_a_correction(desk):
    desk.add(net(METERS), net(WITHOUT_G4, LATER), supply("m.2", unit="EUR/a"))
    assert desk.nets() == "12.00 13.00 13.00"
    desk.add(net(WITHOUT_G4.replace("26.00", "24.00")), correct="G4 was never offered")
    assert desk.nets() == "12.00 14.00 14.00"


def test_a_row_that_is_gone_blocks(desk):
    desk.add(net(METERS), net(WITHOUT_G4, LATER), supply("m.1", unit="EUR/a"))
    assert desk.nets() == "12.00" and "no longer in net" in desk.head().reason


def test_a_key_that_is_copied_after_its_row_has_moved_blocks_until_it_is_corrected(desk):
    desk.add(net(METERS), net(WITHOUT_G4, LATER))
    desk.add(supply("m.2", unit="EUR/a"), supply("m.2", LATER, "", "EUR/a"))
    assert "cited as m.2 is now m.1" in desk.head().reason
    desk.add(supply("m.1", LATER, "", "EUR/a"), correct="the row has moved")
    assert desk.nets() == "12.00 13.00 13.00"


def test_a_chain_is_provisional_from_a_provisional_price_on_until_that_is_final(desk):
    prices = single("1.50", "EUR/month")
    desk.add(net(single("1.00", "EUR/month")), net(prices, LATER, status="provisional"), supply())
    desk.add(net(prices, "2026-01-01"))
    days = ("2024-01-01", LATER, "2026-01-01")
    assert [desk.sheet(day).provisional for day in days] == [False, True, True]
    desk.add(net(prices, LATER))
    assert [desk.sheet(day).provisional for day in days] == [False, False, False]
    flags = [event["data"]["provisional"] for event in desk.events() if event["subject"] == "t"]
    assert flags == [False, True, True, False, False]
