"""One request to the console: who asks, what they typed, and the page that answers."""

import asyncio
import secrets
from collections.abc import AsyncIterator
from dataclasses import dataclass, field
from typing import Annotated

from fastapi import Depends, HTTPException, Request
from fastapi.responses import HTMLResponse, RedirectResponse, Response
from starlette.datastructures import UploadFile

from tarifwerk.i18n.catalogues import Language
from tarifwerk.indices.files import MAX_FILE_BYTES
from tarifwerk.ledger.changes import Provenance
from tarifwerk.ledger.database import Ledger
from tarifwerk.ledger.tokens import Role, Token
from tarifwerk.settings import Settings
from tarifwerk.web.console import sessions
from tarifwerk.web.console.forms import Form
from tarifwerk.web.console.languages import language_of
from tarifwerk.web.console.links import link
from tarifwerk.web.console.templating import environment
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Message

SIGN_IN = "/sign-in"
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; form-action 'self'; "
        "base-uri 'none'; frame-ancestors 'none'"
    ),
    "Cache-Control": "no-store",
}
_LONGEST_FIELD = 2 * MAX_FILE_BYTES  # an upload travels on in a hidden field
_NEEDS = {
    Role.ENTER: Message("Nothing was changed: this needs a sign-in with a token that may enter."),
    Role.APPROVE: Message("Nothing was changed: this needs a sign-in with a token that may approve."),
    Role.ADMINISTER: Message("Nothing was changed: this needs a sign-in with a token that may administer."),
}


class Forbidden(Refused):
    """The visitor may not do this."""


@dataclass
class Visit:
    request: Request
    token: Token | None = None
    form: Form = field(default_factory=lambda: Form({}))
    files: dict[str, UploadFile] = field(default_factory=dict)

    @property
    def ledger(self) -> Ledger:
        ledger: Ledger = self.request.app.state.ledger
        return ledger

    @property
    def settings(self) -> Settings:
        settings: Settings = self.request.app.state.supervisor.settings
        return settings

    def may(self, role: str) -> bool:
        return self.token is not None and Role(role) in self.token.roles

    @property
    def language(self) -> Language:
        return language_of(self.request)

    @property
    def identity(self) -> tuple[str, str]:
        """The person who is signed in, or else the browser."""
        if self.token:
            return "token", self.token.name
        return "browser", self.request.cookies.get(sessions.VISITOR, "")

    @property
    def file(self) -> UploadFile | None:
        return next(iter(self.files.values()), None)

    @property
    def here(self) -> str | None:
        """The address to come back to. The answer to a form has none."""
        url = self.request.url
        if self.request.method != "GET":
            return None
        return f"{url.path}?{url.query}" if url.query else url.path

    @property
    def sign_in_link(self) -> str:
        return link(SIGN_IN, next=self.request.url.path != SIGN_IN and self.here)

    def provenance(
        self, reason: str | None, source: str | None = None, sha256: str | None = None
    ) -> Provenance:
        assert self.token
        return Provenance(self.token.name, reason, source, sha256)

    def reasoned(self) -> Provenance:
        return self.form.required(
            "reason", self.provenance, Message("say why: the reason goes into the ledger")
        )

    def page(self, template: str, status: int = 200, **context: object) -> Response:
        visitor = self.request.cookies.get(sessions.VISITOR) or secrets.token_urlsafe()
        csrf = sessions.csrf_token(self.request, visitor)
        page = environment(self.language).get_template(template)
        html = page.render(visit=self, form=self.form, csrf=csrf, **context)
        response = HTMLResponse(html, 422 if self.form.problem else status, _HEADERS)
        if visitor != self.request.cookies.get(sessions.VISITOR):
            sessions.set_cookie(self.request, response, sessions.VISITOR, visitor)
        return response

    def step(self, template: str, **context: object) -> Response:
        """A form's answer that the back button can return to. Never for secrets or customers' data."""
        response = self.page(template, 200, **context)
        response.headers["Cache-Control"] = "private, no-cache"
        return response


def see(path: str, **query: object) -> Response:
    return RedirectResponse(link(path, **query), 303)


def _visits(*, role: Role | None = None, public: bool = False, private: bool = False) -> object:
    async def admit(request: Request) -> AsyncIterator[Visit]:
        request.state.visit = visit = Visit(request)
        visit.token = await asyncio.to_thread(sessions.signed_in, request, visit.ledger)
        is_open = public or (request.app.state.open_reading and not private)
        if not visit.token and not is_open:
            raise HTTPException(303, headers={"Location": visit.sign_in_link})
        if request.method != "POST":
            visit.form = Form(request.query_params, visit.language)
            yield visit
            return
        if role and not visit.may(role):
            raise Forbidden.of(_NEEDS[role])
        async with request.form(max_files=4, max_fields=5000, max_part_size=_LONGEST_FIELD) as posted:
            typed = {name: value for name, value in posted.items() if isinstance(value, str)}
            visit.form = Form(typed, visit.language)
            if not sessions.is_own_form(request, visit.form.text("csrf")):
                raise Forbidden(
                    "Nothing was changed: the form is out of date or not ours. "
                    "Open the page again, with cookies allowed, and repeat the step."
                )
            visit.files = {name: value for name, value in posted.items() if isinstance(value, UploadFile)}
            yield visit

    return Depends(admit)


# Every route takes one of these, which is how no page or form goes unguarded.
Anyone = Annotated[Visit, _visits(public=True)]
Reader = Annotated[Visit, _visits()]
TokenHolder = Annotated[Visit, _visits(private=True)]  # also where reading is open
Enterer = Annotated[Visit, _visits(role=Role.ENTER)]
Approver = Annotated[Visit, _visits(role=Role.APPROVE)]
Administrator = Annotated[Visit, _visits(role=Role.ADMINISTER)]
