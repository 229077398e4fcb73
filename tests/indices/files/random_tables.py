"""Writes invented series in a random layout, with random clutter and random damage."""

import csv
import io
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from tarifwerk_tariffs.values.periods import month_start

NAMES = ["Erdgas", "Fernwärme", "Heizöl", "Strom", "Lohn"]
MONTHS = ["Jan", "Februar", "Mrz", "April", "May", "Juni", "Jul.", "August", "Sept.", "October", "Nov", "Dez"]
SPELLINGS = ["{0:%Y-%m}", "{0:%m/%Y}", "{0:%d.%m.%Y}", "{0:%Y-%m-%d}", "{0:%YM%m}", "{1} {0:%Y}"]
UNITS = {"2021=100": "2021=100", "in €/MWh": "EUR/MWh", "EUR je 1.000 l": "EUR/1000 l"}
ABOVE = [
    ["Stand:", "21.10.2025"],
    ["Last updated:", "21/10/2025 23:00"],
    ["Gedruckt am", "03.11.2025"],
    ["Quelle", "erfunden"],
    ["Tabelle 61241-0004"],
    [],
]
BELOW = [["______"], ["© erfunden, 2025"], ["Stand: 01.12.2025"], ["1 Vorläufig."], []]


class Data(str):
    """A cell that may be damaged: a value, a period, or the label of a row in a long table."""


@dataclass(frozen=True)
class Table:
    series: dict
    unit: str
    rows: list
    separator: str

    @property
    def content(self):
        stream = io.StringIO()
        csv.writer(stream, delimiter=self.separator).writerows(self.rows)
        return stream.getvalue().encode()


def random_table(rng):
    start = date(rng.randrange(1995, 2025), rng.randrange(1, 13), 1)
    days = [month_start(start, later) for later in range(rng.randrange(4, 30))]
    places, mark = rng.choice([1, 2, 4]), rng.choice(".,")
    series = {
        name: {day: Decimal(rng.randrange(80 * 10**places, 300 * 10**places)).scaleb(-places) for day in days}
        for name in rng.sample(NAMES, rng.randrange(1, 4))
    }
    cells = {n: {day: Data(str(v).replace(".", mark)) for day, v in s.items()} for n, s in series.items()}
    spelling, stated = rng.choice(SPELLINGS), rng.choice(list(UNITS))
    periods = {day: Data(spelling.format(day, MONTHS[day.month - 1])) for day in days}
    layout = rng.choice([down, long, across, year_and_month, merged_years, matrices, genesis_flat])
    rows = layout(rng, cells, periods, stated)
    if layout is not genesis_flat:
        above, below = rng.sample(ABOVE, rng.randrange(3)), rng.sample(BELOW, rng.randrange(3))
        rows = [*above, [f"Preise {stated}"], *rows, *below]
        if rng.random() < 0.3 and layout is not long:
            rows = with_left_overs(rng, rows)
        if rng.random() < 0.5:
            rows = padded(rows)
    known = {name: {f"{day:%Y-%m}": value for day, value in own.items()} for name, own in series.items()}
    return Table(known, UNITS[stated], rows, rng.choice(";;,\t"))


def down(rng, cells, periods, unit):
    remarks = rng.choice([[], ["Bemerkung"]])
    rows = [
        [period, *(own[day] for own in cells.values()), *(rng.choice(["", "", "neu"]) for _ in remarks)]
        for day, period in periods.items()
    ]
    total = [["Mittelwert", *(["123"] * len(cells)), *[""] * len(remarks)]] * rng.randrange(2)
    return [["Monat", *cells, *remarks], *rows[:: rng.choice([1, -1])], *total]


def long(rng, cells, periods, unit):
    rows = [[Data(name), periods[day], value] for name, own in cells.items() for day, value in own.items()]
    rng.shuffle(rows)
    return [["Reihe", "Monat", "Wert"], *rows]


def across(rng, cells, periods, unit):
    flags = rng.randrange(2)
    rows = [
        [name, *(c for v in own.values() for c in [v, rng.choice(["", "p"])][: flags + 1])]
        for name, own in cells.items()
    ]
    return [["Reihe", *(c for period in periods.values() for c in [period, ""][: flags + 1])], *rows]


def year_and_month(rng, cells, periods, unit):
    once = rng.randrange(2)
    rows = [
        [year_cell(day, periods, once), month_cell(day), *(own[day] for own in cells.values())]
        for day in periods
    ]
    return [["Jahr", "Monat", *cells], *rows]


def merged_years(rng, cells, periods, unit):
    heads = [["", *(year_cell(day, periods, once=True) for day in periods)], ["", *map(month_cell, periods)]]
    return [*heads, *([name, *own.values()] for name, own in cells.items())]


def matrices(rng, cells, periods, unit):
    rows, mean = [["Jahr", *map(Data, MONTHS)]], rng.choice([[], ["Jahresdurchschnitt"]])
    rows[0] += mean
    for number, (name, own) in enumerate(cells.items()):
        rows.append(rng.choice([[name], ["", name], ["", f"GP-{number}", "", name]]))
        for year in sorted({day.year for day in own}):
            values = [own.get(date(year, month, 1), "") for month in range(1, 13)]
            rows.append([Data(year), *values, *["123"] * len(mean)])
    return rows


def genesis_flat(rng, cells, periods, unit):
    variable = ["variable_code", "variable_attribute_code", "variable_attribute_label"]
    heads = [
        "time_code",
        "time",
        *(f"{n}_{head}" for n in (1, 2) for head in variable),
        "value",
        "value_unit",
    ]
    rows = [
        [
            "JAHR",
            Data(d.year),
            "MONAT",
            Data(f"MONAT{d:%m}"),
            MONTHS[d.month - 1],
            "GP",
            "G",
            Data(name),
            v,
            unit,
        ]
        for name, own in cells.items()
        for d, v in own.items()
    ]
    rng.shuffle(rows)
    return [heads, *rows]


def year_cell(day, periods, once):
    return "" if once and day.month > 1 and day != min(periods) else Data(day.year)


def month_cell(day):
    return Data(MONTHS[day.month - 1])


def padded(rows):
    return [row + [""] * (max(map(len, rows)) - len(row)) for row in rows]


def with_left_overs(rng, rows):
    rows = padded(rows)
    valued = [row for row in rows if any(isinstance(cell, Data) for cell in row)]
    valued[-1] += ["", "", "Okt 01", "81"]
    return rows


def damaged(table, rng):
    """One cell is emptied, lost, doubled, replaced, or has a slip in it."""
    rows = [list(row) for row in table.rows]
    row, at = rng.choice([(row, at) for row in rows for at, c in enumerate(row) if isinstance(c, Data)])
    text, cut = row[at], rng.randrange(1, len(row[at]))
    slips = [text[:cut] + "O" + text[cut + 1 :] + "#", text[:cut] + "?" + text[cut:], "#NV", "siehe oben", ""]
    row[at : at + 1] = rng.choice([*([slip] for slip in slips), [], ["", text]])
    return replace(table, rows=rows)
