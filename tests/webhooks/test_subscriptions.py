"""Subscriptions as records. No notifier runs here, so their URL is never called."""

from dataclasses import asdict
from datetime import UTC, datetime, timedelta

import pytest

from tarifwerk.webhooks import deliveries, subscriptions
from tarifwerk.webhooks.encryption import Keyring
from tarifwerk.webhooks.notifier.claims import claim
from tarifwerk_tariffs.errors import NotFound, Refused

pytestmark = pytest.mark.slow

URL = "https://billing.test/hook"


def queue(office, id):
    with office.ledger.write() as connection:
        claim(
            connection,
            subscriptions.subscription_row(connection, id),
            1,
            datetime.now(UTC),
            timedelta(),
            Keyring(()),
        )


@pytest.fixture
def connection(any_office):
    with any_office.ledger.write() as connection:
        yield connection


def test_the_secret_is_shown_only_when_it_is_made(connection):
    made = subscriptions.create_subscription(connection, URL, "pricing")
    [listed] = subscriptions.list_subscriptions(connection, reveal=True)
    assert asdict(listed) | {"secret": made.secret} == asdict(made)
    assert "whsec_" not in f"{asdict(listed)}{made}"


def test_what_does_not_exist_is_not_found(connection):
    for function in (
        subscriptions.remove_subscription,
        subscriptions.enable_subscription,
        subscriptions.rotate_secret,
        deliveries.list_deliveries,
        deliveries.redeliver_failed,
    ):
        with pytest.raises(NotFound, match="no subscription"):
            function(connection, "sub-\0")
    for id in (1, -(10**30), 2**40, 10**30):
        assert deliveries.list_deliveries(connection, before=id) == []
        with pytest.raises(NotFound, match="no delivery"):
            deliveries.redeliver(connection, id)


def test_a_secret_cannot_be_rotated_without_end(connection):
    id = subscriptions.create_subscription(connection, URL, "pricing").id
    assert len({subscriptions.rotate_secret(connection, id).secret for _ in range(10)}) == 10
    with pytest.raises(Refused, match="10 new secrets within a day"):
        subscriptions.rotate_secret(connection, id)


def test_the_commands_manage_a_subscription(office, tarifwerk):
    office.price_gas()
    assert "There is no subscription" in tarifwerk("subscriptions").out
    made = tarifwerk.json(f"subscriptions add {URL} --tariff gas --type tarifwerk.tariff.held.v1")
    secret, id = made.pop("secret"), made["id"]
    assert tarifwerk.json("subscriptions") == [made] == [tarifwerk.json(f"subscriptions enable {id}")]
    assert (made["tariffs"], made["types"]) == (["gas"], ["tarifwerk.tariff.held.v1"])
    assert tarifwerk("subscriptions").out.splitlines()[1].split()[:4] == [id, "active", URL, "gas"]
    new = tarifwerk(f"subscriptions rotate {id}").out.splitlines()[-1]
    assert new.startswith("whsec_")
    assert new != secret
    tarifwerk(f"subscriptions remove {id}")
    assert tarifwerk.json("subscriptions") == []


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (f"{URL} --tariff gaz", "did you mean gas?"),
        (f"{URL} --type price", "choose from tarifwerk.price.changed.v1"),
        ("http://localhost/hook", "TARIFWERK_WEBHOOK_ALLOWED_NETWORKS"),
    ],
)
def test_a_bad_subscription_is_refused_with_the_mend(office, tarifwerk, arguments, message):
    office.price_gas()
    assert message in tarifwerk(f"subscriptions add {arguments}", 1).err
    assert tarifwerk.json("subscriptions") == []


def test_the_log_is_paged_newest_first_and_by_subscription(office, tarifwerk):
    events = [event["id"] for event in office.price_gas().events()]
    ids = [tarifwerk.json(f"subscriptions add {URL} --from-start")["id"] for _ in range(2)]
    for id in ids:
        queue(office, id)
    log = f"subscriptions deliveries {ids[1]} --limit 3"
    assert "add --before 6" in tarifwerk(log).err
    pages = tarifwerk.json(log) + tarifwerk.json(f"{log} --before 6")
    assert [entry["event_id"] for entry in pages] == events[::-1]
    assert len(tarifwerk.json("subscriptions deliveries")) == 8
    assert tarifwerk.json("subscriptions deliveries --failed") == []
    assert tarifwerk.json("subscriptions redeliver 6") == {"subscription": ids[1], "queued": 1}
    assert tarifwerk.json(f"subscriptions redeliver --failed {ids[0]}")["queued"] == 0
    tarifwerk("subscriptions redeliver", 2)
