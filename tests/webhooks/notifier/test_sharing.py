"""Several notifiers, several endpoints, and notifiers that stop or die."""

import asyncio
import random
import signal
import threading
from collections import Counter
from contextlib import asynccontextmanager
from datetime import UTC, datetime, timedelta

import pytest

from tarifwerk.webhooks.encryption import Keyring
from tarifwerk.webhooks.notifier.claims import claim, subscriptions_with_work
from tarifwerk.webhooks.notifier.outcomes import Outcome, record
from tarifwerk.webhooks.notifier.service import Notifier
from tarifwerk.webhooks.subscriptions import remove_subscription
from tests.support.commands import eventually


@asynccontextmanager
async def serving(hooks):
    task = asyncio.create_task(Notifier(hooks.ledger).serve(bus=None))
    try:
        yield
    finally:
        task.cancel()
        await asyncio.wait([task])
    assert task.cancelled()


def claim_all(connection):
    now = datetime.now(UTC)
    found = subscriptions_with_work(connection, now)
    return [
        each for row in found for each in claim(connection, row, 8, now, timedelta(seconds=30), Keyring(()))
    ]


@pytest.mark.slow
async def test_three_notifiers_deliver_each_event_once_and_in_order(any_hooks, receiver, later):
    any_hooks.subscribe(receiver.url)
    tariffs = [f"tariff{number}" for number in range(12)]
    ids = any_hooks.publish(*random.choices(tariffs, k=120))
    fails_once = set(random.sample(ids, 6))
    receiver.answer = lambda request: 500 if request.event["id"] in fails_once else 204
    for _ in range(7):
        await asyncio.gather(*(Notifier(any_hooks.ledger).deliver_due() for _ in range(3)))
        fails_once -= {request.event["id"] for request in receiver.requests}
        later(minutes=1)
    for tariff in tariffs:
        assert receiver.accepted(tariff) == [id for id in ids if id.startswith(f"{tariff}-")]
    assert Counter(request.status for request in receiver.requests) == {204: 120, 500: 6}


async def test_a_hanging_endpoint_or_tariff_delays_no_other(hooks, receivers):
    dead, choosy = receivers(), receivers()
    dead.answer = dead.hang
    choosy.answer = lambda request: choosy.hang(request) if request.event["subject"] == "heat" else 204
    hooks.subscribe(dead.url)
    hooks.subscribe(choosy.url)
    async with serving(hooks):
        hooks.publish("heat", *(f"gas{number}" for number in range(30)))
        await asyncio.to_thread(eventually, lambda: len(choosy.accepted()) == 30 and len(dead.requests) >= 8)
        assert len(dead.requests) == 8
        assert not any(delivery.error for delivery in hooks.log())  # no attempt has timed out yet
        dead.released.set()
        choosy.released.set()


async def test_stopping_records_the_attempt_under_way(hooks, receiver):
    may_answer = threading.Event()
    receiver.answer = lambda request: may_answer.wait() and 204
    hooks.subscribe(receiver.url)
    hooks.publish("gas", "gas")
    async with serving(hooks):
        await asyncio.to_thread(eventually, lambda: receiver.requests)
        asyncio.get_running_loop().call_later(0.1, may_answer.set)
    assert [delivery.state for delivery in hooks.log()] == ["delivered", "pending"]


async def test_stopping_hands_back_an_attempt_that_hangs(hooks, receiver, later, monkeypatch):
    monkeypatch.setattr("tarifwerk.webhooks.notifier.dispatcher._DRAIN_SECONDS", 0)
    receiver.answer = receiver.hang
    hooks.subscribe(receiver.url)
    ids = hooks.publish("gas")
    async with serving(hooks):
        await asyncio.to_thread(eventually, lambda: receiver.requests)
    assert [claimed.event_id for claimed in hooks.do(claim_all)] == ids


@pytest.mark.slow
def test_an_expired_lease_passes_on_and_its_late_result_is_ignored(any_hooks, receiver, later):
    any_hooks.subscribe(receiver.url)
    any_hooks.publish("gas", "gas")
    [stalled] = any_hooks.do(claim_all)
    assert any_hooks.do(claim_all) == []
    later(seconds=30)
    [taken_over] = any_hooks.do(claim_all)
    any_hooks.do(record, "test", [(stalled, Outcome(204, None))], datetime.now(UTC))
    assert (taken_over.delivery, any_hooks.do(claim_all)) == (stalled.delivery, [])


@pytest.mark.slow
def test_a_subscription_may_be_removed_during_an_attempt(any_hooks, receiver):
    subscription = any_hooks.subscribe(receiver.url)
    any_hooks.publish("gas", "gas")
    receiver.answer = lambda request: any_hooks.do(remove_subscription, subscription.id) and 410
    any_hooks.deliver()
    assert (len(receiver.requests), any_hooks.log(), any_hooks.alerts()) == (1, [], [])


@pytest.mark.slow
def test_a_notifier_killed_in_mid_attempt_loses_nothing(hooks, receiver, tarifwerk, request):
    hooks.subscribe(receiver.url)
    ids = [event["id"] for event in hooks.office.price_gas().events()]
    receiver.answer = lambda sent: 204 if sent.event["id"] == ids[0] else receiver.hang(sent)
    process = tarifwerk.start("serve notifier --port 0")
    eventually(lambda: len(receiver.requests) >= 2)
    process.send_signal(signal.SIGKILL)
    process.wait()
    receiver.answer = lambda sent: 204
    request.getfixturevalue("later")(seconds=30)
    hooks.deliver()
    assert receiver.accepted() == ids
    assert tarifwerk.json("audit")["failures"] == []
