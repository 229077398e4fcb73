"""`cost` on a ledger, crossed with all that can happen to a sheet. The customers are invented."""

import csv
import io
import logging
from datetime import UTC, date, datetime
from decimal import Decimal

import pytest
from python_calamine import CalamineWorkbook

from tarifwerk.clock import timestamp
from tarifwerk.costs.periods import cost_of
from tarifwerk_tariffs.costs.periods import Period
from tarifwerk_tariffs.costs.quotes import Customer
from tests.support.office import GAS, HEL
from tests.web.serving import serving

HALF_YEAR = "cost gas --from 2011-04-01 --until 2011-09-30 --kwh 1900"  # 190 per mille: 1,333 and 567 kWh
FIXED = """\
format: 1
id: fix
name: Fix
kind: heat
valid_from: %s
components:
  ap: {unit: ct/kWh, price: %s}
"""
METERED = FIXED % ("2011-01-01", "10") + (
    "  mp: {unit: EUR/a, choices: [{when: {meter: G4}, price: 10}, {when: {meter: G6}, price: 20}]}\n"
    "options: {meter: {values: [G4, G6], default: G4}}\n"
)
TABLE = """\
Kunden 2011

Tarif;From;UNTIL;Verbrauch;Meter;Vorname;Nachname;Notiz
gas;01.04.2011;30.09.2011;1.900,0;G4;=Erika;Mustermann;x
FIX;01.01.2011;31.12.2011;1234,5;g6;Max;Müller;
"""
COLUMNS = "--column Tarif=tariff --column Verbrauch=kwh --column Vorname=name --column Nachname=name"


@pytest.fixture
def priced(office):
    office.add(METERED)
    return office.price_gas()


def nets(cost):
    return [(part["from"], part["kwh"], part["net"]) for part in cost["parts"]]


def correct_may(office):
    """The mean for July rises by 1.00, and the price from 6.84 to 6.92."""
    before = timestamp(datetime.now(UTC))
    office.observe("hel", {"2011-05": "71.85"}, correct="revised")
    return before


def test_the_lines_are_shown(priced, tarifwerk):
    # 1333 × 0.0634 + 40 × 91 / 365, and 567 × 0.0684 + 40 × 92 / 365.
    assert nets(tarifwerk.json(HALF_YEAR)) == [
        ("2011-04-01", "1333", "94.48"),
        ("2011-07-01", "567", "48.86"),
    ]
    text = " ".join(tarifwerk(HALF_YEAR).out.split())
    assert "arbeitspreis.2 567 6.84 ct/kWh 38.78 grundpreis 40.00 EUR/a 10.08 0.252055 years" in text
    assert text.endswith("Net 143.34 VAT 19 % 27.23 Gross 170.57")


def test_a_correction_is_worth_the_difference(any_office):
    any_office.price_gas()
    before = datetime.now(UTC)
    correct_may(any_office)
    asked = "gas", Period(date(2011, 4, 1), date(2011, 9, 30)), Customer(Decimal(1900))
    with any_office.ledger.read() as connection:
        assert cost_of(connection, *asked).may_be_restated
    any_office.reprice("2012-01-01")
    with any_office.ledger.read() as connection:
        cost, then = cost_of(connection, *asked, against=before), cost_of(connection, *asked, known_at=before)
    assert (str(cost.difference.net), str(cost.difference.gross)) == ("0.46", "0.55")  # 39.24 for 38.78
    assert (cost.then, cost.may_be_restated) == (then.result, False)


def test_a_time_at_which_the_period_had_no_price_is_refused(priced, tarifwerk):
    assert "as known at 2020-01-01" in tarifwerk(f"{HALF_YEAR} --against 2020-01-01T12:00", 1).err


def test_a_waiver_back_to_the_old_prices_leaves_one_part(priced, tarifwerk):
    tarifwerk("waive gas --on 2011-07-01 --price arbeitspreis.1=6.84 --price arbeitspreis.2=6.34 --reason x")
    priced.reprice("2012-01-01")
    cost = tarifwerk.json(HALF_YEAR)
    assert nets(cost) == [("2011-04-01", "1900", "140.51")]
    assert cost["parts"][0]["versions"] == [1, 5]


def test_a_held_sheet_has_no_price_until_it_is_approved(office, tarifwerk):
    office.price_gas(GAS + "approval: 5%\n")
    assert "not priced for 2011-07-01 yet; it is held" in tarifwerk(HALF_YEAR, 1).err
    assert tarifwerk.json(HALF_YEAR.replace("09-30", "06-30"))["net"] == "130.43"
    tarifwerk(f"approve gas --reason ok --figures {tarifwerk.json('approve gas', 3)['figures']}")
    office.reprice("2012-01-01")
    assert tarifwerk.json(HALF_YEAR)["net"] == "143.34"


def test_a_suspended_sheet_does_not_fall_back_to_the_one_before(priced, tarifwerk):
    before = timestamp(datetime.now(UTC))
    priced.withdraw("hel", "2011-05")
    priced.reprice("2012-01-01")
    assert "not priced for 2011-07-01 yet; it is blocked" in tarifwerk(HALF_YEAR, 1).err
    assert tarifwerk.json(f"{HALF_YEAR} --known-at {before}")["net"] == "143.34"
    priced.observe("hel", {"2011-05": HEL["2011-05"]}, correct="back")
    priced.reprice("2012-01-01")
    assert tarifwerk.json(f"{HALF_YEAR} --against {before}")["difference"] == {"net": "0.00", "gross": "0.00"}


def test_the_first_day_without_a_price_is_named(priced, tarifwerk):
    assert "not priced for 2012-04-01" in tarifwerk(HALF_YEAR.replace("2011-09-30", "2013-01-01"), 1).err
    assert "not valid on 2011-03-31" in tarifwerk(HALF_YEAR.replace("04-01", "03-31"), 1).err


def test_gaps_and_withdrawn_definitions(office, tarifwerk):
    year = "cost fix --from 2025-01-01 --until 2025-12-31 --kwh 1000"
    office.add(FIXED % ("2025-01-01", "10") + "valid_until: 2025-03-31\n", FIXED % ("2025-07-01", "30"))
    office.reprice("2025-12-01")
    assert "not valid on 2025-04-01" in tarifwerk(year, 1).err
    office.add(FIXED % ("2025-01-01", "10"), correct="no end")
    office.reprice("2025-12-01")
    assert tarifwerk.json(year)["net"] == "183.40"  # 583 and 417 kWh
    tarifwerk("withdraw fix --valid-from 2025-07-01 --reason mistake")
    office.reprice("2025-12-01")
    assert nets(tarifwerk.json(year)) == [("2025-01-01", "1000", "100.00")]
    office.add(FIXED % ("2025-10-01", "40"))
    assert "not priced for 2025-10-01 yet; a run makes" in tarifwerk(year, 1).err


def test_vat_that_comes_back_is_one_sum(office, tarifwerk):
    office.add(FIXED % ("2020-01-01", "10") + "status: provisional\n")
    office.reprice("2025-01-01")
    cost = tarifwerk.json("cost fix --from 2020-01-01 --until 2021-12-31 --kwh 2000")
    assert [part["kwh"] for part in cost["parts"]] == ["583", "417", "1000"]
    assert cost["vat_sums"] == [
        {"rate": "19", "net": "158.30", "vat": "30.08"},
        {"rate": "16", "net": "41.70", "vat": "6.67"},
    ]
    assert cost["provisional"]


def test_a_table_as_people_save_it(priced, tarifwerk):
    (tarifwerk.folder / "k.csv").write_bytes(TABLE.encode("cp1252"))
    costs = tarifwerk.json(f"cost --customers k.csv {COLUMNS}")
    assert [(row["row"], row["name"], row["net"]) for row in costs["customers"]] == [
        (4, "=Erika Mustermann", "143.34"),
        (5, "Max Müller", "143.45"),
    ]
    assert (costs["net"], costs["gross"], costs["unused_columns"]) == ("286.79", "341.28", ["Notiz"])


def test_all_faulty_rows_are_named_at_once(priced, tarifwerk):
    rows = ["fix;;;1", "gaz;;;1", "fix;;;viel", "fix;31.02.2011;;1", "fix;;;-1", "fix;;;", ";;;1"]
    rows += ["fix;;01.01.2010;1", "gas;;;1", "fix;;;1;G9"]
    tarifwerk.write("k.csv", "\n".join(["tariff;from;until;kwh;meter", *rows]))
    refused = tarifwerk("cost --customers k.csv --from 2011-01-01 --until 2011-12-31 -o out.csv", 1)
    causes = ["mean gas", "not a number", "no day 31", "negative", "depends on the kWh", "empty"]
    causes += ["before it starts", "not valid on 2011-01-01", "one of G4, G6"]
    for line, (said, cause) in enumerate(zip(refused.err.splitlines(), causes, strict=True), 3):
        assert said.startswith(f"k.csv, line {line}")
        assert cause in said
    assert "--kwh" not in refused.err
    assert not refused.out
    assert not (tarifwerk.folder / "out.csv").exists()


@pytest.mark.parametrize(
    ("line", "status", "says"),
    [
        ("cost gas --kwh 1", 2, "give TARIFF"),
        ("cost gas --customers k.csv", 2, "leave out TARIFF"),
        ("cost --customers k.csv -o k.csv", 2, "overwrite"),
        ("cost --customers k.csv -o k.pdf", 2, ".csv or .xlsx"),
        ("cost --customers k.csv --column Verbrauch=kwh", 1, "--column HEAD=tariff"),
        (f"cost --customers k.csv {COLUMNS} --column Notiz=kwh", 1, "both give kwh"),
    ],
)
def test_wrong_usage(priced, tarifwerk, line, status, says):
    tarifwerk.write("k.csv", TABLE)
    assert says in " ".join(tarifwerk(line, status).err.replace("│", "").split())


def test_spreadsheets_hold_the_figures_and_keep_names_as_text(priced, tarifwerk):
    before = correct_may(priced)
    priced.reprice("2012-01-01")
    tarifwerk.write("k.csv", TABLE)
    for name in ("out.csv", "out.xlsx"):
        assert (
            "+0.46 EUR net" in tarifwerk(f"cost --customers k.csv {COLUMNS} --against {before} -o {name}").out
        )
    tarifwerk(f"{HALF_YEAR} --against {before} -o one.csv")

    def read(name):
        return list(
            csv.DictReader(io.StringIO((tarifwerk.folder / name).read_text("utf-8-sig")), delimiter=";")
        )

    assert [(row["Name"], row["Netto"], row["Differenz brutto"]) for row in read("out.csv")] == [
        ("'=Erika Mustermann", "143,80", "0,55"),
        ("Max Müller", "143,45", "0,00"),
    ]
    cells = CalamineWorkbook.from_path(tarifwerk.folder / "out.xlsx").get_sheet_by_index(0).to_python()
    assert (cells[1][1], cells[1][6]) == ("=Erika Mustermann", 143.8)
    sums = [(row["Stand"], row["Netto"]) for row in read("one.csv") if row["Position"] == "Summe"]
    assert sums == [("aktuell", "143,80"), ("damals", "143,34"), ("Differenz", "0,46")]


def test_the_api_answers_alike_and_no_customer_is_kept(priced, tarifwerk, caplog):
    tarifwerk.write("k.csv", TABLE)
    body = {"from": "2011-04-01", "until": "2011-09-30", "kwh": "1900", "readings": {"2011-06-30": "1000"}}
    one, table = (
        tarifwerk.json(f"{HALF_YEAR} --reading 30.06.2011=1000"),
        tarifwerk.json(f"cost --customers k.csv {COLUMNS}"),
    )
    columns = COLUMNS.split()[1::2]
    with serving(priced.ledger) as api, caplog.at_level(logging.DEBUG):
        assert api.write("tariffs/gas/cost", body) == one
        assert api.write("costs", content=TABLE.encode(), column=columns) == table
        assert (
            "depends on the kWh: give `kwh`"
            in api.write("tariffs/gas/cost", body | {"kwh": None, "readings": {}}, 422)["detail"]
        )
        assert "not valid" in api.write("tariffs/gas/cost", body | {"from": "2011-01-01"}, 404)["detail"]
        assert b";63,40;" in api.post("/api/v1/tariffs/gas/cost.csv", json=body).content
        assert "143,45" in api.post("/api/v1/costs.csv", content=TABLE, params={"column": columns}).text
    stored = b"".join(file.read_bytes() for file in (tarifwerk.folder / "data").iterdir())
    assert b"Erdgas" in stored
    assert b"Mustermann" not in stored + caplog.text.encode()
    assert "1234,5" not in caplog.text


@pytest.mark.parametrize(
    "table", ["tariff,kwh\nfix,20.000", "tariff;kwh\nfix;20,000", "tariff;kwh\nfix;20.000"]
)
def test_twenty_thousand_kwh_are_never_taken_for_twenty(priced, tarifwerk, table):
    tarifwerk.write("k.csv", table)
    line = "cost --customers k.csv --from 2011-01-01 --until 2011-12-31"
    assert "is ambiguous" in tarifwerk(line, 1).err
    assert tarifwerk.json(f"{line} --decimal {'comma' if '.' in table else 'point'}")["net"] == "2010.00"


@pytest.mark.slow
def test_several_processes_give_the_same_rows_and_faults(priced, tarifwerk, monkeypatch):
    rows = "".join(f"\n{('gas', 'fix')[kwh % 2]},{kwh}" for kwh in range(600))
    tarifwerk.write("k.csv", f"tariff,kwh{rows}")
    tarifwerk.write("bad.csv", f"tariff,kwh\nnone,1{rows}\nfix,")
    period = "--from 2011-04-01 --until 2011-09-30"
    alone = (
        tarifwerk.json(f"cost --customers k.csv {period}"),
        tarifwerk(f"cost --customers bad.csv {period}", 1),
    )
    monkeypatch.setattr("tarifwerk.costs.tables.processes_for", lambda _: 2)
    assert tarifwerk.json(f"cost --customers k.csv {period}") == alone[0]
    assert tarifwerk(f"cost --customers bad.csv {period}", 1) == alone[1]
    assert [row["row"] for row in alone[0]["customers"]] == list(range(2, 602))
    assert len(alone[1].err.splitlines()) == 2


@pytest.mark.parametrize(
    ("table", "column"),
    [
        ("tariff;Verbrauch [MWh]\nfix;1,5\nfix;2\n", "--column 'Verbrauch [MWh]=kwh'"),
        ("tariff;Verbrauch\n;MWh\nfix;1,5\nfix;2\nSumme;3,5\n", "--column Verbrauch=kwh"),
        ("tariff;kwh\nFix;1500 kWh\nfix;2000\n", ""),
        ("tariff;kwh\nfix;1500\nfix;2000\n;3500\n", ""),
    ],
)
def test_megawatt_hours_are_converted_and_a_closing_sum_is_no_customer(office, tarifwerk, table, column):
    office.add(FIXED % ("2011-01-01", "10"))
    office.reprice("2011-01-01")
    tarifwerk.write("k.csv", table)

    costs = tarifwerk.json(f"cost --customers k.csv --from 2011-01-01 --until 2011-12-31 {column}")

    assert [row["net"] for row in costs["customers"]] == ["150.00", "200.00"]
