"""Finds the version in force on a day, or says why there is none."""

from collections.abc import Sequence
from datetime import date, datetime
from typing import TYPE_CHECKING

from sqlalchemy import Connection

from tarifwerk.clock import timestamp, today
from tarifwerk.ledger.changes import last_change
from tarifwerk.ledger.marks import AT_ONCE
from tarifwerk.ledger.restores import highest_lost_versions
from tarifwerk.ledger.tariffs import TariffRow, tariff_row
from tarifwerk.ledger.versions import Version, in_force, read_versions
from tarifwerk.prices.remedies import remedy_for
from tarifwerk_tariffs.errors import NotFound, Refused
from tarifwerk_tariffs.messages import Message, Parameter, Step

if TYPE_CHECKING:
    from tarifwerk_tariffs.timeline.walk import Stop, Timeline


def versions_of(connection: Connection, tariff: str, known_at: datetime | None = None) -> list[Version]:
    tariff_row(connection, tariff)
    history = read_versions(connection, [tariff]).get(tariff, [])
    return [version for version in history if known_at is None or version.recorded_at <= timestamp(known_at)]


def numbered(connection: Connection, tariff: str, number: int) -> Version:
    history = versions_of(connection, tariff)
    version = next((version for version in history if version.version == number), None)
    if version is None and 0 < number <= max(highest_lost_versions(connection), default=0):
        raise NotFound(
            "{tariff} has no version {number}: a restore skipped that number, and any such version is lost",
            next_step=Step("history", tariff),
            tariff=tariff,
            number=number,
        )
    if version is None:
        raise NotFound(
            "{tariff} has no version {number}; it has {count}",
            next_step=Step("history", tariff),
            tariff=tariff,
            number=number,
            count=len(history),
        )
    if version.content is None:
        raise NotFound(
            "version {number} of {tariff} has no prices: it withdraws version {supersedes}",
            number=number,
            tariff=tariff,
            supersedes=version.supersedes,
        )
    return version


def version_on(connection: Connection, tariff: str, on: date, known_at: datetime | None = None) -> Version:
    """Raises NotFound, with the reason, if a later sheet should apply on that day and is not made yet."""
    head, standing = tariff_row(connection, tariff), in_force(versions_of(connection, tariff, known_at))
    version = last_until(standing, on)
    if version and surely_applies(version, on, None if known_at else head, is_newest=version is standing[-1]):
        return version
    return _ask_timeline(connection, tariff, on, known_at, version)


def surely_applies(version: Version, on: date, head: TariffRow | None, *, is_newest: bool) -> bool:
    """For the last version in force up to the day. Give the tariff's row only for the ledger as it is now."""
    if on > (version.valid_until or on):
        return False
    if not is_newest:
        return True
    return head is not None and head.due_on != AT_ONCE and on < (head.next_on or date.max)


def chosen(
    connection: Connection, tariff: str, on: date | None, known_at: datetime | None, number: int | None
) -> Version:
    """By number, else by day, else today's."""
    if number is None:
        try:
            return version_on(connection, tariff, on or today(), known_at)
        except NotFound as error:
            nearest = error.message.facts.get("nearest_day")
            if nearest is None:
                raise
            option = Parameter("on", str(nearest))
            raise NotFound(
                "{problem}. Name another day, such as {option}", problem=error.message, option=option
            ) from None
    if on or known_at:
        raise Refused("give either a version's number, or a day and time")
    return numbered(connection, tariff, number)


def day_meant(on: date | None, number: int | None) -> date | None:
    """The day that `chosen` looks up, if any."""
    if number is not None:
        return None
    return on or today()


def in_force_on(timeline: "Timeline", version: Version, on: date) -> bool:
    """Whether a tariff's latest version still applies: no later sheet should have started by that day."""
    if on > (version.valid_until or on) or timeline.definition_on(on) is None:
        return False
    return timeline.next_sheet_date(version.valid_from, on) is None


def stop_message(stop: "Stop") -> Message:
    return Message("it is {state} on {day}: {why}", state=Message(stop.state), day=stop.on, why=stop.why)


def last_until(standing: Sequence[Version], on: date) -> Version | None:
    return next((version for version in reversed(standing) if version.valid_from <= on), None)


def _ask_timeline(
    connection: Connection, tariff: str, on: date, known_at: datetime | None, version: Version | None
) -> Version:
    from tarifwerk.ledger.record import read_record  # most calls do without the engine

    timeline = read_record(connection, [tariff]).facts(last_change(connection, known_at)).timeline(tariff)
    if version and in_force_on(timeline, version, on):
        return version
    if timeline.definition_on(on) is None:
        raise _not_valid(tariff, on, timeline)
    # From the start: a version that awaits its restatement is nothing to go on from.
    _, stop = timeline.sheets(through=on)
    why, step = stop_message(stop), None if known_at else remedy_for(tariff, stop)
    if stop.state == "current":
        unpriced = timeline.next_sheet_date(version.valid_from if version else date.min, on)
        due = timeline.due_on(unpriced or on)
        why = Message("a run makes the sheet from {day} on", day=due)
        step = Step("run", once=True)
    if on > today() and not known_at:
        _, by_today = timeline.sheets(today())
        if by_today.state == "current" and by_today.on and by_today.on <= on:
            step = Step("preview", tariff, on=on)
    if known_at:
        raise NotFound(
            "{tariff} was not priced for {on} yet; {why}", tariff=tariff, on=on, why=why, next_step=step
        )
    raise NotFound(
        "{tariff} is not priced for {on} yet; {why}", tariff=tariff, on=on, why=why, next_step=step
    )


def _not_valid(tariff: str, on: date, timeline: "Timeline") -> NotFound:
    ends = [(each.definition.valid_from, each.definition.valid_until) for each in timeline.definitions]
    spans = [_span(first, last) for first, last in ends]
    has = Message("definitions {spans}", spans=spans) if spans else Message("no definition")
    valid = (day for days in ends for day in days if day and timeline.definition_on(day))
    nearest = min(valid, key=lambda day: abs(day - on), default=None)
    facts = {"tariff": tariff, "on": on, "has": has} | ({"nearest_day": nearest} if nearest else {})
    return NotFound("{tariff} is not valid on {on}: it has {has}", next_step=None, **facts)


def _span(first: date, last: date | None) -> Message:
    if last is None:
        return Message("from {first}", first=first)
    return Message("from {first} to {last}", first=first, last=last)
