import pytest

from tarifwerk.ledger.tables.webhooks import deliveries
from tests.web.serving import checked

HOOK = {"url": "http://127.0.0.1:9/hook"}  # no notifier runs here


def test_a_subscription_shows_its_secret_once(office, api, tarifwerk, monkeypatch):
    office.price_gas()
    assert "TARIFWERK_WEBHOOK_ALLOWED_NETWORKS" in api.write("subscriptions", HOOK, 422)["detail"]
    monkeypatch.setenv("TARIFWERK_WEBHOOK_ALLOWED_NETWORKS", "127.0.0.1")
    created = api.write("subscriptions", HOOK | {"tariffs": ["gas"]}, 201)
    path, secret = f"subscriptions/{created['id']}", created.pop("secret")
    assert (created["created_by"], created["tariffs"], secret[:6]) == ("billing", ["gas"], "whsec_")
    assert (
        api.read("subscriptions", headers=api.writer)["items"] == tarifwerk.json("subscriptions") == [created]
    )
    assert api.read(path, headers=api.writer) == created
    assert api.write(f"{path}/disable")["disabled_reason"] == "disabled by billing"
    assert api.write(f"{path}/enable") == created
    assert api.write(f"{path}/rotate")["secret"] != secret
    checked(api.delete(f"/api/v1/{path}", headers=api.writer), 200)
    api.read(path, 404, api.writer)


@pytest.mark.slow
def test_failed_deliveries_are_counted_paged_and_queued_again(office, api, monkeypatch):
    office.price_gas()
    monkeypatch.setenv("TARIFWERK_WEBHOOK_ALLOWED_NETWORKS", "127.0.0.1")
    id = api.write("subscriptions", HOOK, 201)["id"]
    with office.ledger.write() as connection:
        for number, state in enumerate(["failed", "delivered", "failed", "failed"], 1):
            entry = {"subscription": id, "subject": "gas", "state": state, "attempts": 1}
            connection.execute(deliveries.insert().values(id=number, position=number, **entry))

    def page(**query):
        found = api.read("deliveries", headers=api.writer, subscription=id, **query)
        return [item["id"] for item in found["items"]], found["next_before"]

    assert (page(limit=2), page(limit=2, before=3)) == (([4, 3], 3), ([2, 1], None))
    assert api.read("status")["failed_deliveries"] == 3
    assert "tarifwerk_failed_deliveries 3.0" in api.get("/metrics").text
    assert api.write("deliveries/3/redeliver") == {"subscription": id, "queued": 1}
    assert page(failed="true") == ([4, 1], None)
    assert api.write(f"subscriptions/{id}/redeliver")["queued"] == 2
    assert page(failed="true") == ([], None)
