"""The layouts of the statistical offices, with invented figures."""

import gzip

import pytest

from tests.indices.files.invented import read, refusal, values, warnings, xlsx, zipped

FLAT = """\
statistics_code;time_code;time;1_variable_code;1_variable_attribute_code;1_variable_attribute_label;\
2_variable_attribute_code;2_variable_attribute_label;value;value_unit;value_variable_label;value_q
61111;JAHR;2024;MONAT;MONAT01;Januar;15;Sachsen-Anhalt;104,0;2020=100;Index;p
61111;JAHR;2023;MONAT;MONAT12;Dezember;15;Sachsen-Anhalt;0,4;%;in;e
61111;JAHR;2024;MONAT;MONAT02;Februar;15;Sachsen-Anhalt;...;2020=100;Index;
61111;JAHR;2023;MONAT;MONAT12;Dezember;15;Sachsen-Anhalt;103,1;2020=100;Index;e
61111;JAHR;2023;MONAT;MONAT12;Dezember;14;Sachsen;.;2020=100;Index;
"""


def test_a_flat_file_is_sorted_and_told_apart_by_unit_packed_or_not():
    for content in (FLAT, zipped({"flat.csv": FLAT, "about.pdf": "%PDF"}), gzip.compress(FLAT.encode())):
        assert values(content, "2020=100") == "2023-12=103.1 2024-01=104.0"
        assert read(content, "2020 = 100").unit == "2020=100"


def test_a_series_without_values_does_not_hand_its_name_to_a_neighbour():
    assert "no series with values matches --select Sachsen" in refusal(FLAT, "Sachsen", "2020=100")


def test_an_old_flat_file_has_its_units_in_the_column_names():
    flat = """
        Zeit_Code;Zeit;1_Merkmal_Code;1_Auspraegung_Code;1_Auspraegung_Label;V1__Lohn__2020=100;V1__Lohn__q;Lohn__CH0004
        JAHR;2020;QUARTG;QUART2;2. Quartal;100.2;e;1.1
        JAHR;2020;QUARTG;QUART1;1. Quartal;99.0;e;-
        JAHR;2020;QUARTG;;Insgesamt;99.6;e;-"""
    assert values(flat, "V1") == "2020-Q1=99.0 2020-Q2=100.2"
    assert read(flat, "V1").unit == "2020=100"


def test_a_table_csv_names_the_year_once_and_has_quality_columns_and_a_footer():
    table = """
        Tabelle: 00000-0001
        Index: Deutschland, Monate;;;;
        ;;Index;;Veränderung zum Vormonat;
        ;;2020=100;2020=100;in (%);in (%)
        2023;November;101,0;e;-;
        ;Dezember;101,5;e;+0,5;e
        2024;Januar;101,3;p;-0,2;p
        ;Februar;...;;...;
        __________
        "Dezember 2023:
        erfunden"
        Stand: 22.02.2024 / 06:58:59"""
    assert values(table, "2020=100") == "2023-11=101.0 2023-12=101.5 2024-01=101.3"
    assert values(table, "Vormonat") == "2023-12=0.5 2024-01=-0.2"
    assert read(table, "Vormonat").unit == "%"


def test_months_run_across_under_merged_years():
    rows = [
        ["Producer prices (2021=100)"],
        ["Products", None, "2023", None, "2024"],
        [None, None, "November", "December", "January"],
        ["GP19-35", "Energy", 150.1, 149, "..."],
        ["GP19-351", "Power", 160.1, 159, 158.2],
    ]
    assert values(xlsx({"t": rows}), "GP19-35") == "2023-11=150.1 2023-12=149"
    assert values(xlsx({"t": rows}), "power") == "2023-11=160.1 2023-12=159 2024-01=158.2"
    assert read(xlsx({"t": rows}), "power").unit == "2021=100"


def test_product_codes_that_look_like_years_stay_labels():
    table = "Code;Name;2023-01;2023-02\n2011;Gase;1,1;1,2\n2012;Farben;2,1;2,2"
    assert values(table, "2012") == "2023-01=2.1 2023-02=2.2"


def test_a_sheet_a_year_with_each_place_twice_makes_one_series_for_each_section():
    def sheet(year, wholesale, retail):
        return [
            [f"Berichtsjahr {year}"],
            ["Berichtsort", None, "Jan.", "Febr.", "Jahres- durch- schnitt"],
            ["EUR je hl"],
            ["an den Großhandel"],
            ["Neustadt 1 .....", None, *wholesale, 99],
            [None, None, 7.5],
            ["an Verbraucher, 40 - 50 hl"],
            ["Neustadt ...", None, *retail, 99],
            ["1 Erfunden."],
        ]

    book = xlsx(
        {
            "leicht 2010": sheet(2010, [1.5, 2], [3.5, "4,25r"]),
            "leicht 2011": sheet(2011, [5, 6], ["| 7,5", "."]),
        }
    )
    assert values(book, "Neustadt", "40-50") == "2010-01=3.5 2010-02=4.25 2011-01=7.5"
    assert values(book, "Neustadt", "Großhandel") == "2010-01=1.5 2010-02=2 2011-01=5 2011-02=6"
    assert read(book, "Neustadt", "40-50").unit == "EUR/hl"
    assert "revised" in warnings(book, "Neustadt", "40-50")
    assert "2 series match" in refusal(book, "Neustadt")


def test_bundesbank_files_have_metadata_rows_and_flag_columns():
    german = """
        "";BBX.M.A;BBX.M.A_FLAGS;BBX.M.B;BBX.M.B_FLAGS
        "";Index A;;Index B;
        Dezimalstellen;1;;1;
        Einheit;2015=100;;2020=100;
        Stand vom;02.06.2024;;03.06.2024;
        2024-01;.;Kein Wert vorhanden;91,0;
        2024-02;110,5;Vorläufiger Wert;92,5;
        "";Quelle: erfunden;"""
    english = """
        "",BBX.D.A,BBX.D.A_FLAGS
        Decimals,4,
        last update,2024-01-07 15:58:27,
        2024-01-01,.,No value available
        2024-01-02,1.1000,
        2024-01-03,1.1250,"""
    assert values(german, "BBX.M.A") == "2024-02=110.5"
    assert read(german, "Index B").unit == "2020=100"
    assert values(english) == "2024-01-02=1.1000 2024-01-03=1.1250"


SDMX = """
    DATAFLOW,LAST UPDATE,freq,unit,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG
    ESTAT:X(1.0),16/02/24 23:00:00,M,I15,DE,2024-01,170.19,
    ESTAT:X(1.0),16/02/24 23:00:00,M,I15,DE,2024-02,171,p
    ESTAT:X(1.0),16/02/24 23:00:00,M,I15,FR,2024-01,NaN,
    ESTAT:X(1.0),16/02/24 23:00:00,M,I15,FR,2024-02,120.1,"""


def test_sdmx_csv_is_read_by_its_dimensions():
    assert values(SDMX, "DE") == "2024-01=170.19 2024-02=171"
    assert values(SDMX, "FR") == "2024-02=120.1"
    assert read(SDMX, "DE").unit == "2015=100"


def test_columns_that_were_moved_in_a_spreadsheet_keep_their_meaning():
    def mirrored(table, separator):
        return "\n".join(separator.join(line.strip().split(separator)[::-1]) for line in table.splitlines())

    assert values(mirrored(SDMX, ","), "DE") == values(SDMX, "DE")
    assert values(mirrored(FLAT, ";"), "2020=100") == values(FLAT, "2020=100")


def test_the_day_of_the_last_update_never_stands_in_for_an_unknown_period():
    assert "found no values with periods" in refusal(SDMX.replace("2024-0", "2024-S"), "DE")


@pytest.mark.parametrize("end", [";103,1;2020=100;Index;e;", ";103,1;2020=100;Index;e"])
def test_a_flat_row_that_lacks_a_label_is_named_with_or_without_a_selection(end):
    flat = FLAT.replace(";Sachsen-Anhalt;103,1;2020=100;Index;e", end)
    assert "line 5" in refusal(flat, "2020=100")
    assert "line 5" in refusal(flat)


def test_a_flat_row_is_named_whose_whole_number_has_moved_into_a_label():
    old = "Zeit_Code;Zeit;1_Auspraegung_Code;1_Auspraegung_Label;V1__Lohn\nJAHR;2020;DG;Land;99\n"
    old += "JAHR;2021;DG;98;"
    assert "line 3" in refusal(old)
    assert "line 5" in refusal(
        FLAT.replace("Sachsen-Anhalt;103,1;2020=100;Index;e", "103;2020=100;Index;e;"), "%"
    )


def test_two_rates_of_change_under_one_code_are_told_apart_by_their_order():
    row = "61111;JAHR;2024;MONAT;MONAT0{};Monat;15;Land;{};%;in;e"
    rows = [row.format(month, rate) for month, rate in [(2, "-"), (2, "2,5"), (1, "0,2"), (1, "2,9")]]
    flat = "\n".join([FLAT.splitlines()[0], *rows])
    assert values(flat, "rate 1") == "2024-01=0.2"
    assert values(flat, "rate 2") == "2024-01=2.9 2024-02=2.5"
    assert "only by the order of their rows" in warnings(flat, "rate 2")


def test_values_whose_unit_genesis_lost_draw_a_warning_in_either_series():
    flat = FLAT.replace("104,0;2020=100", "104,0;MeasureUnitNotFound!")
    assert "without their unit" in warnings(flat, "NotFound")
    assert "line 2, column 9: '104,0' was left out" in warnings(flat, "2020=100")


@pytest.mark.parametrize("table", [FLAT.splitlines()[0], "Index;;\n;2025;\n;Januar;Februar\nGas;...;..."])
def test_a_download_without_values_is_called_empty(table):
    assert "the table is empty" in refusal(table)


def test_sdmx_numbers_never_group_thousands_and_a_multiplier_is_named():
    table = "DATAFLOW;TIME_PERIOD;OBS_VALUE;UNIT_MULT\nX;2024-01;{};{}"
    assert values(table.format("2.125", 0)) == values(table.format("2,125", 0)) == "2024-01=2.125"
    assert warnings(table.format("1", 0)) == ""
    assert "UNIT_MULT=6" in warnings(table.format("1", 6))


def test_eurostat_tsv_has_flags_beside_its_values_and_codes_in_its_keys():
    table = b"freq,unit,geo\\TIME_PERIOD\t2024-01 \t2024-02 \t2024-03 \nM,I15,DE\t1.125 bu\t: c\t2.250 bep\n"
    table += b"M,I15,DEA\t1.000 \t: @C\t: \n"
    assert values(table, "DE") == values(table, "M,I15,DE") == "2024-01=1.125 2024-03=2.250"


def test_the_ecb_data_portal_leaves_out_empty_cells_at_the_end_of_a_row():
    table = '"DATE","TIME PERIOD","Gas","Heat"\n'
    table += '"2024-01-31","2024Jan","1.10"\n"2024-02-29","2024Feb","1.20","2.5"'
    assert (values(table, "Gas"), warnings(table, "Gas")) == ("2024-01=1.10 2024-02=1.20", "")
    assert values(table, "Heat") == "2024-02=2.5"


def test_statistik_austria_has_its_periods_in_codes():
    table = (
        "C-VPIZR-0;C-VPI5-0;F-VPIMZBM\nVPIZR-202401;VPI-0;1,50\nVPIZR-2024;VPI-0;1,80\nVPIZR-20243;VPI-0;1,70"
    )
    assert [values(table, span) for span in ("monthly", "quarterly", "yearly")] == [
        "2024-01=1.50",
        "2024-Q3=1.70",
        "2024=1.80",
    ]
