"""The floor: the same events written to SQLite and to the stream, and nothing else done."""

import sqlite3
import time
from contextlib import closing

from benchmarks.installation import Installation
from tarifwerk.ledger.database import chunks
from tarifwerk.prices.events import price_events
from tarifwerk_contracts import DATA_FIELD

_BATCH = 1000


def events_a_second(source: Installation, count: int) -> float:
    with source.reading() as connection:
        payloads = [event.payload for event in price_events(connection)][-count:]
    scratch = Installation(source.folder / "floor", 0)
    with scratch.bus() as redis, closing(sqlite3.connect(scratch.folder / "floor.db")) as database:
        database.execute("PRAGMA journal_mode=WAL")
        database.execute("PRAGMA synchronous=FULL")
        database.execute("CREATE TABLE events (position INTEGER PRIMARY KEY, payload TEXT)")
        start = time.perf_counter()
        for batch in chunks(payloads, _BATCH):
            with database:
                database.executemany("INSERT INTO events (payload) VALUES (?)", zip(batch))
            pipeline = redis.pipeline(transaction=False)
            for payload in batch:
                pipeline.xadd("floor", {DATA_FIELD: payload})
            pipeline.execute()
        return count / (time.perf_counter() - start)
