"""The manual's subscribers as processes: today's, and release 1's as they were released."""

import json
import os
import runpy
import subprocess
import sys
from contextlib import closing, suppress
from pathlib import Path

import httpx

from tarifwerk_contracts.subscriber import PriceBook
from tests.support.commands import eventually, free_port

ROOT = Path(__file__).parents[2]
TODAY, RELEASE_1 = ROOT / "docs" / "examples", ROOT / "tests" / "compatibility" / "release-1-subscribers"
Timeline = runpy.run_path(str(RELEASE_1 / "timeline.py"))["Timeline"]


class Subscriber:
    """One example, in a folder of its own."""

    def __init__(self, script, argument, folder, environment):
        self.name, self.folder, self.is_release_1 = folder.name, folder, script.parent == RELEASE_1
        self._command = [sys.executable, "-B", script, str(argument)]
        self._environment = os.environ | environment
        folder.mkdir()
        self.start()

    def start(self):
        self.process = subprocess.Popen(self._command, cwd=self.folder, env=self._environment)

    def run_again(self):
        """For the feed, which ends when it has read all."""
        assert self.process.wait() == 0
        self.start()
        assert self.process.wait() == 0

    def kill(self):
        self.process.kill()
        self.process.wait()

    def event_ids(self):
        if self.is_release_1:
            with closing(Timeline(self.folder / "timeline.db").db) as db:
                return {id for (id,) in db.execute("SELECT id FROM events")}
        with closing(PriceBook(self.folder / "prices.db")) as book:
            return {json.loads(event)["id"] for event in book.events()}

    def wait_for(self, events):
        eventually(lambda: self.event_ids() >= {event["id"] for event in events})

    def sheet(self, tariff, day):
        """Its version and its first price."""
        if self.is_release_1:
            timeline = Timeline(self.folder / "timeline.db")
            with closing(timeline.db):
                sheet = timeline.sheet(tariff, day)
            return sheet and (sheet["version"], sheet["prices"]["arbeitspreis.1"]["net"])
        with closing(PriceBook(self.folder / "prices.db")) as book:
            sheet = book.sheet(tariff, day)
        return sheet and (sheet.version, str(sheet.prices["arbeitspreis.1"].net))


class Examples:
    def __init__(self, folder):
        self._folder, self.started, self.feeds = folder, [], []

    def start_receivers(self, tarifwerk):
        os.environ["TARIFWERK_WEBHOOK_ALLOWED_NETWORKS"] = "127.0.0.1"
        for release in (TODAY, RELEASE_1):
            url = f"http://127.0.0.1:{(port := free_port())}/"
            secret = tarifwerk.json(f"subscriptions add {url} --from-start")["secret"]
            self._start(release, "webhook_receiver", port, WEBHOOK_SECRET=secret)
            eventually(lambda url=url: _status_of_unsigned_post(url) == 401)

    def start_groups(self, bus_url):
        """Both call their group `billing`, so today's gets another name."""
        self._start(RELEASE_1, "consumer_group", bus_url)
        renamed = self._folder / "consumer_group.py"
        renamed.write_text((TODAY / renamed.name).read_text().replace('"billing"', '"portal"'))
        self._start(self._folder, "consumer_group", bus_url)

    def start_feeds(self, api):
        self.feeds = [self._start(release, "feed", api) for release in (TODAY, RELEASE_1)]

    def catch_up(self, events):
        for feed in self.feeds:
            feed.run_again()
        for subscriber in self.started:
            subscriber.wait_for(events)

    def close(self):
        for subscriber in self.started:
            subscriber.kill()

    def _start(self, release, name, argument, **environment):
        folder = self._folder / f"{'release-1' if release == RELEASE_1 else 'today'}-{name}"
        self.started.append(Subscriber(release / f"{name}.py", argument, folder, environment))
        return self.started[-1]


def _status_of_unsigned_post(url):
    with suppress(httpx.TransportError):
        return httpx.post(url, json={"type": "tarifwerk.price.changed.v1"}).status_code
