"""price(KEY) with the name of a whole table. All figures are invented."""

import pytest

from tarifwerk_tariffs.errors import Refused
from tests.support.tariff_files import check, tariff_file

HEAD = """\
format: 1
id: t
name: T
kind: gas
valid_from: 2025-01-01
options: {meter: {values: [G4, G6]}}
"""
STEPS = "model: steps, bands: [{up_to: 10, price: 10}, {price: 20}]"
CHOICES = "choices: [{when: {meter: G4}, price: 10}, {when: {meter: G6}, price: 20}]"


def errors(source, reader, rest=""):
    components = f"""\
components:
  lp: {{unit: EUR/kW/a, {source}}}
  rabatt: {{unit: EUR/kW/a, formula: -10 % * price(lp), {reader}}}
"""
    try:
        return "\n".join(check(tariff_file(HEAD + components + rest)).errors)
    except Refused as refusal:
        return str(refusal)


@pytest.mark.parametrize(
    ("source", "reader", "figures"),
    [
        (STEPS, "model: steps, bands: [{up_to: 10}, {}]", "rabatt.1.net: -1, rabatt.2.net: -2"),
        (CHOICES, "choices: [{when: {meter: G4}}, {when: {meter: G6}}]", "rabatt.2.net: -2"),
        (
            "model: sockel, bands: [{up_to: 10, price: 10}, {sockel: 100, price: 8}]",
            "model: sockel, bands: [{up_to: 10}, {}]",
            "rabatt.2.net: -0.80, rabatt.2.sockel.net: -10",
        ),
    ],
)
def test_each_price_reads_that_of_its_own_row(source, reader, figures):
    assert errors(source, reader, f"examples: [{{name: Rabatt, expect: {{{figures}}}}}]") == ""


@pytest.mark.parametrize(
    ("source", "reader"),
    [
        (STEPS, "model: steps, bands: [{up_to: 11}, {}]"),
        (STEPS, "model: steps, bands: [{up_to: 10}, {up_to: 20}, {}]"),
        (STEPS, "model: zones, bands: [{up_to: 10}, {}]"),
        (STEPS, "model: steps, by: energy, bands: [{up_to: 10}, {}]"),
        (f"minimum: 15, {STEPS}", "model: steps, bands: [{up_to: 10}, {}]"),
        (CHOICES, "choices: [{when: {meter: G6}}, {when: {meter: G4}}]"),
        (CHOICES, "model: steps, bands: [{up_to: 10}, {}]"),
    ],
)
def test_a_table_in_which_a_customer_could_be_in_another_row_is_refused(source, reader):
    assert "components.rabatt.formula: price(lp) follows that table row by row" in errors(source, reader)


def test_under_bestabrechnung_both_tables_must_take_part():
    source = f"{STEPS}}}\n  gp: {{unit: EUR/a, by: capacity, {STEPS}"
    reader = "model: steps, bands: [{up_to: 10}, {}]"
    assert "row by row" in errors(source, reader, "best_billing: [lp, gp]")
    assert errors(source, reader, "best_billing: [lp, gp, rabatt]") == ""


def test_a_single_price_must_name_a_row():
    assert "there is no price lp: name one of lp.1, lp.2" in errors(STEPS, "round: 2")
