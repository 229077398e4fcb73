"""Uses further cores for long jobs. Starting a process costs about a second, so short jobs use this one."""

import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from typing import TypeVar

Job = TypeVar("Job")
Result = TypeVar("Result")

_MOST_PROCESSES = 4  # beyond these, the ledger's one writer is the limit
_TARIFFS_WORTH_A_PROCESS = 1000
_SPAWN = multiprocessing.get_context("spawn")  # forking is unsafe once there are threads


def processes_for(tariffs: int) -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return max(1, min(cores, _MOST_PROCESSES, tariffs // _TARIFFS_WORTH_A_PROCESS))


def spread(work: Callable[[Job], Result], jobs: Sequence[Job], processes: int) -> Iterator[Result]:
    """Like `map`."""
    if processes == 1:
        yield from map(work, jobs)
        return
    with ProcessPoolExecutor(processes, _SPAWN, _settle_in, (gc.get_threshold(),)) as pool:
        yield from pool.map(work, jobs)


@contextmanager
def beside(work: Callable[[], object], processes: int) -> Iterator[None]:
    """Runs `work` in that many further processes during the block. They are then killed.

    Where it is safe they are forked, and so start at once. No database connection may be open.
    """
    can_fork = sys.platform == "linux" and threading.active_count() == 1
    context = multiprocessing.get_context("fork") if can_fork else _SPAWN
    others = [context.Process(target=_run, args=(work, gc.get_threshold())) for _ in range(processes)]
    for process in others:
        process.start()
    try:
        yield
    finally:
        for process in others:
            process.kill()
            process.join()


@contextmanager
def imports_frozen() -> Iterator[None]:
    """Hides what is loaded from the garbage collector. Each pass through it halts every thread."""
    gc.freeze()
    try:
        yield
    finally:
        gc.unfreeze()


def _run(work: Callable[[], object], gc_threshold: tuple[int, int, int]) -> None:
    _settle_in(gc_threshold)
    work()


def _settle_in(gc_threshold: tuple[int, int, int]) -> None:
    def end_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    gc.set_threshold(*gc_threshold)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides what Ctrl-C does
    threading.Thread(target=end_with_parent, daemon=True).start()
