"""m², m³ and l/h wherever a customer is described. The prices are invented."""

from datetime import date
from decimal import Decimal

import pytest

from tarifwerk_tariffs.api import Portfolio
from tests.support.tariff_files import tariff_file
from tests.web.console.visitor import Visitor
from tests.web.serving import serving

FILE = tariff_file("""
components:
  gp: {unit: €/m² und Monat, price: 0.50}
  ww: {unit: €/m³, price: 10.00, vat: 7}
  flow: {unit: EUR/(l/h)/a, price: 2.00}
  reminder: {unit: €, price: 2.50}
""")
CUSTOMER = {"m2": "72.5", "m3": "30.5", "lh": "50.5"}
FLAGS = "--m2 72,5 --m3 30.5 --lh 50,5"
GROSS = "964.19"  # (435 + 101) × 1.19 + 305 × 1.07


@pytest.fixture
def priced(office):
    office.add(FILE.text)
    office.reprice("2019-01-01")
    return office


def test_in_commands(priced, tarifwerk):
    text = " ".join(tarifwerk(f"quote t --on 2019-01-01 {FLAGS}").out.split())
    assert "2.50 one-off, not added" in text
    assert text.endswith(f"Net 841.00 VAT 19 % on 536.00 101.84 VAT 7 % on 305.00 21.35 Gross {GROSS}")
    assert tarifwerk.json(f"cost t --from 2019-01-01 --until 2019-12-31 {FLAGS}")["gross"] == GROSS
    assert tarifwerk.json(f"simulate t {FLAGS}")["dates"][0]["actual"]["yearly_gross"] == GROSS
    tarifwerk.write("k.csv", "Tariff;m²;M3;l/h\nt;72,5;30,5;50,5")
    assert tarifwerk.json("cost --customers k.csv --from 2019-01-01 --until 2019-12-31")["gross"] == GROSS
    assert "gp depends on the m²: give --m2" in tarifwerk("quote t --on 2019-01-01", 1).err


def test_in_the_api_and_in_python(priced):
    with serving(priced.ledger) as api:
        assert api.read("tariffs/t/quote", on="2019-01-01", **CUSTOMER)["gross"] == GROSS
        assert (
            api.write("tariffs/t/cost", {"from": "2019-01-01", "until": "2019-12-31", **CUSTOMER})["gross"]
            == GROSS
        )
    quantities = {name: Decimal(text) for name, text in CUSTOMER.items()}
    assert str(Portfolio([FILE.definition]).quote("t", date(2019, 1, 1), **quantities).gross) == GROSS


def test_in_the_console(priced):
    visitor = Visitor(priced.ledger).sign_in("anna")
    assert set(CUSTOMER) <= visitor.open("/tariffs/t/cost").fields.keys()
    assert "give “Heated area”" in visitor.open("/tariffs/t/cost?kwh=", 422).text
    text = visitor.open("/tariffs/t/cost?on=2019-01-01&kwh=&m2=72,5&m3=30,5&lh=50,5").text
    for shown in (
        f"{GROSS} EUR gross",
        "72.5 m² × 0.50",
        "VAT 7 % on 305.00 EUR 21.35",
        "one-off, not added",
    ):
        assert shown in text
    draft = FILE.text.replace("0.50", "1.00")
    assert "1481.84" in visitor.open("/what-if?tariff=t").press("Simulate", CUSTOMER | {"draft": draft}).text


def test_bo4e_refuses_what_a_reader_would_bill_wrongly(priced, tarifwerk):
    assert "cannot state gp in EUR/m2/month;" in tarifwerk("export t --on 2019-01-01 -o t.json", 1).err
