from decimal import Decimal
from itertools import accumulate

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tarifwerk_tariffs.errors import Refused
from tests.support.tariff_files import check, quoted, tariff_file

BANDS = "bands: [{up_to: 10, price: 5}, {up_to: 20, price: 4}]"
SOCKEL = "model: sockel, bands: [{up_to: 15, sockel: 40, price: 0}, {covers: 16, sockel: 41, price: 6}]"


def component(keys):
    return tariff_file(f"components: {{p: {{{keys}}}}}")


@pytest.mark.parametrize(
    ("keys", "kwh", "kw", "net"),
    [
        ("unit: ct/kWh, price: 0.5", 1, None, "0.01"),
        ("unit: EUR/MWh, price: 365.20", 1500, None, "547.80"),
        ("unit: EUR/month, price: 1.30", None, None, "15.60"),
        (f"unit: EUR/kWh, model: steps, {BANDS}", 10, None, "50.00"),
        (f"unit: EUR/kWh, model: steps, {BANDS}", "10.5", None, "42.00"),
        (f"unit: EUR/kWh, model: zones, {BANDS}", "10.5", None, "52.00"),
        (f"unit: EUR/kWh, model: zones, {BANDS}", 0, None, "0.00"),
        (f"unit: EUR/a, model: steps, by: capacity, {BANDS}", 5, 11, "4.00"),
        (f"unit: EUR/kW/a, model: steps, by: energy, {BANDS}", 11, 2, "8.00"),
        (f"unit: EUR/kW/month, {SOCKEL}", None, 18, "636.00"),
        (f"unit: EUR/kW/month, {SOCKEL}", None, "15.5", "492.00"),
        ("unit: EUR/kW/a, price: 10, started: true", None, "7.01", "80.00"),
        ("unit: EUR/kW/a, price: 10, started: true", None, 7, "70.00"),
        ("unit: EUR/kW/a, price: 10, minimum: 8", None, 3, "80.00"),
        (f"unit: EUR/kWh, minimum: 12, model: steps, {BANDS}", 3, None, "48.00"),
        ("unit: ct/kWh, model: sigmoid, sigmoid: {a: 3, b: 100, c: 0.5, d: 1}", 400, None, "8.00"),
        ("unit: ct/kWh, model: sigmoid, sigmoid: {a: 3, b: 100, c: 0.5, d: 1}", 0, None, "0.00"),
        # 1,500 × (0.403 / 3 + 0.10) ct is exactly 3.515 EUR.
        ("unit: ct/kWh, model: sigmoid, sigmoid: {a: 0.403, b: 750, c: 1, d: 0.10}", 1500, None, "3.52"),
        (f"unit: EUR/kW/month, {SOCKEL.replace('price: 6', 'price: -6')}", None, 18, "348.00"),
        (f"unit: EUR/kW/month, {SOCKEL.replace('price: 6', 'price: -6')}", None, "15.5", "492.00"),
        # 1 / (1 + √2) = 0.41421356237309504880
        (
            "unit: EUR/kWh, model: sigmoid, sigmoid: {a: 1, b: 50000000000000, c: 0.5, d: 0}",
            10**14,
            None,
            "41421356237309.50",
        ),
        ("unit: EUR/kWh, model: sigmoid, sigmoid: {a: 1, b: 50, c: 0.5, d: 0, round: 2}", 100, None, "41.00"),
    ],
)
def test_each_model_gives_its_charge(keys, kwh, kw, net):
    assert str(quoted(component(keys), kwh, kw).net) == net


def test_each_line_is_rounded_and_vat_goes_on_the_sum():
    file = tariff_file("components: {a: {unit: ct/kWh, price: 2.5}, b: {unit: ct/kWh, price: 1.5}}")
    bill = quoted(file, 1)
    assert [str(figure) for figure in (bill.net, bill.gross, bill.ct_per_kwh_gross)] == [
        "0.05",
        "0.06",
        "6.00",
    ]


def test_a_quantity_beyond_the_last_band_has_no_price():
    with pytest.raises(Refused, match=r"20\.01 kWh is above the last band of p, which ends at 20 kWh"):
        quoted(component(f"unit: EUR/kWh, model: zones, {BANDS}"), "20.01")


WITH_OPTIONS = """
    options:
      metering: {values: [slp, rlm]}
      meter: {values: [G4, G6, G10]}
      use: {values: [cooking, other]}
      modems: {count: true, default: 0}
    components:
      work: {unit: ct/kWh, price: 10, when: {metering: slp}}
      power: {unit: EUR/kW/a, price: 20, when: {metering: rlm}}
      meter: {unit: EUR/a, choices: [{when: {meter: G4}, price: 1}, {when: {meter: G6}, price: 2}]}
      modem: {unit: EUR/a, price: 72, per: modems}
      levy: {unit: ct/kWh, contained_in: work, choices: [{when: {use: other}, price: 3}]}
"""


@pytest.mark.parametrize(
    ("customer", "keys", "net"),
    [
        ({"kwh": 100, "metering": "slp", "meter": "G4"}, "work meter.1", "11.00"),
        ({"kwh": 100, "metering": "slp", "meter": "G4", "use": "other"}, "work meter.1 levy.1", "11.00"),
        ({"kw": 5, "metering": "rlm", "meter": "G6", "modems": "2"}, "power meter.2 modem", "246.00"),
        ({"kwh": 9, "kw": 5, "metering": "rlm", "meter": "G6", "use": "other"}, "power meter.2", "102.00"),
    ],
)
def test_options_choose_components_prices_and_counts(customer, keys, net):
    bill = quoted(tariff_file(WITH_OPTIONS), **customer)
    assert ([line.key for line in bill.lines], str(bill.net)) == (keys.split(), net)


def test_all_missing_options_are_named_once_with_their_values():
    with pytest.raises(Refused) as refused:
        quoted(tariff_file(WITH_OPTIONS), 100)
    assert str(refused.value).splitlines() == [
        "work depends on the option metering: give --option metering=..., one of slp, rlm",
        "meter depends on the option meter: give --option meter=..., one of G4, G6, G10",
    ]


@pytest.mark.parametrize(
    ("wrong", "says"),
    [
        ({"meter": "G5"}, "cannot be 'G5': give one of G4, G6, G10"),
        ({"meter": "G10"}, "meter has no price for meter=G10"),
        ({"modems": "-1"}, "a count from 0"),
        ({"colour": "red"}, "no option colour; it has metering"),
        ({"metering": "rlm"}, "give --kw"),
        ({"kwh": -1}, "negative"),
    ],
)
def test_a_wrong_customer_is_refused_with_the_mend(wrong, says):
    with pytest.raises(Refused, match=says):
        quoted(tariff_file(WITH_OPTIONS), **{"kwh": 100, "metering": "slp", "meter": "G4"} | wrong)


@given(
    st.lists(st.tuples(st.integers(1, 10**6), st.decimals(0, 30, places=4)), min_size=1, max_size=8),
    st.data(),
)
def test_zones_equal_the_sockel_table_built_from_them(zones, data):
    bounds = list(accumulate(width for width, _ in zones))
    cents = [(width * price / 100).quantize(Decimal("0.01"), "ROUND_HALF_UP") for width, price in zones]
    sockels = accumulate(cents[:-1], initial=Decimal("0.00"))
    rows = [f"up_to: {bound}, price: {price:f}" for bound, (_, price) in zip(bounds, zones, strict=True)]
    with_sockel = [f"{row}, sockel: {sockel}" for row, sockel in zip(rows, sockels, strict=True)]
    as_zones, as_sockel = (
        component(f"unit: ct/kWh, model: {model}, bands: [{{{'}, {'.join(bands)}}}]")
        for model, bands in (("zones", rows), ("sockel", with_sockel))
    )
    kwh = data.draw(st.sampled_from(bounds) | st.decimals(0, bounds[-1], places=1))
    assert quoted(as_zones, kwh).net == quoted(as_sockel, kwh).net
    assert check(as_sockel).warnings == []
