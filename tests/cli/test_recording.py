import hashlib

import pytest

from tests.support.office import GAS, HEL, csv


@pytest.fixture
def hel(tarifwerk):
    tarifwerk.write("hel.csv", csv(HEL))
    tarifwerk("import hel.csv --series hel --unit €/hl --by analyst")


def test_add_reports_every_bad_file_and_records_none(tarifwerk):
    tarifwerk.write("good.yaml", GAS)
    tarifwerk.write("key.yaml", GAS.replace("adjusts", "adjust"))
    tarifwerk.write("comma.yaml", GAS.replace("price: 6.34", "price: '6,34'"))

    message = tarifwerk("add . missing.yaml", 1).err

    assert all(place in message for place in ("key.yaml:6:", "comma.yaml:16:", "missing.yaml: No such file"))
    assert tarifwerk.json("status")["tariffs"] == []


def test_an_observation_keeps_its_file_and_who_recorded_it(tarifwerk, hel):
    series = tarifwerk.json("series hel")
    (change,) = series["changes"]

    assert (series["unit"], series["values"]) == ("EUR/hl", HEL)
    assert (change["actor"], change["source"]) == ("analyst", "hel.csv")
    assert change["source_sha256"] == hashlib.sha256(csv(HEL).encode()).hexdigest()


def test_a_differing_value_waits_while_new_periods_are_recorded(tarifwerk, hel):
    tarifwerk.write("more.csv", csv({"2011-10": "71.470", "2011-11": "47.19", "2011-12": "69.81"}))

    result = tarifwerk.json("import more.csv --series hel", 3)

    assert result["differing"] == [{"period": "2011-11", "recorded": "74.19", "offered": "47.19"}]
    assert tarifwerk.json("series hel")["values"] == HEL | {"2011-12": "69.81"}


def test_a_dry_run_and_a_list_record_nothing(tarifwerk):
    tarifwerk.write("two.csv", "Monat;Heizöl;Gas\n2011-01;63,08;21,5\n2011-02;65,38;22,5\n")

    assert "--select Gas" in tarifwerk("import two.csv --list").out
    assert tarifwerk.json("import two.csv --series gas --select gas --dry-run")["new"] == {
        "2011-01": "21.5",
        "2011-02": "22.5",
    }
    tarifwerk("series gas", 1)


def test_a_slipped_decimal_mark_draws_a_warning(tarifwerk, hel):
    assert "far from its neighbours" in tarifwerk("series set hel 2011-12 698.1").err


def test_a_value_is_converted_into_the_unit_of_its_series(tarifwerk):
    tarifwerk("series set energiesteuer-erdgas 01.01.2030 0.65 --unit ct/kWh")

    assert tarifwerk.json("series energiesteuer-erdgas")["values"]["2030-01-01"] == "6.5"


def test_a_date_in_force_extends_the_yearly_co2_price(tarifwerk):
    tarifwerk.write("co2.csv", "period,value\n2026-01-01,65\n")
    tarifwerk("import co2.csv --series co2-preis-behg --in-force")

    assert tarifwerk.json("series co2-preis-behg")["values"]["2026"] == "65"


def test_a_series_without_a_unit_can_be_given_one(office, tarifwerk):
    office.add(GAS.replace("round: 2,", "round: 2, unit: EUR/hl,"))
    tarifwerk.write("hel.csv", csv(HEL))
    tarifwerk("import hel.csv --series hel")
    assert office.reprice("2011-07-01") == 1

    tarifwerk("import hel.csv --series hel --unit EUR/hl")

    assert office.reprice("2011-07-01") == 1


def test_withdrawing_every_value_frees_the_id(tarifwerk, hel):
    tarifwerk("series withdraw hel --all --reason 'wrong unit'")
    tarifwerk("series set hel 2011-Q1 -0.5 --unit %")

    assert tarifwerk.json("series hel")["values"] == {"2011-Q1": "-0.5"}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("line", "says"),
    [
        (
            "series set hel 2011-12 70 --unit 2021=100",
            "series hel is in EUR/hl, but these values are in 2021=100",
        ),
        ("series set hel 2011-Q4 70", "write it like 2011-04"),
        ("series set hel 2011-12-15 70", "write 2011-12"),
        ("series set hel 2011-12 69,810", "write 69810, or 69,81 if the comma is decimal"),
        ("series set HEL 2011-12 70", "no series id"),
        ("series set hel 2011-11 70 --correct ' '", "the reason goes into the ledger"),
        ("series withdraw hel 2012-01 --reason x", "no value for 2012-01"),
        ("import nothing.csv --series hel", "nothing.csv: No such file"),
        ("withdraw gas --valid-from 2011-04-01 --reason x", "no tariff gas"),
        ("run --once --today 2199-01-01", "in the future"),
    ],
)
def test_a_refusal_names_its_cause_and_changes_nothing(tarifwerk, hel, line, says):
    assert says in tarifwerk(line, 1).err
    assert tarifwerk.json("series hel")["values"] == HEL


def test_the_data_folder_may_be_named_before_or_after_the_command(tarifwerk):
    tarifwerk("--data 'other place' series set x 2011 1")

    assert tarifwerk.json("series x --data='other place'")["values"] == {"2011": "1"}


def test_a_file_that_is_no_ledger_is_left_alone(tarifwerk, tmp_path):
    tarifwerk.write("ledger.db", "not a database, " * 100)

    assert "not a database" in tarifwerk("status --data .", 1).err
    assert (tmp_path / "ledger.db").read_text() == "not a database, " * 100


def test_help_lists_the_commands_and_a_typo_gets_a_suggestion(tarifwerk):
    assert all(name in tarifwerk("--help").out for name in ("demo", "import", "serve", "audit"))
    assert "'status'" in tarifwerk("statsu", 2).err


def test_a_typed_value_may_have_a_decimal_comma(tarifwerk):
    tarifwerk("series set hel 2011-12 1.069,81")
    assert tarifwerk.json("series hel")["values"] == {"2011-12": "1069.81"}


def test_a_mistyped_series_is_pointed_out_unless_a_tariff_needs_it(office, tarifwerk):
    office.price_gas().add(GAS.replace("id: gas", "id: other").replace("series: hel", "series: hel2"))

    assert "did you mean hel?" in tarifwerk("series hell", 1).err
    assert "no tariff reads it: did you mean hel?" in tarifwerk("series set hell 2011-12 70").err
    assert tarifwerk("series set hel2 2011-12 70").err == ""


def test_a_value_that_returns_with_other_digits_restates_nothing(office, tarifwerk):
    office.price_gas()
    tarifwerk("series set hel 2011-08 96.20 --correct slip")

    assert "and 1 correction" in tarifwerk("series set hel 2011-08 66.2 --correct back").out
    assert office.reprice("2012-01-01") == 0


def test_a_first_sheet_names_every_series_that_it_lacks(office, tarifwerk):
    office.add(
        "format: 1\nid: heat\nname: x\nkind: heat\nvalid_from: 2020-01-01\nadjusts: yearly\n"
        "inputs: {G: {series: gas, window: 12/3}, L: {series: lohn, window: 1/0}}\n"
        "components: {a: {unit: ct/kWh, formula: G}, g: {unit: EUR/a, formula: L}}\n"
    )
    office.reprice("2020-01-01")

    assert tarifwerk.json("status", 3)["tariffs"][0]["reason"] == (
        "series gas is not in the ledger, and is needed for 2018-10 to 2019-09; "
        "series lohn is not in the ledger, and is needed for 2019-12"
    )


@pytest.mark.parametrize("table", ["Monat;Preis\n2022-01;6,3 ct\n", "Monat;Preis in ct\n2022-01;6,3\n"])
def test_a_file_in_cents_is_not_recorded_as_euros(tarifwerk, table):
    tarifwerk.write("p.csv", table)
    assert "in ct, not EUR/MWh" in tarifwerk("import p.csv --series p --unit EUR/MWh", 1).err
    tarifwerk("import p.csv --series p --unit ct/kWh")
