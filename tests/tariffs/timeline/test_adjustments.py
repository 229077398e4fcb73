"""Which dates get a sheet, and which values enter its prices."""

import pytest

from tarifwerk_tariffs.format.fields import Notice
from tarifwerk_tariffs.timeline.notice import deadline
from tests.support.engine import BOCHOLT, HEL, compiled, day, facts, monthly, nets, series, timeline

CHAINED = """
    adjusts: quarterly
    inputs:
      X: {series: x}
      T: {series: tax, immediate: true}
    components:
      p: {unit: ct/kWh, price: 10.00, formula: previous + X - previous(X) + T - previous(T)}
"""
FLAT_X, FLAT_TAX = series("x", {"2019-01-01": "1"}), series("tax", {"2019-01-01": "1"})


def test_bocholt_starts_from_its_printed_figures():
    assert nets(facts(BOCHOLT, HEL), "2012-01-01", "p.1") == {
        "2011-04-01": "6.84",
        "2011-07-01": "7.34",
        "2011-10-01": "7.55",
        "2012-01-01": "7.67",
    }


def test_a_blocked_date_ends_the_timeline_and_keeps_the_sheets_before():
    sheets, stop = timeline(facts(BOCHOLT, HEL), "2013-01-01")
    assert (sheets[-1].valid_from, stop.state, stop.on) == (day("2012-04-01"), "blocked", day("2012-07-01"))


def test_an_adjustment_date_gets_a_sheet_even_if_no_price_moves():
    sheets, stop = timeline(facts(CHAINED, FLAT_X, FLAT_TAX), "2019-06-30")
    assert [(s.cause, s.prices["p"]["net"]) for s in sheets] == [
        ("initial", "10.00"),
        ("adjustment", "10.00"),
    ]
    assert (stop.state, stop.on) == ("current", day("2019-07-01"))


def test_an_immediate_input_enters_once_while_the_others_wait_for_their_date():
    x = series("x", {"2019-01-01": "1", "2019-02-01": "3"})
    tax = series("tax", {"2019-01-01": "1", "2019-02-15": "1.5", "2019-03-01": "1.50", "2019-07-01": "1"})
    assert nets(facts(CHAINED, x, tax), "2019-07-01") == {
        "2019-01-01": "10.00",
        "2019-02-15": "10.50",
        "2019-04-01": "12.50",
        "2019-07-01": "12.00",
    }


def test_an_immediate_input_reprices_only_the_components_that_read_it():
    other = CHAINED + "      q: {unit: EUR/a, price: 100.00, formula: previous * 1.1}"
    tax = series("tax", {"2019-01-01": "1", "2019-02-15": "2"})
    assert list(nets(facts(other, FLAT_X, tax), "2019-04-01", "q").values()) == ["100.00", "100.00", "110.00"]


def test_a_value_given_for_an_immediate_input_reprices_on_its_date():
    given = CHAINED.replace("immediate: true", "immediate: true, given: {2019-02-15: 1.5}")
    assert nets(facts(given, FLAT_X, FLAT_TAX), "2019-03-31") == {
        "2019-01-01": "10.00",
        "2019-02-15": "10.50",
    }


def test_an_immediate_input_that_ends_blocks_on_that_day():
    _, stop = timeline(facts(CHAINED, FLAT_X, monthly("tax", "2019-01", "1 1")), "2019-03-15")
    assert (stop.state, stop.on) == ("blocked", day("2019-03-01"))


def test_a_change_of_an_immediate_input_in_the_wrong_unit_blocks_rather_than_passes_unseen():
    tax = series("tax", {"2019-01-01": "1", "2019-02-15": "2"}, "EUR/t")
    _, stop = timeline(facts(CHAINED.replace("true", "true, unit: ct/kWh"), FLAT_X, tax), "2019-03-01")
    assert (stop.state, stop.on) == ("blocked", day("2019-02-15"))


@pytest.mark.parametrize(
    ("index", "prices"),
    [
        ("105 108", "10.00 10.80"),
        ("95 94.9", "10.00 9.49"),
        ("105.1 110", "10.51 10.51"),
        ("104 100", "10.00 10.00"),
    ],
)
def test_a_move_within_the_threshold_leaves_the_price_and_its_previous_input(index, prices):
    tariff = """
        adjusts: monthly
        inputs: {I: {series: i}}
        components:
          p: {unit: ct/kWh, price: 10.00, formula: previous * I / previous(I), threshold: 5%}
    """
    found = nets(facts(tariff, monthly("i", "2019-01", f"100 {index}")), "2019-03-01")
    assert list(found.values()) == ["10.00", *prices.split()]


def test_several_skipped_moves_add_up():
    tariff = CHAINED.replace("quarterly", "monthly").replace("price:", "threshold: 5%, price:")
    found = nets(facts(tariff, monthly("x", "2019-01", "0 0.2 0.4 0.6"), FLAT_TAX), "2019-04-01")
    assert list(found.values()) == ["10.00", "10.00", "10.00", "10.60"]


def test_each_band_passes_the_threshold_on_its_own():
    tariff = """
        adjusts: monthly
        inputs: {X: {series: x}}
        components:
          p:
            unit: ct/kWh
            formula: previous + X - previous(X)
            threshold: 5%
            model: steps
            bands: [{up_to: 10, price: 20.00}, {price: 10.00}]
    """
    known = facts(tariff, monthly("x", "2019-01", "0 0.8 1.2"))
    assert list(nets(known, "2019-03-01", "p.1").values()) == ["20.00", "20.00", "21.20"]
    assert list(nets(known, "2019-03-01", "p.2").values()) == ["10.00", "10.80", "10.80"]


def test_a_change_of_vat_moves_only_gross_prices_and_disturbs_no_chain():
    tariff = compiled(CHAINED.replace("quarterly", "yearly"), valid_from="2020-01-01")
    x = series("x", {"2019-01-01": "1", "2020-03-01": "2"})
    sheets, _ = timeline(facts(tariff, x, FLAT_TAX), "2021-01-01")
    assert [(s.cause, s.vat, s.prices["p"]["net"], s.prices["p"]["gross"]) for s in sheets] == [
        ("initial", "19", "10.00", "11.90"),
        ("vat", "16", "10.00", "11.60"),
        ("adjustment", "19", "11.00", "13.09"),
    ]


@pytest.mark.parametrize(
    ("head", "rates"),
    [({"kind": "gas"}, ["19", "7", "19"]), ({"kind": "gas-network"}, ["19"]), ({"vat": "5.5"}, ["5.5"])],
)
def test_vat_follows_the_kind_unless_it_is_fixed(head, rates):
    tariff = compiled("components: {p: {unit: EUR/a, price: 1}}", valid_from="2022-01-01", **head)
    assert [sheet.vat for sheet in timeline(facts(tariff), "2025-01-01")[0]] == rates


@pytest.mark.parametrize(
    ("net", "gross"),
    [("39.50", "47.01"), ("-39.50", "-47.01"), ("2.2252", "2.6480"), ("5", "5.95"), ("-0.50", "-0.60")],
)
def test_gross_is_rounded_half_away_from_zero_to_the_places_of_net(net, gross):
    (sheet,), _ = timeline(facts(f"components: {{p: {{unit: EUR/a, price: {net}}}}}"), "2019-01-01")
    assert sheet.prices["p"] == {"unit": "EUR/a", "net": net, "gross": gross}


@pytest.mark.parametrize(("base", "net"), [("3.00", "3.03"), ("-3.00", "-3.03"), ("-0.004", "0.00")])
def test_an_exact_half_cent_from_a_repeating_mean_rounds_away_from_zero(base, net):
    tariff = f"""
        inputs: {{I: {{series: i, window: 3/0}}}}
        components: {{p: {{unit: ct/kWh, base: {base}, formula: base * (I / 100)}}}}
    """
    assert nets(facts(tariff, monthly("i", "2018-10", "100 100 102.5")), "2019-01-01") == {"2019-01-01": net}


@pytest.mark.parametrize(
    ("formula", "reason"),
    [
        ("1 / (X - 1)", "divides by zero"),
        ("X * 100000000 * 10000000", "15 digits"),
        ("previous + X", "give its `price`"),
    ],
)
def test_a_formula_without_a_result_blocks(formula, reason):
    tariff = f"inputs: {{X: {{series: x}}}}\ncomponents: {{p: {{unit: EUR/a, formula: {formula}}}}}"
    _, stop = timeline(facts(tariff, FLAT_X), "2019-01-01")
    assert stop.state == "blocked" and reason in stop.reason


def test_a_date_is_due_at_most_lead_days_ahead():
    known = facts(compiled(BOCHOLT, lead_days=14), HEL)
    counts = [
        len(timeline(known, today)[0]) for today in ("2011-03-17", "2011-03-18", "2011-06-16", "2011-06-17")
    ]
    assert counts == [0, 1, 1, 2]


def test_a_start_between_adjustment_dates_uses_and_records_each_components_last_window():
    tariff = """
        valid_from: 2019-05-15
        adjusts: quarterly
        inputs: {X: {series: x, window: 1/0}}
        components:
          p: {unit: EUR/a, formula: X}
          q: {unit: EUR/a, formula: X, adjusts: yearly}
    """
    (sheet,), _ = timeline(facts(tariff, monthly("x", "2018-12", "12 1 2 3 4")), "2019-05-15")
    assert (sheet.prices["p"]["net"], sheet.prices["q"]["net"]) == ("3.00", "12.00")
    assert [found["observations"] for found in sheet.inputs["X"].values()] == [
        {"2019-03": "3"},
        {"2018-12": "12"},
    ]


def test_the_next_sheet_date_passes_over_days_on_which_nothing_changes():
    known = facts(CHAINED, FLAT_X, monthly("tax", "2019-01", "1 1 2"))
    assert known.timeline("t").next_sheet_date(day("2019-01-01"), day("2019-12-31")) == day("2019-03-01")
    assert known.timeline("t").next_sheet_date(day("2019-01-01"), day("2019-02-28")) is None


@pytest.mark.parametrize(
    ("notice", "valid_from", "last_day"),
    [
        (Notice(6, "weeks"), "2011-07-01", "2011-05-20"),
        (Notice(14, "days"), "2020-03-01", "2020-02-16"),
        (Notice(1, "months"), "2020-01-01", "2019-12-01"),
        (Notice(1, "months"), "2020-03-31", "2020-02-29"),
    ],
)
def test_the_notice_deadline_counts_back_from_the_price_change(notice, valid_from, last_day):
    assert deadline(notice, day(valid_from)) == day(last_day)


def with_given(given, formula="5 + N + L", printed=""):
    tariff = f"""
        adjusts: yearly
        inputs:
          N: {{series: network, immediate: true, given: {{{given}}}}}
          L: {{series: levy, immediate: true}}
        components:
          p: {{unit: ct/kWh, {printed} formula: {formula}}}
    """
    network = series("network", {"2019-01-01": "1.00", "2020-08-15": "1.50"})
    levy = series("levy", {"2019-01-01": "0.10", "2019-05-10": "0.20", "2020-05-10": "0.30"})
    return " ".join(f"{on[2:]}={net}" for on, net in nets(facts(tariff, network, levy), "2020-12-31").items())


def test_an_immediate_input_keeps_its_given_value_when_another_changes_until_the_next_adjustment():
    chained = with_given("2019-01-01: 0.90", "previous + N - previous(N) + L - previous(L)", "price: 6.00,")
    expected = "19-01-01=6.00 19-05-10=6.10 20-01-01=6.20 20-05-10=6.30 20-07-01=6.30 20-08-15=6.80"
    assert with_given("2019-01-01: 0.90") == chained == expected


def test_a_change_of_the_series_ends_a_given_value():
    assert with_given("2020-04-01: 2.00").endswith("20-04-01=7.20 20-05-10=7.30 20-07-01=7.30 20-08-15=6.80")


def test_a_given_value_that_returns_to_the_series_makes_a_sheet():
    assert "19-02-01=6.30 19-03-01=6.10 19-05-10=6.20" in with_given("2019-02-01: 1.20, 2019-03-01: 1.00")
