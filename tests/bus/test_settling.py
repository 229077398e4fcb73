"""A run ends when nothing is due, or when asking again is no use. Slowness is never that."""

import asyncio
import signal
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from datetime import date

import pytest

from tarifwerk.bus import connection, consumer, supervisor, work
from tarifwerk.bus.groups import REPRICERS, ensure_group
from tarifwerk.bus.supervisor import Supervisor
from tarifwerk.errors import Unavailable
from tarifwerk.repricer import service
from tarifwerk.repricer.service import Repricer
from tarifwerk.scheduler.announcing import announce
from tarifwerk.scheduler.service import Scheduler
from tarifwerk.settings import Settings
from tarifwerk_contracts.streams import ALERTS, INDEX_UPDATES, REPRICING
from tarifwerk_tariffs.errors import Refused
from tests.bus.tasks import running, until
from tests.faults.book import count_versions, fill
from tests.support.office import GAS


def today():
    return date(2012, 1, 1)


@pytest.fixture
def services(office, bus):
    with closing(Supervisor(office.ledger, bus.settings)) as ours:
        yield lambda scheduling, repricers=1: ours.run(
            [scheduling, *(Repricer(office.ledger, today).serve for _ in range(repricers))], most_failures=1
        )


@pytest.fixture
def before_repricing(monkeypatch):
    monkeypatch.setattr(consumer, "_PAUSE_SECONDS", 0.02)

    def install(step):
        reprice = service.reprice
        monkeypatch.setattr(service, "reprice", lambda *given: (step(given[1]), reprice(*given))[1])

    return install


@pytest.mark.slow
@pytest.mark.parametrize("hold_up", ["slow batches", "a held write lock"])
async def test_a_run_outwaits_many_repricers_that_seem_dead(
    office, bus, services, before_repricing, monkeypatch, hold_up
):
    monkeypatch.setattr(work, "_PATIENCE_MS", 1)
    go_on, repricers = threading.Event(), 8
    asyncio.get_running_loop().set_default_executor(ThreadPoolExecutor(2 * repricers))
    fill(office, 3)
    announce(office.ledger, today())
    with ExitStack() as hold:
        if hold_up == "slow batches":
            before_repricing(lambda _: go_on.wait(60))
            hold.callback(go_on.set)
        else:
            hold.enter_context(office.ledger.write())
        run = asyncio.create_task(services(Scheduler(office.ledger, today).settle, repricers))

        async def each_repricer_is_held_up():
            return run.done() or await bus.redis.xlen(REPRICING) > repricers

        await until(each_repricer_is_held_up)
    await run

    assert count_versions(office) == 12


def fail_on_gas_001(ids):
    if "gas-001" in ids:
        raise KeyError("a bug")


async def test_a_run_ends_when_one_tariff_always_fails_and_the_rest_of_its_batch_is_priced(
    office, bus, services, before_repricing
):
    before_repricing(fail_on_gas_001)
    fill(office, 3)

    with pytest.raises(Refused, match=r"gas-001 stays due\. Next: `tarifwerk dead-letters`"):
        await services(Scheduler(office.ledger, today).settle)

    assert [len(office.versions(f"gas-00{number}")) for number in (0, 2)] == [4, 4]
    assert await bus.redis.xlen(REPRICING) <= 6
    # One for the batch and one for the tariff alone, however often it was asked for.
    assert await bus.redis.xlen(ALERTS) == len(office.events(ALERTS)) == 2


async def test_a_serving_scheduler_leaves_a_failing_tariff_and_goes_on(
    office, services, before_repricing, caplog
):
    before_repricing(fail_on_gas_001)
    fill(office, 2)

    async with running(services(Scheduler(office.ledger, today).serve)) as serving:
        await until(lambda: "tariffs stay due" in caplog.messages)
        office.add(GAS)
        await until(lambda: count_versions(office) == 8)
        assert not serving.done()


@pytest.mark.slow
async def test_a_serving_scheduler_asks_again_for_what_a_dead_repricer_took(office, bus, services):
    fill(office, 2)
    for stream in (INDEX_UPDATES, REPRICING):
        await ensure_group(bus, stream, REPRICERS)
    async with running(services(Scheduler(office.ledger, today).serve, repricers=0)):
        await until(lambda: bus.redis.xreadgroup(REPRICERS, "dead", {INDEX_UPDATES: ">"}))
        await until(lambda: bus.redis.xreadgroup(REPRICERS, "dead", {REPRICING: ">"}))

        assert await until(lambda: bus.redis.xreadgroup(REPRICERS, "alive", {REPRICING: ">"}))


async def test_a_run_gives_up_on_a_frozen_bus_although_each_failure_is_slow(
    office, own_redis, tmp_path, monkeypatch
):
    monkeypatch.setattr(connection, "_ANSWER_SECONDS", 0.05)
    monkeypatch.setattr(supervisor, "_RECOVERED_AFTER_SECONDS", 0.01)
    own_redis.process.send_signal(signal.SIGSTOP)

    with pytest.raises(Unavailable, match="no answer"):
        async with asyncio.timeout(60):
            await Supervisor(office.ledger, Settings(data=tmp_path, bus_url=own_redis.url)).run(
                [], most_failures=3
            )
