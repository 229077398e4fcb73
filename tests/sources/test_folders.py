import asyncio

import pytest

from tarifwerk.sources import folders
from tests.indices.files.invented import xlsx
from tests.support.office import csv

MAY = {"2011-04": "69.86", "2011-05": "65.85"}


@pytest.fixture
def watched(sources):
    return sources.configure('folder = "inbox"', 'settle = "0s"')


def test_each_value_keeps_the_file_that_it_came_from(watched, tarifwerk):
    watched.drop("frühjahr.csv", csv(MAY))
    watched.drop("juni.xlsx", xlsx({"HEL": [["Monat", "Preis"], ["2011-06", 68.36]]}), minutes_ago=0)
    watched.fetch()
    series = tarifwerk.json("series hel")
    files = {change["id"]: change["source"] for change in series["changes"]}
    assert series["values"] == MAY | {"2011-06": "68.36"}
    assert [files[id] for id in series["recorded_by"].values()] == ["frühjahr.csv"] * 2 + ["juni.xlsx"]
    assert watched.fetch().new == {}


def test_lock_files_unfinished_downloads_and_subfolders_are_passed_over(watched):
    for name in (
        "~$a.xlsx",
        ".~lock.a.ods#",
        "a.csv.crdownload",
        "A.TMP",
        "Thumbs.db",
        "a.csv~",
        ".DS_Store",
    ):
        watched.drop(name, csv({"2011-06": "1"}))
    (watched.inbox / "archive").mkdir()
    watched.drop("a.csv", csv(MAY))
    assert watched.fetch().error is None
    assert watched.values() == MAY


def test_a_pattern_narrows_the_files_whatever_their_case(sources):
    sources.drop("EGIX-mai.CSV", csv(MAY))
    sources.drop("lizenz.pdf", "%PDF")
    assert sources.configure('folder = "inbox"', 'files = "egix*.csv"').fetch().error is None
    assert sources.values() == MAY


def test_bad_files_are_named_and_the_good_ones_recorded(watched):
    watched.office.observe("hel", {"2011-03": "69.41"}, "EUR/hl")
    watched.drop("good.csv", csv(MAY), minutes_ago=20)
    watched.drop("typo.csv", csv({"2011-06": "6B.36", "2011-07": "69.07"}))
    watched.drop("index.csv", "Monat;Index 2021=100\n2011-05;101,5\n")
    error = str(watched.fetch().error)
    assert "typo.csv, line 2" in error
    assert "index.csv: series hel is in EUR/hl" in error
    assert watched.values() == {"2011-03": "69.41"} | MAY


@pytest.mark.parametrize("written", [0, len(csv(MAY)) - 2])
def test_a_copy_that_stalls_within_a_line_is_not_read(watched, written):
    watched.drop("a.csv", csv(MAY)[:written], minutes_ago=0.5)
    outcome = watched.fetch()
    assert (outcome.unfinished, outcome.error, watched.values()) == (["a.csv"], None, {})
    watched.drop("a.csv", csv(MAY), minutes_ago=0)
    watched.fetch()
    assert watched.values() == MAY


def test_a_last_line_without_a_break_is_read_after_a_minute(watched):
    watched.drop("a.csv", csv(MAY).rstrip(), minutes_ago=1.1)
    watched.fetch()
    assert watched.values() == MAY


def test_a_file_that_grows_while_it_should_settle_is_left_for_later(sources, monkeypatch):
    async def meanwhile(seconds):
        assert seconds > 0
        sources.drop("a.csv", csv(MAY), minutes_ago=0)

    monkeypatch.setattr(asyncio, "sleep", meanwhile)
    sources.drop("a.csv", csv({"2011-04": "69.86"}), minutes_ago=0)
    assert sources.configure('folder = "inbox"', 'settle = "5m"').fetch().unfinished == ["a.csv"]
    assert sources.values() == {}


def test_of_files_that_arrive_together_the_newer_wins_and_someone_is_told(watched):
    watched.drop("z.csv", csv(MAY | {"2011-05": "65.58"}), minutes_ago=20)
    watched.drop("a.csv", csv({"2011-05": "65.85"}))
    watched.fetch()
    watched.fetch()
    assert (watched.values(), watched.waiting()) == (MAY, [])
    [alert] = watched.alerts("doubtful")
    assert "65.85 is from a.csv, but the older z.csv says 65.58" in alert


def test_an_older_file_does_not_contest_an_accepted_revision_even_while_the_newer_is_damaged(
    watched, tarifwerk
):
    watched.drop("old.csv", csv(MAY | {"2011-05": "65.58"}), minutes_ago=20)
    watched.fetch()
    watched.drop("new.csv", csv(MAY))
    watched.fetch()
    tarifwerk("sources accept hel 2011-05 65.85 --reason revised")
    watched.fetch()
    watched.drop("new.csv", "%PDF\n")
    assert "is a PDF" in str(watched.fetch().error)
    assert (watched.values(), watched.waiting(), len(watched.alerts("disputed"))) == (MAY, [], 1)


def test_a_missing_folder_fails_and_an_empty_one_does_not(watched):
    assert watched.fetch().error is None
    watched.inbox.rmdir()
    assert "inbox cannot be read: No such file" in str(watched.fetch().error)


def test_too_many_files_are_refused(watched, monkeypatch):
    monkeypatch.setattr(folders, "MAX_FILES", 1)
    watched.drop("a.csv", csv(MAY))
    watched.drop("b.csv", csv(MAY))
    assert "more than the limit of 1 files" in str(watched.fetch().error)
