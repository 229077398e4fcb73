import json
import sqlite3
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from pathlib import Path

import pytest

from tarifwerk.ledger.database import sqlite_url
from tarifwerk.ledger.opening import open_ledger
from tarifwerk_contracts import DATA_FIELD, PRICE_CHANGES
from tarifwerk_contracts.subscriber import (
    FeedError,
    OtherLedger,
    PriceBook,
    feed,
    follow_feed,
    follow_stream,
    read_feed,
)
from tests.support.commands import eventually, free_port
from tests.support.office import GAS, Office
from tests.web.serving import bearer, serving

pytestmark = pytest.mark.slow


def held(book):
    return [json.loads(event) for event in book.events()]


def correct(office, value):
    office.observe("hel", {"2011-11": value}, "EUR/hl", correct="revised")
    office.reprice("2012-01-01")


@contextmanager
def following(follow, *arguments, **options):
    stop = threading.Event()
    with ThreadPoolExecutor(1) as pool:
        follower = pool.submit(follow, *arguments, stop=stop, **options)
        try:
            yield
        finally:
            stop.set()
    follower.result()


def test_the_feed_is_read_in_pages_and_resumed(office, tmp_path, monkeypatch):
    monkeypatch.setattr(feed, "_PAGE", 2)
    with serving(office.price_gas().ledger) as api:
        with closing(PriceBook(tmp_path / "prices.db")) as book:
            assert read_feed(book, api.url) == 4
        correct(office, "80.19")
        with closing(PriceBook(tmp_path / "prices.db")) as book:
            assert held(book) == office.events()[:4]
            book.replace([])  # so that an event that is read twice would count
            assert (read_feed(book, f"{api.url}/"), read_feed(book, api.url)) == (1, 0)


def test_a_book_may_follow_single_tariffs(office):
    office.add(GAS.replace("id: gas", "id: other"))
    book = PriceBook()
    with serving(office.price_gas().ledger) as api:
        assert (read_feed(book, api.url, tariff="other"), book.tariffs()) == (4, ["other"])
        assert read_feed(book, api.url, tariff="gas") == 4


def test_a_familys_book_drops_a_contract_that_a_restore_has_lost(office, tarifwerk):
    tarifwerk.write("nord.yaml", GAS.replace("id: gas", "id: nord") + "columns: {Vertrag: id}\n")
    book = PriceBook()
    office.price_gas()
    for rows, backup in (("a\n", "monday.db"), ("a\nb\n", "tuesday.db")):
        tarifwerk.write("table.csv", f"Vertrag\n{rows}")
        tarifwerk("add nord.yaml --table table.csv")
        office.reprice("2012-01-01")
        tarifwerk(f"ledger backup {backup}")
    with serving(office.ledger) as api:
        read_feed(book, api.url, family="nord")
    assert (book.tariffs(), len(book.timeline("nord-b"))) == (["nord-a", "nord-b"], 4)

    tarifwerk("ledger restore monday.db --data restored")
    tarifwerk("run --once", 3)
    with closing(open_ledger(sqlite_url(Path("restored/ledger.db")))) as ledger, serving(ledger) as api:
        read_feed(book, api.url, family="nord")

    assert (len(book.timeline("nord-a")), book.timeline("nord-b")) == (4, [])
    assert {event["data"]["family"] for event in held(book)} == {"nord"}
    tarifwerk("audit")
    book.replace([], family="sued")
    assert book.tariffs() == ["nord-a", "nord-b"]
    book.replace([], family="nord")
    assert book.tariffs() == []


def test_a_ledger_that_went_back_unrecorded_is_loaded_afresh(office):
    book = PriceBook()
    file = office.price_gas().ledger.url.database
    with (
        serving(office.ledger) as api,
        closing(sqlite3.connect(file)) as live,
        closing(sqlite3.connect("")) as copy,
    ):
        live.backup(copy)
        correct(office, "99.00")
        correct(office, "98.00")
        read_feed(book, api.url)
        copy.backup(live)
        correct(office, "80.19")

        read_feed(book, api.url)

        assert (held(book), read_feed(book, api.url)) == (office.events(), 0)


def test_the_feed_of_another_ledger_replaces_nothing(office, tmp_path):
    book = PriceBook()
    with serving(office.price_gas().ledger) as api:
        read_feed(book, api.url)

    with closing(open_ledger(sqlite_url(tmp_path / "other.db"))) as other, serving(other) as api:
        Office(other).price_gas()
        with pytest.raises(OtherLedger):
            read_feed(book, api.url)
    assert held(book) == office.events()


def test_a_token_from_a_file_works_and_a_broken_one_is_not_repeated(office):
    token = bearer(office.price_gas().ledger, "portal", can_write=False)["Authorization"].split()[1]
    with serving(office.ledger) as api:
        assert read_feed(PriceBook(), api.url, token=f"{token}\r\n") == 4
        with pytest.raises(ValueError, match="the one line") as refusal:
            read_feed(PriceBook(), api.url, token=f"{token}\nKeep it now")
    assert token not in str(refusal.value)


def test_a_refusal_ends_the_follower_and_an_outage_does_not(office, caplog):
    book = PriceBook()
    token = bearer(office.price_gas().ledger, "portal", can_write=False)["Authorization"].split()[1]
    with serving(office.ledger) as api:
        with pytest.raises(FeedError, match="answered 401"):
            follow_feed(book, api.url, token="tw_mistyped")
        with following(follow_feed, book, api.url, token=token, every_seconds=0.01):
            correct(office, "80.19")
            eventually(lambda: held(book) == office.events())

    with following(follow_feed, book, f"http://127.0.0.1:{free_port()}", every_seconds=0.01):
        eventually(lambda: caplog.text.count("cannot be read") > 1)


def test_the_stream_is_resumed_after_a_crash_and_a_loss_of_the_bus(office, own_redis):
    def publish(events):
        for event in events:
            own_redis.client.xadd(PRICE_CHANGES, {DATA_FIELD: json.dumps(event)})

    def crash(event):
        raise SystemError

    own_redis.client.xadd(PRICE_CHANGES, {"note": "no event"})
    publish(office.price_gas().events())
    with pytest.raises(SystemError):
        follow_stream(PriceBook(on_event=crash), own_redis.url, "billing")

    book = PriceBook()
    with following(follow_stream, book, own_redis.url, "billing"):
        eventually(lambda: held(book) == office.events())
        own_redis.kill()
        own_redis.start(empty=True)
        correct(office, "80.19")
        publish(office.events())
        eventually(lambda: held(book) == office.events())
    assert own_redis.client.xpending(PRICE_CHANGES, "billing")["pending"] == 0


def test_a_group_that_comes_after_trimming_is_told(own_redis, caplog):
    for _ in range(3):
        own_redis.client.xadd(PRICE_CHANGES, {DATA_FIELD: '{"type": "a.test"}'}, maxlen=1, approximate=False)

    with following(follow_stream, PriceBook(), own_redis.url, "billing"):
        eventually(lambda: "2 events left the stream" in caplog.text)
