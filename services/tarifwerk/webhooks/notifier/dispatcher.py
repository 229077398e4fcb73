"""Keeps attempts under way for every subscription. Each turn records and claims in one transaction."""

import asyncio
from collections import defaultdict
from collections.abc import Mapping
from contextlib import aclosing
from datetime import UTC, datetime, timedelta

from sqlalchemy import Connection

from tarifwerk.ledger.database import Ledger
from tarifwerk.ledger.watching import Wakeup, commits
from tarifwerk.webhooks.encryption import Keyring
from tarifwerk.webhooks.notifier.claims import Claim, claim, subscriptions_with_work
from tarifwerk.webhooks.notifier.lanes import AT_ONCE, Lane
from tarifwerk.webhooks.notifier.outcomes import Ended, Outcome, record
from tarifwerk.webhooks.notifier.sending import Sender
from tarifwerk.webhooks.subscriptions import SubscriptionRow

_LEASE_MARGIN_SECONDS = 10
_POLL_SECONDS = 0.5
_DRAIN_SECONDS = 5


class Dispatcher:
    def __init__(self, ledger: Ledger, sender: Sender, keyring: Keyring) -> None:
        self._ledger, self._sender, self._keyring = ledger, sender, keyring
        self._lease = timedelta(seconds=sender.timeout + _LEASE_MARGIN_SECONDS)
        self._lanes: dict[str, Lane] = defaultdict(lambda: Lane(sender))
        self._is_stopping = False

    async def run(self, *, until_idle: bool) -> None:
        """When cancelled, it lets attempts end for a moment and hands the others back."""
        with commits(self._ledger) as wakeup:
            # Shielded: a turn that is cancelled would go on in its thread, and its claims would be lost.
            work = asyncio.create_task(self._work(wakeup, until_idle))
            try:
                await asyncio.shield(work)
            finally:
                self._is_stopping = True
                wakeup.set()
                await work

    async def _work(self, wakeup: Wakeup, until_idle: bool) -> None:
        async with aclosing(self._sender):
            try:
                while not self._is_stopping:
                    if await self._turn(wakeup):
                        continue
                    if until_idle and not self._attempts():
                        return
                    await wakeup.wait(_POLL_SECONDS)
                for lane in self._lanes.values():
                    lane.hand_back_claims_ahead()
                if attempts := self._attempts():
                    await asyncio.wait(attempts, timeout=_DRAIN_SECONDS)
            finally:
                for task in self._attempts():
                    task.cancel()
                await asyncio.gather(*self._attempts(), return_exceptions=True)
                if ended := [one for lane in self._lanes.values() for one in lane.begin_turn()]:
                    await asyncio.to_thread(self._hand_back, ended)

    async def _turn(self, wakeup: Wakeup) -> bool:
        """Returns whether there was anything to do. A lane with claims ahead sits it out."""
        ended: Ended = []
        room: dict[str, int] = defaultdict(lambda: AT_ONCE)
        for subscription, lane in self._lanes.items():
            if lane.has_claims_ahead:
                room[subscription] = 0
            else:
                ended += lane.begin_turn()
                room[subscription] = lane.room
        if not ended and not await asyncio.to_thread(self._has_work, room):
            return False
        for claimed in await asyncio.to_thread(self._exchange, ended, room):
            self._lanes[claimed.subscription].start(claimed, wakeup.set)
        return True

    def _attempts(self) -> list[asyncio.Task[Outcome | None]]:
        return [task for lane in self._lanes.values() for task in lane.attempts]

    def _has_work(self, room: Mapping[str, int]) -> bool:
        with self._ledger.read() as connection:
            return bool(self._with_room(connection, room, datetime.now(UTC)))

    def _exchange(self, ended: Ended, room: Mapping[str, int]) -> list[Claim]:
        with self._ledger.write() as connection:
            now = datetime.now(UTC)  # only now: the wait for the lock must not shorten the leases
            record(connection, self._ledger.source, ended, now)
            return [
                claimed
                for subscription in self._with_room(connection, room, now)
                for claimed in claim(
                    connection, subscription, room[subscription.id], now, self._lease, self._keyring
                )
            ]

    def _hand_back(self, ended: Ended) -> None:
        with self._ledger.write() as connection:
            record(connection, self._ledger.source, ended, datetime.now(UTC))

    def _with_room(
        self, connection: Connection, room: Mapping[str, int], now: datetime
    ) -> list[SubscriptionRow]:
        """One whose secret cannot be read is left to a notifier with the key, and uses up no attempt."""
        with_work = subscriptions_with_work(connection, now)
        return [row for row in with_work if room[row.id] > 0 and self._keyring.decrypt(row.secret)]
