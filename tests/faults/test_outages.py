"""Each fault strikes while a batch is about to commit, with two batches published and more to come."""

import resource
import signal
from pathlib import Path

import pytest

from tarifwerk_contracts.streams import PRICE_CHANGES, REPRICING
from tests.faults.book import VERSIONS_EACH, Subscriber, assert_unharmed, count_versions, fill
from tests.faults.databases import cut_off
from tests.faults.launcher import BATCH, Gate
from tests.support.commands import eventually

pytestmark = pytest.mark.slow

TWO_BATCHES = 2 * BATCH * VERSIONS_EACH


@pytest.fixture
def halfway(processes, own_redis, tmp_path):
    def start(office, line="serve scheduler repricer"):
        fill(office)
        service = processes.start(line, gate := Gate(tmp_path, "before_commit", passes=2))
        eventually(lambda: gate.is_reached() and own_redis.client.xlen(PRICE_CHANGES) == TWO_BATCHES)
        return service, gate

    return start


def test_a_bus_restarted_with_its_data_gets_no_event_twice(office, own_redis, halfway):
    service, gate = halfway(office)
    own_redis.client.shutdown()
    own_redis.process.wait()
    gate.open()
    eventually(lambda: service.logged("restarting"))
    assert (service.probe("/readyz"), service.probe("/healthz")) == (503, 200)

    own_redis.start()

    assert_unharmed(office, own_redis.url)
    assert own_redis.client.xlen(PRICE_CHANGES) == count_versions(office)
    service.ready()


@pytest.mark.parametrize("loss", ["restarted empty", "flushed"])
def test_what_the_bus_loses_is_published_again_from_the_ledger(office, own_redis, halfway, loss):
    service, gate = halfway(office)
    if loss == "flushed":
        own_redis.client.flushall()
    else:
        own_redis.kill()
        own_redis.start(empty=True)
    gate.open()

    assert_unharmed(office, own_redis.url)
    service.ready()


def test_a_subscriber_that_read_before_a_flush_gets_the_same_events_after_it(office, own_redis, halfway):
    _, gate = halfway(office)
    subscriber = Subscriber(own_redis.url)
    assert len(subscriber.read()) > TWO_BATCHES
    own_redis.client.flushall()
    gate.open()

    assert_unharmed(office, own_redis.url)
    own_redis.client.flushall()  # now with nothing left to do

    eventually(lambda: subscriber.has_every_event(office))


def test_a_cut_database_connection_loses_no_batch(postgres_office, own_redis, halfway):
    service, gate = halfway(postgres_office)
    with cut_off(postgres_office.ledger):
        gate.open()
        eventually(lambda: service.logged("restarting the services: the ledger"))
        assert (service.probe("/readyz"), service.probe("/healthz")) == (503, 200)

    assert_unharmed(postgres_office, own_redis.url)
    service.ready()


def leave_no_space(service, office):
    """No file of the process may grow past the ledger's log, which the next commit must extend."""
    size = Path(f"{office.ledger}-wal").stat().st_size
    return resource.prlimit(service.pid, resource.RLIMIT_FSIZE, (size, resource.RLIM_INFINITY))


needs_prlimit = pytest.mark.skipif(not hasattr(resource, "prlimit"), reason="only Linux has prlimit")


@needs_prlimit
def test_services_outlast_a_lack_of_space(office, own_redis, halfway):
    service, gate = halfway(office)
    as_before = leave_no_space(service, office)
    gate.open()
    eventually(lambda: len(service.logged("restarting the services: the ledger")) >= 2)
    assert count_versions(office) == TWO_BATCHES

    resource.prlimit(service.pid, resource.RLIMIT_FSIZE, as_before)

    assert_unharmed(office, own_redis.url)


@needs_prlimit
def test_a_run_without_space_fails_with_the_cause_and_the_next_does_the_rest(
    office, own_redis, processes, halfway
):
    run, gate = halfway(office, "run --once")
    leave_no_space(run, office)
    gate.open()

    assert run.status() == 1
    assert run.output.splitlines()[-1] == f"the ledger {office.ledger} failed: disk I/O error"
    assert count_versions(office) == TWO_BATCHES
    assert processes.start("run --once").status() == 0
    assert_unharmed(office, own_redis.url)


def test_sigterm_lets_the_batch_in_hand_commit_and_be_published(office, own_redis, processes, halfway):
    service, gate = halfway(office)
    service.signal(signal.SIGTERM)
    eventually(lambda: service.probe("/readyz") == 503)
    service.signal(signal.SIGTERM)  # an impatient second one cuts nothing short
    gate.open()

    assert service.status() == 0
    assert count_versions(office) == own_redis.client.xlen(PRICE_CHANGES) == TWO_BATCHES * 3 // 2
    assert own_redis.client.xpending(REPRICING, "repricers")["pending"] == 0
    assert processes.start("run --once").status() == 0
    assert_unharmed(office, own_redis.url)
