"""A further repricer for a large `run --once`. It joins the bus like any other."""

import asyncio
from contextlib import closing, suppress
from datetime import date

from tarifwerk.wiring.environment import load_settings, opened_ledger
from tarifwerk.wiring.logs import start_logging


def reprice_until_ended(today: date) -> None:
    """It may fail or be ended at any moment: the run asks again for whatever is still due."""
    from tarifwerk.bus.server import Server
    from tarifwerk.repricer.service import Repricer

    async def serve() -> None:
        with opened_ledger() as ledger, closing(Server(settings)) as server:
            async with server.connected() as bus:
                await Repricer(ledger, lambda: today).serve(bus)

    settings = load_settings()
    start_logging(settings.log_format or "text", settings.log_level or "WARNING")
    with suppress(Exception):  # the run itself meets the same fault, and reports it
        asyncio.run(serve())
