"""Takes a test's own database away, or its space."""

import os
import resource
from contextlib import contextmanager

import psycopg

_NO_SPACE = """
CREATE FUNCTION no_space() RETURNS trigger LANGUAGE plpgsql AS
$$ BEGIN RAISE disk_full USING MESSAGE = 'could not extend file: No space left on device'; END $$
"""


@contextmanager
def cut_off(ledger):
    """Ends every connection to this ledger's database, and allows no new one."""
    name = ledger.url.database
    assert name.startswith("tarifwerk_test_")
    with psycopg.connect(os.environ["TEST_POSTGRES_URL"], autocommit=True) as admin:
        admin.execute(f"ALTER DATABASE {name} ALLOW_CONNECTIONS false")
        admin.execute(
            "SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = %s", [name]
        )
        try:
            yield
        finally:
            admin.execute(f"ALTER DATABASE {name} ALLOW_CONNECTIONS true")


@contextmanager
def disk_full(ledger, services):
    """On SQLite, these processes can write to no file. PostgreSQL refuses new events as a full one does."""
    if ledger.is_sqlite:
        limits = [
            resource.prlimit(one.pid, resource.RLIMIT_FSIZE, (1, resource.RLIM_INFINITY)) for one in services
        ]
        yield
        for service, limit in zip(services, limits, strict=True):
            resource.prlimit(service.pid, resource.RLIMIT_FSIZE, limit)
        return
    with ledger.write() as connection:
        connection.exec_driver_sql(_NO_SPACE)
        connection.exec_driver_sql(
            "CREATE TRIGGER no_space BEFORE INSERT ON events EXECUTE FUNCTION no_space()"
        )
    yield
    with ledger.write() as connection:
        connection.exec_driver_sql("DROP FUNCTION no_space CASCADE")
