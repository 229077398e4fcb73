"""Bestabrechnung, floors, caps and what is not added. All prices are invented."""

import random
from datetime import date
from decimal import Decimal

import pytest

from tarifwerk_tariffs.api import Portfolio, Refused
from tarifwerk_tariffs.checking import check
from tarifwerk_tariffs.format.rows import same_price
from tests.support.tariff_files import quoted, refusal, tariff_file

FIRST_DAY = date(2019, 1, 1)
BEST = """
best_billing: [ap, gp]
components:
  ap: {unit: ct/kWh, model: steps, bands: [{up_to: 10000, price: 6.00}, {up_to: 20000, price: 5.00}]}
  gp: {unit: EUR/a, model: steps, bands: [{up_to: 10000, price: 50.00}, {up_to: 20000, price: 150.00}]}
"""
PLAIN = """
options: {group: {values: [home, trade], default: home}}
components:
  ap: {unit: ct/kWh, price: 5.00}
  gp: {unit: EUR/a, price: 160.00}
"""
FLOOR = "  floor: {unit: ct/kWh, price: 5.40, floor_for: [ap, gp]}\n"
CAP = "  cap: {unit: EUR/MWh, price: 90.00, cap_for: [ap, gp]}\n"
METER = "  mp: {unit: EUR/a, price: 10.00}\n"
FLOOR_IN_CAP = PLAIN + FLOOR.replace(", gp", "") + CAP
CAP_IN_FLOOR = PLAIN + FLOOR + CAP.replace(", gp", "").replace("90.00", "40.00")


def keys(lines):
    return " ".join(line.key for line in lines)


def points(text, **customer):
    found = Portfolio([tariff_file(text).definition]).break_evens("t", FIRST_DAY, **customer)
    return [(str(point.kwh), *point.above) for point in found]


@pytest.mark.parametrize(
    ("text", "kwh", "charged", "net"),
    [
        (BEST, 10000, "ap.1 gp.1", "650.00"),  # a tie
        (BEST, 10001, "ap.2 gp.2", "650.05"),
        (BEST, 50000, "ap.2 gp.2", "2650.00"),  # above the last bound
        (BEST + FLOOR, 50000, "floor", "2700.00"),
        (PLAIN + FLOOR + CAP, 3999, "cap", "359.91"),
        (PLAIN + FLOOR + CAP, 4000, "ap gp", "360.00"),
        (PLAIN + FLOOR + CAP, 40000, "ap gp", "2160.00"),
        (PLAIN + FLOOR + CAP, 40010, "floor", "2160.54"),
        (PLAIN + CAP + FLOOR.replace("5.40", "12.00"), 50000, "cap", "4500.00"),
        (FLOOR_IN_CAP, 4400, "cap", "396.00"),  # 237.60 + 160 is more, and 220 + 160 would not be
        (FLOOR_IN_CAP, 4500, "gp floor", "403.00"),
        (CAP_IN_FLOOR, 10000, "gp cap", "560.00"),
        (CAP_IN_FLOOR, 20000, "floor", "1080.00"),  # 800 + 160 is less, and 1000 + 160 would not be
        (PLAIN + FLOOR.replace("}", ", when: {group: trade}}"), 50000, "ap gp", "2660.00"),
        (PLAIN.replace("00}", "00, when: {group: trade}}") + FLOOR, 50000, "", "0.00"),
    ],
)
def test_the_lines_are_what_the_customer_pays(text, kwh, charged, net):
    quote = quoted(tariff_file(text), kwh)
    assert (keys(quote.lines), str(quote.net)) == (charged, net)
    assert sum(line.amount for line in quote.lines) == quote.net


def test_a_limit_within_another_moves_the_break_even_point():
    assert points(FLOOR_IN_CAP.replace("5.40", "7.00")) == [("8000.00", None, ("floor",))]


def test_what_is_not_added_stands_apart_and_asks_no_question():
    more = (
        "  chain: {unit: ct/kWh, price: 9.00, billed: false}\n"
        "  reminder: {unit: €, price: 2.50}\n"
        "  connection: {unit: €/kW, model: zones, bands: [{up_to: 20, price: 100}]}\n"
    )
    file = tariff_file(PLAIN + FLOOR + CAP + more)
    quote = quoted(file, 50000, 10)
    assert {line.key: (str(line.amount), line.why_not_added) for line in quote.not_added} == {
        "ap": ("2500.00", "replaced"),
        "gp": ("160.00", "replaced"),
        "cap": ("4500.00", "limit not reached"),
        "chain": ("4500.00", "not billed"),
        "reminder": ("2.50", "one-off"),
        "connection.1": ("1000.00", "one-off"),
    }
    assert quote.net == quoted(file, 50000).net == quoted(file, 50000, 21).net == Decimal("2700.00")


def test_a_contained_table_follows_the_step_without_choosing_it():
    levy = "  levy: {unit: ct/kWh, contained_in: ap, model: steps, bands: [{up_to: 1, price: 0}, {price: 4}]}"
    assert (
        keys(quoted(tariff_file(BEST.replace("gp]", "gp, levy]") + levy), 10001).lines) == "ap.2 gp.2 levy.2"
    )


def test_break_even_points_follow_from_the_prices():
    assert points(PLAIN) == []
    assert points(BEST.replace("6.00", "8.00")) == [("3333.33", 2, ())]
    assert points(BEST + FLOOR) == [("10000.00", 2, ()), ("37500.00", None, ("floor",))]
    assert points(PLAIN + FLOOR + CAP) == [("4000.00", None, ()), ("40000.00", None, ("floor",))]


def test_a_break_even_point_may_depend_on_the_capacity():
    text = PLAIN.replace("EUR/a", "EUR/kW/a") + FLOOR
    assert points(text, kw=2) == [("80000.00", None, ("floor",))]
    with pytest.raises(Refused, match="gp depends on the kW"):
        points(text)


@pytest.mark.parametrize("seed", range(12))
def test_quotes_change_their_lines_at_the_break_even_points_and_nowhere_else(seed):
    chance = random.Random(seed)

    def table(unit, prices):
        bounds = ("up_to: 5000, ", "up_to: 15000, ", "")
        rows = ", ".join(f"{{{bound}price: {price}}}" for bound, price in zip(bounds, prices, strict=True))
        return f"{{unit: {unit}, model: steps, bands: [{rows}]}}"

    ap = table("ct/kWh", sorted(chance.sample(range(4, 10), 3), reverse=True))
    gp = table("EUR/a", sorted(chance.sample(range(20, 400), 3)))
    text = "best_billing: [ap, gp]\n" * (seed % 2) + f"components:\n  ap: {ap}\n  gp: {gp}\n"
    text += FLOOR.replace("5.40", "7") + CAP
    file, found = tariff_file(text), Portfolio([tariff_file(text).definition]).break_evens("t", FIRST_DAY)
    assert found
    for kwh in range(3, 50000, 499):
        if any(abs(point.kwh - kwh) < 2 for point in found):
            continue  # there, the rounding of the lines decides
        regime = next((point.below for point in found if kwh < point.kwh), found[-1].above)
        lines = quoted(file, kwh).lines
        assert regime.limits == tuple(line.key for line in lines if "." not in line.key)
        assert regime.step is None or keys(lines) == f"ap.{regime.step} gp.{regime.step}"


@pytest.mark.parametrize(
    ("text", "line", "says"),
    [
        (
            BEST.replace(", {up_to: 20000, price: 150.00}", ""),
            1,
            "as many steps each, but ap has 2; gp has 1",
        ),
        (BEST.replace("gp]", "grund]"), 1, "no component grund; there are ap, gp"),
        (BEST.replace("gp]", "gp, ap]"), 1, "ap is named twice"),
        (BEST.replace(", gp]", "]"), 1, "at least two tables"),
        (BEST.replace("ct/kWh, model: steps", "ct/kWh, model: zones"), 1, "ap is no step table"),
        (BEST.replace("EUR/a", "EUR"), 1, "gp is a one-off fee"),
        (PLAIN + FLOOR.replace("ct/kWh", "EUR/a"), 5, "a price per kWh or MWh, and this one is in EUR/a"),
        (PLAIN + FLOOR.replace("gp]", "floor]"), 5, "floor is a floor or cap itself"),
        (PLAIN + FLOOR.replace("gp]", "x]"), 5, "no component x"),
        (PLAIN + FLOOR.replace("}", ", cap_for: ap}"), 5, "not both"),
        (PLAIN + FLOOR.replace("}", ", billed: false}"), 5, "leave out `billed`"),
        (PLAIN.replace("EUR/a", "EUR") + FLOOR, 5, "gp is not added to a year's sum"),
        (PLAIN + FLOOR + FLOOR.replace("floor:", "other:"), 6, "floor already limits ap, gp"),
        (PLAIN + FLOOR + CAP.replace("gp]", "mp]") + METER, 6, "one must name all components of the other"),
        (
            PLAIN.replace("5.00", "5.00, billed: false").replace("160.00", "1, contained_in: ap"),
            4,
            "not added",
        ),
    ],
)
def test_a_misuse_is_refused_with_its_line_and_cause(text, line, says):
    assert any(said.startswith(f"t.yaml:{line}:") and says in said for said in refusal(text).splitlines())


def test_examples_take_every_quantity_and_can_check_what_is_not_added():
    text = """
    components:
      gp: {unit: EUR/m2/month, price: 0.46}
      ww: {unit: EUR/m3, price: 11.20}
      flow: {unit: EUR/(l/h)/a, price: 2.00}
      connection: {unit: EUR/kW, price: 104.00}
    examples:
      - {name: flat, m2: 72.5, m3: 30.5, lh: 100, kw: 10, expect: {net: 941.80, connection.amount: 1040.00}}
    """
    assert check(tariff_file(text)).errors == []
    (error,) = map(str, check(tariff_file(text.replace("m2: 72.5, ", ""))).errors)
    assert "gp depends on the m²" in error
    assert "--" not in error


def test_an_example_on_one_table_gets_the_step_of_all():
    example = "examples:\n  - {name: x, kwh: 9000, only: ap, expect: {net: 540.00}}"
    assert check(tariff_file(BEST + example)).errors == []


OPEN = BEST.replace("up_to: 10000, ", "").replace("up_to: 20000, ", "")
FALLING = (
    "components:\n  ap: {unit: %s, model: steps, bands: [{up_to: 1000, price: 6.00}, {price: 5.00}]%s}\n"
)


def test_steps_need_no_bounds_under_best_billing():
    assert keys(quoted(tariff_file(OPEN), 10001).lines) == "ap.2 gp.2"
    assert "only the last band" in refusal(OPEN.replace("best_billing: [ap, gp]", ""))
    assert "only the last band" in refusal(BEST.replace("up_to: 10000, ", ""))


def test_a_step_keeps_its_number_when_the_break_even_points_move():
    moved = BEST.replace("10000", "5000").replace("20000", "10000")
    longer = OPEN.replace("}]", "}, {price: 1}]")
    for old, new, expected in [(BEST, moved, "ap.1"), (OPEN, OPEN, "ap.1"), (OPEN, longer, None)]:
        assert same_price("ap.1", tariff_file(old).definition, tariff_file(new).definition) == expected
    assert same_price("ap.2", tariff_file(OPEN).definition, tariff_file(OPEN).definition) == "ap.2"


@pytest.mark.parametrize(
    ("text", "says"),
    [
        (BEST.replace("150.00", "60.00"), None),
        (BEST.replace("5.00", "7.00"), "no break-even point"),
        (
            OPEN.replace("5.00}", "5.90}, {price: 5.00}").replace("150.00}", "150.00}, {price: 160}"),
            "pays step 2",
        ),
        (FALLING % ("ct/kWh", ""), "falls by 10.00 EUR on crossing 1000 kWh"),
        (FALLING % ("EUR/m2/a", ""), "falls by 1000.00 EUR on crossing 1000 m²"),
        (FALLING % ("ct/kWh", ", billed: false"), None),
        (FALLING % ("EUR/kW", ""), None),
        (FALLING % ("ct/kWh", "") + "  f: {unit: ct/kWh, price: 5.80, floor_for: ap}", "falls by 2.00 EUR"),
        (FALLING % ("ct/kWh", "") + "  c: {unit: ct/kWh, price: 5.00, cap_for: ap}", None),
        (FALLING % ("ct/kWh", ", floor_for: p") + "  p: {unit: ct/kWh, price: 5.50}", "falls by 5.00 EUR"),
        ("components:\n  leistungspreis: {unit: €/kW, price: 30}", "If this recurs, write EUR/kW/a"),
    ],
)
def test_check_judges_the_tables_under_their_rules(text, says):
    warnings = [str(warning) for warning in check(tariff_file(text)).warnings]
    assert len(warnings) == (1 if says else 0), warnings
    assert all(says in warning for warning in warnings)


def test_check_names_the_break_even_points():
    (note,) = check(tariff_file(BEST + FLOOR)).notes
    assert str(note).endswith("are 10000.00 kWh (above it step 2); 37500.00 kWh (above it floor)")
