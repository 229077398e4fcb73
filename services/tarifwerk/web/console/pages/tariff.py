"""One tariff: its sheet, why it has its prices, its versions, and a customer's cost."""

from collections.abc import Iterator
from datetime import date

from fastapi import APIRouter, Response

from tarifwerk.clock import today
from tarifwerk.prices.calculations import definition_of, definitions_of, explanation_of, quote_on
from tarifwerk.prices.history import HistoryEntry, history
from tarifwerk.prices.lookup import numbered
from tarifwerk.prices.predecessors import preceding
from tarifwerk.prices.states import status_of
from tarifwerk.prices.views import difference
from tarifwerk.web.console.forms import whole
from tarifwerk.web.console.paging import page_of
from tarifwerk.web.console.price_names import PriceNames
from tarifwerk.web.console.sheet_choice import customer_in, sheet_asked_for
from tarifwerk.web.console.trends import trends
from tarifwerk.web.console.visits import Reader
from tarifwerk.web.console.workings import working

router = APIRouter(prefix="/tariffs/{tariff}")


@router.get("")
def sheet(visit: Reader, tariff: str) -> Response:
    before = charts = None
    with visit.ledger.read() as connection:
        status = status_of(connection, tariff, today())
        if shown := sheet_asked_for(connection, tariff, visit.form):
            before = preceding(connection, shown.version, shown.known_at)
            prices = shown.version.sheet.prices
            key = visit.form.text("price") if visit.form.text("price") in prices else next(iter(prices))
            charts = trends(shown.standing, shown.definition, key, status.next_on, today())
    if visit.form.text("done"):
        visit.form.problem = None  # a decision leads here before the repricer has published its sheet
    return visit.page("sheet.html", tariff=status, shown=shown, before=before, trends=charts)


@router.get("/why")
def why(visit: Reader, tariff: str) -> Response:
    worked = None
    with visit.ledger.read() as connection:
        status = status_of(connection, tariff, today())
        if shown := sheet_asked_for(connection, tariff, visit.form):
            with visit.form.attempt():
                worked = working(
                    explanation_of(connection, shown.version, shown.known_at), visit.form.text("price")
                )
    return visit.page("why.html", tariff=status, shown=shown, working=worked)


@router.get("/cost")
def cost(visit: Reader, tariff: str) -> Response:
    quote = None
    with visit.ledger.read() as connection:
        status = status_of(connection, tariff, today())
        shown = sheet_asked_for(connection, tariff, visit.form)
        if shown and "kwh" in visit.form.values:
            with visit.form.attempt():
                quote = quote_on(connection, shown.version, customer_in(visit.form))
        # A refused date must not take the options' fields away.
        definition = shown.definition if shown else next(reversed(definitions_of(connection, tariff)), None)
    return visit.page("cost.html", tariff=status, shown=shown, definition=definition, quote=quote)


@router.get("/versions")
def versions(visit: Reader, tariff: str) -> Response:
    form, compared = visit.form, None
    with visit.ledger.read() as connection:
        status, entries = status_of(connection, tariff, today()), history(connection, tariff)
        definitions = definitions_of(connection, tariff)
        if form.text("old") or form.text("new"):
            with form.attempt():
                pair = form.required("old", whole), form.required("new", whole)
                compared = difference(connection, tariff, *pair)
                definitions += [definition_of(connection, numbered(connection, tariff, n)) for n in pair]
    page = page_of(form, len(entries))
    return visit.page(
        "versions.html",
        tariff=status,
        rows=list(_with_predecessors(entries))[::-1][page.offset :][: page.size],
        page=page,
        priced=[entry for entry in reversed(entries) if entry.prices],
        compared=compared,
        names=PriceNames(*definitions),
    )


def _with_predecessors(entries: list[HistoryEntry]) -> Iterator[tuple[HistoryEntry, HistoryEntry | None]]:
    """A correction is compared with what it replaces, any other version with the sheet before it."""
    latest: dict[date, HistoryEntry] = {}
    for entry in entries:
        earlier = [day for day, known in latest.items() if day <= entry.valid_from and known.prices]
        yield entry, latest[max(earlier)] if earlier else None
        latest[entry.valid_from] = entry
