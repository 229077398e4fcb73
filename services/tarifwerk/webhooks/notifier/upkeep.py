"""What a notifier does besides sending: at its start, and every hour."""

import logging
from datetime import UTC, datetime, timedelta

from tarifwerk.ledger.database import Ledger
from tarifwerk.webhooks.deliveries import delete_deliveries, deliveries_made_before
from tarifwerk.webhooks.encryption import Keyring
from tarifwerk.webhooks.settings import WebhookSettings
from tarifwerk.webhooks.signing_secrets import encrypt_secrets
from tarifwerk.webhooks.subscriptions import subscription_rows

log = logging.getLogger(__name__)

_PRUNED_AT_ONCE = 5000  # keeps a turn at the writer's lock short


def keep_up(ledger: Ledger, settings: WebhookSettings) -> None:
    _look_after_secrets(ledger, Keyring(settings.secrets_key))
    _prune_log(ledger, datetime.now(UTC) - timedelta(days=settings.webhook_log_days))


def _look_after_secrets(ledger: Ledger, keyring: Keyring) -> None:
    with ledger.read() as connection:
        rows = subscription_rows(connection)
    if keyring.has_key and any(row.secrets != row.secrets.under_first_key(keyring) for row in rows):
        with ledger.write() as connection:
            encrypt_secrets(connection, keyring)
    for row in rows:
        if keyring.decrypt(row.secret) is None:
            log.error(
                "the events of %s wait: TARIFWERK_SECRETS_KEY is not set, or does not fit its secret",
                row.id,
                extra={"subscription": row.id},
            )


def _prune_log(ledger: Ledger, before: datetime) -> None:
    while True:
        with ledger.read() as connection:
            ids = deliveries_made_before(connection, before, limit=_PRUNED_AT_ONCE)
        if not ids:
            return
        with ledger.write() as connection:
            delete_deliveries(connection, ids)
