"""The rules for decisions."""

from fastapi import APIRouter, Response
from pydantic import StrictBool

from tarifwerk.ledger.changes import Provenance
from tarifwerk.ledger.policies import Policy, four_eyes_policy, switch_four_eyes
from tarifwerk.web.access import Actor, TheLedger
from tarifwerk.web.api.answers import answer
from tarifwerk.web.api.fields import Body, Reason

reading = APIRouter(tags=["Decisions"])
writing = APIRouter(tags=["Decisions"])


class Switching(Body):
    is_on: StrictBool
    reason: Reason


@reading.get("/policies/four-eyes", response_model=Policy)
def get_four_eyes(ledger: TheLedger) -> Response:
    """With everyone who has switched it."""
    with ledger.read() as connection:
        return answer(four_eyes_policy(connection))


@writing.post("/policies/four-eyes", response_model=Policy)
def set_four_eyes(ledger: TheLedger, actor: Actor, body: Switching) -> Response:
    """While on, nobody approves figures that rest on something new that they recorded."""
    with ledger.write() as connection:
        policy = switch_four_eyes(connection, body.is_on, Provenance(actor, body.reason))
    return answer(policy)
