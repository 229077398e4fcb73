"""Databases of one's own on the servers that TEST_POSTGRES_URL and TEST_REDIS_URL name."""

import os
from contextlib import contextmanager
from uuid import uuid4

import psycopg
import redis
from sqlalchemy import make_url

_TAKE_IF_EMPTY = "return redis.call('DBSIZE') == 0 and redis.call('SET', 'taken-by-a-test', 1)"


@contextmanager
def new_postgres_database():
    server, name = os.environ["TEST_POSTGRES_URL"], f"tarifwerk_test_{uuid4().hex}"
    with psycopg.connect(server, autocommit=True) as admin:
        admin.execute(f"CREATE DATABASE {name}")
        try:
            yield make_url(server).set(database=name).render_as_string(hide_password=False)
        finally:
            admin.execute(f"DROP DATABASE {name} WITH (FORCE)")


@contextmanager
def own_redis_database():
    for number in range(15, 0, -1):
        with redis.Redis.from_url(url := f"{os.environ['TEST_REDIS_URL']}/{number}") as client:
            if client.eval(_TAKE_IF_EMPTY, 0):
                try:
                    yield url
                finally:
                    client.flushdb()
                return
    raise RuntimeError("TEST_REDIS_URL has no empty database")
