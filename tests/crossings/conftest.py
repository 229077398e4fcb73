from datetime import date
from decimal import Decimal

import pytest

from tarifwerk.audit.ledger import audit_ledger
from tarifwerk.decisions import holds, waivers
from tarifwerk.ledger.changes import Provenance
from tarifwerk.ledger.definitions import withdraw_definition
from tarifwerk.ledger.tariffs import tariff_row
from tarifwerk.prices.calculations import explanation_of
from tarifwerk.prices.lookup import version_on
from tarifwerk.prices.views import sheet_view
from tests.support.office import Office

WHY = Provenance("pricing", "as agreed")
TODAY = date(2026, 6, 1)


class Desk(Office):
    """Reprices before each answer."""

    def nets(self, key="ap", tariff="t"):
        self.reprice(TODAY)
        return " ".join(self.timeline(tariff, key).values())

    def head(self, tariff="t"):
        self.reprice(TODAY)
        with self.ledger.read() as connection:
            return tariff_row(connection, tariff)

    def sheet(self, on, tariff="t"):
        self.reprice(TODAY)
        with self.ledger.read() as connection:
            return sheet_view(connection, version_on(connection, tariff, date.fromisoformat(on)))

    def explained(self, on, key="ap"):
        self.reprice(TODAY)
        with self.ledger.read() as connection:
            return explanation_of(connection, version_on(connection, "t", date.fromisoformat(on))).prices[key]

    def waive(self, on, key, net):
        with self.ledger.write() as connection:
            waivers.waive(connection, "t", date.fromisoformat(on), {key: Decimal(net)}, WHY)

    def lift(self, on):
        with self.ledger.write() as connection:
            waivers.lift_waivers(connection, "t", date.fromisoformat(on), WHY)

    def withdraw_definition(self, start):
        with self.ledger.write() as connection:
            withdraw_definition(connection, "t", date.fromisoformat(start), WHY)

    def proposal(self, tariff="t"):
        with self.ledger.read() as connection:
            return holds.proposal(connection, tariff, TODAY)

    def approve(self, tariff="t", figures=None):
        figures = figures or self.proposal(tariff).figures
        with self.ledger.write() as connection:
            holds.decide(connection, tariff, "approved", figures, Provenance("head", "checked"), TODAY)


@pytest.fixture
def desk(office):
    """Whatever a test does, the audit must agree at its end."""
    yield Desk(office.ledger)
    assert audit_ledger(office.ledger).failures == []
