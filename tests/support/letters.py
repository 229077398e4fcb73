"""Writes letters to invented customers."""

from datetime import date

from tarifwerk.costs.customers import read_customers
from tarifwerk.exports.letters.mailing import REQUIRED_HEADS, Mailing, write_letters

ERIKA = "Erika Müller;Hauptstraße 12, 46395 Bocholt"
TERMINATION = "ohne Einhaltung einer Frist"


def post(office, on, *rows, heads="kwh", dated="2000-01-01", print_file=None, progress=None, **options):
    """Each row is a tariff and its quantities, or has the name and address too."""
    rows = [
        row if ERIKA in row or row.count(";") > heads.count(";") + 1 else f"{row};{ERIKA}" for row in rows
    ]
    table = "\n".join([f"tariff;{heads};name;address", *rows]).encode()
    customers, files = read_customers(table, "kunden.csv", REQUIRED_HEADS), {}
    mailing = Mailing(date.fromisoformat(on), date.fromisoformat(dated), **options)
    with office.ledger.read() as connection:
        report = write_letters(
            connection,
            customers,
            mailing,
            lambda one: files.update({one.filename: one.content}),
            print_file,
            progress,
        )
    return report, [files[entry.file] for entry in report.customers if entry.file], files["liste.csv"]


def letter(office, on, row, kind, **options):
    report, [pdf], _ = post(office, on, row, **options)
    assert report.customers[0].kind == kind
    return pdf
