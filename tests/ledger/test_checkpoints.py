"""SQLite before 3.51.3 can lose commits if one connection commits just as another starts a checkpoint."""

import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest
from sqlalchemy import Engine, event

from tarifwerk.ledger import database
from tarifwerk.ledger.outbox import alert, append_events
from tarifwerk_contracts import ALERTS

WRITER = """
import sys
from tarifwerk.ledger import database
from tarifwerk.ledger.opening import open_ledger
from tarifwerk.ledger.outbox import alert, append_events

database.LONGEST_LOG_BYTES = 100_000
ledger = open_ledger(sys.argv[1])
for number in range(150):
    event = alert(ledger.source, "tarifwerk.tariff.held.v1", sys.argv[2], "x" * 20_000)
    with ledger.write() as connection:
        append_events(connection, [event])
"""


def write_a_megabyte(ledger):
    with ledger.write() as connection:
        append_events(connection, [alert(ledger.source, "tarifwerk.tariff.held.v1", "gas", "x" * 2000)] * 500)


def can_begin_writing(file):
    with closing(sqlite3.connect(file, timeout=0)) as other:
        try:
            other.execute("BEGIN IMMEDIATE")
        except sqlite3.OperationalError:
            return False
    return True


def test_nobody_can_commit_during_a_checkpoint_and_the_log_stays_short(office):
    def watch(connection, cursor, statement, *_):
        if "wal_checkpoint" in statement:
            others_could_write.append(can_begin_writing(str(office.ledger)))

    others_could_write = []
    event.listen(Engine, "before_cursor_execute", watch)
    try:
        for _ in range(40):
            write_a_megabyte(office.ledger)
    finally:
        event.remove(Engine, "before_cursor_execute", watch)

    assert set(others_could_write) == {False}
    assert Path(f"{office.ledger}-wal").stat().st_size < database.LONGEST_LOG_BYTES + 2_000_000
    with office.ledger.read() as connection:
        assert connection.exec_driver_sql("PRAGMA wal_autocheckpoint").scalar() == 0


@pytest.mark.slow
def test_processes_that_write_and_checkpoint_lose_no_commit(office):
    writers = [
        subprocess.Popen([sys.executable, "-c", WRITER, str(office.ledger.url), name]) for name in "abc"
    ]

    assert [writer.wait() for writer in writers] == [0, 0, 0]
    assert len(office.events(ALERTS)) == 450
    with office.ledger.read() as connection:
        assert connection.exec_driver_sql("PRAGMA integrity_check").scalar() == "ok"
