"""A small invented family, and its table."""

from tarifwerk.families.adding import add_table
from tarifwerk.families.contracts import table_for
from tarifwerk.families.template import Template
from tarifwerk.ledger.changes import Provenance
from tarifwerk_tariffs.format.reading import read_tariff_file

NORD = """\
format: 1
id: nord
name: Wärme Nord
kind: heat
vat: 7
valid_from: 2022-01-01
adjusts: yearly
columns: {Vertrag: id, Beginn: valid_from, Ende: valid_until, AP0: ap.base}
inputs: {G: {series: g}}
components:
  ap: {unit: ct/kWh, base: 10.00, formula: base * G / 100}
"""
CHAINED = (
    NORD.replace("ap.base", "ap.price")
    .replace("base: 10.00", "price: 10.00")
    .replace("base * G / 100", "previous * G / previous(G)")
)
HEADS = "Vertrag;Kunde;Beginn;Ende;AP0\n"
TABLE = HEADS + "V-1;Erika Müller;01.01.2022;;9,50\n007;Max Muster;01.01.2023;;11,00\n"
G = {"2022": "100", "2023": "110", "2024": "120", "2025": "150"}


def starting(day, file=NORD):
    return file.replace("valid_from: 2022-01-01", f"valid_from: {day}")


def add_rows(office, table, *files, correct=None, dry_run=False, notation=None, **options):
    templates = [Template(read_tariff_file(text.encode(), "nord.yaml")) for text in files or [NORD]]
    content = table if isinstance(table, bytes) else table.encode()
    read = table_for(templates, content, "v.csv", notation)
    with office.ledger.write() as connection:
        return add_table(connection, templates, read, Provenance("anna", correct), dry_run=dry_run, **options)


def many(count):
    return HEADS + "".join(f"{number};x;01.01.2022;;10,{number % 100:02}\n" for number in range(1, count + 1))
