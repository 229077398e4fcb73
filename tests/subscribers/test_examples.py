"""The examples of docs/subscribing.md, and release 1's, beside a real `tarifwerk serve`."""

import pytest
import redis

from tarifwerk.ledger.versions import in_force
from tarifwerk.webhooks.subscriptions import EVENT_TYPES
from tests.subscribers.examples import ROOT
from tests.support.commands import free_port


@pytest.mark.slow
def test_all_three_ways_give_the_ledgers_timeline(office, tarifwerk, processes, examples):
    office.price_gas()
    examples.start_receivers(tarifwerk)
    port, bus_url = free_port(), tarifwerk("bus url").out.strip()
    processes.start(
        f"serve notifier web --port {port}", TARIFWERK_WEBHOOK_ALLOWED_NETWORKS="127.0.0.1"
    ).ready()
    examples.start_groups(bus_url)
    examples.start_feeds(f"http://127.0.0.1:{port}")
    examples.catch_up(office.events())

    with redis.Redis.from_url(bus_url) as bus:
        bus.flushdb()
    office.observe("hel", {"2011-11": "80.19"}, "EUR/hl", correct="corrected at the source")
    office.reprice("2012-01-01")
    examples.catch_up(office.events())

    numbers = {str(version.valid_from): version.version for version in in_force(office.versions())}
    expected = {day: (numbers[day], price) for day, price in office.timeline().items()}
    assert expected["2012-01-01"] == (5, "7.75")
    for subscriber in examples.started:
        assert {day: subscriber.sheet("gas", day) for day in expected} == expected, subscriber.name


def test_the_manual_names_every_event_type():
    manual = (ROOT / "docs" / "subscribing.md").read_text(encoding="utf-8")
    assert [type for type in EVENT_TYPES if f"`{type}`" not in manual] == []
