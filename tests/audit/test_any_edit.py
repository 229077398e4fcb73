"""Edit any one cell or remove any one row: the audit names it, or no answer of the product changes.

Each column is tried in a few rows. TEST_EVERY_CELL=1 tries every kind of edit in every row.
"""

import os
import random
import re
from contextlib import closing, nullcontext
from datetime import date, datetime, timedelta

import pytest
from sqlalchemy import and_, exc, literal, select

from tarifwerk.audit.damage import RECORD, WORKING_STATE
from tarifwerk.audit.ledger import audit_ledger
from tarifwerk.audit.rebuild import rebuild_working_state
from tarifwerk.ledger import tables
from tarifwerk.ledger.lost_events import Remembered
from tarifwerk.ledger.opening import open_ledger
from tarifwerk.ledger.outbox import all_events
from tarifwerk.ledger.reissuing import reissue_all
from tarifwerk.operations.restoring import RestoreOptions, record_restore
from tarifwerk.prices.lookup import version_on
from tarifwerk.prices.states import tariff_statuses
from tarifwerk.scheduler.announcing import announce
from tarifwerk_contracts.streams import ALERTS, INDEX_UPDATES
from tarifwerk_tariffs.errors import NotFound
from tests.compatibility.sample_ledger import TODAY, fill
from tests.support.office import GAS, Office

TABLES = (tables.identity, *RECORD, *WORKING_STATE)
DAYS = [date(2011, 5, 1), date(2011, 11, 1), date(2012, 2, 1), date(2012, 8, 1)]
# A clock's readings follow from nothing, and the manual says so. So do the words of alerts and withdrawals.
UNPROVED = re.compile(r'"why":"[^"]*"|"time":"[^"]*"')


def fill_with_every_state(office):
    """The sample has a current and a blocked tariff. This adds a held restatement and a waiting mark."""
    os.environ["TARIFWERK_WEBHOOK_ALLOWED_NETWORKS"] = "127.0.0.1"
    fill(office)
    held = GAS.replace("id: gas", "id: held") + "approval: 30%\nvalid_until: 2011-09-30\n"
    marked = GAS.replace("id: gas", "id: marked")
    office.add(held, marked)
    office.reprice("2011-07-01")
    office.add(held.replace("0.078", "0.78"), correct="misread")
    office.reprice("2011-07-01")
    announce(office.ledger, TODAY)
    office.add(marked.replace("40.00", "41.00"), correct="misread")


def restore(office):
    """A tariff and a date that only the bus remembers."""
    record_restore(office.ledger, RestoreOptions("pricing", revoke=True))
    remembered = Remembered()
    remembered.dates.update(gas={date(2011, 8, 15), date(2012, 4, 1)}, lost={TODAY})
    reissue_all(office.ledger, remembered, TODAY)


def answers(office):
    """What users are told now, and after the next correction has been run."""
    with office.ledger.read() as connection:
        times = [
            datetime.fromisoformat(at) for at in connection.scalars(select(tables.changes.c.recorded_at))
        ]
    now = _told(office, [None, max(times)])
    office.observe("hel", {"2011-03": "70.41", "2011-11": "74.19"}, correct="revised")
    announce(office.ledger, TODAY)
    office.reprice(TODAY)
    return now, _told(office, [None], with_price_events=False)


def _told(office, times, with_price_events=True):
    with office.ledger.read() as connection:
        statuses = tariff_statuses(connection, TODAY)
        told = [*statuses]
        for tariff, day, time in [(s.tariff, day, time) for s in statuses for day in DAYS for time in times]:
            try:
                version = version_on(connection, tariff, day, time)
                told.append((version.version, version.content))
            except NotFound as why:
                told.append(str(why))
        for event in all_events(connection, tables.events.c.stream != ALERTS):
            if with_price_events or event.stream == INDEX_UPDATES:
                told.append((*event[1:-1], UNPROVED.sub("", event.payload)))
    return told


def other_values(value, neighbours, chance):
    """Emptied, of the wrong type, taken from another row, and slightly off."""
    values = [None, "x", 7, chance.choice(neighbours)]
    match value:
        case bool():
            values.append(not value)
        case int():
            values += [value - 1, value + 1]
        case date():
            values += [date.min, value + timedelta(-1 if value == date.max else 1), date(2011, 10, 1)]
        case str() if places := [found.start() for found in re.finditer(r"\w", value)]:
            at = chance.choice(places)
            values.append(value[:at] + ("2" if value[at] == "1" else "1") + value[at + 1 :])
        case None:
            values.append(date(2011, 10, 1))
    return [other for other in values if other != value]


def edits(rows, chance, each):
    for table in TABLES:
        for column in [None, *table.columns]:
            found = []
            for row in rows[table]:
                this = and_(*(key == row[key.name] for key in table.primary_key))
                if column is None:
                    found.append(table.delete().where(this))
                    continue
                values = other_values(row[column.name], [other[column.name] for other in rows[table]], chance)
                found += [table.update().where(this).values({column: literal(value)}) for value in values]
            yield from chance.sample(found, min(each or len(found), len(found)))


def put_back(ledger, rows):
    with ledger.write() as connection:
        for table in TABLES:
            connection.execute(table.delete())
            if rows[table]:
                connection.execute(table.insert(), rows[table])


def findings(ledger):
    report = audit_ledger(ledger, today=TODAY)
    return report.failures, {str(note.message) for note in report.notes}


@pytest.mark.slow
@pytest.mark.parametrize("is_restored", [False, True], ids=["never restored", "restored"])
def test_the_audit_names_an_edit_or_no_answer_changes(any_office, is_restored):
    ledger, chance, tried, unnoticed = any_office.ledger, random.Random(12), 0, []
    fill_with_every_state(any_office)
    if is_restored:
        restore(any_office)
    with ledger.read() as connection:
        ordered = {table: select(table).order_by(*table.primary_key) for table in TABLES}
        rows = {table: [row._asdict() for row in connection.execute(ordered[table])] for table in TABLES}
    (failures, honest_notes), honest = findings(ledger), answers(any_office)
    assert (failures, {s.state for s in honest[0][:5]}) == ([], {"current", "blocked", "held", "due"})
    chosen = list(edits(rows, chance, each=None if os.environ.get("TEST_EVERY_CELL") else 2))

    for edit in chosen if ledger.is_sqlite else chance.sample(chosen, 25):
        put_back(ledger, rows)
        try:
            with ledger.write() as connection:
                connection.execute(edit)
        except (exc.IntegrityError, exc.DataError, exc.ProgrammingError):
            continue  # the database refuses it
        # A ledger that is opened anew compiles every query again, so only where that reads the table.
        is_read_at_opening = edit.table in (tables.identity, tables.restores)
        with closing(open_ledger(ledger.url)) if is_read_at_opening else nullcontext(ledger) as edited:
            failures, notes = findings(edited)
            tried += 1
            if {failure.remedy for failure in failures} == {"rebuild"}:
                rebuild_working_state(edited, TODAY)
                assert findings(edited)[0] == [], edit.compile().params
            elif not failures and notes <= honest_notes and answers(Office(edited)) != honest:
                unnoticed.append((str(edit), edit.compile().params))

    assert unnoticed == []
    assert tried > 10
