"""One suite for both databases."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from datetime import date
from pathlib import Path

import pytest
from sqlalchemy import func, select

from tarifwerk.audit.ledger import audit_ledger
from tarifwerk.errors import Unavailable
from tarifwerk.ledger import database, tables
from tarifwerk.ledger.changes import last_change
from tarifwerk.ledger.due import due_tariffs
from tarifwerk.ledger.observations import read_series, record_statutory_series
from tarifwerk.ledger.opening import open_ledger
from tarifwerk_tariffs.errors import Refused
from tests.support.office import GAS, HEL, Office

CITING = """\
format: 1
id: {}
name: x
kind: gas
valid_from: 2011-04-01
inputs: {{P: {{tariff: {}, price: p}}}}
components: {{p: {{unit: ct/kWh, formula: P}}}}
"""
DEARER = GAS.replace("40.00", "41.00")


def outcomes(added):
    return [entry.outcome for entry in added]


def count(office, table):
    with office.ledger.read() as connection:
        return connection.scalar(select(func.count()).select_from(table))


def due(office, today="2012-01-01"):
    with office.ledger.read() as connection:
        return due_tariffs(connection, date.fromisoformat(today))


@pytest.mark.slow
def test_the_same_content_changes_nothing_whatever_its_layout(any_office):
    any_office.add(GAS)
    changes = count(any_office, tables.changes)

    assert outcomes(any_office.add(f"# a comment\n{GAS}".replace("2011-04-01\n", "01.04.2011\n"))) == [
        "unchanged"
    ]
    assert count(any_office, tables.changes) == changes


@pytest.mark.slow
def test_other_content_needs_a_reason_and_a_refusal_records_nothing(any_office):
    any_office.add(GAS)

    with pytest.raises(Refused, match=r"2\.yaml: gas already has another definition .* --correct"):
        any_office.add(GAS.replace("id: gas", "id: other"), DEARER)

    assert count(any_office, tables.definitions) == 1
    assert outcomes(any_office.add(DEARER, correct="typo")) == ["replaced"]
    assert count(any_office, tables.definitions) == 2


@pytest.mark.slow
def test_a_final_definition_replaces_a_provisional_one_for_good(any_office):
    provisional = GAS + "status: provisional\n"
    any_office.add(provisional)

    assert outcomes(any_office.add(provisional, DEARER)) == ["replaced"]
    assert outcomes(any_office.add(provisional)) == ["unchanged"]


@pytest.mark.slow
def test_two_files_for_one_date_are_refused(any_office):
    with pytest.raises(Refused, match=r"1\.yaml and 2\.yaml both define gas from 2011-04-01"):
        any_office.add(GAS, DEARER)


@pytest.mark.slow
def test_a_circle_of_citations_is_refused(any_office):
    any_office.add(CITING.format("a", "b"), CITING.format("b", "c"))

    with pytest.raises(Refused, match=r"circle: .*c cites a"):
        any_office.add(CITING.format("c", "a"))
    assert count(any_office, tables.tariffs) == 2


def test_a_file_whose_example_does_not_come_out_is_refused(office):
    with pytest.raises(Refused, match=r"47\.60"):
        office.add(GAS + "examples: [{name: Brutto, expect: {grundpreis.gross: 47.61}}]\n")


@pytest.mark.slow
def test_a_change_makes_only_the_tariffs_due_that_it_can_touch(any_office):
    citing = CITING.format("a", "gas").replace("price: p", "price: grundpreis")
    any_office.add(
        citing,
        CITING.format("b", "a"),
        GAS.replace("gas\nname", "oil\nname").replace("hel", "oil"),
    )
    any_office.observe("oil", HEL)
    any_office.price_gas()
    assert due(any_office) == []

    any_office.observe("oil", {"2011-12": "69.81"})
    assert due(any_office) == []

    any_office.observe("hel", {"2011-11": "75.00"}, correct="revised")
    assert due(any_office) == ["a", "b", "gas"]


@pytest.mark.slow
def test_a_snapshot_does_not_see_a_later_commit(any_office):
    with any_office.ledger.read() as connection:
        before = last_change(connection)
        any_office.observe("hel", HEL)

        assert (last_change(connection), read_series(connection, "hel")) == (before, None)


@pytest.mark.slow
def test_writers_in_several_connections_leave_one_unbroken_chain(any_office):
    def write(number):
        with closing(open_ledger(any_office.ledger.url)) as ledger:
            for month in range(1, 6):
                Office(ledger).observe(f"series-{number}", {f"2011-0{month}": "1"})

    before = count(any_office, tables.changes)
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(write, range(4)))

    assert count(any_office, tables.changes) == before + 20
    assert audit_ledger(any_office.ledger).failures == []


@pytest.mark.slow
def test_a_writer_does_not_wait_for_ever_behind_a_frozen_one(any_office, monkeypatch):
    monkeypatch.setattr(database, "_WAIT_FOR_WRITER_SECONDS", 0.05)

    with (
        closing(open_ledger(any_office.ledger.url)) as other,
        any_office.ledger.write(),
        pytest.raises(Unavailable, match="another writer"),
        other.write(),
    ):
        pass


def test_a_writer_does_not_wait_for_ever_behind_one_in_its_own_process(office, monkeypatch):
    monkeypatch.setattr(database, "_WAIT_IN_QUEUE_SECONDS", 0.05)

    with office.ledger.write(), pytest.raises(Unavailable, match="another writer"), office.ledger.write():
        pass


def test_only_its_owner_may_read_a_new_ledger(office):
    assert Path(str(office.ledger)).stat().st_mode & 0o077 == 0


@pytest.mark.slow
def test_digits_and_odd_text_are_kept(any_office):
    any_office.observe("x", {"2011": "123456789012345.100000000000000"}, correct="nul \0 and \udcff and ä")

    with any_office.ledger.read() as connection:
        assert str(read_series(connection, "x").values["2011"]) == "123456789012345.100000000000000"
    assert audit_ledger(any_office.ledger).failures == []


@pytest.mark.slow
def test_an_upgrade_does_not_undo_a_change_to_a_statutory_series(any_office):
    any_office.withdraw("co2-preis-behg", "2025")
    with any_office.ledger.write() as connection:
        record_statutory_series(connection)

        assert max(read_series(connection, "co2-preis-behg").values) == "2024"


def test_sqlite_commits_durably(office):
    with office.ledger.read() as connection:
        settings = [
            connection.exec_driver_sql(f"PRAGMA {name}").scalar() for name in ("journal_mode", "synchronous")
        ]

    assert settings == ["wal", 2]


def test_several_processes_may_create_one_ledger_at_once(tmp_path):
    def source(_):
        with closing(open_ledger(f"sqlite:///{tmp_path}/new.db")) as ledger:
            return ledger.source

    with ThreadPoolExecutor(4) as pool:
        assert len(set(pool.map(source, range(4)))) == 1
