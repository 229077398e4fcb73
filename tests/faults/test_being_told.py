"""Receivers that are down or disabled and a group that lags, under two processes that could each tell."""

import os
from contextlib import closing

import httpx
import pytest

from tarifwerk_contracts import PRICE_CHANGES
from tests.faults.book import fill
from tests.mail.server import MailServer
from tests.support.commands import eventually
from tests.webhooks.notifier.receiver import Answer, Receiver

pytestmark = pytest.mark.slow

EVENTS = 120


@pytest.fixture
def receiver():
    """It answers with the status that its path ends in, and repeats the path."""
    with closing(Receiver()) as receiver:
        receiver.answer = lambda request: Answer(int(request.path[-3:]), chunks=[request.path.encode()])
        yield receiver


def test_status_metrics_and_one_mail_tell(either_office, own_redis, processes, tarifwerk, receiver):
    processes.environment["TARIFWERK_WEBHOOK_ALLOWED_NETWORKS"] = "127.0.0.1"
    os.environ.update(processes.environment)
    fill(either_office)
    own_redis.client.xgroup_create(PRICE_CHANGES, "archive", "0", mkstream=True)
    for status in [500] * 7 + [410]:
        tarifwerk(f"subscriptions add {receiver.url}/hidden/{status}")
    run = processes.start("run --once")
    assert run.status() == 0

    status, text = tarifwerk.json("status"), tarifwerk("status").out
    assert [(one["state"], one["undelivered"]) for one in status["receivers"]] == [
        *[("down", EVENTS)] * 7,
        ("disabled", EVENTS),
    ]
    assert {one["undelivered_since"] for one in status["receivers"]} == {either_office.events()[0]["time"]}
    assert [(one["group"], one["unacknowledged"]) for one in status["lagging_groups"]] == [
        ("archive", EVENTS)
    ]
    assert [text.count(words) for words in ("is down: HTTP 500", "is disabled", "archive is behind")] == [
        7,
        1,
        1,
    ]

    with closing(MailServer()) as smtp:
        eager = smtp.settings | {"TARIFWERK_TICK_SECONDS": "0.1", "TARIFWERK_MAIL_PAUSE_MINUTES": "0"}
        both = [processes.start(line, **eager) for line in ("serve notifier web", "serve notifier")]
        url = both[0].ready().logged("listening")[0]["url"]
        both[1].ready()
        eventually(lambda: smtp.mails and "archive is behind" in smtp.mails[-1].get_content())
        metrics = eventually(
            lambda: "undelivered" in (answer := httpx.get(f"{url}/metrics", timeout=60).text) and answer
        )
        assert httpx.get(f"{url}/api/v1/status", timeout=60).json()["receivers"] == status["receivers"]
        for service in both:
            service.kill()
    assert (
        sum(
            float(line.split()[-1])
            for line in metrics.splitlines()
            if line.startswith("tarifwerk_undelivered")
        )
        == 960
    )
    new = [
        line for mail in smtp.mails for line in mail.get_content().partition("Still open:")[0].splitlines()
    ]
    assert len([line for line in new if line.startswith("- ")]) == 9
    assert not any("hidden" in said for said in (text, str(new), run.output, *(one.output for one in both)))
    own_redis.kill()
    assert "The bus does not answer" in tarifwerk("status").out
