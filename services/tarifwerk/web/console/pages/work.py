"""The progress of long work, its result and its files."""

from fastapi import APIRouter, HTTPException, Response
from fastapi.responses import StreamingResponse

from tarifwerk.web.console.forms import Form
from tarifwerk.web.console.jobs import Job
from tarifwerk.web.console.visits import Reader

router = APIRouter(prefix="/work/{id}")
_PATIENCE_SECONDS = 2  # short work shows its result at once


@router.get("")
def progress(visit: Reader, id: str) -> Response:
    job: Job = visit.request.app.state.jobs.find(visit, id)
    if not job.ended.wait(_PATIENCE_SECONDS):
        page = visit.page("work.html", job=job)
        page.headers["Refresh"] = "1"
        return page
    visit.form = Form(job.typed | visit.form.values, visit.language)
    if job.problem:
        visit.form.problem = job.problem
        return job.retry(visit)
    return job.show(visit, job.result)


@router.get("/files/{number}")
def download(visit: Reader, id: str, number: int) -> Response:
    job: Job = visit.request.app.state.jobs.find(visit, id)
    if not job.ended.is_set() or job.problem or number not in range(len(job.files)):
        raise HTTPException(404)
    file = job.files[number]
    headers = {"Content-Disposition": f'attachment; filename="{file.name}"', "Content-Length": str(file.size)}
    return StreamingResponse(file.chunks(), headers=headers, media_type=file.media_type)
