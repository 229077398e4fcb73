import pytest

from tarifwerk.bus.server import visit
from tarifwerk.settings import Settings
from tests.faults.fixtures import own_redis, processes  # noqa: F401


@pytest.fixture
async def bus(tmp_path):
    """The embedded server of the data folder that `office` and `tarifwerk` use."""
    async with visit(Settings(data=tmp_path / "data")) as bus:
        yield bus


@pytest.fixture(params=["valkey", "redis"])
async def any_bus(request, tmp_path):
    url = request.getfixturevalue("redis_url") if request.param == "redis" else None
    async with visit(Settings(data=tmp_path / "data", bus_url=url)) as bus:
        yield bus
