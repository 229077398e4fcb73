"""Tariffs that stretch the documents. All their figures are invented."""

import io
import json
import re
from datetime import date
from decimal import Decimal

from pypdf import PdfReader

from tarifwerk.decisions.waivers import waive
from tarifwerk.exports import history_document, sheet_document
from tarifwerk.exports.sender import Sender, set_logo, set_sender
from tarifwerk.ledger.changes import Provenance
from tarifwerk.prices.lookup import numbered

CATALOGUE = ["bew", "bocholt", "boehmetal", "bogenstrasse", "goldbach-hoesbach"]

# Every form of price, and not one label.
BARE = """\
format: 1
id: bare
name: Wärme
kind: heat
valid_from: 2024-01-01
adjusts: half-yearly
options:
  zaehler: {values: [klein, mittel, gross], default: klein}
  modems: {count: true, default: 0}
inputs:
  G: {series: gas, window: 3/1, weights: [1, 1, 2], round: 2, role: fuel}
  ST: {series: energiesteuer-erdgas, unit: ct/kWh, role: cost}
constants: {G0: 100, K: -0.25}
terms: {F: round(0.4 + 0.6 * G / G0; 4)}
components:
  arbeitspreis: {unit: ct/kWh, base: 10.00, formula: "max(base * F + ST + K, 5)", round: 3, minimum: 5000}
  leistungspreis:
    unit: EUR/kW/a
    started: true
    minimum: 10
    formula: base * F
    threshold: 50%
    model: zones
    bands: [{up_to: 12.5, base: 40.00}, {base: 30.00}]
  netz:
    unit: EUR/MWh
    model: sigmoid
    sigmoid: {a: 2.50, b: 15000, c: 0.9, d: 0.0000001, round: 4}
  messpreis:
    unit: EUR/month
    choices:
      - {when: {zaehler: [klein, mittel]}, price: 5.00}
      - {when: {zaehler: gross}, price: 1234.50}
  abgabe: {unit: ct/kWh, price: 0.030, contained_in: arbeitspreis}
  modem: {unit: EUR/a, price: -12.00, per: modems}
"""
GAS_INDEX = {
    "2023-09": "100",
    "2023-10": "102",
    "2023-11": "104",
    "2024-03": "110",
    "2024-04": "120",
    "2024-05": "125",
}

HOSTILE_TEXTS = [
    '#panic("x") *fett* _a_ $x^2$ @ref <label> `raw` \\ // c ]',
    "=1+1",
    "+49 2871",
    "-2+3",
    "@SUM(A1)",
    "{=1+1}",
    "<r><t>x</t></r>",
    'a;"b";c',
    "https://example.org/",
    "1-2",
    "mai.1",
    "3. März",
    "007",
    "1e5",
    "12:30",
    "5 %",
    "WAHR",
    "'x",
]


def labelled(*labels, name="Text", extra=""):
    """A tariff `text` with one price for each label."""
    lines = [
        f"  p{n}: {{unit: EUR/a, price: 1.00, label: {json.dumps(text)}}}\n" for n, text in enumerate(labels)
    ]
    head = f"format: 1\nid: text\nname: {json.dumps(name)}\nkind: gas\nvalid_from: 2025-01-01\n"
    return f"{head}{extra}components:\n{''.join(lines)}"


def price_bare(office):
    """Three versions: January 2024, the VAT change of April, and the adjustment of July."""
    office.add(BARE)
    office.observe("gas", GAS_INDEX, "2021=100")
    office.reprice("2024-07-01")


def sheet(office, tariff, number, format):
    with office.ledger.read() as connection:
        return sheet_document(connection, numbered(connection, tariff, number), format)


def history(office, tariff, format):
    with office.ledger.read() as connection:
        return history_document(connection, tariff, format)


SENDER = Sender(
    "Stadtwerke Musterstadt GmbH",
    ("Werkstraße 1", "12345 Musterstadt"),
    ("Telefon 01234 567-0",),
    ("Amtsgericht Musterstadt, HRB 0000",),
)
LOGO = b'<svg xmlns="http://www.w3.org/2000/svg" width="90" height="30"><circle r="9" fill="red"/></svg>'

# The forms that decide what is billed, and those that a formula may use.
FORMS = """\
format: 1
id: forms
name: Nahwärme
kind: heat
valid_from: 2025-01-01
adjusts: yearly
best_billing: [arbeitspreis, grundpreis]
inputs:
  G: {series: the, delivery: year, window: 2/1, unit: EUR/MWh, role: fuel, label: Gaspreis, source: EEX}
constants: {z: {2025-01-01: 0.30, 2026-01-01: 0.25}}
components:
  arbeitspreis:
    unit: ct/kWh
    formula: base * G / base(G)
    model: steps
    bands: [{up_to: 3000, base: 12.00}, {base: 10.00}]
  grundpreis:
    unit: EUR/a
    model: steps
    bands: [{up_to: 3000, price: 40.00}, {price: 120.00}]
  mindestpreis: {unit: ct/kWh, formula: price(arbeitspreis.2) + 0.5, floor_for: [arbeitspreis, grundpreis]}
  emission: {label: Emissionspreis, unit: ct/kWh, formula: 2 * (1 - z), gross_round: 3}
  raumpreis: {unit: EUR/m2/a, base: 1.10, formula: base * G / base(G), fixed_until: 2026-12-31}
  warmwasser: {unit: EUR/m3, price: 9.00}
  vergleich: {label: Vergleichspreis, unit: ct/kWh, formula: 2 * price(emission), billed: false}
  mahnung: {unit: EUR, price: 2.50, vat: 0}
  anschluss: {label: Hausanschluss, unit: EUR/kW, price: 80.00}
"""


def price_forms(office, definition=FORMS):
    """Two versions: January 2025 and January 2026."""
    office.add(definition)
    office.observe("the-2025", {"2024-10": "39", "2024-11": "41"}, "EUR/MWh")
    office.observe("the-2026", {"2025-10": "43", "2025-11": "45"}, "EUR/MWh")
    office.reprice("2026-01-01")
    return office


def with_sender(office):
    with office.ledger.write() as connection:
        set_sender(connection, SENDER)
        set_logo(connection, LOGO)
    return office


def waived(office, tariff, day, prices):
    with office.ledger.write() as connection:
        charged = {key: Decimal(net) for key, net in prices.items()}
        waive(connection, tariff, date.fromisoformat(day), charged, Provenance("pricing", "why"))
    office.reprice(day)


def pages_of(pdf):
    texts = (page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages)
    return [" ".join(re.sub("[\xad\u200b\u2060]", "", text).split()) for text in texts]


def assert_in(pdf, *phrases, but_not=()):
    """Whatever the line breaks and the spacing."""
    text = " ".join(pages_of(pdf))
    squeezed = text.replace(" ", "")
    assert not [phrase for phrase in phrases if phrase.replace(" ", "") not in squeezed], text
    assert not [phrase for phrase in but_not if phrase.replace(" ", "") in squeezed], text


def pages(office, tariff, number):
    return pages_of(sheet(office, tariff, number, "pdf").content)


def assert_says(office, tariff, number, *phrases, but_not=()):
    assert_in(sheet(office, tariff, number, "pdf").content, *phrases, but_not=but_not)
