import math
import operator
import sys
from contextlib import suppress
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.format.formulas import Formula
from tarifwerk_tariffs.values.exact import Rational, rounded


def value(text, german=False, **names):
    result = Formula(text, german=german).evaluate({name: Rational(v) for name, v in names.items()})
    return Fraction(int(result.numerator), int(result.denominator))


@pytest.mark.parametrize(
    ("text", "result"),
    [
        ("2 + 3 * 4", "14"),
        ("10 - 3 - 2", "5"),
        ("24 / 4 / 2", "3"),
        ("2 x [5 – 1] × 2 · 3 ÷ 4", "12"),
        ("-2 * -3 - -1", "7"),
        ("1 / 3 * 3", "1"),
        ("0.1 + 0.2", "0.3"),
        ("round(2.675; 2)", "2.68"),
        ("round(-0.5, 0)", "-1"),
        ("trunc(-1.239; 2)", "-1.23"),
        ("min(3; 1; 2) + max(3; 4)", "5"),
    ],
)
def test_a_formula_is_exact_and_reads_the_signs_that_sheets_print(text, result):
    assert value(text) == Fraction(result)


def test_german_notation_has_decimal_commas_and_semicolons():
    assert value("round(1.000,5 x 0,5; 1)", german=True) == Fraction("500.3")


def test_names_may_hold_digits_umlauts_and_an_x():
    assert value("L0 x Wärme x xi", L0=2, Wärme=3, xi=5) == 30


def test_a_list_gives_one_result_for_each_price():
    names = {"base": [Rational(1), Rational(2)], "G": Rational(3)}
    assert Formula("10 - base * G").evaluate(names) == [7, 4]


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("", "ends too early"),
        ("(1 + 2", "ends too early"),
        ("(1 + 2]", "at character 7"),
        ("G G", "unexpected 'G' at character 3"),
        ("2 ** 3", "at character 4"),
        ("0,5 * G", "decimal comma at character 2"),
        ("min(G, 6,5)", "may be a decimal comma"),
        ("1.2.3", "is not a number"),
        ("G(1 + 2)", "To multiply, write a sign"),
        ("round(1)", "two arguments"),
        ("round(1; G)", "0 to 12 places"),
        ("round(1; 1.5)", "0 to 12 places"),
        ("previous(1)", "the name of one input"),
        ("__import__('os')", "unexpected"),
    ],
)
def test_a_faulty_formula_is_refused_with_the_cause(text, says):
    with pytest.raises(Refused, match=says):
        Formula(text)


TOKENS = [*"+-*/x×()[];,. #", "1", "0", "2,5", "G", "min(", "round(", "previous(", "²", "٣"]


@pytest.mark.slow
@settings(max_examples=1000)
@given(st.text() | st.lists(st.sampled_from(TOKENS)).map("".join), st.booleans())
def test_any_text_is_evaluated_or_refused(text, german):
    with suppress(Refused, ZeroDivisionError):
        formula = Formula(text, german=german)
        assert isinstance(formula.evaluate(dict.fromkeys(formula.names, Rational(1))), Rational)


def _binary(left, sign, right):
    """Each part is (text, value, precedence), and gets brackets only where it needs them."""
    rank = 1 if sign in "+-" else 2
    if sign == "/" and not right[1]:
        return left
    operation = {"+": operator.add, "-": operator.sub, "x": operator.mul, "/": operator.truediv}[sign]
    first, second = (
        left[0] if left[2] >= rank else f"({left[0]})",
        right[0] if right[2] > rank else f"[{right[0]}]",
    )
    return f"{first} {sign} {second}", operation(left[1], right[1]), rank


def _rounded(part, places):
    units = math.floor(abs(part[1]) * 10**places + Fraction(1, 2))
    return f"round({part[0]}; {places})", Fraction(units if part[1] > 0 else -units, 10**places), 3


EXPRESSIONS = st.recursive(
    st.decimals(-99, 99, places=3).map(lambda number: (f"{number:f}", Fraction(number), 3)),
    lambda part: (
        st.builds(_binary, part, st.sampled_from("+-x/"), part)
        | st.builds(_rounded, part, st.integers(0, 4))
        | st.builds(lambda a, b: (f"min({a[0]}; {b[0]})", min(a[1], b[1]), 3), part, part)
    ),
    max_leaves=12,
)


@settings(max_examples=300)
@given(EXPRESSIONS)
def test_a_formula_equals_plain_fraction_arithmetic_in_both_notations(expression):
    text, expected, _ = expression
    assert value(text) == value(text.replace(".", ","), german=True) == expected


def test_pricing_keeps_no_memory_so_a_service_can_run_for_years():
    formula = Formula("round(base * G / 7; 4) + trunc(min(G; 2); 1)")
    before = sys.getallocatedblocks()
    for cents in range(5000):
        rounded(formula.evaluate({"base": Rational(f"{cents}.25"), "G": Rational(3)}), 2)
    assert sys.getallocatedblocks() - before < 1000
