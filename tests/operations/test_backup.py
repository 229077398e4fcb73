import json
import os
import stat
from contextlib import closing
from unittest.mock import patch

import pytest
from sqlalchemy import select

from tarifwerk.errors import Unavailable
from tarifwerk.ledger import backups
from tarifwerk.ledger.database import sqlite_url
from tarifwerk.ledger.dead_letters import set_aside
from tarifwerk.ledger.opening import SCHEMA, open_ledger
from tarifwerk.ledger.tables import metadata
from tarifwerk.operations.restoring import RestoreOptions, restore_backup
from tarifwerk_contracts.streams import DATA_FIELD, PRICE_CHANGES
from tests.faults.book import correct, fill
from tests.support.office import Office


def all_rows(url):
    with closing(open_ledger(url)) as ledger, ledger.read() as connection:
        return {
            t.name: connection.execute(select(t).order_by(*t.primary_key)).all()
            for t in metadata.sorted_tables
        }


def use(office):
    os.environ["TARIFWERK_LEDGER_URL"] = office.ledger.url.render_as_string(hide_password=False)


@pytest.mark.slow
def test_the_ledger_is_described(tarifwerk, any_office):
    use(any_office.price_gas())

    shown = tarifwerk.json("ledger")

    assert (shown["schema"], shown["source"]) == (SCHEMA, any_office.ledger.source)
    assert (shown["rows"]["tariffs"], shown["rows"]["versions"]) == (1, 4)
    assert str(any_office.ledger) in tarifwerk("ledger").out


def test_only_migrate_makes_a_ledger_where_there_is_none(tarifwerk, tmp_path):
    for line in ("ledger", "ledger backup b.db"):
        assert "there is no ledger in" in tarifwerk(line, 1).err
    assert list(tmp_path.iterdir()) == []

    assert tarifwerk.json("ledger migrate") == tarifwerk.json("ledger migrate")
    assert tarifwerk.json("ledger")["rows"]["identity"] == 1


@pytest.mark.slow
def test_a_backup_restores_to_the_same_rows_and_seal(tarifwerk, any_office, tmp_path):
    use(any_office.price_gas())
    set_aside(any_office.ledger, "notes", b"\xff", "a test")
    tarifwerk("tokens create billing")
    seal = tarifwerk.json("audit seal")["seal"]

    assert tarifwerk("ledger backup 'May 1.db'").out == "Wrote 4 versions of 1 tariff to May 1.db.\n"
    [backup] = tmp_path.glob("May*")
    assert stat.S_IMODE(backup.stat().st_mode) == 0o600
    written = backup.read_bytes()
    del os.environ["TARIFWERK_LEDGER_URL"]
    tarifwerk("ledger restore 'May 1.db' --move --data restored")

    assert all_rows(sqlite_url(tmp_path / "restored" / "ledger.db")) == all_rows(any_office.ledger.url)
    assert tarifwerk.json(f"audit --seal {seal}")["checked"] == 4
    assert (list(tmp_path.glob("May*")), backup.read_bytes()) == ([backup], written)


@pytest.mark.slow
def test_a_sqlite_ledger_moves_to_postgresql_and_its_chain_goes_on(tarifwerk, office, postgres_url):
    office.price_gas()
    seal = tarifwerk.json("audit seal")["seal"]
    tarifwerk("ledger backup move.db")
    os.environ["TARIFWERK_LEDGER_URL"] = postgres_url

    tarifwerk("ledger restore move.db --move")

    assert all_rows(postgres_url) == all_rows(office.ledger.url)
    with closing(open_ledger(postgres_url)) as ledger:
        correct(Office(ledger))
        assert Office(ledger).reprice("2012-01-01") == 2
    assert tarifwerk.json(f"audit --seal {seal}")["checked"] == 6


@pytest.mark.slow
def test_a_backup_is_one_moment_of_a_ledger_that_is_being_written(any_office, tmp_path, monkeypatch):
    before, pages = all_rows(any_office.price_gas().ledger.url), backups._pages

    def with_a_writer(source):
        reading = pages(source)
        yield next(reading)
        correct(any_office)
        assert any_office.reprice("2012-01-01") == 2
        yield from reading

    monkeypatch.setattr(backups, "_pages", with_a_writer)
    monkeypatch.setattr(backups, "_ROWS_AT_ONCE", 3)
    backups.back_up(any_office.ledger, tmp_path / "b.db")

    assert all_rows(sqlite_url(tmp_path / "b.db")) == before


@pytest.mark.slow
@pytest.mark.parametrize("target", ["sqlite", "postgresql"])
def test_a_copy_that_fails_halfway_leaves_nothing_and_can_be_repeated(office, tmp_path, request, target):
    url = sqlite_url(tmp_path / "new.db") if target == "sqlite" else request.getfixturevalue("postgres_url")
    backups.back_up(office.price_gas().ledger, backup := tmp_path / "b.db")
    pages = backups._pages

    def failing(source):
        yield from pages(source)
        raise Unavailable("no space")

    with patch.object(backups, "_pages", failing):
        with pytest.raises(Unavailable):
            backups.back_up(office.ledger, tmp_path / "failed.db")
        with pytest.raises(Unavailable):
            restore_backup(backup, url, RestoreOptions("pricing", move=True))

    assert list(tmp_path.glob("failed*")) == []
    restore_backup(backup, url, RestoreOptions("pricing", move=True))
    assert all_rows(url) == all_rows(office.ledger.url)


@pytest.mark.slow
def test_nothing_is_replaced(tarifwerk, any_office, tmp_path):
    use(any_office)
    tarifwerk("ledger backup b.db")
    written, rows = (tmp_path / "b.db").read_bytes(), all_rows(any_office.price_gas().ledger.url)

    assert "name a new file" in tarifwerk("ledger backup b.db", 1).err
    refusal = tarifwerk("ledger restore b.db", 1).err
    assert "is not empty" in refusal
    assert ("TARIFWERK_LEDGER_URL" in refusal) is not any_office.ledger.is_sqlite
    assert ((tmp_path / "b.db").read_bytes(), all_rows(any_office.ledger.url)) == (written, rows)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda whole: b"", "b.db holds no ledger"),
        (lambda whole: b"PGDMP" + whole, "b.db was not written by `ledger backup`"),
        (lambda whole: whole[: len(whole) // 2], "b.db failed: database disk image is malformed"),
    ],
    ids=["empty", "a dump", "cut"],
)
def test_what_is_no_whole_backup_is_refused_by_its_name(tarifwerk, office, tmp_path, damage, message):
    backups.back_up(office.price_gas().ledger, backup := tmp_path / "b.db")
    backup.write_bytes(damage(backup.read_bytes()))

    assert message in tarifwerk("ledger restore b.db --data new", 1).err
    assert not (tmp_path / "new" / "ledger.db").exists()


def test_a_missing_file_and_a_ledger_in_use_are_refused(tarifwerk, office):
    assert "typo.db: No such file" in tarifwerk("ledger restore typo.db --data new", 1).err
    assert "in use" in tarifwerk(f"ledger restore {office.price_gas().ledger} --data new", 1).err


@pytest.mark.slow
def test_a_bus_that_is_ahead_of_the_restored_ledger_gets_all_its_events(tarifwerk, office, own_redis):
    os.environ["TARIFWERK_BUS_URL"] = own_redis.url
    fill(office, 1).reprice("2011-07-01")
    tarifwerk("ledger backup b.db")
    correct(office)
    tarifwerk("run --once")
    lost = office.events()[2:]

    tarifwerk("ledger restore b.db --data restored")
    assert "its sheets are issued again" in tarifwerk("run --once").err

    kept = tarifwerk.json("events")
    published = [
        json.loads(entry[DATA_FIELD.encode()]) for _, entry in own_redis.client.xrange(PRICE_CHANGES)
    ]
    assert published == kept[:2] + lost + kept
    assert min(event["data"]["version"] for event in kept[2:]) > max(e["data"]["version"] for e in lost)
    tarifwerk("audit")


@pytest.mark.slow
@pytest.mark.parametrize(
    "line",
    ["status", "run --once", "serve", "ledger migrate", "ledger backup b.db", "ledger restore {} --data new"],
)
def test_a_ledger_from_a_newer_release_is_refused_untouched(tarifwerk, office, tmp_path, line):
    with office.price_gas().ledger.write() as connection:
        connection.exec_driver_sql("UPDATE alembic_version SET version_num = '9999'")
    office.ledger.close()
    before = {path: path.read_bytes() for path in (tmp_path / "data").iterdir()}

    assert "from a newer release" in tarifwerk(line.format(office.ledger), 1).err
    assert {path: path.read_bytes() for path in (tmp_path / "data").iterdir()} == before


@pytest.mark.slow
def test_a_database_from_a_newer_release_is_refused_without_a_write(tarifwerk, postgres_office):
    use(postgres_office)
    with postgres_office.price_gas().ledger.write() as connection:
        connection.exec_driver_sql("UPDATE alembic_version SET version_num = '9999'")
    os.environ["PGOPTIONS"] = "-c default_transaction_read_only=on"  # a write would fail with another message

    assert "from a newer release" in tarifwerk("ledger migrate", 1).err
