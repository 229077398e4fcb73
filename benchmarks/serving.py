"""Measures that need running services."""

import asyncio
import json
import socket
import subprocess
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager, suppress
from statistics import median

import httpx

from benchmarks import portfolio
from benchmarks.installation import Installation
from tarifwerk.bus.relay import Relay
from tarifwerk.bus.supervisor import Supervisor
from tarifwerk.scheduler.service import Scheduler
from tarifwerk.settings import Settings
from tarifwerk_contracts import DATA_FIELD, PRICE_CHANGES
from tarifwerk_tariffs.values.periods import month_start

MONTHS = 150  # of a probe, all of them past
_PROBE = f"""\
format: 1
id: PROBE
name: probe
kind: heat
vat: 19
valid_from: {portfolio.START}
adjusts: monthly
inputs: {{P: {{series: PROBE, window: 1/0}}}}
components: {{arbeitspreis: {{unit: EUR/MWh, base: 80.00, formula: base * P / 100}}}}
"""


@contextmanager
def serving(installation: Installation, *services: str) -> Iterator[httpx.Client]:
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    command = [installation.command, "serve", *services, "--port", str(port)]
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
            else:
                raise RuntimeError(f"{command} did not become ready")
            yield client
        finally:
            process.terminate()


def latencies_ms(sides: Sequence[Installation], probes: int, months: int) -> list[list[float]]:
    """For each side. They take turns, and each write is the one value that a probe's next month lacks."""
    names = [f"probe-{number}" for number in range(probes)]
    samples: list[list[float]] = [[] for _ in sides]
    with ExitStack() as running:
        writers = [running.enter_context(_writing(side, names)) for side in sides]
        for month in range(months):
            for probe in names:
                for write, own in zip(writers, samples, strict=True):
                    time.sleep(0.04 + len(own) % 7 / 200)  # out of step with every poll
                    own.append(write(probe, month))
    return samples


@contextmanager
def _writing(installation: Installation, probes: Sequence[str]) -> Iterator[Callable[[str, int], float]]:
    files = [installation.folder / f"{probe}.yaml" for probe in probes]
    for file in files:
        file.write_text(_PROBE.replace("PROBE", file.stem))
    installation.run("add", *files)
    installation.run("run", "--once")
    token = json.loads(installation.run("tokens", "create", "benchmark", "--json").output)["token"]

    def write(probe: str, month: int) -> float:
        last = redis.xinfo_stream(PRICE_CHANGES)["last-generated-id"]
        values = {f"{month_start(portfolio.START, month - 1):%Y-%m}": str(100 + month)}
        start = time.perf_counter()
        client.post(
            f"/api/v1/series/{probe}/observations",
            json={"values": values},
            headers={"Authorization": f"Bearer {token}"},
        ).raise_for_status()
        [(_, [(_, fields)])] = redis.xread({PRICE_CHANGES: last}, block=4000)
        elapsed = time.perf_counter() - start
        data = json.loads(fields[DATA_FIELD.encode()])["data"]
        if (data["tariff"], data["version"]) != (probe, month + 1):
            raise RuntimeError(f"unexpected event {fields}")
        return elapsed * 1000

    with serving(installation) as client, installation.bus() as redis:
        yield write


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
