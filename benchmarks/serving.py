"""Measures that need running services."""

import asyncio
import json
import socket
import subprocess
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from statistics import median, quantiles

import httpx

from benchmarks import portfolio
from benchmarks.installation import COMMAND, Installation
from tarifwerk.bus.relay import Relay
from tarifwerk.bus.supervisor import Supervisor
from tarifwerk.scheduler.service import Scheduler
from tarifwerk.settings import Settings
from tarifwerk_contracts import DATA_FIELD, PRICE_CHANGES
from tarifwerk_tariffs.values.periods import month_start

_SAMPLES = 190
_PROBE = f"""\
format: 1
id: probe
name: probe
kind: heat
vat: 19
valid_from: {portfolio.START}
adjusts: monthly
inputs: {{P: {{series: probe, window: 1/0}}}}
components: {{arbeitspreis: {{unit: EUR/MWh, base: 80.00, formula: base * P / 100}}}}
"""


@contextmanager
def serving(installation: Installation, *services: str) -> Iterator[httpx.Client]:
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    command = [COMMAND, "serve", *services, "--port", str(port)]
    environment = installation.environment | {"TARIFWERK_LOG_LEVEL": "WARNING"}
    with (
        subprocess.Popen(command, env=environment) as process,
        httpx.Client(base_url=f"http://127.0.0.1:{port}", trust_env=False) as client,
    ):
        try:
            for _ in range(600):
                with suppress(httpx.TransportError):
                    if client.get("/readyz").is_success:
                        break
                time.sleep(0.1)
            yield client
        finally:
            process.terminate()


def latency_ms(installation: Installation) -> tuple[float, float]:
    """Median and p99. Each write is the one value that the probe's next month lacks."""
    (file := installation.folder / "probe.yaml").write_text(_PROBE)
    installation.run("add", file)
    installation.run("run", "--once")
    token = json.loads(installation.run("tokens", "create", "benchmark", "--json").output)["token"]
    samples = []
    with serving(installation) as client, installation.bus() as redis:
        last = redis.xinfo_stream(PRICE_CHANGES)["last-generated-id"]
        for month in range(_SAMPLES):
            time.sleep(0.1 + month % 7 / 100)  # out of step with every poll
            values = {f"{month_start(portfolio.START, month - 1):%Y-%m}": str(100 + month)}
            start = time.perf_counter()
            client.post(
                "/api/v1/series/probe/observations",
                json={"values": values},
                headers={"Authorization": f"Bearer {token}"},
            ).raise_for_status()
            [(_, [(last, fields)])] = redis.xread({PRICE_CHANGES: last}, block=4000)
            samples.append((time.perf_counter() - start) * 1000)
            if json.loads(fields[DATA_FIELD.encode()])["data"]["version"] != month + 1:
                raise RuntimeError(f"unexpected event {fields}")
    return median(samples), quantiles(samples, n=100, method="inclusive")[98]


async def idle_tick_ms(installation: Installation) -> float:
    today = portfolio.quarter(installation.quarters)
    settings = Settings(data=installation.folder, bus_url=None)
    with installation.ledger() as ledger, closing(Supervisor(ledger, settings)) as supervisor:
        async with supervisor.connected() as bus:
            scheduler, relay, samples = Scheduler(ledger, lambda: today), Relay(ledger, bus), []
            for _ in range(200):
                start = time.perf_counter()
                if await scheduler.tick(bus, relay) != []:
                    raise RuntimeError("the tick had work to do")
                samples.append((time.perf_counter() - start) * 1000)
                await asyncio.sleep(0)
    return median(samples)
