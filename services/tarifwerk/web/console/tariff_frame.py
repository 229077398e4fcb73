"""What all pages of one tariff show above their content."""

from fastapi import Response

from tarifwerk.clock import today
from tarifwerk.prices.states import status_of
from tarifwerk.web.console.price_names import named_stops
from tarifwerk.web.console.visits import Visit


def tariff_page(visit: Visit, template: str, id: str, **context: object) -> Response:
    with visit.ledger.read() as connection:
        status = status_of(connection, id, today())
        stop = named_stops(connection, [status]).get(id)
    page = visit.page(template, 200, tariff=status, stop=stop, **context)
    if visit.form.text("done") and status.state == "due":
        page.headers["Refresh"] = "2"  # until what was just recorded is priced
    return page
