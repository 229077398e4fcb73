import os
import random

import pytest

from tests.faults.soak.faults import WEIGHTS
from tests.faults.soak.rounds import run_round

pytestmark = pytest.mark.slow


@pytest.mark.parametrize(("database", "seed"), [("sqlite", 1), ("postgresql", 2)])
def test_after_one_fault_of_each_kind_all_subscribers_hold_the_timeline(tmp_path, database, seed):
    if database == "postgresql" and "TEST_POSTGRES_URL" not in os.environ:
        pytest.skip("TEST_POSTGRES_URL names no PostgreSQL server")
    chance = random.Random(seed)
    run_round(tmp_path, database, chance.sample(list(WEIGHTS), len(WEIGHTS)), chance)
