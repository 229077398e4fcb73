import csv
import io
import os
import shutil
import subprocess
import zipfile
from datetime import datetime
from decimal import Decimal

import openpyxl
import pytest

from tarifwerk.exports.spreadsheets import Table, as_csv, as_xlsx
from tests.support.documents import CATALOGUE, HOSTILE_TEXTS, history, sheet
from tests.support.office import GAS


def csv_rows(content):
    assert content.startswith(b"\xef\xbb\xbf")
    return list(csv.DictReader(io.StringIO(content.decode("utf-8-sig")), delimiter=";"))


def xlsx_rows(content):
    headings, *rows = openpyxl.load_workbook(io.BytesIO(content)).active.rows
    return [{heading.value: cell for heading, cell in zip(headings, row, strict=True)} for row in rows]


@pytest.mark.parametrize("tariff", [*CATALOGUE, "bare"])
def test_a_csv_has_every_stored_price_digit_for_digit(priced, tariff):
    rows = csv_rows(sheet(priced, tariff, 1, "csv").content)
    assert [(row["Schlüssel"], row["Netto"], row["Brutto"]) for row in rows] == [
        (key, price["net"].replace(".", ","), price["gross"].replace(".", ","))
        for key, price in priced.versions(tariff)[0].sheet.prices.items()
    ]


def test_a_row_says_whom_its_price_applies_to(priced):
    row = next(r for r in csv_rows(sheet(priced, "bogenstrasse", 1, "csv").content) if r["Netto"] == "269,91")
    assert row.items() >= {
        "Gültig ab": "01.10.2022", "Gültig bis": "31.12.2022", "Schlüssel": "grundpreis.3.sockel",
        "Gilt für": "über 50 bis 100 kW, Sockelbetrag", "Einheit": "€/Monat", "USt. in %": "7",
        "Menge über": "50", "Menge bis": "100", "Im Sockel enthalten": "51", "Mengeneinheit": "kW",
    }.items()  # fmt: skip


def test_xlsx_cells_are_typed_and_show_their_places(priced):
    rows = {row["Schlüssel"].value: row for row in xlsx_rows(sheet(priced, "bare", 1, "xlsx").content)}
    net = {key: (str(row["Netto"].value), row["Netto"].number_format) for key, row in rows.items()}
    assert net["arbeitspreis"] == ("10.45", "#,##0.000")
    assert net["modem"] == ("-12.0", "#,##0.00")
    assert rows["modem"]["Gültig ab"].value == datetime.fromisoformat("2024-01-01")


def test_a_number_reaches_the_xlsx_without_a_float_and_one_too_long_for_excel_is_text():
    table = Table("t", ["n"], [{"n": Decimal("9.95000000000001")}, {"n": Decimal("123456789012345.67")}])
    assert b"<v>9.95000000000001</v>" in zipfile.ZipFile(io.BytesIO(as_xlsx(table))).read(
        "xl/worksheets/sheet1.xml"
    )
    assert xlsx_rows(as_xlsx(table))[1]["n"].value == "123456789012345,67"
    assert [row["n"] for row in csv_rows(as_csv(table))] == ["9,95000000000001", "'123456789012345,67"]


def test_users_text_is_a_text_cell_in_xlsx(priced):
    cells = [row["Bestandteil"] for row in xlsx_rows(sheet(priced, "text", 1, "xlsx").content)]
    assert [(cell.value, cell.data_type, cell.hyperlink) for cell in cells] == [
        (t, "s", None) for t in HOSTILE_TEXTS
    ]


@pytest.mark.parametrize(
    "text", ["=A1", "+x", "-x", "@x", "\t=x", "1-2", "mai.1", "Mrz 24", "007", "1e5", "WAHR", "5 €"]
)
def test_csv_marks_text_that_a_spreadsheet_would_compute_or_convert(text):
    assert csv_rows(as_csv(Table("t", ["a"], [{"a": text}]))) == [{"a": f"'{text.strip()}"}]


@pytest.mark.parametrize("text", ["arbeitspreis.1", "G 4", "bis 2.000 kWh", "€/Monat", "Mainz 1", 'a;"b"'])
def test_csv_leaves_other_text_alone(text):
    assert csv_rows(as_csv(Table("t", ["a"], [{"a": text}]))) == [{"a": text}]


@pytest.mark.slow
def test_a_history_keeps_corrected_and_withdrawn_versions(any_office):
    any_office.price_gas(GAS).observe("hel", {"2011-11": "80.19"}, correct="=revised")
    any_office.reprice("2012-01-01")
    any_office.withdraw("hel", "2011-11")
    any_office.reprice("2012-01-01")
    rows = csv_rows(history(any_office, "gas", "csv").content)
    columns = ("Version", "Gültig bis", "Netto", "Anlass", "Status", "Ersetzt durch Version", "Begründung")
    assert [tuple(map(row.get, columns)) for row in rows if row["Schlüssel"] in ("arbeitspreis.1", "")] == [
        ("1", "30.06.2011", "6,84", "Erstausgabe", "endgültig", "", ""),
        ("2", "30.09.2011", "7,34", "Preisanpassung", "endgültig", "", ""),
        ("3", "31.12.2011", "7,55", "Preisanpassung", "endgültig", "", ""),
        ("4", "31.03.2012", "7,67", "Preisanpassung", "ersetzt", "5", ""),
        ("5", "31.03.2012", "7,75", "Korrektur", "zurückgenommen", "6", "pricing: =revised"),
        ("6", "", "", "Aussetzung", "", "", "pricing: withdrawn at the source"),
    ]
    assert len(xlsx_rows(history(any_office, "gas", "xlsx").content)) == len(rows)


def test_the_history_of_an_unpriced_tariff_is_its_headings(office):
    office.add(GAS)
    assert (
        csv_rows(history(office, "gas", "csv").content)
        == xlsx_rows(history(office, "gas", "xlsx").content)
        == []
    )


@pytest.mark.slow
def test_a_german_libreoffice_reads_numbers_dates_and_text_as_such(priced, tmp_path):
    soffice = shutil.which("soffice") or pytest.skip("LibreOffice is not installed")
    for tariff in ("text", "bare"):
        (tmp_path / f"{tariff}.csv").write_bytes(sheet(priced, tariff, 1, "csv").content)
    # Semicolons, UTF-8, German, and as eager as Excel: it detects dates and evaluates formulas.
    options = "--infilter=CSV:59,34,76,1,,1031,false,true,false,false,false,0,true"
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = [soffice, profile, "--headless", options, "--convert-to", "xlsx", "text.csv", "bare.csv"]
    subprocess.run(
        command, cwd=tmp_path, env=os.environ | {"LANG": "de_DE.UTF-8"}, check=True, capture_output=True
    )

    labels = [row["Bestandteil"] for row in xlsx_rows((tmp_path / "text.xlsx").read_bytes())]
    assert {cell.data_type for cell in labels} == {"s"}
    assert all(cell.value in (text, f"'{text}") for cell, text in zip(labels, HOSTILE_TEXTS, strict=True))
    rows = xlsx_rows((tmp_path / "bare.xlsx").read_bytes())
    stored = priced.versions("bare")[0].sheet
    assert {row["Netto"].data_type for row in rows} == {"n"}
    assert {r["Schlüssel"].value: Decimal(str(r["Netto"].value)) for r in rows} == {
        k: stored.net(k) for k in stored.prices
    }
    assert rows[0]["Gültig bis"].value == datetime.fromisoformat("2024-03-31")
