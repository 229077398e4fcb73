"""What the demo records."""

from datetime import date
from decimal import Decimal
from typing import NamedTuple

from tarifwerk.indices.files.model import FileSeries
from tarifwerk_tariffs.values.periods import MONTHS_IN, Frequency, month_start, period_of

DESTATIS = "Statistisches Bundesamt (Destatis), Erzeugerpreise, long series, July 2022"
INVENTED = "invented example"


class Values(NamedTuple):
    series: str
    source: str
    content: FileSeries


def _run(
    series: str, source: str, unit: str, first: date, values: str, frequency: Frequency = Frequency.MONTHLY
) -> Values:
    periods = {
        period_of(month_start(first, at * MONTHS_IN[frequency]), frequency): Decimal(value)
        for at, value in enumerate(values.split())
    }
    return Values(series, source, FileSeries((), unit, frequency, periods, ()))


def _in_force(series: str, source: str, unit: str, day: str, value: str) -> Values:
    return Values(series, source, FileSeries((), unit, Frequency.IN_FORCE, {day: Decimal(value)}, ()))


_HEL = """
                                  55.82 54.05 53.13 55.45 54.46 56.74 59.21
    63.08 65.38 69.41 69.86 65.85 68.36 69.07 66.20 68.77 71.47 74.19 69.81
    74.03 77.09 77.37 75.19 72.26 68.82 72.80 77.03 76.44 78.63 74.82 70.96
    71.69 74.50 70.66 67.13 67.64 68.47 70.49 70.64 71.63 69.98 68.38 67.26
"""
BOCHOLT_NOTE = "Rechenbeispiel nach der Klausel von April 2011, kein Preisblatt des Versorgers."
BOCHOLT = [
    _run("hel-duesseldorf", DESTATIS, "EUR/hl", date(2010, 6, 1), _HEL),
    _in_force("netzentgelt", "Bocholt price sheet, 1 April 2011", "ct/kWh", "2011-01-01", "0.833"),
]

_APRIL_2022, _QUARTERLY = date(2022, 4, 1), Frequency.QUARTERLY
BOGENSTRASSE_NOTE = "Rechenbeispiel. Alle Indexwerte für Preise nach dem 1. Oktober 2022 sind erfunden."
BOGENSTRASSE = [
    _run("egix", INVENTED, "EUR/MWh", date(2022, 10, 1), "200 150 105 120 70 55 45 42 33"),
    _run("marktindex", INVENTED, "2015=100", _APRIL_2022, "118.0 127.5 139.0 148.5", _QUARTERLY),
    _run("lohnindex", INVENTED, "2015=100", _APRIL_2022, "115.0 115.6 116.2 117.4", _QUARTERLY),
    _run("investitionsgueter", INVENTED, "2015=100", _APRIL_2022, "114.0 116.1 117.9 120.5", _QUARTERLY),
    _in_force("netzkosten", "Bogenstraße price sheet, 1 October 2022", "EUR/MWh", "2022-10-01", "5.256"),
]

TAX = _in_force("example-tax", INVENTED, "EUR/MWh", "2025-01-01", "5.50")
TAX_RISE = _in_force("example-tax", INVENTED, "EUR/MWh", "2026-02-01", "6.50")

SUPPLY = """\
# An invented example.
format: 1
id: example-supply
name: Beispiel-Gastarif (erfunden)
kind: gas
valid_from: 2025-01-01
inputs:
  NET: {tariff: example-network, price: arbeitspreis, immediate: true, role: cost, label: Netzentgelt}
  TAX: {series: example-tax, unit: ct/kWh, immediate: true, role: cost, label: Energiesteuer}
components:
  arbeitspreis: {label: Arbeitspreis, unit: ct/kWh, formula: 7.00 + NET + TAX}
"""
NETWORK = """\
# An invented example.
format: 1
id: example-network
name: Beispiel-Netzentgelt (erfunden)
kind: gas-network
valid_from: {year}-01-01
components:
  arbeitspreis: {{label: Arbeitspreis, unit: ct/kWh, price: {price}}}
"""

FAMILY = """\
# An invented example.
format: 1
id: example-heat
name: Beispiel-Nahwärme (erfunden)
kind: heat
valid_from: 2025-01-01
valid_until: 2027-12-31
adjusts: yearly
columns: {Vertrag: id, Beginn: valid_from, AP0: arbeitspreis.base, Festpreis bis: fixed_until}
inputs:
  W: {series: example-index, role: market, label: Beispiel-Index}
components:
  arbeitspreis: {label: Arbeitspreis, unit: ct/kWh, base: 10.00, formula: base * (0.4 + 0.6 * W / base(W))}
"""
CONTRACTS = """\
Erfundene Verträge;;;
Vertrag;Beginn;AP0;Festpreis bis
001;01.01.2025;9,50;
002;01.01.2025;11,20;31.12.2026
003;01.07.2025;10,40;
"""
FAMILY_INDEX = _run("example-index", INVENTED, "2025=100", date(2025, 1, 1), "100 110 104", Frequency.YEARLY)
