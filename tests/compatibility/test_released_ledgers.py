import shlex
from contextlib import closing
from pathlib import Path

import pytest
from sqlalchemy import select

from tarifwerk.ledger.opening import open_ledger
from tarifwerk.ledger.tables import definitions
from tarifwerk_tariffs.format.reading import read_tariff_file
from tests.compatibility.sample_ledger import restore

RELEASES = sorted(Path(__file__).parent.glob("release-*[0-9]"))


@pytest.fixture(params=RELEASES, ids=lambda folder: folder.name)
def release(request, tmp_path):
    restore(request.param, tmp_path / "data" / "ledger.db")
    return request.param


def test_it_opens_extends_and_audits_against_its_seal(release, tarifwerk):
    audit = f"audit --seal {(release / 'seal.txt').read_text()}"
    before = tarifwerk.json(audit)["checked"]
    assert tarifwerk.json("show gas --on 2011-10-01")["prices"]["arbeitspreis.1"]["net"] == "7.50"
    assert "70.86" in tarifwerk("explain gas --on 2011-07-01").out

    tarifwerk("series set hel 2011-11 74.19")

    # Only the suspended sheet comes back: nothing else that the release stored is restated.
    assert tarifwerk.json("run --once --today 2012-01-01")["versions"] == 1
    assert tarifwerk.json("show gas --on 2012-01-01")["prices"]["arbeitspreis.1"]["net"] == "7.61"
    assert tarifwerk.json(audit)["checked"] == before + 1
    assert [len(tarifwerk.json(command)) for command in ("tokens", "subscriptions", "dead-letters")] == [
        1,
        1,
        1,
    ]


def test_its_tariff_files_still_mean_the_same(release, tmp_path):
    with closing(open_ledger(f"sqlite:///{tmp_path}/data/ledger.db")) as ledger, ledger.read() as connection:
        stored = connection.execute(select(definitions).where(definitions.c.text.is_not(None))).all()

    assert stored
    for row in stored:
        assert read_tariff_file(row.text.encode(), row.tariff).definition.canonical() == row.content


def test_its_evidence_files_still_hold(release, tarifwerk):
    files = sorted(release.glob("evidence*.json"))

    assert files
    for file in files:
        assert tarifwerk.json(f"audit --evidence {shlex.quote(str(file))}")["checked"] > 0
