"""Tables as people type them. All figures are invented."""

import pytest

from tarifwerk_tariffs.values.periods import Frequency
from tests.indices.files.invented import read, refusal, values, warnings

SAME_TWO_MONTHS = {
    "title and empty rows": "Heizöl, Neustadt, 2024\n\nMonat;Preis\nDezember 2022;1,5\n\nJan. 2023; 2,5",
    "tabs and no head": "01.12.2022\t1,5\n01.01.2023\t2,5",
    "quoted commas": 'Monat,Wert\n12/2022,"1,5"\n01/2023,"2,5"',
    "spaces": "December 2022 1.5\nJanuary 2023 2.5",
    "bars": "| Monat | Wert |\n|---|---|\n| 2022-12 | 1,5 |\n| 2023-01 | 2,5 |",
    "Excel's separator line": "sep=;\n2022M12;1,5\n2023M01;2,5",
    "month ends": "31.12.2022;1,5\n31.01.2023;2,5",
    "value first": "Wert;Monat\n1,5;2022-12\n2,5;2023-01",
    "running number": ",date,value\n0,2022-12-01 00:00:00,1.5\n1,2023-01-01 00:00:00,2.5",
    "numbered months": "Jahr;Monat;Wert\n2022;12;1,5\n2023;1;2,5",
    "year headings": "Monat;Wert\nJahr 2022\nDezember;1,5\nJahr 2023\nJanuar;2,5",
    "year with the first month": "2022 Nov;.\nDez;1,5\n2023 Jan;2,5",
    "newest first": "Jahr;Monat;Wert\n2023;Feb;-\n;Jan;2,5\n2022;Dez;1,5",
    "years down": "Jahr;Jan;Dez;Jahresdurchschnitt\n2022;;1,5;1,5\n2023;2,5;;2,5\nMittel;2,5;1,5;2",
    "years last": "Dez;Nov;Jan;Jahr\n1,5;;;2022\n;;2,5;2023",
    "labels typed unevenly": "Reihe;Monat;Wert\nGas;2022-12;1,5\nGAS.;2023-01;2,5",
    "years across": "Monat;2022;2023;Veränderung\nJanuar;;2,5;9\nDezember;1,5;;9\nØ;1,5;2,5;9",
    "years across numbered months": "Monat;2022;2023\n1;;2,5\n12;1,5;",
    "years in the heads": "Monat;HEL 2022;HEL 2023\nJanuar;;2,5\nDezember;1,5;",
    "numbers across": "Jahr;1;2;3;4;5;6;7;8;9;10;11;12\n2022;;;;;;;;;;;;1,5\n2023;2,5;;;;;;;;;;;",
    "initials across": "Jahr;J;F;M;A;M;J;J;A;S;O;N;D\n2022;;;;;;;;;;;;1,5\n2023;2,5;;;;;;;;;;;",
    "one row across": "2022-12;2023-01\n1,5;2,5",
    "totals": "Monat;Wert\nDez 2022;1,5\nJahresdurchschnitt 2022;9\n2. Halbjahr;9\nJan 2023;2,5\nSumme;4",
    "footer": "Monat;Wert\n2022-12;1,5\n2023-01;2,5\n\nZeilen;2\nStand: 01.02.2023;\nQuelle:;erfunden",
    "repeated head": "Monat;Wert\n2022-12;1,5\nMonat;Wert\n2023-01;2,5",
    "numeric head": "Monat;61241\n2022-12;1,5\n2023-01;2,5",
    "state column": "Monat;Art;Wert\n2022-12;endgültig;1,5\n2023-01;vorläufig;2,5",
    "day of retrieval": "Abgerufen am;Monat;Wert\n05.01.2023;2022-12;1,5\n06.02.2023;2023-01;2,5",
    "currency signs": "2022-12;1,5 €\n2023-01;2,5 €",
    "exponents": "2022-12,1.5E+00\n2023-01,25E-01",
    "the same value twice": "2022-12;1,5\n2023-01;2,5\n2023-01;2,50",
}


@pytest.mark.parametrize("form", SAME_TWO_MONTHS)
def test_every_usual_form_gives_the_same_series(form):
    assert values(SAME_TWO_MONTHS[form]) == "2022-12=1.5 2023-01=2.5"


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ("I/2023;1\n2. Quartal 2023;2\n2023 Q3;3\nQ4/23;4", "2023-Q1=1 2023-Q2=2 2023-Q3=3 2023-Q4=4"),
        ("2023-01-01,1\n2023-04-01,2", "2023-Q1=1 2023-Q2=2"),
        ("31.12.2022;1\n31.12.2023;2", "2022=1 2023=2"),
        ("Mo;02.01.2023;1\nDi;03.01.2023;2", "2023-01-02=1 2023-01-03=2"),
        ("Mo, 02.01.2023;1\nDienstag, 3. Januar 2023;2", "2023-01-02=1 2023-01-03=2"),
        ("Jahr;Monat;Tag;Wert\n2023;1;2;1\n2023;1;3;2", "2023-01-02=1 2023-01-03=2"),
        ("01/02/2023,1\n01/13/2023,2", "2023-01-02=1 2023-01-13=2"),
        ("Jahr;Lohn\n2011;2010\n2012;2050", "2011=2010 2012=2050"),
        ("period,value\n2011,2010.05\n2012,2050.11", "2011=2010.05 2012=2050.11"),
        ("2011-01;3.456,50\n2011-02;3.457\n2011-03;3 458,5", "2011-01=3456.50 2011-02=3457 2011-03=3458.5"),
        ("2011-01;1,234", "2011-01=1.234"),
    ],
)
def test_periods_and_numbers_are_read_as_meant(table, expected):
    assert values(table) == expected


@pytest.mark.parametrize("value", ["0.833", "5.256", "6.100", "100"])
def test_a_single_value_in_force_is_read_as_typed(value):
    series = read(f"period,value\n2022-01-01,{value}", frequency=Frequency.IN_FORCE)
    assert [(period, str(number)) for period, number in series.values.items()] == [("2022-01-01", value)]
    assert series.warnings == ()


@pytest.mark.parametrize("marker", ["...", "…", ".", "-", "–", "x", "/", ":", "n/a", "k. A.", "NaN", ""])
def test_a_marker_is_no_value_and_leaves_a_gap(marker):
    series = read(f"2011-01;1\n2011-02;{marker}\n2011-03;3")
    assert list(series.values) == ["2011-01", "2011-03"]
    assert [*map(str, series.warnings)] == ["The monthly series has gaps, starting at 2011-02."]


def test_dates_a_month_apart_are_months_only_on_request():
    table = "15.01.2023;1\n15.02.2023;2"
    assert "read as a daily series" in warnings(table)
    assert values(table, frequency=Frequency.MONTHLY) == "2023-01=1 2023-02=2"
    assert "does not start a monthly" in refusal("31.01.2023;1\n01.02.2023;2", frequency=Frequency.MONTHLY)


@pytest.mark.parametrize(
    ("head", "cell", "unit"),
    [
        ("EGIX (€/MWh)", "1", "EUR/MWh"),
        ("Cent pro kWh", "1", "ct/kWh"),
        ("Index (Basis 2015)", "1", "2015=100"),
        ("Index", "1", "2020=100"),
        ("Veränderung zum Vorjahr", "1", None),
        ("Veränderung %", "1", "%"),
        ("EUR/hl", "1 €", "EUR/hl"),
    ],
)
def test_the_nearest_stated_unit_counts(head, cell, unit):
    assert read(f"Preise 2020=100\nMonat;{head}\n2023-01;{cell}").unit == unit


def test_a_unit_may_stand_in_every_cell():
    assert read("2023-01;19%\n2023-02;7 %").unit == "%"
    assert read("2023-01;1,5 ct/kWh").unit == "ct/kWh"
    assert read("2023-01;1,5 €").unit is None


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends_make_no_difference(encoding, newline):
    content = f"Monat;Öl;Gas{newline}März 2011;1,5;2{newline}".encode(encoding)
    assert values(content, "öl") == "2011-03=1.5"


def test_one_windows_line_does_not_garble_a_utf_8_file():
    assert values("März 2011;1,5\n".encode() + "© erfunden\n".encode("cp1252")) == "2011-03=1.5"


@pytest.mark.parametrize("form", ["{}/2022", "0{}.2022", "2022-{}"])
def test_numbers_under_the_head_quartal_count_quarters(form):
    rows = "".join(f"{form.format(quarter)};10{quarter},1\n" for quarter in (1, 2, 3))
    assert values(f"Quartal;Wert\n{rows}") == "2022-Q1=101.1 2022-Q2=102.1 2022-Q3=103.1"


@pytest.mark.parametrize(
    ("head", "first", "second"), [("Q", "2.2022", "3.2022"), ("Quartal", "2.25", "3.10")]
)
def test_values_that_look_like_quarters_stay_values(head, first, second):
    table = f"Monat,{head}\n2022-01,{first}\n2022-02,{second}"
    assert values(table) == f"2022-01={first} 2022-02={second}"
