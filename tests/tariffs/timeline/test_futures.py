"""Futures, and one trading day a month. All figures are invented."""

from datetime import timedelta

import pytest

from tarifwerk_tariffs.values.futures import known_as, product_id
from tests.support.engine import day, explained, facts, series, timeline


@pytest.mark.parametrize(
    ("delivery", "on", "ahead", "suffix"),
    [
        ("year", "2025-12-31", 0, "2025"),
        ("year", "2025-01-01", 2, "2027"),
        ("season", "2025-03-31", 0, "2024-winter"),
        ("season", "2025-04-01", 0, "2025-summer"),
        ("season", "2025-10-01", 0, "2025-winter"),
        ("season", "2025-01-01", 2, "2025-winter"),
        ("quarter", "2025-11-15", 1, "2026-q1"),
        ("month", "2025-01-31", 1, "2025-02"),
    ],
)
def test_a_future_is_named_by_its_delivery(delivery, on, ahead, suffix):
    assert product_id("the", delivery, day(on), ahead) == f"the-{suffix}"
    assert known_as(f"the-{suffix}") == [f"the-{suffix}", "the-*"]


def trading(first, last, without=()):
    """Each weekday's value is its month and day: 10.15."""
    days = (day(first) + timedelta(n) for n in range((day(last) - day(first)).days + 1))
    values = {str(d): f"{d:%m.%d}" for d in days if d.weekday() < 5 and str(d) not in without}
    return series("g", values, frequency="daily")


def tariff(keys):
    return f"""
        valid_from: 2025-01-01
        inputs: {{G: {{series: g, {keys}}}}}
        components: {{p: {{unit: EUR/a, formula: G}}}}
    """


@pytest.mark.parametrize(
    ("days", "picked"),
    [
        ("first", ["2024-10-01", "2024-11-04"]),
        ("last", ["2024-10-30", "2024-11-29"]),
        ("12", ["2024-10-14", "2024-11-12"]),
    ],
)
def test_a_weekend_or_a_holiday_is_passed_over(days, picked):
    values = trading("2024-09-02", "2024-12-06", without=("2024-10-31", "2024-11-01"))
    (read,) = explained(facts(tariff(f"window: 2/1, days: {days}"), values), "2025-01-01").inputs
    assert [one.period for one in read.current[0].measurement.observations] == picked


def test_months_are_weighted_also_where_the_day_falls_into_the_next():
    values = trading("2024-10-01", "2024-12-06", without=("2024-11-28", "2024-11-29"))
    worked = explained(
        facts(tariff("window: 2/1, days: 28, weights: [1, 3], round: 3"), values), "2025-01-01"
    )
    assert worked.inputs[0].current[0].value == "11.585"  # (10.28 + 3 x 12.02) / 4


def test_the_picked_days_alone_are_enough():
    values = series("g", {"2024-10-31": "30", "2024-11-29": "32"}, frequency="daily")
    assert (
        explained(facts(tariff("window: 2/1, days: last"), values), "2025-01-01").prices["p"].net == "31.00"
    )


@pytest.mark.parametrize(
    ("days", "values", "says"),
    [
        ("last", trading("2024-10-01", "2024-11-28"), "no value for 2024-11-29"),
        ("first", trading("2024-10-02", "2024-12-06"), "no value for 2024-10-01"),
        ("15", trading("2024-10-01", "2024-11-14"), "no value for 2024-11-15"),
        ("15", series("g", {"2024-10": "1", "2024-11": "1"}), "is not daily"),
    ],
)
def test_a_day_that_may_yet_come_is_waited_for(days, values, says):
    _, stop = timeline(facts(tariff(f"window: 2/1, days: {days}"), values), "2025-01-01")
    assert stop.state == "blocked" and says in stop.reason


def test_a_chain_compares_one_product_with_the_next_in_one_unit():
    text = """
        adjusts: yearly
        inputs: {G: {series: the, delivery: year, window: 1/1}}
        components: {p: {unit: EUR/a, price: 100, formula: previous * G / previous(G)}}
    """
    old, new = (
        series("the-2019", {"2018-11": "40"}, "EUR/MWh"),
        series("the-2020", {"2019-11": "5"}, "ct/kWh"),
    )
    assert explained(facts(text, old, new), "2020-01-01").prices["p"].net == "125.00"
