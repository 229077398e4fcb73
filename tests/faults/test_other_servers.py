"""Real processes among a proxy, an overloaded receiver and a source that throttles."""

import os
from contextlib import closing

import httpx
import pytest
from standardwebhooks import Webhook

from tests.faults.book import fill
from tests.sources.publisher import TOKEN, Publisher, status
from tests.support.commands import eventually
from tests.web.serving import bearer
from tests.webhooks.notifier.receiver import Answer, Receiver

pytestmark = pytest.mark.slow

PROXY = {"X-Forwarded-For": "192.0.2.1"}


def test_secrets_stay_out_of_backups_and_from_readers(
    either_office, own_redis, processes, tarifwerk, tmp_path
):
    os.environ.update(processes.environment, TARIFWERK_WEBHOOK_ALLOWED_NETWORKS="127.0.0.1")
    settings = {"TARIFWERK_WEBHOOK_ALLOWED_NETWORKS": "127.0.0.1", "TARIFWERK_SECRETS_KEY": "invented" * 4}
    with closing(Receiver()) as receiver:
        secret = tarifwerk.json(f"subscriptions add {receiver.url}/hidden")["secret"]
        fill(either_office, 1)
        unguarded = processes.start("serve", **settings)
        guarded = processes.start("serve web", TARIFWERK_REQUIRE_TOKENS="true")
        request = eventually(lambda: receiver.requests)[0]
    assert Webhook(secret).verify(request.body, request.headers)["subject"] == "gas-000"

    def get(service, path, headers):
        return httpx.get(
            f"{service.ready().logged('listening')[0]['url']}/api/v1/{path}", headers=headers, timeout=60
        )

    assert [get(service, "tariffs", PROXY).status_code for service in (unguarded, guarded)] == [200, 401]
    assert [len(service.logged("a proxy forwards")) for service in (unguarded, guarded)] == [1, 0]
    [listed] = get(guarded, "subscriptions", bearer(either_office.ledger, "portal", can_write=False)).json()[
        "items"
    ]
    assert listed["url"] == receiver.url.replace("hook", "***")
    tarifwerk("ledger backup backup.db")
    assert b"whsec_" not in (tmp_path / "backup.db").read_bytes()


def test_a_pause_that_one_run_was_asked_for_holds_for_the_next(
    either_office, own_redis, processes, tarifwerk, tmp_path
):
    with closing(Receiver()) as receiver, closing(Publisher()) as genesis:
        receiver.answer, genesis.reply = lambda request: Answer(502, {"retry-after": "3600"}), status(6)
        genesis.reply.headers["Retry-After"] = "3600"
        processes.environment |= {
            "TARIFWERK_WEBHOOK_ALLOWED_NETWORKS": "127.0.0.1",
            "TARIFWERK_GENESIS_URL": genesis.url,
            "TARIFWERK_GENESIS_TOKEN": TOKEN,
        }
        os.environ.update(processes.environment)
        tarifwerk(f"subscriptions add {receiver.url}")
        (tmp_path / "data").mkdir(exist_ok=True)
        (tmp_path / "data" / "sources.toml").write_text(
            "".join(f'[series.{id}]\ngenesis="61241-0101"\n' for id in "ab")
        )
        for tariffs in (1, 3):
            fill(either_office, tariffs)
            assert processes.start("run --once").status() == 3
    assert len(receiver.requests) == 1
    assert [request.path for request in genesis.received] == ["/data/tablefile", "/helloworld/logincheck"]
