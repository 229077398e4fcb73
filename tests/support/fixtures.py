"""Ledgers, servers and the command line, as fixtures."""

import os
from contextlib import closing
from uuid import uuid4

import psycopg
import pytest
import redis
from sqlalchemy import make_url

from tarifwerk.ledger.database import sqlite_url
from tarifwerk.ledger.opening import open_ledger
from tests.support.commands import Commands
from tests.support.office import Office


@pytest.fixture
def postgres_url():
    """A new, empty database."""
    server = os.environ.get("TEST_POSTGRES_URL") or pytest.skip(
        "TEST_POSTGRES_URL names no PostgreSQL server"
    )
    name = f"tarifwerk_test_{uuid4().hex}"
    with psycopg.connect(server, autocommit=True) as admin:
        admin.execute(f"CREATE DATABASE {name}")
        yield make_url(server).set(database=name).render_as_string(hide_password=False)
        admin.execute(f"DROP DATABASE {name} WITH (FORCE)")


@pytest.fixture
def redis_url():
    """A database of the external Redis that was empty, and is this test's alone."""
    server = os.environ.get("TEST_REDIS_URL") or pytest.skip("TEST_REDIS_URL names no Redis server")
    for number in range(15, 0, -1):
        with redis.Redis.from_url(url := f"{server}/{number}") as client:
            if client.eval("return redis.call('DBSIZE') == 0 and redis.call('SET', 'taken-by-a-test', 1)", 0):
                yield url
                client.flushdb()
                return
    pytest.fail(f"{server} has no empty database")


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
    monkeypatch.chdir(tmp_path)
    os.environ.update(TARIFWERK_DATA=str(tmp_path / "data"), TARIFWERK_ACTOR="pricing")
    with closing(Commands(tmp_path, capsysbinary)) as commands:
        yield commands
