"""A restore brings back tokens and receivers that were revoked after the backup."""

import os
from contextlib import closing

import httpx
import pytest

from tarifwerk.ledger.opening import open_ledger
from tarifwerk_contracts import ALERTS
from tarifwerk_contracts.subscriber import NotVerified, verify_webhook
from tests.support.commands import eventually, free_port
from tests.support.office import GAS, Office
from tests.web.serving import serving
from tests.webhooks.notifier.receiver import Receiver

pytestmark = pytest.mark.slow

ENDING = GAS.replace("adjusts:", "valid_until: 2012-03-31\nadjusts:")


@pytest.fixture
def receiver():
    os.environ["TARIFWERK_WEBHOOK_ALLOWED_NETWORKS"] = "127.0.0.1"
    with closing(Receiver()) as receiver:
        yield receiver


@pytest.fixture
def backup(office, tarifwerk, receiver):
    """Its token and its subscription, with their secrets."""
    office.price_gas(ENDING)
    tarifwerk("tokens create former")
    tarifwerk("tokens revoke former")
    token = tarifwerk.json("tokens create crm")["token"]
    subscription = tarifwerk.json(f"subscriptions add {receiver.url}")
    tarifwerk("ledger backup b.db")
    return token, subscription


@pytest.fixture(params=["sqlite", "postgresql"])
def target(request, backup, tmp_path):
    url = f"sqlite:///{tmp_path}/restored.db"
    if request.param == "postgresql":
        url = request.getfixturevalue("postgres_url")
    os.environ["TARIFWERK_LEDGER_URL"] = url
    return url


def own_settings():
    return {name: value for name, value in os.environ.items() if name.startswith("TARIFWERK_")}


def test_they_are_named_and_an_alert_stands_until_they_are_confirmed(tarifwerk, backup, target):
    names = ["the token crm", f"the receiver {backup[1]['id']} at 127.0.0.1"]

    said = tarifwerk("ledger restore b.db").out

    with closing(open_ledger(target)) as ledger, serving(ledger) as api:
        [alert] = Office(ledger).events(ALERTS)
        assert alert["type"] == "tarifwerk.ledger.restored.v1"
        for text in (said, alert["data"]["message"], tarifwerk("status", 3).out, api.get("/").text):
            assert [name in text for name in (*names, "former", "/hook")] == [True, True, False, False]
        assert api.read("status")["unconfirmed_restore"]["tokens"][0]["name"] == "crm"
        assert "tarifwerk_unconfirmed_restore 1.0" in api.get("/metrics").text
        assert tarifwerk.json("run --once", 3)["unconfirmed_restore"]

        assert names[0] in tarifwerk("ledger confirm-restore").out

        assert "tarifwerk_unconfirmed_restore 0.0" in api.get("/metrics").text
    assert tarifwerk.json("status")["unconfirmed_restore"] is None
    assert "no restore has" in tarifwerk("ledger confirm-restore", 1).err
    tarifwerk("audit")


@pytest.mark.parametrize("later", [False, True], ids=["at the restore", "later"])
def test_one_option_revokes_them_all(tarifwerk, processes, receiver, backup, target, later):
    token, subscription = backup
    tarifwerk("ledger restore b.db" if later else "ledger restore b.db --revoke")
    new_token = tarifwerk.json("tokens create portal")["token"]
    if later:
        tarifwerk("ledger confirm-restore --revoke")

    processes.start(f"serve --port {(port := free_port())}", **own_settings()).ready()

    def status_with(secret):
        headers = {"authorization": f"Bearer {secret}"}
        return httpx.get(f"http://127.0.0.1:{port}/api/v1/status", headers=headers).status_code

    assert (status_with(token), status_with(new_token)) == (401, 200)
    assert tarifwerk.json("status")["unconfirmed_restore"] is None
    assert (tarifwerk.json("subscriptions")[0]["state"], receiver.requests) == ("disabled", [])
    assert f"Next: `tarifwerk subscriptions rotate {subscription['id']}`" in tarifwerk("status").out

    new_secret = tarifwerk.json(f"subscriptions rotate {subscription['id']}")["secret"]
    tarifwerk(f"subscriptions enable {subscription['id']}")
    eventually(lambda: len(receiver.accepted()) == 4)
    request = receiver.requests[0]
    assert verify_webhook(request.body, request.headers, new_secret)["data"]["supersedes"] == 1
    with pytest.raises(NotVerified):
        verify_webhook(request.body, request.headers, subscription["secret"])


def test_a_rehearsal_reaches_nothing_outside(tarifwerk, processes, own_redis, receiver, target, tmp_path):
    os.environ["TARIFWERK_BUS_URL"] = own_redis.url
    (tmp_path / "data" / "sources.toml").write_text(f'[series.hel]\nurl = "{receiver.url}"\n')
    connections = []
    receiver.verify_request = lambda request, address: connections.append(address)
    assert tarifwerk.json("ledger restore b.db --rehearsal")["rehearsal"]
    tarifwerk("series set hel 2011-11 80.19 --correct trial")

    assert tarifwerk.json("run --once")["versions"] == 1
    service = processes.start("serve", **own_settings()).ready()
    tarifwerk("series set hel 2011-11 81.19 --correct trial")
    eventually(lambda: service.logged("published"))
    tarifwerk("replay --to trial")
    assert "rehearsal" in tarifwerk("fetch", 1).err
    assert "rehearsal" in tarifwerk("ledger record-restore", 1).err

    assert {group["group"] for group in tarifwerk.json("bus")} == {"repricers"}
    assert tarifwerk.json("bus url")["embedded"]
    assert (connections, own_redis.client.keys(), (tmp_path / "data" / "bus").exists()) == ([], [], False)
    assert "is a rehearsal" in tarifwerk("status").out
    assert tarifwerk.json("show gas --on 2012-01-01")["version"] == 6
    tarifwerk("audit")
