from datetime import date

import pytest

from tarifwerk.decisions.bulk_verdicts import Question, decide_all, proposals
from tarifwerk.ledger.changes import Provenance
from tarifwerk.prices.states import Selection
from tarifwerk_tariffs.errors import Refused
from tests.decisions.team import CITING, NETWORK, NORD, in_2040, until_2026

CHAINED = NORD.replace(
    "base: 10.00, formula: base * G / 100", "price: 10.00, formula: previous * G / previous(G)"
)
HELD_NETWORK = NETWORK.replace("inputs:", "approval: always\ninputs:")


@pytest.fixture
def held(team):
    """No repricer has seen them."""
    team.add(until_2026(NORD))
    team.enter("g", {"2025": 120, "2026": 132})
    return team


def test_one_code_approves_all_dates_in_a_row_and_each_tariff_stands_alone(held, tarifwerk):
    shown = tarifwerk("approve --family nord", 3)
    assert "6 sheets of 3 tariffs" in shown.out
    assert "2025: 120, 2026: 132" in shown.out
    first, second = held.shown()["dates"].values()
    assert (first["other"], second["rise"], second["median"]) == (3, 3, "10.00")

    tarifwerk(shown.err.split("tarifwerk ")[-1])

    assert (held.reprice(), held.nets()) == (6, ["13.80", "15.18"])
    assert [len(entry["decisions"]) for entry in tarifwerk.json("history nord-3")] == [1, 1]
    held.audit()
    assert "none of these" in tarifwerk("approve --all", 1).err


def test_a_run_in_between_does_not_change_the_code(held):
    before = held.shown()["figures"]
    held.reprice()
    assert held.shown()["figures"] == before


@pytest.mark.parametrize(
    "change",
    [
        "series set g 2026 131 --correct typo",
        "waive nord-2 --on 2026-01-01 --price ap=13 --reason goodwill",
        "withdraw nord-1 --valid-from 2025-01-01 --reason gone",
    ],
)
def test_if_any_figure_has_changed_nothing_is_approved(held, tarifwerk, change):
    figures = held.shown()["figures"]
    tarifwerk(change)

    assert "Nothing was recorded" in tarifwerk(f"approve --all --figures {figures} --reason ok", 1).err
    assert held.reprice() == 0


def test_a_correction_while_the_sheets_are_computed_finds_the_lock_free_and_voids_the_code(any_office):
    any_office.add(until_2026(NORD))
    any_office.observe("g", {"2025": "120", "2026": "132"})
    question, today = Question("approved", Selection()), date(2026, 6, 1)
    figures = proposals(any_office.ledger, question, today).figures

    def correct(done, total):
        any_office.observe("g", {"2026": "131"}, correct="typo")

    with pytest.raises(Refused, match="not the figures that wait now"):
        decide_all(any_office.ledger, question, figures, Provenance("chef", "ok"), today, correct)
    assert any_office.reprice(today) == 0


def test_a_chain_that_a_correction_restates_takes_one_round(team):
    team.add(until_2026(CHAINED).replace("2025", "2024"))
    team.enter("g", {"2024": 100, "2025": 110, "2026": 121})
    team.decide()
    team.reprice()
    team.enter("g", {"2024": 110}, options="--correct revised")
    team.reprice()

    assert [(s["supersedes"], s["move"]["new"]) for s in team.shown("nord-3 --all")["sheets"]] == [
        (3, "11.50"),
        (4, "12.65"),
    ]
    team.decide()
    team.reprice()
    assert team.nets() == ["11.50", "11.50", "11.50", "12.65"]  # VAT changed in April 2024
    team.audit()


def test_a_date_comes_with_those_that_it_waits_behind_and_without_later_ones(held, tarifwerk):
    assert held.listed("nord-1 --on 2026-01-01") == ["nord-1 2025", "nord-1 2026"]
    tarifwerk("approve --all --on 2025-07-01", 1)

    held.decide("--family nord --on 2025-01-01")

    assert (held.reprice(), held.nets()) == (3, ["13.80"])


def test_a_cited_sheet_that_is_not_due_but_waited_for_is_approved_with_the_family(team):
    team.add(until_2026(CITING).replace("inputs:", "lead_days: 365\ninputs:").replace("2025", "2026"))
    team.add(HELD_NETWORK.replace("2025", "2026"))
    team.enter("g", {"2026": 120})
    team.enter("n", {"2026": 200})
    ledger, today = team.office.ledger, date(2025, 6, 1)
    family = Question("approved", Selection(family="nord"))

    shown = proposals(ledger, family, today)
    assert (shown.cited, [sheet.nets["ap"] for sheet in shown.sheets]) == (
        ["netz"],
        ["2.00", "13.40", "14.60", "15.80"],
    )
    assert proposals(ledger, Question("rejected", family.selection), today).tariffs == 3
    team.office.reprice(today)
    assert proposals(ledger, Question("approved", Selection(names=["netz"])), today).tariffs == 1

    decide_all(ledger, family, shown.figures, Provenance("chef", "ok"), today)
    assert (team.office.reprice(today), team.nets()) == (3, ["15.80"])
    team.audit()


def test_what_is_not_due_is_not_shown(team, tarifwerk):
    team.add(in_2040(NORD))
    team.enter("g", {"2040": 120})
    tarifwerk("approve --all", 1)


def test_rejected_sheets_are_approved_only_when_asked_for(held, tarifwerk):
    held.decide("nord-1", command="reject")
    assert held.listed() == ["nord-2 2025", "nord-2 2026", "nord-3 2025", "nord-3 2026"]
    held.decide(command="reject")
    assert (held.reprice(), tarifwerk.json("status", 3)["counts"]["rejected"]) == (0, 3)

    held.decide("--family nord --rejected")

    assert held.reprice() == 6
    held.audit()


def test_a_long_list_is_cut_to_what_stands_out(office, tarifwerk):
    bases = {number: "95.00" if number == 17 else "9.50" for number in range(10, 40)}
    office.add(*(NORD.replace("id: nord", f"id: nord-{n}").replace("10.00", b) for n, b in bases.items()))
    office.observe("g", {"2025": "120"})

    listed = [line.split() for line in tarifwerk("approve --all", 3).out.splitlines() if line[:5] == "nord-"]

    assert (len(listed), listed[-1][:4]) == (20, ["nord-17", "2025-01-01", "ap", "114.00"])


def test_a_fall_too_small_for_a_percentage_counts_as_a_fall(team):
    team.add(until_2026(NORD).replace("/ 100}", "/ 100, round: 4}"))
    team.enter("g", {"2025": 100, "2026": "99.9990"})

    tally = team.shown()["dates"]["2026-01-01"]

    assert (tally["rise"], tally["fall"], tally["stay"]) == (0, 3, 0)


def test_new_billing_rules_are_named_since_no_percentage_shows_them(held, tarifwerk):
    assert "billing rules" not in tarifwerk("approve --family nord", 3).out
    later = until_2026(NORD).replace("valid_from: 2025", "valid_from: 2026")
    held.add(later.replace("formula:", "minimum: 30000, formula:"))

    assert "billing rules change for ap, in 3 of these sheets" in tarifwerk("approve --family nord", 3).out
    assert [sheet["new_rules"] for sheet in held.shown()["sheets"][:2]] == [[], ["ap"]]
