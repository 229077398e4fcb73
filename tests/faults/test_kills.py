import random

import pytest

from tarifwerk import clock
from tarifwerk.scheduler.announcing import announce
from tarifwerk_contracts.streams import PRICE_CHANGES, REPRICING
from tests.faults.book import VERSIONS_EACH, assert_unharmed, count_versions, fill
from tests.faults.kills import price_under_fire
from tests.faults.launcher import BATCH, Gate
from tests.support.commands import eventually

pytestmark = pytest.mark.slow

ONE_BATCH = BATCH * VERSIONS_EACH


def pending(server):
    return server.client.xpending(REPRICING, "repricers")["pending"]


@pytest.mark.parametrize("point", ["before_commit", "before_publish", "before_acknowledgement"])
def test_another_repricer_finishes_the_work_of_a_killed_one(
    either_office, own_redis, processes, tmp_path, point
):
    office, gate = fill(either_office), Gate(tmp_path, point)
    announce(office.ledger, clock.today())  # no scheduler runs, so nobody asks a second time
    victim = processes.start("serve repricer", gate)
    eventually(gate.is_reached)
    victim.kill()

    recorded, published = count_versions(office), own_redis.client.xlen(PRICE_CHANGES)
    if point == "before_commit":
        assert (recorded, published, pending(own_redis)) == (0, 0, 1)
    elif point == "before_publish":
        assert recorded > published == 0
    else:
        assert (recorded, pending(own_redis)) == (ONE_BATCH, 1)

    processes.start("serve repricer", TARIFWERK_CLAIM_AFTER_SECONDS="0.5")
    assert_unharmed(office, own_redis.url)
    eventually(lambda: not pending(own_redis))


@pytest.mark.parametrize(("line", "seed"), [("run --once", 1), ("serve", 2)])
def test_the_whole_process_may_be_killed_at_any_moment(office, processes, line, seed):
    assert price_under_fire(office, processes, [line], random.Random(seed), size=120, most_kills=3) > 0


def test_a_run_does_not_wait_to_claim_what_a_killed_run_held(office, own_redis, processes, tmp_path):
    fill(office)
    victim = processes.start("run --once", gate := Gate(tmp_path, "before_commit", passes=2))
    eventually(gate.is_reached)
    victim.kill()

    assert processes.start("run --once", TARIFWERK_CLAIM_AFTER_SECONDS="3600").status() == 0
    assert pending(own_redis) >= 1
    assert_unharmed(office, own_redis.url)
