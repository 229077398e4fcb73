import asyncio
import re
import socket
from contextlib import asynccontextmanager, closing, suppress

import httpx
import pytest
from prometheus_client.parser import text_string_to_metric_families

from tarifwerk.bus.groups import ensure_group
from tarifwerk.bus.relay import Relay
from tarifwerk.bus.supervisor import Supervisor
from tarifwerk.errors import Unavailable
from tarifwerk.ledger.database import Ledger, sqlite_url
from tarifwerk.settings import Settings
from tarifwerk.web.server import http_server
from tarifwerk_contracts import PRICE_CHANGES
from tarifwerk_tariffs.errors import Refused
from tests.support.commands import eventually
from tests.support.office import GAS, HEL
from tests.web.serving import Client, bearer, checked, serving


@pytest.fixture
def supervisor(office, tmp_path):
    with closing(Supervisor(office.ledger, Settings(data=tmp_path / "data"))) as supervisor:
        yield supervisor


@asynccontextmanager
async def probes(ledger, supervisor):
    async with (
        http_server(ledger, supervisor, "127.0.0.1", 0, only_probes=True) as url,
        httpx.AsyncClient(base_url=url, timeout=60) as client,
    ):
        yield client


def figures(response):
    samples = (s for family in text_string_to_metric_families(response.text) for s in family.samples)
    return {" ".join([s.name.removeprefix("tarifwerk_"), *s.labels.values()]): s.value for s in samples}


@pytest.mark.slow
async def test_readiness_follows_the_consumers(office, supervisor):
    fails = asyncio.Event()

    async def consumer(bus):
        await fails.wait()
        raise Unavailable("the group is gone")

    async def until(status):
        async with asyncio.timeout(60):
            while (await client.get("/readyz")).status_code != status:  # noqa: ASYNC110
                await asyncio.sleep(0.02)

    async with probes(office.ledger, supervisor) as client:
        assert "not running" in checked(await client.get("/readyz"), 503)["detail"]
        running = asyncio.create_task(supervisor.run([consumer]))
        await until(200)
        fails.set()
        await until(503)
        assert (await client.get("/healthz")).status_code == 200
        fails.clear()
        await until(200)
        running.cancel()
        with suppress(asyncio.CancelledError):
            await running
        for path in ("/", "/api/v1/tariffs", "/openapi.json"):
            checked(await client.get(path), 404)


async def test_metrics_count_what_waits_and_outlive_the_bus(office, supervisor):
    office.price_gas()
    async with probes(office.ledger, supervisor) as client, supervisor.connected() as bus:
        supervisor.bus, supervisor.problem = bus, None
        assert figures(await client.get("/metrics"))["outbox_depth"] == 4
        await Relay(office.ledger, bus).flush()
        await ensure_group(bus, PRICE_CHANGES, "crm")
        await bus.redis.xreadgroup("crm", "one", {PRICE_CHANGES: ">"}, count=1)
        found = figures(await client.get("/metrics"))
        assert (found["outbox_depth"], found["bus_up"], found["tariffs due"]) == (0, 1, 1)
        assert [found[f"consumer_{name} crm {PRICE_CHANGES}"] for name in ("lag", "pending")] == [3, 1]

        await asyncio.to_thread(supervisor.close)  # ends the embedded server
        assert checked(await client.get("/readyz"), 503)["detail"] == "the bus does not answer"
        found = figures(await client.get("/metrics"))
        assert (found["bus_up"], found["tariffs due"], "outbox_depth" in found) == (0, 1, False)


def test_a_lost_ledger_is_a_503_that_names_no_server(office, tmp_path, monkeypatch):
    with serving(office.ledger) as api, closing(Ledger(sqlite_url(tmp_path / "gone" / "x.db"))) as gone:
        monkeypatch.setattr(office.ledger, "read", gone.read)
        assert "the ledger does not answer" in checked(api.get("/readyz"), 503)["detail"]
        assert "x.db" not in api.read("tariffs", 503)["detail"]
        assert figures(api.get("/metrics")) == {"ledger_up": 0, "bus_up": 0, "open_to_proxy": 0}


async def test_a_busy_port_is_refused_in_words(office, supervisor):
    with socket.create_server(("127.0.0.1", 0)) as other, pytest.raises(Refused, match=r"in use.*--port"):
        async with http_server(office.ledger, supervisor, *other.getsockname(), only_probes=True):
            pass


@pytest.mark.slow
async def test_a_request_in_hand_is_finished_on_exit(office, supervisor):
    has_begun = asyncio.Event()

    async def slowly():
        yield GAS[:50].encode()
        await client.get(f"{url}/healthz")  # by its answer, the server has the first request too
        has_begun.set()
        await asyncio.sleep(0.5)
        yield GAS[50:].encode()

    async with httpx.AsyncClient(headers=bearer(office.ledger, "billing"), timeout=60) as client:
        async with http_server(office.ledger, supervisor, "127.0.0.1", 0, only_probes=False) as url:
            request = asyncio.create_task(client.post(f"{url}/api/v1/definitions", content=slowly()))
            await has_begun.wait()
        assert checked(await request, 200)["outcome"] == "added"
        with pytest.raises(httpx.ConnectError):
            await client.get(f"{url}/healthz")


@pytest.mark.slow
def test_serve_turns_values_into_events_and_stops_on_sigterm(office, tarifwerk):
    process = tarifwerk.start("serve --port 0")
    url = eventually(lambda: re.search("listening on (http://[0-9.:]+)", process.log.read_text()))[1]
    with Client(url, office.ledger) as api:
        api.write("definitions", content=GAS)
        api.write("series/hel/observations", {"values": HEL})
        [*_, last] = eventually(lambda: api.read("events")["items"][3:])
        assert last["data"]["prices"]["arbeitspreis.1"]["net"] == "7.67"
        updates = eventually(lambda: api.read("events", stream="index-updates")["items"])
        assert {event["type"] for event in updates} == {"tarifwerk.index.updated.v1"}
        assert api.get("/readyz").status_code == 200
    process.terminate()
    assert process.wait(60) == 0
