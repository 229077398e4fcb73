"""What a series gives for a window or a day, and when it gives nothing."""

from datetime import timedelta

import pytest

from tests.support.engine import HEL, day, facts, monthly, nets, series, timeline


def tariff(spec, start):
    return f"""
        valid_from: {start}
        inputs:
          X: {{{spec}}}
        components:
          p: {{unit: EUR/a, formula: X, round: 4}}
    """


def value(spec, start, *known):
    return nets(facts(tariff(spec, start), *known), start)[start]


def obstacle(spec, start, *known):
    sheets, stop = timeline(facts(tariff(spec, start), *known), start)
    assert (sheets, stop.state, stop.on) == ([], "blocked", day(start))
    return stop.reason


def daily(first, last, without=(), days_a_week=5):
    """Each day's value is its day of the month."""
    days = [day(first) + timedelta(n) for n in range((day(last) - day(first)).days + 1)]
    values = {str(d): str(d.day) for d in days if d.weekday() < days_a_week and str(d) not in without}
    return series("x", values, frequency="daily")


MONTH_NUMBERS = monthly("x", "2017-01", " ".join(map(str, range(1, 37))))  # January 2019 is 25


@pytest.mark.parametrize(
    ("window", "mean"),
    [("6/1", "20.5"), ("6/3", "18.5"), ("3/1", "22.0"), ("12/2", "16.5"), ("12/9", "9.5"), ("18/4", "11.5")],
)
def test_a_window_ends_its_lag_before_the_adjustment_month(window, mean):
    assert value(f"series: x, window: {window}", "2019-01-01", MONTH_NUMBERS) == f"{mean}000"


def test_an_input_is_rounded_half_up_from_its_exact_mean():
    assert value("series: hel, window: 6/1, round: 2", "2011-07-01", HEL) == "65.4700"  # 65.465


def test_every_missing_month_is_named():
    gappy = series("x", {"2018-08": "1", "2018-10": "1", "2018-11": "1"})
    assert obstacle("series: x, window: 4/0", "2019-01-01", gappy).endswith("no value for 2018-09, 2018-12")


def test_a_missing_series_is_named_with_the_months_needed():
    assert "needed for 2018-11, 2018-12" in obstacle("series: x, window: 2/0", "2019-01-01")


def test_a_quarterly_series_serves_only_a_window_of_whole_quarters():
    quarters = series("x", {"2018-Q2": "1", "2018-Q3": "2", "2018-Q4": "5"})
    assert value("series: x, window: 6/0", "2019-01-01", quarters) == "3.5000"
    assert "whole periods" in obstacle("series: x, window: 6/1", "2019-01-01", quarters)
    assert "whole periods" in obstacle("series: x, window: 4/2", "2019-01-01", quarters)


def test_a_value_in_force_counts_once_for_each_month_of_a_window():
    in_force = series("x", {"2017-01-01": "10", "2018-12-01": "14"})
    assert value("series: x, window: 4/0", "2019-01-01", in_force) == "11.0000"


def test_a_value_in_force_that_changes_within_a_month_has_no_monthly_mean():
    in_force = series("x", {"2017-01-01": "10", "2018-12-15": "14"})
    assert "changes within a month" in obstacle("series: x, window: 4/0", "2019-01-01", in_force)


def test_no_value_is_in_force_before_the_first():
    assert "no value for 2019-01-01" in obstacle("series: x", "2019-01-01", series("x", {"2019-01-02": "1"}))


def test_a_yearly_series_that_has_ended_is_not_carried_forward():
    assert value("series: co2-preis-behg", "2025-12-31") == "55.0000"
    assert "no value for 2026" in obstacle("series: co2-preis-behg", "2026-01-01")


def test_weights_go_by_position_and_month_weights_by_calendar_month():
    assert value("series: x, window: 2/0, weights: [1, 3]", "2019-01-01", MONTH_NUMBERS) == "23.7500"
    by_month = ", ".join(f"{month}: {month}" for month in range(1, 13))
    spec = f"series: x, window: 2/0, month_weights: {{{by_month}}}"
    assert value(spec, "2019-02-01", MONTH_NUMBERS) == "24.0769"  # (12 x 24 + 1 x 25) / 13


def test_a_window_whose_weights_are_all_zero_blocks():
    by_month = ", ".join(f"{month}: {int(month == 6)}" for month in range(1, 13))
    spec = f"series: x, window: 2/0, month_weights: {{{by_month}}}"
    assert "all zero" in obstacle(spec, "2019-01-01", MONTH_NUMBERS)


def test_a_unit_is_converted_before_the_value_is_rounded():
    per_mwh = series("x", {"2019-01-01": "5.55"}, "EUR/MWh")
    assert value("series: x, unit: ct/kWh, round: 2", "2019-01-01", per_mwh) == "0.5600"


@pytest.mark.parametrize(("unit", "said"), [("2021=100", "is in 2021=100"), (None, "has no unit")])
def test_another_base_year_or_no_unit_blocks(unit, said):
    reason = obstacle("series: x, unit: 2015=100", "2019-01-01", series("x", {"2019-01-01": "1"}, unit))
    assert said in reason and "expects 2015=100" in reason


def test_every_trading_day_counts_alike_unless_months_are_weighted():
    days = daily("2019-02-01", "2019-03-29")  # 20 days that sum to 302, and 21 that sum to 331
    assert value("series: x, window: 2/0", "2019-04-01", days) == "15.4390"
    assert value("series: x, window: 2/0, weights: [1, 1]", "2019-04-01", days) == "15.4310"


def test_three_weekdays_without_a_value_are_holidays_and_four_are_a_gap():
    christmas = ["2018-12-24", "2018-12-25", "2018-12-26"]
    spec = "series: x, window: 1/0"
    assert value(spec, "2019-01-01", daily("2018-12-03", "2018-12-31", christmas)) == "14.7778"  # 266 / 18
    gappy = daily("2018-12-03", "2018-12-31", [*christmas, "2018-12-27"])
    assert "2018-12-24 to 2018-12-27" in obstacle(spec, "2019-01-01", gappy)


def test_a_last_day_without_a_value_is_a_holiday_only_once_a_later_value_has_come():
    spec = "series: x, window: 1/0"
    assert "2018-12-31" in obstacle(spec, "2019-01-01", daily("2018-12-03", "2018-12-28"))
    later = daily("2018-12-03", "2019-01-02", ["2018-12-31", "2019-01-01"])
    assert value(spec, "2019-01-01", later) == "15.5000"  # 310 / 20


def test_a_daily_series_that_starts_inside_the_window_gives_no_partial_mean():
    late = daily("2019-02-06", "2019-03-05")
    assert "2019-02-01 to 2019-02-05" in obstacle("series: x, window: 1/0", "2019-03-01", late)


def test_a_long_gap_that_only_reaches_into_the_window_blocks():
    gap = ["2019-02-27", "2019-02-28", "2019-03-01", "2019-03-04"]
    gappy = daily("2019-02-01", "2019-03-29", gap)
    assert "2019-02-27 to 2019-02-28" in obstacle("series: x, window: 1/0", "2019-03-01", gappy)


def test_a_year_of_trading_days_may_start_on_2_january():
    assert value("series: x, window: 1/0", "2019-02-01", daily("2019-01-02", "2019-01-31")) == "16.6818"


def test_a_series_with_weekend_values_is_not_complete_on_friday():
    until_friday = daily("2019-03-01", "2019-03-29", days_a_week=7)
    assert "2019-03-30 to 2019-03-31" in obstacle("series: x, window: 1/0", "2019-04-01", until_friday)


def test_a_daily_value_holds_over_a_weekend_but_not_past_the_end_of_the_series():
    friday = daily("2019-03-01", "2019-03-01")
    assert value("series: x", "2019-03-01", friday) == "1.0000"
    assert value("series: x", "2019-03-03", friday) == "1.0000"
    assert "2019-03-04" in obstacle("series: x", "2019-03-04", friday)


def test_an_empty_daily_series_blocks():
    empty = series("x", {}, frequency="daily")
    assert "no value" in obstacle("series: x", "2019-03-01", empty)
    assert "no value" in obstacle("series: x, window: 1/0", "2019-03-01", empty)
