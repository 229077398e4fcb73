"""The customers are invented."""

import io
import shutil
import subprocess
from datetime import date
from xml.etree import ElementTree

import pytest
from pypdf import PdfReader

from tarifwerk.costs.customers import read_customers
from tarifwerk.exports.letters.addresses import address_lines, file_name
from tarifwerk.exports.letters.mailing import REQUIRED_HEADS, Mailing, write_letters
from tarifwerk.exports.letters.wording import set_wording
from tarifwerk_tariffs import catalogue
from tarifwerk_tariffs.errors import Refused
from tests.audit.test_earlier_rules import upgraded as upgraded
from tests.support.documents import (
    HOSTILE_TEXTS,
    assert_in,
    labelled,
    pages_of,
    price_bare,
    price_forms,
    waived,
    with_sender,
)
from tests.support.office import GAS, HEL

ERIKA = "Erika Müller;Hauptstraße 12, 46395 Bocholt"
TERMINATION = "ohne Einhaltung einer Frist"


def post(office, on, *rows, heads="kwh", dated="2000-01-01", print_file=None, progress=None, **options):
    """Each row is a tariff and its quantities, or has the name and address too."""
    rows = [
        row if ERIKA in row or row.count(";") > heads.count(";") + 1 else f"{row};{ERIKA}" for row in rows
    ]
    table = "\n".join([f"tariff;{heads};name;address", *rows]).encode()
    customers, files = read_customers(table, "kunden.csv", REQUIRED_HEADS), {}
    mailing = Mailing(date.fromisoformat(on), date.fromisoformat(dated), **options)
    with office.ledger.read() as connection:
        report = write_letters(
            connection,
            customers,
            mailing,
            lambda one: files.update({one.filename: one.content}),
            print_file,
            progress,
        )
    return report, [files[entry.file] for entry in report.customers if entry.file], files["liste.csv"]


def letter(office, on, row, kind, **options):
    report, [pdf], _ = post(office, on, row, **options)
    assert report.customers[0].kind == kind
    return pdf


def bocholt(office):
    office.add(catalogue.text("bocholt"))
    office.observe("hel-duesseldorf", HEL, "EUR/hl")
    office.observe("netzentgelt", {"2011-01-01": "0.833"}, "ct/kWh")
    return office


def test_a_gas_letter_has_prices_cause_effect_taxes_and_the_right_to_terminate(office):
    bocholt(office).observe("energiesteuer-erdgas", {"2011-07-01": "6.50"})  # invented
    office.reprice("2011-07-01")
    assert_in(
        letter(office, "2011-07-01", "bocholt;18000;other", "change", heads="kwh;use"),
        "Ihre neuen Preise ab dem 1. Juli 2011",
        "Arbeitspreis über 10.000 bis 20.000 kWh ct/kWh 5,74 6,83 6,34 7,54",
        # (18,000 × 6.34 ct + 90) × 1.19, against the same with 5.74 ct
        "künftig 1.465,13 € im Jahr statt bisher 1.336,61 €. Das sind 128,52 € mehr, also rund 10,71 €",
        "€/hl 59,01 65,47",
        "Konzessionsabgabe, sonstige Verwendung ct/kWh 0,27 0,27 Erdgassteuer ct/kWh 0,55 0,65",
        TERMINATION,
        but_not=["Kochen", "Entwurf", "Brennstoff", "TAX"],
    )


def test_a_gas_tariff_that_is_silent_on_taxes_gets_the_statutory_one_and_a_warning(priced):
    report, [pdf], _ = post(priced, "2011-07-01", "gas;1000")
    assert_in(pdf, "Energiesteuer ct/kWh 0,55 0,55")
    assert any("must show the Konzessionsabgabe" in str(warning) for warning in report.warnings)


def test_a_heat_letter_has_the_fuel_share_and_the_newer_forms(office):
    assert_in(
        letter(price_forms(office), "2026-01-01", "forms;15000;90;20", "change", heads="kwh;m2;m3"),
        "AVBFernwärmeV): Arbeitspreis 100,00 %, Mindestpreis 100,00 %, Emissionspreis 0 %.",
        "künftig 2.706,06 €",  # (1,650 + 120 + 225 + 99 + 180) × 1.19
        "Bestabrechnung",
        "ct/kWh 10,50 12,50 11,50 13,69",
        "garantieren wir diese Nettopreise: Raumpreis",
        but_not=[TERMINATION, "Mahnung"],
    )


def test_a_first_sheet_announces_no_change(priced):
    pdf = letter(priced, "2011-04-01", "gas;1000", "first")
    assert_in(pdf, "Ihre Preise ab dem 1. April 2011", "129,00 € im Jahr", but_not=["bisher", TERMINATION])


def test_a_change_of_vat_needs_no_notice_and_gives_no_right_to_terminate(office):
    office.add(
        labelled("Grundpreis", extra="notice: 6 weeks\n").replace("2025", "2024").replace("1.00", "100")
    )
    office.reprice("2024-04-01")
    report, [pdf], _ = post(office, "2024-04-01", "text;1000", dated="2024-04-01")
    assert (report.customers[0].kind, report.customers[0].late) == ("vat", False)
    assert_in(pdf, "Umsatzsteuer von 7 % auf 19 %", "12,00 € mehr", but_not=[TERMINATION, "Warum"])


def test_a_correction_names_the_prices_that_it_replaces_even_after_a_renaming(office):
    office.price_gas().observe("hel", {"2011-11": "80.19"}, correct="revised")
    office.reprice("2012-01-01")
    office.add(GAS.replace("Erdgas", "Gas"), correct="renamed")
    office.reprice("2012-01-01")
    assert_in(
        letter(office, "2012-01-01", "gas;1000", "correction"),
        "Berichtigung Ihrer Preise",
        "70,68 statt zunächst 69,68",
        "7,55 8,98 7,67 9,13 7,75 9,22",
        "zahlen Sie 0,96 € mehr im Jahr",
    )
    assert_in(letter(office, "2011-10-01", "gas;1000", "change"), but_not=["Berichtigung"])


def test_a_waiver_is_no_correction_and_concerns_only_its_customers(office):
    waived(office.price_gas(), "gas", "2012-01-01", {"arbeitspreis.1": "7.55"})
    report, [whole, _], _ = post(office, "2012-01-01", "gas;1000", "gas;9000")
    assert [entry.kind for entry in report.customers] == ["waiver", "change"]
    assert_in(
        whole,
        "Ihnen weniger zu berechnen",
        "Ohne diesen Verzicht wären es netto: Arbeitspreis 7,67 ct/kWh.",
        "zahlen Sie wie bisher",
        but_not=["Berichtigung", TERMINATION],
    )
    report, _, _ = post(office, "2012-01-01", "gas;1000", "gas;9000", corrections_only=True)
    assert [entry.kind for entry in report.customers] == ["waiver", "not_corrected"]
    waived(office, "gas", "2012-01-01", {"arbeitspreis.1": "7.67"})
    assert_in(letter(office, "2012-01-01", "gas;1000", "lifted_waiver"), "höher als zunächst", TERMINATION)


def test_final_prices_replace_provisional_ones(office):
    for status, price in (("provisional", "1.00"), ("final", "2.00")):
        office.add(labelled("Preis", extra=f"status: {status}\n").replace("1.00", price))
        office.reprice("2025-01-01")
        _, [pdf], _ = post(office, "2025-01-01", "text;1")
        assert_in(pdf, "endgültigen Preise ab" if status == "final" else "Die neuen Preise sind vorläufig")


def test_a_customer_whose_own_prices_stay_is_listed_and_gets_no_letter(office):
    later = GAS.replace("2011-04-01", "2012-01-01").replace("6.84", "7.55")
    office.price_gas().add(
        later.replace("    bands:\n", "    bands:\n      - {up_to: 500, price: 9.00}\n"), correct="x"
    )
    office.add(labelled("Preis").replace("2025", "2011"))
    office.reprice("2012-01-01")
    report, pdfs, listed = post(office, "2012-01-01", "text;1", "gas;400")
    assert [entry.kind for entry in report.customers] == ["unchanged", "correction"]
    assert_in(
        pdfs[0], "bis 500 kWh (bisher bis 2.000 kWh) ct/kWh 7,55 8,98 7,67 9,13 9,00 10,71", "neu festgelegt"
    )
    assert "2;Erika Müller;text;Kein Brief: Preise unverändert" in listed.decode()
    assert any("cannot know why" in str(warning) for warning in report.warnings)


def test_a_row_that_only_gets_another_number_is_no_change(office):
    office.add(
        GAS, GAS.replace("2011-04-01", "2011-05-01").replace("- {up", "- {up_to: 500, price: 9}\n      - {up")
    )
    office.reprice("2011-05-01")
    report, _, _ = post(office, "2011-05-01", "gas;1000", "gas;400")
    assert [entry.kind for entry in report.customers] == ["unchanged", "change"]


@pytest.mark.parametrize(("dated", "late"), [("2011-05-20", False), ("2011-05-21", True)])
def test_a_letter_after_the_last_day_for_notice_is_flagged(office, dated, late):
    bocholt(office).reprice("2011-07-01")
    report, [pdf], listed = post(office, "2011-07-01", "bocholt;18000", dated=dated)
    assert (report.customers[0].notice_by, report.customers[0].late) == (date(2011, 5, 20), late)
    assert ("Frist versäumt" in listed.decode()) == late
    assert_in(pdf, "nur Kochen und Warmwasser ct/kWh 0,61", "sonstige Verwendung ct/kWh 0,27")


def test_unpublished_prices_give_drafts(office):
    bocholt(office).reprice("2011-04-01")
    report, [pdf], _ = post(office, "2011-07-01", "bocholt;18000")
    assert report.customers[0].file == "brief-000002-erika-mueller-entwurf.pdf"
    assert all("Entwurf" in page for page in pages_of(pdf))


def test_a_held_correction_is_used_only_when_asked_for(office):
    office.price_gas(GAS + "approval: 10%\n").observe("hel", {"2011-11": "174.19"}, correct="revised")
    office.reprice("2012-01-01")
    report, [pdf], _ = post(office, "2012-01-01", "gas;1000")
    assert_in(pdf, "7,67", but_not=["Entwurf"])
    assert any("still to be run or approved" in str(warning) for warning in report.warnings)
    assert_in(letter(office, "2012-01-01", "gas;1000", "correction", draft=True), "Entwurf", "8,97")


def test_a_sheet_by_earlier_rules_gets_its_letter(upgraded):
    _, [pdf], _ = post(upgraded, "2020-07-01", "waived;1000;10", heads="kwh;kw")
    assert_in(pdf, "1. Juli 2020")


def test_consumption_of_a_part_year_is_scaled_by_degree_days(priced):
    pdf = letter(priced, "2011-07-01", "gas;4500;01.01.2011;31.03.2011", "change", heads="kwh;from;until")
    assert_in(pdf, "Jahresverbrauch von 10.000 kWh")


def test_all_faulty_rows_are_named_before_any_letter_is_set(priced):
    with pytest.raises(Refused) as refusal:
        post(priced, "2011-07-01", "gas;1", "gaz;1", "gas;", "gas;1;Erika;Bocholt", "bew;1")
    lines = str(refusal.value).splitlines()
    causes = ["did you mean gas", "depends on the kWh", "needs a street and a town", "not valid on"]
    assert all(
        f" {row}: " in line and cause in line
        for row, (line, cause) in enumerate(zip(lines, causes, strict=True), 3)
    )


def test_own_wording_replaces_single_texts_and_stays_text(office):
    with office.price_gas().ledger.write() as connection:
        own = f"[frame]\nsalutation = '''Moin {{name}}, {HOSTILE_TEXTS[0]}'''\nquestions = ''\n"
        set_wording(connection, own.encode("cp1252"))
    report, [pdf], listed = post(office, "2011-07-01", "gas;1;=#panic({datum}) 漢;Weg 1, 12345 Ort")
    assert_in(pdf, "Moin =#panic({datum})", HOSTILE_TEXTS[0], TERMINATION, but_not=["Haben Sie Fragen"])
    assert ";'=#panic" in listed.decode()
    assert any("row 2: the font lacks 漢" in str(warning) for warning in report.warnings)


@pytest.mark.parametrize(
    ("own", "message"),
    [
        ("[frame]\nsalutatio = 'x'", "no text frame.salutatio"),
        ("[frame]\nclosing = '{name.__class__}'", "cannot use name.__class__"),
        ("[gas]\ntermination = ''", "the law asks for it"),
        ("[frame]\nclosing = 1", "must be a text"),
        ("[frame", "not valid TOML"),
    ],
)
def test_faulty_wording_is_refused(office, own, message):
    with office.ledger.write() as connection, pytest.raises(Refused, match=message):
        set_wording(connection, own.encode())


@pytest.mark.slow
def test_the_print_file_has_each_letter_from_a_front_side(office):
    price_bare(with_sender(office))
    rows = [f"bare;9000;12;Kunde {number};Weg 1, 12345 Ort" for number in range(27)]
    file, steps = io.BytesIO(), []
    _, pdfs, _ = post(
        office, "2024-04-01", *rows, heads="kwh;kw", print_file=file, progress=lambda *at: steps.append(at)
    )
    assert steps == [(done, 27) for done in range(1, 28)] * 2
    assert len(PdfReader(file, strict=True).pages) == 54
    assert pages_of(file.getvalue()) == [page for pdf in pdfs for page in (*pages_of(pdf), "")]


@pytest.mark.slow
def test_the_address_lies_in_the_window_of_din_5008_form_b(office):
    """The field spans 20 to 105 mm across and 45 to 90 mm down. Its lower 27.3 mm are for the address."""
    widest = "W" * 50
    row = f"gas;1;Qname {'W' * 44};Qa, Qb, Qc, {widest}, 12345 Qgy"
    pdf = letter(with_sender(office.price_gas()), "2011-07-01", row, "change")
    words = placed_words(pdf)
    address = [box for text, box in words if text.startswith(("Q", "WW")) and box[1] < 95]
    assert len(address) == 7
    assert all(
        left >= 24.9 and right <= 100.1 and top >= 62.7 and bottom <= 90
        for left, top, right, bottom in address
    )
    in_field = [text for text, (left, top, _, bottom) in words if left < 105 and bottom > 45 and top < 62.7]
    assert " ".join(in_field) == "Stadtwerke Musterstadt GmbH · Werkstraße 1 · 12345 Musterstadt"
    assert min(top for text, (_, top, _, _) in words if text == "Ihre") > 95


def placed_words(pdf):
    """Of the first page, each with its left, top, right and bottom in mm, as Poppler measures them."""
    if not shutil.which("pdftotext"):
        pytest.skip("pdftotext is not installed")
    boxes = subprocess.run(
        ["pdftotext", "-l", "1", "-bbox", "-", "-"], input=pdf, capture_output=True, check=True
    )
    words = ElementTree.fromstring(boxes.stdout).iterfind(".//{*}word")
    return [
        (word.text, [float(word.get(side)) * 25.4 / 72 for side in ("xMin", "yMin", "xMax", "yMax")])
        for word in words
    ]


@pytest.mark.parametrize(
    "address",
    [
        ["Hauptstraße 12 a, 01067 Dresden"],
        ["Hauptstraße 12 a 01067 Dresden"],
        ["Hauptstraße 12 a,01067 Dresden"],
        ["Hauptstraße 12 a\n01067 Dresden"],
        ["Hauptstraße", "12 a", "01067", "Dresden"],
    ],
)
def test_an_address_is_read_as_people_keep_it(address):
    assert address_lines("Erika", address) == ["Erika", "Hauptstraße 12 a", "01067 Dresden"]


def test_a_postcode_without_its_zero_is_refused_unless_a_country_follows():
    with pytest.raises(Refused, match="1067 has four digits"):
        address_lines("Erika", ["Hauptstraße 12", "1067", "Dresden"])
    assert address_lines("Erika", ["Gasse 1, 1010 Wien, ÖSTERREICH"])[2:] == ["1010 Wien", "ÖSTERREICH"]


def test_an_address_of_too_many_lines_is_refused():
    with pytest.raises(Refused, match="take 7 lines"):
        address_lines("Erika", ["a, b, c, d, e, 12345 Ort"])


@pytest.mark.parametrize(
    ("name", "stem"),
    [
        ("../../Özil & Söhne", "-oezil-soehne"),
        ("漢", ""),
        ("René\0 CON.", "-rene-con"),
        ("a" * 300, "-" + "a" * 40),
    ],
)
def test_a_file_name_is_safe(name, stem):
    assert file_name(7, name, is_draft=False) == f"brief-000007{stem}.pdf"
