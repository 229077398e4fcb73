"""A new installation has no token. The server prints a link with a code, which makes the first one."""

import hmac
import secrets

from fastapi import APIRouter, Response

from tarifwerk.ledger.changes import Provenance
from tarifwerk.ledger.database import Connection, Ledger
from tarifwerk.ledger.policies import switch_four_eyes
from tarifwerk.ledger.tokens import create_token, list_tokens
from tarifwerk.web.console import sessions
from tarifwerk.web.console.links import link
from tarifwerk.web.console.visits import Anyone, Forbidden, Visit

PATH = "/sign-in/first"
router = APIRouter(prefix=PATH)
_CODE = secrets.token_urlsafe(24)  # it is stored nowhere, and ends with the process


def first_link(ledger: Ledger) -> str | None:
    """None once there has been a token."""
    with ledger.read() as connection:
        return None if list_tokens(connection) else link(PATH, code=_CODE)


@router.get("")
def ask(visit: Anyone) -> Response:
    with visit.ledger.read() as connection:
        _admit(visit, connection)
    return visit.page("first_sign_in.html", secret=None)


@router.post("")
def create(visit: Anyone) -> Response:
    form = visit.form
    with form.attempt():
        with visit.ledger.write() as connection:
            _admit(visit, connection)
            secret = form.required("name", lambda name: create_token(connection, name))
            if form.text("four_eyes"):
                switch_four_eyes(connection, True, Provenance(form.text("name"), "Ersteinrichtung"))
        response = visit.page("first_sign_in.html", secret=secret)
        sessions.set_cookie(visit.request, response, sessions.SESSION, sessions.begin(visit.ledger, secret))
        return response
    return ask(visit)


def _admit(visit: Visit, connection: Connection) -> None:
    if list_tokens(connection):
        raise Forbidden("This installation is set up already. Ask whoever administers it for a token.")
    if not hmac.compare_digest(visit.form.text("code").encode(), _CODE.encode()):
        raise Forbidden("This link is out of date. Take the one that the server printed at its last start.")
