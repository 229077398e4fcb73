import hashlib

import pytest

from tarifwerk.ledger.changes import last_change
from tests.support.office import GAS, HEL, csv
from tests.web.serving import checked

NEEDS_APPROVAL = GAS.replace("inputs:", "approval: 5%\ninputs:")


@pytest.mark.slow
def test_what_is_written_over_http_gives_prices_under_the_tokens_name(any_office, any_api):
    assert any_api.write("definitions", content=GAS)["outcome"] == "added"
    assert any_api.write("series/hel/observations", {"values": HEL, "unit": "EUR/hl"})["new"] == HEL
    any_office.reprice("2012-01-01")
    assert list(any_office.timeline().values()) == ["6.84", "7.34", "7.55", "7.67"]
    assert any_api.write("series/hel/observations", {"values": HEL})["unchanged"] == 12
    assert [(c["actor"], c["source"]) for c in any_api.read("series/hel")["changes"]] == [
        ("billing", "HTTP API")
    ]


def test_a_differing_value_is_a_conflict_until_it_has_a_reason(office, api):
    office.price_gas()
    values = {"2011-02": "75.38", "2011-12": "73.00"}
    result = api.write("series/hel/observations", {"values": values}, 409)["result"]
    assert result["differing"] == [{"period": "2011-02", "recorded": "65.38", "offered": "75.38"}]
    assert api.read("series/hel")["values"] == HEL | {"2011-12": "73.00"}
    api.write("series/hel/observations", {"values": values, "correct": "revised"})
    office.reprice("2012-01-01")
    assert office.timeline()["2011-07-01"] == "7.47"


def test_a_body_that_could_mean_another_value_records_nothing(office, api):
    with office.ledger.read() as connection:
        before = last_change(connection)
    headers = api.writer | {"Content-Type": "application/json"}
    for body, why in [
        ('{"values": {"2011-01": 63.08}}', "values.2011-01: write it as a string"),
        ('{"values": {"2011-01": 63}}', "write it as a string"),
        ('{"values": {"2011-01": "1,234"}}', "is ambiguous"),
        ('{"values": {"2011-01": "NaN"}}', "is not a number"),
        ('{"values": {"2011-01": "1", "2011-01": "2"}}', "'2011-01' is given twice"),
        ('{"values": {"2011-01": "1", "2011-13": "2"}}', "is no period"),
        ('{"values": {"2011-01": "1"}, "corect": "x"}', "corect: Extra inputs"),
        ('{"values": {"2011-01": "1"', "the body is no JSON"),
    ]:
        response = api.post("/api/v1/series/hel/observations", content=body, headers=headers)
        assert why in checked(response, 422)["detail"], body
    as_form = api.writer | {"Content-Type": "application/x-www-form-urlencoded"}  # curl's default
    response = api.post("/api/v1/series/hel/observations", content='{"values": {}}', headers=as_form)
    assert "Content-Type: application/json" in checked(response, 422)["detail"]
    api.write("series/hel/observations", {"values": HEL}, 422, dry_run="true")
    with office.ledger.read() as connection:
        assert last_change(connection) == before


def test_a_file_is_imported_as_the_command_imports_it(api, tarifwerk):
    tarifwerk.write("hel.csv", text := csv(HEL))
    preview = api.write("series/hel/files", content=text, unit="EUR/hl", dry_run="true")
    assert preview == tarifwerk.json("import hel.csv --series hel --unit EUR/hl --dry-run")
    api.read("series/hel", 404)
    assert api.write("series/hel/files", content=text, name="hel.csv")["new"] == HEL
    [change] = api.read("series/hel")["changes"]
    assert (change["source"], change["source_sha256"]) == (
        "hel.csv",
        hashlib.sha256(text.encode()).hexdigest(),
    )
    api.write("series/hel/files", content=csv({"2011-02": "75.38"}), status=409)
    assert api.write("series/hel/files", content=csv({"2011-02": "75.38"}), correct="revised")["corrected"]
    form = api.post("/api/v1/series/hel/files", files={"file": text}, headers=api.writer)
    assert "--data-binary" in checked(form, 422)["detail"]


@pytest.mark.slow
def test_one_series_is_selected_from_a_file_with_several(api):
    text = "Monat;Nord;Süd\n2011-01;1,5;2,5\n2011-02;1,6;2,6\n".encode("cp1252")
    assert "holds 2 series" in api.write("series/s/files", content=text, status=422)["detail"]
    assert api.write("series/s/files", content=text, select="süd")["new"] == {
        "2011-01": "2.5",
        "2011-02": "2.6",
    }


def test_values_and_definitions_are_withdrawn(office, api):
    office.price_gas()
    withdrawn = api.write("series/hel/withdrawals", {"periods": ["2011-11"], "reason": "wrong row"})
    assert withdrawn == {"series": "hel", "withdrawn": ["2011-11"]}
    api.write("series/hel/withdrawals", {"periods": [], "reason": "nothing"}, 422)
    assert len(api.write("series/hel/withdrawals", {"periods": "all", "reason": "unit"})["withdrawn"]) == 11
    api.write("tariffs/gas/withdrawals", {"valid_from": "2011-04-01", "reason": "a draft"})
    office.reprice("2012-01-01")
    assert office.timeline() == {}


def test_a_definition_is_checked_and_replaced_only_with_a_reason(office, api):
    office.price_gas()
    broken = api.write("definitions", content=GAS.replace("6.84", "6,84,"), status=422, name="gas.yaml")
    assert broken["detail"].startswith("gas.yaml:15:")
    other = GAS.replace("6.84", "6.85")
    assert "already has another definition" in api.write("definitions", content=other, status=422)["detail"]
    assert api.write("definitions", content=other, correct="a misprint")["outcome"] == "replaced"


def test_a_held_sheet_is_rejected_and_approved_by_its_figures(office, api, tarifwerk):
    office.price_gas(NEEDS_APPROVAL)
    held = api.read("tariffs/gas/proposal")
    assert held == tarifwerk.json("approve gas", 3)
    api.write("tariffs/gas/approvals", {"figures": "other", "reason": "checked"}, 422)
    api.write("tariffs/gas/rejections", {"figures": held["figures"], "reason": "too high"})
    assert api.read("tariffs/gas/proposal")["state"] == "rejected"
    api.write("tariffs/gas/approvals", {"figures": held["figures"], "reason": "checked"})
    office.reprice("2011-07-01")
    entry = api.read("tariffs/gas/history")["items"][1]
    assert entry["prices"] == held["prices"]
    assert [(d["kind"], d["actor"]) for d in entry["decisions"]] == [
        ("rejected", "billing"),
        ("approved", "billing"),
    ]


def test_a_waiver_lowers_the_price(office, api):
    office.price_gas()
    waiver = {"on": "2012-01-01", "prices": {"arbeitspreis.1": "7.6"}, "reason": "goodwill"}
    api.write("tariffs/gas/waivers", waiver | {"prices": {"arbeitspreis.1": 7.6}}, 422)
    assert api.write("tariffs/gas/waivers", waiver)["charged"] == {"arbeitspreis.1": "7.60"}
    office.reprice("2012-01-01")
    assert office.timeline()["2012-01-01"] == "7.60"
