import pytest

from tests.decisions.team import NORD, until_2026

TWO_PRICES = until_2026(NORD).replace("approval: always\n", "") + "  tax: {unit: ct/kWh, formula: G / 100}\n"
LIMIT = "--family nord --on 2026-01-01 --max-increase 2,5%"


@pytest.fixture
def rising(team):
    """By 10 %."""
    team.add(TWO_PRICES)
    team.enter("g", {"2025": 120, "2026": 132})
    team.reprice()
    return team


def test_increases_are_waived_down_to_the_percentage_and_never_above_it(rising, tarifwerk):
    shown = tarifwerk(f"waive {LIMIT} --component ap", 3)
    assert rising.reprice() == 0

    tarifwerk(shown.err.split("tarifwerk ")[-1])
    rising.reprice()

    assert rising.nets() == ["13.80", "14.14"]  # 14.145 would round to more than 2.5 %
    assert rising.office.timeline("nord-3", "tax")["2026-01-01"] == "1.32"
    rising.audit()
    assert "no price of these tariffs rises" in tarifwerk(f"waive {LIMIT} --component ap", 1).err

    tarifwerk("waive --family nord --on 2026-01-01 --lift --reason mistake")
    rising.reprice()
    assert rising.nets() == ["13.80", "15.18"]


def test_a_lower_waiver_stands(rising, tarifwerk):
    tarifwerk("waive nord-3 --on 2026-01-01 --price ap=13.90 --reason goodwill")
    rising.decide(LIMIT, command="waive")
    rising.reprice()

    assert (rising.nets("nord-1"), rising.nets()) == (["11.40", "11.68"], ["13.80", "13.90"])


def test_the_code_holds_only_for_the_prices_shown(rising, tarifwerk):
    figures = rising.shown(LIMIT, "waive")["figures"]
    tarifwerk("series set g 2026 140 --correct typo")

    assert "recalculated meanwhile" in tarifwerk(f"waive {LIMIT} --figures {figures} --reason ok", 1).err


def test_a_tariff_that_cannot_be_priced_is_named(rising):
    rising.add(TWO_PRICES.replace("nord", "sued").replace("series: g", "series: h"))

    assert "sued-1 has no price to waive" in rising.run(f"waive {LIMIT.replace('nord', 'sued')}", 1).err


@pytest.mark.parametrize(
    ("options", "status", "says"),
    [
        (f"{LIMIT} --component gp", 1, "there is no component gp; there are ap, tax"),
        ("--family nord --on 2026-01-01 --max-increase -1", 1, "0 % or more"),
        ("--family nord --on 2026-01-01 --price ap=12 --reason x", 2, "name a tariff"),
        ("--on 2026-01-01 --max-increase 5", 2, "name a tariff"),
    ],
)
def test_what_cannot_be_meant_is_refused(rising, tarifwerk, options, status, says):
    assert says in tarifwerk(f"waive {options}", status).err


def test_prices_that_nobody_pays_run_on_uncapped(team):
    head = TWO_PRICES.partition("components:")[0]
    team.add(
        head + "components:\n"
        "  chain: {unit: ct/kWh, price: 10.00, billed: false, formula: previous * G / previous(G)}\n"
        "  ap: {unit: ct/kWh, formula: price(chain) + 1}\n"
        "  tax: {unit: ct/kWh, formula: G / 100, contained_in: ap}\n"
    )
    team.enter("g", {"2025": 120, "2026": 132})

    named = team.shown(f"{LIMIT} --component tax", "waive")["prices"]
    team.decide(LIMIT, command="waive")
    team.reprice()

    assert {price["price"] for price in named} == {"tax"}
    nets = {key: team.office.timeline("nord-3", key)["2026-01-01"] for key in ("chain", "ap", "tax")}
    assert nets == {"chain": "12.65", "ap": "12.81", "tax": "1.32"}


def test_a_derived_price_is_judged_after_the_waiver_of_its_source(team):
    derived = (
        "  water: {unit: EUR/m3, formula: price(ap) + 10}\n"
        "  steep: {unit: EUR/m3, formula: price(water) - 20}\n"
    )
    team.add(TWO_PRICES + derived)
    team.enter("g", {"2025": 120, "2026": 132})

    shown = team.shown(LIMIT, "waive")["prices"]
    team.decide(LIMIT, command="waive")
    team.reprice()

    figures = {one["price"]: (one["new"], one["charged"]) for one in shown if one["tariff"] == "nord-3"}
    assert figures == {"ap": ("15.18", "14.14"), "tax": ("1.32", "1.23"), "steep": ("4.14", "3.89")}
    nets = {key: team.office.timeline("nord-3", key)["2026-01-01"] for key in ("water", "steep")}
    assert nets == {"water": "24.14", "steep": "3.89"}


@pytest.mark.parametrize("how", ["for the family", "for one contract"])
def test_a_price_with_more_places_than_the_new_one_can_be_kept(team, tarifwerk, how):
    clause = until_2026(NORD).replace("approval: always\n", "")
    team.add(clause.replace("formula:", "round: 4, formula:"))
    team.add(clause.replace("valid_from: 2025", "valid_from: 2026"))
    team.enter("g", {"2025": "120.07", "2026": 132})
    team.reprice()
    assert team.nets() == ["13.8081", "15.18"]

    if how == "for the family":
        team.decide(LIMIT.replace("2,5%", "0%"), command="waive")
    else:
        tarifwerk("waive nord-3 --on 2026-01-01 --price ap=13.8081 --reason goodwill")
    team.reprice()

    assert team.nets() == ["13.8081", "13.8081"]
    team.audit()
