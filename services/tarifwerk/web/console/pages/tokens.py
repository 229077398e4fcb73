"""Who may sign in. Everyone who is signed in sees who made each token, and nobody sees another's secret."""

from fastapi import APIRouter, Response

from tarifwerk.clock import timestamp
from tarifwerk.decisions.people import NameWasUsed, invite_person
from tarifwerk.ledger.tokens import Role, accept_invitation, invitation, list_tokens, revoke_token
from tarifwerk.web.console import sessions
from tarifwerk.web.console.bindings import digest_of, refuse_unless_seen
from tarifwerk.web.console.visits import Administrator, Anyone, TokenHolder, Visit, see
from tarifwerk_tariffs.errors import Refused

router = APIRouter()


@router.get("/admin")
@router.get("/admin/tokens")
def tokens(visit: TokenHolder) -> Response:
    return _page(visit)


@router.post("/admin/tokens")
def invite(visit: Administrator) -> Response:
    form, actor = visit.form, visit.provenance(None).actor
    roles = [role for role in Role if form.text(f"role.{role}")]
    is_same_person = form.text("same_person") == form.text("name")
    try:
        name = form.required("name", str)
        with visit.ledger.write() as connection:
            code = invite_person(connection, name, roles, actor, same_person=is_same_person)
            invited = invitation(connection, code)
    except Refused as refusal:
        form.problem, form.culprit = refusal.message, "name"
        return _page(visit, was_used=isinstance(refusal, NameWasUsed))
    origin = visit.request.headers.get("origin") or str(visit.request.base_url).rstrip("/")
    return visit.page("invited.html", invited=invited, address=f"{origin}/sign-up?code={code}")


@router.post("/admin/tokens/revoke")
def revoke(visit: Administrator) -> Response:
    actor, name = visit.provenance(None).actor, visit.form.text("holder")
    with visit.form.attempt():
        if name == actor:
            raise Refused("your own token is revoked by another administrator, so that one is always left")
        with visit.ledger.write() as connection:
            valid = [one for one in list_tokens(connection) if one.name == name and not one.revoked_at]
            refuse_unless_seen(visit.form, *(token.created_at for token in valid))
            revoke_token(connection, name, actor)
        return see("/admin/tokens", done="revoked")
    return _page(visit)


@router.get("/sign-up")
def offer(visit: Anyone) -> Response:
    """Uses nothing up, since mail programs open links by themselves."""
    with visit.ledger.read() as connection:
        return visit.page(
            "sign_up.html", invited=invitation(connection, visit.form.text("code")), secret=None
        )


@router.post("/sign-up")
def accept(visit: Anyone) -> Response:
    with visit.ledger.write() as connection:
        invited = invitation(connection, visit.form.text("code"))
        secret = accept_invitation(connection, visit.form.text("code"))
    session = sessions.begin(visit.ledger, secret)
    # So that this page already has the new session's name and CSRF token.
    visit.token, visit.request.cookies[sessions.SESSION] = invited, session
    page = visit.page("sign_up.html", invited=invited, secret=secret)
    sessions.set_cookie(visit.request, page, sessions.SESSION, session)
    return page


def _page(visit: Visit, *, was_used: bool = False) -> Response:
    with visit.ledger.read() as connection:
        found = list_tokens(connection)
    return visit.page("tokens.html", tokens=found, was_used=was_used, now=timestamp(), digest_of=digest_of)
