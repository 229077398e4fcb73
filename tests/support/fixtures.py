"""Ledgers, servers and the command line, as fixtures."""

import os
from contextlib import closing

import pytest

from tarifwerk.ledger.database import sqlite_url
from tarifwerk.ledger.opening import open_ledger
from tests.support.office import Office
from tests.support.servers import new_postgres_database, own_redis_database


@pytest.fixture
def postgres_url():
    if "TEST_POSTGRES_URL" not in os.environ:
        pytest.skip("TEST_POSTGRES_URL names no PostgreSQL server")
    with new_postgres_database() as url:
        yield url


@pytest.fixture
def redis_url():
    if "TEST_REDIS_URL" not in os.environ:
        pytest.skip("TEST_REDIS_URL names no Redis server")
    with own_redis_database() as url:
        yield url


@pytest.fixture
def office(tmp_path):
    """A SQLite ledger at tmp_path/data, where `tarifwerk` finds it too."""
    (tmp_path / "data").mkdir(exist_ok=True)
    with closing(open_ledger(sqlite_url(tmp_path / "data" / "ledger.db"))) as ledger:
        yield Office(ledger)


@pytest.fixture(params=["sqlite", "postgresql"])
def any_office(request):
    if request.param == "sqlite":
        yield request.getfixturevalue("office")
    else:
        with closing(open_ledger(request.getfixturevalue("postgres_url"))) as ledger:
            yield Office(ledger)


@pytest.fixture
def tarifwerk(tmp_path, monkeypatch, capsysbinary):
    """The command line, working in tmp_path with the data folder tmp_path/data."""
    from tests.support.commands import Commands  # here, so that the engine's tests do without it

    monkeypatch.chdir(tmp_path)
    os.environ.update(TARIFWERK_DATA=str(tmp_path / "data"), TARIFWERK_ACTOR="pricing")
    with closing(Commands(tmp_path, capsysbinary)) as commands:
        yield commands
