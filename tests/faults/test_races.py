from itertools import groupby

import pytest

from tests.faults.book import assert_sound, assert_unharmed, correct, fill, outcome, undisturbed
from tests.faults.launcher import Gate
from tests.support.commands import eventually

pytestmark = pytest.mark.slow

SIZE = 120


def priced(office):
    office.reprice("2012-12-31")


def by_tariff(found):
    return {id: list(rows) for id, rows in groupby(found["versions"], lambda row: row["tariff"])}


def test_three_repricers_and_two_schedulers_agree_while_a_correction_arrives(
    postgres_office, own_redis, processes, tmp_path
):
    office, gate = postgres_office, Gate(tmp_path, "before_acknowledgement", passes=2)
    repricers = [processes.start("serve repricer", gate) for _ in range(3)]
    schedulers = [processes.start("serve scheduler") for _ in range(2)]
    for service in repricers + schedulers:
        service.ready()
    fill(office, SIZE)
    eventually(gate.is_reached)
    correct(office)  # one repricer has priced some tariffs and waits; the others are wherever they are
    gate.open()

    assert_sound(office, own_redis.url)
    # Each tariff has the history of a run after the correction, or of one before it and one after.
    found, early, late = (
        outcome(office),
        undisturbed(correct, size=SIZE),
        undisturbed(priced, correct, size=SIZE),
    )
    histories, if_early, if_late = by_tariff(found), by_tariff(early), by_tariff(late)
    corrected = {id for id in if_late if histories[id] == if_late[id]}
    assert 0 < len(corrected) < SIZE
    assert all(histories[id] == if_early[id] for id in if_early.keys() - corrected)
    assert (found["announcements"], found["dead_letters"]) == (early["announcements"], [])
    assert all(any(entry["versions"] for entry in repricer.logged("repriced")) for repricer in repricers)
    assert not [entry for s in repricers + schedulers for entry in s.logged() if entry["level"] != "info"]


def test_two_schedulers_announce_each_value_once(postgres_office, own_redis, processes):
    for service in [processes.start(line) for line in ("serve scheduler", "serve scheduler repricer")]:
        service.ready()

    assert_unharmed(fill(postgres_office), own_redis.url)
