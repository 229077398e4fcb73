"""Every tariff with today's prices and what it waits for."""

from fastapi import APIRouter, Response

from tarifwerk.clock import today
from tarifwerk.ledger.tariffs import family_sizes
from tarifwerk.prices.overview import prices_today
from tarifwerk.prices.states import Filter, Selection, count_tariffs, summary, tariff_statuses
from tarifwerk.web.console.forms import one_of
from tarifwerk.web.console.paging import page_of
from tarifwerk.web.console.price_names import named_stops
from tarifwerk.web.console.visits import Reader

router = APIRouter()
_FILTERS: tuple[Filter, ...] = ("current", "due", "blocked", "held", "rejected", "ended", "late")


@router.get("/tariffs")
def overview(visit: Reader) -> Response:
    day, form = today(), visit.form
    state, family = form.optional("state", one_of(*_FILTERS)), form.optional("family", str)
    selection = Selection([state] if state else [], form.text("q"), family=family)
    with visit.ledger.read() as connection:
        page = page_of(form, count_tariffs(connection, day, selection))
        found = tariff_statuses(connection, day, selection, by_name=True, limit=page.size, offset=page.offset)
        prices = prices_today(connection, [status.tariff for status in found], day)
        return visit.page(
            "overview.html",
            totals=summary(connection, day, family),
            families=family_sizes(connection),
            filters=_FILTERS,
            rows=[(status, prices[status.tariff]) for status in found],
            stops=named_stops(connection, found),
            page=page,
        )
