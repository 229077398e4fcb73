"""Near misses, each refused with its place and cause. All figures are invented."""

import pytest

from tarifwerk_tariffs.values.periods import Frequency
from tests.indices.files.invented import refusal, values


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("2011-01,63.08\n2011-01,65.38", "line 2, column 2: 2011-01 appears twice"),
        ("2011-01,63.08\n2011-02,6S.38", "line 2, column 2 (2011-02): '6S.38' is not a number"),
        ("2011-01;63,08\n2011-02;#DIV/0!", "'#DIV/0!' is not a number"),
        ("2011-01;63,08\n2011-02;01. Mai", "'01. Mai' is not a number"),
        ("2011-01;63,08\n2011-02;65.38", "'65.38' does not fit the decimal comma"),
        ("2011-01;63,08\n2011-02;65.380", "line 2, column 2 (2011-02): '65.380' is ambiguous"),
        ("2011-01;" + "1" * 25, "more than 24 digits"),
        ("2011-01;1E+99", "more than 24 digits"),
        ("2011-01;9,1 ct/kWh\n2011-02;91 EUR/MWh", "line 2, column 2: '91 EUR/MWh' does not have the unit"),
        ("Monat;ct/kWh\n2011-01;0,09 €", "is in EUR, but the table says ct/kWh"),
        (
            "KW;Wert\n01/2022;1\n02/2022;2",
            "line 2, column 1: '01/2022' looks like a month, but its head is 'KW'",
        ),
        ("Quartal;Wert\n01/2022;1\n04/2022;2", "Write quarters like 2011-Q1"),
        ("Halbjahr;1/2022;2/2022\nLohn;11;12", "line 1, column 2: '1/2022' looks like a month"),
        ("2011-13;1\n2011-02;2", "line 1: '2011-13' is not a period"),
        ("2011-01;1\nFebuar 2011;2x\n2011-03;3", "line 2: 'Febuar 2011' is not a period"),
        ("2011-01;1\nFebruar 2011 (Durchschnitt);2", "line 2: 'Februar 2011 (Durchschnitt)' is not a period"),
        ("Jahr;Jnuar;Feb;Mär\n2011;11;12;13", "line 1, column 2: 'Jnuar' is not a period"),
        ("30.01.2011;1\n30.02.2011;2", "there is no day 30 in month 2"),
        ("2011-01;1\n;2", "line 2: there are values but no period"),
        ("Monat;Wert\nJanuar;1", "line 2, column 2: the year of this value is not clear"),
        ("Jahr;Monat;Wert\n2022;Dez;1\n;Jan;2", "line 3, column 3: the year of this value is not clear"),
        ("Jahr;Nov;Dez;Jan\n2022;1;2;3", "line 2, column 4: the year of this value is not clear"),
        ("Monat;Wert\n2011-01;1\n2011-02,2.5", "line 3: the row has 1 columns, the table has 2"),
        ("Jahr;Jan;Feb;Mär\n2022;1;2;3\n2023;1;3", "line 3: the row has 3 columns, the table has 4"),
        ('2011-01;"1\n2011-02;2', "line 1: a quotation mark is misplaced"),
        ("Monat;Wert", "found no values with periods"),
        ("", "is empty"),
        ("<!DOCTYPE html><p>2011-01;1", "is a web page"),
        ('{"Status": {"Code": 104}}', "JSON"),
        (b"%PDF-1.7", "is a PDF"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "is not text"),
    ],
)
def test_a_near_miss_is_refused_whole(table, message):
    assert message in refusal(table)


@pytest.mark.parametrize(
    ("table", "select"),
    [
        ("period,value\n2011-01,63,08", "value"),
        ("period,value,note\n2011-01,63,08", "value"),
        ("period,value,note\n2011-01,963.08,\n2011-02,1,065.38", "value"),
        ("2011-01,63,08", "column 2"),
    ],
)
def test_a_number_cut_in_two_by_the_separator_is_refused(table, select):
    assert "may be one number or two" in refusal(table, select)


@pytest.mark.parametrize(
    ("table", "flag", "options", "expected"),
    [
        ("2011-01;1.234", "--decimal", {"decimal": "point"}, "2011-01=1.234"),
        ("2011-01;1.234", "--decimal", {"decimal": "comma"}, "2011-01=1234"),
        ("2011-01\t1,234", "--decimal", {"decimal": "comma"}, "2011-01=1.234"),
        ("01/02/2011,1", "--dates", {"dates": "day-first"}, "2011-02=1"),
        ("01/02/2011,1", "--dates", {"dates": "month-first"}, "2011-01-02=1"),
        ("2009/10;1\n2010/11;2", "--frequency", {"frequency": Frequency.MONTHLY}, "2009-10=1 2010-11=2"),
    ],
)
def test_an_ambiguity_names_the_flag_that_settles_it(table, flag, options, expected):
    assert "is ambiguous" in refusal(table)
    assert flag in refusal(table)
    assert values(table, **options) == expected


def test_quarters_do_not_enter_a_monthly_series():
    assert "2011-Q1 is a quarterly period" in refusal("2011-Q1;1", frequency=Frequency.MONTHLY)


def test_a_message_cannot_steer_the_terminal():
    assert "\x1b" not in refusal("2011-01;1\n2011-02;\x1b[2J")
    assert "\x1b" not in refusal("Monat;A\x1b[2J;B\n2011-01;1;2")


def test_last_days_are_not_taken_for_the_days_from_which_values_are_in_force():
    table = "gültig bis;Preis\n31.12.2022;1,23\n31.12.2023;1,45"
    assert "needs from when" in refusal(table, frequency=Frequency.IN_FORCE)
    assert values(table) == "2022=1.23 2023=1.45"
