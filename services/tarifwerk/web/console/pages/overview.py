"""Every tariff with today's prices and what it waits for."""

from typing import Literal

from fastapi import APIRouter, Response
from sqlalchemy import func, select

from tarifwerk.clock import today
from tarifwerk.ledger.tables import tariffs
from tarifwerk.prices.states import State, in_state, matching, summary, tariff_statuses
from tarifwerk.web.console.current_prices import prices_today
from tarifwerk.web.console.forms import one_of
from tarifwerk.web.console.paging import page_of
from tarifwerk.web.console.visits import Reader

router = APIRouter()
_FILTERS: tuple[State | Literal["late"], ...] = (
    "current",
    "due",
    "blocked",
    "held",
    "rejected",
    "ended",
    "late",
)


@router.get("/")
def overview(visit: Reader) -> Response:
    day = today()
    wanted = [matching(visit.form.text("q"))]
    if state := visit.form.optional("state", one_of(*_FILTERS)):
        wanted.append(in_state(day, state))
    with visit.ledger.read() as connection:
        totals = summary(connection, day)
        page = page_of(visit.form, connection.scalar(select(func.count(tariffs.c.id)).where(*wanted)) or 0)
        by_name = select(tariffs.c.id).where(*wanted).order_by(func.lower(tariffs.c.name), tariffs.c.id)
        ids = connection.scalars(by_name.limit(page.size).offset(page.offset)).all()
        statuses = {s.tariff: s for s in tariff_statuses(connection, day, tariffs.c.id.in_(ids))}
        prices = prices_today(connection, ids, day)
    if not any(totals.counts.values()):
        return visit.page("welcome.html")
    rows = [(statuses[id], prices[id]) for id in ids]
    return visit.page("overview.html", totals=totals, filters=_FILTERS, rows=rows, page=page)
