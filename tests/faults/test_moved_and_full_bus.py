import os

import pytest

from tarifwerk_contracts import PRICE_CHANGES
from tests.faults.book import Subscriber, count_versions, fill, is_done
from tests.support.commands import eventually

pytestmark = pytest.mark.slow

TARIFFS = 150
EVENTS = 600


def limit_memory(server, *, free):
    server.client.config_set("maxmemory", server.client.info("memory")["used_memory"] + free)


def groups(server):
    return {group["name"].decode(): group["lag"] for group in server.client.xinfo_groups(PRICE_CHANGES)}


def test_an_empty_bus_under_a_new_address_gets_the_groups(either_office, own_redis, processes, tarifwerk):
    fill(either_office, TARIFFS)
    processes.environment["TARIFWERK_STREAM_LENGTH"] = "100"
    own_redis.client.xgroup_create(PRICE_CHANGES, "billing", "0", mkstream=True)
    assert processes.start("run --once").status() == 0
    own_redis.kill()
    own_redis.start(empty=True)

    moved = own_redis.url.replace("127.0.0.1", "localhost")
    for _ in ("refill", "trim"):
        assert processes.start("run --once", TARIFWERK_BUS_URL=moved).status() == 0

    os.environ["TARIFWERK_BUS_URL"] = moved
    assert tarifwerk.json("bus")[0] == {
        "stream": PRICE_CHANGES,
        "group": "billing",
        "lag": EVENTS,
        "pending": 0,
    }
    [(_, entries)] = own_redis.client.xreadgroup("billing", "one", {PRICE_CHANGES: ">"})
    assert len(entries) == EVENTS


def test_a_full_bus_is_freed_of_what_every_group_has_read(either_office, own_redis, processes):
    fill(either_office, TARIFFS)
    assert processes.start("run --once").status() == 0
    Subscriber(own_redis.url).read()
    limit_memory(own_redis, free=-50_000)
    either_office.observe("hel", {"2011-11": "80.19"}, "EUR/hl", correct="an invented revision")
    billing = Subscriber(own_redis.url)

    service = processes.start("serve").ready()

    eventually(lambda: is_done(either_office))
    eventually(lambda: len(billing.read()) >= TARIFFS)
    assert count_versions(either_office) == EVENTS + TARIFFS
    assert service.logged("the bus is full")


def test_a_run_gets_through_a_bus_that_is_too_small_for_its_events(either_office, own_redis, processes):
    fill(either_office, 2 * TARIFFS)
    limit_memory(own_redis, free=900_000)

    run = processes.start("run --once")

    assert (run.status(), count_versions(either_office)) == (0, 2 * EVENTS)
    assert own_redis.client.xinfo_stream(PRICE_CHANGES)["entries-added"] == 2 * EVENTS
    assert own_redis.client.xlen(PRICE_CHANGES) < 2 * EVENTS


@pytest.mark.parametrize("remedy", ["it is read", "it is removed"])
def test_a_group_that_keeps_the_bus_full_is_named(either_office, own_redis, processes, tarifwerk, remedy):
    fill(either_office, TARIFFS)
    own_redis.client.xgroup_create(PRICE_CHANGES, "archive", "0", mkstream=True)
    assert processes.start("run --once").status() == 0
    limit_memory(own_redis, free=-100_000)

    service = processes.start("serve")

    complaint = eventually(lambda: service.logged("restarting"))[0]["message"]
    assert f"the group archive holds {EVENTS} entries" in complaint
    assert f"tarifwerk bus remove-group {PRICE_CHANGES} archive" in complaint
    assert (service.probe("/readyz"), groups(own_redis)) == (503, {"archive": EVENTS})
    if remedy == "it is read":
        own_redis.client.xreadgroup("archive", "one", {PRICE_CHANGES: ">"}, noack=True)
    else:
        os.environ.update(processes.environment)
        tarifwerk(f"bus remove-group {PRICE_CHANGES} archive")
    service.ready()
