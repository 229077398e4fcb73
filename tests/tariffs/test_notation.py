from contextlib import suppress
from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.values.notation import read_date, read_number, read_quantity
from tarifwerk_tariffs.values.units import standard_unit


@given(st.decimals(-(10**14), 10**14, places=4))
def test_both_notations_give_the_same_digits(number):
    german = f"{number:,f}".translate(str.maketrans(",.", ".,"))
    assert str(read_number(f"{number:f}")) == str(read_number(german, german=True)) == str(number)


@pytest.mark.parametrize(
    ("typed", "german", "says"),
    [
        ("1.499,38", False, "write 1499.38"),
        ("6.84", True, "write 6,84"),
        ("0.833", True, "write 0,833"),
        *((typed, False, "is not a number") for typed in ("1,499.38", "1e3", "NaN", "1_000", "٣", "5 €", "")),
    ],
)
def test_a_number_that_does_not_fit_is_refused_with_the_mend(typed, german, says):
    with pytest.raises(Refused, match=says):
        read_number(typed, german=german)


@pytest.mark.parametrize(("typed", "mend"), [("2.000", "2000, or 2 if"), ("12.345", "12345, or 12.3450 if")])
def test_a_quantity_that_may_be_thousands_is_refused(typed, mend):
    with pytest.raises(Refused, match=mend):
        read_quantity(typed)
    assert read_quantity(typed, german=True) == int(typed.replace(".", ""))


@pytest.mark.parametrize("typed", ["2011-04-01", "01.04.2011", "1.4.2011", "1. 4. 2011"])
def test_a_date_is_iso_or_german(typed):
    assert read_date(typed) == date(2011, 4, 1)


@pytest.mark.parametrize("typed", ["01/04/2011", "01.04.11", "2011-02-29", "0001-01-01"])
def test_an_ambiguous_or_impossible_date_is_refused(typed):
    with pytest.raises(Refused, match=typed):
        read_date(typed)


@given(st.text() | st.text("0123456789.,-+− "))
def test_any_text_is_read_or_refused(text):
    with suppress(Refused):
        assert read_number(text).is_finite()
    with suppress(Refused):
        assert read_quantity(text, german=True) >= 0
    with suppress(Refused):
        assert 1900 <= read_date(text).year < 2200


@pytest.mark.parametrize(
    ("typed", "unit"),
    [("Cent/kWh", "ct/kWh"), ("ct. / kWh", "ct/kWh"), ("€/kW/Jahr", "EUR/kW/a"), ("2015 = 100", "2015=100")],
)
def test_units_are_read_as_sheets_print_them(typed, unit):
    assert standard_unit(typed) == unit
