"""Approving, rejecting and waiving."""

from fastapi import APIRouter, Response
from pydantic import Field

from tarifwerk.clock import today
from tarifwerk.decisions import holds, waivers
from tarifwerk.decisions.holds import Proposal
from tarifwerk.decisions.waivers import Waived
from tarifwerk.ledger.changes import Provenance
from tarifwerk.ledger.database import Ledger
from tarifwerk.web.access import Actor, TheLedger
from tarifwerk.web.api.answers import answer
from tarifwerk.web.api.fields import Body, Day, Number, Reason, Tariff, Text
from tarifwerk_tariffs.timeline.decisions import Verdict

approving = APIRouter(tags=["Decisions"])
waiving = APIRouter(tags=["Decisions"])


class Decision(Body):
    figures: Text
    """From the proposal that you saw. If it was restated since, the decision is refused."""
    reason: Reason


class Waiver(Body):
    on: Day
    """The date of the increase."""
    prices: dict[str, Number] = Field(min_length=1, examples=[{"arbeitspreis.1": "7.10"}])
    """The net prices to charge, by key."""
    reason: Reason


class Lifting(Body):
    on: Day
    """The date of the waivers."""
    reason: Reason


@approving.post("/tariffs/{id}/approvals", response_model=Proposal)
def approve(ledger: TheLedger, actor: Actor, tariff: Tariff, body: Decision) -> Response:
    """Releases the held sheet, and answers with the proposal as it was decided on."""
    return _decide(ledger, actor, tariff, "approved", body)


@approving.post("/tariffs/{id}/rejections", response_model=Proposal)
def reject(ledger: TheLedger, actor: Actor, tariff: Tariff, body: Decision) -> Response:
    """Refuses the held sheet. The tariff then waits for other figures."""
    return _decide(ledger, actor, tariff, "rejected", body)


@waiving.post("/tariffs/{id}/waivers", response_model=Waived)
def waive(ledger: TheLedger, actor: Actor, tariff: Tariff, body: Waiver) -> Response:
    """Charges less of an increase than the clause allows."""
    with ledger.write() as connection:
        waived = waivers.waive(connection, tariff, body.on, body.prices, Provenance(actor, body.reason))
    return answer(waived)


@waiving.post("/tariffs/{id}/waivers/lift", response_model=Waived)
def lift_waivers(ledger: TheLedger, actor: Actor, tariff: Tariff, body: Lifting) -> Response:
    """Takes back all waivers of one date."""
    with ledger.write() as connection:
        lifted = waivers.lift_waivers(connection, tariff, body.on, Provenance(actor, body.reason))
    return answer(lifted)


def _decide(ledger: Ledger, actor: str, tariff: str, verdict: Verdict, body: Decision) -> Response:
    with ledger.write() as connection:
        held = holds.decide(
            connection, tariff, verdict, body.figures, Provenance(actor, body.reason), today()
        )
    return answer(held)
