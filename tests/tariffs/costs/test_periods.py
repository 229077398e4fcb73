"""The cost of a period. Each figure is worked out beside it; all prices are invented."""

from datetime import date, timedelta
from decimal import Decimal

import pytest

from tarifwerk_tariffs.api import Portfolio, Refused
from tests.support.engine import compiled, day

YEAR = ("2025-01-01", "2025-12-31")
WINTER = ("2025-01-01", "2025-03-31")  # 450 per mille, and 90 days
BEST = """
best_billing: [ap, gp]
components:
  ap: {unit: ct/kWh, model: steps, bands: [{up_to: 10000, price: %s}, {price: 5.00}]}
  gp: {unit: EUR/a, model: steps, bands: [{up_to: 10000, price: 73.00}, {price: 146.00}]}
"""
CAPPED = """
components:
  ap: {unit: ct/kWh, price: %s}
  gp: {unit: EUR/a, price: 365.00}
  cap: {unit: ct/kWh, price: 15.00, cap_for: [ap, gp]}
"""


def portfolio(*texts, starts=("2023-01-01", "2025-04-01", "2025-07-01")):
    return Portfolio(
        compiled(text, id="t", valid_from=start, vat="19").definition
        for text, start in zip(texts, starts, strict=False)
    )


def one(component):
    return f"components:\n  p: {component}"


def cost(tariffs, period=YEAR, **customer):
    return tariffs.cost("t", *map(day, period), **customer)


def amounts(result):
    return [" ".join(f"{line.key}={line.amount}" for line in part.lines) for part in result.parts]


SIGMOID = "{unit: %s, model: sigmoid, sigmoid: {a: %s, b: 9000, c: 2, d: %s%s}}"
BANDS = "bands: [{up_to: 4000, price: 10.00}, {price: 5.00%s}]"


@pytest.mark.parametrize(
    ("component", "customer", "expected"),
    [
        ("{unit: EUR/a, price: 365.00}", {}, "p=90.00"),
        ("{unit: EUR/kW/month, price: 2.00, started: true}", {"kw": Decimal("9.1")}, "p=60.00"),
        ("{unit: EUR/m2/a, price: 3.65}", {"m2": Decimal("72.5")}, "p=65.25"),
        ("{unit: EUR/(l/h)/a, price: 0.73}", {"lh": 500}, "p=90.00"),
        ("{unit: EUR/m3, price: 10.00}", {"m3": Decimal("7.25")}, "p=72.50"),
        # 1,800 kWh are 4,000 a year, and 4,500 are 10,000.
        ("{unit: ct/kWh, model: steps, %s}" % (BANDS % ""), {"kwh": 1800}, "p.1=180.00"),
        ("{unit: ct/kWh, model: steps, %s}" % (BANDS % ""), {"kwh": 1801}, "p.2=90.05"),
        ("{unit: ct/kWh, model: zones, %s}" % (BANDS % ""), {"kwh": 4500}, "p.1=180.00 p.2=135.00"),
        ("{unit: ct/kWh, model: zones, %s}" % (BANDS % ""), {"kwh": 0}, "p.1=0.00"),
        ("{unit: ct/kWh, model: sockel, %s}" % (BANDS % ", sockel: 365.00"), {"kwh": 4500}, "p.2=225.00"),
        ("{unit: EUR/kW/a, model: zones, %s}" % (BANDS % ""), {"kw": 4073}, "p.1=9863.01 p.2=90.00"),
        ("{unit: ct/kWh, model: sigmoid, sigmoid: {a: 4, b: 10000, c: 2, d: 1}}", {"kwh": 4500}, "p=135.00"),
        ("{unit: ct/kWh, price: 10.00, minimum: 10000}", {"kwh": 0}, "p=450.00"),
        # 900 m³ in 90 days are 3,650 a year.
        ("{unit: EUR/m3, model: steps, %s}" % (BANDS % ""), {"m3": 900}, "p.1=9000.00"),
    ],
)
def test_each_unit_and_table_in_a_winter_quarter(component, customer, expected):
    assert amounts(cost(portfolio(one(component)), WINTER, **customer)) == [expected]


def test_a_day_counts_by_its_own_year_or_month():
    tariffs = portfolio("components:\n  y: {unit: EUR/a, price: 133590}\n  m: {unit: EUR/month, price: 899}")
    # 366 + 365 + 365; and 899 / 31 + 899 / 29.
    assert amounts(cost(tariffs, ("2023-12-31", "2024-01-02"))) == ["y=1096.00 m=87.00"]
    assert amounts(cost(tariffs, ("2024-01-31", "2024-02-01"))) == ["y=730.00 m=60.00"]


@pytest.mark.parametrize("split", ["degree-days", "days"])
def test_whole_years_are_not_scaled_whichever_day_they_start(split):
    tariffs = portfolio(one("{unit: ct/kWh, price: 1}"))
    for first in (date(2023, 1, 1) + timedelta(n) for n in range(0, 740, 2)):
        last = date(first.year + 2, first.month, 1) + timedelta(first.day - 2)
        assert tariffs.cost("t", first, last, kwh=10000, split=split).yearly_kwh == 5000, first


@pytest.mark.parametrize(
    ("old", "new", "parts"),
    [
        ("{unit: ct/kWh, price: 12.00}", "{unit: ct/kWh, price: 12.0, label: Neu, gross_round: 1}", 1),
        ("{unit: ct/kWh, price: 12.00}", "{unit: EUR/MWh, price: 120}", 1),
        ("{unit: ct/kWh, price: 12.00}", "{unit: EUR/MWh, price: 12.00}", 2),
        ("{unit: EUR/a, price: 120}", "{unit: EUR/month, price: 10}", 2),
        ("{unit: ct/kWh, price: 12.00}", "{unit: ct/kWh, price: 12.00, minimum: 5}", 2),
        ("{unit: ct/kWh, price: 12.00}", "{unit: ct/kWh, price: 12.00, vat: 7}", 2),
        ("{unit: ct/kWh, price: 12.00}", "{unit: ct/kWh, price: 12.00, vat: 19}", 1),
        (
            "{unit: EUR/a, choices: [{when: {m: a}, price: 1}, {when: {m: b}, price: 2}]}",
            "{unit: EUR/a, choices: [{when: {m: b}, price: 2}, {when: {m: a}, price: 1}]}",
            1,
        ),
        (
            "{unit: EUR/a, choices: [{when: {m: a}, price: 1}, {when: {m: b}, price: 2}]}",
            "{unit: EUR/a, choices: [{when: {m: b}, price: 1}, {when: {m: a}, price: 2}]}",
            2,
        ),
        (
            "{unit: ct/kWh, model: steps, bands: [{up_to: 10, price: 2}, {price: 1}]}",
            "{unit: ct/kWh, model: steps, bands: [{up_to: 20, price: 2}, {price: 1}]}",
            2,
        ),
        (SIGMOID % ("ct/kWh", 4, 1, ""), SIGMOID % ("EUR/MWh", 40, 10, ""), 1),
        (SIGMOID % ("ct/kWh", 4, 1, ", round: 2"), SIGMOID % ("EUR/MWh", 40, 10, ", round: 2"), 2),
    ],
)
def test_the_period_is_cut_only_where_the_charges_change(old, new, parts):
    options = "\noptions: {m: {values: [a, b], default: a}}"
    assert len(cost(portfolio(one(old) + options, one(new) + options), kwh=1000).parts) == parts


THREE_PRICES = [one(f"{{unit: ct/kWh, price: {price}}}") for price in (10, 20, 30)]


@pytest.mark.parametrize(
    ("kwh", "readings", "expected"),
    [
        ("1001", {}, "450 134 417"),  # 450.45 and 583.92 up to the cuts
        ("1000", {"2025-03-31": "300.5"}, "300.5 169.5 530"),  # 300.5 + 699.5 × 133.3 / 550 = 470.08
        ("1000", {"2025-01-31": "100", "2025-04-30": "460"}, "380 141 479"),  # 460 + 540 × 53.3 / 470
        ("0.9", {}, "0 0.9 0"),  # 0.525 would round to more than all
    ],
)
def test_the_kwh_up_to_each_cut_are_rounded_between_the_readings(kwh, readings, expected):
    readings = {day(on): Decimal(used) for on, used in readings.items()}
    result = cost(portfolio(*THREE_PRICES), kwh=Decimal(kwh), readings=readings)
    assert " ".join(str(part.kwh) for part in result.parts) == expected


def test_hot_water_is_split_by_days_to_the_litre():
    tariffs = portfolio(one("{unit: EUR/m3, price: 10}"), one("{unit: EUR/m3, price: 20}"))
    assert [str(part.m3) for part in cost(tariffs, m3=30).parts] == ["7.397", "22.603"]


@pytest.mark.parametrize(
    ("period", "given", "says"),
    [
        (("2025-02-01", "2025-01-31"), {}, "ends on 2025-01-31, before it starts"),
        (("2022-12-31", "2025-01-31"), {"kwh": 1}, "not valid on 2022-12-31"),
        (YEAR, {}, "depends on the kWh"),
        (YEAR, {"kwh": -1}, "negative"),
        (YEAR, {"kwh": 1.5}, "a float is not exact"),
        (YEAR, {"kwh": 1, "split": "weeks"}, "one of degree-days, days"),
        (YEAR, {"kwh": 1, "options": {"meter": "G4"}}, "has no option meter"),
        (YEAR, {"kwh": 10, "readings": {date(2026, 1, 1): 5}}, "outside 2025-01-01 to 2025-12-31"),
        (YEAR, {"kwh": 10, "readings": {date(2025, 6, 1): 48211}}, "not what the meter shows"),
        (YEAR, {"kwh": 10, "readings": {date(2025, 12, 31): 9}}, "must agree"),
        (YEAR, {"readings": {date(2025, 6, 1): 9}}, "needs the kWh of the whole period"),
    ],
)
def test_what_cannot_be_worked_out_is_refused(period, given, says):
    with pytest.raises(Refused, match=says):
        cost(portfolio(*THREE_PRICES), period, **given)


def test_a_gap_between_definitions_is_named_by_its_first_day():
    tariffs = portfolio(THREE_PRICES[0] + "\nvalid_until: 2025-03-20", THREE_PRICES[1])
    with pytest.raises(Refused, match="not valid on 2025-03-21"):
        cost(tariffs, kwh=1)


def test_one_step_is_the_best_for_the_whole_period():
    # Alone, the winter would take step 2. Step 1: 270 + 18 + 165 + 55. Step 2: 225 + 36 + 275 + 110.
    result = cost(portfolio(BEST % "6.00", BEST % "3.00"), kwh=10000)
    assert amounts(result) == ["ap.1=270.00 gp.1=18.00", "ap.1=165.00 gp.1=55.00"]
    assert amounts(cost(portfolio(BEST % "6.00"), WINTER, kwh=4500)) == ["ap.2=225.00 gp.2=36.00"]


def test_a_cap_is_compared_over_the_whole_period():
    tariffs = portfolio(CAPPED % "10.00", CAPPED % "11.00")
    # The later part alone is above the cap: 605 + 275 against 825. The year is not: 1,420 against 1,500.
    assert amounts(cost(tariffs, kwh=10000)) == ["ap=450.00 gp=90.00", "ap=605.00 gp=275.00"]
    assert amounts(cost(tariffs, kwh=5000)) == ["cap=337.50", "cap=412.50"]


def test_an_option_counts_from_the_definition_that_brings_it():
    later = one("{unit: EUR/a, price: 365, per: modems}") + "\noptions: {modems: {count: true}}"
    result = cost(portfolio(one("{unit: EUR/a, price: 365}"), later), options={"modems": "2"})
    assert amounts(result) == ["p=90.00", "p=550.00"]


def test_vat_goes_on_the_sum_of_each_rate_over_all_parts():
    text = "components:\n  p: {unit: ct/kWh, price: %s}\n  w: {unit: EUR/month, price: 0.02, vat: 7}\n"
    fee = "  fee: {unit: EUR, price: 50}"
    result = cost(portfolio(text % "0.2" + fee, text % "0.4" + fee), kwh=22)
    # Part by part, 0.02 and 0.06 would carry no VAT.
    assert [(str(one.rate), str(one.net), str(one.vat)) for one in result.vat_sums] == [
        ("19", "0.07", "0.01"),
        ("7", "0.24", "0.02"),
    ]
    assert (str(result.net), str(result.gross), result.parts[0].not_added) == ("0.31", "0.34", [])
