import re
from pathlib import Path

import pytest

from tarifwerk.sources.configuration import read_configuration
from tarifwerk.sources.model import KINDS
from tests.sources.publisher import Reply, table

MANUAL = (Path(__file__).parents[2] / "docs" / "index-sources.md").read_text(encoding="utf-8")
GOOD = "[series.egix]\nfolder = 'C:\\Börse'\nselect = ['Düsseldorf']\nunit = '€/MWh'\n"


@pytest.fixture
def read(tmp_path):
    def read(content):
        (tmp_path / "sources.toml").write_bytes(content.encode() if isinstance(content, str) else content)
        return read_configuration(tmp_path / "sources.toml")

    return read


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp1252", "utf-16"])
def test_it_reads_as_windows_saves_it(read, encoding):
    found = read(GOOD.replace("\n", "\r\n").encode(encoding))
    assert found == read(GOOD)
    assert (found.sources["egix"].folder, found.sources["egix"].unit) == ("C:\\Börse", "€/MWh")


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        ("unit = 'EUR/hl'", "give exactly one of genesis, url and folder"),
        ("folder = 'a'\nurl = 'https://a'", "give exactly one"),
        ("folder = 'a'\nin-force = true", "unknown key 'in-force': did you mean in_force?"),
        ("folder = 'a'\nevery = 60", 'every: write a duration like "30s"'),
        ("folder = 'a'\nevery = '0s'", "every: the shortest interval is"),
        ("folder = 'a'\nselect = 5", "select: Input should be a valid string"),
        ("folder = 'a'\ndecimal = ','", "decimal: Input should be 'comma' or 'point'"),
        ("folder = 'a'\nin_force = true\nfrequency = 'daily'", "give in_force or frequency, not both"),
        ('folder = "C:\\temp\\neu"', "folder: it holds a control character"),
        ("genesis = 'Heizöl'", "genesis: write the code of a table"),
        ("genesis = '61241-0101'\nstart_year = 11", "start_year: Input should be greater"),
        ("genesis = '61241-0101'\ntoken = 'secret'", "token: keep it in the environment"),
        ("url = 'ftp://user:secret@host/a.csv'", "url: write it like https://"),
        ("url = 'https://user:secret/x@host/a.csv'", "url: write it like https://"),
        ("url = 'https://user:123/secret@host/a.csv'", "url: write it like https://"),
    ],
)
def test_a_mistake_is_named_with_its_place_and_spares_the_other_sources(read, entry, words):
    found = read(f"[series.hel]\n{entry}\n{GOOD}")
    assert f"sources.toml, [series.hel]: {words}" in str(found.problem)
    assert "secret" not in str(found.problem)
    assert list(found.sources) == ["egix"]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ('[series.hel]\nfolder = "C:\\Daten"', "at line 2"),
        ("[series.hel]\nfolder = „inbox“", "straight quotes"),
        (GOOD + GOOD, "at line 5"),
        ("[hel]\nfolder = 'a'", "unknown key 'hel': each source begins with a line like [series.hel]"),
        ("[[series]]\nfolder = 'a'", "each source begins with"),
        ("[series.HEL]\nfolder = 'a'", "[series.HEL]: this is no series id"),
        pytest.param("#" * 2**21, "limit of 1 MB", id="huge"),
    ],
)
def test_a_broken_file_says_where_and_why(read, content, words):
    assert words in str(read(content).problem)


def test_the_manual_names_every_key():
    keys = {key for kind in KINDS.values() for key in kind.model_fields}
    assert {key for key in keys if f"`{key}`" not in MANUAL} == set()


def test_the_examples_of_the_manual_work(sources, publisher, tarifwerk, monkeypatch):
    examples = "\n".join(re.findall(r"```toml\n(.*?)```", MANUAL, re.DOTALL))
    (sources.data / "sources.toml").write_text(re.sub(r"https://[^/]+", publisher.url, examples))
    monkeypatch.setenv("PORTAL_KEY", "invented")
    wages = Reply("gültig ab;EG 5;EG 6\n01.03.2024;21,40;22,35\n01.06.2025;22,05;23,02\n")
    publisher.reply = lambda request: table({"2024-01": "88.10"}) if request.form else wages
    sources.drop("egix-2024.csv", "Monat;EGIX\nJanuar 2024;38,10\n")
    tarifwerk("fetch")
    assert {id: sources.values(id) for id in sources.states()} == {
        "egix": {"2024-01": "38.10"},
        "hel-rheinschiene": {"2024-01": "88.10"},
        "lohn": {"2024-03-01": "21.40", "2025-06-01": "22.05"},
    }
