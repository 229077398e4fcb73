"""What an attempt means for its delivery and for the endpoint: done, later, paused, given up or disabled."""

import logging
import random
from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime, timedelta
from http import HTTPStatus
from itertools import groupby
from typing import Final

from sqlalchemy import Connection, bindparam, or_

from tarifwerk.clock import timestamp
from tarifwerk.ledger.changes import storable
from tarifwerk.ledger.outbox import alert, append_events
from tarifwerk.ledger.tables.webhooks import deliveries, subscriptions
from tarifwerk.webhooks.deliveries import schedule_next
from tarifwerk.webhooks.notifier.claims import Claim, release
from tarifwerk.webhooks.redaction import redacted_error
from tarifwerk.webhooks.subscriptions import SubscriptionRow, subscription_row, update_subscription
from tarifwerk_tariffs.messages import Message

log = logging.getLogger(__name__)

ABANDONED: Final = "tarifwerk.delivery.abandoned.v1"
RETRY_AFTER_MINUTES = (0.1, 0.5, 2, 10, 30, 120, 300, 600, 840, 1200, 1440)  # 76 hours in all
DOWN_AFTER_FAILURES = 8  # first attempts in a row; one failing tariff has only one
_JITTER = 0.1
_SHORTEST_PAUSE, _LONGEST_PAUSE = timedelta(seconds=5), timedelta(minutes=1)
_OVERLOADED = (HTTPStatus.TOO_MANY_REQUESTS, HTTPStatus.BAD_GATEWAY, HTTPStatus.GATEWAY_TIMEOUT)
_DISABLED_AFTER = timedelta(days=3)


@dataclass(frozen=True)
class Outcome:
    status: int | None  # None: no answer
    error: str | None  # None: delivered
    retry_after: timedelta = timedelta()


Ended = list[tuple[Claim, Outcome | None]]  # None: broken off

_d, _s = deliveries.c, subscriptions.c
_DELIVERED = (
    deliveries.update()
    .where(_d.id.in_(bindparam("ids", expanding=True)), _d.leased_until == bindparam("lease"))
    .values(state="delivered", attempts=_d.attempts + 1, last_attempt_at=bindparam("now"))
    .values(status=bindparam("answer"), error=None, next_attempt_at=None, leased_until=None)
    .returning(_d.subject)
)
_RECOVERED = (
    subscriptions.update()
    .where(_s.id == bindparam("subscription"), or_(_s.failures > 0, _s.down_since.is_not(None)))
    .values(failures=0, down_since=None)
)


def record(connection: Connection, source: str, ended: Ended, now: datetime) -> None:
    """In the order given. A result that comes after its lease has passed on is ignored."""
    for has_succeeded, run in groupby(ended, key=lambda one: one[1] is not None and one[1].error is None):
        if has_succeeded:
            _record_successes(connection, list(run), timestamp(now))
            continue
        for claim, outcome in run:
            if outcome:
                _record_failure(connection, source, claim, outcome, now)
            else:
                release(connection, claim)


def _record_successes(connection: Connection, ended: Ended, now: str) -> None:
    alike = defaultdict(list)
    for claim, outcome in ended:
        alike[claim.subscription, claim.leased_until, outcome and outcome.status].append(claim.delivery)
    subjects: dict[str, list[str]] = defaultdict(list)
    for (subscription, lease, status), ids in alike.items():
        for subject in connection.scalars(
            _DELIVERED, {"ids": ids, "lease": lease, "answer": status, "now": now}
        ):
            subjects[subscription].append(subject)
    for subscription, done in subjects.items():
        connection.execute(_RECOVERED, {"subscription": subscription})
        schedule_next(connection, subscription, done, now)


def _record_failure(
    connection: Connection, source: str, claim: Claim, outcome: Outcome, now: datetime
) -> None:
    if (delivery := release(connection, claim)) is None:
        return
    next_attempt = _after_failure(connection, source, claim, delivery.attempts, outcome, now)
    attempt = {
        "state": "pending" if next_attempt else "failed",
        "attempts": delivery.attempts + 1,
        "last_attempt_at": timestamp(now),
        "next_attempt_at": next_attempt and timestamp(next_attempt),
        "status": outcome.status,
        "error": storable(outcome.error or ""),
    }
    connection.execute(deliveries.update().where(_d.id == claim.delivery), attempt)
    if not next_attempt:
        schedule_next(connection, claim.subscription, [delivery.subject], timestamp(now))


def _after_failure(
    connection: Connection, source: str, claim: Claim, earlier_attempts: int, outcome: Outcome, now: datetime
) -> datetime | None:
    """Returns when to try again, or None to give up."""
    endpoint = subscription_row(connection, claim.subscription)
    if endpoint.disabled_reason:  # while this attempt was under way
        return now
    if outcome.status == HTTPStatus.GONE:
        _disable(connection, source, endpoint.id, Message("it answered 410 Gone"))
        return now
    asked, error = outcome.retry_after, redacted_error(outcome.error or "")
    _ease_off(connection, endpoint, earlier_attempts == 0, outcome.status, asked, now)
    if earlier_attempts < len(RETRY_AFTER_MINUTES):
        pause = timedelta(minutes=RETRY_AFTER_MINUTES[earlier_attempts] * random.uniform(1, 1 + _JITTER))
        return now + max(pause, asked)
    if endpoint.down_since and endpoint.down_since <= timestamp(now - _DISABLED_AFTER):
        # One alert and a backlog that stays in order, instead of giving up thousands one by one.
        _disable(
            connection, source, endpoint.id, Message("it has been down for three days: {error}", error=error)
        )
        return now
    if claim.type != ABANDONED:  # or each such alert could cause the next
        _alert(
            connection,
            source,
            endpoint.id,
            f"{claim.event_id} was given up for {endpoint.id}: {error}. "
            f"`tarifwerk subscriptions redeliver {claim.delivery}` sends it again",
        )
    return None


def _ease_off(
    connection: Connection,
    endpoint: SubscriptionRow,
    is_first: bool,
    status: int | None,
    asked: timedelta,
    now: datetime,
) -> None:
    """Pauses all of an endpoint's deliveries if it asks for that, or seems to be down."""
    failures, down_since, pause = endpoint.failures + is_first, None, asked
    if status in _OVERLOADED:
        pause = asked or _SHORTEST_PAUSE
    if failures >= DOWN_AFTER_FAILURES:
        down_since = endpoint.down_since or timestamp(now)
        down_for = now - datetime.fromisoformat(down_since)
        pause = max(pause, _SHORTEST_PAUSE, min(down_for, _LONGEST_PAUSE))
    until = max(timestamp(now + pause), endpoint.paused_until or "")
    update_subscription(connection, endpoint.id, failures=failures, down_since=down_since, paused_until=until)


def _disable(connection: Connection, source: str, id: str, reason: Message) -> None:
    update_subscription(connection, id, disabled_reason=storable(str(reason)))
    advice = f"Its events wait, and `tarifwerk subscriptions enable {id}` sends them"
    _alert(connection, source, id, f"{id} is disabled: {reason}. {advice}")


def _alert(connection: Connection, source: str, subscription: str, message: str) -> None:
    event = alert(source, ABANDONED, subscription, message)
    append_events(connection, [event])
    log.error(message, extra={"event_id": event.id, "subscription": subscription})
