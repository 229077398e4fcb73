"""A Netzentgelt reaches a supply tariff."""

import pytest

from tests.support.engine import compiled, day, facts, nets, timeline


def supply(cites="tariff: grid, price: p", **head):
    text = f"""
        adjusts: yearly
        inputs: {{NET: {{{cites}, unit: ct/kWh}}}}
        components: {{p: {{unit: ct/kWh, formula: 5 + NET}}}}
    """
    return compiled(text, vat=19, **head)


def grid(start, price, **head):
    text = f"components: {{p: {{unit: EUR/MWh, price: {price}}}}}"
    return compiled(text, id="grid", kind="gas-network", valid_from=start, **head)


IMMEDIATE = "tariff: grid, price: p, immediate: true"
GRID = grid("2019-01-01", "8.30"), grid("2019-07-01", "9.30")


def test_a_cited_price_is_converted_and_waits_for_the_adjustment_date():
    assert nets(facts(supply(), *GRID), "2020-01-01") == {"2019-01-01": "5.83", "2020-01-01": "5.93"}


def test_an_immediate_citation_follows_the_net_price_and_ignores_the_cited_tariffs_vat():
    assert nets(facts(supply(IMMEDIATE), *GRID), "2020-12-31") == {
        "2019-01-01": "5.83",
        "2019-07-01": "5.93",
        "2020-01-01": "5.93",
    }


def test_a_cited_price_need_not_be_due_itself():
    known = facts(supply(lead_days=60), GRID[0], grid("2020-01-01", "9.30"))
    assert nets(known, "2019-11-15")["2020-01-01"] == "5.93"


def test_an_earlier_day_can_be_cited_after_a_later_one():
    cited = facts(*GRID).timeline("grid")
    assert [cited.sheet_on(day(on)).prices["p"]["net"] for on in ("2021-05-01", "2019-06-30")] == [
        "9.30",
        "8.30",
    ]


def test_an_immediate_citation_blocks_on_the_day_after_the_cited_tariff_ends():
    known = facts(supply(IMMEDIATE), grid("2019-01-01", "8.30", valid_until="2019-08-31"))
    _, stop = timeline(known, "2019-12-31")
    assert (stop.state, stop.on) == ("blocked", day("2019-09-01"))


@pytest.mark.parametrize(
    ("known", "state", "reason"),
    [
        ([supply()], "blocked", "grid is not in the ledger"),
        ([supply(), GRID[1]], "blocked", "grid is not valid on 2019-01-01"),
        ([supply("tariff: grid, price: q"), *GRID], "blocked", "has no price q; it has p"),
        ([supply(), grid("2019-01-01", "previous")], "blocked", "grid is blocked on 2019-01-01"),
        ([supply(), grid("2019-01-01", "8.30", approval="always")], "held", "grid is held on 2019-01-01"),
    ],
)
def test_a_cited_tariff_without_the_price_stops_the_one_that_cites_it(known, state, reason):
    sheets, stop = timeline(facts(*known), "2019-01-01")
    assert (sheets, stop.state) == ([], state)
    assert reason in stop.reason


@pytest.mark.parametrize("timing", ["", ", immediate: true"])
def test_a_circle_blocks_its_tariffs_and_those_that_cite_them(timing):
    known = facts(*(supply(f"tariff: {b}, price: p{timing}", id=a) for a, b in ("ab", "bc", "ca", "ta")))
    for tariff in "abct":
        _, stop = timeline(known, "2019-01-01", tariff)
        assert stop.state == "blocked" and "circle" in stop.reason
    assert (known.circle("a"), known.circle("t")) == (["a", "b", "c", "a"], None)
