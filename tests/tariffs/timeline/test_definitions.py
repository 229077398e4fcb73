"""A later definition takes over from an earlier one."""

import pytest

from tests.support.engine import compiled, day, facts, monthly, nets, series, timeline

X = series("x", {"2019-01-01": "1", "2019-02-01": "2", "2019-04-01": "4", "2019-07-01": "8"}, "ct/kWh")
TAX = series("tax", {"2019-01-01": "0"})


def chained(start="2019-01-01", price="price: 10.00,", x="series: x", unit="ct/kWh", **head):
    text = f"""
        adjusts: quarterly
        inputs:
          X: {{{x}}}
          T: {{series: tax, immediate: true}}
        components:
          p: {{unit: {unit}, {price} formula: previous + X - previous(X) + T - previous(T)}}
    """
    return compiled(text, valid_from=start, **head)


def fixed(start, price, **head):
    return compiled(f"components: {{p: {{unit: ct/kWh, price: {price}}}}}", valid_from=start, **head)


def prices(today, *known):
    return " ".join(nets(facts(X, TAX, *known), today).values())


def test_a_printed_price_starts_a_new_chain_from_the_values_of_its_day():
    known = facts(chained(), chained("2019-02-15", "price: 20.00,"), X, TAX)
    assert nets(known, "2019-04-01") == {"2019-01-01": "10.00", "2019-02-15": "20.00", "2019-04-01": "22.00"}
    assert [sheet.cause for sheet in timeline(known, "2019-04-01")[0]] == [
        "initial",
        "definition",
        "adjustment",
    ]


def test_without_a_price_the_new_formula_moves_the_last_one_at_once():
    assert prices("2019-07-01", chained(), chained("2019-04-01", "")) == "10.00 13.00 17.00"


def test_a_price_that_carries_on_loses_no_move_of_its_inputs():
    assert prices("2019-04-01", chained(), chained("2019-02-15", "price: previous,")) == "10.00 10.00 13.00"


def test_inputs_keep_their_values_across_a_price_that_carries_on_until_its_next_adjustment():
    tax = series("tax", {"2019-01-01": "0", "2019-03-01": "0.5"})
    later = chained("2019-02-15", "price: previous,")
    assert prices("2019-04-01", chained(), later, tax) == "10.00 10.00 10.50 13.50"


def test_a_price_that_carries_on_counts_from_a_value_given_for_the_new_start():
    later = chained("2019-02-15", "price: previous,", "series: x, given: {2019-02-15: 3.5}")
    assert prices("2019-04-01", chained(), later) == "10.00 10.00 10.50"


def test_a_previous_input_keeps_the_value_that_was_given_under_the_old_definition():
    first = chained(x="series: x, given: {2019-01-01: 1.5}")
    assert prices("2019-04-01", first, chained("2019-04-01", "")) == "10.00 12.50"


def test_a_previous_input_is_converted_to_the_new_definitions_unit():
    later = chained("2019-04-01", "", "series: x, unit: EUR/MWh")
    assert prices("2019-04-01", chained(), later) == "10.00 40.00"


def test_a_new_source_of_a_price_is_compared_with_the_old_sources_value():
    other = series("other", {"2019-01-01": "50", "2019-04-01": "60"}, "EUR/MWh")
    later = chained("2019-04-01", "", "series: other, unit: ct/kWh")
    assert prices("2019-04-01", chained(), later, other) == "10.00 15.00"


def test_a_rebased_index_is_compared_only_with_itself():
    old = series("old", {"2019-01-01": "120"}, "2010=100")
    new = series("new", {"2019-01-01": "100", "2019-04-01": "102"}, "2015=100")
    definitions = chained(x="series: old"), chained("2019-04-01", "", "series: new")
    assert prices("2019-04-01", *definitions, old, new) == "10.00 12.00"


def test_an_input_that_is_new_counts_from_the_window_of_the_last_adjustment():
    first = """
        adjusts: quarterly
        inputs: {T: {series: tax, immediate: true}}
        components: {p: {unit: ct/kWh, price: 10.00, formula: previous + T - previous(T)}}
    """
    tax = series("tax", {"2019-01-01": "0", "2019-03-01": "0.5"})
    later = chained("2019-04-01", "", "series: w, window: 1/0")
    assert prices("2019-04-01", first, later, tax, monthly("w", "2018-12", "1 2 3 4")) == "10.00 10.50 13.50"


@pytest.mark.parametrize("price", ["", "price: previous,"])
def test_a_price_cannot_carry_on_in_a_unit_that_measures_something_else(price):
    _, stop = timeline(facts(chained(), chained("2019-04-01", price, unit="EUR/a"), X, TAX), "2019-04-01")
    assert stop.state == "blocked" and "was in ct/kWh and is now in EUR/a" in stop.reason


def test_the_last_day_of_a_tariff_still_gets_its_sheet_and_none_follows():
    sheets, stop = timeline(facts(chained(valid_until="2019-04-01"), X, TAX), "2030-01-01")
    assert (sheets[-1].valid_from, stop.state, stop.on) == (day("2019-04-01"), "current", None)


def test_a_gap_between_definitions_has_no_sheets_not_even_for_vat():
    known = facts(fixed("2020-01-01", "1.00", valid_until="2020-06-30"), fixed("2020-10-01", "2.00"))
    assert nets(known, "2021-01-01") == {"2020-01-01": "1.00", "2020-10-01": "2.00", "2021-01-01": "2.00"}
    assert known.timeline("t").definition_on(day("2020-07-01")) is None


def test_an_earlier_definition_does_not_return_when_a_later_one_ends():
    known = facts(fixed("2019-01-01", "1.00"), fixed("2019-06-01", "2.00", valid_until="2019-12-31"))
    assert nets(known, "2022-01-01") == {"2019-01-01": "1.00", "2019-06-01": "2.00"}


def test_a_chain_resumes_after_a_gap_from_its_last_price():
    assert prices("2019-07-01", chained(valid_until="2019-02-28"), chained("2019-07-01", "")) == "10.00 17.00"
