import pytest

from tests.decisions.team import Team


@pytest.fixture
def team(office, tarifwerk):
    return Team(office, tarifwerk)
