"""One attempt, as Standard Webhooks describes it.

On httpcore, which knows nothing of redirects, proxies from the environment, cookies or compression.
"""

import asyncio
import logging
from datetime import UTC, datetime

import httpcore
from standardwebhooks import Webhook

from tarifwerk.retry_after import read_retry_after
from tarifwerk.webhooks.notifier.claims import Claim
from tarifwerk.webhooks.notifier.network import CheckedNetwork, Resolver, resolve
from tarifwerk.webhooks.notifier.outcomes import Outcome
from tarifwerk.webhooks.redaction import redacted_error
from tarifwerk.webhooks.settings import WebhookSettings
from tarifwerk_tariffs.messages import Message

log = logging.getLogger(__name__)

_MOST_BYTES_READ, _LONGEST_ERROR = 4096, 300
_BODY_SECONDS = 1
_IDLE_SECONDS = 1  # less than servers wait before they close an idle connection


class Sender:
    def __init__(self, settings: WebhookSettings, resolver: Resolver = resolve) -> None:
        self.timeout = settings.webhook_timeout_seconds
        self._network = CheckedNetwork(settings.webhook_allowed_networks, resolver)
        self._pools: dict[str, httpcore.AsyncConnectionPool] = {}

    async def send(self, claim: Claim) -> Outcome:
        outcome = await self._attempt(claim)
        fields = {"event_id": claim.event_id, "subscription": claim.subscription, "delivery": claim.delivery}
        if outcome.error:
            log.warning("webhook not delivered: %s", redacted_error(outcome.error), extra=fields)
        else:
            log.info("webhook delivered", extra=fields)
        return outcome

    async def aclose(self) -> None:
        for pool in self._pools.values():
            await pool.aclose()
        self._network.close()

    def _pool(self, url: str) -> httpcore.AsyncConnectionPool:
        """One for each scheme, because loading the trusted certificates is slow."""
        if (scheme := url.partition(":")[0]) not in self._pools:
            self._pools[scheme] = httpcore.AsyncConnectionPool(
                ssl_context=httpcore.default_ssl_context() if scheme == "https" else None,
                max_connections=None,  # so that no endpoint waits for another's
                keepalive_expiry=_IDLE_SECONDS,
                network_backend=self._network,
            )
        return self._pools[scheme]

    async def _attempt(self, claim: Claim) -> Outcome:
        outcome, body = None, claim.payload.encode()
        limits = {"timeout": {"connect": self.timeout / 2}}  # httpcore then closes a stalled handshake itself
        try:
            async with (
                asyncio.timeout(self.timeout),
                self._pool(claim.url).stream(
                    "POST", claim.url, headers=_headers(claim), content=body, extensions=limits
                ) as response,
            ):
                outcome = _answered(response, "")  # it stands, whatever becomes of the body
                return _answered(response, await _start_of_body(response))
        except TimeoutError:
            why = Message("no answer within {seconds} s", seconds=f"{self.timeout:g}")
            return outcome or Outcome(None, str(why))
        except httpcore.ProtocolError:  # its text quotes what the receiver sent
            return outcome or Outcome(None, str(Message("the connection ended without a valid HTTP answer")))
        except Exception as error:  # whatever one endpoint causes must not stop the others
            return outcome or Outcome(None, _short(str(error) or type(error).__name__))


def _headers(claim: Claim) -> dict[bytes | str, bytes | str]:
    now = datetime.now(UTC)
    signatures = (Webhook(secret).sign(claim.event_id, now, claim.payload) for secret in claim.secrets)
    return {
        "host": claim.url.split("/")[2],  # httpcore would drop the brackets of an IPv6 address
        "user-agent": "Tarifwerk",
        "content-type": "application/cloudevents+json; charset=utf-8",
        "webhook-id": claim.event_id,
        "webhook-timestamp": str(int(now.timestamp())),
        "webhook-signature": " ".join(signatures),
    }


async def _start_of_body(response: httpcore.Response) -> str:
    body = b""
    async with asyncio.timeout(_BODY_SECONDS):
        async for chunk in response.aiter_stream():
            if len(body := body + chunk) >= _MOST_BYTES_READ:
                break
    return body[:_MOST_BYTES_READ].decode(errors="replace")


def _answered(response: httpcore.Response, body: str) -> Outcome:
    if 200 <= response.status < 300:
        return Outcome(response.status, None)
    error = f"HTTP {response.status}"
    if 300 <= response.status < 400:
        error += ", and redirects are not followed"
    elif body.strip():
        error += f": {body}"
    asked = next((value for name, value in response.headers if name.lower() == b"retry-after"), b"")
    return Outcome(
        response.status,
        _short(error),
        read_retry_after(asked.decode(errors="replace"), datetime.now(UTC)),
    )


def _short(text: str) -> str:
    return " ".join(text.split())[:_LONGEST_ERROR]
