from datetime import date
from decimal import Decimal

import pytest

from tarifwerk_tariffs.api import Blocked, Frequency, Portfolio, Refused, Series, load_tariff
from tests.support.office import GAS, HEL

OIL = Series("hel", "EUR/hl", Frequency.MONTHLY, {month: Decimal(value) for month, value in HEL.items()})


@pytest.fixture
def gas(tmp_path):
    (tmp_path / "gas.yaml").write_text(GAS + "approval: always\n")
    return load_tariff(str(tmp_path / "gas.yaml"))


def test_a_tariff_is_priced_without_a_ledger_or_an_approval(gas):
    portfolio = Portfolio([gas], [OIL])

    assert len(portfolio.sheets("gas", until=date(2012, 1, 1))) == 4
    assert portfolio.sheet("gas", on=date(2011, 9, 30)).gross("arbeitspreis.1") == Decimal("8.73")
    assert portfolio.quote("gas", date(2011, 7, 1), kwh=1000).gross == Decimal("134.95")


def test_there_is_no_fallback_price(gas):
    with pytest.raises(Blocked, match="2011-12"):
        Portfolio([gas], [OIL]).sheet("gas", date(2012, 4, 1))
    with pytest.raises(Refused, match="not valid"):
        Portfolio([gas], [OIL]).sheet("gas", date(2011, 3, 31))


def test_floats_and_doubled_definitions_are_refused(gas):
    with pytest.raises(Refused, match="float"):
        Portfolio([gas], [Series("hel", None, Frequency.MONTHLY, {"2011-01": 63.08})])
    with pytest.raises(Refused, match="float"):
        Portfolio([gas]).quote("gas", date(2011, 4, 1), kwh=0.1)
    with pytest.raises(Refused, match="two definitions"):
        Portfolio([gas, gas])
