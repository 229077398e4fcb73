"""Every tariff with today's prices and what it waits for."""

from fastapi import APIRouter, Response

from tarifwerk.clock import today
from tarifwerk.operations.status import read_status
from tarifwerk.prices.overview import prices_today
from tarifwerk.prices.states import (
    Filter,
    Selection,
    count_tariffs,
    tariff_statuses,
)
from tarifwerk.web.console.forms import one_of
from tarifwerk.web.console.paging import page_of
from tarifwerk.web.console.visits import Reader

router = APIRouter()
_FILTERS: tuple[Filter, ...] = ("current", "due", "blocked", "held", "rejected", "ended", "late")


@router.get("/tariffs")
def overview(visit: Reader) -> Response:
    day = today()
    state = visit.form.optional("state", one_of(*_FILTERS))
    selection = Selection([state] if state else [], visit.form.text("q"))
    with visit.ledger.read() as connection:
        totals = read_status(connection, day, with_causes=False)
        page = page_of(visit.form, count_tariffs(connection, day, selection))
        found = tariff_statuses(connection, day, selection, by_name=True, limit=page.size, offset=page.offset)
        prices = prices_today(connection, [status.tariff for status in found], day)
    if not any(totals.counts.values()):
        return visit.page("welcome.html")
    rows = [(status, prices[status.tariff]) for status in found]
    return visit.page("overview.html", totals=totals, filters=_FILTERS, rows=rows, page=page)
