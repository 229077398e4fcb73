"""Generated tables come back exactly, and no input raises anything but `Refused`."""

import csv
import io
from contextlib import suppress
from datetime import date
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tarifwerk.indices.files import list_series
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.values.periods import month_start
from tests.indices.files.invented import ods, read, xls, xlsx, zipped

pytestmark = pytest.mark.slow

NAMES = ["Jan", "Februar", "Mrz", "April", "May", "Juni", "Jul.", "August", "Sept.", "October", "Nov", "Dez"]
SPELLINGS = ["{0:%Y-%m}", "{0:%m/%Y}", "{0:%d.%m.%Y}", "{0:%Y-%m-%d}", "{0:%YM%m}", "{1} {0:%Y}"]
LAYOUTS = ["down", "across", "year and month", "matrix", "matrix turned"]


@st.composite
def series(draw):
    start = draw(st.dates(date(1970, 1, 1), date(2040, 1, 1)))
    # Three places would be ambiguous. Numbers near 2000 look like years or months.
    places = draw(st.sampled_from([0, 1, 2, 4]))
    numbers = st.decimals(-99_999, 99_999, places=places) | st.decimals(1990, 2030, places=places)
    return {
        month_start(start, at): n for at, n in enumerate(draw(st.lists(numbers, min_size=2, max_size=26)))
    }


def arrange(layout, cells, spelling):
    periods = [spelling.format(day, NAMES[day.month - 1]) for day in cells]
    years = sorted({day.year for day in cells})
    matrix = [["Jahr", *NAMES]]
    matrix += [[str(year), *(cells.get(date(year, month, 1)) for month in range(1, 13))] for year in years]
    return {
        "down": [["Monat", "Preis"], *zip(periods, cells.values(), strict=True)],
        "across": [[None, *periods], ["Preis", *cells.values()]],
        "year and month": [[str(day.year), NAMES[day.month - 1], cell] for day, cell in cells.items()],
        "matrix": matrix,
        "matrix turned": list(zip(["Monat", *NAMES], *matrix[1:], strict=True)),
    }[layout]


def by_period(numbers):
    return {f"{day:%Y-%m}": number for day, number in numbers.items()}


@settings(max_examples=300)
@given(series(), st.sampled_from(LAYOUTS), st.sampled_from(SPELLINGS), st.sampled_from(";,\t"), st.booleans())
def test_a_series_written_as_csv_comes_back_exactly(numbers, layout, spelling, separator, comma):
    cells = {day: f"{number:f}".replace(".", "," if comma else ".") for day, number in numbers.items()}
    stream = io.StringIO()
    csv.writer(stream, delimiter=separator).writerows([["Erfunden"], *arrange(layout, cells, spelling)])
    assert read(stream.getvalue().encode()).values == by_period(numbers)


@settings(max_examples=45)
@given(series(), st.sampled_from(LAYOUTS), st.sampled_from([xlsx, xls, ods]))
def test_a_series_saved_in_a_workbook_comes_back_exactly(numbers, layout, save):
    cells = {day: float(number) for day, number in numbers.items()}
    assert read(save({"t": arrange(layout, cells, SPELLINGS[0])})).values == by_period(numbers)


WORDS = "2011 2012 2011-01 2011-02 Januar Dez Q1 01.02.2011 01/02/2011 31.02.2011 2010/11 "
WORDS += "1 2 12 1,5 1.234 5% ... "
WORDS += 'Jahr Monat Tag Summe Quelle Stand TIME_PERIOD OBS_VALUE Gas 2020=100 e " #NV ² ٣'
CELLS = st.sampled_from(WORDS.split()) | st.just("") | st.text(max_size=3)


def read_or_refuse(content):
    with suppress(Refused):
        for summary in list_series(content, "invented"):
            if summary.problem is None:
                found = read(content, *summary.select).values
                assert len(found) == summary.count > 0
                assert all(isinstance(value, Decimal) and value.is_finite() for value in found.values())


@settings(max_examples=500)
@given(st.lists(st.lists(CELLS, max_size=6), max_size=6), st.sampled_from(";,"))
def test_any_table_is_read_or_refused(rows, separator):
    read_or_refuse("\n".join(separator.join(row) for row in rows).encode())


BOOK = {"t": [["Monat", "Wert"], [date(2011, 1, 1), 1.5]]}


@settings(max_examples=150)
@given(
    st.sampled_from([xlsx, xls, ods, lambda _: zipped({"a.csv": "2011-01;1"})]),
    st.integers(0),
    st.binary(max_size=8),
)
def test_a_damaged_file_is_read_or_refused(save, at, noise):
    content = save(BOOK)
    at %= len(content)
    read_or_refuse(content[:at] + noise + content[at + len(noise) :])
