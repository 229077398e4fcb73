"""Marks the tariffs that a change may touch, in the transaction that records it."""

from collections.abc import Iterable
from datetime import date

from sqlalchemy import Connection, Select, and_, case, or_, select

from tarifwerk.ledger.database import chunks
from tarifwerk.ledger.tables import demands, dependencies, tariffs

AT_ONCE = date.min  # as a due date


def mark_tariffs(connection: Connection, ids: Iterable[str], since: date) -> None:
    for chunk in chunks(ids):
        _review(connection, select(tariffs.c.id.label("tariff")).where(tariffs.c.id.in_(chunk)), since)


def mark_series(connection: Connection, series: str, since: date, *, only_fills_gaps: bool) -> None:
    """A value that fills a gap cannot alter a sheet: no sheet was made while it was missing."""
    connection.execute(demands.update().where(demands.c.series == series).values(due_on=AT_ONCE))
    users = select(dependencies.c.tariff).where(
        dependencies.c.kind == "series", dependencies.c.source == series
    )
    if not only_fills_gaps:
        _review(connection, users, since)
        return
    # The revision rises for all, or a repricer at work could store "blocked" after the value has come.
    wake = case((tariffs.c.state == "blocked", AT_ONCE), else_=tariffs.c.due_on)
    connection.execute(
        tariffs.update().where(tariffs.c.id.in_(users)).values(revision=tariffs.c.revision + 1, due_on=wake)
    )
    citing = dependencies.alias("citing")
    _review(connection, users.where(dependencies.c.watched), since)
    _review(
        connection,
        select(citing.c.tariff).where(citing.c.kind == "tariff", citing.c.source.in_(users)),
        since,
    )


def _review(connection: Connection, first: Select[str], since: date) -> None:
    """These tariffs, and all that cite them however indirectly."""
    reached = first.cte("reached", recursive=True)
    link = dependencies.alias("link")
    reached = reached.union(
        select(link.c.tariff).join(reached, and_(link.c.kind == "tariff", link.c.source == reached.c.tariff))
    )
    marked = tariffs.c.review_from
    connection.execute(
        tariffs.update()
        .where(tariffs.c.id.in_(select(reached.c.tariff)))
        .values(
            revision=tariffs.c.revision + 1,
            due_on=AT_ONCE,
            review_from=case((or_(marked.is_(None), marked > since), since), else_=marked),
        )
    )
