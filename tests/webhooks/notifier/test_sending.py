"""What goes over the wire, and where to. Every name and address here leads to the test's own server."""

import os
import ssl
import subprocess
from contextlib import aclosing
from datetime import UTC, datetime, timedelta
from ipaddress import ip_address
from itertools import chain, repeat

import pytest

from tarifwerk.retry_after import read_retry_after
from tarifwerk.webhooks.notifier.claims import Claim
from tarifwerk.webhooks.notifier.outcomes import Outcome
from tarifwerk.webhooks.notifier.sending import Sender
from tarifwerk.webhooks.settings import WebhookSettings
from tests.webhooks.notifier.receiver import Answer

LOOPBACK = ip_address("127.0.0.1")


async def send(url, resolver=lambda host: [LOOPBACK], **settings):
    claim = Claim(1, "", "sub-1", url, ["whsec_c2VjcmV0"], "gas-v1", "tarifwerk.price.changed.v1", "{}")
    async with aclosing(Sender(WebhookSettings(**settings), resolver)) as sender:
        return await sender.send(claim)


@pytest.mark.parametrize("address", ["127.0.0.1", "::ffff:127.0.0.1"])
async def test_a_name_that_leads_to_a_private_address_is_not_connected_to(receiver, address):
    url = f"http://billing.test:{receiver.server_port}/"
    outcome = await send(url, lambda host: [ip_address(address)], webhook_allowed_networks="")
    assert "is not a public address" in outcome.error
    assert "TARIFWERK_WEBHOOK_ALLOWED_NETWORKS" in outcome.error
    assert receiver.requests == []


async def test_the_checked_address_is_the_one_connected_to_and_the_host_is_kept(receiver):
    asked, host = [], f"billing.test:{receiver.server_port}"
    assert await send(f"http://{host}/", lambda name: asked.append(name) or [LOOPBACK]) == Outcome(204, None)
    assert (asked, receiver.requests[0].headers["host"]) == (["billing.test"], host)


def test_a_target_that_is_no_longer_allowed_gets_nothing(hooks, receiver):
    hooks.subscribe(receiver.url)
    hooks.publish("gas")
    del os.environ["TARIFWERK_WEBHOOK_ALLOWED_NETWORKS"]
    hooks.deliver()
    assert hooks.log()[0].error.startswith("127.0.0.1 is not a public address")
    assert receiver.requests == []


async def test_a_name_that_does_not_resolve_is_a_failed_attempt():
    def unknown(host):
        raise OSError("Name or service not known")

    assert await send("http://billing.test/", unknown) == Outcome(None, "Name or service not known")


async def test_the_certificate_must_be_trusted_and_for_the_name_in_the_url(receivers, tmp_path):
    key, certificate = tmp_path / "key.pem", tmp_path / "certificate.pem"
    make = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -subj /CN=billing.test"
    options = ["-addext", "subjectAltName=DNS:billing.test", "-keyout", key, "-out", certificate]
    subprocess.run([*make.split(), *options], check=True, capture_output=True)  # noqa: ASYNC221
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(certificate, key)
    port = receivers(tls=tls).server_port
    assert "CERTIFICATE_VERIFY_FAILED" in (await send(f"https://billing.test:{port}/")).error
    os.environ["SSL_CERT_FILE"] = str(certificate)
    assert await send(f"https://billing.test:{port}/") == Outcome(204, None)
    assert "mismatch" in (await send(f"https://crm.test:{port}/")).error


async def test_a_redirect_is_a_failure_and_is_not_followed(receivers):
    first, second = receivers(), receivers()
    first.answer = lambda request: Answer(307, {"location": second.url})
    assert await send(first.url) == Outcome(307, "HTTP 307, and redirects are not followed")
    assert second.requests == []


async def test_a_proxy_in_the_environment_is_not_used(receivers):
    receiver, proxy = receivers(), receivers()
    os.environ.update(dict.fromkeys(("HTTP_PROXY", "http_proxy", "ALL_PROXY"), proxy.url))
    await send(receiver.url)
    assert (len(receiver.requests), proxy.requests) == (1, [])


async def test_an_endless_answer_is_cut_short(receiver):
    receiver.answer = lambda request: Answer(500, chunks=repeat(b"x" * 1000))
    assert (await send(receiver.url)).error == "HTTP 500: ".ljust(300, "x")


@pytest.mark.slow
async def test_a_success_stands_though_its_body_never_ends(receiver):
    never = (receiver.released.wait() and b"" for _ in range(1))
    receiver.answer = lambda request: Answer(200, chunks=chain([b"o"], never))
    assert await send(receiver.url) == Outcome(200, None)


@pytest.mark.parametrize(
    ("header", "seconds"),
    [
        ("120", 120),
        ("Wed, 01 May 2024 12:05:00 GMT", 300),
        ("Wed May  1 12:05:00 2024", 300),
        ("Wed, 01 May 2024 11:00:00 GMT", 0),
        ("9" * 30, 86_400),
        *((nonsense, 0) for nonsense in ("", "soon", "-5", "²")),
    ],
)
def test_retry_after_is_seconds_or_a_date(header, seconds):
    assert read_retry_after(header, datetime(2024, 5, 1, 12, tzinfo=UTC)) == timedelta(seconds=seconds)
