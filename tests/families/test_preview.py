import pytest

from tarifwerk.audit.seal import seal_ledger
from tests.support.families import CHAINED, HEADS, NORD, TABLE, G, add_rows, many

UNTIL_2023 = {year: G[year] for year in ("2022", "2023")}
GRID = """\
format: 1
id: grid
name: Netz
kind: gas-network
valid_from: 2022-01-01
adjusts: yearly
approval: 15%
inputs: {G: {series: g}}
components:
  ap: {unit: ct/kWh, base: 2.00, formula: base * G / 100}
"""


def previewed(tarifwerk, arguments="", status=0):
    return {one["tariff"]: one for one in tarifwerk.json(f"preview {arguments}", status)["tariffs"]}


def published(tarifwerk, tariff, on):
    return tarifwerk.json(f"show {tariff} --on {on}")["prices"]


def approve(tarifwerk, tariff):
    figures = next(
        one["figures"] for one in tarifwerk.json("status", 3)["tariffs"] if one["tariff"] == tariff
    )
    tarifwerk(f"approve {tariff} --figures {figures} --reason ok")


@pytest.fixture
def nord(office):
    add_rows(office, TABLE, CHAINED)
    office.observe("g", UNTIL_2023, "2020=100")
    office.reprice("2023-01-01")
    return office


def test_it_names_all_that_is_missing_up_to_the_day_and_records_nothing(nord, tarifwerk):
    seal = seal_ledger(nord.ledger)

    next_one, later = previewed(tarifwerk, status=3), previewed(tarifwerk, "--on 2025-01-01", 3)

    assert [next_one["nord-007"][key] for key in ("on", "prices", "missing")] == [
        "2024-01-01",
        None,
        {"g": ["2024"]},
    ]
    assert later["nord-007"]["missing"] == {"g": ["2024", "2025"]}
    assert seal_ledger(nord.ledger) == seal


@pytest.mark.parametrize("assumed", ["--assume g=120", "--assume g:2024=120"])
def test_assumed_values_give_what_is_published_once_they_are_true(nord, tarifwerk, assumed):
    tried = previewed(tarifwerk, assumed)["nord-v-1"]
    nord.observe("g", {"2024": "120"})
    nord.reprice("2024-01-01")

    assert tried["prices"] == published(tarifwerk, "nord-v-1", "2024-01-01")
    assert (tried["prices"]["ap"]["net"], tried["changes"]["ap"]["percent"]) == ("11.40", "9.09")
    assert "does not read a series h" in tarifwerk("preview --assume h=1", 1).err


@pytest.mark.slow
def test_further_processes_give_the_same_preview(nord, tarifwerk, monkeypatch):
    alone = tarifwerk.json("preview --assume g=120")
    monkeypatch.setattr("tarifwerk.what_if.preview.processes_for", lambda _: 2)
    monkeypatch.setattr("tarifwerk.what_if.preview._TARIFFS_AT_ONCE", 1)

    assert tarifwerk.json("preview --assume g=120") == alone


def test_it_shows_a_restatement_that_is_held_and_goes_on_from_it(office, tarifwerk):
    add_rows(office, many(1), CHAINED + "approval: 30%\n")
    office.observe("g", G, "2020=100")
    office.reprice("2024-01-01")
    office.observe("g", {"2024": "200"}, correct="revised")
    office.reprice("2024-01-01")

    held, later = previewed(tarifwerk)["nord-1"], previewed(tarifwerk, "--on 2025-01-01")["nord-1"]

    assert (held["on"], held["state"], held["prices"]["ap"]["net"]) == ("2024-01-01", "held", "20.02")
    assert (later["state"], later["changes"]["ap"]["old"]) == ("held", "20.02")


def test_it_goes_on_from_a_waiver_and_from_a_correction_that_has_not_run(nord, tarifwerk):
    tarifwerk("waive nord-v-1 --price ap=10.00 --on 2023-01-01 --reason goodwill")
    nord.observe("g", {"2023": "125", "2024": "150"}, correct="typo")

    coming = previewed(tarifwerk)
    nord.reprice("2024-01-01")

    assert coming["nord-v-1"]["prices"]["ap"]["net"] == "12.00"
    for tariff, one in coming.items():
        assert (one["state"], one["prices"]) == ("ready", published(tarifwerk, tariff, "2024-01-01"))


def test_it_looks_past_the_hold_of_a_cited_tariff(office, tarifwerk):
    office.add(GRID)
    citing = NORD.replace("{series: g}", "{tariff: grid, price: ap}").replace("* G / 100", "+ G")
    add_rows(office, TABLE, citing)
    office.observe("g", G, "2020=100")
    office.reprice("2024-01-01")

    coming = previewed(tarifwerk)
    office.reprice("2025-01-01")
    approve(tarifwerk, "grid")
    office.reprice("2025-01-01")

    assert coming["nord-007"]["prices"]["ap"]["net"] == "14.00"
    for tariff, one in coming.items():
        assert (one["state"], one["prices"]) == ("held", published(tarifwerk, tariff, "2025-01-01"))


def test_a_published_day_is_shown_as_published_and_an_ended_tariff_only_by_name(office, tarifwerk):
    add_rows(office, TABLE.replace("2022;;", "2022;31.12.2022;"))
    office.observe("g", G, "2020=100")
    office.reprice("2025-01-01")

    [one] = previewed(tarifwerk, "--on 2024-01-01").values()

    assert (one["tariff"], one["state"], one["changes"]["ap"]["old"]) == ("nord-007", "published", "12.10")
    assert previewed(tarifwerk, "nord-v-1")["nord-v-1"]["state"] == "ended"


def test_a_family_is_summed_up_with_its_outliers_and_listed_in_a_file(office, tarifwerk):
    file = NORD.replace("AP0: ap.base", "AP0: w").replace("base * G / 100", "base + w * (G - 100)")
    weights = ["0,010", "0,011", "0,012", "0,010", "0,009", "0,011", "0,010", "0,010", "0,500", "0", "-0,001"]
    table = HEADS + "".join(f"{number};x;;;{weight}\n" for number, weight in enumerate(weights))
    add_rows(office, table, file + "constants: {w: 0}\n")
    office.observe("g", G, "2020=100")
    office.reprice("2022-01-01")

    told = " ".join(tarifwerk("preview --family nord -o list.csv").out.split())
    tarifwerk("preview -o list.xlsx")

    assert "11 tariffs of nord on 2023-01-01: 11 ready." in told
    assert "ap 9 1 1 -0.10 % +1.00 % +50.00 % Outliers in ap: nord-8 (+50.00 %)." in told
    listed = (tarifwerk.folder / "list.csv").read_text(encoding="utf-8-sig").splitlines()
    assert len(listed) == 12
    assert (
        "nord-8;nord;01.01.2023;01.01.2023;berechnet;ap;10,00;ct/kWh;15,00;16,05;ct/kWh;50,00" in listed[-2]
    )


def test_show_points_to_preview_for_a_day_that_is_not_due(office, tarifwerk):
    add_rows(office, many(1).replace("2022", "2090"))

    assert "`tarifwerk preview nord-1 --on 2090-01-01`" in tarifwerk("show nord-1 --on 2090-01-01", 1).err


def test_a_family_is_simulated_under_a_later_file(nord, tarifwerk):
    nord.observe("g", G)
    draft = CHAINED.replace("2022-01-01", "2024-01-01").replace("previous(G)", "previous(G) + 1")
    tarifwerk.write("draft.yaml", draft)
    tarifwerk.write("v.csv", TABLE)

    result = tarifwerk.json("simulate --draft draft.yaml --table v.csv --until 2024-01-01")

    [[first], [second]] = (one["dates"] for one in result["tariffs"])
    assert [day["simulated"]["prices"]["ap"]["net"] for day in (first, second)] == ["13.00", "12.40"]
    assert "2 tariffs would differ" in tarifwerk("simulate --family nord --assume g:2024=1").out
    assert "--table TABLE" in tarifwerk("simulate --draft draft.yaml", 1).err


def test_an_assumed_future_is_in_the_unit_of_its_earlier_periods(office, tarifwerk):
    future = "{series: the, delivery: year, window: 1/0, unit: ct/kWh}"
    add_rows(office, TABLE, NORD.replace("{series: g}", future).replace("* G / 100", "+ G"))
    office.observe("the-2022", {"2021-12": "50"}, "EUR/MWh")

    tried = previewed(tarifwerk, "nord-v-1 --on 2023-01-01 --assume the-2023:2022-12=35")

    assert tried["nord-v-1"]["prices"]["ap"]["net"] == "13.00"
