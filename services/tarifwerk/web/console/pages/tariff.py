"""One tariff: its sheet, why it has its prices, and a year's cost."""

from contextlib import suppress
from typing import get_args

from fastapi import APIRouter, Response

from tarifwerk.clock import today
from tarifwerk.exports import SheetFormat
from tarifwerk.ledger.tariffs import tariff_row
from tarifwerk.prices.calculations import definitions_behind, definitions_of, explanation_of, quote_on
from tarifwerk.prices.predecessors import preceding
from tarifwerk.web.console.sheet_choice import Shown, customer_in, sheet_asked_for
from tarifwerk.web.console.tariff_frame import tariff_page
from tarifwerk.web.console.trends import trends
from tarifwerk.web.console.visits import Reader
from tarifwerk.web.console.workings import working
from tarifwerk_tariffs.costs.break_even import BreakEven, break_evens
from tarifwerk_tariffs.costs.customers import FIELDS
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.format.rows import by_new_keys

router = APIRouter(prefix="/tariffs/{tariff}")


@router.get("")
def sheet(visit: Reader, tariff: str) -> Response:
    with visit.ledger.read() as connection:
        shown = sheet_asked_for(connection, tariff, visit.form)
        if visit.form.text("done"):
            visit.form.problem = None  # a decision leads here before the repricer has published its sheet
        if shown is None:
            return tariff_page(visit, "sheet.html", tariff, shown=None)
        before = preceding(connection, shown.version, shown.known_at)
        made_by = definitions_behind(connection, filter(None, [*shown.standing, before]))
        unpriced = tariff_row(connection, tariff).next_on
    prices = shown.version.sheet.prices
    key = visit.form.text("price") if visit.form.text("price") in prices else next(iter(prices))
    return tariff_page(
        visit,
        "sheet.html",
        tariff,
        shown=shown,
        before=before,
        old=by_new_keys(before.sheet.prices, made_by[before.version], shown.definition) if before else {},
        trends=trends(shown.standing, made_by, shown.definition, key, unpriced, today()),
        break_evens=_break_evens(shown),
        formats=get_args(SheetFormat),
    )


def _break_evens(shown: Shown) -> list[BreakEven]:
    with suppress(Refused):  # they depend on the customer
        return break_evens(shown.definition, shown.version.sheet)
    return []


@router.get("/why")
def why(visit: Reader, tariff: str) -> Response:
    worked = None
    with visit.ledger.read() as connection:
        if shown := sheet_asked_for(connection, tariff, visit.form):
            with visit.form.attempt():
                explanation = explanation_of(connection, shown.version, shown.known_at)
                worked = working(explanation, visit.form.text("price"))
    return tariff_page(visit, "why.html", tariff, shown=shown, working=worked)


@router.get("/cost")
@router.post("/cost")
def cost(visit: Reader, tariff: str) -> Response:
    """It records nothing: POST keeps a consumption out of the address."""
    quote, form = None, visit.form
    with visit.ledger.read() as connection:
        shown = sheet_asked_for(connection, tariff, form)
        if shown and any(name in form.values for name in FIELDS.values()):
            with form.attempt():
                quote = quote_on(connection, shown.version, customer_in(form))
        # A refused date must not take the options' fields away.
        definition = shown.definition if shown else next(reversed(definitions_of(connection, tariff)), None)
    return tariff_page(visit, "cost.html", tariff, shown=shown, definition=definition, quote=quote)
