"""Whatever is recorded, in whatever order, subscribers end up with the timeline. All figures are invented."""

import json
import shutil
import tempfile
from contextlib import suppress
from datetime import date, timedelta
from pathlib import Path

from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, rule

from tarifwerk.audit.ledger import audit_ledger
from tarifwerk.decisions import holds, waivers
from tarifwerk.ledger.changes import Provenance
from tarifwerk.ledger.database import sqlite_url
from tarifwerk.ledger.definitions import withdraw_definition
from tarifwerk.ledger.opening import open_ledger
from tarifwerk.ledger.record import read_record
from tarifwerk.ledger.versions import in_force
from tarifwerk.prices.lookup import version_on
from tarifwerk.repricer.batches import reprice
from tarifwerk_contracts import PriceChanged, parse_event
from tarifwerk_tariffs.errors import NotFound, Refused
from tests.support.office import Office

TARIFFS = ("network", "supply", "retail")
HEAD = "format: 1\nid: {id}\nname: x\nkind: gas\nvalid_from: {start}\n{extra}\n"
BODIES = {
    "network": """
adjusts: half-yearly
inputs: {{W: {{series: wage, window: 1/0}}}}
components: {{ap: {{unit: ct/kWh, base: {price}, formula: base * W / 100}}}}""",
    "supply": """
adjusts: quarterly
inputs:
  H: {{series: oil, window: 2/0}}
  T: {{series: tax, immediate: true}}
  N: {{tariff: network, price: ap}}
components:
  ap:
    unit: ct/kWh
    price: {price}
    threshold: 1%
    formula: previous + 0.05 * (H - previous(H)) + (T - previous(T)) / 100 + N - previous(N)""",
    "retail": """
inputs: {{S: {{tariff: supply, price: ap, immediate: true}}, L: {{series: levy, immediate: true}}}}
components: {{ap: {{unit: ct/kWh, price: {price}, formula: S + L / 100}}}}""",
}
MONTHS = [f"2014-{month}" for month in (11, 12)] + [f"2015-{month:02}" for month in range(1, 13)]
DAYS = ["2015-01-01", "2015-02-15", "2015-04-01", "2015-08-01"]
EXTRAS = [
    "",
    "",
    "revisions: ignore",
    "approval: 5%",
    "lead_days: 45",
    "valid_until: 2015-09-15",
    "notice: 2 weeks",
]

tariff = st.sampled_from(TARIFFS)
value = st.sampled_from(["90", "100", "101", "130"])
observation = st.one_of(
    st.tuples(st.sampled_from(["oil", "wage"]), st.sampled_from(MONTHS)),
    st.tuples(st.just("levy"), st.sampled_from(["2015-Q1", "2015-Q2", "2015-Q3", "2015-Q4"])),
    st.tuples(st.just("tax"), st.sampled_from(DAYS)),
)


class AnyHistory(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.folder = Path(tempfile.mkdtemp())
        self.ledger = open_ledger(sqlite_url(self.folder / "ledger.db"))
        self.office, self.today = Office(self.ledger), date(2015, 7, 1)

    def teardown(self):
        try:
            self.settle(days=200)
        finally:
            self.ledger.close()
            shutil.rmtree(self.folder)

    @initialize(
        extras=st.tuples(*[st.sampled_from(EXTRAS)] * 3),
        months=st.integers(6, 14),
        quarters=st.integers(0, 4),
    )
    def start(self, extras, months, quarters):
        for id, extra in zip(TARIFFS, extras, strict=True):
            self.define(id, DAYS[0], "5.00", extra)
        for series in ("oil", "wage"):
            self.office.observe(series, {month: str(100 + at) for at, month in enumerate(MONTHS[:months])})
        self.office.observe("tax", {DAYS[0]: "100"})
        if quarters:
            self.office.observe("levy", {f"2015-Q{number + 1}": "100" for number in range(quarters)})
        self.office.reprice(self.today)

    @rule(
        id=tariff,
        start=st.sampled_from(DAYS),
        price=st.sampled_from(["5.00", "6.00"]),
        extra=st.sampled_from(EXTRAS),
    )
    def define(self, id, start, price, extra):
        self.office.add(
            HEAD.format(id=id, start=start, extra=extra) + BODIES[id].format(price=price), correct="why"
        )

    @rule(id=tariff, start=st.sampled_from(DAYS))
    def withdraw_a_definition(self, id, start):
        with suppress(NotFound), self.ledger.write() as connection:
            withdraw_definition(connection, id, date.fromisoformat(start), Provenance("pricing", "why"))

    @rule(observation=observation, value=value)
    def observe(self, observation, value):
        self.office.observe(observation[0], {observation[1]: value}, correct="why")

    @rule(observation=observation)
    def withdraw_an_observation(self, observation):
        with suppress(NotFound):
            self.office.withdraw(*observation)

    @rule(day=st.sampled_from(DAYS), rate=st.sampled_from(["7", "19"]))
    def change_vat(self, day, rate):
        self.office.observe("umsatzsteuer-gas-waerme", {day: rate}, correct="why")

    @rule(id=tariff, verdict=st.sampled_from(["approved", "approved", "rejected"]))
    def decide(self, id, verdict):
        with suppress(NotFound), self.ledger.write() as connection:
            figures = holds.proposal(connection, id, self.today).figures
            holds.decide(connection, id, verdict, figures, Provenance("pricing", "why"), self.today)

    @rule(id=tariff)
    def waive_the_last_increase(self, id):
        if len(standing := in_force(self.office.versions(id))) > 1:
            charged = {"ap": standing[-2].sheet.net("ap")}
            with suppress(Refused), self.ledger.write() as connection:
                waivers.waive(connection, id, standing[-1].valid_from, charged, Provenance("pricing", "why"))

    @rule(ids=st.lists(tariff, min_size=1, max_size=3))
    def deliver_a_message(self, ids):
        reprice(self.ledger, ids, self.today)

    @rule(days=st.sampled_from([0, 0, 40]))
    def settle(self, days):
        self.today += timedelta(days)
        self.office.reprice(self.today)
        assert audit_ledger(self.ledger).failures == []
        events = [parse_event(json.dumps(event)) for event in self.office.events()]
        for id in TARIFFS:
            stored = {version.valid_from: version.sheet for version in in_force(self.office.versions(id))}
            assert _subscribers_view(events[::-1] + events, id) == {
                day: s.prices for day, s in stored.items()
            }
            stop = self._assert_is_the_timeline(id, stored)
            latest = {event.data.valid_from: event.data for event in events if event.subject == id}
            suspended = [day for day, data in latest.items() if getattr(data, "blocked", False)]
            assert all(stop.on and stop.on <= day for day in suspended)

    def _assert_is_the_timeline(self, id, stored):
        with self.ledger.read() as connection:
            timeline = read_record(connection, [id]).facts().timeline(id)
            sheets, stop = timeline.sheets(self.today, through=max(stored, default=date.min))
            # Published sheets stand while their restatement waits for a decision.
            waits_from = stop.on if stop.state in ("held", "rejected") else date.max
            assert [sheet for day, sheet in stored.items() if day < waits_from] == sheets
            if stop.state == "blocked":
                with suppress(NotFound):
                    raise AssertionError(f"shown while blocked: {version_on(connection, id, stop.on)}")
        return stop


def _subscribers_view(events, id):
    latest = {
        event.data.valid_from: event
        for event in sorted(events, key=lambda e: e.data.version)
        if event.subject == id
    }
    return {
        day: event.data.model_dump(mode="json", exclude_none=True)["prices"]
        for day, event in latest.items()
        if isinstance(event, PriceChanged)
    }


TestAnyHistory = AnyHistory.TestCase
TestAnyHistory.settings = settings(max_examples=25, stateful_step_count=20)
