"""After a restore, every sheet is issued again. That must change no price, decision or explanation."""

import json
import os
import shutil
import sqlite3
from contextlib import closing
from datetime import UTC, datetime, timedelta
from io import BytesIO
from pathlib import Path

import pytest
from pypdf import PdfReader

from tarifwerk.ledger.database import sqlite_url
from tarifwerk.ledger.opening import open_ledger
from tarifwerk_contracts import ALERTS, parse_event
from tarifwerk_contracts.subscriber import PriceBook
from tests.compatibility import sample_ledger
from tests.support.documents import price_bare, sheet
from tests.support.office import GAS, HEL, Office

pytestmark = pytest.mark.slow

ENDING = GAS.replace("adjusts:", "valid_until: 2012-06-30\nadjusts:")
RELEASE_1 = Path(sample_ledger.__file__).parent / "release-1"


def restore(tarifwerk, folder="restored", options=""):
    if not Path("b.db").exists():
        tarifwerk("ledger backup b.db")
    tarifwerk(f"ledger restore b.db --data {folder} {options}")


def without_numbers(answer):
    """What may differ between a version and its reissue is left out."""
    own = {"version", "supersedes", "reason", "recorded_at", "hash"}
    return {name: value for name, value in answer.items() if name not in own}


def standing(tarifwerk, tariff):
    entries = tarifwerk.json(f"history {tariff}")
    return [entry["valid_from"] for entry in entries if entry["prices"] and not entry["superseded_by"]]


@pytest.mark.parametrize("written_by", ["this release", "release 1"])
def test_corrections_waivers_approvals_and_suspensions_stay_as_they_were(tarifwerk, request, written_by):
    def answers():
        sheets = [(id, day) for id in ("gas", "network", "supply") for day in standing(tarifwerk, id)]
        lines = [f"{command} {id} --on {day}" for id, day in sheets for command in ("show", "explain")]
        return {line: without_numbers(tarifwerk.json(line)) for line in lines}

    os.environ["TARIFWERK_WEBHOOK_ALLOWED_NETWORKS"] = "127.0.0.1"
    if written_by == "release 1":
        sample_ledger.restore(RELEASE_1, Path("data/ledger.db"))
        shutil.copy("data/ledger.db", "b.db")
    else:
        sample_ledger.fill(request.getfixturevalue("office"))
    before, seal = answers(), tarifwerk.json("audit seal")["seal"]
    restore(tarifwerk, options="--revoke")
    tarifwerk(f"audit --seal {seal}")

    tarifwerk("run --once --today 2012-01-01", 3)

    assert (len(before), answers()) == (12, before)
    tarifwerk(f"audit --seal {seal}")
    tarifwerk("series set hel 2011-11 74.19")
    assert tarifwerk.json("run --once --today 2012-01-01")["versions"] == 1
    assert tarifwerk.json("show gas --on 2012-01-01")["prices"]["arbeitspreis.1"]["net"] == "7.61"
    tarifwerk(f"audit --seal {seal}")
    for tariff in ("gas", "network", "supply"):
        tarifwerk(f"audit export {tariff} -o {tariff}.json")
        tarifwerk(f"audit --evidence {tariff}.json")
    assert all(parse_event(json.dumps(event)) for event in tarifwerk.json("events"))


def test_a_held_restatement_stays_held_with_its_figures(tarifwerk, office):
    office.price_gas(
        ENDING.replace("adjusts:", "approval: 10%\nadjusts:").replace("2012-06-30", "2012-03-31")
    )
    office.observe("hel", {"2011-11": "174.19"}, "EUR/hl", correct="a typing error")
    office.reprice("2012-01-01")
    [held] = tarifwerk.json("status", 3)["tariffs"]
    restore(tarifwerk)

    tarifwerk("run --once", 3)

    assert tarifwerk.json("show gas --on 2012-01-01")["prices"]["arbeitspreis.1"]["net"] == "7.67"
    tarifwerk("audit")
    tarifwerk(f"approve gas --figures {held['figures']} --reason checked")
    assert tarifwerk.json("run --once")["versions"] == 1
    assert tarifwerk.json("show gas --on 2012-01-01")["prices"]["arbeitspreis.1"]["net"] == "8.97"
    tarifwerk("audit")


def test_a_customers_document_calls_a_reissue_no_correction(tarifwerk, office):
    def text(office, number):
        pages = PdfReader(BytesIO(sheet(office, "bare", number, "pdf").content)).pages
        lines = [line for page in pages for line in page.extract_text().splitlines()]
        return [line for line in lines if "Prüfcode" not in line]

    price_bare(office)
    restore(tarifwerk)
    tarifwerk("run --once", 3)

    july = tarifwerk.json("show bare --on 2024-07-01")
    assert (july["supersedes"], july["reason"]) == (3, "correction")
    assert "after a restore" in tarifwerk("history bare").out
    with closing(open_ledger(sqlite_url(Path("restored/ledger.db")))) as ledger:
        assert text(Office(ledger), july["version"]) == text(Office(ledger), 3) == text(office, 3)
    tarifwerk("audit")


def test_a_backup_that_is_restored_twice_reuses_no_number_or_position(tarifwerk, office, time_machine):
    office.price_gas(ENDING)
    book, numbers, positions = PriceBook(), [], []
    for hours, value in enumerate(["99.00", "80.19"], 1):
        time_machine.move_to(datetime.now(UTC) + timedelta(hours=hours))
        restore(tarifwerk, f"restored-{hours}")
        tarifwerk(f"series set hel 2011-11 {value} --correct revised")
        tarifwerk("run --once", 3)
        book.apply(*tarifwerk.json("events"))
        with closing(sqlite3.connect(f"restored-{hours}/ledger.db")) as file:
            numbers.append([n for (n,) in file.execute("SELECT version FROM versions WHERE version > 4")])
            positions.append([at for (at,) in file.execute("SELECT position FROM events WHERE position > 4")])

    assert max(numbers[0]) < min(numbers[1]) <= max(numbers[1]) < 2**31
    assert max(positions[0]) < min(positions[1])
    assert str(book.sheet("gas", "2012-01-01").prices["arbeitspreis.1"].net) == "7.75"
    assert book.sheet("gas", "2012-04-01") is None


def test_a_ledger_that_was_copied_back_is_noticed_and_put_right(tarifwerk, office, own_redis):
    os.environ["TARIFWERK_BUS_URL"] = own_redis.url
    office.price_gas(ENDING.replace("2012-06-30", "2012-03-31"))
    tarifwerk("ledger backup b.db")
    office.observe("hel", {"2011-11": "99.00"}, "EUR/hl", correct="a typing error")
    office.add(ENDING.replace("id: gas", "id: lost"))
    tarifwerk("run --once", 3)
    book = PriceBook()
    book.apply(*office.events())
    Path("copied").mkdir()
    shutil.copy("b.db", "copied/ledger.db")

    assert "ledger record-restore" in tarifwerk("run --once --data copied").err
    with closing(open_ledger(sqlite_url(Path("copied/ledger.db")))) as ledger:
        assert [alert["type"] for alert in Office(ledger).events(ALERTS)] == ["tarifwerk.ledger.restored.v1"]
    tarifwerk("ledger record-restore")
    assert "record-restore" not in tarifwerk("run --once").err

    book.apply(*tarifwerk.json("events"))
    assert str(book.sheet("gas", "2012-01-01").prices["arbeitspreis.1"].net) == "7.67"
    assert book.timeline("lost") == []
    assert [tariff["tariff"] for tariff in tarifwerk.json("status")["tariffs"]] == ["gas"]
    tarifwerk("audit")


def test_a_date_that_waited_for_values_in_the_backup_is_still_an_adjustment(tarifwerk, office):
    office.add(ENDING)
    office.observe("hel", {month: HEL[month] for month in HEL if month != "2011-11"}, "EUR/hl")
    office.reprice("2012-01-01")
    restore(tarifwerk)
    tarifwerk("run --once", 3)
    tarifwerk("series set hel 2011-11 74.19")

    tarifwerk("run --once", 3)

    january = [e["data"] for e in tarifwerk.json("events") if e["data"]["valid_from"] == "2012-01-01"]
    assert (january[0]["blocked"], january[1]["reason"]) == (True, "adjustment")
    assert january[1]["changes"]["arbeitspreis.1"]["old"]["net"] == "7.55"
    tarifwerk("audit")


def test_a_tariff_that_was_never_priced_starts_above_the_lost_numbers(tarifwerk, office):
    office.observe("hel", HEL, "EUR/hl")
    restore(tarifwerk)
    tarifwerk("run --once")
    tarifwerk.write("gas.yaml", ENDING)
    tarifwerk("add gas.yaml")

    tarifwerk("run --once", 3)

    first = tarifwerk.json("show gas --on 2011-04-01")
    assert (first["reason"], first["supersedes"], first["version"] > 1_000_000) == ("initial", None, True)
    tarifwerk("audit")


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda lines: lines[:-20], "lost.jsonl:4: this is no whole event"),
        (lambda lines: "tariff;version\n", "lost.jsonl:1: this is no whole event"),
        (
            lambda lines: lines.replace('"version":2', '"version":9999999999'),
            "lost.jsonl:2: this is no whole",
        ),
        (
            lambda lines: lines.replace("urn:uuid:", "urn:uuid:0"),
            "lost.jsonl:1: this event is from the ledger",
        ),
    ],
    ids=["cut", "no JSON", "absurd", "another ledger"],
)
def test_a_bad_file_of_lost_events_restores_nothing(tarifwerk, office, spoil, message):
    office.price_gas()
    lines = tarifwerk("events --json").out
    tarifwerk("ledger backup b.db")
    tarifwerk.write("lost.jsonl", spoil(lines))

    assert message in tarifwerk("ledger restore b.db --data new --lost lost.jsonl", 1).err

    Path("lost.jsonl").write_text(f"{lines}\n", encoding="utf-16", newline="\r\n")  # as PowerShell saves it
    tarifwerk("ledger restore b.db --data new --lost lost.jsonl")


@pytest.mark.parametrize("options", ["--move --revoke", "--move --rehearsal", "--rehearsal --lost x"])
def test_options_that_contradict_each_other_are_refused(tarifwerk, office, options):
    tarifwerk("ledger backup b.db")

    assert "--" in tarifwerk(f"ledger restore b.db --data new {options}", 1).err
    assert not Path("new").exists()
