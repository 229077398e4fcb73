"""The newer clause forms on the pages of a tariff. All figures are invented."""

from datetime import date
from decimal import Decimal

import pytest

from tarifwerk.ledger.changes import Provenance
from tarifwerk.ledger.observations import record_observations
from tarifwerk.what_if.assumptions import Assumptions
from tarifwerk.what_if.simulation import simulate
from tests.crossings.files import file
from tests.support.engine import series

FORMS = """
adjusts: yearly
fixed_until: 2024-06-30
inputs: {G: {series: the, delivery: year, window: 1/1, days: last}}
components:
  ap: {unit: ct/kWh, base: 10.00, formula: base * G / base(G)}
  rabatt: {unit: ct/kWh, formula: -2 % * price(ap), vat: 7}
"""


@pytest.fixture(autouse=True)
def priced(office):
    office.add(file(FORMS, vat=None))
    for id, values in (("the-2024", {"2023-11-30": "40"}), ("the-2025", {"2024-11-29": "50"})):
        product = series(id, values, "EUR/MWh", "daily")
        with office.ledger.write() as connection:
            record_observations(connection, product, product.values, Provenance("pricing"))
    office.reprice("2025-01-01")


@pytest.mark.parametrize(
    ("page", "says"),
    [
        ("?on=2025-01-01", "VAT 7 % -0.25 -0.27"),
        ("/why?on=2025-01-01&price=ap", "Base value of G: 40, as of 2024-01-01"),
        ("/why?on=2025-01-01&price=ap", "the last trading day of each month"),
        ("/why?on=2025-01-01&price=rabatt", "-0.25 plus 7 % VAT"),
        ("/why?on=2025-01-01&price=rabatt", "10.00 → 12.50"),
        ("?on=2024-04-01", "guaranteed until 2024-06-30"),
        ("/why?on=2024-04-01&price=ap", "Guaranteed until 2024-06-30"),
    ],
)
def test_a_page_shows_the_form(reader, page, says):
    assert says in reader.open(f"/tariffs/t{page}").text


def test_a_product_that_is_not_traded_yet_can_be_assumed(office):
    assumed = Assumptions(values={"the-2026": {"2025-11-28": Decimal(60)}})
    with office.ledger.read() as connection:
        simulation = simulate(connection, "t", assumed, date(2026, 1, 1))
    assert simulation.dates[-1].simulated.prices["ap"]["net"] == "15.00"
