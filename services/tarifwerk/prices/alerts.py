"""Alerts as people read them. Each tariff has its own event, but one cause is one entry."""

from collections.abc import Iterable, Iterator
from datetime import date, datetime, timedelta
from typing import Any

from tarifwerk.prices.causes import Waiting, causes_of
from tarifwerk_tariffs.messages import Message

Event = dict[str, Any]

_STATES = {"tarifwerk.tariff.blocked.v1": "blocked", "tarifwerk.tariff.held.v1": "held"}
_PAUSE_BETWEEN_RUNS = timedelta(minutes=5)


def by_cause(events: Iterable[Event]) -> Iterator[tuple[str, Message | Event]]:
    """With their times, in order. Events about no tariff stay as they are."""
    run: dict[str, Event] = {}  # by tariff
    latest = None
    for event in events:
        time = datetime.fromisoformat(event["time"])
        is_about_tariff = event["type"] in _STATES
        has_paused = latest is not None and time - latest > _PAUSE_BETWEEN_RUNS
        if not is_about_tariff or has_paused or event["subject"] in run:
            yield from _condensed(list(run.values()))
            run = {}
        latest = time
        if is_about_tariff:
            run[event["subject"]] = event
        else:
            yield event["time"], event
    yield from _condensed(list(run.values()))


def _condensed(run: list[Event]) -> Iterator[tuple[str, Message]]:
    messages = {str(cause.message): cause.message for cause in causes_of([_waiting(event) for event in run])}
    return ((run[0]["time"], message) for message in messages.values())


def _waiting(event: Event) -> Waiting:
    data, state = event["data"], _STATES[event["type"]]
    reason = data["message"].partition(": ")[2]
    return Waiting(
        tariff=event["subject"],
        family=data.get("family"),
        state=state,
        on=data["valid_from"] and date.fromisoformat(data["valid_from"]),
        why=Message("{stored_reason}", stored_reason=reason),
        missing=data.get("missing", {}),
        has_figures=state == "held" and not reason.startswith("the cited tariff"),
    )
