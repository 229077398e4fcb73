"""Units, typed values, and what an import says that it understood. All figures are invented."""

from decimal import Decimal

import pytest

from tarifwerk.indices.importing import import_values
from tarifwerk.indices.series import units_expected
from tarifwerk.indices.typed import read_period, read_value
from tarifwerk.ledger.changes import Provenance
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.values.periods import Frequency
from tests.indices.files.invented import read, xlsx

EXPECTING = """\
{format: 1, id: co2, name: CO2, kind: gas, valid_from: 2024-01-01, adjusts: quarterly,
 inputs: {P: {series: eua, window: 1/0/3, unit: EUR/t}},
 components: {arbeitspreis: {unit: ct/kWh, formula: P / 100}}}
"""


def imported(office, head, unit=None, period="2024-01"):
    return import_values(
        office.ledger, "eua", read(f"Monat;{head}\n{period};66,35"), unit, Provenance("pricing")
    )


@pytest.mark.parametrize(("head", "unit"), [("€/tCO2", "EUR/t"), ("€/100 l", "EUR/hl"), ("€/m³", "EUR/m3")])
def test_another_spelling_of_a_unit_is_the_same_unit(office, head, unit):
    assert imported(office, head, unit).unit == unit
    later = imported(office, head, period="2024-02")
    assert (later.unit, later.new, later.warnings) == (unit, {"2024-02": Decimal("66.35")}, [])


@pytest.mark.parametrize(
    "head", ["USD/MWh", "Tsd. EUR/MWh", "EUR_KWh", "Preis (USD)", "in Tsd. EUR", "2020=100"]
)
def test_a_stated_unit_that_contradicts_the_users_is_refused(office, head):
    with pytest.raises(Refused, match="not EUR/MWh"):
        imported(office, head, "EUR/MWh")


def test_values_without_a_unit_draw_a_warning_if_a_tariff_expects_one(office):
    office.add(EXPECTING)
    [warning] = imported(office, "Preis").warnings
    assert "no unit, but tariffs expect EUR/t" in str(warning)
    assert imported(office, "€/tCO2").unit == "EUR/t"
    assert imported(office, "Preis", period="2024-02").warnings == []


def test_every_tariff_is_asked_for_its_unit_also_of_a_future(office):
    future = EXPECTING.replace("series: eua,", "series: eua, delivery: year,")
    for number in range(25):
        office.add(future.replace("id: co2", f"id: a{number}").replace(", unit: EUR/t", ""))
    office.add(future)
    with office.ledger.read() as connection:
        assert units_expected(connection, "eua-2024") == units_expected(connection, "eua-*") == ["EUR/t"]


@pytest.mark.parametrize("typed", ["2024-06", "06/2024", "6.2024", "Juni 2024", "2024M06", "01.06.2024"])
def test_a_typed_period_is_read_as_in_a_file(typed):
    assert read_period(typed, Frequency.MONTHLY) == ("2024-06", Frequency.MONTHLY)


@pytest.mark.parametrize("typed", ["01/02/2024", "2010/11", "Juni", "30.02.2024"])
def test_a_typed_period_that_is_not_clear_is_refused(typed):
    with pytest.raises(Refused):
        read_period(typed, None)


def test_a_typed_value_is_read_as_in_a_file_but_never_loses_a_unit():
    assert {read_value(text) for text in ("1.234,5", "1,234.5", "1 234,5", "1234.5")} == {Decimal("1234.5")}
    assert read_value("1.234") == Decimal("1.234")
    for text in ("1,234", "6,3 ct", "19 %"):
        with pytest.raises(Refused):
            read_value(text)


def test_an_import_shows_what_it_understood(tarifwerk, tmp_path):
    rows = [["Monat", "Gas", "Öl €/hl"], ["2024-01", 1, 90.5], ["2024-02", 2, 91.5], ["2024-03", 3, "..."]]
    (file := tmp_path / "a.xlsx").write_bytes(xlsx({"Preise": rows}))
    said = tarifwerk(f"import {file} --series oel --select Öl").err
    assert "Selected: Öl €/hl | Preise" in said
    assert (
        "C2:C3 of sheet 'Preise': 2 values, EUR/hl, 2024-01 = 90.5 to 2024-02 = 91.5; 1 period without"
        in said
    )
    understood = tarifwerk.json(f"import {file} --series oel --select Öl")["understood"]
    assert understood["areas"] == [{"sheet": "Preise", "cells": "C2:C3"}]
    assert understood["last"] == {"period": "2024-02", "value": "91.5"}
    assert tarifwerk.json("series set oel 06/2024 1.092,5")["new"] == {"2024-06": "1092.5"}
