"""The notifier. It reads events from the ledger, so it joins no stream and holds back no trimming."""

import asyncio
import logging

from sqlalchemy import select

from tarifwerk.bus.connection import Bus
from tarifwerk.ledger.database import Ledger
from tarifwerk.ledger.tables.webhooks import subscriptions
from tarifwerk.webhooks.encryption import Keyring
from tarifwerk.webhooks.notifier.upkeep import keep_up
from tarifwerk.webhooks.settings import WebhookSettings

log = logging.getLogger(__name__)

ONE_RUN_SECONDS = 60
_UPKEEP_SECONDS = 3600


class Notifier:
    def __init__(self, ledger: Ledger) -> None:
        self._ledger, self._settings = ledger, WebhookSettings()

    async def serve(self, bus: Bus) -> None:
        """Until cancelled. Raises when the ledger fails."""
        if self._ledger.is_rehearsal:
            await asyncio.Event().wait()  # the receivers are the original's
        async with asyncio.TaskGroup() as tasks:
            tasks.create_task(self._keep_up_hourly())
            await self._dispatch(until_idle=False)

    async def deliver_due(self) -> None:
        """Delivers what can be delivered now. It waits for no retry."""
        if self._ledger.is_rehearsal or not await asyncio.to_thread(self._has_subscriber):
            return
        await asyncio.to_thread(keep_up, self._ledger, self._settings)
        try:
            async with asyncio.timeout(ONE_RUN_SECONDS):
                await self._dispatch(until_idle=True)
        except TimeoutError:
            log.warning("webhooks are still waiting: the next run, or `tarifwerk serve`, sends them")

    async def _keep_up_hourly(self) -> None:
        while True:
            await asyncio.to_thread(keep_up, self._ledger, self._settings)
            await asyncio.sleep(_UPKEEP_SECONDS)

    def _has_subscriber(self) -> bool:
        with self._ledger.read() as connection:
            return connection.scalar(select(subscriptions.c.id).limit(1)) is not None

    async def _dispatch(self, *, until_idle: bool) -> None:
        # Imported late, so that a run without webhooks does not pay for them.
        from tarifwerk.webhooks.notifier.dispatcher import Dispatcher
        from tarifwerk.webhooks.notifier.sending import Sender

        dispatcher = Dispatcher(self._ledger, Sender(self._settings), Keyring(self._settings.secrets_key))
        await dispatcher.run(until_idle=until_idle)
