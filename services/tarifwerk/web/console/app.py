"""Puts the pages together."""

from http import HTTPStatus

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.staticfiles import StaticFiles
from starlette.exceptions import HTTPException

from tarifwerk.errors import Unavailable
from tarifwerk.ledger.database import Ledger
from tarifwerk.web.console.background_audit import Auditor
from tarifwerk.web.console.pages import (
    approvals,
    audit,
    downloads,
    overview,
    series,
    sign_in,
    subscriptions,
    tariff,
    upload,
    what_if,
)
from tarifwerk.web.console.visits import Visit
from tarifwerk_tariffs.errors import NotFound, Refused
from tarifwerk_tariffs.messages import Message

PAGES = (overview, tariff, downloads, series, upload, approvals, what_if, audit, subscriptions, sign_in)


def create_console(ledger: Ledger, *, open_reading: bool) -> FastAPI:
    """Without `open_reading`, every page needs a sign-in."""
    app = FastAPI(openapi_url=None)
    app.state.ledger, app.state.open_reading, app.state.auditor = ledger, open_reading, Auditor(ledger)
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
        case HTTPException(status_code=404) | RequestValidationError():
            status, text = 404, "There is no page at this address."
        case HTTPException():
            status, text = error.status_code, error.detail
        case Unavailable():  # its own message names the database
            status, text = 503, "The ledger cannot be reached just now. Nothing is lost: try again shortly."
        case Refused():
            status = 404 if isinstance(error, NotFound) else 400
            text = error.message
    visit = getattr(request.state, "visit", None) or Visit(request)
    return visit.page("problem.html", status, heading=HTTPStatus(status).phrase.capitalize(), text=text)
