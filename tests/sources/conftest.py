import asyncio
import os
import time
from contextlib import closing

import pytest

from tarifwerk.ledger.observations import read_series
from tarifwerk.ledger.tables import metadata
from tarifwerk.sources.configuration import read_configuration
from tarifwerk.sources.fetching import Fetcher
from tarifwerk.sources.settings import SourceSettings
from tarifwerk.sources.state import disputes, source_states
from tarifwerk_contracts.streams import ALERTS
from tests.sources.publisher import TOKEN, Publisher


class Sources:
    """An office with a configuration, and a folder `inbox` beside it."""

    def __init__(self, office, data):
        self.office, self.ledger, self.data, self.inbox = office, office.ledger, data, data / "inbox"
        self.inbox.mkdir(parents=True)

    def configure(self, *lines, id="hel"):
        (self.data / "sources.toml").write_text("\n".join([f"[series.{id}]", *lines, ""]), encoding="utf-8")
        return self

    def drop(self, name, content, minutes_ago=10):
        (self.inbox / name).write_bytes(content.encode() if isinstance(content, str) else content)
        os.utime(self.inbox / name, (time.time() - 60 * minutes_ago,) * 2)

    def fetch(self, id="hel"):
        fetcher = Fetcher(self.ledger, self.data, SourceSettings(), "pricing")
        configuration = read_configuration(self.data / "sources.toml")
        assert configuration.problem is None
        return asyncio.run(fetcher.fetch(configuration, id))

    def values(self, id="hel"):
        with self.ledger.read() as connection:
            series = read_series(connection, id)
        return {period: str(value) for period, value in series.values.items()} if series else {}

    def states(self):
        with self.ledger.read() as connection:
            return {state.series: state for state in source_states(connection)}

    def waiting(self):
        with self.ledger.read() as connection:
            return [(d.period, d.recorded and str(d.recorded), str(d.offered)) for d in disputes(connection)]

    def alerts(self, kind):
        events = self.office.events(ALERTS)
        return [event["data"]["message"] for event in events if event["type"].endswith(f".{kind}.v1")]

    def whole_ledger(self):
        with self.ledger.read() as connection:
            return str([connection.execute(table.select()).all() for table in metadata.tables.values()])


@pytest.fixture(autouse=True)
def publisher(own_environment):
    """In every test, so that none can reach the real GENESIS."""
    with closing(Publisher()) as server:
        os.environ.update(TARIFWERK_GENESIS_URL=f"{server.url}/rest/2020/", TARIFWERK_GENESIS_TOKEN=TOKEN)
        yield server


@pytest.fixture
def other_host():
    with closing(Publisher()) as server:
        yield server


@pytest.fixture
def sources(office, tmp_path):
    return Sources(office, tmp_path / "data")


@pytest.fixture
def any_sources(any_office, tmp_path):
    return Sources(any_office, tmp_path / "data")
