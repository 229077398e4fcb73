"""Tariff files from a few lines of YAML. The text comes first, so its lines keep their numbers."""

from decimal import Decimal
from textwrap import dedent

import pytest

from tarifwerk_tariffs import catalogue, checking
from tarifwerk_tariffs.checking.preview import Preview
from tarifwerk_tariffs.costs.quotes import Customer, quote
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.format.reading import read_tariff_file

_HEAD = {"format": "1", "id": "t", "name": "Test", "kind": "gas", "valid_from": "2019-01-01"}


def tariff_file(text):
    lines = dedent(text).strip("\n").split("\n")
    present = {line.partition(":")[0] for line in lines}
    lines += [f"{key}: {value}" for key, value in _HEAD.items() if key not in present]
    return read_tariff_file("\n".join(lines).encode(), "t.yaml")


def catalogue_file(name):
    return read_tariff_file(catalogue.text(name).encode(), name)


def check(file):
    """The report of `check`, with its messages as text."""
    report = checking.check(file)
    texts = (list(map(str, messages)) for messages in (report.errors, report.warnings, report.notes))
    return checking.Report(*texts, report.figures)


def refusal(text):
    with pytest.raises(Refused) as refused:
        tariff_file(text)
    return str(refused.value)


def quoted(file, kwh=None, kw=None, **options):
    """A quote on the first day, at 19 % VAT."""
    sheet = Preview(file.definition).sheet(file.definition.valid_from, "19")
    kwh, kw = (None if quantity is None else Decimal(quantity) for quantity in (kwh, kw))
    return quote(file.definition, sheet, Customer(kwh, kw, options))
