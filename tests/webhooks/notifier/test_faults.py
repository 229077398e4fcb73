"""A receiver that is down, slow, or answers 500, 429 and 410."""

import os
import socket
from datetime import UTC, datetime, timedelta

import pytest
from standardwebhooks import Webhook

from tarifwerk.webhooks.deliveries import count_failed_deliveries, redeliver_failed
from tarifwerk.webhooks.notifier import service
from tarifwerk.webhooks.subscriptions import EVENT_TYPES, enable_subscription
from tarifwerk_contracts import Alert
from tests.webhooks.notifier.receiver import Answer


def exhaust(hooks, later):
    """Lets the first delivery have every attempt. Returns the waits between them."""
    waits = []
    hooks.deliver()
    while (first := hooks.log()[0]).state == "pending" and not hooks.alerts():
        waits.append(datetime.fromisoformat(first.next_attempt_at) - datetime.now(UTC))
        later(seconds=max(waits[-1].total_seconds(), 60))
        hooks.deliver()
    return waits


@pytest.mark.slow
def test_a_receiver_that_was_down_gets_everything_in_order(any_hooks, receivers, later):
    with socket.socket() as not_listening:
        not_listening.bind(("127.0.0.1", 0))
        port = not_listening.getsockname()[1]
        any_hooks.subscribe(f"http://127.0.0.1:{port}/")
        ids = any_hooks.publish("gas", "gas", "gas")
        any_hooks.deliver()
    assert [(d.attempts, d.status) for d in any_hooks.log()] == [(1, None), (0, None), (0, None)]
    receiver = receivers(port=port)
    any_hooks.deliver()
    assert receiver.requests == []
    later(seconds=7)
    any_hooks.deliver()
    assert receiver.accepted() == ids


def test_a_retry_has_the_same_id_and_a_fresh_timestamp(hooks, receiver, later):
    secret = hooks.subscribe(receiver.url).secret
    hooks.publish("gas")
    receiver.answer = lambda request: Answer(500, chunks=[b"out of\n\0memory"])
    hooks.deliver()
    assert hooks.log()[0].error == "HTTP 500: out of \ufffdmemory"
    receiver.answer = lambda request: 200
    later(hours=1)
    hooks.deliver()
    first, second = receiver.requests
    assert Webhook(secret).verify(second.body, second.headers)["id"] == first.headers["webhook-id"]
    assert [(d.state, d.attempts, d.error) for d in hooks.log()] == [("delivered", 2, None)]


def test_a_slow_receiver_is_timed_out_and_tried_again(hooks, receiver, later):
    os.environ["TARIFWERK_WEBHOOK_TIMEOUT_SECONDS"] = "0.2"
    hooks.subscribe(receiver.url)
    ids = hooks.publish("gas", "gas")
    receiver.answer = receiver.hang
    hooks.deliver()
    assert [d.attempts for d in hooks.log()] == [1, 0]
    del os.environ["TARIFWERK_WEBHOOK_TIMEOUT_SECONDS"]
    receiver.answer = lambda request: 204
    later(seconds=7)
    hooks.deliver()
    assert receiver.accepted() == ids


def test_one_run_ends_in_spite_of_a_receiver_that_hangs(hooks, receiver, monkeypatch, caplog):
    monkeypatch.setattr(service, "ONE_RUN_SECONDS", 0.2)
    monkeypatch.setattr("tarifwerk.webhooks.notifier.dispatcher._DRAIN_SECONDS", 0)
    hooks.subscribe(receiver.url)
    hooks.publish("gas")
    receiver.answer = receiver.hang
    hooks.deliver()
    assert "webhooks are still waiting" in caplog.text
    assert not any(delivery.attempts for delivery in hooks.log())


@pytest.mark.slow
def test_a_tariff_that_keeps_failing_holds_up_only_itself(any_hooks, receiver, later):
    subscription = any_hooks.subscribe(receiver.url)
    receiver.answer = lambda request: 500 if request.event["subject"] == "heat" else 204
    any_hooks.publish(*["heat"] * 450)
    for _ in range(10):
        later(days=1)
        any_hooks.deliver()
    gas = any_hooks.publish("gas", "gas")
    any_hooks.deliver()
    assert receiver.accepted() == gas
    assert {request.event["id"] for request in receiver.requests} == {"heat-1", *gas}
    assert any_hooks.state(subscription) == "active"


@pytest.mark.parametrize("status", [429, 500, 502, 503, 504])
def test_retry_after_pauses_the_whole_endpoint(hooks, receiver, later, status):
    hooks.subscribe(receiver.url)
    ids = hooks.publish("gas")
    receiver.answer = lambda request: Answer(status, {"retry-after": "3600"})
    hooks.deliver()
    receiver.answer = lambda request: 204
    ids += hooks.publish("heat")
    later(seconds=3599)
    hooks.deliver()
    assert len(receiver.requests) == 1
    later(seconds=1)
    hooks.deliver()
    assert sorted(receiver.accepted()) == ids


@pytest.mark.parametrize(("status", "is_paused"), [(429, True), (502, True), (504, True), (500, False)])
def test_an_overloaded_endpoint_is_left_alone_for_a_moment(hooks, receiver, later, status, is_paused):
    hooks.subscribe(receiver.url)
    hooks.publish("gas")
    receiver.answer = lambda request: status
    hooks.deliver()
    receiver.answer = lambda request: 204
    heat = hooks.publish("heat")
    later(seconds=4)
    hooks.deliver()
    assert receiver.accepted() == ([] if is_paused else heat)
    later(seconds=1)
    hooks.deliver()
    assert receiver.accepted() == heat


@pytest.mark.slow
def test_410_disables_with_one_alert_and_enabling_loses_nothing(any_hooks, receiver, later):
    subscription = any_hooks.subscribe(receiver.url)
    gas, heat = any_hooks.publish("gas", "gas"), any_hooks.publish("heat")
    receiver.answer = lambda request: 410
    any_hooks.deliver()
    gas += any_hooks.publish("gas")
    later(days=30)
    any_hooks.deliver()
    [alert] = map(Alert.model_validate, any_hooks.alerts())
    assert (alert.subject, any_hooks.state(subscription)) == (subscription.id, "disabled")
    assert "410" in alert.data.message
    assert len(receiver.requests) == 2
    receiver.answer = lambda request: 204
    any_hooks.do(enable_subscription, subscription.id)
    any_hooks.deliver()
    assert (receiver.accepted("gas"), receiver.accepted("heat")) == (gas, heat)


@pytest.mark.slow
def test_after_three_days_an_event_is_given_up_and_can_be_redelivered(any_hooks, receiver, later):
    subscription = any_hooks.subscribe(receiver.url)
    refused, following = any_hooks.publish("gas", "gas")
    receiver.answer = lambda request: 422 if request.event["id"] == refused else 204
    waits = exhaust(any_hooks, later)
    assert waits == sorted(waits)
    assert timedelta(hours=76) < sum(waits, timedelta()) < timedelta(hours=84)
    assert receiver.accepted() == [following]
    [alert], [failed] = any_hooks.alerts(), any_hooks.log(failed=True)
    assert (alert["type"], alert["subject"]) == ("tarifwerk.delivery.abandoned.v1", subscription.id)
    assert f"redeliver {failed.id}" in alert["data"]["message"]
    assert (failed.event_id, failed.attempts, any_hooks.do(count_failed_deliveries)) == (refused, 12, 1)
    receiver.answer = lambda request: 204
    assert any_hooks.do(redeliver_failed, subscription.id) == 1
    any_hooks.deliver()
    assert (receiver.accepted(), any_hooks.do(count_failed_deliveries)) == ([following, refused], 0)


def test_retries_are_spread_by_jitter(hooks, receiver, later):
    hooks.subscribe(receiver.url)
    hooks.publish("a", "b", "c")
    receiver.answer = lambda request: 500
    hooks.deliver()
    assert len({delivery.next_attempt_at for delivery in hooks.log()}) == 3


def test_giving_up_the_alert_about_giving_up_raises_no_other(hooks, receiver, later):
    hooks.subscribe(receiver.url, types=EVENT_TYPES)
    hooks.publish("gas")
    receiver.answer = lambda request: 500
    for _ in range(24):
        hooks.deliver()
        later(days=2)
    assert [delivery.state for delivery in hooks.log()] == ["failed", "failed"]
    assert len(hooks.alerts()) == 1


@pytest.mark.slow
def test_an_endpoint_that_is_down_for_three_days_is_disabled_with_nothing_given_up(hooks, receiver, later):
    subscription = hooks.subscribe(receiver.url)
    ids = hooks.publish(*"abcdefgh")
    receiver.answer = lambda request: 502
    exhaust(hooks, later)
    [alert] = hooks.alerts()
    assert "down for three days: HTTP 502" in alert["data"]["message"]
    assert (hooks.state(subscription), hooks.log(failed=True)) == ("disabled", [])
    receiver.answer = lambda request: 204
    hooks.do(enable_subscription, subscription.id)
    hooks.deliver()
    assert sorted(receiver.accepted()) == ids


@pytest.mark.slow
def test_a_backlog_for_a_dead_endpoint_costs_a_few_attempts_a_minute(hooks, receiver, later):
    subscription = hooks.subscribe(receiver.url)
    hooks.publish(*(f"tariff-{number}" for number in range(20_000)))
    receiver.answer = lambda request: 500
    for _ in range(3):
        hooks.deliver()
        later(minutes=1)
    assert 3 * 8 <= len(receiver.requests) < 4 * 8
    assert (len(hooks.log()), hooks.state(subscription)) == (200, "down")
