"""Formulas and windows as sheets print them, and the misuse of each form."""

import pytest

from tarifwerk_tariffs.format.definition import Definition
from tarifwerk_tariffs.format.formulas import Formula
from tarifwerk_tariffs.values.exact import Rational
from tests.support.engine import explained, facts, nets, series
from tests.support.tariff_files import check, refusal, tariff_file

VALUES = {"I": Rational(120), "I0": Rational(100), "L": Rational(4), "price(co2-preis.1)": Rational(7)}


@pytest.mark.parametrize(
    ("printed", "value"),
    [
        ("LP = 40 • (20 % + 0,8 I/I₀)", "46.4"),
        ("AP neu = 0,5I", "60"),
        ("2 (1 + L) – 3 [L – 1]", "1"),
        ("-2 L", "-8"),
        ("50 % L", "2"),
        ("12,5% x L", "0.5"),
        ("I / 2 x L", "240"),
        ("I / (2 L)", "15"),
        ("2 min(I; L)", "8"),
        ("2 price( co2-preis.1 ) - 1", "13"),
    ],
)
def test_a_printed_formula_has_the_value_that_a_reader_gives_it(printed, value):
    assert Formula(printed, german=True).evaluate(VALUES) == Rational(value)


def with_formula(formula, more=""):
    return f"""components:
  p: {{unit: ct/kWh, base: 1, formula: "{formula}"}}
  table: {{unit: ct/kWh, model: steps, bands: [{{up_to: 5, price: 1}}, {{price: 2}}]}}
  {more}
inputs: {{G: {{series: g}}}}
constants: {{c: 2}}"""


@pytest.mark.parametrize(
    ("formula", "says"),
    [
        ("1 / 2 G / c", "write `/ 2 * G` or `/ (2 * G)`"),
        ("G / 2(c + (1)) + 3", "write `/ 2 * (c + (1))` or `/ (2 * (c + (1)))`"),
        ("G / -2 min(c; 1)", "`/ (-2 * min(c; 1))`"),
        ("G / 50 % c", "`/ 50 % * c`"),
        ("base + 5 %", "write `* (1 + 5 %)` for a share of the price, or the amount 0.05"),
        ("min(price(table.1) - 2%; 9)", "`* (1 - 2%)`"),
        ("c + 5 %", "is ambiguous"),
        ("G - c = 2", "unexpected '='"),
        ("base (G + 1)", "To multiply, write a sign"),
        ("base(c)", "base(...) takes an input, and c is none"),
        ("price(table)", "name one of table.1, table.2"),
        ("price(tabel.1)", "did you mean table?"),
        ("price(1)", "takes the key of one price"),
        ("price(p)", "prices form a circle: p -> p"),
    ],
)
def test_what_is_ambiguous_or_wrong_is_refused_with_its_line(formula, says):
    (message,) = refusal(with_formula(formula)).splitlines()
    assert message.startswith("t.yaml:2: components.p.formula: ") and says in message


def test_a_circle_of_prices_is_found_through_terms():
    text = with_formula("price(q)", "q: {unit: ct/kWh, formula: t}") + "\nterms: {t: 2 price(p)}"
    assert "prices form a circle: p -> q -> p" in refusal(text)


def test_a_malformed_component_is_not_also_called_unknown():
    (message,) = refusal(with_formula("price(q)", "q: {unit: litres, price: 1}")).splitlines()
    assert "components.q.unit" in message


@pytest.mark.parametrize(
    ("keys", "says"),
    [
        ("series: g, window: 12-3", "write 12/3 or 12/-3"),
        ("delivery: year, tariff: n, price: p", "a future needs its `series`"),
        ("series: the-2025, delivery: year", "`delivery` adds it"),
        ("series: g, delivery: year, immediate: true", "not with `delivery`"),
        ("series: g, ahead: 1", "`ahead` counts periods"),
        ("series: g, days: last", "of a `window`"),
        ("series: g, window: 1/1, days: 31", "from 1 to 28"),
    ],
)
def test_a_misused_input_is_refused_with_its_line(keys, says):
    (message,) = refusal(
        f"components: {{p: {{unit: EUR/a, formula: G}}}}\ninputs: {{G: {{{keys}}}}}"
    ).splitlines()
    assert message.startswith("t.yaml:2: inputs.G.") and says in message


def test_price_and_base_still_serve_as_names():
    text = """
        inputs: {price: {series: g}}
        constants: {I0: 2, CO₂: 3}
        components:
          base: {unit: EUR/a, base: 10, formula: base * price * CO2 / I₀}
          price: {unit: EUR/a, formula: price(base) + base(price)}
    """
    known = facts(text, series("g", {"2019": "4"}))
    assert nets(known, "2019-01-01", "price") == {"2019-01-01": "64.00"}
    assert explained(known, "2019-01-01").prices["base"].calculation.with_numbers == "10 × 4 × 3 / 2"


def test_a_cited_base_value_cannot_lie_ahead():
    text = "base_date: 2020-01-01\ninputs: {N: {tariff: n, price: p}}\n"
    assert "t.yaml:1: base_date: base(N)" in refusal(
        text + "components: {p: {unit: EUR/a, formula: base(N)}}"
    )


def test_a_name_in_two_spellings_is_a_duplicate():
    assert "duplicate key" in refusal(
        "constants: {I0: 1, I₀: 2}\ncomponents: {p: {unit: EUR/a, formula: I0}}"
    )


def test_the_new_keys_survive_being_stored():
    definition = tariff_file("""
        fixed_until: 31.12.2019
        inputs: {G: {series: g, window: 3/-3, days: 15, delivery: season, ahead: 1}}
        constants: {z: {01.01.2020: 0.25, 2019-01-01: 0.30}}
        components: {p: {unit: EUR/a, formula: G * z, fixed_until: none}}
    """).definition
    assert Definition.model_validate_json(definition.canonical()) == definition


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("kind: gas-network\ncomponents: {p: {unit: EUR/a, price: 1}}", "set `valid_until`"),
        (
            "constants: {z: {2020-01-01: 1}}\ncomponents: {p: {unit: EUR/a, formula: z}}",
            "value for 2019-01-01",
        ),
        (
            "constants: {z: {2019-01-01: 1, 2019-07-01: 2}}\ncomponents: {p: {unit: EUR/a, formula: z}}",
            "wait until 2020-01-01",
        ),
        ("components: {p: {unit: EUR/MWh, price: 1}, q: {unit: ct/kWh, formula: price(p)}}", "not converted"),
        (
            "fixed_until: 2020-12-31\ncomponents:\n"
            "  {p: {unit: EUR/a, price: 1, fixed_until: none}, q: {unit: EUR/a, formula: price(p)}}",
            "holds this price while p moves",
        ),
        (
            "inputs: {G: {series: g}}\n"
            "components: {p: {unit: EUR/a, base: 1, formula: base * (40 % + 0.5 G/base(G))}}",
            "the weights sum to 0.9",
        ),
        (
            "inputs: {G: {series: g}, W: {series: w}}\n"
            "components: {p: {unit: EUR/a, base: 1, formula: base * (0.5 G/base(G) + 0.5 W/base(G))}}",
            "the base value of another",
        ),
    ],
)
def test_check_warns_of_a_form_that_is_probably_misused(text, says):
    (warning,) = check(tariff_file(f"adjusts: yearly\n{text}")).warnings
    assert says in warning


def test_an_example_reaches_a_derived_price_through_its_source():
    report = check(
        tariff_file("""
            adjusts: yearly
            inputs: {G: {series: g}}
            components:
              ap: {unit: EUR/MWh, base: 100, formula: base * G / base(G)}
              shown: {unit: ct/kWh, formula: price(ap) / 10, billed: false}
            examples: [{name: x, inputs: {G: 60, base(G): 50}, expect: {shown.net: 12}}]
        """)
    )
    assert (report.errors, report.warnings, report.figures) == ([], [], 1)
