"""Sheets that are not published though their day has come, or their notice deadline is near."""

from collections import Counter
from dataclasses import dataclass
from datetime import date, timedelta

import orjson
from sqlalchemy import ColumnElement, Connection, FromClause, and_, exists, func, or_, select

from tarifwerk.ledger.tables import definitions, tariffs
from tarifwerk.prices.states import WAITING, Selection, conditions
from tarifwerk_tariffs.format.fields import Notice
from tarifwerk_tariffs.timeline.notice import deadline

NEAR = timedelta(days=7)


@dataclass(frozen=True)
class Overdue:
    count: int  # of tariffs
    since: date  # the earliest day without a sheet


@dataclass(frozen=True)
class Deadline:
    last_day: date  # to publish in time
    valid_from: date
    count: int  # of tariffs


def overdue_sheets(connection: Connection, today: date, family: str | None = None) -> Overdue | None:
    selected = conditions(connection, today, Selection(family=family))
    query = select(func.count(), func.min(tariffs.c.next_on)).where(tariffs.c.next_on <= today, *selected)
    count, since = connection.execute(query).one()
    return Overdue(count, since) if count else None


def near_deadlines(connection: Connection, today: date, family: str | None = None) -> list[Deadline]:
    """Also those that a waiting sheet has missed. Without a notice period, only a waiting sheet has one."""
    t, d = tariffs.c, definitions.c
    is_waiting, has_notice = t.state.in_(WAITING), d.content.contains('"notice":[')
    query = (
        select(t.next_on, is_waiting, d.content)
        .join_from(tariffs, definitions, _governs_next_sheet())
        .where(t.next_on > today, or_(is_waiting, has_notice))
        .where(*conditions(connection, today, Selection(family=family)))
    )
    found: Counter[tuple[date, date]] = Counter()
    for valid_from, waits, content in connection.execute(query):
        last_day = deadline(_notice_in(content), valid_from)
        if last_day <= today + NEAR and (waits or last_day >= today):
            found[last_day, valid_from] += 1
    return [Deadline(*days, count) for days, count in sorted(found.items())]


def _governs_next_sheet() -> ColumnElement[bool]:
    later = definitions.alias("later")
    has_later = exists().where(_stands_and_has_begun(later), later.c.valid_from > definitions.c.valid_from)
    return and_(_stands_and_has_begun(definitions), ~has_later.correlate(tariffs, definitions))


def _stands_and_has_begun(rows: FromClause) -> ColumnElement[bool]:
    d, again = rows.c, definitions.alias().c
    recorded_again = exists().where(
        again.tariff == d.tariff, again.valid_from == d.valid_from, again.change > d.change
    )
    has_begun = and_(d.tariff == tariffs.c.id, d.valid_from <= tariffs.c.next_on)
    return and_(has_begun, d.digest.is_not(None), ~recorded_again.correlate(rows))


def _notice_in(content: str) -> Notice:
    """Read alone, since compiling thousands of definitions would slow each scrape."""
    try:
        return Notice(*orjson.loads(content)["notice"])
    except (ValueError, KeyError, TypeError):
        return Notice(0, "days")
