"""One subscription's attempts. A quick receiver gets claims ahead, so that many share one commit."""

import asyncio
import time
from collections.abc import Callable

from tarifwerk.webhooks.notifier.claims import Claim
from tarifwerk.webhooks.notifier.outcomes import Ended, Outcome
from tarifwerk.webhooks.notifier.sending import Sender

AT_ONCE = 8  # attempts under way
AHEAD = 56
_QUICK_SECONDS = 0.1
_FRESH_SECONDS = 1  # then a claim that still waits is handed back: its subscription may have changed


class Lane:
    def __init__(self, sender: Sender) -> None:
        self.attempts: dict[asyncio.Task[Outcome | None], Claim] = {}
        self.room = AT_ONCE  # for the claims of this turn
        self._sender, self._slots = sender, asyncio.Semaphore(AT_ONCE)
        self._setbacks = self._setbacks_at_turn = 0

    @property
    def has_claims_ahead(self) -> bool:
        return sum(not task.done() for task in self.attempts) > AT_ONCE

    def begin_turn(self) -> Ended:
        """Gives up the attempts that have ended, to be recorded."""
        done = [task for task in self.attempts if task.done()]
        ended = [(self.attempts.pop(task), None if task.cancelled() else task.result()) for task in done]
        is_quick = bool(ended) and self._setbacks == self._setbacks_at_turn
        self.room = AT_ONCE + (AHEAD if is_quick else 0) - len(self.attempts)
        self._setbacks_at_turn = self._setbacks
        return ended

    def start(self, claim: Claim, ask_for_turn: Callable[[], None]) -> None:
        task = asyncio.create_task(self._attempt(claim, self._setbacks_at_turn))
        task.add_done_callback(lambda _: None if self.has_claims_ahead else ask_for_turn())
        self.attempts[task] = claim

    def hand_back_claims_ahead(self) -> None:
        self._setbacks += 1

    async def _attempt(self, claim: Claim, setbacks_before: int) -> Outcome | None:
        is_ahead = self._slots.locked()
        try:
            async with asyncio.timeout(_FRESH_SECONDS):
                await self._slots.acquire()
        except TimeoutError:
            return None
        try:
            return None if is_ahead and self._setbacks > setbacks_before else await self._send(claim)
        finally:
            self._slots.release()

    async def _send(self, claim: Claim) -> Outcome:
        start = time.monotonic()
        outcome = await self._sender.send(claim)
        if outcome.error or time.monotonic() - start > _QUICK_SECONDS:
            self.hand_back_claims_ahead()
        return outcome
