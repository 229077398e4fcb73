"""A book of invented tariffs, and what must be true of it after any fault."""

import asyncio
import json
from contextlib import closing
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import redis
from sqlalchemy import func, select

from tarifwerk import clock
from tarifwerk.audit.ledger import audit_ledger
from tarifwerk.ledger import tables
from tarifwerk.ledger.database import sqlite_url
from tarifwerk.ledger.due import count_due
from tarifwerk.ledger.opening import open_ledger
from tarifwerk.ledger.outbox import all_events
from tarifwerk.settings import Settings
from tarifwerk.wiring.services import run_once
from tarifwerk_contracts.streams import ALERTS, DATA_FIELD, INDEX_UPDATES, PRICE_CHANGES
from tests.support.commands import eventually
from tests.support.office import GAS, HEL, Office

TARIFFS = 30
VERSIONS_EACH = 4
STREAMS = (PRICE_CHANGES, INDEX_UPDATES, ALERTS)
_ACCIDENTAL = {"position", "recorded_at", "published_on", "hash", "revision", "last_hash", "newest"}


def fill(office, size=TARIFFS):
    """Each tariff has prices of its own and ends in 2012, so that any later day finds the same work."""
    office.observe("hel", HEL, "EUR/hl")
    ending = GAS.replace("adjusts:", "valid_until: 2012-03-31\nadjusts:")
    office.add(
        *(
            ending.replace("id: gas", f"id: gas-{n:03}").replace("0.078", f"0.{78 + n:03}")
            for n in range(size)
        )
    )
    return office


def correct(office):
    office.observe("hel", {"2011-06": "78.36"}, "EUR/hl", correct="an invented revision")


@cache
def undisturbed(*steps, size=TARIFFS):
    """The outcome when these steps are taken on the book, and then a run."""
    with TemporaryDirectory() as folder, closing(open_ledger(sqlite_url(Path(folder, "l.db")))) as ledger:
        office = fill(Office(ledger), size)
        for step in steps:
            step(office)
        asyncio.run(run_once(ledger, Settings(data=folder), clock.today()))
        assert count_versions(office) >= size * VERSIONS_EACH
        return outcome(office)


def outcome(office):
    """All that a run writes, without times, hashes, ids and the order among tariffs."""
    with office.ledger.read() as connection:

        def rows(table, *order):
            columns = [column for column in table.c if column.name not in _ACCIDENTAL]
            query = select(*columns).order_by(*(order or table.primary_key))
            return [row._asdict() for row in connection.execute(query)]

        events = [json.loads(event.payload) for event in all_events(connection)]
        working = (tables.tariffs, tables.announcements, tables.demands, tables.dead_letters)
        return {table.name: rows(table) for table in working} | {
            "versions": rows(tables.versions, "tariff", "version"),
            "events": [
                (event["subject"], event["type"], event["data"] | {"hash": None})
                for event in sorted(events, key=lambda event: event["subject"])
            ],
        }


def count_versions(office):
    with office.ledger.read() as connection:
        return connection.scalar(select(func.count()).select_from(tables.versions))


def is_done(office):
    with office.ledger.read() as connection:
        return not count_due(connection, clock.today())


class Subscriber:
    """Another system with a group of its own. It keeps events by id."""

    def __init__(self, url):
        self._url, self.events = url, {}

    def read(self):
        with redis.Redis.from_url(self._url, protocol=2) as client:
            for stream in STREAMS:
                if not client.exists(stream) or b"billing" not in (
                    group["name"] for group in client.xinfo_groups(stream)
                ):
                    client.xgroup_create(stream, "billing", "0", mkstream=True)
                for _, entries in client.xreadgroup("billing", "one", {stream: ">"}):
                    for entry, fields in entries:
                        payload = fields[DATA_FIELD.encode()].decode()
                        assert self.events.setdefault(json.loads(payload)["id"], payload) == payload
                        client.xack(stream, "billing", entry)
        return self.events

    def has_every_event(self, office):
        with office.ledger.read() as connection:
            recorded = {event.id: event.payload for event in all_events(connection)}
        return self.read() == recorded


def assert_sound(office, bus_url):
    eventually(lambda: is_done(office))
    subscriber = Subscriber(bus_url)
    eventually(lambda: subscriber.has_every_event(office))
    report = audit_ledger(office.ledger)
    assert (report.failures, report.checked) == ([], count_versions(office))


def assert_unharmed(office, bus_url, size=TARIFFS):
    assert_sound(office, bus_url)
    assert outcome(office) == undisturbed(size=size)
