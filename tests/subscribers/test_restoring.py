"""An older backup is restored under six running subscribers: today's examples and release 1's."""

import json
import os
from contextlib import ExitStack, closing
from datetime import date

import pytest

from tarifwerk.ledger.opening import open_ledger
from tarifwerk.prices.lookup import version_on
from tarifwerk_tariffs.errors import NotFound
from tests.faults.book import is_done
from tests.support.commands import eventually, free_port
from tests.support.office import GAS, HEL, Office
from tests.support.servers import new_postgres_database

pytestmark = pytest.mark.slow

ENDING = GAS.replace("adjusts:", "valid_until: 2012-06-30\nadjusts:")
UNTIL_AUGUST = {month: value for month, value in HEL.items() if month <= "2011-08"}
AUTUMN = {month: value for month, value in HEL.items() if month > "2011-08"}
DAYS = ["2011-04-01", "2011-07-01", "2011-08-20", "2011-10-01", "2012-01-01", "2012-03-31", "2012-07-01"]


class Utility:
    """One ledger after the other, behind the same port and the same bus."""

    def __init__(self, database, tarifwerk, processes, cleanup):
        self._database, self._tarifwerk, self._processes, self._cleanup = (
            database,
            tarifwerk,
            processes,
            cleanup,
        )
        self.port, self._ledgers = free_port(), 0
        self._choose_empty_database()
        self._open()

    def serve(self):
        settings = {name: value for name, value in os.environ.items() if name.startswith("TARIFWERK_")}
        self._service = self._processes.start(f"serve --port {self.port}", **settings).ready()

    def lose_the_ledger(self):
        self._service.kill()
        self._choose_empty_database()

    def restore(self, arguments):
        self._tarifwerk(f"ledger restore {arguments}")
        self._open()

    def events(self):
        eventually(lambda: is_done(self.office))
        return self.office.events()

    def sheet(self, tariff, day):
        with self.office.ledger.read() as connection:
            try:
                version = version_on(connection, tariff, date.fromisoformat(day))
            except NotFound:
                return None
        return version.version, version.sheet.prices["arbeitspreis.1"]["net"]

    def _choose_empty_database(self):
        self._ledgers += 1
        url = f"sqlite:///{self._tarifwerk.folder}/ledger-{self._ledgers}.db"
        if self._database == "postgresql":
            url = self._cleanup.enter_context(new_postgres_database())
        os.environ["TARIFWERK_LEDGER_URL"] = url

    def _open(self):
        ledger = open_ledger(os.environ["TARIFWERK_LEDGER_URL"])
        self.office = Office(self._cleanup.enter_context(closing(ledger)))


@pytest.fixture
def utility(request, tarifwerk, processes, own_redis):
    if request.param == "postgresql" and "TEST_POSTGRES_URL" not in os.environ:
        pytest.skip("TEST_POSTGRES_URL names no PostgreSQL server")
    os.environ["TARIFWERK_BUS_URL"] = own_redis.url
    with ExitStack() as cleanup:
        yield Utility(request.param, tarifwerk, processes, cleanup)


def timeline(holder, tariff):
    return [holder.sheet(tariff, day) for day in DAYS]


def prices(holder, tariff):
    return [sheet and sheet[1] for sheet in timeline(holder, tariff)]


@pytest.mark.parametrize(
    ("utility", "witness"),
    [("sqlite", "nothing"), ("sqlite", "a file"), ("postgresql", "nothing"), ("postgresql", "the bus")],
    indirect=["utility"],
)
def test_subscribers_come_to_the_restored_timeline(utility, tarifwerk, own_redis, examples, witness):
    utility.office.add(ENDING, ENDING.replace("id: gas", "id: redefined"))
    utility.office.observe("hel", UNTIL_AUGUST, "EUR/hl")
    examples.start_receivers(tarifwerk)
    utility.serve()
    examples.start_groups(own_redis.url)
    examples.start_feeds(f"http://127.0.0.1:{utility.port}")
    kept = utility.events()
    seal = tarifwerk.json("audit seal")["seal"]
    tarifwerk("ledger backup monday.db")

    # What will be lost: a new quarter, a correction, a definition off the schedule, and a whole tariff.
    utility.office.observe("hel", AUTUMN, "EUR/hl")
    utility.office.observe("hel", {"2011-03": "99.41"}, "EUR/hl", correct="a typing error")
    from_august = ENDING.replace("2011-04-01", "2011-08-15").replace("window: 6/1/3", "window: 6/1")
    utility.office.add(from_august.replace("id: gas", "id: redefined"), correct="a new contract")
    utility.office.add(ENDING.replace("id: gas", "id: lost"))
    before = utility.events()
    examples.catch_up(before)
    assert prices(examples.started[0], "gas") == ["6.84", "7.73", "7.73", "7.94", "7.67", "7.67", None]

    utility.lose_the_ledger()
    if witness != "the bus":
        own_redis.kill()
        own_redis.start(empty=True)
    tarifwerk.write("lost.jsonl", "".join(f"{json.dumps(event)}\n" for event in before))
    utility.restore("monday.db --lost lost.jsonl" if witness == "a file" else "monday.db")
    utility.serve()

    def assert_all_hold_the_ledgers_timeline():
        examples.catch_up(utility.events())
        for subscriber in examples.started:
            # Release 1's rules need an event on each lost date, so something must remember a lost definition.
            knows_too_little = subscriber.is_release_1 and witness == "nothing"
            for tariff in ["gas"] if knows_too_little else ["gas", "redefined", "lost"]:
                assert timeline(subscriber, tariff) == timeline(utility, tariff), (subscriber.name, tariff)

    assert_all_hold_the_ledgers_timeline()
    assert prices(utility, "gas") == ["6.84", "7.34", "7.34", "7.55", None, None, None]

    utility.office.observe("hel", AUTUMN | {"2011-11": "80.19"}, "EUR/hl")
    utility.office.add(ENDING.replace("id: gas", "id: lost").replace("6.84", "5.00"))
    assert_all_hold_the_ledgers_timeline()
    assert prices(utility, "gas") == ["6.84", "7.34", "7.34", "7.55", "7.75", "7.75", None]

    def numbers(events):
        return {(event["subject"], event["data"]["version"]) for event in events}

    assert numbers(before) & numbers(utility.events()) == numbers(kept)
    tarifwerk(f"audit --seal {seal}")
    for tariff in ("gas", "redefined", "lost"):
        tarifwerk(f"audit export {tariff} -o {tariff}.json")
        tarifwerk(f"audit --evidence {tariff}.json")
