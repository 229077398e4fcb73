"""The policy of four eyes."""

from fastapi import APIRouter, Response

from tarifwerk.ledger.policies import four_eyes_policy, switch_four_eyes
from tarifwerk.ledger.tokens import list_tokens
from tarifwerk.web.console.forms import one_of
from tarifwerk.web.console.visits import Administrator, TokenHolder, see

router = APIRouter(prefix="/admin/four-eyes")


@router.get("")
def policy(visit: TokenHolder) -> Response:
    with visit.ledger.read() as connection:
        usable = [one for one in list_tokens(connection) if not (one.revoked_at or one.invited_until)]
        return visit.page("policy.html", policy=four_eyes_policy(connection), tokens=usable)


@router.post("")
def switch(visit: Administrator) -> Response:
    with visit.form.attempt():
        setting, provenance = visit.form.required("setting", one_of("on", "off")), visit.reasoned()
        with visit.ledger.write() as connection:
            switch_four_eyes(connection, setting == "on", provenance)
        return see("/admin/four-eyes", done="saved")
    return policy(visit)
