import subprocess
import sys

import pytest

from tarifwerk.exports import sheet_document
from tarifwerk_tariffs.errors import NotFound, Refused
from tests.support.documents import history, sheet
from tests.support.families import TABLE, G, add_rows


def test_a_document_gets_its_own_name_in_the_working_folder(office, tarifwerk, tmp_path):
    office.price_gas()
    assert (
        tarifwerk("export gas --on 15.07.2011 --format pdf").out
        == "Wrote preisblatt-gas-2011-07-01-v2.pdf.\n"
    )
    assert (tmp_path / "preisblatt-gas-2011-07-01-v2.pdf").read_bytes() == sheet(
        office, "gas", 2, "pdf"
    ).content


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "start"), [("a.PDF", b"%PDF"), ("a.xlsx", b"PK"), ("a.csv", b"\xef"), ("a.json", b"{")]
)
def test_the_suffix_gives_the_format(office, tarifwerk, tmp_path, name, start):
    office.price_gas()
    tarifwerk(f"export gas --version 1 -o {name}")
    assert (tmp_path / name).read_bytes().startswith(start)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("format", "name", "start"),
    [
        ("workings", "rechenweg-nord-007-2023-01-01-v1.xlsx", b"PK"),
        ("bo4e-standard", "bo4e-nord-007-2023-01-01-v1.json", b"["),
    ],
)
def test_formats_that_share_a_suffix_come_by_their_name(office, tarifwerk, tmp_path, format, name, start):
    add_rows(office, TABLE)
    office.observe("g", G)
    office.reprice("2023-01-01")
    assert (
        "Wrote 2 documents" in tarifwerk(f"export --family nord --on 2023-01-01 --format {format} -o all").out
    )
    tarifwerk(f"export nord-007 --version 1 --format {format} -o {name}")
    assert (tmp_path / name).read_bytes().startswith(start)
    assert (tmp_path / "all" / name).read_bytes().startswith(start)


def test_a_history_goes_into_a_folder_or_a_pipe(office, tarifwerk, tmp_path):
    office.price_gas()
    tarifwerk("export gas --history --format csv -o data")
    piped = tarifwerk("export gas --history --format csv -o -").out.encode()
    assert (
        piped
        == (tmp_path / "data/preisverlauf-gas.csv").read_bytes()
        == history(office, "gas", "csv").content
    )


def test_known_at_picks_the_version_of_that_time(office, tarifwerk):
    then = office.price_gas().versions()[-1].recorded_at
    office.observe("hel", {"2011-11": "80.19"}, correct="revised")
    office.reprice("2012-01-01")
    assert "-v4.csv" in tarifwerk(f"export gas --on 2012-01-01 --known-at {then} --format csv").out
    assert "-v5.csv" in tarifwerk("export gas --on 2012-01-01 --format csv").out


@pytest.mark.slow
@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        ("gas --version 1", 2, "give --format"),
        ("gas --version 1 --format csv -o a.pdf", 2, "does not fit a.pdf"),
        ("gas --history -o a.pdf", 2, "csv or xlsx"),
        ("gas --history --version 1 -o a.csv", 2, "every version"),
        ("gas --on 2012-04-01 -o a.pdf", 1, "not priced"),
        ("gaz --history -o a.csv", 1, "did you mean gas"),
        ("gas --version 1 -o missing/a.csv", 1, "missing/a.csv: No such file"),
    ],
)
def test_a_refusal_says_why_and_writes_nothing(office, tarifwerk, tmp_path, arguments, status, message):
    office.price_gas()
    assert message in " ".join(tarifwerk(f"export {arguments}", status).err.replace("│", "").split())
    assert [path.name for path in tmp_path.iterdir()] == ["data"]


def test_a_withdrawal_and_an_unknown_format_have_no_document(office):
    office.price_gas().withdraw("hel", "2011-11")
    office.reprice("2012-01-01")
    with office.ledger.read() as connection, pytest.raises(NotFound, match="withdrawal"):
        sheet_document(connection, office.versions()[-1], "pdf")
    with pytest.raises(Refused, match="not as docx"):
        sheet(office, "gas", 1, "docx")
    with pytest.raises(Refused, match="not as pdf"):
        history(office, "gas", "pdf")


@pytest.mark.slow
def test_importing_the_package_loads_no_format_library():
    check = "import sys, tarifwerk.exports; print({'typst', 'bo4e', 'xlsxwriter'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", check], text=True) == "set()\n"
