"""The notifier. It reads events from the ledger, so it joins no stream and holds back no trimming."""

import asyncio
import logging

from sqlalchemy import select

from tarifwerk.bus.connection import Bus
from tarifwerk.ledger.database import Ledger
from tarifwerk.ledger.tables.webhooks import subscriptions

log = logging.getLogger(__name__)

ONE_RUN_SECONDS = 60


class Notifier:
    def __init__(self, ledger: Ledger) -> None:
        self._ledger = ledger

    async def serve(self, bus: Bus) -> None:
        """Until cancelled. Raises when the ledger fails."""
        if self._ledger.is_rehearsal:
            await asyncio.Event().wait()  # the receivers are the original's
        await self._dispatch(until_idle=False)

    async def deliver_due(self) -> None:
        """Delivers what can be delivered now. It waits for no retry."""
        if self._ledger.is_rehearsal or not await asyncio.to_thread(self._has_subscriber):
            return
        try:
            async with asyncio.timeout(ONE_RUN_SECONDS):
                await self._dispatch(until_idle=True)
        except TimeoutError:
            log.warning("webhooks are still waiting: the next run, or `tarifwerk serve`, sends them")

    def _has_subscriber(self) -> bool:
        with self._ledger.read() as connection:
            enabled = select(subscriptions.c.id).where(subscriptions.c.disabled_reason.is_(None))
            return connection.scalar(enabled.limit(1)) is not None

    async def _dispatch(self, *, until_idle: bool) -> None:
        # Imported late, so that a run without webhooks does not pay for them.
        from tarifwerk.webhooks.notifier.dispatcher import Dispatcher
        from tarifwerk.webhooks.notifier.sending import Sender
        from tarifwerk.webhooks.settings import WebhookSettings

        await Dispatcher(self._ledger, Sender(WebhookSettings())).run(until_idle=until_idle)
