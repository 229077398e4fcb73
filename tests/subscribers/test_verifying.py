"""The verifier, against the signatures of the Standard Webhooks reference library."""

import base64
import json
from datetime import UTC, datetime, timedelta

import httpx
import pytest
from standardwebhooks import Webhook

from tarifwerk_contracts.subscriber import NotVerified, PriceBook, verify_webhook, webhook_app

SECRET, OTHER = (f"whsec_{base64.b64encode(letter * 32).decode()}" for letter in (b"a", b"b"))
BODY = '{"type": "a.test", "name": "Fernwärme"}'


def signed(body=BODY, secrets=(SECRET,), minutes_ago=0):
    at = datetime.now(UTC) - timedelta(minutes=minutes_ago)
    return {
        "Webhook-Id": "gas-v1",
        "Webhook-Timestamp": str(int(at.timestamp())),
        "Webhook-Signature": " ".join(Webhook(secret).sign("gas-v1", at, body) for secret in secrets),
    }


@pytest.mark.parametrize("secrets", [(SECRET,), (OTHER, SECRET), (SECRET, OTHER)])
def test_any_one_signature_may_fit(secrets):
    assert verify_webhook(BODY.encode(), signed(secrets=secrets), SECRET) == json.loads(BODY)


@pytest.mark.parametrize(
    ("headers", "cause"),
    [
        (lambda: signed(secrets=[OTHER]), "no signature fits"),
        (lambda: signed(BODY + " "), "no signature fits"),
        (lambda: signed() | {"Webhook-Id": "gas-v2"}, "no signature fits"),
        (lambda: signed() | {"Webhook-Timestamp": "now"}, "no signature fits"),
        (lambda: signed() | {"Webhook-Signature": "v1,ä"}, "no signature fits"),
        (lambda: signed(minutes_ago=6), "five minutes"),
        (lambda: signed(minutes_ago=-6), "five minutes"),
        (dict, "no header webhook-id"),
    ],
)
def test_anything_else_is_refused(headers, cause):
    with pytest.raises(NotVerified, match=cause):
        verify_webhook(BODY.encode(), headers(), SECRET)


@pytest.mark.parametrize("secret", ["", "whsec_", "whsec_...", "sub-0123456789"])
def test_a_mistyped_secret_fails_at_the_start(secret):
    with pytest.raises(ValueError, match="whsec_"):
        webhook_app(PriceBook(), secret)


def test_the_application_keeps_only_what_is_signed(office):
    book, body = PriceBook(), json.dumps(office.price_gas().events()[0])
    transport = httpx.WSGITransport(webhook_app(book, SECRET))

    with httpx.Client(transport=transport, base_url="http://127.0.0.1") as client:
        assert client.get("/").status_code == 405
        assert client.post("/", content=body, headers=signed(body, [OTHER])).status_code == 401
        assert book.events() == []
        assert client.post("/", content=body, headers=signed(body)).status_code == 204
    assert book.sheet("gas", "2011-04-01").version == 1
