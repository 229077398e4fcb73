"""A price that goes on under a later definition keeps its row, its unit and its index."""

import pytest

from tests.crossings.files import FIXED_BASE, file, meters, single

LATER = "2025-01-01"
METERS = meters({"G4, G6": "price: 12.00", "G10": "price: 25.00", "G40": "price: 165.00"})


def carried(*sizes):
    return file(meters(dict.fromkeys(sizes, ""), "price: previous,"), LATER)


@pytest.mark.parametrize(
    ("sizes", "nets"),
    [
        (["G10", "G40"], ["25.00", "165.00"]),
        (["G40", "G6, G4", "G10"], ["165.00", "12.00", "25.00"]),
        (["G4, G6", "G10, G16", "G65"], ["12.00", "25.00", "165.00"]),
    ],
)
def test_a_row_is_known_by_its_when_and_by_its_number_only_where_nothing_has_moved(desk, sizes, nets):
    desk.add(file(METERS), carried(*sizes))
    assert [price["net"] for price in desk.sheet(LATER).prices.values()] == nets


@pytest.mark.parametrize(
    "sizes", [["G10", "G40", "G65"], ["G10, G16", "G4", "G65"], ["G4", "G6", "G10", "G40"]]
)
def test_a_row_that_fits_none_before_blocks(desk, sizes):
    desk.add(file(METERS), carried(*sizes))
    assert desk.head().state == "blocked" and "give its `price`" in desk.head().reason


def test_a_band_and_its_sockel_are_known_by_their_bound(desk):
    table = "components: {{p: {{unit: ct/kWh, model: sockel, {} bands: [{}]}}}}"
    before = "{up_to: 10, price: 3}, {up_to: 50, sockel: 30, price: 2}, {sockel: 110, price: 1}"
    desk.add(file(table.format("", before)), file(table.format("price: previous,", "{up_to: 50}, {}"), LATER))
    nets = {key: price["net"] for key, price in desk.sheet(LATER).prices.items()}
    assert nets == {"p.1": "2", "p.2": "1", "p.2.sockel": "110"}


@pytest.mark.parametrize(
    ("price", "unit", "new_unit", "net"),
    [
        ("115.55", "EUR/MWh", "ct/kWh", "11.555"),
        ("5.00", "EUR/month", "EUR/a", "60.00"),
        ("100.00", "EUR/a", "EUR/month", "8.33"),
    ],
)
def test_a_carried_price_is_converted(desk, price, unit, new_unit, net):
    desk.add(file(single(price, unit)), file(single("previous", new_unit), LATER))
    assert desk.nets() == f"{price} {net}"


def chain(series, start, price="", given="", unit="EUR/a", name="I"):
    body = f"""
adjusts: yearly
inputs: {{{name}: {{series: {series}, given: {{{given}}}}}}}
components: {{ap: {{unit: {unit}, {price} formula: previous * {name} / previous({name})}}}}
"""
    return file(body, start)


def observe_two_bases(desk, units=("2015=100", "2021=100")):
    desk.observe("a", {"2024": "124.8"}, units[0])
    desk.observe("b", {"2024": "116.0", "2025": "118.9", "2026": "118.9"}, units[1])


def test_a_chain_goes_on_exactly_in_another_unit(desk):
    desk.add(chain("b", "2024-01-01", "price: 100.00,"), chain("b", LATER, unit="EUR/month"))
    desk.observe("b", {"2024": "100", "2025": "1200", "2026": "1200"})
    assert desk.nets() == "100.00 100.00 100.00"


@pytest.mark.parametrize("units", [("2015=100", "2021=100"), (None, None)])
@pytest.mark.parametrize("name", ["I", "RENAMED"])
def test_a_given_value_that_was_copied_along_never_meets_the_new_series(desk, units, name):
    given = "2024-01-01: 124.8"
    desk.add(chain("a", "2024-01-01", "price: 480.00,", given), chain("b", LATER, given=given, name=name))
    observe_two_bases(desk, units)
    assert desk.nets() == "480.00 492.00 492.00"


def test_a_copied_value_stays_stale_through_further_definitions(desk):
    given = "2024-01-01: 124.8"
    desk.add(chain("a", "2024-01-01", "price: 480.00,", given))
    desk.add(chain("b", "2024-06-01", "price: previous,", given), chain("b", LATER, given=given))
    observe_two_bases(desk)
    assert desk.nets() == "480.00 480.00 492.00 492.00"


def test_a_value_given_for_the_old_date_serves_also_where_the_input_changes_its_dates(desk):
    first = chain("a, adjusts: yearly", "2024-01-01", "price: 480.00,").replace("yearly\n", "[07-01]\n")
    desk.add(first, chain("b", LATER, given="2024-01-01: 100"))
    observe_two_bases(desk)
    assert desk.nets() == "480.00 480.00 570.72 570.72"


def test_a_value_that_is_given_anew_serves_the_new_series(desk):
    desk.add(chain("a", "2024-01-01", "price: 480.00,"), chain("b", LATER, given="2024-01-01: 100"))
    observe_two_bases(desk)
    assert desk.nets() == "480.00 570.72 570.72"


@pytest.mark.parametrize(
    ("start", "base", "net"),
    [(LATER, "400.00", "480.00"), (LATER, "401.00", "496.66"), ("2025-02-01", "400.00", "495.42")],
)
def test_a_dead_band_holds_on_a_first_day_that_is_an_adjustment_date_with_the_same_base(
    desk, start, base, net
):
    body = """
adjusts: yearly
inputs: {{I: {{series: {}}}}}
components: {{ap: {{unit: EUR/a, base: {}, formula: base * I / {}, threshold: 5%}}}}
"""
    desk.add(
        file(body.format("a", "400.00", 104), valid_until="2024-12-31"),
        file(body.format("b", base, 96), start),
    )
    observe_two_bases(desk)
    assert desk.sheet(start).prices["ap"]["net"] == net


def test_ignoring_revisions_keeps_the_corrected_value_and_no_later_one(desk):
    desk.add(file(FIXED_BASE))
    desk.observe("g", {"2024": "100", "2025": "210", "2026": "100"})
    assert desk.nets() == "10.00 21.00 10.00"
    desk.observe("g", {"2025": "120"}, correct="swapped")
    assert desk.nets() == "10.00 12.00 10.00"
    desk.add(file(FIXED_BASE, revisions="ignore"), correct="contract")
    desk.observe("g", {"2025": "125"}, correct="revised")
    assert desk.nets() == "10.00 12.00 10.00"


def test_an_explanation_compares_with_the_restated_sheet_before(desk):
    desk.add(file(FIXED_BASE))
    desk.observe("g", {"2024": "155", "2025": "120", "2026": "120"})
    assert desk.explained(LATER).change.amount == "-3.50"
    desk.observe("g", {"2024": "110"}, correct="swapped")
    price = desk.explained(LATER)
    assert (price.old.net, price.change.amount, price.change.contributions[0].old) == ("11.00", "1.00", "110")


def test_an_explanation_compares_a_row_with_its_own_old_price(desk):
    desk.add(file(METERS), file(meters({"G10": "price: 26.00"}), LATER))
    price = desk.explained(LATER, "m.1")
    assert (price.old.net, price.change.amount) == ("25.00", "1.00")
