"""An explanation shows each step from the observations to the gross price."""

import json
from dataclasses import replace

import pytest

from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.explain import Explanation, explain
from tarifwerk_tariffs.timeline.decisions import Decision
from tests.support.engine import BOCHOLT, HEL, compiled, day, explained, facts, monthly, series, timeline

X = monthly("x", "2018-10", "100 100 102.5 104 110")


def single(formula, spec="series: x", more=""):
    return f"""
        adjusts: monthly
        inputs: {{X: {{{spec}}}}}
        components: {{p: {{unit: ct/kWh, {more} formula: "{formula}"}}}}
    """


def test_a_mean_is_traced_from_its_observations_to_its_rounding():
    (current,) = explained(facts(BOCHOLT, HEL), "2011-07-01").inputs[0].current
    found = current.measurement
    assert [o.value for o in found.observations] == ["59.21", "63.08", "65.38", "69.41", "69.86", "65.85"]
    assert (found.mean.total, found.mean.divisor, found.source_value) == ("392.79", "6", "65.465")
    assert (found.rounded, current.value, current.given) == ("65.47", "65.47", False)


def test_a_given_value_stands_beside_what_the_series_gives():
    (previous,) = explained(facts(BOCHOLT, HEL), "2011-07-01").inputs[0].previous
    assert (previous.given, previous.value, previous.measurement.value) == (True, "59.01", "59.05")


def test_a_printed_first_price_is_shown_with_the_given_values_that_it_contains():
    explanation = explained(facts(BOCHOLT, HEL), "2011-04-01")
    price = explanation.prices["p.1"]
    assert (price.origin, price.calculation, price.old, price.change) == ("printed", None, None, None)
    assert (price.net, price.gross_unrounded, price.gross) == ("6.84", "8.1396", "8.14")
    (contained,) = explanation.inputs[0].current
    assert (contained.value, contained.measurement.value) == ("59.01", "59.05")


def test_a_given_value_needs_no_series():
    (current,) = (
        explained(facts(single("X", "series: x, given: {2019-01-01: 5}")), "2019-01-01").inputs[0].current
    )
    assert (current.value, current.measurement) == ("5", None)


def test_a_conversion_shows_both_units():
    found = explained(facts(BOCHOLT, HEL), "2011-07-01").inputs[1].current[0].measurement
    assert (found.source_value, found.source_unit, found.converted) == ("5.50", "EUR/MWh", "0.55")


def test_weights_are_shown_with_the_weighted_total():
    known = facts(single("X", "series: x, window: 3/0, weights: [1, 2, 4]"), X)
    found = explained(known, "2019-01-01").inputs[0].current[0].measurement
    assert [o.weight for o in found.observations] == ["1", "2", "4"]
    assert (found.mean.total, found.mean.divisor, found.value) == ("710", "7", "101.4285714286")


def test_a_cited_price_names_its_tariff():
    grid = compiled("components: {net: {unit: EUR/MWh, price: 8.30}}", id="grid")
    known = facts(single("X", "tariff: grid, price: net, unit: ct/kWh"), grid)
    found = explained(known, "2019-01-01").inputs[0].current[0].measurement
    assert (found.tariff, found.price, found.source_value, found.converted) == ("grid", "net", "8.30", "0.83")


def test_a_previous_value_of_an_earlier_definition_is_shown_in_todays_unit():
    first = single("previous + X - previous(X)", "series: x, window: 3/0, round: 1", "price: 10,")
    later = compiled(single("previous + X - previous(X)", "series: x, unit: ct/kWh"), valid_from="2019-02-01")
    (previous,) = explained(facts(first, later, replace(X, unit="EUR/MWh")), "2019-02-01").inputs[0].previous
    found = previous.measurement
    assert (found.source_value, found.source_unit) == ("100.8333333333", "EUR/MWh")
    assert (found.converted, previous.value, previous.unit) == ("10.0833333333", "10.08", "ct/kWh")


def test_an_ignored_revision_is_explained_with_the_values_that_were_used():
    tariff = compiled(single("X", "series: x, window: 2/0"), revisions="ignore")
    known = facts(tariff, monthly("x", "2018-11", "1 2"), published={"2019-01-01": X})
    assert explained(known, "2019-01-01").inputs[0].current[0].measurement.mean.total == "202.5"


def test_bands_share_the_numbers_that_they_have_in_common():
    component = explained(facts(BOCHOLT, HEL), "2011-07-01").components[0]
    assert component.with_shared_numbers == "previous + 0.078 × (65.47 - 59.01) + (0.55 - 0.55)"
    worked = component.prices[1].calculation
    assert worked.with_numbers == "6.34 + 0.078 × (65.47 - 59.01) + (0.55 - 0.55)"
    assert (worked.unrounded, worked.places, worked.rounded) == ("6.84388", 2, "6.84")


@pytest.mark.parametrize(
    ("formula", "with_numbers"),
    [
        ("1 – [2 – X] / (3 x X)", "1 - (2 - (-4)) / (3 × (-4))"),
        ("-(1.50 + X) * -2", "(-(1.50 + (-4))) × (-2)"),
        ("max(X, 1 / (2 / 3))", "max(-4; 1 / (2 / 3))"),
    ],
)
def test_the_numbers_are_put_in_with_the_brackets_that_a_calculator_needs(formula, with_numbers):
    known = facts(single(formula), series("x", {"2019": "-4"}))
    assert explained(known, "2019-01-01").prices["p"].calculation.with_numbers == with_numbers


def test_each_term_and_inner_rounding_is_a_step_in_the_default_notation():
    tariff = """
        numbers: german
        inputs: {X: {series: x}}
        terms: {F: "round(0,3 + trunc(0,7 * X / 103; 4); 3)", G: F * 1.000}
        components: {p: {unit: EUR/a, formula: G / 7}}
    """
    worked = explained(facts(tariff, X), "2019-01-01").prices["p"].calculation
    assert [(s.term, s.with_numbers, s.rounding, s.unrounded, s.value) for s in worked.steps] == [
        (None, "trunc(0.7 × 104 / 103; 4)", "trunc", "0.7067961165", "0.7067"),
        ("F", "round(0.3 + 0.7067; 3)", "round", "1.0067", "1.007"),
        ("G", "1.007 × 1000", None, None, "1007"),
    ]
    assert (worked.with_numbers, worked.rounded) == ("1007 / 7", "143.86")


def test_a_skipped_move_shows_the_result_that_was_not_applied():
    known = facts(single("X / 10", more="threshold: 6%,"), X)
    price = explained(known, "2019-02-01").prices["p"]
    assert (price.origin, price.set_on, price.change) == ("skipped", day("2019-01-01"), None)
    assert (price.calculation.rounded, price.net) == ("11.00", "10.40")


def test_a_change_of_vat_carries_every_price():
    explanation = explained(facts("components: {p: {unit: EUR/a, price: 100.00}}"), "2020-07-01")
    price = explanation.prices["p"]
    assert (explanation.cause, explanation.old_vat, explanation.vat) == ("vat", "19", "16")
    assert (price.origin, price.set_on, price.old.gross, price.gross) == (
        "carried",
        day("2019-01-01"),
        "119.00",
        "116.00",
    )


def test_a_sheet_that_does_not_follow_from_the_facts_is_not_explained():
    (sheet,), _ = timeline(facts(single("X"), X), "2019-01-01")
    waiver = Decision(sheet.valid_from, "waived", charged={"p": "1"})
    for other in (facts(single("X")), facts(single("X"), X, decisions=[waiver]), facts()):
        with pytest.raises(Refused, match="does not follow from what was known"):
            explain(other, "t", None, sheet)


def test_the_json_has_no_float_and_reads_back():
    explanation = explained(facts(BOCHOLT, HEL), "2011-07-01")
    data = json.loads(explanation.model_dump_json(), parse_float=pytest.fail)
    assert Explanation.model_validate(data) == explanation
