from datetime import date
from decimal import Decimal

import pytest

from tarifwerk.i18n.notation import English, German
from tarifwerk.web.console.forms import Form
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.values.periods import Frequency


def test_german_prints_figures_with_their_places_and_dates_with_the_day_first():
    german = German()
    assert german.amount("10.770", "ct/kWh") == "10,770\xa0ct/kWh"
    assert german.amount(Decimal("-1499.30"), "EUR/kW/a") == "−1.499,30\xa0€/kW/Jahr"
    assert [german.signed(move) for move in ("0.50", "-0.00", "-12000")] == ["+0,50", "0,00", "−12.000"]
    assert german.day(date(2026, 10, 1)) == "01.10.2026"
    assert [german.period(one) for one in ("2026-11", "2026-Q3", "2026")] == ["11/2026", "Q3/2026", "2026"]


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("15.000", "15000"),
        ("48,125", "48.125"),
        ("1.499,38", "1499.38"),
        ("69.86", "69.86"),
        ("0.125", "0.125"),
    ],
)
def test_a_number_is_read_as_a_german_means_it(typed, meant):
    assert str(German().read_number(typed)) == str(German().read_quantity(typed)) == meant


def test_english_refuses_what_could_be_thousands_and_german_a_negative_quantity():
    with pytest.raises(Refused, match="ambiguous"):
        English().read_number("15.000")
    with pytest.raises(Refused, match="negative"):
        German().read_quantity("-15.000")


def test_dates_and_periods_may_have_short_years():
    form = Form({}, "de")
    assert form.date("1.10.26") == date(2026, 10, 1)
    assert {form.period(typed, Frequency.MONTHLY) for typed in ("11/2026", "11/26", "11.2026")} == {"2026-11"}
    assert form.period("Q3/26", Frequency.QUARTERLY) == "2026-Q3"
