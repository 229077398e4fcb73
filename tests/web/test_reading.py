from datetime import datetime

import pytest

from tarifwerk.clock import BERLIN
from tarifwerk.ledger.tables import sources
from tests.support.office import GAS

WITH_OPTION = GAS.replace("inputs:", "options:\n  meter: {values: [g4, g6]}\ninputs:") + (
    "  zaehler: {unit: EUR/a, price: 12.00, when: {meter: g6}}\n"
)


@pytest.mark.slow
def test_the_api_answers_as_the_commands_do(office, api, tarifwerk):
    office.price_gas(WITH_OPTION).observe("tiny", {"2011": "0.00000001"})
    for path, command in {
        "tariffs/gas/sheet?on=2011-07-01": "show gas --on 2011-07-01",
        "tariffs/gas/sheet?on=15.08.2011": "show gas --version 2",
        "tariffs/gas/sheet?version=3": "show gas --version 3",
        "tariffs/gas/diff?old=1&new=4": "diff gas 1 4",
        "tariffs/gas/explanation?on=2011-10-01": "explain gas --on 2011-10-01",
        "tariffs/gas/quote?version=2&kwh=0.00000001&option=meter=g6": (
            "quote gas --version 2 --kwh 0.00000001 --option meter=g6"
        ),
        "series/hel": "series hel",
        "series/tiny": "series tiny",
    }.items():
        assert api.read(path) == tarifwerk.json(command), path
    assert api.read("tariffs/gas/history")["items"] == tarifwerk.json("history gas")
    assert api.read("series")["items"] == tarifwerk.json("series")
    assert [api.read("tariffs/gas")] == api.read("tariffs")["items"] == tarifwerk.json("status")["tariffs"]
    quote = api.read("tariffs/gas/quote", on="2011-07-01", kwh="1000", option="meter=g6")
    assert (quote["net"], quote["gross"]) == ("125.40", "149.23")


def test_known_at_answers_as_the_ledger_stood(office, api):
    office.price_gas()
    then = datetime.now(BERLIN).isoformat()
    office.observe("hel", {"2011-02": "75.38"}, correct="a typing error")
    office.reprice("2012-01-01")
    sheet = "tariffs/gas/sheet?on=2011-07-01"
    assert api.read(sheet)["prices"]["arbeitspreis.1"]["net"] == "7.47"
    # With the + of the offset unescaped, as people type it.
    assert api.read(f"{sheet}&known_at={then}")["prices"]["arbeitspreis.1"]["net"] == "7.34"
    assert api.read("series/hel", known_at=then)["values"]["2011-02"] == "65.38"


def test_what_has_no_answer_says_why(office, api):
    office.price_gas()
    for path, status, why in [
        ("tariffs/gaz/sheet", 404, "did you mean gas?"),
        ("tariffs/gas/sheet?on=2012-04-01", 404, "not priced for 2012-04-01"),
        ("tariffs/gas/sheet?on=2011-02-30", 422, "on: 2011-02-30 is not a day of the calendar"),
        ("tariffs/gas/sheet?on=1309478400", 422, "is not a date"),
        ("tariffs/gas/sheet?on=2011-07-01&version=1", 422, "either a version's number, or a day"),
        ("tariffs/gas/sheet?known-at=2012-01-01", 422, "no parameter 'known-at'; this takes on, known_at"),
        ("tariffs/gas/sheet?on=2011-07-01&on=2011-10-01", 422, "on is given twice"),
        ("tariffs/gas/quote?version=1&kwh=20.000", 422, "kwh: 20.000 is ambiguous"),
        ("tariffs/gas/quote?version=1&kwh=1&option=g4", 422, "like option=meter=g4"),
        ("tariffs/gas/proposal", 404, "no figures of its own that wait"),
        ("tariffs?limit=1001", 422, "limit: "),
        ("prices", 404, "no GET /api/v1/prices"),
    ]:
        assert why in api.read(path, status)["detail"], path


def test_pages_hold_every_item_once(office, api):
    office.price_gas().add(*(GAS.replace("id: gas", f"id: gas-{n}") for n in range(3)))
    office.observe("a-gone", {"2011": "1"})
    office.withdraw("a-gone")
    for path in ("tariffs", "series", "tariffs/gas/history"):
        items, offset = [], 0
        while offset is not None:
            page = api.read(path, limit=1, offset=offset)
            items, offset = items + page["items"], page["next_offset"]
        assert len(items) >= 4
        assert api.read(path) == {"items": items, "next_offset": None}


def test_tariffs_are_found_by_words_and_state(office, api):
    office.price_gas().add(GAS.replace("id: gas", "id: nord").replace("Erdgas", "Wärme Nord"))
    office.add(GAS.replace("id: gas", "id: sued").replace("series: hel", "series: missing"))
    office.reprice("2011-07-01")

    def ids(**query):
        return [item["tariff"] for item in api.read("tariffs", **query)["items"]]

    assert ids(search="nord wärme") == ["nord"]
    assert ids(search="%") == ids(state="late") == []
    assert ids(state="blocked") == ["sued"]
    assert ids(state=["blocked", "due"], search="erdgas") == ["gas", "sued"]


@pytest.mark.slow
def test_status_and_metrics_show_failing_sources_and_disputes(office, api, tarifwerk):
    office.price_gas()
    source = {"description": "a folder", "fingerprint": "", "failures": 0}
    offer = {"series": "hel", "period": "2011-02", "offered": "65.40", "frequency": "monthly"}
    with office.ledger.write() as connection:
        connection.execute(sources.source_states.insert().values(**source, series="hel", error="timeout"))
        connection.execute(sources.source_states.insert().values(**source, series="wage"))
        connection.execute(
            sources.disputes.insert().values(**offer, source="", source_sha256="", found_at="")
        )
    status = api.read("status")
    assert status.pop("lagging_groups") is None  # this server has no bus
    assert status.items() <= tarifwerk.json("status", 3).items()
    assert status["counts"] == {"current": 0, "due": 1, "blocked": 0, "held": 0, "rejected": 0, "ended": 0}
    assert [(s["series"], s["error"]) for s in status["failing_sources"]] == [("hel", "timeout")]
    assert [(d["recorded"], d["offered"]) for d in status["disputes"]] == [("65.38", "65.40")]
    expected = {"tarifwerk_failing_sources 1.0", "tarifwerk_disputed_values 1.0"}
    assert expected <= set(api.get("/metrics").text.splitlines())


def test_documents_come_as_named_downloads(office, api):
    office.price_gas()
    for path, name, mark in [
        ("sheet.pdf?on=2011-07-01", "preisblatt-gas-2011-07-01-v2.pdf", b"%PDF"),
        ("sheet.csv?version=3", "preisblatt-gas-2011-10-01-v3.csv", b"7,55"),
        ("sheet.workings?version=3", "rechenweg-gas-2011-10-01-v3.xlsx", b"PK"),
        ("sheet.bo4e-standard?version=3", "bo4e-gas-2011-10-01-v3.json", b'"preis": 7.55'),
        ("history.csv", "preisverlauf-gas.csv", b"7,67"),
    ]:
        response = api.get(f"/api/v1/tariffs/gas/{path}")
        assert response.headers["content-disposition"] == f'attachment; filename="{name}"'
        assert mark in response.content
    assert "'csv' or 'xlsx'" in api.read("tariffs/gas/history.pdf", 422)["detail"]
