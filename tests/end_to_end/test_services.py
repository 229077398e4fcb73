"""The real services on a real server."""

import asyncio
import json
from contextlib import asynccontextmanager, closing, suppress
from datetime import date, datetime
from fractions import Fraction
from itertools import pairwise

import pytest
import time_machine
from hypothesis import given, settings
from hypothesis import strategies as st

from tarifwerk import clock
from tarifwerk.bus.supervisor import Supervisor
from tarifwerk.bus.work import repricers_are_busy, request_repricing
from tarifwerk.ledger.opening import open_ledger
from tarifwerk.repricer.service import Repricer
from tarifwerk.scheduler.announcing import announce
from tarifwerk.scheduler.service import Scheduler
from tarifwerk.settings import Settings
from tarifwerk_contracts import DATA_FIELD, INDEX_UPDATES, PRICE_CHANGES
from tests.support.office import GAS, HEL, Office, csv

pytestmark = pytest.mark.slow


@pytest.fixture(params=["embedded", "external"])
def bus_settings(request, tmp_path):
    return Settings(
        data=tmp_path, bus_url=request.getfixturevalue("redis_url") if request.param == "external" else None
    )


@asynccontextmanager
async def running(ledger, settings, *workers):
    """Yields a subscriber's own connection."""
    with closing(Supervisor(ledger, settings)) as supervisor:
        async with supervisor.connected() as bus, asyncio.timeout(60):
            services = asyncio.create_task(supervisor.run(workers, most_failures=1))
            try:
                yield bus
            finally:
                services.cancel()
                with suppress(asyncio.CancelledError):
                    await services


async def received(bus, stream, count):
    while len(entries := await bus.redis.xrange(stream)) < count:  # noqa: ASYNC110
        await asyncio.sleep(0.02)
    return [json.loads(fields[DATA_FIELD.encode()]) for _, fields in entries]


async def test_the_scheduler_reprices_at_midnight_in_berlin_when_a_quarter_begins(office, tmp_path):
    office.add(GAS)
    office.observe("hel", HEL)
    office.reprice("2011-06-30")
    workers = Scheduler(office.ledger, clock.today).serve, Repricer(office.ledger, clock.today).serve
    only_at_midnight = Settings(data=tmp_path, tick_seconds=86_400)

    with time_machine.travel(datetime(2011, 6, 30, 23, 59, 58, tzinfo=clock.BERLIN).timestamp()):
        async with running(office.ledger, only_at_midnight, *workers) as bus:
            _, july = await received(bus, PRICE_CHANGES, 2)
            update = (await received(bus, INDEX_UPDATES, 2))[-1]

    assert (update["subject"], update["data"]["value"]) == ("hel", "65.47")
    assert (july["data"]["version"], july["data"]["prices"]["arbeitspreis.1"]["net"]) == (2, "7.34")
    assert july["time"].startswith("2011-06-30T22:00")


async def test_running_services_notice_what_another_process_records(any_office, bus_settings):
    ledger, today = any_office.ledger, lambda: date(2011, 10, 1)

    async with running(
        ledger, bus_settings, Scheduler(ledger, today).serve, Repricer(ledger, today).serve
    ) as bus:
        with closing(open_ledger(ledger.url)) as another:
            Office(another).add(GAS)
            await received(bus, PRICE_CHANGES, 1)
            Office(another).observe("hel", HEL)
        events = await received(bus, PRICE_CHANGES, 3)

    assert events == any_office.events()
    assert events[-1]["data"]["prices"]["arbeitspreis.1"]["net"] == "7.55"


def half_up(value):
    return Fraction(int(value * 100 + Fraction(1, 2)), 100)


@settings(max_examples=8)
@given(cents=st.lists(st.integers(4000, 9000), min_size=12, max_size=12), data=st.data())
async def test_any_order_and_duplication_of_messages_gives_the_prices_of_plain_fractions(
    tmp_path_factory, cents, data
):
    folder, today = tmp_path_factory.mktemp("order"), date(2012, 1, 1)
    with closing(open_ledger(f"sqlite:///{folder}/ledger.db")) as ledger:
        office = Office(ledger)
        office.add(GAS, GAS.replace("id: gas", "id: other").replace("0.078", "0.1"))
        office.observe(
            "hel", {month: f"{c // 100}.{c % 100:02}" for month, c in zip(HEL, cents, strict=True)}
        )
        announce(ledger, today)
        messages = [*office.events(INDEX_UPDATES), ["gas"], ["other", "gas"], ["unknown"]]
        numbers = list(range(len(messages)))
        numbers = data.draw(st.permutations(numbers + data.draw(st.lists(st.sampled_from(numbers)))))
        with closing(Supervisor(ledger, Settings(data=folder))) as supervisor:

            async def deliver(bus):
                for message in (messages[number] for number in numbers):
                    if isinstance(message, list):
                        await request_repricing(bus, ledger.source, message)
                    else:
                        await bus.publish(INDEX_UPDATES, json.dumps(message))
                while await repricers_are_busy(bus):  # noqa: ASYNC110
                    await asyncio.sleep(0.02)

            await supervisor.run([Repricer(ledger, lambda: today).serve, deliver], most_failures=1)

        means = [Fraction("59.01")] + [half_up(Fraction(sum(cents[at : at + 6]), 600)) for at in (0, 3, 6)]
        for id, weight in (("gas", "0.078"), ("other", "0.1")):
            prices = [Fraction("6.84")]
            for old, new in pairwise(means):
                prices.append(half_up(prices[-1] + Fraction(weight) * (new - old)))
            assert [
                Fraction(version.sheet.net("arbeitspreis.1")) for version in office.versions(id)
            ] == prices
        assert len(office.events()) == 8


def test_a_quarter_runs_by_commands_and_is_replayed_to_a_stream_of_ones_own(tarifwerk, tmp_path):
    tarifwerk.write("gas.yaml", GAS)
    tarifwerk.write("hel.csv", csv(HEL))
    tarifwerk("add gas.yaml")
    assert "2011-05" in tarifwerk("run --once --today 2011-07-01", 3).out
    tarifwerk("import hel.csv --series hel")
    assert tarifwerk.json("run --once --today 2011-10-01")["versions"] == 2

    assert "--live" in tarifwerk(f"replay --to {PRICE_CHANGES}", 1).err
    tarifwerk("replay --to auditors --tariff gas")

    async def streams():
        with closing(open_ledger(f"sqlite:///{tmp_path}/data/ledger.db")) as ledger:
            async with running(ledger, Settings(data=tmp_path / "data")) as bus:
                return [await received(bus, stream, 3) for stream in ("auditors", PRICE_CHANGES)]

    assert asyncio.run(streams()) == [tarifwerk.json("events")] * 2
