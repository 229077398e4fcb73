"""Puts the pages together."""

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.staticfiles import StaticFiles
from starlette.exceptions import HTTPException

from tarifwerk.bus.supervisor import Supervisor
from tarifwerk.errors import Unavailable
from tarifwerk.ledger.database import Ledger
from tarifwerk.web.console.background_audit import Auditor
from tarifwerk.web.console.jobs import Jobs
from tarifwerk.web.console.pages import (
    audit,
    bulk_waivers,
    contracts,
    cost_tables,
    costs,
    definitions,
    downloads,
    first_sign_in,
    letters,
    overview,
    policy,
    preview,
    quarter,
    series,
    sign_in,
    stationery,
    subscriptions,
    tariff,
    tariff_files,
    tokens,
    upkeep,
    upload,
    values,
    verdicts,
    versions,
    waiver,
    what_if,
    work,
)
from tarifwerk.web.console.visits import Forbidden, Visit
from tarifwerk_tariffs.errors import NotFound, Refused
from tarifwerk_tariffs.messages import Message

PAGES = (
    quarter,
    contracts,
    values,
    upload,
    preview,
    verdicts,
    bulk_waivers,
    letters,
    first_sign_in,
    overview,
    work,
    sign_in,
    tariff,
    downloads,
    series,
    what_if,
    audit,
    subscriptions,
    versions,
    waiver,
    definitions,
    tariff_files,
    costs,
    cost_tables,
    tokens,
    policy,
    stationery,
    upkeep,
)
_STATUSES: dict[type[Refused], int] = {NotFound: 404, Forbidden: 403}
_HEADINGS = {403: Message("Forbidden"), 404: Message("Not found"), 503: Message("Service unavailable")}


def create_console(ledger: Ledger, supervisor: Supervisor, *, open_reading: bool) -> FastAPI:
    """Without `open_reading`, every page needs a sign-in."""
    app = FastAPI(openapi_url=None)
    app.state.ledger, app.state.open_reading, app.state.auditor = ledger, open_reading, Auditor(ledger)
    app.state.supervisor, app.state.jobs = supervisor, Jobs()
    for page in PAGES:
        app.include_router(page.router)
    app.mount("/static", StaticFiles(packages=[(__package__, "static")]))
    for kind in (HTTPException, RequestValidationError, Refused, Unavailable):
        app.add_exception_handler(kind, _problem_page)
    return app


def _problem_page(request: Request, error: Exception) -> Response:
    text: str | Message
    match error:
        case HTTPException(status_code=303):
            return Response(status_code=303, headers=error.headers)
        case HTTPException(status_code=404 | 405) | RequestValidationError():
            status, text = getattr(error, "status_code", 404), Message("There is no page at this address.")
        case HTTPException(status_code=413):
            status, text = 413, Message("What was sent is too large.")
        case HTTPException():
            status, text = error.status_code, error.detail
        case Unavailable():  # its own message names the database
            status = 503
            text = Message("The ledger cannot be reached just now. Nothing is lost: try again shortly.")
        case Refused():
            status, text = _STATUSES.get(type(error), 400), error.message
    visit = getattr(request.state, "visit", None) or Visit(request)
    return visit.page(
        "problem.html", status, heading=_HEADINGS.get(status, Message("Bad request")), text=text
    )
