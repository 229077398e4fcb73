"""Workbooks as LibreOffice computes them."""

import io
import shutil
import subprocess
from decimal import Decimal

import openpyxl
import pytest


def recalculated(folder, files):
    """By name. One call for all, as LibreOffice starts slowly."""
    soffice = shutil.which("soffice") or pytest.skip("LibreOffice is not installed")
    for name, content in files.items():
        (folder / f"{name}.xlsx").write_bytes(content)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [soffice, profile, "--headless", "--convert-to", "xlsx", "--outdir", "computed"]
    names = [f"{name}.xlsx" for name in files]
    for start in range(0, len(names), 200):  # it ignores the files after about 250
        subprocess.run([*command, *names[start : start + 200]], cwd=folder, check=True, capture_output=True)
    return {name: openpyxl.load_workbook(folder / f"computed/{name}.xlsx", data_only=True) for name in files}


def opened(content, **options):
    return openpyxl.load_workbook(io.BytesIO(content), **options)


def with_observation(content, series, period, value):
    book, file = opened(content), io.BytesIO()
    [row] = [row for row in book["Beobachtungen"].rows if (row[0].value, row[1].value) == (series, period)]
    row[2].value = Decimal(value)
    book.save(file)
    return file.getvalue()


def price_rows(book):
    rows = list(book["Preise"].values)
    start = [row[0] for row in rows].index("Schlüssel")
    return {row[0]: dict(zip(rows[start], row, strict=True)) for row in rows[start + 1 :]}


def figures(book, kind="gerechnet"):
    """Net and gross by key."""
    return {
        key: (Decimal(str(row[f"Netto {kind}"])), Decimal(str(row[f"Brutto {kind}"])))
        for key, row in price_rows(book).items()
    }


def verdict(book):
    return book["Preise"]["A4"].value


def texts(book):
    return [cell for page in book for row in page.values for cell in row if isinstance(cell, str)]
