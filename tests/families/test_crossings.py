"""Where a family, a waiver or a later file meets what is billed and printed. All figures are invented."""

import pytest

from tests.support.documents import assert_in
from tests.support.letters import letter

HEAT = """\
format: 1
id: nord
name: Nord
kind: heat
valid_from: 2023-01-01
adjusts: yearly
inputs: {G: {series: g}}
components:
  ap: {unit: ct/kWh, base: 10.00, formula: base * G / base(G)}
"""
FAMILY = HEAT + "columns: {Vertrag: id, AP0: ap.base}\n"
G = {"2022": "100", "2023": "125", "2024": "150", "2025": "180"}


@pytest.fixture
def heat(office):
    office.observe("g", G, "2020=100")
    return office


def add_family(tarifwerk, rows):
    tarifwerk.write("nord.yaml", FAMILY)
    tarifwerk.write("contracts.csv", "Vertrag;AP0\n" + rows)
    return tarifwerk("add nord.yaml --table contracts.csv")


@pytest.mark.parametrize("files", [["a.yaml", "b.yaml"], ["b.yaml a.yaml"]])
def test_a_later_file_that_drops_the_base_date_is_warned_of(heat, tarifwerk, files):
    tarifwerk.write("a.yaml", HEAT + "base_date: 2022-01-01\n")
    tarifwerk.write("b.yaml", HEAT.replace("2023", "2024"))

    said = [tarifwerk(f"add {names}").err for names in files]
    heat.reprice("2024-01-01")

    assert "those of 2023-01-01 and no longer of 2022-01-01" in said[-1]
    assert heat.timeline("nord", "ap")["2024-01-01"] == "12.00"

    tarifwerk.write("b.yaml", HEAT.replace("2023", "2024") + "base_date: 2022-01-01\n")
    assert "Warning" not in tarifwerk("add b.yaml --correct forgotten").err
    heat.reprice("2024-01-01")
    assert heat.timeline("nord", "ap")["2024-01-01"] == "15.00"


def test_a_base_price_of_nothing_is_warned_of(heat, tarifwerk):
    warned = add_family(tarifwerk, "V-1;9,50\nV-2;0,00\n").err
    assert "AP0 is 0 in 1 of the rows" in warned
    assert "line 3" in warned


def test_customers_are_billed_and_written_to_by_their_contract_numbers(heat, tarifwerk):
    add_family(tarifwerk, "V-1;9,50\nV-2;11,00\n")
    heat.reprice("2024-12-31")
    tarifwerk.write(
        "k.csv", "Vertrag;kWh;Name;Address\nV-1;1000;A;Weg 1, 12345 Ort\nnord-v-2;1000;B;Weg 2, 12345 Ort\n"
    )
    table = "--customers k.csv --column Vertrag=tariff --family nord"

    costs = tarifwerk.json(f"cost {table} --from 2024-01-01 --until 2024-12-31")["customers"]

    assert [(one["tariff"], one["net"]) for one in costs] == [("nord-v-1", "114.00"), ("nord-v-2", "132.00")]
    assert "Wrote 2 letters" in tarifwerk(f"letters {table} --on 2024-01-01 -o post").text


def test_a_waiver_that_moves_a_derived_price_is_no_correction(heat, tarifwerk):
    heat.add(HEAT + "  water: {unit: EUR/m3, formula: price(ap) + 1}\n")
    heat.reprice("2024-01-01")
    tarifwerk("waive nord --on 2024-01-01 --price ap=11.00 --reason goodwill")
    heat.reprice("2024-01-01")

    pdf = letter(heat, "2024-01-01", "nord;1000;10", "waiver", heads="kwh;m3")

    assert_in(pdf, "11,00 11,77 13,00 13,91 12,00 12,84", but_not=["Berichtigung"])


def test_a_letter_names_the_rate_of_vat_in_each_column(heat, tarifwerk):
    heat.add(HEAT + "  meter: {unit: EUR/a, price: 100.00, vat: 16}\n")
    heat.reprice("2025-01-01")
    tarifwerk("series set umsatzsteuer-gas-waerme 2025-01-01 16")
    tarifwerk("series set g 2025 175 --correct typo")
    heat.reprice("2025-01-01")

    pdf = letter(heat, "2025-01-01", "nord;1000", "correction")

    assert_in(pdf, "(19 % USt.)", "12,00 14,28 14,40 17,14 14,00 16,24", "Umsatzsteuer: 16 %.")


def test_a_preview_dates_the_hold_that_it_waits_behind(heat, tarifwerk):
    heat.add(HEAT + "approval: 10%\n")

    [coming] = tarifwerk.json("preview nord --on 2025-01-01")["tariffs"]

    assert coming["prices"]["ap"]["net"] == "14.40"
    assert "waits behind 2024-01-01: ap moves from 10.00 to 12.00" in str(coming["reason"])


def test_a_price_in_a_new_unit_keeps_its_cause_and_fuel_share(heat):
    fuel = HEAT.replace("series: g", "series: g, role: fuel")
    heat.add(fuel)
    heat.add(fuel.replace("2023", "2024").replace("ct/kWh, base: 10.00", "EUR/MWh, base: 100.00"))
    heat.reprice("2024-01-01")

    pdf = letter(heat, "2024-01-01", "nord;1000", "change")

    assert_in(pdf, "125 150", "Ap 100,00 %", "128,40 € im Jahr statt bisher 107,00 €")


def test_a_percentage_for_a_constant_is_refused_and_the_share_is_named(tarifwerk):
    tarifwerk.write("nord.yaml", HEAT + "constants: {k: 0.5}\ncolumns: {Vertrag: id, Anteil: k}\n")
    tarifwerk.write("contracts.csv", "Vertrag;Anteil\nV-1;60 %\n")
    assert "As a share, 60 % is 0,6" in tarifwerk("add nord.yaml --table contracts.csv", 1).err
