import io
import json
import logging
import re
import struct
import zlib
from zipfile import ZipFile

import pytest

from tarifwerk.exports.sender import letterhead, set_logo
from tests.support.documents import LOGO, assert_in, pages_of, sheet, with_sender
from tests.support.office import GAS, HEL
from tests.web.serving import bearer, checked, serving

TABLE = (
    "Tarif;Name;Straße;PLZ;Ort;kWh\n"
    "gas;Erika Müller;Geheimweg 12;01067;Dresden;18271\n"
    "gas;Erika Müller;Weg 1;12345;Ort;900\n"
)
COLUMNS = ["Tarif=tariff", "Straße=address", "PLZ=address", "Ort=address"]
LETTERS = "letters --on 2011-07-01 --customers kunden.csv -o briefe --column " + " --column ".join(COLUMNS)


@pytest.fixture
def api(office):
    with serving(office.ledger) as client:
        yield client


def price_family(office):
    """`gas-b` has ended, and `gas-c` lacks its index."""
    members = {
        "a": GAS,
        "b": GAS + "valid_until: 2011-05-31\n",
        "c": GAS.replace("series: hel", "series: oil"),
    }
    office.add(*(text.replace("id: gas", f"id: gas-{id}\nfamily: gas") for id, text in members.items()))
    office.observe("hel", HEL, "EUR/hl")
    office.reprice("2011-07-01")


def test_letters_go_into_a_folder_and_leave_no_trace_of_the_customers(office, tarifwerk, tmp_path, caplog):
    caplog.set_level(logging.DEBUG)
    with_sender(office.price_gas())
    (tmp_path / "kunden.csv").write_bytes(TABLE.encode("cp1252"))
    assert "Wrote 2 letters" in tarifwerk(f"{LETTERS} --print-file druck.pdf").out
    files = sorted(path.name for path in (tmp_path / "briefe").iterdir())
    assert files == ["brief-000002-erika-mueller.pdf", "brief-000003-erika-mueller.pdf", "liste.csv"]
    assert_in((tmp_path / "druck.pdf").read_bytes(), "Geheimweg 12 01067 Dresden", "18.271 kWh", "12345 Ort")
    kept = b"".join(path.read_bytes() for path in (tmp_path / "data").iterdir() if path.is_file())
    assert b"Musterstadt" in kept and b"Geheimweg" not in kept and "Geheimweg" not in caplog.text
    assert "already holds letters" in tarifwerk(LETTERS, 1).err
    no_change = tarifwerk(
        LETTERS.replace("07-01", "07-02").replace("briefe", "b") + " --print-file keine.pdf"
    )
    assert "do not change on 2011-07-02: 2" in no_change.out and not (tmp_path / "keine.pdf").exists()


def test_a_faulty_table_writes_nothing_and_drafts_exit_3(office, tarifwerk, tmp_path):
    office.add(GAS)
    office.observe("hel", HEL, "EUR/hl")
    office.reprice("2011-04-01")
    (tmp_path / "kunden.csv").write_text(TABLE + "gas;;Weg 1;12345;Ort;900\n")
    assert "4, column Name" in tarifwerk(f"{LETTERS} --print-file druck.pdf", 1).err
    assert not list(tmp_path.glob("briefe/*")) and not (tmp_path / "druck.pdf").exists()
    (tmp_path / "kunden.csv").write_text(TABLE)
    assert [entry["draft"] for entry in tarifwerk.json(LETTERS, 3)["customers"]] == [True, True]


def test_a_family_comes_in_one_command(office, tarifwerk, tmp_path):
    price_family(office)
    result = tarifwerk("export --family gas --on 2011-07-01 --format html -o web", 3)
    assert [path.name for path in (tmp_path / "web").iterdir()] == ["preisblatt-gas-a-2011-07-01-v2.html"]
    assert "gas-b is not valid" in result.err and "gas-c is not priced" in result.err
    assert result.err.count("No sender is set") == 1
    tarifwerk("export --family gas --on 2011-10-01 --draft --first-page --format pdf -o post", 3)
    [page] = pages_of((tmp_path / "post/preisblatt-gas-a-2011-10-01-entwurf-kurz.pdf").read_bytes())
    assert "Vertrag gas-a" in page
    tarifwerk("export gas-a --family gas --format pdf", 2)
    tarifwerk("export gas-a --draft --format csv", 2)


def test_the_sender_is_set_in_parts_and_comes_back_from_a_backup(tarifwerk, tmp_path):
    (tmp_path / "logo.svg").write_bytes(LOGO)
    (tmp_path / "wortlaut.toml").write_text(
        tarifwerk("sender wording").out.replace("Mit freundlichen", "Mit besten")
    )
    assert "needs --name and --address" in tarifwerk("sender set --name Werke", 1).err
    tarifwerk("sender set --name Werke --address 'Weg 1' --address '12345 Ort' --legal HRB")
    tarifwerk("sender set --contact 0123 --legal ''")
    tarifwerk("sender logo logo.svg")
    tarifwerk("sender wording wortlaut.toml")
    tarifwerk("audit")
    tarifwerk("ledger backup copy.db")
    tarifwerk("--data restored ledger restore copy.db")
    assert tarifwerk.json("--data restored sender") == {
        "sender": {"name": "Werke", "address": ["Weg 1", "12345 Ort"], "contact": ["0123"], "legal": []},
        "logo": "image/svg+xml",
        "has_own_wording": True,
    }
    assert "Mit besten" in tarifwerk("--data restored sender wording").out


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "cannot be read"),
        (b"GIF89a", "cannot be read"),
        (b"\x89PNG\r\n\x1a\n cut off", "cannot be read"),
        (LOGO.replace(b"<circle", b'<image href="other.png"/><circle'), "links to other files"),
        (LOGO + b" " * 500_000, "larger than 500 kB"),
    ],
    ids=["empty", "gif", "damaged", "linked", "large"],
)
def test_a_logo_that_would_not_print_is_refused(tarifwerk, tmp_path, content, message):
    (tmp_path / "logo").write_bytes(content)
    assert message in tarifwerk("sender logo logo", 1).err


def test_a_png_logo_is_in_the_pdf(office):
    def chunk(kind, data):
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    head = chunk(b"IHDR", struct.pack(">IIBBBBB", 2, 1, 8, 2, 0, 0, 0))
    png = b"\x89PNG\r\n\x1a\n" + head + chunk(b"IDAT", zlib.compress(b"\0abcdef")) + chunk(b"IEND", b"")
    with office.price_gas().ledger.write() as connection:
        set_logo(connection, png)
    assert re.search(rb"/Subtype ?/Image", sheet(office, "gas", 1, "pdf").content)


def test_the_logo_is_kept_on_each_database(any_office):
    with with_sender(any_office).ledger.read() as connection:
        assert letterhead(connection).logo.content == LOGO


def test_the_api_sets_the_sender_and_hands_out_letters(office, api):
    office.price_gas()
    details = {"name": "Werke", "address": ["Weg 1", "12345 Ort"]}
    checked(api.put("/api/v1/sender", json=details, headers=bearer(office.ledger, "a", roles=["enter"])), 403)
    checked(api.put("/api/v1/sender", json=details, headers=api.writer), 200)
    checked(api.put("/api/v1/sender/logo", content=LOGO, headers=api.writer), 200)
    checked(api.put("/api/v1/sender/wording", content=b"frame.closing = 'Moin'", headers=api.writer), 200)
    query = {"on": "2011-07-01", "column": COLUMNS, "print_file": True}
    checked(api.post("/api/v1/letters", content=TABLE, params=query), 401)
    archive = ZipFile(
        io.BytesIO(api.post("/api/v1/letters", content=TABLE, params=query, headers=api.writer).content)
    )
    first = json.loads(archive.read("report.json"))["customers"][0]
    assert (first["old_gross"], first["new_gross"]) == ("1426.07", "1534.79")
    assert_in(archive.read(first["file"]), "Moin Werke")
    assert_in(archive.read("druckdatei.pdf"), "18.271 kWh", "900 kWh")
    assert checked(api.delete("/api/v1/sender/logo", headers=api.writer), 200)["logo"] is None


def test_the_api_hands_out_pages_drafts_and_families(office, api):
    price_family(office)
    page = api.get("/api/v1/tariffs/gas-a/sheet.html?version=2&first_page=true")
    assert "7,34" in page.text and "Anlage" not in page.text
    assert "No sender is set" in json.loads(page.headers["Tarifwerk-Warnings"])[0]
    assert_in(api.get("/api/v1/tariffs/gas-a/draft.pdf").content, "Entwurf", "7,55")
    archive = ZipFile(io.BytesIO(api.get("/api/v1/families/gas/documents?on=2011-07-01&format=csv").content))
    assert archive.namelist() == ["preisblatt-gas-a-2011-07-01-v2.csv", "report.json"]
    left_out = json.loads(archive.read("report.json"))["left_out"]
    assert [(one["tariff"], one["is_waiting"]) for one in left_out] == [("gas-b", False), ("gas-c", True)]
    api.read("families/nobody/documents", 404)
