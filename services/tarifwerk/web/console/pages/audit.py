"""The audit's result."""

from fastapi import APIRouter, Response

from tarifwerk.audit.ledger import extent
from tarifwerk.audit.verdict import conclusions
from tarifwerk.web.console.paging import page_of
from tarifwerk.web.console.visits import Reader, see

router = APIRouter(prefix="/audit")
_PATIENCE_SECONDS = 1  # a small ledger's result is on the first page


@router.get("")
def result(visit: Reader) -> Response:
    audit = visit.request.app.state.auditor.latest()
    has_ended = audit.ended.wait(_PATIENCE_SECONDS)
    report = audit.report
    return visit.page(
        "audit.html",
        audit=audit,
        has_ended=has_ended,
        is_outdated=audit.extent != extent(visit.ledger),
        conclusions=conclusions(report) if report else [],
        page=page_of(visit.form, len(report.failures) if report else 0, 100),
    )


@router.post("")
def start(visit: Reader) -> Response:
    visit.request.app.state.auditor.latest(afresh=True)
    return see("/audit")
