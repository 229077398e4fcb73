"""What a receiver's URL and answers may give away, the key for signing secrets, and the pruned log."""

import logging
import os
from urllib.parse import quote

import pytest
from standardwebhooks import Webhook

from tarifwerk.ledger.backups import back_up
from tarifwerk.ledger.tokens import Role
from tarifwerk.webhooks.subscriptions import revoke_subscription, rotate_secret
from tarifwerk_tariffs.errors import Refused
from tests.web.serving import bearer, serving
from tests.webhooks.notifier.receiver import Answer

KEY, OTHER_KEY = "an invented key of some forty characters", "another invented key of forty characters"


def use_key(*keys):
    os.environ["TARIFWERK_SECRETS_KEY"] = ",".join(keys)


def is_signed_by(secret, request):
    return Webhook(secret).verify(request.body, request.headers)["id"] == request.headers["webhook-id"]


@pytest.mark.slow
@pytest.mark.parametrize("tariffs", ["a", "abcdefgh"], ids=["given up", "disabled"])
def test_only_an_administrator_sees_the_path_and_what_the_receiver_said(
    any_hooks, receiver, later, caplog, tariffs
):
    caplog.set_level(logging.DEBUG, "tarifwerk")
    id = any_hooks.subscribe(f"{receiver.url}/hidden?code=hidden").id
    receiver.answer = lambda request: Answer(404, chunks=[f"no {quote(request.path, safe='')}".encode()])
    any_hooks.publish(*tariffs)
    while not any_hooks.alerts():
        any_hooks.deliver()
        later(days=2)

    assert "HTTP 404" in any_hooks.alerts()[0]["data"]["message"]
    assert "HTTP 404" in caplog.text
    assert "hidden" not in caplog.text
    ledger = any_hooks.ledger
    others = (
        bearer(ledger, "portal", can_write=False),
        bearer(ledger, "anna", roles=[Role.ENTER, Role.APPROVE]),
    )
    with serving(ledger) as api:
        for path in ("subscriptions", f"subscriptions/{id}", "deliveries"):
            assert "hidden" in str(api.read(path, headers=api.writer))
            assert not any("hidden" in str(api.read(path, headers=headers)) for headers in others)
        assert api.read(f"subscriptions/{id}", headers=others[0])["url"] == receiver.url.replace(
            "hook", "***"
        )
        for path in ("/api/v1/status", "/api/v1/events?stream=alerts", "/metrics", "/", "/subscriptions"):
            assert "hidden" not in api.get(path).text
        assert api.get("/subscriptions").headers["location"].startswith("/sign-in")


def test_an_answer_that_is_not_http_is_not_quoted(hooks, receiver):
    hooks.subscribe(receiver.url)
    receiver.answer = lambda request: Answer(404, {f"no such path {request.path}": ""})
    hooks.publish("gas")
    hooks.deliver()
    assert hooks.log()[0].error == "the connection ended without a valid HTTP answer"


@pytest.mark.slow
def test_a_key_keeps_old_and_new_secrets_out_of_a_backup_and_they_still_sign(any_hooks, receiver, tmp_path):
    first = any_hooks.subscribe(receiver.url)
    second = any_hooks.do(rotate_secret, first.id)
    use_key(KEY)
    third = any_hooks.do(rotate_secret, first.id)
    any_hooks.do(revoke_subscription, any_hooks.subscribe(receiver.url).id)
    any_hooks.publish("gas")
    any_hooks.deliver()

    back_up(any_hooks.ledger, tmp_path / "backup.db")
    assert b"whsec_" not in (tmp_path / "backup.db").read_bytes()
    [request] = receiver.requests
    assert all(is_signed_by(one.secret, request) for one in (first, second, third))


@pytest.mark.parametrize("wrong", ["", OTHER_KEY])
def test_without_the_right_key_events_wait_and_no_secret_is_made(hooks, receiver, caplog, wrong):
    use_key(KEY)
    subscription = hooks.subscribe(receiver.url)
    ids = hooks.publish("gas", "gas")
    use_key(wrong)
    hooks.deliver()
    assert (receiver.requests, hooks.log()) == ([], [])
    assert f"the events of {subscription.id} wait: TARIFWERK_SECRETS_KEY" in caplog.text
    with pytest.raises(Refused, match="TARIFWERK_SECRETS_KEY"):
        hooks.subscribe(receiver.url)
    use_key(KEY)
    hooks.deliver()
    assert receiver.accepted() == ids


def test_the_key_is_changed_or_replaced_when_lost(hooks, receiver, tarifwerk):
    assert "set TARIFWERK_SECRETS_KEY" in tarifwerk("subscriptions encrypt", 1).err
    use_key("too-short")
    assert "too-short" not in tarifwerk("subscriptions encrypt", 1).err
    use_key(KEY)
    subscription = hooks.subscribe(receiver.url)
    use_key(OTHER_KEY, KEY)
    assert tarifwerk.json("subscriptions encrypt") == {"encrypted": [subscription.id], "unreadable": []}
    use_key(OTHER_KEY)
    assert tarifwerk.json("subscriptions encrypt") == {"encrypted": [], "unreadable": []}

    use_key(KEY)
    assert f"subscriptions rotate {subscription.id}" in tarifwerk("subscriptions encrypt", 1).err
    secret = tarifwerk.json(f"subscriptions rotate {subscription.id}")["secret"]
    hooks.publish("gas")
    hooks.deliver()
    assert is_signed_by(secret, receiver.requests[0])


def test_the_log_forgets_only_what_was_delivered_long_ago(any_hooks, receiver, later):
    os.environ["TARIFWERK_WEBHOOK_LOG_DAYS"] = "30"
    any_hooks.subscribe(receiver.url)
    receiver.answer = lambda request: 500 if request.event["subject"] == "heat" else 204
    any_hooks.publish("gas", "heat", "gas", "gas")
    any_hooks.deliver()
    later(days=29)
    any_hooks.deliver()
    assert [delivery.id for delivery in any_hooks.log()] == [1, 2, 3, 4]
    later(days=2)
    any_hooks.publish("gas")
    any_hooks.deliver()
    assert [delivery.id for delivery in any_hooks.log()] == [2, 4, 5]
    assert len(receiver.accepted()) == 4
