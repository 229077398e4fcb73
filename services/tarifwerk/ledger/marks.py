"""Marks the tariffs that a change may touch, in the transaction that records it."""

from collections.abc import Iterable
from datetime import date
from functools import cache
from typing import Any

from sqlalchemy import BindParameter, Connection, Date, Select, Update, bindparam, case, or_, select

from tarifwerk.ledger.database import chunks
from tarifwerk.ledger.tables import demands, dependencies, tariffs
from tarifwerk_tariffs.values.futures import known_as

AT_ONCE = date.min  # as a due date


def mark_tariffs(connection: Connection, ids: Iterable[str], since: date) -> None:
    for chunk in chunks(ids):
        connection.execute(
            _review(select(tariffs.c.id.label("tariff")).where(tariffs.c.id.in_(chunk)), since)
        )


def mark_series(connection: Connection, series: str, since: date, *, only_fills_gaps: bool) -> None:
    """A value that fills a gap cannot alter a sheet: no sheet was made while it was missing."""
    facts = {"names": list(known_as(series)), "since": since}
    for statement in _marks_of_series(only_fills_gaps):
        connection.execute(statement, facts)


@cache  # building them takes longer than running them, and a subscriber is waiting
def _marks_of_series(only_fills_gaps: bool) -> list[Update]:
    names: BindParameter[Any] = bindparam("names", expanding=True)
    since, link = bindparam("since", type_=Date), dependencies.c
    readers = select(link.tariff).where(link.source.in_(names))
    users = readers.where(link.kind == "series")
    announcing = demands.update().where(demands.c.series.in_(names)).values(due_on=AT_ONCE)
    if not only_fills_gaps:
        ahead = readers.where(link.kind == "ahead")  # their earlier sheets read it too
        return [announcing, _review(users, since), _review(ahead, date.min)]
    # The revision rises for all, or a repricer at work could store "blocked" after the value has come.
    wake = case((tariffs.c.state == "blocked", AT_ONCE), else_=tariffs.c.due_on)
    citing = dependencies.alias("citing").c
    return [
        announcing,
        tariffs.update().where(tariffs.c.id.in_(users)).values(revision=tariffs.c.revision + 1, due_on=wake),
        _review(users.where(link.watched), since),
        _review(select(citing.tariff).where(citing.kind == "tariff", citing.source.in_(users)), since),
    ]


def tariffs_resting_on(connection: Connection, series: str) -> list[str]:
    """Those that a new value of the series can move."""
    return sorted(connection.scalars(with_citing(_reading(series))))


def tariffs_citing(connection: Connection, tariff: str) -> list[str]:
    return sorted(connection.scalars(with_citing(_reading(tariff, "tariff"))))


def _reading(series: str, kind: str = "series") -> Select[str]:
    link = dependencies.c
    return select(link.tariff).where(link.kind == kind, link.source.in_(known_as(series)))


def with_citing(first: Select[str]) -> Select[str]:
    """These tariffs, and all that cite them however indirectly."""
    reached = first.cte("reached", recursive=True)
    link = dependencies.alias("link").c
    citing = select(link.tariff).where(link.kind == "tariff", link.source == reached.c.tariff)
    return select(reached.union(citing).c.tariff)


def _review(first: Select[str], since: date | BindParameter[date]) -> Update:
    marked = tariffs.c.review_from
    return (
        tariffs.update()
        .where(tariffs.c.id.in_(with_citing(first)))
        .values(
            revision=tariffs.c.revision + 1,
            due_on=AT_ONCE,
            review_from=case((or_(marked.is_(None), marked > since), since), else_=marked),
        )
    )
