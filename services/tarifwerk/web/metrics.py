"""/metrics. Each figure is read from the ledger or the bus at the scrape, so every process gives the same."""

import asyncio
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass

from fastapi import APIRouter, Depends, Request, Response
from fastapi.responses import PlainTextResponse
from prometheus_client import Metric, generate_latest
from prometheus_client.core import GaugeMetricFamily
from prometheus_client.exposition import CONTENT_TYPE_PLAIN_0_0_4
from redis.exceptions import RedisError

from tarifwerk.bus.connection import Bus
from tarifwerk.bus.groups import groups_of
from tarifwerk.bus.relay import STREAMS, Relay
from tarifwerk.clock import today
from tarifwerk.errors import Unavailable
from tarifwerk.ledger.database import Ledger
from tarifwerk.ledger.outbox import count_events_after
from tarifwerk.operations.status import read_status
from tarifwerk.web.access import TheLedger, reader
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
        _gauge("ledger_up", "Whether the ledger answers.", of_ledger is not None),
        _gauge("bus_up", "Whether the bus answers and this process's services run.", of_bus is not None),
    ]
    text = b"".join(generate_latest(part) for part in (_Figures(gauges), of_ledger, of_bus) if part)
    return Response(text, media_type=CONTENT_TYPE_PLAIN_0_0_4)


def _read_ledger(ledger: Ledger, on_bus: int | None) -> _Figures:
    with ledger.read() as connection:
        status = read_status(connection, today(), with_causes=False)
        depth = None if on_bus is None else count_events_after(connection, on_bus)
    tariffs = GaugeMetricFamily("tarifwerk_tariffs", "Tariffs by state.", labels=["state"])
    for state, count in status.counts.items():
        tariffs.add_metric([state], count)
    gauges = [
        tariffs,
        _gauge("late_tariffs", "Tariffs with a version that missed its notice period.", status.late),
        _gauge("dead_letters", "Messages that are set aside.", status.dead_letters),
        _gauge("failed_deliveries", "Webhook deliveries that were given up.", status.failed_deliveries),
        _gauge("failing_sources", "Index sources whose last fetch failed.", len(status.failing_sources)),
        _gauge("disputed_values", "Recorded values that their source contradicts.", len(status.disputes)),
        _gauge(
            "unconfirmed_restore",
            "Whether a restore has brought back tokens or receivers that nobody has confirmed.",
            status.unconfirmed_restore is not None,
        ),
    ]
    if depth is not None:
        gauges.append(_gauge("outbox_depth", "Events that are recorded and not yet on the bus.", depth))
    return _Figures(gauges)


async def _read_bus(ledger: Ledger, bus: Bus) -> _Figures:
    labels = ["stream", "group"]
    lag = GaugeMetricFamily("tarifwerk_consumer_lag", "Entries that a group has not read.", labels=labels)
    pending = GaugeMetricFamily(
        "tarifwerk_consumer_pending", "Entries that a group has read and not acknowledged.", labels=labels
    )
    for stream in (*STREAMS, REPRICING):
        for group in await groups_of(bus, stream):
            lag.add_metric([stream, group.name], group.lag)
            pending.add_metric([stream, group.name], group.pending)
    return _Figures([lag, pending], await Relay(ledger, bus).position())


def _gauge(name: str, meaning: str, value: int) -> Metric:
    return GaugeMetricFamily(f"tarifwerk_{name}", meaning, value=value)
