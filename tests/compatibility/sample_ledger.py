"""Writes a small ledger that uses every kind of record, as text. Figures other than HEL are invented."""

import json
import os
import shlex
import sqlite3
import subprocess
import sys
import tempfile
from contextlib import closing
from datetime import date
from decimal import Decimal
from pathlib import Path

from tarifwerk.audit.evidence import export_evidence
from tarifwerk.audit.seal import make_seal
from tarifwerk.decisions import holds, waivers
from tarifwerk.ledger.changes import Provenance
from tarifwerk.ledger.dead_letters import set_aside
from tarifwerk.ledger.definitions import withdraw_definition
from tarifwerk.ledger.opening import open_ledger
from tarifwerk.ledger.tables.webhooks import subscriptions
from tarifwerk.ledger.tokens import create_token
from tarifwerk.scheduler.announcing import announce
from tarifwerk.webhooks.subscriptions import create_subscription
from tests.support.office import GAS, Office

TODAY = date(2012, 1, 1)
NETWORK = """\
format: 1
id: network
name: Netz
kind: gas-network
numbers: german
valid_from: 01.01.2011
options: {meter: {values: [small, large], default: small}}
components:
  arbeitspreis:
    unit: ct/kWh
    model: sockel
    bands: [{up_to: 1.000, price: "0,833"}, {sockel: "8,33", price: "0,700"}]
  messung: {unit: EUR/a, choices: [{when: {meter: small}, price: 10}, {when: {meter: large}, price: 30}]}
"""
SUPPLY = """\
format: 1
id: supply
name: Wärme
kind: heat
valid_from: 2011-07-01
adjusts: half-yearly
revisions: ignore
approval: 1%
notice: 1 month
inputs:
  HEL: {series: hel, window: 3/1, weights: [1, 2, 3], role: fuel}
  TAX: {series: energiesteuer-erdgas, unit: ct/kWh, immediate: true}
  NET: {tariff: network, price: arbeitspreis.1}
terms: {OIL: round(HEL / 65; 4)}
components:
  arbeitspreis: {unit: ct/kWh, base: 5.00, threshold: 0.5%, formula: base * OIL + TAX + NET}
"""
FAMILY = """\
format: 1
id: nord
name: Fernwärme Nord
kind: heat
valid_from: 2011-07-01
valid_until: 2011-12-31
adjusts: quarterly
approval: always
columns: {Vertrag: id, AP0: arbeitspreis.base, Festpreis bis: fixed_until}
inputs:
  HEL: {series: hel, window: 3-1-3, role: fuel}
constants:
  Z: {2011-01-01: 0.02, 2011-10-01: 0.03}
components:
  arbeitspreis: {unit: ct/kWh, base: 10.00, formula: base • (40 % + 0.6 HEL / base(HEL))}
  rabatt: {unit: ct/kWh, formula: -Z * price(arbeitspreis)}
  warmwasser: {unit: EUR/m3, price: 11.205, vat: 7, gross_round: 2}
  mahnung: {unit: EUR, price: 2.50, vat: 0}
"""
FUTURE = """\
format: 1
id: future
name: Festpreis
kind: heat
valid_from: 2190-01-01
components: {arbeitspreis: {unit: ct/kWh, price: 12.00}}
"""
CONTRACTS = "Vertrag;AP0;Festpreis bis\n1;9,50;\n2;11,20;31.12.2011\n"


def fill_with_a_family(data):
    def tarifwerk(line, by="pricing"):
        command = [
            sys.executable,
            "-m",
            "tarifwerk",
            "--data",
            data,
            "--by",
            by,
            *shlex.split(line),
            "--json",
        ]
        done = subprocess.run(command, cwd=data, capture_output=True, text=True, check=False)
        assert done.returncode in (0, 3), done.stderr
        return json.loads(done.stdout)

    Path(data, "nord.yaml").write_text(FAMILY, encoding="utf-8")
    Path(data, "nord.csv").write_text(CONTRACTS, encoding="utf-8")
    tarifwerk("policy four-eyes on --reason rule")
    tarifwerk("add nord.yaml --table nord.csv")
    tarifwerk("waive nord-1 --on 2011-07-01 --price arbeitspreis=9.00 --reason goodwill")
    tarifwerk("waive nord-1 --on 2011-07-01 --lift --reason mistake")
    Path(data, "future.yaml").write_text(FUTURE, encoding="utf-8")
    tarifwerk("add future.yaml")
    tarifwerk("release future --on 2190-01-01 --reason letters")
    figures = tarifwerk("approve --family nord")["figures"]
    tarifwerk(f"approve --family nord --figures {figures} --reason checked", by="head")
    tarifwerk(f"run --once --today {TODAY}")


def fill(office):
    why = Provenance("pricing", "as agreed")
    office.add(NETWORK + "status: provisional\n", SUPPLY)
    office.price_gas()
    announce(office.ledger, TODAY)
    office.add(
        NETWORK.replace("0,833", "0,853"), GAS.replace("valid_from: 2011-04-01", "valid_from: 2011-12-01")
    )
    office.observe("hel", {"2011-04": "70.86"}, correct="revised")
    office.reprice(TODAY)
    with office.ledger.write() as connection:
        holds.decide(
            connection, "supply", "approved", holds.proposal(connection, "supply", TODAY).figures, why, TODAY
        )
        withdraw_definition(connection, "gas", date(2011, 12, 1), why)
        waivers.waive(connection, "gas", date(2011, 10, 1), {"arbeitspreis.1": Decimal("7.50")}, why)
    office.reprice(TODAY)
    office.withdraw("hel", "2011-11")
    office.reprice(TODAY)
    set_aside(office.ledger, "tarifwerk:repricing", b"\xff", "no event")
    with office.ledger.write() as connection:
        create_token(connection, "billing")
        create_subscription(
            connection, "http://127.0.0.1:9/hook", "pricing", types=["tarifwerk.source.failed.v1"]
        )
        connection.execute(subscriptions.update().values(secret="whsec_" + "A" * 32))


def write(folder):
    folder.mkdir()
    with (
        tempfile.TemporaryDirectory() as scratch,
        closing(open_ledger(f"sqlite:///{scratch}/ledger.db")) as ledger,
    ):
        fill(Office(ledger))
        fill_with_a_family(scratch)
        with ledger.read() as connection:
            (folder / "seal.txt").write_text(f"{make_seal(connection)}\n")
        (folder / "evidence.json").write_bytes(export_evidence(ledger, "supply"))
        (folder / "evidence-of-a-contract.json").write_bytes(export_evidence(ledger, "nord-1"))
        with closing(sqlite3.connect(ledger.url.database)) as database:
            (folder / "ledger.sql").write_text("\n".join(database.iterdump()) + "\n", encoding="utf-8")


def restore(release, file):
    file.parent.mkdir(exist_ok=True)
    with closing(sqlite3.connect(file)) as database:
        database.executescript((release / "ledger.sql").read_text(encoding="utf-8"))
        database.execute("PRAGMA journal_mode=WAL")


if __name__ == "__main__":
    os.environ["TARIFWERK_WEBHOOK_ALLOWED_NETWORKS"] = "127.0.0.1"
    write(Path(__file__).parent / sys.argv[1])
