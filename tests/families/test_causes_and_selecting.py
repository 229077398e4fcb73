from datetime import UTC, date, datetime, timedelta

import pytest

from tarifwerk.prices.causes import waiting_causes
from tarifwerk.webhooks.encryption import Keyring
from tarifwerk.webhooks.notifier.claims import claim
from tarifwerk.webhooks.subscriptions import create_subscription, subscription_row
from tarifwerk_contracts import ALERTS
from tests.support.families import NORD, TABLE, G, add_rows, many
from tests.web.serving import serving

LACKING = "20 tariffs of nord lack values of the series g: 2023. Next: `tarifwerk import FILE --series g`"


@pytest.fixture
def both(office):
    office.price_gas()
    add_rows(office, TABLE)
    office.observe("g", G, "2020=100")
    office.reprice("2023-01-01")
    return office


@pytest.mark.slow
def test_a_value_that_all_lack_is_one_line_and_still_an_event_for_each(office, tarifwerk):
    add_rows(office, many(20))
    office.observe("g", {"2022": "100"}, "2020=100")

    ran = tarifwerk("run --once --today 2023-01-01", 3).out

    assert ran.splitlines()[1:] == [f"{LACKING}."]
    assert tarifwerk("status", 3).out.count("series g:") == 1
    [alert] = tarifwerk("events --alerts").out.splitlines()
    assert alert.endswith(LACKING)
    assert len(office.events(ALERTS)) == len(tarifwerk.json("status", 3)["tariffs"]) == 20
    assert tarifwerk("status --all", 3).out.count("is blocked on 2023-01-01") == 20


def test_causes_are_data_and_keep_series_and_approvals_apart(office):
    add_rows(office, many(4), NORD.replace("base * G", "H * G").replace("g}}", "g}, H: {series: h}}"))
    add_rows(office, many(5), NORD.replace("id: nord", "id: sued") + "approval: always\n")
    office.observe("g", G, "2020=100")
    office.reprice("2022-01-01")

    with office.ledger.read() as connection:
        lacking, held = waiting_causes(connection, date(2022, 1, 1))

    assert (lacking.kind, lacking.count, lacking.series, lacking.family) == ("missing", 4, "h", "nord")
    assert str(held.message) == (
        "5 tariffs of sued wait for approval from 2022-01-01. Next: `tarifwerk approve --family sued`"
    )


def test_a_family_selects_in_commands(both, tarifwerk):
    assert [one["family"] for one in tarifwerk.json("status --family nord")["tariffs"]] == ["nord", "nord"]
    assert {event["subject"] for event in tarifwerk.json("events --family nord")} == {"nord-007", "nord-v-1"}
    assert tarifwerk.json("events --alerts --family nord") == []
    assert "3 versions of 2 tariffs" in tarifwerk("audit --family nord").out
    assert "gas is not in the family nord" in tarifwerk("preview gas --family nord", 1).err
    for command in ("status", "events", "audit", "preview", "simulate"):
        assert "no family nrod; it has nord" in tarifwerk(f"{command} --family nrod", 1).err


def test_a_subscription_gets_its_familys_tariffs_and_future_ones(both):
    with both.ledger.write() as connection:
        id = create_subscription(
            connection, "https://billing.example.org/", "it", family="nord", from_start=True
        ).id
    add_rows(both, TABLE + "3;x;01.01.2023;;9,00\n")
    both.reprice("2023-01-01")

    with both.ledger.write() as connection:
        claims = claim(
            connection, subscription_row(connection, id), 100, datetime.now(UTC), timedelta(1), Keyring(())
        )

    assert {one.event_id.split("-v1-")[0] for one in claims} == {"nord-007", "nord-3", "nord-v-1"}


def test_the_api_adds_lists_and_previews_a_family(office):
    office.price_gas()
    office.observe("g", G, "2020=100")
    files = {"file": ("nord.yaml", NORD), "table": ("v.csv", TABLE)}
    with serving(office.ledger) as api:

        def add(headers=api.writer, **query):
            return api.post("/api/v1/families/files", files=files, params=query, headers=headers)

        assert add(headers={}).status_code == 401
        assert (add(dry_run=True).json()["new"], api.read("families")["items"]) == (2, [])
        assert add().json()["recorded"]
        office.reprice("2023-01-01")

        assert api.read("families")["items"] == [{"family": "nord", "tariffs": 2}]
        assert len(api.read("tariffs", family="nord")["items"]) == 2
        assert len(api.read("events", family="nord")["items"]) == 3
        assert api.read("status", family="nord")["causes"] == []
        page = api.read("preview", family="nord", assume="g:2024=200", limit=1)
        assert (page["tariffs"][0]["prices"]["ap"]["net"], page["next_offset"]) == ("22.00", 1)
        assert page["families"][0]["prices"][0]["rising"] == 2
        assert "nord-v-1;nord;01.01.2024" in api.get("/api/v1/preview.csv").text
        withdrawal = {"valid_from": "2022-01-01", "reason": "mistake"}
        assert api.write("families/nord/withdrawals", withdrawal)["definitions"] == 2
