import pytest

from tests.support.office import GAS
from tests.web.console.visitor import Visitor


@pytest.fixture
def reader(office):
    return Visitor(office.ledger)


@pytest.fixture
def writer(office):
    return Visitor(office.ledger).sign_in()


@pytest.fixture
def held(office):
    """July 2011 waits: 6.84 to 7.34 is more than 5 %."""
    return office.price_gas(GAS + "approval: 5%\n")
