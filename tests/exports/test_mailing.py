"""Tables, wording, addresses and files of a mailing."""

import io
import shutil
import subprocess
from xml.etree import ElementTree

import pytest
from pypdf import PdfReader

from tarifwerk.exports.letters.addresses import address_lines, file_name
from tarifwerk.exports.letters.wording import set_wording
from tarifwerk_tariffs.errors import Refused
from tests.support.documents import (
    HOSTILE_TEXTS,
    assert_in,
    pages_of,
    price_bare,
    with_sender,
)
from tests.support.letters import TERMINATION, letter, post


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
