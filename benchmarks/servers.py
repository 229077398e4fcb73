"""Repricers as processes of their own, on external servers."""

import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from benchmarks.installation import Installation
from benchmarks.serving import serving
from tarifwerk_contracts import PRICE_CHANGES
from tests.support.servers import new_postgres_database, own_redis_database


@contextmanager
def own_databases() -> Iterator[dict[str, str]]:
    with new_postgres_database() as ledger, own_redis_database() as bus:
        yield {"TARIFWERK_LEDGER_URL": ledger, "TARIFWERK_BUS_URL": bus}


def catch_up_seconds(installation: Installation, quarters: int, repricers: int) -> float:
    """From the start of the scheduler, with the repricers waiting, until the last event is on the stream."""
    installation.import_indices(quarters)
    with ExitStack() as running, installation.bus() as redis:
        for _ in range(repricers):
            running.enter_context(serving(installation, "repricer"))
        start = time.perf_counter()
        running.enter_context(serving(installation, "scheduler"))
        while redis.xinfo_stream(PRICE_CHANGES)["entries-added"] < (quarters + 1) * installation.tariffs:
            if time.perf_counter() - start > 3600:
                raise RuntimeError("the repricers did not finish")
            time.sleep(0.05)
        return time.perf_counter() - start
