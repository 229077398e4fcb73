"""Why tariffs wait: one entry for one cause, however many tariffs it stops."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import TYPE_CHECKING, Literal, TypeVar

from sqlalchemy import Connection

from tarifwerk.prices.remedies import supplying, unblocking, waiving
from tarifwerk.prices.states import WAITING, Selection, TariffStatus, tariff_statuses
from tarifwerk_tariffs.messages import Count, Message, Step
from tarifwerk_tariffs.values.statutory import choices_for, needs_a_choice

if TYPE_CHECKING:
    from tarifwerk_tariffs.timeline.walk import Stop

Kind = Literal["missing", "blocked", "held", "rejected"]
Missing = Mapping[str, Sequence[str]]  # periods by series

_STATES = {"blocked": Message("blocked"), "held": Message("held"), "rejected": Message("rejected")}
_MOST_NAMED, _MOST_PERIODS = 3, 6
_FEW_SINGLE_TARIFFS = 10  # so many that belong to no family keep a line each, with their figures


@dataclass(frozen=True)
class Cause:
    kind: Kind
    count: int
    tariffs: list[str]  # the first few
    family: str | None  # where all belong to one
    on: date | None  # the earliest date that waits
    series: str | None
    periods: list[str]
    message: Message


@dataclass(frozen=True)
class Waiting:
    tariff: str
    family: str | None
    state: str
    on: date | None
    why: Message
    missing: Missing
    has_figures: bool  # it waits for a decision on its own sheet


Held = TypeVar("Held", TariffStatus, Waiting)


def waiting_causes(connection: Connection, today: date, family: str | None = None) -> list[Cause]:
    return causes_of(waiting_tariffs(connection, today, family))


def waiting_tariffs(
    connection: Connection, today: date, family: str | None = None, names: Collection[str] = ()
) -> list[Waiting]:
    """The ledger keeps a reason as English text. One tariff with each is asked again, to get it as data."""
    statuses = tariff_statuses(connection, today, Selection(WAITING, names=names, family=family))
    samples = {(status.next_on, status.reason): status for status in statuses if not status.figures}
    held = [status for status in statuses if status.figures]
    named = [group[0] for group in _for_decision(held) if len(group) == 1]
    stops = _stops(connection, {status.tariff: status for status in [*samples.values(), *named]})
    found = []
    for status in statuses:
        sample = status if status.figures else samples[status.next_on, status.reason]
        stop = stops.get(sample.tariff)
        why = stop.why if stop and stop.why else Message("{stored_reason}", stored_reason=status.reason)
        missing = stop.missing if stop else {}
        found.append(
            Waiting(
                status.tariff, status.family, status.state, status.next_on, why, missing, bool(status.figures)
            )
        )
    return found


def stops_of(connection: Connection, statuses: Iterable[TariffStatus]) -> dict[str, "Stop"]:
    """Why each of a few tariffs waits, as data."""
    return _stops(connection, {status.tariff: status for status in statuses if status.state in WAITING})


def causes_of(waiting: Sequence[Waiting]) -> list[Cause]:
    by_series: dict[str, list[Waiting]] = defaultdict(list)
    by_reason: dict[tuple[str, str], list[Waiting]] = defaultdict(list)
    for one in waiting:
        for series in one.missing:
            by_series[series].append(one)
        if not one.missing and not one.has_figures:
            by_reason[one.state, str(one.why)].append(one)
    return [
        *(_lacking(series, group) for series, group in sorted(by_series.items())),
        *map(_stopped, by_reason.values()),
        *map(_undecided, _for_decision([one for one in waiting if one.has_figures])),
    ]


def lines_of(causes: Iterable[Cause]) -> list[str]:
    """A single tariff names all its series in one line."""
    return list(dict.fromkeys(str(cause.message) for cause in causes))


def about_one(one: Waiting) -> Message:
    facts = {"tariff": one.tariff, "state": _STATES[one.state], "day": one.on, "why": one.why}
    if one.state == "rejected":
        return Message(
            "{tariff} is rejected on {day}: {why}. "
            "Correct an input or the definition, or waive part of the increase",
            tariff=one.tariff,
            day=one.on,
            why=one.why,
            next_step=waiving(one.on, one.tariff) if one.has_figures else None,
        )
    step = Step("approve", one.tariff) if one.has_figures else unblocking(one.why, one.missing)
    return Message("{tariff} is {state} on {day}: {why}", next_step=step, **facts)


def _stops(connection: Connection, asked: Mapping[str, TariffStatus]) -> dict[str, "Stop"]:
    """Without those that do not stop as recorded, such as after an internal error."""
    if not asked:
        return {}
    from tarifwerk.prices.outlook import outlooks  # most calls do without the engine

    stops = {}
    for record, found in outlooks(connection, sorted(asked)):
        facts = record.facts()
        for outlook in found:
            status = asked[outlook.head.id]
            if status.next_on is None or record.damaged or (status.reason or "").startswith("internal error"):
                continue
            after = outlook.settled(status.next_on)
            _, stop = facts.timeline(status.tariff).sheets(after=after, through=status.next_on)
            if (stop.state, stop.on) == (status.state, status.next_on):
                stops[status.tariff] = stop
    return stops


def _for_decision(held: Sequence[Held]) -> Iterator[list[Held]]:
    groups: dict[tuple[str, str | None], list[Held]] = defaultdict(list)
    for one in held:
        groups[one.state, one.family].append(one)
    for (_, family), group in groups.items():
        if family is None and len(group) <= _FEW_SINGLE_TARIFFS:
            yield from ([one] for one in group)
        else:
            yield group


def _lacking(series: str, group: Sequence[Waiting]) -> Cause:
    periods = sorted({period for one in group for period in one.missing[series]})
    missing = {series: periods}
    message = Message(
        "{who} lack values of the series {series}: {periods}",
        who=_who(group),
        series=series,
        periods=_spanned(periods),
    )
    if needs_a_choice(missing):
        message = choices_for(message)
    message.next_step = supplying(missing)
    return _cause("missing", group, message, series, periods)


def _stopped(group: Sequence[Waiting]) -> Cause:
    first = group[0]
    message = Message(
        "{who} are {state} from {day}: {why}",
        who=_who(group),
        state=_STATES[first.state],
        day=_earliest(group),
        why=first.why,
        next_step=unblocking(first.why, first.missing),
    )
    return _cause("held" if first.state == "held" else "blocked", group, message)


def _undecided(group: Sequence[Waiting]) -> Cause:
    who, day, family = _who(group), _earliest(group), group[0].family
    if group[0].state == "rejected":
        message = Message(
            "{who} are rejected from {day}. "
            "Correct an input or the definition, or waive part of the increase",
            who=who,
            day=day,
            next_step=waiving(day, family=family) if family else waiving(day, "TARIFF"),
        )
        return _cause("rejected", group, message)
    step = Step("approve", family=family) if family else Step("approve", all=True)
    return _cause(
        "held", group, Message("{who} wait for approval from {day}", who=who, day=day, next_step=step)
    )


def _cause(
    kind: Kind,
    group: Sequence[Waiting],
    message: Message,
    series: str | None = None,
    periods: Collection[str] = (),
) -> Cause:
    return Cause(
        kind=kind,
        count=len(group),
        tariffs=[one.tariff for one in group[:_MOST_NAMED]],
        family=_shared_family(group),
        on=_earliest(group),
        series=series,
        periods=list(periods),
        message=message if group[1:] else about_one(group[0]),
    )


def _who(group: Sequence[Waiting]) -> Message:
    names = [one.tariff for one in group[:_MOST_NAMED]]
    if len(group) <= _MOST_NAMED:
        return Message("{count} tariffs ({names})", count=Count(len(group)), names=names)
    if family := _shared_family(group):
        return Message("{count} tariffs of {family}", count=Count(len(group)), family=family)
    return Message("{count} tariffs (such as {names})", count=Count(len(group)), names=names)


def _shared_family(group: Sequence[Waiting]) -> str | None:
    families = {one.family for one in group}
    return families.pop() if len(families) == 1 else None


def _earliest(group: Sequence[Waiting]) -> date | None:
    return min((one.on for one in group if one.on), default=None)


def _spanned(periods: Sequence[str]) -> object:
    if len(periods) <= _MOST_PERIODS:
        return periods
    return Message("{count} from {first} to {last}", count=len(periods), first=periods[0], last=periods[-1])
