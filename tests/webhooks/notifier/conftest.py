import asyncio
import os
import random
from contextlib import ExitStack, closing
from datetime import UTC, datetime, timedelta
from itertools import count

import pytest
import time_machine

from tarifwerk.clock import timestamp
from tarifwerk.ledger.outbox import append_events, cloud_event
from tarifwerk.webhooks.deliveries import list_deliveries
from tarifwerk.webhooks.notifier.service import Notifier
from tarifwerk.webhooks.subscriptions import create_subscription, get_subscription
from tarifwerk_contracts import ALERTS, PRICE_CHANGES
from tests.webhooks.notifier.receiver import Receiver


class Hooks:
    """A ledger's webhooks, with bare events in place of real prices."""

    def __init__(self, office):
        self.office, self.ledger, self._numbers = office, office.ledger, count(1)

    def do(self, function, *arguments, **options):
        with self.ledger.write() as connection:
            return function(connection, *arguments, **options)

    def subscribe(self, url, **options):
        return self.do(create_subscription, url, "pricing", **options)

    def publish(self, *subjects, type="tarifwerk.price.changed.v1"):
        """One event for each. Returns their ids."""
        events = [
            cloud_event("test", PRICE_CHANGES, type, f"{s}-{next(self._numbers)}", s, timestamp(), {"ä": "€"})
            for s in subjects
        ]
        self.do(append_events, events)
        return [event.id for event in events]

    def deliver(self):
        """By a notifier that has just started, and knows only what the ledger says."""
        asyncio.run(Notifier(self.ledger).deliver_due())

    def log(self, subscription=None, **options):
        """Oldest first."""
        with self.ledger.read() as connection:
            return list_deliveries(connection, subscription, limit=10**6, reveal=True, **options)[::-1]

    def state(self, subscription):
        return self.do(get_subscription, subscription.id).state

    def alerts(self):
        return self.office.events(ALERTS)


@pytest.fixture(autouse=True)
def loopback_is_allowed(own_environment):
    os.environ["TARIFWERK_WEBHOOK_ALLOWED_NETWORKS"] = "127.0.0.1"
    random.seed(1)


@pytest.fixture
def hooks(office):
    return Hooks(office)


@pytest.fixture
def any_hooks(any_office):
    return Hooks(any_office)


@pytest.fixture
def receivers():
    with ExitStack() as stack:
        yield lambda **options: stack.enter_context(closing(Receiver(**options)))


@pytest.fixture
def receiver(receivers):
    return receivers()


@pytest.fixture
def later():
    """The clock stands still, until `later(minutes=5)` moves it."""
    with time_machine.travel(datetime.now(UTC), tick=False) as clock:
        yield lambda **span: clock.shift(timedelta(**span))
