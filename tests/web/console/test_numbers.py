import pytest

from tarifwerk.web.console.forms import dated_numbers
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.values.notation import read_typed, read_typed_quantity

READ = {
    "15000": "15000", "69,86": "69.86", "69.86": "69.86", "1.499,38": "1499.38", "1.500.000": "1500000",
    "15 000": "15000", "0,078": "0.078", "0.078": "0.078", "1170,853": "1170.853", "−3,5": "-3.5",
}  # fmt: skip


@pytest.mark.parametrize(("typed", "meant"), READ.items())
def test_a_number_is_read_with_its_digits(typed, meant):
    assert str(read_typed(typed)) == meant


@pytest.mark.parametrize(
    ("typed", "thousands", "places"),
    [("15.000", "15000", "15"), ("15,000", "15000", "15"), ("170,853", "170853", "170,8530")],
)
def test_an_ambiguous_number_is_refused_with_two_ways_that_work(typed, thousands, places):
    with pytest.raises(Refused, match=f"ambiguous: write {thousands}, or {places} if"):
        read_typed(typed)
    assert read_typed(thousands) == 1000 * read_typed(places)


@pytest.mark.parametrize("typed", ["1e3", "NaN", "1,2,3", "15 kWh", "1 5", "-1", "9" * 70])
def test_what_is_no_quantity_is_refused(typed):
    with pytest.raises(Refused):
        read_typed_quantity(typed)


def test_periods_and_values_are_typed_or_pasted_from_two_columns():
    read = dated_numbers("2011-04 = 69,86\r\n\r\n2011-05\t65.85\r\n1.6.2011;68")
    assert {period: str(value) for period, value in read.items()} == {
        "2011-04": "69.86",
        "2011-05": "65.85",
        "1.6.2011": "68",
    }
    with pytest.raises(Refused, match="given twice"):
        dated_numbers("2011-04 1\n2011-04 2")
