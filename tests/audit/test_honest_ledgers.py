"""An honest ledger passes at every moment, also between a change and its run."""

from datetime import date, timedelta

import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import invariant, rule, run_state_machine_as_test
from tests.repricer.test_any_history import AnyHistory

from tarifwerk.audit.ledger import audit_ledger
from tarifwerk.repricer import batches
from tarifwerk.scheduler.announcing import announce
from tests.audit.forging import named
from tests.support.office import GAS, HEL


class AuditedAfterEachStep(AnyHistory):
    @rule(days=st.sampled_from([-200, -50, 0, 60]))
    def run_as_on_another_day(self, days):
        announce(self.ledger, self.today + timedelta(days))
        self.office.reprice(self.today + timedelta(min(days, 0)))

    @invariant()
    def passes(self):
        assert [str(failure) for failure in audit_ledger(self.ledger).failures] == []


@pytest.mark.slow
def test_any_history_passes_after_each_step():
    run_state_machine_as_test(AuditedAfterEachStep, settings=settings(max_examples=5, stateful_step_count=15))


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
