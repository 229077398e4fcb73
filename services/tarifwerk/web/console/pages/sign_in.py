"""Signing in with a token, and out."""

import re

from fastapi import APIRouter, Response

from tarifwerk.web.console import sessions
from tarifwerk.web.console.visits import SIGN_IN, Anyone, see

router = APIRouter()
# Browsers read `//host` and `/\host` as another site, and drop tabs and line breaks first.
_OWN_PAGE = re.compile(r"/(?!/)[\w\-./?=&%+:~]*", re.ASCII)


@router.get(SIGN_IN)
def ask(visit: Anyone) -> Response:
    return visit.page("sign_in.html")


@router.post(SIGN_IN)
def sign_in(visit: Anyone) -> Response:
    with visit.form.attempt():
        cookie = visit.form.required("token", lambda secret: sessions.begin(visit.ledger, secret))
        response = see(visit.form.text("next") if _OWN_PAGE.fullmatch(visit.form.text("next")) else "/")
        sessions.set_cookie(visit.request, response, sessions.SESSION, cookie)
        return response
    return ask(visit)


@router.post("/sign-out")
def sign_out(visit: Anyone) -> Response:
    response = see("/")
    response.delete_cookie(sessions.SESSION)
    return response
