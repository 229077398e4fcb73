"""The examples of docs/subscribing.md, as processes beside a real `tarifwerk serve`."""

import os
import random
import runpy
import subprocess
import sys
from pathlib import Path

import httpx
import pytest
import redis

from tarifwerk.webhooks.subscriptions import EVENT_TYPES
from tests.support.commands import eventually, free_port
from tests.support.office import GAS, HEL

DOCS = Path(__file__).parents[3] / "docs"
Timeline = runpy.run_path(str(DOCS / "examples" / "timeline.py"))["Timeline"]


@pytest.fixture
def example(tmp_path):
    """Starts one in a folder of its own."""
    started = []

    def start(name, argument, **environment):
        (folder := tmp_path / name).mkdir(exist_ok=True)
        command = [sys.executable, "-B", DOCS / "examples" / f"{name}.py", str(argument)]
        started.append(subprocess.Popen(command, cwd=folder, env=os.environ | environment))
        return started[-1]

    yield start
    for process in started:
        process.kill()
        process.wait()


def price(timeline, day):
    sheet = timeline.sheet("gas", day)
    return sheet and sheet["prices"]["arbeitspreis.1"]["net"]


def answers(url):
    try:
        return httpx.get(url).status_code
    except httpx.TransportError:
        return None


def test_all_three_ways_give_the_ledgers_timeline(office, tarifwerk, example, tmp_path):
    def has_all(name):
        kept = Timeline(tmp_path / name / "timeline.db").db.execute("SELECT id FROM events").fetchall()
        return {id for (id,) in kept} == {event["id"] for event in office.events()}

    office.price_gas()
    api, port = f"http://127.0.0.1:{free_port()}", free_port()
    made = tarifwerk.json(f"subscriptions add http://127.0.0.1:{port}/ --from-start")
    example("webhook_receiver", port, WEBHOOK_SECRET=made["secret"])
    eventually(lambda: answers(f"http://127.0.0.1:{port}/"))
    assert httpx.post(f"http://127.0.0.1:{port}/", json=office.events()[0]).status_code == 401
    tarifwerk.start(f"serve notifier web --port {api.rpartition(':')[2]}")
    eventually(lambda: answers(f"{api}/readyz") == 200)
    example("consumer_group", own_bus := tarifwerk("bus url").out.strip())
    assert example("feed", api).wait() == 0
    eventually(lambda: has_all("consumer_group"))

    with redis.Redis.from_url(own_bus) as bus:
        bus.flushdb()
    office.observe("hel", {"2011-11": "80.19"}, "EUR/hl", correct="corrected at the source")
    office.reprice("2012-01-01")
    assert example("feed", api).wait() == 0
    for name in ("consumer_group", "webhook_receiver", "feed"):
        eventually(lambda name=name: has_all(name))
        timeline = Timeline(tmp_path / name / "timeline.db")
        assert {day: price(timeline, day) for day in office.timeline()} == office.timeline()
        assert price(timeline, "2012-01-01") == "7.75"


def test_the_timeline_follows_withdrawals_and_ends_whatever_the_order(office):
    def prices(*days):
        timeline, events = Timeline(":memory:"), office.events() * 2
        for event in random.sample(events, len(events)):
            timeline.keep(event)
        return [price(timeline, day) for day in days]

    ending = GAS.replace("adjusts:", "valid_until: 2012-02-29\nadjusts:")
    office.price_gas(ending)
    assert prices("2011-03-31", "2011-12-31", "2012-02-29", "2012-03-01") == [None, "7.55", "7.67", None]
    office.withdraw("hel", "2011-11")
    office.reprice("2012-01-01")
    assert prices("2011-12-31", "2012-01-01") == ["7.55", None]
    office.observe("hel", {"2011-11": HEL["2011-11"]}, "EUR/hl", correct="published again")
    office.reprice("2012-01-01")
    assert prices("2012-01-01") == ["7.67"]
    office.add(ending.replace("quarterly", "[04-01, 07-01, 10-01]").replace("6/1/3", "6/1"), correct="dates")
    office.reprice("2012-01-01")
    assert (office.events()[-1]["data"]["blocked"], prices("2012-01-01")) == (False, ["7.55"])


def test_the_manual_names_every_event_type():
    manual = (DOCS / "subscribing.md").read_text(encoding="utf-8")
    assert [type for type in EVENT_TYPES if f"`{type}`" not in manual] == []
