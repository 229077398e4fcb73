"""A fetch with a warning about units or lost rows records nothing by itself. All figures are invented."""

import pytest

from tests.web.console.visitor import Visitor

CLEAN = "Monat;Preis\n2011-01;63,08\n"
STRAY = "Monat;Preis;;\n2011-01;63,08;;\n2011-02;65,38;;81,8\n"


def test_new_values_wait_with_their_warning_until_a_person_accepts_them(sources, tarifwerk):
    sources.configure('folder = "inbox"').drop("a.csv", CLEAN)
    assert "Read from B2: 1 value" in tarifwerk("fetch").err
    sources.drop("a.csv", STRAY, minutes_ago=5)
    assert "'81,8' belongs to no series" in tarifwerk("fetch", 3).err
    tarifwerk("fetch", 3)
    assert (sources.values(), sources.waiting()) == ({"2011-01": "63.08"}, [("2011-02", None, "65.38")])
    [alert] = sources.alerts("disputed")
    assert "line 3, column 4" in alert
    assert "hel waits because: a.csv, line 3, column 4" in tarifwerk("sources", 3).out
    tarifwerk("sources accept hel --all --reason checked")
    tarifwerk("fetch")
    assert sources.values() == {"2011-01": "63.08", "2011-02": "65.38"}


def test_a_corrected_file_ends_the_wait(any_sources):
    any_sources.configure('folder = "inbox"').drop("a.csv", STRAY)
    assert any_sources.fetch().new == {}
    any_sources.drop("a.csv", STRAY.replace("81,8", ""), minutes_ago=5)
    assert (len(any_sources.fetch().new), any_sources.waiting()) == (2, [])


def test_a_date_without_a_value_is_named_though_nothing_is_new(sources):
    sources.configure('folder = "inbox"', "in_force = true").drop("a.csv", "01.10.2022;0,11\n")
    sources.fetch()
    sources.drop("a.csv", "01.10.2022;0,11\n01.01.2026;-\n", minutes_ago=5)
    assert "no value for 01.01.2026" in str(sources.fetch().warnings[0])


@pytest.mark.parametrize(("button", "count"), [("Accept as a correction", 1), ("Keep the recorded value", 0)])
def test_the_console_decides_on_the_first_value_of_a_series(sources, button, count):
    sources.configure('folder = "inbox"').drop(
        "a.csv", "Monat;Preis;Basis\n2011-01;1,5;MeasureUnitNotFound!\n"
    )
    sources.fetch()
    page = Visitor(sources.ledger).sign_in("indices").open("/series/hel")
    assert "without their unit" in page.text
    page.press(button, {"reason": "asked the office"})
    assert (len(sources.values()), sources.waiting()) == (count, [])


@pytest.mark.slow
def test_a_folder_and_a_file_with_umlauts_are_read_under_an_ascii_locale(sources, tarifwerk):
    (folder := sources.data / "Wärme").mkdir()
    sources.drop("a.csv", CLEAN)
    (sources.inbox / "a.csv").rename(folder / "Öl.csv")
    sources.configure('folder = "Wärme"', 'files = "öl*"')
    fetch = tarifwerk.start("fetch", LC_ALL="C", PYTHONUTF8="0", PYTHONCOERCECLOCALE="0")
    assert fetch.wait(60) == 0, fetch.log.read_text(encoding="utf-8")
    assert sources.values() == {"2011-01": "63.08"}
    assert "Öl.csv" in sources.whole_ledger()
