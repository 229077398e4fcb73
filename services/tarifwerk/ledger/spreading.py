"""Batches of work on a ledger, in this process or in several."""

import atexit
from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial

from sqlalchemy import URL

from tarifwerk.ledger.database import Ledger
from tarifwerk.ledger.opening import open_ledger
from tarifwerk.processes import Job, Result, spread


def spread_over(
    ledger: Ledger, work: Callable[[Ledger, Job], Result], jobs: Sequence[Job], processes: int
) -> Iterator[Result]:
    if processes == 1:
        return (work(ledger, job) for job in jobs)
    return spread(partial(in_worker, ledger.url, work), jobs, processes)


def in_worker(url: URL, work: Callable[[Ledger, Job], Result], job: Job) -> Result:
    return work(_kept_open(url), job)


@cache
def _kept_open(url: URL) -> Ledger:
    """For the life of a worker, since a new ledger compiles each of its queries again."""
    ledger = open_ledger(url)
    atexit.register(ledger.close)
    return ledger
