"""The figures of /metrics. monitoring/alerts.yml has the rules that watch them."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import UTC, datetime
from typing import get_args

from prometheus_client import Metric
from prometheus_client.core import GaugeMetricFamily

from tarifwerk.bus.groups import Group
from tarifwerk.operations.group_health import LaggingGroup
from tarifwerk.operations.status import Status
from tarifwerk.webhooks.health import ReceiverHealth, ReceiverState


def gauge(name: str, meaning: str, value: float) -> Metric:
    return GaugeMetricFamily(f"tarifwerk_{name}", meaning, value=value)


def of_status(status: Status) -> Iterator[Metric]:
    yield _labelled("tariffs", "Tariffs by state.", ["state"], status.counts.items())
    overdue = status.overdue.count if status.overdue else 0
    near = sum(deadline.count for deadline in status.deadlines)
    yield gauge("late_tariffs", "Tariffs with a version that missed its notice period.", status.late)
    yield gauge("overdue_tariffs", "Tariffs without a sheet for a date that has begun.", overdue)
    yield gauge("tariffs_near_deadline", "Tariffs whose next sheet must be published within a week.", near)
    yield gauge("dead_letters", "Messages that are set aside.", status.dead_letters)
    yield gauge("failed_deliveries", "Webhook deliveries that were given up.", status.failed_deliveries)
    yield gauge("failing_sources", "Index sources whose last fetch failed.", len(status.failing_sources))
    yield gauge("disputed_values", "Recorded values that their source contradicts.", len(status.disputes))
    yield gauge("mail_failing", "Whether the last digest could not be sent.", status.mail_error is not None)
    yield gauge(
        "unconfirmed_restore",
        "Whether a restore has brought back tokens or receivers that nobody has confirmed.",
        status.unconfirmed_restore is not None,
    )
    # A rehearsal calls no receiver, so its backlog means nothing.
    yield from _of_receivers([] if status.rehearsal else status.receivers)


def of_groups(groups: Sequence[Group], lagging: Sequence[LaggingGroup]) -> Iterator[Metric]:
    labels = ["stream", "group"]
    lags = [(group.stream, group.name, group.lag) for group in groups]
    pending = [(group.stream, group.name, group.pending) for group in groups]
    ages = [(one.stream, one.group, _age(one.since)) for one in lagging]
    yield _labelled("consumer_lag", "Entries that a group has not read.", labels, lags)
    yield _labelled(
        "consumer_pending", "Entries that a group has read and not acknowledged.", labels, pending
    )
    yield _labelled("oldest_unacknowledged_seconds", "For how long a group has been behind.", labels, ages)


def _of_receivers(receivers: Sequence[ReceiverHealth]) -> Iterator[Metric]:
    states = [
        (one.subscription, state, one.state == state)
        for one in receivers
        for state in get_args(ReceiverState)
    ]
    counts = [(one.subscription, one.undelivered) for one in receivers]
    ages = [(one.subscription, _age(one.undelivered_since)) for one in receivers]
    yield _labelled(
        "receiver_state", "1 for the state that a receiver is in.", ["subscription", "state"], states
    )
    yield _labelled("undelivered_events", "Events that a receiver has yet to get.", ["subscription"], counts)
    yield _labelled("oldest_undelivered_seconds", "The age of the oldest of them.", ["subscription"], ages)


def _labelled(name: str, meaning: str, labels: list[str], rows: Iterable[Sequence[str | float]]) -> Metric:
    """Each row has its labels, and then its value."""
    family = GaugeMetricFamily(f"tarifwerk_{name}", meaning, labels=labels)
    for *values, figure in rows:
        family.add_metric([str(value) for value in values], float(figure))
    return family


def _age(since: str | None) -> float:
    return max((datetime.now(UTC) - datetime.fromisoformat(since)).total_seconds(), 0) if since else 0
