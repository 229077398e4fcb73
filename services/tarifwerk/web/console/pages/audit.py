"""The audit's result."""

from fastapi import APIRouter, Response

from tarifwerk.web.console.background_audit import extent
from tarifwerk.web.console.paging import page_of
from tarifwerk.web.console.visits import Reader, see

router = APIRouter(prefix="/audit")
_PATIENCE_SECONDS = 1  # a small ledger's result is on the first page


@router.get("")
def result(visit: Reader) -> Response:
    audit = visit.request.app.state.auditor.latest()
    has_ended = audit.ended.wait(_PATIENCE_SECONDS)
    with visit.ledger.read() as connection:
        is_outdated = audit.extent != extent(connection)
    page = page_of(visit.form, len(audit.report.failures) if audit.report else 0, 100)
    return visit.page("audit.html", audit=audit, has_ended=has_ended, is_outdated=is_outdated, page=page)


@router.post("")
def start(visit: Reader) -> Response:
    visit.request.app.state.auditor.latest(afresh=True)
    return see("/audit")
