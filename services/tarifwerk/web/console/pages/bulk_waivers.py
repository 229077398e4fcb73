"""Waiving the increases of many tariffs down to a percentage, and lifting their waivers again."""

from decimal import Decimal

from fastapi import APIRouter, Response

from tarifwerk.clock import today
from tarifwerk.decisions.bulk_waivers import Lifted, Limit, Waivers, lift_all, proposed_waivers, waive_all
from tarifwerk.web.console.jobs import Job, shared_job, start_job, while_unfinished
from tarifwerk.web.console.paging import page_of
from tarifwerk.web.console.scopes import Scope, names_by_tariff
from tarifwerk.web.console.visits import Enterer, Reader, Visit
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.values.notation import read_number

router = APIRouter(prefix="/waivers")


@router.get("")
def proposed(visit: Reader) -> Response:
    form, ledger = visit.form, visit.ledger
    limit = waivers = on = None
    with form.attempt():
        on = form.optional("on", form.date)
        if form.text("percent"):
            limit = _limit(visit, form.required("percent", lambda typed: form.number(typed.rstrip("% "))))
    if limit:
        asked = limit
        title = Message("Working out the waivers")
        job = shared_job(
            visit, asked, title, lambda job: proposed_waivers(ledger, asked, today(), job.advance)
        )
        if progress := while_unfinished(visit, job):
            return progress
        waivers, form.problem = job.result, form.problem or job.problem
    prices = waivers.prices if waivers else []
    page = page_of(form, len(prices))
    listed = prices[page.offset : page.offset + page.size]
    return visit.page(
        "waivers.html",
        scope=Scope(form.text("family"), on),
        limit=limit,
        waivers=waivers,
        listed=listed,
        page=page,
        names=names_by_tariff(visit, [one.tariff for one in listed]),
    )


@router.post("")
def waive_many(visit: Enterer) -> Response:
    form, ledger = visit.form, visit.ledger
    with form.attempt():
        limit, provenance = _limit(visit, form.required("understood", read_number)), visit.reasoned()
        figures, scope = form.text("figures"), Scope.of(visit)

        def work(job: Job) -> Waivers:
            return waive_all(ledger, limit, figures, provenance, today(), job.advance)

        def show(visit: Visit, waivers: Waivers) -> Response:
            return scope.to_quarter("waived")

        return start_job(visit, Message("Recording the waivers"), work, show, proposed)
    return proposed(visit)


@router.post("/lift")
def lift_many(visit: Enterer) -> Response:
    form, ledger = visit.form, visit.ledger
    with form.attempt():
        scope, on, provenance = Scope.of(visit), form.required("on", form.date), visit.reasoned()

        def work(job: Job) -> Lifted:
            return lift_all(ledger, scope.selection, on, provenance, today(), job.advance)

        def show(visit: Visit, lifted: Lifted) -> Response:
            return scope.to_quarter("lifted")

        return start_job(visit, Message("Lifting the waivers"), work, show, proposed)
    return proposed(visit)


def _limit(visit: Visit, percent: Decimal) -> Limit:
    form = visit.form
    on = form.required("on", form.date)
    return Limit(
        Scope.of(visit).selection, on, percent, tuple(form.text("components").replace(",", " ").split())
    )
