"""What does not add up is refused, asked or warned of, with its cell. All figures are invented."""

import pytest

from tarifwerk.indices.files import Doubt, list_series
from tarifwerk_tariffs.values.periods import Frequency
from tests.indices.files.invented import read, refusal, values, warnings, xlsx

IN_FORCE = {"frequency": Frequency.IN_FORCE}


def doubts(*arguments, **options):
    return "\n".join(str(one) for one in read(*arguments, **options).warnings if isinstance(one, Doubt))


@pytest.mark.parametrize("word", ["Stand:", "Last updated:", "Gedruckt am"])
@pytest.mark.parametrize(
    "table", ["Reihe;2024-01;2024-02\nGas;1,1;1,2", "Reihe;Monat;Wert\nGas;2024-01;1,1\nGas;2024-02;1,2"]
)
def test_the_date_of_a_download_is_no_period(word, table):
    assert values(f"{word};21.10.2025\n{table}", "Gas") == "2024-01=1.1 2024-02=1.2"


@pytest.mark.parametrize("above", ["Last updated:;21/10/2025", "Gedruckt am;21.10.2025", "Ausgabe;2025"])
@pytest.mark.parametrize("periods", ["2024-S1;2024-S2", "2024-W01;2024-W02"])
def test_a_date_above_does_not_stand_in_for_periods_that_are_not_read(above, periods):
    assert "period" in refusal(f"{above};\nTIME;{periods}\nGermany;1,1;1,2", periods[-7:])


def test_a_heading_in_two_cells_heads_its_block_and_leaves_the_months():
    table = "Jahr;Jan;Feb;Mrz;Apr\n;GP-1;;Gas;\n2023;1,1;1,2;1,3;1,4\n;GP-2;;Öl;\n2023;2,1;2,2;2,3;2,4"
    assert values(table, "Öl") == "2023-01=2.1 2023-02=2.2 2023-03=2.3 2023-04=2.4"
    assert values(table, "Gas") == "2023-01=1.1 2023-02=1.2 2023-03=1.3 2023-04=1.4"


@pytest.mark.parametrize(
    ("table", "doubt"),
    [
        ("Monat;Wert;;;\n2024-01;1,1;;Okt 01;81,8\n2024-02;1,2;;;", "line 2, column 5: '81,8' belongs to no"),
        ("Jahr;Jan;Feb;;;\n2024;1,1;1,2;;;81,8", "line 2, column 6: '81,8' belongs to no"),
        ("Monat;Wert\n2024-01;1,1\n;;;81,8\n2024-02;1,2", "line 3, column 4: '81,8' belongs to no"),
        ("Monat;Wert;Notiz\n2024-01;1,1;a\n2024-02;1,2;b\n2024-03;;1,3", "line 4, column 3: '1,3' belongs"),
        ("Monat;Wert\n2024-01;1,1\n2024-02;1,2\n2024-03", "line 4: the row has 1 columns"),
        ("Jahr;Jan;Feb;Mrz\n2024;1,1;1,2", "line 2: the row has 3 columns"),
    ],
)
def test_what_may_be_lost_is_named_and_does_not_stop_the_table(table, doubt):
    assert values(table) == "2024-01=1.1 2024-02=1.2"
    assert doubt in doubts(table)


def test_a_row_whose_label_has_a_slip_or_is_missing_is_named():
    table = "Reihe;Monat;Wert\nGas;2024-01;1,1\nÖl;2024-01;2,1\nGas;2024-02;1,2\n{};2024-03;1,3"
    assert "line 5, column 3: '1,3' was left out" in doubts(table.format("Gsa"), "Gas")
    assert "line 5, column 1: the label is missing" in doubts(table.format(""), "Gas")


def test_a_year_whose_sheet_has_no_periods_is_named():
    book = xlsx({"2023": [["Nov", 1.1], ["Dez", 1.2]], "2024": [["erster", 1.3]], "Hinweise": [["a", 1.5]]})
    assert doubts(book) == "The sheet '2024' has numbers but no periods, and was left out."


@pytest.mark.parametrize("cell", ["-", ""])
def test_a_date_without_a_value_is_named_where_the_old_one_stays_in_force(cell):
    table = f"gültig ab;Umlage\n01.01.2022;{cell}\n01.10.2022;0,11\n01.01.2026;{cell}"
    [doubt] = doubts(table, **IN_FORCE).splitlines()
    assert "line 4, column 2: there is no value for 01.01.2026" in doubt


def test_a_column_that_may_name_series_or_remark_on_rows_is_a_question():
    table = "ab;Rechtsakt;Umlage\n01.10.2022;neu eingeführt;1\n01.07.2023;erhöht;2\n15.01.2024;erhöht;3"
    whole = "2022-10-01=1 2023-07-01=2 2024-01-15=3"
    assert "--select 'all rows'" in refusal(table, **IN_FORCE)
    assert values(table, "all rows", **IN_FORCE) == values(table, "Umlage", **IN_FORCE) == whole
    assert "under 'Rechtsakt' were taken for remarks" in warnings(table, "Umlage", **IN_FORCE)
    assert values(table, "erhöht", **IN_FORCE) == "2023-07-01=2 2024-01-15=3"
    assert values(table.replace("Rechtsakt", "Grund"), **IN_FORCE) == whole


def test_the_order_of_the_selected_texts_never_decides():
    table = "Tabelle;Code;Monat;Wert\nT-18;GP-25 Holz;2024-01;1,5\ncsv-T-18;GP-25;2024-01;2,5"
    assert "2 series match" in refusal(table, "GP-25", "T-18")
    assert "2 series match" in refusal(table, "T-18", "GP-25")
    assert "'GP-25' matches this series only in part" in warnings(table, "GP-25", "T-18", "Holz")


def test_times_of_day_are_no_series():
    table = b"Datum;Anfang;Preis\n15.01.2024;00:00;39,01\n16.01.2024;00:00;49,01"
    assert [series.count for series in list_series(table, "invented")] == [2]


@pytest.mark.parametrize(
    ("head", "unit"),
    [
        ("Heizöl €/1.000 l", "EUR/1000 l"),
        ("EUR je Tsd. m³", "EUR/1000 m³"),
        ("Gas (Tsd. EUR/GWh)", "1000 EUR/GWh"),
        ("TEUR/a", "1000 EUR/a"),
        ("Gas ($/mmbtu)", "USD/mmbtu"),
        ("EUR_KWh", "EUR/kWh"),
        ("Auction Price €/tCO2", "EUR/tCO2"),
        ("EUR/hl (€ je 100 Liter)", "EUR/hl"),
    ],
)
def test_a_unit_keeps_its_currency_its_factor_and_its_quantity(head, unit):
    assert read(f"Monat;{head}\n2024-01;1,5").unit == unit


def test_the_date_of_issue_within_a_title_gives_no_year():
    months = "Monat;Preis\nOktober;1,1\nNovember;1,2"
    assert "the year of this value is not clear" in refusal(f"Heizöl, Stand März 2024\n{months}")
    assert values(f"Heizöl 2023 (Stand: März 2024)\n{months}") == "2023-10=1.1 2023-11=1.2"


def test_a_heading_with_a_new_base_does_not_leave_its_values_on_the_old_one():
    table = "Monat;Index 2015=100\n2023-12;122,4\nab hier 2021=100;\n2024-01;114,9\n2024-02;115,1"
    assert read(table, "ab hier").unit is None
    assert "several units (2015=100, 2021=100)" in doubts(table, "ab hier")


@pytest.mark.parametrize(("base", "is_doubted"), [("2015=100", True), ("2021=100", False)])
def test_a_remark_that_names_another_base_is_doubted(base, is_doubted):
    table = f"Monat;Index {base};Bemerkung\n2023-12;122,4;\n2024-01;114,9;Basis 2021=100"
    assert ("line 3, column 3: the remark" in doubts(table)) is is_doubted


def test_values_that_a_remark_calls_a_forecast_are_named():
    table = "Monat;Index;Status\n2024-01;1,1;Ist\n2024-02;1,2;Prognose"
    assert [str(one) for one in read(table).warnings] == [
        "Marked as revised, provisional, estimated or a break in the series: 2024-02."
    ]


@pytest.mark.parametrize(
    ("table", "select", "is_doubted"),
    [
        ("Jahr;Monat;Index\n2022;2026-01-01;1,1\n2022;2026-02-01;1,2", "Index", True),
        ("Monat;2022;2023\n2026-01-01;1,1;2,1\n2026-02-01;1,2;2,2", "2022", True),
        ("Jahr;Monat;Index\n2026;2026-01-01;1,1\n2026;2026-02-01;1,2", "Index", False),
        ("Handelstag;2027;2028\n2026-01-02;1,1;2,1\n2026-01-05;1,2;2,2", "2027", False),
    ],
)
def test_dates_under_an_earlier_year_are_doubted(table, select, is_doubted):
    assert ("under the year 2022, but its date is in 2026" in doubts(table, select)) is is_doubted


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ("Tag;Monat;Jahr;Preis\n2;1;2024;1,1\n3;1;2024;1,2", "2024-01-02=1.1 2024-01-03=1.2"),
        ("Monat;Lohn\n2024-01;3.400,- €\n2024-02;3.455,– €", "2024-01=3400.00 2024-02=3455.00"),
        ("Year,Jan,Feb,HALF1\n2024,1.1,1.2,1.15", "2024-01=1.1 2024-02=1.2"),
        ("Monat;2023;2024;Veränd. %\nJanuar;1,0;1,1;10,0", "2023-01=1.0 2024-01=1.1"),
    ],
)
def test_ordinary_tables_need_no_option(table, expected):
    assert values(table) == expected
