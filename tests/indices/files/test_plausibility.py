"""All figures are invented."""

from decimal import Decimal

import pytest

from tarifwerk.indices.files import outliers


def warned(*numbers, new=None):
    series = {f"2023-{month:02}": Decimal(number) for month, number in enumerate(numbers, 1)}
    return [int(warning.facts["period"][5:7]) for warning in outliers(series, new or series)]


@pytest.mark.parametrize("slip", ["630", "6300", "6.3", "0", "-63"])
@pytest.mark.parametrize("at", range(5))
def test_a_slipped_decimal_mark_is_named_and_its_neighbours_are_not(slip, at):
    numbers = ["63"] * 5
    numbers[at] = slip
    assert warned(*numbers) == [at + 1]


def test_a_lasting_change_of_scale_is_named_where_it_starts():
    assert warned(6, 6, 6, 60, 60, 60) == [4]


def test_real_jumps_and_rates_around_zero_pass():
    assert warned(100, 60, 100, 140, 280) == []
    assert warned("0.1", "-0.2", "2.0", "-0.1") == []


def test_only_the_periods_asked_about_are_named():
    assert warned(63, 630, 63, 63, 64, new=["2023-05"]) == []
    assert warned(63, 630, new=["2023-02"]) == [2]
