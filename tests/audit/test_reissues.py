"""A restore must not become a forger's excuse for a skipped number or a second sheet."""

from datetime import date
from pathlib import Path

import pytest

from tarifwerk.audit.ledger import audit_ledger
from tarifwerk.audit.seal import seal_ledger
from tarifwerk.ledger.lost_events import Remembered
from tarifwerk.ledger.reissuing import reissue_all
from tarifwerk.operations.restoring import RestoreOptions, record_restore
from tests.audit.forging import alter, mend_hashes, named, remove_last_version
from tests.compatibility.sample_ledger import restore


@pytest.fixture
def restored(office):
    """Versions 1 to 4, then their copies, with a withdrawal of 15 August third and a suspension last."""
    record_restore(office.price_gas().ledger, RestoreOptions("pricing"))
    remembered = Remembered()
    remembered.dates["gas"].add(date(2011, 8, 15))
    assert reissue_all(office.ledger, remembered, date(2012, 4, 1)) == 6
    assert (reissue_all(office.ledger, remembered, date(2012, 4, 1)), named(office)) == (0, set())
    return office


@pytest.mark.parametrize(
    ("index", "change", "field"),
    [
        (5, "content = replace(content, '7.34', '7.35')", "prices/arbeitspreis.1/net"),
        (5, "known = 1", "known"),
        (5, "reissue = 1", "reissue"),
        (6, "reason = 'suspension'", "reason"),
    ],
    ids=["another price", "other facts", "no such restore", "a sheet in force is blocked"],
)
def test_a_reissue_that_changes_anything_is_named_despite_right_hashes(restored, index, change, field):
    number = restored.versions()[index].version
    alter(restored, f"UPDATE versions SET {change} WHERE version = {number}")
    mend_hashes(restored)

    assert ("gas", number, field) in named(restored)


def test_an_honest_restore_raises_no_doubt_about_the_clock(restored):
    assert [note for note in audit_ledger(restored.ledger).notes if note.kind == "clock"] == []


def test_a_lost_version_number_is_explained(restored, tarifwerk):
    assert "a restore skipped that number" in tarifwerk("show gas --version 5", 1).err


@pytest.mark.parametrize("option", ["", "--rehearsal"])
def test_a_seal_from_after_the_backup_fails_without_asking_for_another_restore(office, tarifwerk, option):
    before = seal_ledger(office.price_gas().ledger)
    tarifwerk("ledger backup b.db")
    office.observe("hel", {"2011-02": "75.38"}, correct="a typing error")
    after = seal_ledger(office.ledger)
    tarifwerk(f"--data copy ledger restore b.db {option}")

    tarifwerk(f"--data copy audit --seal {before}")
    said = tarifwerk(f"--data copy audit --seal {after}", 1).out
    assert "covers more than the backup" in said
    assert "ledger restore" not in said


@pytest.mark.parametrize("is_from_before", [True, False])
def test_a_restore_excuses_no_seal_that_it_did_not_cut_off(office, is_from_before):
    before = seal_ledger(office.price_gas().ledger)
    record_restore(office.ledger, RestoreOptions("pricing"))
    seal = before if is_from_before else seal_ledger(office.ledger)

    failures = audit_ledger(office.ledger, seal=seal[:-64] + "0" * 64).failures
    assert [failure.remedy for failure in failures] == ["restore"]


def test_a_date_that_was_not_issued_again_is_named(restored):
    january = restored.versions()[-2].version
    for _ in ("April", "January"):
        remove_last_version(restored)

    assert named(restored) == {("gas", january, "version")}


def test_the_version_before_the_skip_cannot_vanish_in_it(restored):
    alter(restored, "DELETE FROM versions WHERE version = 4", "DELETE FROM events WHERE position = 4")

    assert {("gas", restored.versions()[3].version, "hash"), (None, None, "events")} <= named(restored)


def test_skipped_numbers_need_their_record(restored):
    alter(restored, "DELETE FROM restores", "DELETE FROM reissues")

    assert {("gas", 5, "version"), (None, None, "events")} <= named(restored)


@pytest.mark.slow
def test_a_wrong_figure_of_release_1_still_waits_for_approval_after_a_restore(tarifwerk):
    restore(Path(__file__).parent / "written-by-release-1", Path("b.db"))
    tarifwerk("ledger restore b.db --revoke")
    listed = tarifwerk.json("audit", 3)["earlier_rules"]

    tarifwerk("run --once --today 2020-07-01", 3)

    assert tarifwerk.json("audit", 3)["earlier_rules"] == listed
    assert tarifwerk.json("show waived --on 2020-07-01")["prices"]["ap"]["net"] == "8.88"
    tarifwerk(f"approve waived --figures {tarifwerk.json('approve waived', 3)['figures']} --reason checked")
    tarifwerk("run --once --today 2020-07-01", 3)
    assert tarifwerk.json("show waived --on 2020-07-01")["prices"]["ap"]["net"] == "8.80"
    tarifwerk("audit")
