from contextlib import closing

import pytest

from tests.faults.fixtures import either_office, own_redis, postgres_office, processes  # noqa: F401
from tests.subscribers.examples import Examples


@pytest.fixture
def examples(tmp_path):
    with closing(Examples(tmp_path)) as examples:
        yield examples
