"""Approving, rejecting and waiving. A decision holds only for the figures that its page showed."""

from fastapi import APIRouter, Response

from tarifwerk.clock import today
from tarifwerk.decisions import holds, waivers
from tarifwerk.prices.lookup import numbered
from tarifwerk.prices.states import Selection, status_of, summary, tariff_statuses
from tarifwerk.web.console.forms import one_of
from tarifwerk.web.console.paging import page_of
from tarifwerk.web.console.price_names import PriceNames
from tarifwerk.web.console.visits import Approver, Enterer, Reader, see
from tarifwerk.web.console.workings import working
from tarifwerk_tariffs.explain import explain
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.timeline.decisions import Verdict
from tarifwerk_tariffs.values.notation import read_date

router = APIRouter()
_VERDICTS: tuple[Verdict, ...] = ("approved", "rejected")


@router.get("/approvals")
def waiting(visit: Reader) -> Response:
    with visit.ledger.read() as connection:
        counts = summary(connection, today()).counts
        page = page_of(visit.form, counts["held"] + counts["rejected"])
        held = Selection(("held", "rejected"))
        rows = tariff_statuses(connection, today(), held, limit=page.size, offset=page.offset)
    return visit.page("approvals.html", rows=rows, page=page, due=counts["due"])


@router.get("/approvals/{tariff}")
def proposal(visit: Reader, tariff: str) -> Response:
    with visit.ledger.read() as connection:
        status, held = status_of(connection, tariff, today()), holds.proposal(connection, tariff, today())
        computed = holds.ComputedSheet(connection, tariff, held.valid_from)
        old = numbered(connection, tariff, held.supersedes).sheet if held.supersedes else computed.before
    worked = working(
        explain(computed.facts, tariff, computed.before, computed.sheet), visit.form.text("price")
    )
    return visit.page(
        "proposal.html",
        tariff=status,
        held=held,
        old=old,
        names=PriceNames(computed.definition),
        working=worked,
    )


@router.post("/approvals/{tariff}")
def decide(visit: Approver, tariff: str) -> Response:
    with visit.form.attempt():
        verdict, provenance = visit.form.required("verdict", one_of(*_VERDICTS)), visit.reasoned()
        with visit.ledger.write() as connection:
            held = holds.decide(connection, tariff, verdict, visit.form.text("figures"), provenance, today())
        return see(f"/tariffs/{tariff}", on=verdict == "approved" and held.valid_from, done=verdict)
    return proposal(visit, tariff)


@router.get("/tariffs/{tariff}/waive")
def increases(visit: Reader, tariff: str) -> Response:
    on = visit.form.required("on", read_date, Message("name the date of the increase"))
    with visit.ledger.read() as connection:
        status = status_of(connection, tariff, today())
        computed = holds.ComputedSheet(connection, tariff, on)
    return visit.page("waive.html", tariff=status, computed=computed, names=PriceNames(computed.definition))


@router.post("/tariffs/{tariff}/waive")
def waive(visit: Enterer, tariff: str) -> Response:
    form = visit.form
    with form.attempt():
        charged = {key: form.required(f"net.{key}", form.price) for key in form.named("net.")}
        on, provenance = form.required("on", read_date), visit.reasoned()
        with visit.ledger.write() as connection:
            if form.text("lift"):
                waivers.lift_waivers(connection, tariff, on, provenance)
            else:
                waivers.waive(connection, tariff, on, charged, provenance, form.text("figures"))
        return see(f"/tariffs/{tariff}", on=on, done="waived")
    return increases(visit, tariff)
