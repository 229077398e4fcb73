from tests.faults.fixtures import either_office, own_redis, postgres_office, processes  # noqa: F401
