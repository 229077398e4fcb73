"""base(X), futures and windows that look ahead, where they meet corrections and rebasing."""

from datetime import date

import pytest

from tarifwerk.indices.series import tariffs_reading
from tarifwerk.ledger.due import due_tariffs
from tarifwerk.prices.causes import waiting_causes
from tarifwerk.scheduler.announcing import announce
from tarifwerk_contracts.streams import INDEX_UPDATES
from tests.crossings.files import file

TODAY = date(2026, 6, 1)
G = {"2023": "80", "2024": "100", "2025": "120", "2026": "150"}


def clause(keys="series: g", formula="base * G / base(G)", more=""):
    return f"""
adjusts: yearly
inputs: {{G: {{{keys}}}}}
components: {{ap: {{unit: ct/kWh, base: 10.00, formula: {formula}, {more}}}}}
"""


@pytest.mark.parametrize(
    ("base_date", "period", "before", "after"),
    [
        (None, "2024", "10.00 12.00 15.00", "10.00 6.00 7.50"),
        ("2023-01-01", "2023", "12.50 15.00 18.75", "5.00 6.00 7.50"),
        ("2026-01-01", "2026", "6.67 8.00 10.00", "5.00 6.00 10.00"),
    ],
)
def test_a_corrected_base_value_restates_every_sheet(desk, base_date, period, before, after):
    desk.add(file(clause(), base_date=base_date))
    desk.observe("g", G)
    assert desk.nets() == before
    desk.observe("g", {period: "200"}, correct="revised")
    assert desk.nets() == after


def test_where_revisions_are_ignored_only_new_dates_take_a_corrected_base(desk):
    desk.add(file(clause(), revisions="ignore"))
    desk.observe("g", G)
    desk.reprice("2025-01-01")
    desk.observe("g", {"2024": "50"}, correct="revised")
    assert desk.nets() == "10.00 12.00 30.00"


def test_a_contract_that_starts_between_two_dates_starts_at_its_base_price(desk):
    desk.add(file(clause("series: g, window: 12/0"), "2024-05-15"))
    desk.observe("g", G)
    assert desk.nets() == "10.00 12.50 15.00"


def test_rebasing_changes_the_series_and_nothing_else(desk):
    printed, threshold = "given: {2024-01-01: 100}", "threshold: 5%"
    desk.add(file(clause(f"series: g, {printed}", more=threshold)))
    desk.add(file(clause(f"series: new, {printed}", more=threshold), "2026-01-01"))
    desk.observe("g", G, "2015=100")
    desk.observe("new", {"2024": "50", "2026": "62"}, "2021=100")
    assert desk.nets() == "10.00 12.00 12.00"
    assert desk.explained("2026-01-01").calculation.with_numbers == "10.00 × 62 / 50"


def test_a_correction_within_the_year_of_delivery_restates_its_first_day(desk):
    desk.add(file(clause("series: g, window: 12/-12", "base * G / 100")))
    desk.observe("g", {f"2024-Q{quarter}": "100" for quarter in (1, 2, 3, 4)})
    assert desk.nets() == "10.00"
    desk.observe("g", {"2024-Q4": "140"}, correct="revised")
    assert desk.nets() == "11.00"


def test_a_year_of_delivery_waits_until_values_in_force_reach_its_last_month(desk):
    desk.add(file(clause("series: g, window: 12/-12", "base * G / 100")))
    desk.observe("g", {"2023-01-01": "100", "2024-07-01": "120"})
    assert desk.nets() == ""
    assert "g has no value for 2024-12-01 or later" in desk.head().reason
    desk.observe("g", {"2024-12-01": "120"})
    assert desk.nets() == "11.00"


@pytest.fixture
def products(desk):
    for year, value in ((2024, "40"), (2025, "50"), (2026, "60")):
        desk.observe(f"the-{year}", {f"{year - 1}-11": value}, "EUR/MWh")
    return desk


FUTURE = clause("series: the, delivery: year, window: 1/1")


@pytest.mark.parametrize(
    ("revisions", "nets"), [("restate", "10.00 25.00 30.00"), ("ignore", "10.00 12.50 15.00")]
)
def test_a_correction_of_a_future_reaches_the_tariff(products, revisions, nets):
    products.add(file(FUTURE, revisions=revisions))
    assert products.nets() == "10.00 12.50 15.00"
    products.observe("the-2024", {"2023-11": "20"}, correct="revised")
    assert products.nets() == nets


def test_the_next_product_wakes_a_blocked_tariff_and_is_announced(desk):
    desk.add(file(FUTURE, "2026-01-01"))
    assert "series the-2026 is not in the ledger" in desk.head().reason
    assert announce(desk.ledger, TODAY) == 0
    desk.observe("the-2026", {"2025-11": "60"}, "EUR/MWh")
    with desk.ledger.read() as connection:
        assert (
            due_tariffs(connection, TODAY, ["the-2026"]) == tariffs_reading(connection, "the-2026") == ["t"]
        )
    announce(desk.ledger, TODAY)
    (event,) = desk.events(INDEX_UPDATES)
    assert (event["subject"], event["data"]["valid_from"], desk.nets()) == ("the-2026", "2026-01-01", "10.00")


@pytest.mark.parametrize("count", [1, 2])
def test_the_status_asks_for_a_choice_of_co2_price_and_not_for_an_import(desk, count):
    desk.add(*(file(clause("series: co2-preis-behg")).replace("id: t", f"id: t{n}") for n in range(count)))
    desk.reprice(TODAY)
    with desk.ledger.read() as connection:
        [cause] = waiting_causes(connection, TODAY)
    assert "co2-preis-behg-mittel (60)" in str(cause.message)
    assert (cause.count, cause.message.next_step.command) == (count, "add")


def test_a_tariff_that_lacks_the_co2_price_of_2026_is_told_its_choices(desk):
    desk.add(file(clause("series: co2-preis-behg")))
    assert "co2-preis-behg-min (55 EUR/t), co2-preis-behg-mittel (60)" in desk.head().reason
    desk.add(file(clause("series: co2-preis-behg-max"), "2026-01-01"))
    assert desk.nets() == "10.00 12.22 14.44"
