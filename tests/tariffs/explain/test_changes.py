"""Each change is split into contributions and remainders that add up to it."""

from fractions import Fraction
from itertools import pairwise, permutations

import pytest
from hypothesis import given, settings

from tarifwerk_tariffs.explain import explain
from tarifwerk_tariffs.timeline.decisions import Decision
from tests.model.arithmetic import half_up
from tests.support.clauses import LAST_DAY, random_tariffs
from tests.support.engine import BOCHOLT, HEL, compiled, day, explained, facts, monthly, timeline

A, B, C = (
    monthly("a", "2019-01", "10 12 15"),
    monthly("b", "2019-01", "20 25 25"),
    monthly("c", "2019-01", "3 2"),
)


def tariff(formula, more="", **head):
    text = f"""
        adjusts: monthly
        inputs: {{A: {{series: a, role: fuel}}, B: {{series: b, role: market}}, C: {{series: c}}}}
        components: {{p: {{unit: ct/kWh, {more} formula: "{formula}"}}}}
    """
    return compiled(text, **head)


def change(*known, on="2019-02-01", waive=None):
    waivers = [Decision(day(when), "waived", charged={"p": net}) for when, net in (waive or {}).items()]
    return explained(facts(A, B, C, *known, decisions=waivers), on).prices["p"].change


def parts(found):
    return {c.input: c.amount for c in found.contributions} | {r.kind: r.amount for r in found.remainders}


def test_a_chained_additive_clause_gives_each_input_its_own_term():
    found = explained(facts(BOCHOLT, HEL), "2011-07-01").prices["p.1"].change
    assert parts(found) == {"HEL": "0.5039", "TAX": "0.0000", "rounding": "-0.0039"}
    assert (found.amount, found.percent, found.fuel_share_percent) == ("0.50", "7.31", "100.00")
    assert (found.contributions[0].old, found.contributions[0].new) == ("59.01", "65.47")


def test_the_fuel_share_exceeds_the_whole_when_another_input_pulls_against_it():
    found = change(tariff("3 * A - B"))
    assert (parts(found), found.fuel_share_percent) == ({"A": "6.0000", "B": "-5.0000"}, "600.00")


def test_inputs_that_act_on_each_other_get_their_mean_effect_over_all_orders():
    old, new = {"A": 10, "B": 20, "C": 3}, {"A": 12, "B": 25, "C": 2}
    effects = dict.fromkeys(old, Fraction(0))
    for order in permutations(old):
        states = [old | {name: new[name] for name in order[:n]} for n in range(4)]
        results = [min(Fraction(v["A"] * v["B"], v["C"]), 120) for v in states]
        for name, (first, then) in zip(order, pairwise(results), strict=True):
            effects[name] += Fraction(then - first) / 6
    found = change(tariff("min(A * B / C; 120)"))
    assert {c.input: Fraction(c.amount) for c in found.contributions} == {
        n: half_up(e, 4) for n, e in effects.items()
    }


def test_an_inner_rounding_is_charged_to_no_input():
    found = change(tariff("100 * round(A / 30 + B / 70; 1)"))
    assert parts(found) == {"A": "6.6667", "B": "7.1429", "rounding": "6.1904"}


def many_inputs(formula, order):
    inputs = ", ".join(f"X{n}: {{series: x{n}}}" for n in order)
    text = f"adjusts: monthly\ninputs: {{{inputs}}}\ncomponents: {{p: {{unit: EUR/a, formula: '{formula}'}}}}"
    return change(text, *(monthly(f"x{n}", "2019-01", f"1 {1 + n}") for n in order))


def test_fifty_additive_inputs_are_split_exactly():
    found = many_inputs(" + ".join(f"X{n} / 4" for n in range(1, 51)), range(1, 51))
    assert {name: Fraction(v) for name, v in parts(found).items()} == {
        f"X{n}": Fraction(n, 4) for n in range(1, 51)
    }
    assert (found.method, found.fuel_share_percent) == ("first-and-last", None)


def test_fifty_inputs_under_a_cap_are_split_whatever_their_order():
    orders = range(1, 51), range(50, 0, -1)
    forward, backward = (parts(many_inputs(f"min({' + '.join(f'X{n}' for n in o)}; 305)", o)) for o in orders)
    assert forward == backward
    assert {n: Fraction(v) for n, v in forward.items()} == {f"X{n}": Fraction(n, 5) for n in range(1, 51)}


def test_a_waiver_and_its_end_are_named_and_leave_the_fuel_share_alone():
    waive = {"2019-02-01": "33.00"}
    waived = change(tariff("A + B"), waive=waive)
    assert parts(waived) == {"A": "2.0000", "B": "5.0000", "waiver": "-4.0000"}
    assert waived.fuel_share_percent == "28.57"
    assert parts(change(tariff("A + B"), on="2019-03-01", waive=waive)) == {
        "A": "3.0000",
        "B": "0.0000",
        "earlier_waiver": "4.0000",
    }


def test_a_waiver_on_a_price_that_is_not_adjusted_is_the_whole_change():
    fixed = "adjusts: monthly\ncomponents: {p: {unit: EUR/a, price: 10.00}}"
    assert parts(change(fixed, waive={"2019-02-01": "9.00"})) == {"waiver": "-1.0000"}


def test_a_printed_price_that_the_formula_does_not_give_is_named():
    assert parts(change(tariff("A", "price: 9.50,"))) == {"A": "2.0000", "printed": "0.5000"}


def test_a_new_formula_is_named_beside_the_move_of_its_inputs():
    found = change(tariff("A"), tariff("2 * A", valid_from="2019-02-01"))
    assert parts(found) == {"A": "4.0000", "definition": "10.0000"}


def test_a_newly_printed_price_has_no_contributions():
    found = change(tariff("A"), tariff("A", "price: 11.00,", valid_from="2019-02-01"))
    assert (parts(found), found.fuel_share_percent) == ({"definition": "1.0000"}, None)


def test_a_move_that_needs_no_input_counts_in_the_fuel_shares_whole():
    found = change(tariff("previous * 1.02 + A - previous(A)", "price: 100.00,"))
    assert (parts(found), found.fuel_share_percent) == ({"A": "2.0000", "formula": "2.0000"}, "50.00")


def test_a_cap_on_the_previous_price_that_does_not_bite_leaves_only_rounding():
    found = change(tariff("min(A / 3; previous * 2)", "price: 3.33,"))
    assert parts(found) == {"A": "0.6667", "rounding": "0.0033"}


def test_after_a_skip_the_inputs_count_from_when_the_price_was_set():
    found = change(tariff("A", "threshold: 25%,"), on="2019-03-01")
    assert (parts(found), found.contributions[0].old) == ({"A": "5.0000"}, "10")


def test_an_unknown_old_value_is_not_guessed():
    found = change(tariff("A + B", "price: 30.00,"), monthly("a", "2019-02", "12"))
    assert (parts(found), found.fuel_share_percent) == ({"B": "5.0000", "unattributed": "2.0000"}, None)
    assert "series a has no value for 2019-01" in found.remainders[0].reason


def test_a_formula_that_fails_on_a_mix_of_old_and_new_values_is_not_split():
    found = change(tariff("18 / (B - 8 - A)"))
    assert (parts(found), found.method) == ({"unattributed": "-5.4000"}, None)


def test_the_same_price_in_a_new_unit_has_no_change():
    later = compiled("components: {p: {unit: EUR/MWh, price: 100.00}}", valid_from="2019-02-01")
    assert change(tariff("A"), later) is None


@pytest.mark.parametrize(("formula", "percent"), [("A - 10", None), ("A - 20", "20.00")])
def test_a_percentage_needs_an_old_price_and_has_the_sign_of_the_change(formula, percent):
    assert change(tariff(formula)).percent == percent


@pytest.mark.slow
@settings(max_examples=50)
@given(random_tariffs)
def test_the_parts_add_up_as_shown_and_rounding_hides_nothing(random_tariff):
    known = random_tariff.facts()
    for before, sheet in pairwise(timeline(known, LAST_DAY)[0]):
        for key, price in explain(known, "t", before, sheet).prices.items():
            shown = {name: Fraction(v) for name, v in parts(price.change).items()} if price.change else {}
            assert sum(shown.values()) == Fraction(sheet.net(key)) - Fraction(before.net(key))
            assert shown.keys() <= {"A", "B", "T", "rounding", "waiver", "earlier_waiver"}
            inner = Fraction(200, 1000) if "round" in random_tariff.formula else 0  # base x the factor's step
            assert abs(shown.get("rounding", 0)) <= Fraction(103, 100) / 10**random_tariff.places + inner
