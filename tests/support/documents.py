"""Tariffs that stretch the documents. All their figures are invented."""

import json

from tarifwerk.exports import history_document, sheet_document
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
