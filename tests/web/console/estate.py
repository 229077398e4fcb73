"""An invented heat network whose next date is the start of the coming quarter, with its three files."""

from io import BytesIO

from openpyxl import Workbook

from tarifwerk.clock import today
from tarifwerk_tariffs.values.periods import month_start

START = month_start(today(), -((today().month - 1) % 3))
NEXT = month_start(START, 3)
CLAUSE = f"""\
format: 1
id: nord
name: Fernwärme Nordstadt
kind: heat
vat: 19
valid_from: {START}
adjusts: quarterly
approval: 2%
columns: {{Vertrag: id, AP0: arbeitspreis.base, Fixanteil: F}}
constants: {{F: 0.40}}
inputs:
  G: {{series: erdgas, window: 3/1/3, unit: EUR/MWh, role: fuel,
      label: Erdgas Börsenpreis, source: erfundene Werte}}
components:
  arbeitspreis: {{unit: ct/kWh, round: 3, base: 10.000, formula: base * (F + (1 - F) * G / 40)}}
  grundpreis: {{unit: EUR/a, price: 180.00}}
"""
# The windows' means are 40 and 45, so 10.000 becomes 10 × (0.4 + 0.6 × 45 / 40) = 10.750.
INDEX = dict(zip((month_start(START, at) for at in range(-4, 2)), (39, 40, 41, 44, 45, 46), strict=True))
INDEX_FILE = "Monat;Erdgas\n" + "".join(f"{month:%m/%Y};{value},00\n" for month, value in INDEX.items())
HEADS = ("Vertrag", "Kunde", "Straße", "PLZ", "Ort", "Verbrauch", "AP0", "Fixanteil")


def rows(count):
    """The seventh has a slip in its fixed share, and so rises by 12 % where the others rise by 7.5 %."""
    for number in range(1, count + 1):
        customer = (f"Kundin {number}", f"Am Werk {number}", "12345", "Musterstadt", 15000)
        yield (f"V-{number:03}", *customer, 10 + (number - 1) % 5 / 10, 0.04 if number == 7 else 0.4)


def workbook(table, heads=HEADS):
    book, file = Workbook(), BytesIO()
    for row in (heads, *table):
        book.active.append(row)
    book.save(file)
    return file.getvalue()
