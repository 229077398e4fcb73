"""Claims ahead: who gets them, and when they are handed back unsent."""

import asyncio

import pytest

from tarifwerk.webhooks.notifier import lanes
from tarifwerk.webhooks.notifier.lanes import AHEAD, AT_ONCE, Lane
from tarifwerk.webhooks.notifier.outcomes import Outcome

DELIVERED, PAUSED = Outcome(204, None), Outcome(429, "HTTP 429")


class Endpoint:
    """Each claim is a number, and its attempt lasts until the test answers it."""

    def __init__(self):
        self.answers, self.lane = {}, Lane(self)

    async def send(self, claim):
        self.answers[claim] = asyncio.get_running_loop().create_future()
        return await self.answers[claim]

    async def start(self, claims):
        for claim in claims:
            self.lane.start(claim, lambda: None)
        await self.answer([], None)

    async def answer(self, claims, outcome):
        for claim in claims:
            self.answers[claim].set_result(outcome)
        for _ in range(2 * AHEAD):
            await asyncio.sleep(0)


@pytest.fixture
def endpoint(monkeypatch):
    monkeypatch.setattr(lanes, "_QUICK_SECONDS", 600)
    monkeypatch.setattr(lanes, "_FRESH_SECONDS", 600)
    return Endpoint()


@pytest.mark.parametrize(
    ("outcome", "quick_seconds", "room"),
    [(DELIVERED, 600, AT_ONCE + AHEAD), (DELIVERED, -1, AT_ONCE), (PAUSED, 600, AT_ONCE)],
)
async def test_only_a_quick_success_earns_claims_ahead(endpoint, monkeypatch, outcome, quick_seconds, room):
    monkeypatch.setattr(lanes, "_QUICK_SECONDS", quick_seconds)
    await endpoint.start([0])
    await endpoint.answer([0], outcome)
    assert (endpoint.lane.begin_turn(), endpoint.lane.room) == ([(0, outcome)], room)
    assert (endpoint.lane.begin_turn(), endpoint.lane.room) == ([], AT_ONCE)


async def test_a_claim_ahead_goes_out_only_as_an_attempt_ends(endpoint):
    await endpoint.start(range(20))
    assert list(endpoint.answers) == list(range(8))
    await endpoint.answer([3, 5], DELIVERED)
    assert list(endpoint.answers) == list(range(10))


async def test_after_a_failure_no_claim_ahead_goes_out_though_others_succeed(endpoint):
    await endpoint.start(range(20))
    await endpoint.answer([0], PAUSED)
    await endpoint.answer(range(1, 8), DELIVERED)
    assert [outcome for _, outcome in endpoint.lane.begin_turn()] == [PAUSED, *[DELIVERED] * 7, *[None] * 12]


async def test_a_claim_that_waits_too_long_is_handed_back(endpoint, monkeypatch):
    monkeypatch.setattr(lanes, "_FRESH_SECONDS", 0)
    await endpoint.start(range(10))
    assert endpoint.lane.begin_turn() == [(8, None), (9, None)]


def test_a_quick_receiver_that_goes_away_loses_nothing(hooks, receiver):
    hooks.subscribe(receiver.url)
    hooks.publish(*(f"gas{number}" for number in range(150)))
    receiver.answer = lambda request: 204 if len(receiver.requests) <= 30 else 410
    hooks.deliver()
    gone = [request for request in receiver.requests if request.status == 410]
    assert 1 <= len(gone) <= 2 * AT_ONCE
    delivered = [one for one in hooks.log() if one.state == "delivered"]
    waiting = [one for one in hooks.log() if one.state == "pending"]
    assert (len(delivered), len(waiting)) == (len(receiver.accepted()), 150 - len(delivered))
    assert sum(one.attempts for one in waiting) == len(gone)
