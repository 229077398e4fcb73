"""A ledger with the pricing team's everyday acts, without commands or a bus."""

import json
from datetime import date
from decimal import Decimal

from tarifwerk.indices.recording import record_import, typed_values, withdraw_values
from tarifwerk.ledger.changes import Provenance
from tarifwerk.ledger.definitions import Submission, add_definitions
from tarifwerk.ledger.due import due_tariffs
from tarifwerk.ledger.outbox import all_events
from tarifwerk.ledger.tables import events
from tarifwerk.ledger.versions import in_force
from tarifwerk.prices.lookup import versions_of
from tarifwerk.repricer.batches import reprice
from tarifwerk_contracts import PRICE_CHANGES
from tarifwerk_tariffs.format.reading import read_tariff_file

# Bocholt's clause on two of its steps.
GAS = """\
format: 1
id: gas
name: Erdgas
kind: gas
valid_from: 2011-04-01
adjusts: quarterly
inputs:
  HEL: {series: hel, window: 6/1/3, round: 2, role: fuel, given: {2011-04-01: 59.01}}
components:
  arbeitspreis:
    unit: ct/kWh
    formula: previous + 0.078 * (HEL - previous(HEL))
    model: steps
    bands:
      - {up_to: 2000, price: 6.84}
      - {price: 6.34}
  grundpreis: {unit: EUR/a, price: 40.00}
"""
# Source: Statistisches Bundesamt (Destatis). They give 7.34, 7.55 and 7.67 from July 2011 on.
HEL = {
    "2010-12": "59.21", "2011-01": "63.08", "2011-02": "65.38", "2011-03": "69.41",
    "2011-04": "69.86", "2011-05": "65.85", "2011-06": "68.36", "2011-07": "69.07",
    "2011-08": "66.20", "2011-09": "68.77", "2011-10": "71.47", "2011-11": "74.19",
}  # fmt: skip


def csv(values):
    return "period,value\n" + "".join(f"{period},{value}\n" for period, value in values.items())


class Office:
    def __init__(self, ledger):
        self.ledger = ledger

    def add(self, *texts, correct=None):
        files = [read_tariff_file(text.encode(), f"{number}.yaml") for number, text in enumerate(texts, 1)]
        with self.ledger.write() as connection:
            return add_definitions(connection, map(Submission.of, files), Provenance("pricing", correct))

    def observe(self, series, values, unit=None, correct=None, frequency=None):
        with self.ledger.write() as connection:
            typed = {period: Decimal(value) for period, value in values.items()}
            incoming = typed_values(connection, series, typed, frequency)
            return record_import(connection, series, incoming, unit, Provenance("pricing", correct, "a test"))

    def withdraw(self, series, *periods):
        with self.ledger.write() as connection:
            withdraw_values(
                connection, series, periods or None, Provenance("pricing", "withdrawn at the source")
            )

    def reprice(self, today):
        """What the services do, without the bus."""
        today = date.fromisoformat(str(today))
        with self.ledger.read() as connection:
            due = due_tariffs(connection, today)
        return reprice(self.ledger, due, today)

    def price_gas(self, definition=GAS):
        """Four versions, April 2011 to January 2012."""
        self.add(definition)
        self.observe("hel", HEL, "EUR/hl")
        self.reprice("2012-01-01")
        return self

    def versions(self, tariff="gas"):
        with self.ledger.read() as connection:
            return versions_of(connection, tariff)

    def timeline(self, tariff="gas", key="arbeitspreis.1"):
        return {str(v.valid_from): v.sheet.prices[key]["net"] for v in in_force(self.versions(tariff))}

    def events(self, stream=PRICE_CHANGES):
        with self.ledger.read() as connection:
            return [json.loads(event.payload) for event in all_events(connection, events.c.stream == stream)]
