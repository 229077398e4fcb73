"""Takes a test's own PostgreSQL database away."""

import os
from contextlib import contextmanager

import psycopg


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
