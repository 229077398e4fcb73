"""What is current, due, blocked or held."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from datetime import date
from typing import Any, Literal

from sqlalchemy import ColumnElement, Connection, Select, and_, case, exists, func, or_, select

from tarifwerk.ledger.changes import storable
from tarifwerk.ledger.tables import dead_letters, tariffs, versions
from tarifwerk.ledger.tariffs import family_members, tariff_row
from tarifwerk_tariffs.errors import Refused

State = Literal["blocked", "held", "rejected", "due", "current", "ended"]
Filter = Literal[State, "late"]
WAITING: tuple[State, ...] = ("blocked", "held", "rejected")


@dataclass(frozen=True)
class TariffStatus:
    tariff: str
    name: str
    kind: str
    state: State
    version: int | None  # the one in force with the latest date
    valid_from: date | None
    next_on: date | None  # the next date that may get a sheet, or the one that waits
    reason: str | None
    figures: str | None  # what `approve` and `reject` take
    late_version: int | None  # the last one published after its notice period
    family: str | None = None


@dataclass(frozen=True)
class Summary:
    today: date
    counts: dict[str, int]  # tariffs by state
    late: int
    dead_letters: int

    @property
    def is_waiting(self) -> bool:
        return any(self.counts[state] for state in WAITING)


@dataclass(frozen=True)
class Selection:
    """Which tariffs are meant. What is left empty rules none out."""

    states: Collection[Filter] = ()  # any of these
    search: str = ""  # every word is in the id or the name
    id: str | None = None
    names: Collection[str] = ()  # any of these ids
    family: str | None = None
    without_family: bool = False


def summary(
    connection: Connection, today: date, family: str | None = None, names: Collection[str] = ()
) -> Summary:
    selected = list(conditions(connection, today, Selection(names=names, family=family)))
    states = select(state_on(today).label("state")).where(*selected).subquery()
    counted = connection.execute(select(states.c.state, func.count()).group_by(states.c.state))
    late = connection.scalar(select(func.count(tariffs.c.late_version)).where(*selected))
    set_aside = connection.scalar(select(func.count()).select_from(dead_letters))
    counts = dict.fromkeys(("current", "due", *WAITING, "ended"), 0) | dict(counted.all())
    return Summary(today, counts, late or 0, set_aside or 0)


def tariff_statuses(
    connection: Connection,
    today: date,
    selection: Selection | None = None,
    *,
    by_name: bool = False,
    limit: int | None = None,
    offset: int = 0,
) -> list[TariffStatus]:
    t = tariffs.c
    newest = (versions.c.version, versions.c.valid_from)
    query: Select[*tuple[Any, ...]] = (
        select(t.id, t.name, t.kind, state_on(today), *newest, t.next_on, t.reason, t.figures, t.late_version)
        .add_columns(t.family)
        .outerjoin(versions, versions.c.position == t.newest)
        .where(*conditions(connection, today, selection or Selection()))
        .order_by(func.lower(t.name) if by_name else t.id, t.id)
    )
    return [TariffStatus(*row) for row in connection.execute(query.limit(limit).offset(offset))]


def status_of(connection: Connection, tariff: str, today: date) -> TariffStatus:
    return tariff_statuses(connection, today, Selection(id=tariff_row(connection, tariff).id))[0]


def count_tariffs(connection: Connection, today: date, selection: Selection) -> int:
    query = select(func.count(tariffs.c.id)).where(*conditions(connection, today, selection))
    return connection.scalar(query) or 0


def selected_ids(connection: Connection, today: date, selection: Selection) -> list[str]:
    query = select(tariffs.c.id).where(*conditions(connection, today, selection)).order_by(tariffs.c.id)
    return list(connection.scalars(query))


def conditions(connection: Connection, today: date, selection: Selection) -> Iterator[ColumnElement[bool]]:
    """On the table of tariffs. Refuses an unknown name or family, and a name outside the family."""
    if selection.family is not None:
        family_members(connection, selection.family)
        yield tariffs.c.family == selection.family
    if selection.without_family:
        yield tariffs.c.family.is_(None)
    for name in selection.names:
        if selection.family not in (None, tariff_row(connection, name).family):
            raise Refused("{tariff} is not in the family {family}", tariff=name, family=selection.family)
    if selection.names:
        yield tariffs.c.id.in_(selection.names)
    if selection.id:
        yield tariffs.c.id == selection.id
    if selection.states:
        is_late = [tariffs.c.late_version.is_not(None)] if "late" in selection.states else []
        yield or_(state_on(today).in_(selection.states), *is_late)
    for word in storable(selection.search).split()[:10]:
        yield tariffs.c.id.icontains(word, autoescape=True) | tariffs.c.name.icontains(word, autoescape=True)


def state_on(today: date) -> ColumnElement[str]:
    """A tariff has ended when no sheet is to come, and none is in force or about to be."""
    last = versions.alias("last")
    goes_on = exists().where(
        last.c.position == tariffs.c.newest, func.coalesce(last.c.valid_until, today) >= today
    )
    has_ended = and_(tariffs.c.state == "current", tariffs.c.next_on.is_(None), ~goes_on)
    return case((tariffs.c.due_on <= today, "due"), (has_ended, "ended"), else_=tariffs.c.state)
