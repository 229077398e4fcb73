"""Short ways to set up the engine: definitions from YAML, series from pairs, and their timeline."""

from datetime import date
from decimal import Decimal
from textwrap import dedent

from tarifwerk_tariffs.explain import explain
from tarifwerk_tariffs.format.compiled import CompiledDefinition
from tarifwerk_tariffs.format.reading import read_tariff_file
from tarifwerk_tariffs.timeline.facts import Facts
from tarifwerk_tariffs.values.periods import Frequency, first_day, month_start
from tarifwerk_tariffs.values.series import Series
from tarifwerk_tariffs.values.statutory import STATUTORY

day = date.fromisoformat
_HEAD = {"format": "1", "id": "t", "name": "Test", "kind": "heat", "valid_from": "2019-01-01"}


def compiled(text, **head):
    """A definition from YAML. The keys of `_HEAD` are filled in where the text leaves them out."""
    lines = dedent(text).splitlines()
    present = {line.partition(":")[0] for line in lines}
    lines += [f"{key}: {value}" for key, value in (_HEAD | head).items() if key not in present]
    return CompiledDefinition(read_tariff_file("\n".join(lines).encode(), "test.yaml").definition)


def series(id, values, unit=None, frequency=None):
    """The frequency follows from the periods; full dates are in force unless it is stated."""
    by_length = {4: Frequency.YEARLY, 7: Frequency.MONTHLY, 10: Frequency.IN_FORCE}
    first = next(iter(values), "")
    frequency = frequency or (Frequency.QUARTERLY if "Q" in first else by_length[len(first)])
    return Series(id, unit, Frequency(frequency), {period: Decimal(v) for period, v in values.items()})


def monthly(id, first_month, values, unit=None):
    """`values` are separated by spaces."""
    months = {f"{month_start(first_day(first_month), n):%Y-%m}": v for n, v in enumerate(values.split())}
    return series(id, months, unit)


def facts(*known, decisions=(), published=None):
    """Facts from definitions, YAML texts and series. Decisions and published series are for tariff `t`."""
    definitions = {}
    all_series = {statutory.id: statutory for statutory in STATUTORY.values()}
    for item in known:
        if isinstance(item, Series):
            all_series[item.id] = item
        else:
            item = compiled(item) if isinstance(item, str) else item
            definitions.setdefault(item.definition.id, []).append(item)
    snapshots = {"t": {day(on): {then.id: then} for on, then in (published or {}).items()}}
    return Facts(definitions, all_series, {"t": list(decisions)}, snapshots)


def timeline(known, today, tariff="t"):
    return known.timeline(tariff).sheets(day(today))


def nets(known, today, key="p", tariff="t"):
    """One price of a timeline that nothing stops, by date."""
    sheets, stop = timeline(known, today, tariff)
    assert stop.state == "current", stop
    return {sheet.valid_from.isoformat(): sheet.prices[key]["net"] for sheet in sheets}


def explained(known, on, tariff="t"):
    sheets, stop = timeline(known, on, tariff)
    assert stop.state == "current", stop
    return explain(known, tariff, sheets[-2] if sheets[1:] else None, sheets[-1])


# Light heating oil, Düsseldorf. Source: Statistisches Bundesamt (Destatis).
HEL = monthly(
    "hel",
    "2010-06",
    "55.82 54.05 53.13 55.45 54.46 56.74 59.21 63.08 65.38 69.41 69.86 65.85 68.36 69.07 66.20 68.77 "
    "71.47 74.19 69.81 74.03 77.09",
    "EUR/hl",
)
BOCHOLT = """
    kind: gas
    valid_from: 2011-04-01
    adjusts: quarterly
    inputs:
      HEL: {series: hel, window: 6/1/3, round: 2, given: {2011-04-01: 59.01}, role: fuel}
      TAX: {series: energiesteuer-erdgas, unit: ct/kWh, immediate: true, role: cost}
    components:
      p:
        unit: ct/kWh
        formula: previous + 0.078 x [HEL – previous(HEL)] + (TAX - previous(TAX))
        model: steps
        bands: [{up_to: 2000, price: 6.84}, {up_to: 5000, price: 6.34}, {price: 5.94}]
      grundpreis: {unit: EUR/a, price: 40.00}
"""
