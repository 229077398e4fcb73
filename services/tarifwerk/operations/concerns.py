"""The status as lines for people, one for each cause. `status`, the console and the digest share them."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from tarifwerk.clock import BERLIN, timestamp
from tarifwerk.operations.status import Status
from tarifwerk.prices.causes import Cause
from tarifwerk.webhooks.health import ReceiverHealth
from tarifwerk.webhooks.subscriptions import REVOKED
from tarifwerk_tariffs.messages import Count, Message, Step


@dataclass(frozen=True)
class Concern:
    key: str  # stays the same while the cause lasts, though its figures change
    message: Message
    since: str | None = None  # only of what may pass by itself


def concerns(status: Status) -> list[Concern]:
    return [*map(_waiting, status.causes), *timing_concerns(status), *operating_concerns(status)]


def lasting_concerns(status: Status, patience: timedelta) -> list[Concern]:
    """Without what may still pass by itself, such as a receiver that is being restarted."""
    long_ago = timestamp(datetime.now(UTC) - patience)
    return [concern for concern in concerns(status) if (concern.since or "") <= long_ago]


def timing_concerns(status: Status) -> Iterator[Concern]:
    if overdue := status.overdue:
        message = Message(
            "Overdue: a sheet or its correction from {day} or later for {tariffs}",
            day=overdue.since,
            tariffs=_tariffs(overdue.count),
        )
        yield Concern(f"overdue {overdue.since}", message)
    for one in status.deadlines:
        message = Message(
            "Deadline {last_day}: the sheet from {day} is not published for {tariffs}",
            last_day=one.last_day,
            day=one.valid_from,
            tariffs=_tariffs(one.count),
            next_step=Step("preview", on=one.valid_from),
        )
        yield Concern(f"deadline {one.last_day} {one.valid_from}", message)


def operating_concerns(status: Status) -> Iterator[Concern]:
    if status.unconfirmed_restore:
        yield Concern("restore", Message("Alert: {warning}", warning=status.unconfirmed_restore.warning()))
    for source in status.failing_sources:
        message = Message("The source of {series} fails: {error}", series=source.series, error=source.error)
        yield Concern(f"source {source.series}", message)
    for series, count in Counter(dispute.series for dispute in status.disputes).items():
        message = Message(
            "Disputed values of {series}: {count}", series=series, count=count, next_step=Step("sources")
        )
        yield Concern(f"disputes {series}", message)
    if not status.rehearsal:  # which calls no receiver
        yield from filter(None, map(_of_receiver, status.receivers))
    if count := status.failed_deliveries:
        step = Step("subscriptions deliveries", failed=True)
        yield Concern("failed deliveries", Message("Webhooks given up: {count}", count=count, next_step=step))
    for group in status.lagging_groups or ():
        message = Message(
            "The group {group} is behind on {stream}, with {events} since {time}: start its subscriber",
            group=group.group,
            stream=group.stream,
            events=_events(group.unacknowledged),
            time=_moment(group.since),
            next_step=Step("bus groups"),
        )
        yield Concern(f"group {group.stream} {group.group}", message, group.since)
    if count := status.dead_letters:
        yield Concern(
            "dead letters", Message("Dead letters: {count}", count=count, next_step=Step("dead-letters"))
        )


def _waiting(cause: Cause) -> Concern:
    """More tariffs that wait for the same thing are no new cause."""
    if cause.kind == "missing":
        return Concern(f"missing {cause.series} {cause.on}", cause.message)
    whose = cause.family or cause.tariffs[0]
    return Concern(f"{cause.kind} {whose} {cause.on}", cause.message)


def _of_receiver(receiver: ReceiverHealth) -> Concern | None:
    id, since = receiver.subscription, receiver.undelivered_since
    who = Message("The receiver {id} at {url}", id=id, url=receiver.url)
    error = Message("{stored_reason}", stored_reason=receiver.error)
    backlog = Message("Nothing is undelivered")
    if since:
        backlog = Message(
            "Undelivered: {events} since {time}", events=_events(receiver.undelivered), time=_moment(since)
        )
    if receiver.state == "disabled" and receiver.error == REVOKED:
        message = Message(
            "{who} was revoked after a restore. {backlog}. Give it a new secret, and then enable it",
            who=who,
            backlog=backlog,
            next_step=Step("subscriptions rotate", id),
        )
        return Concern(f"disabled {id}", message)
    if receiver.state == "disabled":
        message = Message(
            "{who} is disabled: {error}. {backlog}",
            who=who,
            error=error,
            backlog=backlog,
            next_step=Step("subscriptions enable", id),
        )
        return Concern(f"disabled {id}", message)
    if not since:
        return None
    step = Step("subscriptions deliveries", id)
    facts = {"who": who, "error": error if receiver.error else Message("no answer"), "backlog": backlog}
    if receiver.state == "active":
        message = Message("{who} waits. {backlog}", who=who, backlog=backlog, next_step=step)
    elif receiver.state == "failing":
        message = Message(
            "{who} has not accepted some events yet: {error}. {backlog}", next_step=step, **facts
        )
    else:
        message = Message("{who} is down: {error}. {backlog}", next_step=step, **facts)
    return Concern(f"receiver {id}", message, since)


def _moment(recorded_at: str) -> datetime:
    return datetime.fromisoformat(recorded_at).astimezone(BERLIN).replace(microsecond=0)


def _tariffs(count: int) -> Message:
    return Message("1 tariff") if count == 1 else Message("{count} tariffs", count=Count(count))


def _events(count: int) -> Message:
    return Message("1 event") if count == 1 else Message("{count} events", count=Count(count))
