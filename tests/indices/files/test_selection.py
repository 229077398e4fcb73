"""Files with several series. All figures are invented."""

import pytest

from tarifwerk.indices.files import list_series
from tarifwerk_tariffs.values.periods import Frequency
from tests.indices.files.invented import refusal, values

TWO_SERIES = {
    "side by side": "Monat;HEL;EGIX\n2023-01;1;\n2023-02;;2",
    "a period column each": "Monat;HEL;;Monat;EGIX\n2023-01;1;;2023-02;2",
    "stacked": "HEL\nMonat;Preis\n2023-01;1\n\nEGIX\nMonat;Preis\n2023-02;2",
    "named before the value": "Reihe;Monat;Wert\nHEL;2023-01;1\nEGIX;2023-02;2",
    "named after the value": "Monat;Wert;Reihe\n2023-01;1;HEL\n2023-02;2;EGIX",
    "across": ";2023-01;2023-02\nHEL;1;\nEGIX;;2",
    "columns swapped under a new head": "Monat;HEL;EGIX\n2023-01;1;\nMonat;EGIX;HEL\n2023-02;2;",
}


@pytest.mark.parametrize("form", TWO_SERIES)
def test_series_are_kept_apart_and_listed_until_one_is_chosen(form):
    table = TWO_SERIES[form]
    assert values(table, "hel") == "2023-01=1"
    assert values(table, "EGIX") == "2023-02=2"
    assert "--select HEL" in refusal(table)
    assert "--select EGIX" in refusal(table, "Lohn")


def test_a_whole_match_wins_over_a_partial_one():
    table = "Monat;Gas;Erdgas\n2023-01;1;2"
    assert values(table, "gas") == "2023-01=1"
    assert values(table, "erd") == "2023-01=2"


def test_the_head_of_an_empty_column_does_not_pick_another_through_the_title():
    assert "no series with values" in refusal("Gas und Strom\nMonat;Gas;Strom\n2023-01;;2", "Gas")


def test_equal_heads_are_told_apart_by_column():
    assert values("Monat;Preis;Preis\n2023-01;1;\n2023-02;;2", "column 3") == "2023-02=2"


@pytest.mark.parametrize(
    "table",
    [
        "Monat;Wert;\n2022-12;1;2015=100\n2023-01;2;2020=100",
        "Monat;Index\n2015=100\n2022-12;1\n2020=100\n2023-01;2",
    ],
)
def test_two_bases_in_one_column_are_two_series(table):
    assert "holds 2 series" in refusal(table)
    assert values(table, "2020=100") == "2023-01=2"


def test_two_columns_of_periods_that_disagree_need_a_choice():
    table = "Handelstag;Liefermonat;Preis\n30.12.2022;Jan 2023;1\n31.01.2023;Feb 2023;2"
    assert "holds 2 series" in refusal(table)
    assert values(table, "Liefermonat") == "2023-01=1 2023-02=2"


def test_months_and_years_in_one_column_are_two_series():
    table = "Jan 2023;1\nFeb 2023;3\n2023;2"
    assert values(table, "yearly") == "2023=2"
    assert values(table, frequency=Frequency.MONTHLY) == "2023-01=1 2023-02=3"


def test_a_fault_in_one_series_is_listed_and_spares_the_others():
    table = "Monat;Öl (EUR/hl);Leistung EUR/kW\n2023-01;1,5;6S,1\n2023-02;2,5;\n"
    good, bad = list_series(table.encode(), "invented")
    assert (good.unit, good.frequency, good.first, good.last) == ("EUR/hl", "monthly", "2023-01", "2023-02")
    assert (good.count, good.problem) == (2, None)
    assert values(table, *good.select) == "2023-01=1.5 2023-02=2.5"
    assert "'6S,1' is not a number" in str(bad.problem)


def test_a_series_whose_labels_all_recur_is_picked_by_number():
    table = "Monat;Preis\n2023-01;1\nvorläufige Werte\n2023-02;2"
    assert [series.select for series in list_series(table.encode(), "invented")] == [
        ["#1"],
        ["vorläufige Werte"],
    ]
    assert values(table, "#1") == "2023-01=1"
