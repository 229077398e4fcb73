import subprocess
import sys

import pytest
from standardwebhooks import Webhook, WebhookVerificationError

from tarifwerk.webhooks.deliveries import redeliver
from tarifwerk.webhooks.subscriptions import EVENT_TYPES, rotate_secret
from tests.support.office import GAS

pytestmark = pytest.mark.slow


def test_each_price_event_arrives_signed_and_in_order(any_hooks, receiver):
    secret = any_hooks.subscribe(f"{receiver.url}?team=billing").secret
    events = any_hooks.office.price_gas().events()
    any_hooks.deliver()
    any_hooks.deliver()
    assert [Webhook(secret).verify(r.body, r.headers) for r in receiver.requests] == events
    assert [r.headers["webhook-id"] for r in receiver.requests] == [event["id"] for event in events]
    assert {r.path for r in receiver.requests} == {"/hook?team=billing"}
    assert [(d.state, d.attempts, d.status) for d in any_hooks.log()] == [("delivered", 1, 204)] * 4


def test_a_subscription_starts_now_unless_it_asks_for_the_past(hooks, receivers):
    past, new, complete = hooks.publish("gas"), receivers(), receivers()
    hooks.subscribe(new.url)
    hooks.subscribe(complete.url, from_start=True)
    present = hooks.publish("gas")
    hooks.deliver()
    assert (new.accepted(), complete.accepted()) == (present, past + present)


def test_filters_narrow_by_type_and_by_tariff_where_the_subject_is_one(any_hooks, receivers):
    any_hooks.office.add(GAS)
    prices, one_tariff = receivers(), receivers()
    any_hooks.subscribe(prices.url)
    any_hooks.subscribe(one_tariff.url, tariffs=["gas"], types=EVENT_TYPES)
    gas, heat = any_hooks.publish("gas", "heat")
    [withdrawn] = any_hooks.publish("heat", type="tarifwerk.price.withdrawn.v1")
    held, _ = any_hooks.publish("gas", "heat", type="tarifwerk.tariff.held.v1")
    [index] = any_hooks.publish("hel", type="tarifwerk.index.updated.v1")
    any_hooks.deliver()
    assert sorted(prices.accepted()) == sorted([gas, heat, withdrawn])
    assert sorted(one_tariff.accepted()) == sorted([gas, held, index])


def test_a_wanted_event_is_found_behind_thousands_of_others(hooks, receiver):
    hooks.subscribe(receiver.url)
    hooks.publish(*["hel"] * 5000, type="tarifwerk.index.updated.v1")
    wanted = hooks.publish("gas")
    hooks.deliver()
    assert receiver.accepted() == wanted


def test_old_secrets_sign_beside_the_new_one_for_a_day(any_hooks, receiver, later):
    first = any_hooks.subscribe(receiver.url)
    second, third = (any_hooks.do(rotate_secret, first.id) for _ in range(2))

    def accepted_with(subscription):
        return Webhook(subscription.secret).verify(receiver.requests[-1].body, receiver.requests[-1].headers)

    later(hours=23)
    [id] = any_hooks.publish("gas")
    any_hooks.deliver()
    assert [accepted_with(each)["id"] for each in (first, second, third)] == [id] * 3
    later(hours=1)
    [id] = any_hooks.publish("gas")
    any_hooks.deliver()
    assert accepted_with(third)["id"] == id
    for expired in (first, second):
        with pytest.raises(WebhookVerificationError):
            accepted_with(expired)


def test_a_redelivery_has_the_same_id_and_does_not_jump_a_delivery_that_waits(any_hooks, receiver, later):
    any_hooks.subscribe(receiver.url)
    first, second = any_hooks.publish("gas", "gas")
    receiver.answer = lambda request: 204 if request.event["id"] == first else 500
    any_hooks.deliver()
    done, waiting = any_hooks.log()
    receiver.answer = lambda request: 204
    assert any_hooks.do(redeliver, done.id).state == "pending"
    any_hooks.deliver()
    assert receiver.accepted() == [first]
    any_hooks.do(redeliver, waiting.id)
    any_hooks.deliver()
    assert receiver.accepted() == [first, second, first]


def test_a_run_without_subscriptions_loads_no_http_client(office):
    script = (
        "import asyncio, sys\n"
        "from tarifwerk.ledger.opening import open_ledger\n"
        "from tarifwerk.webhooks.notifier.service import Notifier\n"
        "asyncio.run(Notifier(open_ledger(sys.argv[1])).deliver_due())\n"
        "print([name for name in sys.modules if name.startswith(('httpx', 'httpcore', 'standardwebhooks'))])"
    )
    assert subprocess.check_output([sys.executable, "-c", script, str(office.ledger.url)]).strip() == b"[]"
