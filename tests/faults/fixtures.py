"""Processes and servers that a test may harm."""

from contextlib import closing

import pytest

from tarifwerk.ledger.opening import open_ledger
from tests.faults.processes import OwnRedis, Processes
from tests.support.office import Office


@pytest.fixture
def processes(tmp_path):
    """They use the ledger of `office` and the embedded bus, unless the test asks for other servers."""
    with closing(Processes(tmp_path)) as processes:
        yield processes
    for service in processes.started:
        print(f"--- process {service.pid}\n{service.output[-3000:]}")  # shown when the test fails


@pytest.fixture
def own_redis(tmp_path, processes):
    with closing(OwnRedis(tmp_path)) as server:
        processes.environment["TARIFWERK_BUS_URL"] = server.url
        yield server


@pytest.fixture
def postgres_office(postgres_url, processes):
    processes.environment["TARIFWERK_LEDGER_URL"] = postgres_url
    with closing(open_ledger(postgres_url)) as ledger:
        yield Office(ledger)


@pytest.fixture(params=["office", "postgres_office"], ids=["sqlite", "postgresql"])
def either_office(request):
    return request.getfixturevalue(request.param)
