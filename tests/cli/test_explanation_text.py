"""The text that `tarifwerk explain` prints."""

from tarifwerk.cli.explanation_text import render
from tarifwerk_tariffs.timeline.decisions import Decision
from tests.support.engine import BOCHOLT, HEL, compiled, day, explained, facts, monthly

X = monthly("x", "2019-01", "100 104")


def lines(known, on):
    return [" ".join(line.split()) for line in render(explained(known, on)).splitlines()]


def test_an_analyst_can_follow_bocholt_from_the_months_to_the_price():
    text = lines(facts(BOCHOLT, HEL), "2011-07-01")
    expected = [
        "Valid from 2011-07-01: an adjustment. VAT 19 %.",
        "2010-12: 59.21 2011-01: 63.08 2011-02: 65.38 2011-03: 69.41 2011-04: 69.86 2011-05: 65.85",
        "mean: 392.79 / 6 = 65.465 EUR/hl",
        "rounded: 65.47",
        "previous, as of 2011-04-01: 59.01 EUR/hl, given in the tariff file; the series gives 59.05",
        "converted: 0.55 ct/kWh",
        "with numbers: previous + 0.078 × (65.47 - 59.01) + (0.55 - 0.55)",
        "price previous unrounded net gross old net change unit",
        "p.1 6.84 7.34388 7.34 8.73 6.84 +0.50 ct/kWh",
        "change due to HEL TAX rounding total fuel share",
        "p.1 to p.3 +0.5039 0.0000 -0.0039 +0.50 100.00 %",
        "grundpreis: not adjusted on this date; carried from 2011-04-01",
    ]
    assert [line for line in text if line in expected] == expected


def test_a_further_band_costs_one_line():
    more = "".join(f"{{up_to: {n}, price: 7.{n}0}}, " for n in range(1, 8))
    ten, three = (
        lines(facts(text, HEL), "2011-07-01") for text in (BOCHOLT.replace("[{", f"[{more}{{"), BOCHOLT)
    )
    assert len(ten) == len(three) + 7


def test_printed_skipped_and_waived_prices_are_said_to_be_so():
    tariff = """
        adjusts: monthly
        inputs: {X: {series: x}}
        components:
          p: {unit: EUR/a, price: 100.00, formula: X}
          q: {unit: EUR/a, formula: X, threshold: 5%}
    """
    known = facts(tariff, X, decisions=[Decision(day("2019-02-01"), "waived", charged={"p": "101.00"})])
    assert "p: as printed in the tariff file" in lines(known, "2019-01-01")
    assert {
        "p: waiver: the supplier charges 101.00 instead of 104.00",
        "p +4.0000 -3.0000 +1.00",
        "q: skipped: the move to 104.00 is within the threshold of 5 %, so the price of 2019-01-01 stays",
    } <= set(lines(known, "2019-02-01"))


def test_a_shared_step_is_shown_once_and_a_bands_own_step_with_its_key():
    tariff = """
        inputs: {X: {series: x}}
        terms: {F: round(X / 30; 2)}
        components:
          p: {unit: EUR/a, formula: trunc(base * F; 1), model: steps, bands: [{up_to: 1, base: 2}, {base: 3}]}
    """
    assert [line for line in lines(facts(tariff, X), "2019-01-01") if " = " in line] == [
        "F = round(X / 30; 2) = round(100 / 30; 2) = round(3.3333333333; 2) = 3.33",
        "p.1: trunc(base × F; 1) = trunc(2 × 3.33; 1) = trunc(6.66; 1) = 6.6",
        "p.2: trunc(base × F; 1) = trunc(3 × 3.33; 1) = trunc(9.99; 1) = 9.9",
    ]


def test_a_name_cannot_steer_the_terminal_or_add_a_line():
    explanation = explained(facts(compiled("components: {p: {unit: EUR/a, price: 1}}")), "2019-01-01")
    text = render(explanation.model_copy(update={"name": "a\x1b[2J\nb"}))
    assert text.splitlines()[0] == "a [2J b (t)"
