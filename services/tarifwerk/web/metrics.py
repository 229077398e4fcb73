"""/metrics. Each figure is read from the ledger or the bus at the scrape, so every process gives the same."""

import asyncio
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass

from fastapi import APIRouter, Depends, Request, Response
from fastapi.responses import PlainTextResponse
from prometheus_client import Metric, generate_latest
from prometheus_client.exposition import CONTENT_TYPE_PLAIN_0_0_4
from redis.exceptions import RedisError

from tarifwerk.bus.connection import Bus
from tarifwerk.bus.groups import groups_of
from tarifwerk.bus.relay import STREAMS, Relay
from tarifwerk.clock import today
from tarifwerk.errors import Unavailable
from tarifwerk.ledger.database import Ledger
from tarifwerk.ledger.outbox import count_events_after
from tarifwerk.operations.group_health import lagging_groups
from tarifwerk.operations.status import read_status
from tarifwerk.web.access import TheLedger, reader
from tarifwerk.web.gauges import gauge, of_groups, of_status
from tarifwerk.web.probes import PATIENCE_SECONDS
from tarifwerk.web.problems import documented
from tarifwerk_contracts.streams import REPRICING

router = APIRouter(tags=["Operations"], dependencies=[Depends(reader)])


@dataclass(frozen=True)
class _Figures:
    gauges: list[Metric]
    position: int | None = None  # of the last event on the bus

    def collect(self) -> Iterable[Metric]:
        return self.gauges


@router.get(
    "/metrics",
    response_class=PlainTextResponse,
    responses=documented({401: "No valid token.", 503: "The token cannot be checked just now."}),
)
async def metrics(request: Request, ledger: TheLedger) -> Response:
    """For Prometheus. What cannot be read just now is left out, never given as zero."""
    of_bus = of_ledger = None
    # The bus first: its position can only trail the ledger's.
    with suppress(RedisError, TimeoutError):
        async with asyncio.timeout(PATIENCE_SECONDS):
            bus = request.app.state.supervisor.bus
            of_bus = await _read_bus(ledger, bus) if bus else None
    with suppress(Unavailable, TimeoutError):
        async with asyncio.timeout(PATIENCE_SECONDS):
            of_ledger = await asyncio.to_thread(_read_ledger, ledger, of_bus.position if of_bus else None)
    gauges = [
        gauge("ledger_up", "Whether the ledger answers.", of_ledger is not None),
        gauge("bus_up", "Whether the bus answers and this process's services run.", of_bus is not None),
        gauge(
            "open_to_proxy",
            "Whether this process has had forwarded requests while reading needs no token.",
            request.app.state.proxies.has_seen_proxy,
        ),
    ]
    text = b"".join(generate_latest(part) for part in (_Figures(gauges), of_ledger, of_bus) if part)
    return Response(text, media_type=CONTENT_TYPE_PLAIN_0_0_4)


def _read_ledger(ledger: Ledger, on_bus: int | None) -> _Figures:
    with ledger.read() as connection:
        status = read_status(connection, today(), with_causes=False)
        depth = None if on_bus is None else count_events_after(connection, on_bus)
    gauges = list(of_status(status))
    if depth is not None:
        gauges.append(gauge("outbox_depth", "Events that are recorded and not yet on the bus.", depth))
    return _Figures(gauges)


async def _read_bus(ledger: Ledger, bus: Bus) -> _Figures:
    groups = [group for stream in (*STREAMS, REPRICING) for group in await groups_of(bus, stream)]
    gauges = list(of_groups(groups, await lagging_groups(bus) or []))
    return _Figures(gauges, await Relay(ledger, bus).position())
