"""What only spreadsheets have. All figures are invented."""

from datetime import date

import pytest

from tests.indices.files.invented import (
    ERROR,
    Percent,
    edited,
    ods,
    read,
    refusal,
    values,
    warnings,
    xls,
    xlsx,
)

each_format = pytest.mark.parametrize("save", [xlsx, xls, ods])
JANUARY, FEBRUARY = date(2023, 1, 1), date(2023, 2, 1)


@each_format
def test_date_and_number_cells_are_read_without_binary_noise(save):
    rows = [[], [None, "Monat", "Wert"], [None, JANUARY, 0.1 + 0.2], [None, FEBRUARY, 1.234]]
    assert values(save({"Hinweise": [["erfunden"]], "Daten": rows})) == "2023-01=0.3 2023-02=1.234"


@each_format
def test_a_sheet_is_selected_by_its_name(save):
    assert values(save({"HEL": [[JANUARY, 1]], "EGIX": [[JANUARY, 2]]}), "egix") == "2023-01=2"


@each_format
def test_a_percent_cell_is_read_as_shown(save):
    book = save({"USt": [[JANUARY, Percent(0.19)], [FEBRUARY, Percent(0.07)]]})
    assert values(book) == "2023-01=19 2023-02=7"
    assert read(book).unit == "%"


@each_format
def test_percent_cells_among_plain_ones_are_refused(save):
    assert "cell B2: '7' does not have the unit" in refusal(
        save({"USt": [[JANUARY, Percent(0.19)], [FEBRUARY, 7]]})
    )


def test_a_percent_sign_that_is_only_text_in_the_format_does_not_scale():
    book = edited(xlsx({"t": [[JANUARY, Percent(19)]]}), "xl/styles.xml", b"0.0%", b"0.0&quot;%&quot;")
    assert values(book) == "2023-01=19"


@each_format
def test_an_error_cell_is_not_taken_for_a_gap(save):
    book = save({"Daten": [[JANUARY, 1], [FEBRUARY, ERROR]]})
    assert "sheet 'Daten', cell B2 (2023-02): the cell holds an error" in refusal(book)


def test_a_formula_without_a_result_is_refused():
    assert "formula without a result" in refusal(xlsx({"t": [[JANUARY, 1], [FEBRUARY, "=B1*2"]]}))


@each_format
def test_a_number_stored_as_text_can_be_ambiguous(save):
    assert "'1.234' is ambiguous" in refusal(save({"t": [[JANUARY, 1.5], [FEBRUARY, "1.234"]]}))


def test_digits_that_a_sheet_is_unlikely_to_show_draw_a_warning():
    assert "all stored digits" in warnings(xlsx({"t": [["2023-01", 10 / 3]]}))


@each_format
def test_a_workbook_that_is_cut_off_is_refused(save):
    assert "damaged" in refusal(save({"t": [[JANUARY, 1]]})[:700])


@pytest.mark.parametrize("number_format", ['0.00 "ct/kWh"', r"0.00\ \c\t\/\k\W\h"])
def test_a_unit_that_a_format_shows_is_read_even_if_a_cell_lacks_it(number_format):
    book = xlsx({"t": [[JANUARY, 6.25], [FEBRUARY, Percent(6.35)]]})
    series = read(edited(book, "xl/styles.xml", b"0.0%", number_format.replace('"', "&quot;").encode()))
    assert (series.unit, [*map(str, series.values.values())], series.warnings) == (
        "ct/kWh",
        ["6.25", "6.35"],
        (),
    )
