"""What someone with access to the database can do."""

import orjson
from sqlalchemy import text

from tarifwerk.audit.ledger import audit_ledger
from tarifwerk.ledger.outbox import append_events
from tarifwerk.ledger.price_events import price_changed
from tarifwerk.ledger.record import read_record
from tarifwerk.ledger.tables import events, versions
from tarifwerk.ledger.versions import in_force


def alter(office, *statements):
    with office.ledger.write() as connection:
        for statement in statements:
            assert connection.execute(text(statement.replace(":", r"\:"))).rowcount, statement


def named(office, **options):
    return {(f.tariff, f.version, f.field) for f in audit_ledger(office.ledger, **options).failures}


def mend_hashes(office):
    previous, history = "", office.versions()
    with office.ledger.write() as connection:
        for version in history:
            previous = version.chained_hash(previous)
            connection.execute(
                versions.update().where(versions.c.position == version.position).values(hash=previous)
            )


def remove_last_version(office):
    """With its event, and every column that counts the versions."""
    *rest, last = office.versions()
    alter(
        office,
        f"DELETE FROM versions WHERE position = {last.position}",
        f"DELETE FROM events WHERE position >= {last.position}",
    )
    _count(office, rest)


def append_copy(office, original, **fields):
    """A version that supersedes the one in force, with a right hash, event and row."""

    history = office.versions(original.tariff)
    old = next(version for version in in_force(history) if version.valid_from == original.valid_from)
    copy = original._replace(version=len(history) + 1, supersedes=old.version, reason="correction", **fields)
    copy = copy._replace(hash=copy.chained_hash(history[-1].hash))
    with office.ledger.write() as connection:
        event = _event(office, connection, copy, old)
        copy = copy._replace(position=append_events(connection, [event]))
        connection.execute(versions.insert(), copy._asdict())
    _count(office, [*history, copy])


def rewrite_last_version(office, tariff, change):
    """`change` alters its sheet in place. Its hash, its event and the tariff's row are mended."""
    *rest, last = office.versions(tariff)
    sheet = orjson.loads(last.content)
    change(sheet)
    last = last._replace(content=orjson.dumps(sheet).decode())
    last = last._replace(hash=last.chained_hash(rest[-1].hash))
    with office.ledger.write() as connection:
        event = _event(office, connection, last, in_force(rest)[-1])
        for table, row in ((versions, last), (events, event)):
            connection.execute(table.update().where(table.c.position == last.position).values(row._asdict()))
    _count(office, [*rest, last])


def swap_events(office, first, second):
    """Their versions move with them."""
    with office.ledger.write() as connection:
        for table in (events, versions):
            for old, new in ((first, 0), (second, first), (0, second)):
                connection.execute(table.update().where(table.c.position == old).values(position=new))


def _event(office, connection, version, compared):
    timeline = read_record(connection, [version.tariff]).facts().timeline(version.tariff)
    definition = timeline.definition_on(version.valid_from).definition
    return price_changed(office.ledger.source, version, definition, version.sheet, compared.sheet)


def _count(office, history):
    last = history[-1]
    alter(
        office,
        f"UPDATE tariffs SET last_version = {last.version}, last_hash = '{last.hash}', "
        f"newest = {in_force(history)[-1].position}, last_date = '{max(v.valid_from for v in history)}' "
        f"WHERE id = '{last.tariff}'",
    )
