import pytest

from tests.support.tariff_files import check, tariff_file


def warnings_about(formula):
    file = tariff_file(f"""
        adjusts: yearly
        inputs: {{G: {{series: g}}, W: {{series: w}}, TAX: {{series: t}}, P: {{series: p}}}}
        constants: {{G0: 120, W0: 90, AP0: 10}}
        terms:
          cost: 0.25 + 0.75 * G / G0
          short: 0.25 + 0.7 * G / G0
          linked: G * 1.08
        components:
          p: {{unit: ct/kWh, base: 10, formula: "{formula}"}}
    """)
    return [warning for warning in check(file).warnings if "is unused" not in warning]


@pytest.mark.parametrize(
    "formula",
    [
        "base * (0.2 + 0.5 * G / G0 + 0.3 * W / W0)",
        "base x [0.2 + (0.5 x G / 120) + 0.3 x (W / 90)]",
        "(G / G0 * 0.7 + 0.3) * base",
        "base * G / G0",
        "base * (0.8 * (0.15 + 0.85 * G / G0) + 0.2 * W / W0)",
        "base * (0.6 * cost + 0.4 * W / W0)",
        "base * (0.3 + trunc(0.7 * G / 103; 3))",
        "base * (30 + 70 * G / G0) / 100",
        "base * (G / G0 + W / W0) / 2",
        "0.3 * base + base * (0.4 * G / G0 + 0.3 * W / W0)",
        "0.4 * base + 6 * G / G0",
        "0.4 * base + 0.05 * G",
        "base * (1 + 0.5 * (G / G0 - 1))",
        "base * (1 + 0.5 * (G - G0) / G0)",
        "base * (0.5 + 0.005 * G)",
        "base * (0.5 + 0.5 * (G + TAX) / 125.5)",
        "base * (0.5 + 0.5 * (G - 0.55) / 4.2)",
        "base * (0.5 + 0.5 * G / 10 / 12)",
        "base * (0.4 + 0.6 * linked / 103)",
        "base * cost * (1 + P / 100)",
        "base * cost + TAX",
        "base * cost + 0.182 * TAX / 10",
        "base * cost + 0.8 * W / W0",
        "(base - 0.55) * cost + TAX",
        "base + 0.08 * (G - G0) + 0.02 * (W - 90)",
        "base + TAX - 0.55",
        "base + max(G - 130; 0) * 0.1",
        "min(base * cost; 6)",
        "max(base * cost; 12) + TAX",
        "min(base * cost; 1.2 * base * W / W0)",
        "base * (0.5 + 0.5 * min(G; 200) / G0)",
        "AP0 * (0.5 + 0.5 * G / G0)",
        "0.1 * (20 + 35 * G / G0)",
        "base * 1.02",
        "previous * 1.02",
        "previous + 0.078 * (G - previous(G)) + (TAX - previous(TAX))",
        "previous + P * (G - previous(G))",
        "previous + (G - previous(G) + W - previous(W)) / P",
        "previous * (0.4 + 0.6 * G / previous(G))",
        "previous * (1 + 0.6 * (G - previous(G)) / previous(G))",
        "previous * cost / (0.25 + 0.75 * previous(G) / G0)",
        "previous * (1 + P / 100)",
        "min(base * cost; previous * 1.1)",
        "max(previous; base * cost)",
        "0.5 * previous + 0.5 * base * cost",
        "previous + min(max(base * cost - previous; -1); 1)",
        "min(previous + 0.1 * (G - previous(G)); 1.5 * base * W / W0)",
    ],
)
def test_a_sound_clause_draws_no_warning(formula):
    assert warnings_about(formula) == []


@pytest.mark.parametrize(
    ("formula", "says"),
    [
        (
            "base * (0.2 + 0.5 * G / G0 + 0.2 * W / W0)",
            "sum to 0.9, not 1; at its base values the formula gives 9,",
        ),
        ("base * (0.5 + 0.6 * G / 120)", "sum to 1.1,"),
        ("base * (0.8 * (0.15 + 0.8 * G / G0) + 0.2 * W / W0)", "sum to 0.96,"),
        ("base * round(short; 4)", "sum to 0.95,"),
        ("base * short + TAX", "sum to 0.95,"),
        ("min(base * short; 20)", "sum to 0.95,"),
        ("AP0 * (0.5 + 0.4 * G / G0)", "sum to 0.9,"),
        ("previous * (0.3 + 0.6 * G / previous(G))", "sum to 0.9,"),
        ("base * (0.5 + 0.5 * G / W0)", "the base value of another"),
        ("base * 0.3 + 0.7 * G / G0", "gives 3.7, not base (10)"),
        ("base * cost + 1", "gives 11, not base (10)"),
        ("base + 0.1 * (G - W0)", "gives 13, not base (10)"),
        ("previous + 0.078 * (G - previous(G)) + (TAX - 0.55)", "measure it against previous(TAX)"),
        ("previous + TAX - 0.55", "measure it against previous(TAX)"),
        ("previous + (G - G0) * 0.078", "measure it against previous(G)"),
        ("previous * cost", "measure it against previous(G)"),
        ("min(previous + round(TAX - 0.55; 2); 20)", "measure it against previous(TAX)"),
    ],
)
def test_a_faulty_clause_draws_one_warning_at_its_line(formula, says):
    (warning,) = warnings_about(formula)
    assert warning.startswith("t.yaml:9: components.p.formula: ")
    assert says in warning


def printed(price, given="given: {2019-01-01: 110}", more=""):
    return check(
        tariff_file(f"""
            adjusts: yearly
            inputs: {{G: {{series: g, {given}}}}}
            components:
              p: {{unit: ct/kWh, price: {price}, base: 10, formula: base * G / 100, {more}}}
        """)
    )


def test_a_printed_price_is_compared_with_the_formula():
    assert printed("11.00").warnings == printed("11").warnings == []
    assert printed("11.01").warnings == [
        "t.yaml:4: components.p.price: the formula gives 11.00 for p, but 11.01 is printed; "
        "the printed price holds"
    ]


def test_a_printed_price_may_lag_within_its_threshold():
    assert printed("10.50", more="threshold: 5%").warnings == []
    assert len(printed("10.40", more="threshold: 5%").warnings) == 1


def test_a_comparison_that_needs_a_ledger_is_noted_as_not_made():
    report = printed("11.01", given="")
    assert report.warnings == []
    assert "was not compared" in report.notes[0]


def test_a_price_with_more_places_than_its_rounding_is_warned_of():
    assert "2.2252 has more places than the 2" in printed("2.2252", given="").warnings[0]


def test_unused_names_are_listed_and_an_unused_term_uses_nothing():
    file = tariff_file("""
        adjusts: yearly
        inputs: {A: {series: a}, B: {series: b}}
        constants: {K: 1}
        terms: {idle: B * K}
        options: {meter: {values: [a, b]}}
        components: {p: {unit: EUR/a, price: 1, formula: previous(A)}}
    """)
    places = [warning.split(": ")[1] for warning in check(file).warnings]
    assert places == ["inputs.B", "constants.K", "terms.idle", "options.meter"]


@pytest.mark.parametrize(
    ("kind", "role", "count"), [("heat", "fuel", 1), ("heat", "market", 0), ("gas", "fuel", 0)]
)
def test_a_heat_clause_needs_a_market_element(kind, role, count):
    file = tariff_file(f"""
        kind: {kind}
        adjusts: yearly
        inputs: {{G: {{series: g, role: {role}}}}}
        components: {{p: {{unit: ct/kWh, formula: G}}}}
    """)
    assert ["§ 24 (4)" in warning for warning in check(file).warnings] == [True] * count


@pytest.mark.parametrize(("last", "count"), [(120, 0), (102, 1), (9000, 0)])
def test_twelve_weights_that_just_miss_a_thousand_are_warned_of(last, count):
    file = tariff_file(f"""
        adjusts: yearly
        inputs: {{G: {{series: g, window: 12/0, weights: {[80] * 11 + [last]}}}}}
        components: {{p: {{unit: ct/kWh, formula: G}}}}
    """)
    assert ["sum to 982, not 1000" in warning for warning in check(file).warnings] == [True] * count
