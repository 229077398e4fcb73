from tests.decisions.team import NORD, Team, in_2040
from tests.web.serving import bearer, checked


def test_a_year_is_released_waived_and_approved_under_four_eyes(office, tarifwerk, api):
    team = Team(office, tarifwerk)
    team.add(in_2040(NORD))
    team.enter("g", {"2040": 120, "2041": 132})
    dated = {"family": "nord", "on": "2041-01-01", "reason": "agreed"}
    api.write("policies/four-eyes", {"is_on": True, "reason": "rule"})
    assert api.read("policies/four-eyes")["switches"][0]["actor"] == "billing"
    api.read("proposals", 404, family="nord")
    assert len(api.write("releases", dated)["tariffs"]) == 3
    waivers = api.read("waivers/proposal", tariff=["nord-2", "nord-3"], on="2041-01-01", max_increase="5")
    named = {"tariffs": ["nord-2", "nord-3"], "max_increase": "5", "figures": waivers["figures"]}
    api.write("waivers", dated | named)

    shown = api.read("proposals", family="nord")
    assert shown == team.shown()
    decision = {"family": "nord", "figures": shown["figures"], "reason": "checked"}
    assert "which billing recorded" in api.write("approvals", decision, 422)["detail"]
    api.write("rejections", decision | {"figures": "other"}, 422)
    checked(api.post("/api/v1/approvals", json=decision, headers=bearer(office.ledger, "chef")), 200)

    assert (team.reprice(), team.nets()) == (6, ["13.80", "14.49"])
    assert api.write("waivers/lift", dated)["tariffs"] == ["nord-2", "nord-3"]
