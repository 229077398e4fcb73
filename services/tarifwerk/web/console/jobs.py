"""Long work, done beside the pages. Its address shows the progress and then the result, reload or not.

A job lives in its web process's memory, and its files have no name on the disk. So customers' data
reaches neither the ledger nor the log, and no crash leaves it behind.
"""

import logging
import os
import secrets
import threading
import traceback
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, field
from tempfile import TemporaryFile
from typing import IO, Any, TypeVar

from fastapi import Response

from tarifwerk.clock import today
from tarifwerk.ledger.changes import last_change
from tarifwerk.ledger.due import count_due
from tarifwerk.web.console.visits import Visit, see
from tarifwerk_tariffs.errors import Explained, NotFound, Refused
from tarifwerk_tariffs.messages import Message

log = logging.getLogger(__name__)
T = TypeVar("T")

KEPT_SECONDS = 30 * 60
_MOST_RUNNING = 4
_MOST_KEPT, _MOST_SHARED = 50, 8
_PATIENCE_SECONDS = 2  # short work shows its result at once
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
    def __init__(self, title: Message) -> None:
        self.path, self.title = f"/work/{secrets.token_urlsafe()}", title
        self.done = self.total = 0
        self.files: list[ResultFile] = []
        self.result: Any = None
        self.has_broken_off = False
        self.problem: Message | None = None
        self.ended = threading.Event()

    def outcome(self) -> Any:
        if self.problem:
            raise Refused.of(self.problem)
        return self.result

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
            self.has_broken_off = True
            self.problem = Message("the work broke off: the server's log says where. Try again")
        finally:
            self.ended.set()


@dataclass(frozen=True)
class Errand:
    """A job that one visitor has started with a form."""

    job: Job
    owner: tuple[str, str]
    typed: dict[str, str]
    show: Callable[[Visit, Any], Response]
    retry: Callable[[Visit], Response]


class Jobs:
    def __init__(self) -> None:
        self._errands: dict[str, Errand] = {}
        self._shared: dict[Hashable, tuple[Hashable, Job]] = {}
        self._lock = threading.Lock()

    def start(self, errand: Errand, work: Callable[[Job], object]) -> None:
        def work_and_expire() -> None:
            errand.job.run(work)
            timer = threading.Timer(KEPT_SECONDS, self._forget, [errand.job.path])
            timer.daemon = True
            timer.start()

        with self._lock:
            ended = [path for path, one in self._errands.items() if one.job.ended.is_set()]
            if len(self._errands) - len(ended) >= _MOST_RUNNING:
                raise Refused("the server is busy with other long work: try again in a minute")
            for path in ended[:-_MOST_KEPT]:
                del self._errands[path]
            self._errands[errand.job.path] = errand
        threading.Thread(target=work_and_expire, name="console-job", daemon=True).start()

    def find(self, visit: Visit, id: str) -> Errand:
        errand = self._errands.get(f"/work/{id}")
        if errand is None or errand.owner != visit.identity:
            raise NotFound(
                "this result is not here: only whoever asked for it can see it, for {minutes} minutes",
                minutes=KEPT_SECONDS // 60,
            )
        return errand

    def share(
        self, topic: Hashable, state: Hashable, job: Job, work: Callable[[Job], object], may_defer: bool
    ) -> Job:
        """A deferred job is never started: its page renews itself, and asks again."""
        with self._lock:
            then, earlier = self._shared.get(topic, (None, None))
            if earlier and then == state and not earlier.has_broken_off:
                return earlier
            running = [key for key, (_, one) in self._shared.items() if not one.ended.is_set()]
            if may_defer and (topic in running or len(running) >= _MOST_RUNNING):
                return job
            self._shared.pop(topic, None)
            for oldest in [key for key in self._shared if key not in running][:-_MOST_SHARED]:
                del self._shared[oldest]
            self._shared[topic] = state, job
        threading.Thread(target=job.run, args=(work,), name="console-job", daemon=True).start()
        return job

    def _forget(self, path: str) -> None:
        """Its files close, and so vanish, once the last download has ended."""
        with self._lock:
            self._errands.pop(path, None)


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
    errand = Errand(Job(title), visit.identity, visit.form.values, show, retry)
    visit.request.app.state.jobs.start(errand, work)
    return see(errand.job.path)


def shared_job(visit: Visit, topic: Hashable, title: Message, work: Callable[[Job], object]) -> Job:
    """For work that only reads the ledger. All visitors get its result, until the ledger or the day moves."""
    with visit.ledger.read() as connection:
        state = (today(), last_change(connection), count_due(connection, today()) > 0)
    jobs: Jobs = visit.request.app.state.jobs
    return jobs.share(topic, state, Job(title), work, may_defer=visit.here is not None)


def while_unfinished(visit: Visit, job: Job) -> Response | None:
    """The page of its progress, which renews itself. A form's answer cannot, so it waits."""
    if job.ended.wait(_PATIENCE_SECONDS if visit.here else None):
        return None
    page = visit.page("work.html", job=job)
    page.headers["Refresh"] = "1"
    return page
