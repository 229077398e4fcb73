"""What the prices of a date will be, and releasing that date early."""

from typing import Literal

from fastapi import APIRouter, Response

from tarifwerk.clock import today
from tarifwerk.decisions.releases import Released, release
from tarifwerk.exports import spreadsheets
from tarifwerk.exports.preview_table import preview_table
from tarifwerk.web.console.forms import whole
from tarifwerk.web.console.jobs import Job, start_job, while_unfinished
from tarifwerk.web.console.paging import page_of
from tarifwerk.web.console.scopes import Scope, names_by_tariff, previewing, round_asked_for
from tarifwerk.web.console.visits import Approver, Reader, Visit
from tarifwerk.what_if.round_preview import RoundPreview
from tarifwerk_tariffs.messages import Message

router = APIRouter()
_MEDIA_TYPES = {
    "csv": "text/csv; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


@router.get("/preview")
def coming_prices(visit: Reader) -> Response:
    round = round_asked_for(visit)
    job = previewing(visit, round)
    if progress := while_unfinished(visit, job):
        return progress
    preview: RoundPreview = job.outcome()
    words = visit.form.text("q").casefold().split()
    found = [s for s in preview.sheets if all(word in f"{s.tariff} {s.name}".casefold() for word in words)]
    page = page_of(visit.form, len(found))
    listed = found[page.offset : page.offset + page.size]
    typical = [moves.typical for moves in preview.prices if moves.typical]
    return visit.page(
        "preview.html",
        round=round,
        scope=Scope.of_round(round),
        preview=preview,
        listed=listed,
        page=page,
        names=names_by_tariff(visit, [one.tariff for one in listed + typical]),
    )


@router.get("/preview.{format}")
def table(visit: Reader, format: Literal["csv", "xlsx"]) -> Response:
    round = round_asked_for(visit)
    job = previewing(visit, round)
    if progress := while_unfinished(visit, job):
        return progress
    content = spreadsheets.WRITERS[format](preview_table(job.outcome().whole))
    headers = {"Content-Disposition": f'attachment; filename="vorschau-{round.on or today()}.{format}"'}
    return Response(content, headers=headers, media_type=_MEDIA_TYPES[format])


@router.post("/release")
def release_early(visit: Approver) -> Response:
    form, ledger = visit.form, visit.ledger
    with form.attempt():
        scope, on = Scope.of(visit), form.required("on", form.date)
        known, provenance = form.required("known", whole), visit.reasoned()

        def work(job: Job) -> Released:
            return release(ledger, scope.selection, on, provenance, today(), job.advance, known=known)

        def show(visit: Visit, released: Released) -> Response:
            return scope.to_quarter("released")

        return start_job(visit, Message("Releasing the date"), work, show, coming_prices)
    return coming_prices(visit)
