"""A round is one date of one family. How far it has come is counted in the ledger, with nothing computed."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from typing import NamedTuple

from sqlalchemy import Connection, func, select

from tarifwerk.ledger.tables import tariffs, versions
from tarifwerk.prices.states import WAITING, Selection, conditions, state_on

_AFTERMATH = timedelta(days=30)  # a published date stays in view so long, for its letters


@dataclass(frozen=True)
class Round:
    family: str | None  # None: the tariffs of no family
    name: str | None  # where all its tariffs share one
    tariffs: int
    on: date | None  # None: no date is to come, and none was published
    states: Counter[str]  # of all its tariffs, whatever their date
    open: int  # tariffs that are not published up to this date
    not_due: int  # those of them that only wait for their day
    due_on: date | None  # the first such day
    following: date | None  # the next date, once this one is published

    @property
    def selection(self) -> Selection:
        return Selection(family=self.family, without_family=self.family is None)

    @property
    def waiting(self) -> int:
        return sum(self.states[state] for state in WAITING)


@dataclass(frozen=True)
class Publication:
    sheets: int  # the tariffs that have one from this date
    earlier: date | None  # the date before it that has sheets


class _Alike(NamedTuple):
    """Tariffs at the same point."""

    family: str | None
    state: str
    next_on: date | None
    published: date | None
    reason: str | None  # of that sheet
    size: int
    due_on: date | None
    first_name: str
    last_name: str


def rounds(connection: Connection, today: date, on: date | None = None) -> list[Round]:
    """One for each family, at that date or at its own. What waits comes first, then the earliest date."""
    t, v = tariffs.c, versions.c
    rows = (
        select(t.family, state_on(today).label("state"), t.next_on, v.valid_from, v.reason, t.due_on, t.name)
        .outerjoin(versions, v.position == t.newest)
        .subquery()
        .c
    )
    point = (rows.family, rows.state, rows.next_on, rows.valid_from, rows.reason)
    sums = (func.count(), func.min(rows.due_on), func.min(rows.name), func.max(rows.name))
    families: dict[str | None, list[_Alike]] = defaultdict(list)
    for row in connection.execute(select(*point, *sums).group_by(*point)):
        families[row.family].append(_Alike(*row))
    found = [_round(own, on or _date_in_view(own, today)) for own in families.values()]
    return sorted(found, key=lambda one: (not one.waiting, _urgency(one), one.family is None, one.family))


def publication(connection: Connection, today: date, round: Round) -> Publication:
    v, later = versions.c, versions.alias("later").c
    members = select(tariffs.c.id).where(*conditions(connection, today, round.selection))
    is_replaced = select(later.version).where(
        later.tariff == v.tariff, later.version > v.version, later.valid_from == v.valid_from
    )
    own = (v.tariff.in_(members), v.content.is_not(None))
    sheets = select(func.count()).where(*own, v.valid_from == round.on, ~is_replaced.exists())
    earlier = select(func.max(v.valid_from)).where(*own, v.valid_from < (round.on or date.max))
    return Publication(connection.scalar(sheets) or 0, connection.scalar(earlier))


def _urgency(round: Round) -> date:
    return (round.on if round.open else round.following) or date.max


def _round(own: Sequence[_Alike], on: date | None) -> Round:
    states: Counter[str] = Counter()
    for alike in own:
        states[alike.state] += alike.size
    unpublished = [alike for alike in own if on and alike.next_on and alike.next_on <= on]
    not_due = [alike for alike in unpublished if alike.state == "current"]
    names = {name for alike in own for name in (alike.first_name, alike.last_name)}
    return Round(
        family=own[0].family,
        name=names.pop() if len(names) == 1 else None,
        tariffs=states.total(),
        on=on,
        states=states,
        open=sum(alike.size for alike in unpublished),
        not_due=sum(alike.size for alike in not_due),
        due_on=min((alike.due_on for alike in not_due if alike.due_on), default=None),
        following=_next_date([alike for alike in own if alike not in unpublished]),
    )


def _date_in_view(own: Sequence[_Alike], today: date) -> date | None:
    """The date that waits, else one that was just published, else the next."""
    if waiting := [alike.next_on for alike in own if alike.state in WAITING and alike.next_on]:
        return min(waiting)
    coming = _next_date(own)
    adjusted = [alike for alike in own if alike.reason != "initial" or coming is None]
    published = _commonest([(alike.published, alike.size) for alike in adjusted])
    if published is None or coming is None:
        return coming or published
    is_fresh = today - published < min(_AFTERMATH, coming - today)
    return published if is_fresh and published < coming else coming


def _next_date(own: Sequence[_Alike]) -> date | None:
    """In a family, one contract that begins in mid-quarter does not set the date for all."""
    if own and own[0].family is None:
        return min((alike.next_on for alike in own if alike.next_on), default=None)
    return _commonest([(alike.next_on, alike.size) for alike in own])


def _commonest(counted: Sequence[tuple[date | None, int]]) -> date | None:
    """Of equally common dates, the latest."""
    sizes: Counter[date] = Counter()
    for day, size in counted:
        if day:
            sizes[day] += size
    return max(sizes, key=lambda day: (sizes[day], day), default=None)
