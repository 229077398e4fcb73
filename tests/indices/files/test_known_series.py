"""Known series, written in random layouts with random clutter, come back exactly or are refused."""

import random

import pytest

from tarifwerk.indices.files import Doubt, list_series, read_series
from tarifwerk_tariffs.errors import Refused
from tests.indices.files.random_tables import damaged, random_table

pytestmark = pytest.mark.slow

SEEDS = range(400)


def attempt(table, name):
    try:
        return read_series(table.content, "invented", [name])
    except Refused:
        return None


def test_known_series_come_back_exactly_or_are_refused():
    refused = []
    for seed in SEEDS:
        table = random_table(random.Random(seed))
        for name, values in table.series.items():
            if (found := attempt(table, name)) is None:
                refused.append(seed)
            else:
                assert (found.values, found.unit) == (values, table.unit), f"seed {seed}"
    assert len(set(refused)) < len(SEEDS) / 20, refused  # refusing everything would pass otherwise


def test_a_file_lists_its_series_and_no_others():
    for seed in SEEDS:
        table = random_table(random.Random(seed))
        listed = [one for one in list_series(table.content, "invented") if not one.problem]
        found = [read_series(table.content, "invented", one.select).values for one in listed]
        assert all(values in table.series.values() for values in found), f"seed {seed}"


def test_one_damaged_cell_never_gives_another_series_without_a_word():
    noticed = 0
    for seed in range(1500):
        rng = random.Random(seed)
        whole = random_table(rng)
        table = damaged(whole, rng)
        for name, values in table.series.items():
            found, before = attempt(table, name), attempt(whole, name)
            if found is None or before is None or (found.values, found.unit) == (values, table.unit):
                continue
            noticed += 1
            known = set(map(str, before.warnings))
            new = [warning for warning in found.warnings if str(warning) not in known]
            if not any(isinstance(warning, Doubt) for warning in new):
                # An emptied cell leaves a file like any other. It loses one value, and the import counts it.
                assert found.values.items() < values.items(), f"seed {seed}"
                assert new or found.understood.without_value > before.understood.without_value, f"seed {seed}"
    assert noticed > 100
