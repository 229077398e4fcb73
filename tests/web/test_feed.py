import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from tarifwerk.ledger.opening import open_ledger
from tarifwerk.ledger.outbox import alert, append_events
from tarifwerk_contracts import ALERTS
from tests.support.office import GAS


def raise_alerts(ledger, subject, count):
    for number in range(count):
        with ledger.write() as connection:
            append_events(
                connection, [alert(ledger.source, "tarifwerk.tariff.held.v1", subject, str(number))]
            )


def test_the_cursor_gives_each_price_event_once_and_then_waits(office, api):
    empty = api.read("events")
    assert empty == {"items": [], "next": "0"}
    office.price_gas()
    first = api.read("events", after=empty["next"], limit=3)
    rest = api.read("events", after=first["next"], limit=3)
    assert (len(first["items"]), first["items"] + rest["items"]) == (3, office.events())
    assert api.read("events", after=rest["next"]) == {"items": [], "next": rest["next"]}
    office.observe("hel", {"2011-11": "80.00"}, correct="revised")
    office.reprice("2012-01-01")
    assert [e["data"]["supersedes"] for e in api.read("events", after=rest["next"])["items"]] == [4]


def test_the_feed_is_narrowed_by_stream_and_tariff(office, api):
    office.add(GAS.replace("id: gas", "id: other").replace("series: hel", "series: missing"))
    office.price_gas()
    assert [e["subject"] for e in api.read("events", tariff="other")["items"]] == ["other"]
    assert [e["type"] for e in api.read("events", stream="alerts")["items"]] == [
        "tarifwerk.tariff.blocked.v1"
    ]
    assert api.read("events", stream="alerts", tariff="gas") == {
        "items": [],
        "next": api.read("events")["next"],
    }
    api.read("events", 404, tariff="gaz")
    api.read("events", 422, tariff="gas", stream="index-updates")


@pytest.mark.slow
def test_no_event_is_skipped_under_concurrent_writers(any_office, any_api):
    def write(subject):
        # With a ledger of its own, as another process has: no lock of this one orders the writers.
        with closing(open_ledger(any_office.ledger.url)) as ledger:
            raise_alerts(ledger, subject, 25)

    seen, cursor = [], "0"
    with ThreadPoolExecutor(4) as pool:
        writers = [pool.submit(write, subject) for subject in "abcd"]
        while True:
            all_written = all(writer.done() for writer in writers)
            page = any_api.read("events", stream="alerts", after=cursor, limit=7)
            seen, cursor = seen + page["items"], page["next"]
            if all_written and not page["items"]:
                break
    assert len(seen) == 100
    assert seen == any_office.events(ALERTS)


def test_a_cursor_from_before_a_restore_is_an_error_also_once_the_ledger_has_grown_past_it(office, api):
    raise_alerts(office.ledger, "gas", 2)
    older = api.read("events")["next"]
    with closing(sqlite3.connect(office.ledger.url.database)) as live, closing(sqlite3.connect("")) as backup:
        live.backup(backup)
        raise_alerts(office.ledger, "gas", 2)
        newer = api.read("events")["next"]
        backup.backup(live)
    assert "restored from a backup" in api.read("events", 409, after=newer)["detail"]
    raise_alerts(office.ledger, "gas", 3)
    api.read("events", 409, after=newer)
    assert len(api.read("events", after=older, stream="alerts")["items"]) == 3
    api.read("events", 409, after="999999999999999999")
