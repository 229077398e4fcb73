"""What must be true once the faults have ended."""

import time
from decimal import Decimal

from tarifwerk.audit.ledger import audit_ledger
from tarifwerk.ledger.dead_letters import read_dead_letters
from tarifwerk.prices.lookup import version_on
from tarifwerk_tariffs.errors import NotFound
from tests.faults.book import count_versions, is_done
from tests.faults.soak import family
from tests.faults.soak.faults import bring_back
from tests.faults.soak.utility import PATIENCE_SECONDS
from tests.support.commands import eventually


def assert_all_hold_the_timeline(utility):
    office = utility.office
    eventually(lambda: is_done(office), PATIENCE_SECONDS)
    timeline = _ledgers_timeline(office)
    for tariff in family.BASE_PRICES:
        prices = {year: timeline[tariff, year] and timeline[tariff, year][1] for year in family.YEARS}
        assert prices == family.expected_prices(office, tariff), tariff
    for subscriber in utility.subscribers:
        _catch_up(utility, subscriber, timeline)
    report = audit_ledger(office.ledger)
    assert (report.failures, report.checked) == ([], count_versions(office))
    with office.ledger.read() as connection:
        assert read_dead_letters(connection) == []


def _catch_up(utility, subscriber, timeline):
    give_up = time.monotonic() + PATIENCE_SECONDS
    while True:
        bring_back(utility, subscriber)
        with subscriber.book() as book:
            held = {key: _sheet_in(book, *key) for key in timeline}
        wrong = {key: (held[key], timeline[key]) for key in timeline if held[key] != timeline[key]}
        if not wrong:
            return
        assert time.monotonic() < give_up, f"{subscriber.name} holds, where the ledger has: {wrong}"
        time.sleep(0.5)


def _sheet_in(book, tariff, year):
    sheet = book.sheet(tariff, family.midsummer(year))
    return sheet and (sheet.version, sheet.prices["ap"].net, sheet.hash)


def _ledgers_timeline(office):
    timeline = {(tariff, year): None for tariff in family.BASE_PRICES for year in family.YEARS}
    with office.ledger.read() as connection:
        for tariff, year in timeline:
            try:
                version = version_on(connection, tariff, family.midsummer(year))
            except NotFound:
                continue
            timeline[tariff, year] = version.version, Decimal(version.sheet.prices["ap"]["net"]), version.hash
    return timeline
