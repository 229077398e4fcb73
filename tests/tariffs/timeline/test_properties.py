from fractions import Fraction

import pytest
from hypothesis import given

from tests.support.clauses import LAST_DAY, half_up, random_tariffs
from tests.support.engine import day, timeline

pytestmark = pytest.mark.slow


@given(random_tariffs)
def test_a_timeline_has_the_prices_of_a_plain_model_in_fractions(tariff):
    sheets, stop = timeline(tariff.facts(), LAST_DAY)
    assert stop.state == "current"
    for band in range(len(tariff.starts)):
        prices = {str(sheet.valid_from): (sheet.prices[f"p.{band + 1}"], sheet.vat) for sheet in sheets}
        assert {on: (Fraction(p["net"]), vat) for on, (p, vat) in prices.items()} == tariff.modelled(band)
        for price, vat in prices.values():
            places = max(2, len(price["net"].partition(".")[2]))
            assert Fraction(price["gross"]) == half_up(
                Fraction(price["net"]) * (100 + int(vat)) / 100, places
            )


@given(random_tariffs)
def test_continuing_from_any_sheet_equals_computing_from_the_start(tariff):
    sheets, stop = timeline(tariff.facts(), LAST_DAY)
    known = tariff.facts()
    for index in reversed(range(len(sheets))):  # backwards, so that no cache was filled by earlier dates
        assert known.timeline("t").sheets(day(LAST_DAY), after=sheets[index]) == (sheets[index + 1 :], stop)
