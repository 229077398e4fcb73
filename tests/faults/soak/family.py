"""The pricing team's work during the soak, and the prices that must come of it."""

from datetime import date
from decimal import ROUND_HALF_UP, Decimal

from tarifwerk.ledger.observations import read_series
from tests.support.families import NORD, add_rows, starting

YEARS = [str(year) for year in range(2016, 2026)]
BASE_PRICES = {f"nord-{number}": Decimal(1000 + 7 * number) / 100 for number in range(1, 16)}

_FILE = starting("2016-01-01", NORD).replace("adjusts:", "valid_until: 2025-12-31\nadjusts:")


def begin(office):
    rows = "".join(f"{id.removeprefix('nord-')};{base:.2f}\n" for id, base in BASE_PRICES.items())
    file = _FILE.replace("Beginn: valid_from, Ende: valid_until, ", "")
    add_rows(office, "Vertrag;AP0\n" + rows.replace(".", ","), file)
    office.observe("g", dict.fromkeys(YEARS[:2], "100"))


def work(office, chance):
    """A new year's index value, a correction, or a withdrawal. Each reprices the whole family."""
    known, draw = _index_values(office), chance.random()
    missing = [year for year in YEARS if year not in known]
    if draw < 0.1 and len(known) > 2:
        office.withdraw("g", chance.choice(sorted(known)[1:]))
    elif draw < 0.5 and missing:
        office.observe("g", {missing[0]: str(chance.randrange(90, 130))}, correct="published")
    else:
        year = chance.choice([year for year in known if not missing or year < missing[0]])
        office.observe("g", {year: str(known[year] + 1)}, correct="an invented revision")


def expected_prices(office, tariff):
    """By year, worked out without the engine. From the first missing value on there is none."""
    known, prices = _index_values(office), dict.fromkeys(YEARS)
    for year in YEARS:
        if year not in known:
            break
        prices[year] = (BASE_PRICES[tariff] * known[year] / 100).quantize(Decimal("0.01"), ROUND_HALF_UP)
    return prices


def midsummer(year):
    return date(int(year), 6, 24)


def _index_values(office):
    with office.ledger.read() as connection:
        return read_series(connection, "g").values
