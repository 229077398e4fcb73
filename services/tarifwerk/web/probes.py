"""/healthz and /readyz. Anyone may ask, so they name no server and no cause: the log does."""

import asyncio
import logging

from fastapi import APIRouter, Request, Response
from redis.exceptions import RedisError

from tarifwerk.bus.supervisor import Supervisor
from tarifwerk.errors import Unavailable
from tarifwerk.ledger.database import Ledger
from tarifwerk.ledger.outbox import last_position
from tarifwerk.web.access import TheLedger
from tarifwerk.web.problems import documented, problem

log = logging.getLogger(__name__)
router = APIRouter(tags=["Operations"])

PATIENCE_SECONDS = 3


@router.get("/healthz")
async def health() -> dict[str, str]:
    """The process answers. It reconnects to a lost ledger or bus by itself, so those do not count here."""
    return {"status": "ok"}


@router.get("/readyz", response_model=dict[str, str], responses=documented({503: "Not ready."}))
async def readiness(request: Request, ledger: TheLedger) -> Response | dict[str, str]:
    """The ledger and the bus answer, and every service of this process runs."""
    found = await asyncio.gather(_ledger_fault(ledger), _bus_fault(request.app.state.supervisor))
    if faults := [fault for fault in found if fault]:
        return problem(503, "; ".join(faults))
    return {"status": "ok"}


async def _ledger_fault(ledger: Ledger) -> str | None:
    def ask() -> None:
        with ledger.read() as connection:
            last_position(connection)

    try:
        async with asyncio.timeout(PATIENCE_SECONDS):
            await asyncio.to_thread(ask)
    except (Unavailable, TimeoutError) as error:
        log.warning("not ready: %s", str(error) or "the ledger is silent")
        return "the ledger does not answer"
    return None


async def _bus_fault(supervisor: Supervisor) -> str | None:
    if supervisor.problem or supervisor.bus is None:
        return "the services are not running on the bus"
    try:
        async with asyncio.timeout(PATIENCE_SECONDS):
            await supervisor.bus.ping()
    except (RedisError, TimeoutError):
        return "the bus does not answer"
    return None
