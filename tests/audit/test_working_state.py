"""The working state is recomputed, and `ledger rebuild` puts it right."""

from datetime import date

import pytest
from sqlalchemy import select

from tarifwerk.audit.ledger import audit_ledger
from tarifwerk.audit.rebuild import rebuild_working_state
from tarifwerk.audit.seal import seal_ledger
from tarifwerk.ledger.tables import announcements, dependencies, tariffs
from tarifwerk.scheduler.announcing import announce
from tests.audit.forging import alter, append_copy, named, remove_last_version
from tests.support.office import GAS, HEL

pytestmark = pytest.mark.slow

TODAY = date(2012, 1, 1)
EDITS = {
    "UPDATE tariffs SET due_on = NULL, next_on = NULL": ("gas", "next_on"),
    "UPDATE tariffs SET due_on = '2030-01-01'": ("gas", "due_on"),
    "UPDATE tariffs SET newest = newest - 1": ("gas", "newest"),
    "UPDATE tariffs SET state = 'held'": ("gas", "state"),
    "UPDATE tariffs SET review_from = '2011-07-01'": ("gas", "review_from"),
    "UPDATE tariffs SET name = 'Strom'": ("gas", "name"),
    "UPDATE tariffs SET last_version = 9": ("gas", "last_version"),
    "DELETE FROM tariffs": ("gas", "tariff"),
    "DELETE FROM dependencies WHERE source = 'hel'": ("gas", "dependencies/series hel"),
    "UPDATE dependencies SET tariff = 'ghost'": ("ghost", "tariff"),
    "DELETE FROM demands WHERE series = 'hel'": (None, "demands/hel"),
    "UPDATE demands SET due_on = NULL WHERE series = 'umsatzsteuer-gas-waerme'": (
        None,
        "demands/umsatzsteuer",
    ),
    "DELETE FROM announcements WHERE valid_from = '2011-07-01'": (None, "announcements/"),
}


def working_state(office):
    columns = [column for column in tariffs.columns if column.name != "revision"]
    with office.ledger.read() as connection:
        return [set(connection.execute(select(*c))) for c in (columns, dependencies.c, announcements.c)]


def notes(office, today):
    report = audit_ledger(office.ledger, today=today)
    assert report.failures == []
    return [str(note.message) for note in report.notes]


@pytest.mark.parametrize("edit", EDITS)
def test_an_edit_is_named_and_a_rebuild_undoes_it(office, edit):
    announce(office.price_gas().ledger, TODAY)
    before, seal, (tariff, field) = working_state(office), seal_ledger(office.ledger), EDITS[edit]
    alter(office, edit)

    failures = audit_ledger(office.ledger).failures
    assert any(failure.tariff == tariff and failure.field.startswith(field) for failure in failures)
    assert {failure.remedy for failure in failures} == {"rebuild"}

    rebuild_working_state(office.ledger, TODAY)
    assert (working_state(office), seal_ledger(office.ledger), named(office)) == (before, seal, set())
    assert announce(office.ledger, TODAY) == 0


def test_julys_price_is_not_served_in_december(office, tarifwerk):
    office.add(GAS)
    office.observe("hel", HEL, "EUR/hl")
    office.reprice("2011-07-01")
    alter(office, "UPDATE tariffs SET due_on = NULL, next_on = NULL")

    told = tarifwerk("audit", 1).out
    assert "gas, next_on: stored nothing, recomputed 2011-10-01" in told
    assert "Next: `tarifwerk ledger rebuild`" in told

    assert tarifwerk.json("ledger rebuild")["tariffs"] == ["gas"]
    assert "not priced for 2011-12-01" in tarifwerk("show gas --on 2011-12-01", 1).err
    assert "nothing to do" in tarifwerk("ledger rebuild").out


def test_a_correction_rolled_back_behind_a_mark_is_found_and_made_again(any_office):
    office = any_office.price_gas()
    office.observe("hel", {"2011-11": "80.19"}, correct="revised")
    office.reprice(TODAY)
    corrected = office.timeline()
    remove_last_version(office)
    alter(office, "UPDATE tariffs SET review_from = '2012-01-01'")

    assert {("gas", 4, "content"), ("gas", None, "review_from")} == named(office)

    rebuild_working_state(office.ledger, TODAY)
    assert notes(office, TODAY)[0].startswith("the prices of gas from 2012-01-01 on may be outdated")
    office.reprice(TODAY)
    assert (office.timeline(), named(office)) == (corrected, set())


def test_half_a_restatement_cannot_pass_as_one_that_is_still_to_be_run(office):
    office.price_gas().observe("hel", {"2011-08": "80.19"}, correct="revised")
    office.reprice(TODAY)
    remove_last_version(office)
    alter(office, "UPDATE tariffs SET review_from = '2011-01-01', due_on = '0001-01-01'")

    assert ("gas", 4, "content") in named(office)


def test_a_correction_rolled_back_by_a_copy_of_the_old_version_is_found(office):
    office.price_gas().observe("hel", {"2011-11": "80.19"}, correct="revised")
    office.reprice(TODAY)
    seal = seal_ledger(office.ledger)
    append_copy(office, office.versions()[3])
    alter(office, "UPDATE tariffs SET review_from = '2012-01-01', due_on = '0001-01-01'")

    assert named(office, seal=seal) == {("gas", 6, "known")}


def test_a_version_that_only_repeats_the_one_before_is_found(office):
    append_copy(office, office.price_gas().versions()[3])

    assert named(office) == {("gas", 5, "content")}


def test_a_rebuild_keeps_the_trace_of_a_removed_version(office, tarifwerk):
    alter(
        office.price_gas(), "DELETE FROM versions WHERE version = 4", "DELETE FROM events WHERE position = 4"
    )
    before = working_state(office)

    assert "ledger restore" in tarifwerk("ledger rebuild", 1).out
    assert (working_state(office), named(office)) == (before, {("gas", 4, "version")})


def test_an_overdue_sheet_gets_a_note(office):
    office.add(GAS)
    office.observe("hel", HEL, "EUR/hl")
    office.reprice("2011-07-01")

    assert notes(office, date(2011, 9, 30)) == []
    assert notes(office, date(2011, 12, 23)) == [
        "gas has no sheet for 2011-10-01, which is 83 days overdue. Next: `tarifwerk run --once`"
    ]


def test_a_blocked_sheet_gets_a_note_with_the_reason(office):
    office.price_gas().reprice("2012-04-01")

    [note] = notes(office, date(2012, 4, 11))
    assert "10 days overdue: series hel has no value for 2011-12" in note
