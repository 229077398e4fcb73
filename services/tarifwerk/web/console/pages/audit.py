"""The audit's result, and what proves it elsewhere: a seal and a tariff's evidence."""

from collections.abc import Callable

from fastapi import APIRouter, HTTPException, Response

from tarifwerk.as_json import as_json
from tarifwerk.audit.evidence import audit_evidence, export_evidence
from tarifwerk.audit.findings import ALL_DATES, Report
from tarifwerk.audit.ledger import audit_ledger, extent
from tarifwerk.audit.seal import read_seal, seal_ledger
from tarifwerk.audit.verdict import conclusions, report_as_json
from tarifwerk.clock import today
from tarifwerk.exports import Document
from tarifwerk.ledger.tariffs import tariff_names
from tarifwerk.web.attachments import attachment
from tarifwerk.web.console.jobs import Job, start_job
from tarifwerk.web.console.paging import Page, page_of
from tarifwerk.web.console.sheet_choice import MOST_SUGGESTED
from tarifwerk.web.console.uploads import Upload
from tarifwerk.web.console.visits import Reader, Visit, see
from tarifwerk_tariffs.messages import Message

router = APIRouter(prefix="/audit")
_PATIENCE_SECONDS = 1  # a small ledger's result is on the first page


@router.get("")
def result(visit: Reader) -> Response:
    audit = visit.request.app.state.auditor.latest()
    has_ended = audit.ended.wait(_PATIENCE_SECONDS)
    report = audit.report
    page = visit.page(
        "audit.html",
        audit=audit,
        has_ended=has_ended,
        is_outdated=audit.extent != extent(visit.ledger),
        conclusions=conclusions(report) if report else [],
        page=_failures(visit, report),
    )
    if not has_ended:
        page.headers["Refresh"] = "3"
    return page


@router.post("")
def start(visit: Reader) -> Response:
    visit.request.app.state.auditor.latest(afresh=True)
    return see("/audit")


@router.get("/report")
def whole_report(visit: Reader) -> Response:
    if (report := visit.request.app.state.auditor.latest().report) is None:
        raise HTTPException(404)
    return attachment(Document("pruefbericht.json", "application/json", as_json(report_as_json(report))))


@router.get("/proofs")
def proofs(visit: Reader) -> Response:
    with visit.ledger.read() as connection:
        return visit.page("audit_proofs.html", suggested=tariff_names(connection, MOST_SUGGESTED))


@router.get("/seal")
def seal(visit: Reader) -> Response:
    line = f"{seal_ledger(visit.ledger)}\n"
    return attachment(Document(f"siegel-{today()}.txt", "text/plain", line.encode()))


@router.get("/evidence")
def evidence(visit: Reader) -> Response:
    with visit.form.attempt():
        content = visit.form.required("tariff", lambda id: export_evidence(visit.ledger, id))
        return attachment(Document(f"nachweis-{visit.form.text('tariff')}.json", "application/json", content))
    return proofs(visit)


@router.post("/seal")
def check_seal(visit: Reader) -> Response:
    with visit.form.attempt():
        given = visit.form.required("seal", read_seal)
        title = Message("Audit against a seal")
        return _check(visit, title, lambda job: audit_ledger(visit.ledger, seal=given, progress=job.advance))
    return proofs(visit)


@router.post("/evidence")
def check_evidence(visit: Reader) -> Response:
    with visit.form.attempt():
        upload = Upload.of(visit)
        title = Message("Audit of {file}", file=upload.name)
        return _check(visit, title, lambda job: audit_evidence(upload.content, upload.name, ALL_DATES)[1])
    return proofs(visit)


def _check(visit: Visit, title: Message, work: Callable[[Job], Report]) -> Response:
    """Apart from the shared result, which one visitor's wrong seal must not turn into a failure."""

    def show(again: Visit, report: Report) -> Response:
        page = _failures(again, report)
        return again.page(
            "audit_check.html", title=title, report=report, conclusions=conclusions(report), page=page
        )

    return start_job(visit, title, work, show, retry=proofs)


def _failures(visit: Visit, report: Report | None) -> Page:
    return page_of(visit.form, len(report.failures) if report else 0, 100)
