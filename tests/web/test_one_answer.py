"""The command line, the API and the console share their use cases."""

import pytest

from tarifwerk.clock import timestamp
from tarifwerk.web.console.wording import ConsoleWording
from tarifwerk.web.problems import Problem
from tarifwerk_tariffs.messages import Message, Parameter, Step


def test_each_way_in_words_a_refusal_for_its_reader():
    refusal = Message(
        "{id} is ambiguous: give {mark}",
        id="<b>{x}",
        mark=Parameter("decimal", "comma"),
        next_step=Step("series"),
    )
    assert str(refusal) == "<b>{x} is ambiguous: give --decimal comma. Next: `tarifwerk series`"
    assert ConsoleWording("en").html(refusal) == (
        '&lt;b&gt;{x} is ambiguous: give “Decimal mark: comma”. <a href="/series">Go to the index series</a>'
    )
    problem = Problem.of(422, refusal)
    assert problem.detail == "<b>{x} is ambiguous: give `decimal=comma`. Next: `GET /api/v1/series`"
    assert (problem.kind, problem.facts["id"]) == (refusal.kind, "<b>{x}")
    assert problem.next_step == "GET /api/v1/series"


@pytest.mark.parametrize(
    ("step", "route"),
    [
        (Step("add", "FILE"), "POST /api/v1/definitions"),
        (Step("add", "FILE", table="TABLE"), "POST /api/v1/families/files"),
        (Step("history", "gas"), "GET /api/v1/tariffs/gas/history"),
        (Step("import", "FILE", series="hel"), "POST /api/v1/series/hel/files"),
        (Step("import", "FILE"), "POST /api/v1/series/{id}/files"),
        (Step("status"), "GET /api/v1/status"),
        (Step("ledger rebuild"), "tarifwerk ledger rebuild"),
    ],
)
def test_a_program_is_told_the_route_of_a_next_step(step, route):
    assert Problem.of(422, Message("no", next_step=step)).next_step == route


def test_all_three_say_that_a_sheet_may_be_restated_unless_asked_about_the_past(office, api, tarifwerk):
    office.price_gas()
    then = timestamp()

    def answers(query, options):
        return (
            "may replace" in tarifwerk(f"show gas --on 2011-07-01 {options}").err,
            api.read(f"tariffs/gas/sheet?on=2011-07-01{query}")["may_be_restated"],
            "may be restated" in api.get(f"/tariffs/gas?on=2011-07-01{query}").text,
        )

    assert answers("", "") == (False, False, False)
    office.observe("hel", {"2011-02": "75.38"}, correct="a typing error")
    assert answers("", "") == (True, True, True)
    assert answers(f"&known_at={then}", f"--known-at {then}") == (False, False, False)


def test_a_quantity_is_typed_with_a_comma_or_a_point(office, tarifwerk):
    office.price_gas()
    quote = "quote gas --on 2011-04-01"
    assert tarifwerk.json(f"{quote} --kwh 3.850,5 --kw 12,5")["gross"] == "338.10"
    assert "ambiguous" in tarifwerk(f"{quote} --kwh 3,850", 2).err
