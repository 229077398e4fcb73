"""Decisions about many tariffs at once."""

from typing import Annotated, Literal

from fastapi import APIRouter, Query, Response
from pydantic import Field

from tarifwerk.clock import today
from tarifwerk.decisions import bulk_verdicts, bulk_waivers, releases
from tarifwerk.decisions.bulk_verdicts import Proposals, Question
from tarifwerk.decisions.bulk_waivers import Lifted, Limit, Waivers
from tarifwerk.decisions.releases import Released
from tarifwerk.ledger.changes import Provenance
from tarifwerk.ledger.database import Ledger
from tarifwerk.prices.states import Selection
from tarifwerk.web.access import Actor, TheLedger
from tarifwerk.web.api.answers import answer
from tarifwerk.web.api.fields import Body, Day, Family, Number, Reason, Text
from tarifwerk_tariffs.timeline.decisions import Verdict

reading = APIRouter(tags=["Decisions"])
approving = APIRouter(tags=["Decisions"])
waiving = APIRouter(tags=["Decisions"])

_MOST_NAMED = 1000
_Names = Annotated[list[Text], Field(min_length=1, max_length=_MOST_NAMED)]
_Tariffs = Annotated[list[Text], Query(alias="tariff", default_factory=list, max_length=_MOST_NAMED)]
_Components = Annotated[list[Text], Query(alias="component", default_factory=list)]


class Selecting(Body):
    family: Text | None = None
    tariffs: _Names | None = None
    """With neither, all tariffs are meant."""

    @property
    def selection(self) -> Selection:
        return Selection(names=self.tariffs or (), family=self.family)


class BulkDecision(Selecting):
    on: Day | None = None
    rejected: bool = False
    figures: Text
    """From the proposals that you saw with the same selection. If any has changed, nothing is decided."""
    reason: Reason


class DatedDecision(Selecting):
    on: Day
    reason: Reason


class BulkWaiver(DatedDecision):
    max_increase: Number
    """In percent."""
    components: _Names | None = None
    figures: Text
    """From the waivers that were proposed to you."""


@reading.get("/proposals", response_model=Proposals)
def get_proposals(
    ledger: TheLedger,
    tariffs: _Tariffs,
    family: Family = None,
    on: Annotated[Day | None, Query(description="Only this date, and what it waits behind.")] = None,
    rejected: Annotated[bool, Query(description="Include rejected sheets.")] = False,
    to: Annotated[
        Literal["approve", "reject"], Query(description="A rejection leaves out cited tariffs.")
    ] = "approve",
) -> Response:
    """All sheets that wait for a decision, with one code."""
    selection = Selection(names=tariffs, family=family)
    question = Question("approved" if to == "approve" else "rejected", selection, on, rejected)
    return answer(bulk_verdicts.proposals(ledger, question, today()))


@approving.post("/approvals", response_model=Proposals)
def approve_all(ledger: TheLedger, actor: Actor, body: BulkDecision) -> Response:
    """Approves exactly the sheets that the code covers, or none."""
    return _decide(ledger, actor, "approved", body)


@approving.post("/rejections", response_model=Proposals)
def reject_all(ledger: TheLedger, actor: Actor, body: BulkDecision) -> Response:
    """Rejects exactly the sheets that the code covers, or none."""
    return _decide(ledger, actor, "rejected", body)


@approving.post("/releases", response_model=Released)
def release(ledger: TheLedger, actor: Actor, body: DatedDecision) -> Response:
    """Makes the dates up to `on` due now. Cited tariffs come along, and approval still applies."""
    return answer(releases.release(ledger, body.selection, body.on, Provenance(actor, body.reason), today()))


@reading.get("/waivers/proposal", response_model=Waivers)
def get_proposed_waivers(
    ledger: TheLedger,
    on: Day,
    max_increase: Annotated[Number, Query(description="In percent.")],
    tariffs: _Tariffs,
    components: _Components,
    family: Family = None,
) -> Response:
    """The waivers that keep every increase on that date within a percentage, with one code."""
    limit = Limit(Selection(names=tariffs, family=family), on, max_increase, components)
    return answer(bulk_waivers.proposed_waivers(ledger, limit, today()))


@waiving.post("/waivers", response_model=Waivers)
def waive_all(ledger: TheLedger, actor: Actor, body: BulkWaiver) -> Response:
    """Records exactly the waivers that the code covers, or none."""
    limit = Limit(body.selection, body.on, body.max_increase, body.components or ())
    return answer(
        bulk_waivers.waive_all(ledger, limit, body.figures, Provenance(actor, body.reason), today())
    )


@waiving.post("/waivers/lift", response_model=Lifted)
def lift_all_waivers(ledger: TheLedger, actor: Actor, body: DatedDecision) -> Response:
    """Takes back these tariffs' waivers of one date."""
    by = Provenance(actor, body.reason)
    return answer(bulk_waivers.lift_all(ledger, body.selection, body.on, by, today()))


def _decide(ledger: Ledger, actor: str, verdict: Verdict, body: BulkDecision) -> Response:
    question, by = Question(verdict, body.selection, body.on, body.rejected), Provenance(actor, body.reason)
    return answer(bulk_verdicts.decide_all(ledger, question, body.figures, by, today()))
