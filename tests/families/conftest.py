import pytest

from tarifwerk.audit.ledger import audit_ledger


@pytest.fixture
def office(office):
    """Whatever a test does, the ledger must audit afterwards."""
    yield office
    assert audit_ledger(office.ledger).failures == []
