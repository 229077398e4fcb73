"""Long work, done beside the pages. Its address shows the progress and then the result, reload or not.

A job lives in its web process's memory, and its files have no name on the disk. So customers' data
reaches neither the ledger nor the log, and no crash leaves it behind.
"""

import logging
import os
import secrets
import threading
import traceback
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from tempfile import TemporaryFile
from typing import IO, Any, TypeVar

from fastapi import Response

from tarifwerk.web.console.visits import Visit, see
from tarifwerk_tariffs.errors import Explained, NotFound, Refused
from tarifwerk_tariffs.messages import Message

log = logging.getLogger(__name__)
T = TypeVar("T")

KEPT_SECONDS = 30 * 60
_MOST_RUNNING = 4
_MOST_KEPT = 50
_CHUNK_BYTES = 2**16


@dataclass
class ResultFile:
    name: str
    media_type: str
    link: str
    content: IO[bytes] = field(default_factory=TemporaryFile)

    @property
    def size(self) -> int:
        self.content.flush()
        return os.fstat(self.content.fileno()).st_size

    def chunks(self) -> Iterator[bytes]:
        """By position, since two downloads may run at once."""
        for start in range(0, self.size, _CHUNK_BYTES):
            yield os.pread(self.content.fileno(), _CHUNK_BYTES, start)


class Job:
    def __init__(
        self,
        visit: Visit,
        title: Message,
        show: Callable[[Visit, Any], Response],
        retry: Callable[[Visit], Response],
    ) -> None:
        self.path = f"/work/{secrets.token_urlsafe()}"
        self.owner, self.typed = visit.identity, visit.form.values
        self.title, self.show, self.retry = title, show, retry
        self.done = self.total = 0
        self.files: list[ResultFile] = []
        self.result: object = None
        self.problem: Message | None = None
        self.ended = threading.Event()

    def advance(self, done: int, total: int) -> None:
        self.done, self.total = done, total

    def file(self, name: str, media_type: str = "application/zip") -> ResultFile:
        """To write a result into. Only the job's owner can download it."""
        self.files.append(ResultFile(name, media_type, f"{self.path}/files/{len(self.files)}"))
        return self.files[-1]

    def run(self, work: Callable[["Job"], object]) -> None:
        try:
            self.result = work(self)
        except Refused as refusal:
            self.problem = refusal.message
        except Exception as error:
            # Without the error's text, which may quote a customer's row.
            where = "".join(traceback.format_tb(error.__traceback__))
            cause = error if isinstance(error, Explained) else type(error).__name__
            log.error("work in the console broke off: %s\n%s", cause, where)
            self.problem = Message("the work broke off: the server's log says where. Try again")
        finally:
            self.ended.set()


class Jobs:
    def __init__(self) -> None:
        self._jobs: dict[str, Job] = {}
        self._lock = threading.Lock()

    def start(self, job: Job, work: Callable[[Job], object]) -> None:
        with self._lock:
            ended = [one for one in self._jobs.values() if one.ended.is_set()]
            if len(self._jobs) - len(ended) >= _MOST_RUNNING:
                raise Refused("the server is busy with other long work: try again in a minute")
            for oldest in ended[:-_MOST_KEPT]:
                del self._jobs[oldest.path]
            self._jobs[job.path] = job
        threading.Thread(target=self._keep, args=(job, work), name="console-job", daemon=True).start()

    def find(self, visit: Visit, id: str) -> Job:
        job = self._jobs.get(f"/work/{id}")
        if job is None or job.owner != visit.identity:
            raise NotFound(
                "this result is not here: only whoever asked for it can see it, for {minutes} minutes",
                minutes=KEPT_SECONDS // 60,
            )
        return job

    def _keep(self, job: Job, work: Callable[[Job], object]) -> None:
        job.run(work)
        timer = threading.Timer(KEPT_SECONDS, self._forget, [job.path])
        timer.daemon = True
        timer.start()

    def _forget(self, path: str) -> None:
        """Its files close, and so vanish, once the last download has ended."""
        with self._lock:
            self._jobs.pop(path, None)


def start_job(
    visit: Visit,
    title: Message,
    work: Callable[[Job], T],
    show: Callable[[Visit, T], Response],
    retry: Callable[[Visit], Response],
) -> Response:
    """`show` makes the result's page, and `retry` the form's page after a refusal. Both see the form as sent.

    `work` outlives the request, so it must not read `visit.files`.
    """
    job = Job(visit, title, show, retry)
    visit.request.app.state.jobs.start(job, work)
    return see(job.path)
