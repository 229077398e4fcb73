import pytest

from tarifwerk_tariffs import checking
from tarifwerk_tariffs.checking import example_errors
from tests.support.tariff_files import check, tariff_file

TARIFF = """
    examples: [{{name: e, {example}}}]
    adjusts: yearly
    approval: always
    valid_until: 2021-12-31
    inputs:
      G: {{series: g, given: {{2019-01-01: 100, 2020-01-01: 110}}}}
      TAX: {{series: energiesteuer-erdgas, unit: ct/kWh}}
      X: {{series: x}}
    options: {{meter: {{values: [small, large]}}}}
    components:
      work: {{unit: ct/kWh, price: 6.00, formula: previous + 0.1 * (G - previous(G))}}
      tax: {{unit: ct/kWh, formula: TAX}}
      meter: {{unit: EUR/month, price: 2.50, when: {{meter: large}}}}
      later: {{unit: EUR/a, formula: 1 / X, when: {{meter: large}}}}
"""


@pytest.mark.parametrize(
    "example",
    [
        "expect: {work.net: 6, work.gross: 7.14}",
        "expect: {tax.net: 0.55, meter.gross: 2.98}",
        "on: 2020-08-01, expect: {work.net: 7.00, work.gross: 8.12}",
        "vat: 7, kwh: 1000, options: {meter: small}, expect: {net: 65.50, gross: 70.09}",
        "kwh: 1000, only: work, expect: {work.amount: 60.00, ct_per_kwh_gross: 7.14}",
        "only: meter, expect: {meter.amount: 30.00, meter.monthly: 2.50}",
        "inputs: {G: 105, X: 8}, expect: {work.net: 6.50, later.net: 0.13}",
        "inputs: {G: 59, previous(G): 55, previous: 1}, expect: {work.net: 1.40, tax.net: 0.55}",
        "expect: {work.net: 6}, misprints: {work.gross: {printed: 7.41, correct: 7.14}}",
    ],
)
def test_right_figures_are_counted(example):
    report = check(tariff_file(TARIFF.format(example=example)))
    assert (report.errors, report.figures) == ([], 2)


@pytest.mark.parametrize(
    ("example", "says"),
    [
        ("expect: {work.gross: 7.15}", "expect.work.gross: work.gross comes to 7.14, not 7.15"),
        ("expect: {work.gross: 7.1400001}", "comes to 7.14"),
        ("misprints: {work.gross: {printed: 7.14, correct: 7.41}}", "comes to 7.14, not 7.41"),
        ("misprints: {work.gross: {printed: 7.14, correct: 7.14}}", "both figures are the same"),
        ("expect: {work.gros: 1}", "did you mean work.gross?"),
        ("expect: {zzz: 1}", "write net, gross"),
        ("kwh: 1", "checks nothing"),
        ("on: 2022-01-01, expect: {work.net: 6}", "not valid on 2022-01-01"),
        ("on: 2021-01-01, expect: {work.net: 6, work.gross: 7}", "series g"),
        ("expect: {later.net: 1}", "series x"),
        ("inputs: {X: 0}, expect: {later.net: 1}", "divides by zero"),
        ("inputs: {g: 1}, expect: {work.net: 6}", "did you mean G?"),
        ("only: wrok, expect: {net: 0}", "wrok is none of work"),
        ("only: work, expect: {net: 1, gross: 1}", "give kwh"),
        ("kwh: 1, expect: {net: 1}", "meter=..., one of small, large"),
        ("only: meter, expect: {ct_per_kwh_net: 1}", "needs `kwh`"),
        ("only: meter, expect: {work.amount: 0}", "no line for work"),
    ],
)
def test_a_wrong_example_is_one_error_for_check_and_for_add(example, says):
    file = tariff_file(TARIFF.format(example=example))
    (error,) = map(str, example_errors(file))
    assert error.startswith("t.yaml:1: examples.1")
    assert says in error
    assert check(file).errors == [error]


def test_a_file_without_examples_is_not_priced(monkeypatch):
    monkeypatch.delattr(checking, "Preview")
    assert example_errors(tariff_file("components: {p: {unit: EUR/a, price: 1}}")) == []
