from fractions import Fraction

import pytest
from hypothesis import given

from tests.model.arithmetic import half_up
from tests.support.clauses import LAST_DAY, random_tariffs
from tests.support.engine import timeline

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
