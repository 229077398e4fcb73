from itertools import permutations
from typing import get_args

import pytest

from tarifwerk_tariffs.values.exact import Rational
from tarifwerk_tariffs.values.units import BILLING, PriceUnit, factor_between, price_unit, standard_unit

PRINTED = {
    "ct/kWh": ["Ct/kWh", "Cent pro kWh", "ct. / kWh", "Cent je Kilowattstunde"],
    "EUR/MWh": ["€ je MWh", "Euro/MWh"],
    "EUR/a": ["€/Jahr", "€ p.a.", "Euro im Jahr", "€ jährlich"],
    "EUR/month": ["€ pro Monat", "€/Mon.", "€ mtl.", "EUR monatlich"],
    "EUR/kW/a": ["€/kWxJahr", "Euro/kW_a", "€/(kW·a)", "€/kWa", "€ je kW und Jahr", "€/kW p. a.", "€/kW*a"],
    "EUR/m2/a": ["€/m²/Jahr", "€ pro qm und Jahr", "€/m²a"],
    "EUR/m2/month": ["€/m² Monat"],
    "EUR/m3": ["€/m³", "Euro je cbm"],
    "EUR/(l/h)/a": ["€ je l/h und Jahr", "€/l/h/a"],
    "EUR": ["€", "Euro", "€ einmalig"],
    "EUR/kW": ["€/kW", "€ je kW einmalig"],
}


@pytest.mark.parametrize("unit", get_args(PriceUnit))
def test_a_unit_is_read_as_sheets_print_it(unit):
    assert {price_unit(printed) for printed in [unit, *PRINTED.get(unit, ())]} == {unit}


@pytest.mark.parametrize("typed", ["€/m²", "ct/a", "€/kWh/a", "€/MW/a", "CHF/kWh", "€/kWh einmalig", "€/m"])
def test_what_is_no_unit_of_a_price_is_not_guessed(typed):
    assert price_unit(typed) == typed


def test_the_unit_of_a_stored_series_keeps_its_spelling():
    assert standard_unit("€/m³") == "EUR/m³"
    assert factor_between("EUR/m³", "EUR/m3") == 1


def test_only_units_of_the_same_thing_convert():
    convertible = {frozenset(pair) for pair in permutations(BILLING, 2) if factor_between(*pair)}
    assert convertible == {
        frozenset(pair.split())
        for pair in (
            "ct/kWh EUR/kWh",
            "ct/kWh EUR/MWh",
            "EUR/kWh EUR/MWh",
            "EUR/a EUR/month",
            "EUR/kW/a EUR/kW/month",
            "EUR/m2/a EUR/m2/month",
        )
    }
    assert factor_between("EUR/m2/a", "EUR/m2/month") == Rational(1, 12)
