"""An invented portfolio of heat contracts, and invented indices for it. Seeded."""

import random
from datetime import date, timedelta
from pathlib import Path
from typing import NamedTuple

from tarifwerk_tariffs.values.periods import month_start

START = date(2010, 1, 1)
SERIES = {"G": "gas", "M": "market", "L": "wages", "I": "investment"}
WINDOWS = ((6, 1), (3, 1), (6, 3), (12, 2))  # months and lag
MONTHS_BEFORE = 15  # of index values, before the start
ENERGY_BANDS, CAPACITY_BANDS = 6, 4


class Clause(NamedTuple):
    name: str
    unit: str
    inputs: tuple[str, str]
    weights: tuple[int, int]  # per mille; the rest is fixed
    bases: list[str]

    def formula(self, is_chained: bool, first: str, values: list[str], previous: list[str]) -> str:
        """`first` stands for the base or the previous price, `values` and `previous` for the inputs."""
        divisors = previous if is_chained else ["100", "100"]
        terms = [f"0.{w:03} * {v} / {d}" for w, v, d in zip(self.weights, values, divisors, strict=True)]
        return f"{first} * (0.{1000 - sum(self.weights):03} + {' + '.join(terms)})"


class Tariff(NamedTuple):
    id: str
    is_chained: bool
    windows: dict[str, tuple[int, int]]
    clauses: tuple[Clause, Clause]


def tariff_id(number: int) -> str:
    return f"contract-{number:06}"


def tariff(number: int) -> Tariff:
    chance = random.Random(number)

    def clause(name: str, unit: str, inputs: tuple[str, str], bands: int) -> Clause:
        cents = sorted((chance.randrange(4000, 12000) for _ in range(bands)), reverse=True)
        weights = chance.randrange(200, 600), chance.randrange(100, 390)
        return Clause(name, unit, inputs, weights, [f"{c // 100}.{c % 100:02}" for c in cents])

    energy = clause("arbeitspreis", "EUR/MWh", ("G", "M"), ENERGY_BANDS)
    capacity = clause("grundpreis", "EUR/kW/a", ("L", "I"), CAPACITY_BANDS)
    windows = {name: chance.choice(WINDOWS) for name in SERIES}
    return Tariff(tariff_id(number), number % 2 == 1, windows, (energy, capacity))


def as_yaml(tariff: Tariff) -> str:
    lines = ["format: 1", f"id: {tariff.id}", f"name: Wärmevertrag {tariff.id[-6:]} (erfunden)", "kind: heat"]
    lines += [f"valid_from: {START}", "adjusts: quarterly", "inputs:"]
    for name, (months, lag) in tariff.windows.items():
        lines.append(f"  {name}: {{series: {SERIES[name]}, window: {months}/{lag}/3}}")
    lines.append("components:")
    first, key = ("previous", "price") if tariff.is_chained else ("base", "base")
    for clause in tariff.clauses:
        previous = [f"previous({name})" for name in clause.inputs]
        formula = clause.formula(tariff.is_chained, first, list(clause.inputs), previous)
        lines += [f"  {clause.name}:", f"    unit: {clause.unit}", f"    formula: {formula}"]
        lines += ["    model: zones", "    bands:"]
        for band, base in enumerate(clause.bases, 1):
            bound = f"up_to: {band * 5000}, " if band < len(clause.bases) else ""
            lines.append(f"      - {{{bound}{key}: {base}}}")
    return "\n".join(lines) + "\n"


def write_tariffs(folder: Path, count: int) -> Path:
    folder.mkdir(parents=True)
    for number in range(count):
        (folder / f"{number:06}.yaml").write_text(as_yaml(tariff(number)), encoding="utf-8")
    return folder


def write_customers(file: Path, count: int) -> Path:
    """Each on a tariff of their own, for a year that starts within the first quarter: five sheets."""
    chance, rows = random.Random("customers"), ["tariff,from,until,kwh,kw"]
    for number in range(count):
        first = START + timedelta(chance.randrange(1, 90))
        last = first.replace(year=first.year + 1) - timedelta(1)
        rows.append(
            f"{tariff(number).id},{first},{last},{chance.randrange(3000, 30000)},{chance.randrange(5, 40)}"
        )
    file.write_text("\n".join(rows), encoding="utf-8")
    return file


def quarter(number: int) -> date:
    return month_start(START, 3 * number)


def index_values(series: str, quarters: int) -> dict[date, str]:
    """By month: a random walk, up to the last month that this many adjustments need."""
    chance, tenths, values = random.Random(series), 1000, {}
    for month in range(-MONTHS_BEFORE, 3 * quarters - 1):
        tenths += chance.randrange(-15, 20)
        values[month_start(START, month)] = f"{tenths // 10}.{tenths % 10}"
    return values
