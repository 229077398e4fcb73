"""An honest ledger passes at every moment, also between a change and its run."""

from datetime import date, timedelta
from random import Random

import pytest

from tarifwerk.audit.ledger import audit_ledger
from tarifwerk.repricer import batches
from tarifwerk.scheduler.announcing import announce
from tests.audit.forging import named
from tests.model.histories import Team
from tests.model.running import ACTS
from tests.model.trial import Trial
from tests.support.office import GAS, HEL


@pytest.mark.slow
@pytest.mark.parametrize("seed", [324, 601, 2000])
def test_any_history_passes_after_each_step(office, seed):
    rng, trial = Random(seed), Trial(office)
    for act in Team(Random(seed), trial).acts(ACTS):
        trial.do(act)
        another_day = date.fromisoformat(str(trial.today)) + timedelta(rng.choice([-200, -50, 0, 60]))
        announce(office.ledger, another_day)

        assert [str(failure) for failure in audit_ledger(office.ledger).failures] == []


def test_a_run_for_a_day_after_the_audit_passes(office):
    announce(office.price_gas().ledger, date(2030, 1, 1))

    assert audit_ledger(office.ledger, today=date(2011, 5, 1)).failures == []


def test_a_repricer_may_be_overtaken_by_one_that_knows_more(office, monkeypatch):
    office.add(GAS)
    office.observe("hel", HEL, "EUR/hl")
    timestamp = batches.timestamp

    def overtake():
        monkeypatch.setattr(batches, "timestamp", timestamp)
        office.add(GAS.replace("id: gas", "id: other"))
        batches.reprice(office.ledger, ["other"], date(2012, 1, 1))
        return timestamp()

    monkeypatch.setattr(batches, "timestamp", overtake)
    office.reprice("2012-01-01")

    slow, quick = office.versions("gas")[0], office.versions("other")[0]
    assert (slow.position > quick.position, slow.known < quick.known, named(office)) == (True, True, set())
