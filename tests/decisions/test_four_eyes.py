import pytest

from tarifwerk.decisions.four_eyes import FourEyes
from tarifwerk.ledger.tables import policies
from tests.decisions.team import CITING, NETWORK, NORD, until_2026

CLAUSE = until_2026(NORD)


@pytest.fixture
def strict(team, tarifwerk):
    tarifwerk("policy four-eyes on --reason rule --by chef")
    return team


@pytest.fixture
def second_year(strict):
    """Anna's contracts and Ben's 2025 are approved. Carl's 2026 waits."""
    strict.add(CLAUSE)
    strict.enter("g", {"2025": 120})
    strict.decide()
    strict.reprice()
    strict.enter("g", {"2026": 132}, by="carl")
    return strict


@pytest.mark.parametrize("what", ["--family nord", "nord-3"])
def test_nobody_approves_what_they_entered_however_they_spell_their_name(strict, what):
    strict.add(CLAUSE, by="'Anna Maier'")
    strict.enter("g", {"2025": 120})

    assert "the definition of nord-" in strict.decide(what, " anna  MAIER", 1).err
    assert "the value of g for 2025, which Ben recorded" in strict.decide(what, "Ben", 1).err
    assert strict.reprice() == 0
    strict.decide(what, "ben", command="reject")


@pytest.mark.parametrize("who", ["anna", "ben", "chef"])
def test_what_was_approved_before_is_no_longer_new(second_year, who):
    second_year.decide(by="carl", status=1)
    second_year.decide(by=who)
    assert second_year.reprice() == 3
    second_year.audit()


def test_what_was_published_before_is_no_longer_new(strict):
    strict.add(CLAUSE.replace("always", "5%"))
    strict.enter("g", {"2025": 120, "2026": 132})
    strict.reprice()

    strict.decide(by="ben", status=1)
    strict.decide(by="anna")
    strict.audit()


def test_a_value_that_is_not_read_does_not_count(second_year):
    second_year.enter("g", {"2027": 140, "2024": 100}, by="dora")
    second_year.decide(by="dora")


@pytest.mark.parametrize(
    ("act", "named"),
    [
        ("series set g 2026 131 --correct typo", "the value of g for 2026"),
        ("series set umsatzsteuer-gas-waerme 2026-01-01 16", "the value of umsatzsteuer-gas-waerme"),
        (
            "waive nord-2 --on 2026-01-01 --price ap=13 --reason goodwill",
            "the waiver of nord-2 on 2026-01-01",
        ),
    ],
)
def test_corrections_vat_and_waivers_count(second_year, tarifwerk, act, named):
    tarifwerk(f"{act} --by dora")
    assert named in second_year.decide(by="dora", status=1).err
    assert second_year.reprice() == 0


def test_withdrawing_a_definition_counts(second_year, tarifwerk):
    second_year.add(CLAUSE.replace("2025-01-01", "2026-01-01").replace("/ 100", "/ 110"))
    tarifwerk("withdraw nord-2 --valid-from 2026-01-01 --reason wrong --by dora")

    assert "1 of these 3 sheets" in second_year.decide(by="dora", status=1).err


def test_withdrawing_a_value_in_force_counts(second_year, tarifwerk):
    tarifwerk("series set umsatzsteuer-gas-waerme 2026-01-01 16 --by carl")
    tarifwerk("series withdraw umsatzsteuer-gas-waerme 2026-01-01 --reason wrong --by dora")

    assert "umsatzsteuer-gas-waerme for 2026-01-01" in second_year.decide(by="dora", status=1).err


@pytest.mark.parametrize(("approval", "status"), [("", 1), ("approval: always\n", 0)])
def test_the_inputs_of_a_cited_tariff_count_until_someone_has_approved_them(strict, approval, status):
    strict.add(until_2026(NETWORK) + approval)
    strict.enter("n", {"2025": 200}, by="dora")
    if approval:
        strict.decide("netz")
    strict.add(until_2026(CITING))
    strict.enter("g", {"2025": 120})
    strict.reprice()

    strict.decide(by="dora", status=status)
    strict.audit()


def test_the_audit_finds_an_approval_against_the_policy(second_year, monkeypatch):
    with monkeypatch.context() as faulty:
        faulty.setattr(FourEyes, "objection", lambda *arguments: None)
        second_year.decide(by="carl")
    second_year.reprice()

    for report in second_year.audit(status=1):
        assert "carl recorded and approved, against the policy" in report["failures"][0]["message"]


def test_the_audit_takes_the_policy_as_it_stood_and_names_who_switched_it_off(team, tarifwerk):
    team.add(CLAUSE)
    team.enter("g", {"2025": 120})
    team.decide(by="ben")
    tarifwerk("policy four-eyes on --reason rule --by chef")
    team.enter("g", {"2026": 132})
    tarifwerk("policy four-eyes off --reason holidays --by eve")
    team.decide(by="ben")
    tarifwerk("policy four-eyes on --reason back --by chef")
    team.reprice()

    (note,) = team.audit()[1]["notes"]
    assert "after eve had switched four eyes off" in note["message"]
    switches = tarifwerk.json("policy")["switches"]
    assert [(s["actor"], s["is_on"]) for s in switches] == [("chef", True), ("eve", False), ("chef", True)]


def test_the_policy_is_in_the_hash_chain(strict, tarifwerk):
    with strict.office.ledger.write() as connection:
        connection.execute(policies.update().values(is_on=False))

    assert "policies/four-eyes is not as recorded by chef" in tarifwerk("audit", 1).out


def test_a_base_value_and_the_future_that_is_read_count(strict):
    formula = CLAUSE.replace("/ 100", "/ base(G)").replace("adjusts:", "base_date: 2024-01-01\nadjusts:")
    strict.add(formula.replace("{series: g}", "{series: g, delivery: year, window: 12/0/12}"))
    strict.enter("g-2024", {"2023": 100}, by="dora")
    strict.enter("g-2025", {"2024": 120})
    strict.enter("g-2027", {"2024": 140}, by="carl")

    assert "the value of g-2024 for 2023" in strict.decide(by="dora", status=1).err
    assert "the value of g-2025 for 2024" in strict.decide(by="ben", status=1).err
    strict.decide(by="carl")
    assert (strict.reprice(), strict.nets()) == (3, ["13.80"])
    strict.audit()


@pytest.mark.parametrize(("approval", "is_published"), [("always", True), ("always", False), ("5%", True)])
def test_a_corrected_base_value_stays_new_though_it_moves_nothing_on_the_base_date(
    strict, tarifwerk, approval, is_published
):
    strict.add(CLAUSE.replace("always", approval).replace("/ 100", "/ base(G)"))
    strict.enter("g", {"2025": 120})
    if approval == "always":
        strict.decide()
    if is_published:
        strict.reprice()
    tarifwerk("series set g 2025 60 --correct typo --by dora")
    strict.enter("g", {"2026": 132})
    strict.reprice()

    assert "the value of g for 2025, which dora recorded" in strict.decide(by="dora", status=1).err
    strict.decide()
    strict.reprice()
    assert strict.nets() == ["11.50", "25.30"]
    strict.audit()
