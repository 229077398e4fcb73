"""The progress of long work, its result and its files."""

from fastapi import APIRouter, HTTPException, Response
from fastapi.responses import StreamingResponse

from tarifwerk.web.console.forms import Form
from tarifwerk.web.console.jobs import Errand, Job, while_unfinished
from tarifwerk.web.console.visits import Reader

router = APIRouter(prefix="/work/{id}")


@router.get("")
def progress(visit: Reader, id: str) -> Response:
    errand: Errand = visit.request.app.state.jobs.find(visit, id)
    if page := while_unfinished(visit, errand.job):
        return page
    visit.form = Form(errand.typed | visit.form.values, visit.language)
    if errand.job.problem:
        visit.form.problem = errand.job.problem
        return errand.retry(visit)
    return errand.show(visit, errand.job.result)


@router.get("/files/{number}")
def download(visit: Reader, id: str, number: int) -> Response:
    job: Job = visit.request.app.state.jobs.find(visit, id).job
    if not job.ended.is_set() or job.problem or number not in range(len(job.files)):
        raise HTTPException(404)
    file = job.files[number]
    headers = {"Content-Disposition": f'attachment; filename="{file.name}"', "Content-Length": str(file.size)}
    return StreamingResponse(file.chunks(), headers=headers, media_type=file.media_type)
