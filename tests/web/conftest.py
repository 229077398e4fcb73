import pytest

from tests.web.serving import serving


@pytest.fixture
def api(office):
    with serving(office.ledger) as client:
        yield client


@pytest.fixture
def any_api(any_office):
    with serving(any_office.ledger) as client:
        yield client
