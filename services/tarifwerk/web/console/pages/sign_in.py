"""Signing in with a token, and out, and choosing a language."""

from fastapi import APIRouter, Response

from tarifwerk.i18n.catalogues import Language
from tarifwerk.web.console import languages, sessions
from tarifwerk.web.console.links import own_page
from tarifwerk.web.console.pages.first_sign_in import first_link
from tarifwerk.web.console.visits import SIGN_IN, Anyone, see

router = APIRouter()
_YEAR_SECONDS = 365 * 24 * 3600


@router.get(SIGN_IN)
def ask(visit: Anyone) -> Response:
    return visit.page("sign_in.html", is_new=first_link(visit.ledger) is not None)


@router.post(SIGN_IN)
def sign_in(visit: Anyone) -> Response:
    with visit.form.attempt():
        cookie = visit.form.required("token", lambda secret: sessions.begin(visit.ledger, secret))
        response = see(own_page(visit.form.text("next")))
        sessions.set_cookie(visit.request, response, sessions.SESSION, cookie)
        return response
    return ask(visit)


@router.get("/language/{language}")
def switch(visit: Anyone, language: Language) -> Response:
    response = see(own_page(visit.form.text("next")))
    response.set_cookie(languages.COOKIE, language, _YEAR_SECONDS, httponly=True, samesite="lax")
    return response


@router.post("/sign-out")
def sign_out(visit: Anyone) -> Response:
    response = see("/")
    response.delete_cookie(sessions.SESSION)
    return response
