import os

import pytest
from hypothesis import HealthCheck, settings

pytest_plugins = ["tests.support.fixtures"]

WAYS_IN = {"tarifwerk", "api", "any_api", "reader", "writer"}  # fixtures for commands, routes and pages

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def own_environment():
    """A developer's own ledger, bus and proxy stay out of every test, and what a command sets is undone."""
    before = dict(os.environ)
    for name in before:
        if name.startswith("TARIFWERK_") or name.lower().endswith("_proxy"):
            del os.environ[name]
    yield
    os.environ.clear()
    os.environ.update(before)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if WAYS_IN.intersection(item.fixturenames) or "postgresql" in item.name:
            item.add_marker(pytest.mark.slow)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("TEST_NO_SKIPS"):
        report.outcome = "failed"
    return report
