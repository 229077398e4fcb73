import os
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest
import redis

from tarifwerk.bus.embedded import EmbeddedServer
from tarifwerk.ledger.dead_letters import set_aside
from tarifwerk_contracts.streams import DATA_FIELD, INDEX_UPDATES, PRICE_CHANGES
from tests.faults.book import fill
from tests.faults.processes import OwnRedis
from tests.support.commands import free_port


@pytest.fixture
def client(tmp_path):
    with closing(EmbeddedServer(tmp_path / "data")) as server:
        yield redis.Redis.from_url(server.ensure_running(), protocol=2)


def test_groups_are_listed_with_lag_and_pending_and_can_be_removed(tarifwerk, office, client):
    fill(office, 1)
    tarifwerk("run --once")
    client.xgroup_create(PRICE_CHANGES, "billing", "0")
    client.xreadgroup("billing", "one", {PRICE_CHANGES: ">"}, count=1)

    assert tarifwerk.json("bus")[0] == {"stream": PRICE_CHANGES, "group": "billing", "lag": 3, "pending": 1}
    assert tarifwerk("bus").out.splitlines()[1].split() == [PRICE_CHANGES, "billing", "3", "1"]
    tarifwerk(f"bus remove-group {PRICE_CHANGES} billing")
    assert {group["group"] for group in tarifwerk.json("bus")} == {"repricers"}
    assert "has no group billing" in tarifwerk(f"bus remove-group {PRICE_CHANGES} billing", 1).err


def test_a_subscriber_can_connect_to_the_url_of_the_embedded_bus(tarifwerk):
    with TemporaryDirectory(prefix="a b ", dir="/tmp") as data, closing(EmbeddedServer(Path(data))) as server:
        server.ensure_running()

        assert redis.Redis.from_url(tarifwerk(f"bus url --data '{data}'").out.strip()).ping()
    assert "too long for a socket" in tarifwerk(f"bus url --data {'deep/' * 30}").err


@pytest.mark.parametrize(
    ("url", "shown"),
    [
        ("redis://127.0.0.1:6379/2", "redis://127.0.0.1:6379/2"),
        ("redis://:hunter2@127.0.0.1", "redis://:***@127.0.0.1"),
        ("redis://hunter2@127.0.0.1", "redis://***@127.0.0.1"),
        ("rediss://billing:hun@ter2@[::1]:6380/1", "rediss://billing:***@[::1]:6380/1"),
        ("unix:///bus.sock?db=1&password=hunter2", "unix:///bus.sock?db=1&password=***"),
    ],
)
def test_the_url_is_shown_without_its_password(tarifwerk, url, shown):
    os.environ["TARIFWERK_BUS_URL"] = url

    assert tarifwerk.json("bus url") == {"url": shown, "embedded": False}


@pytest.mark.parametrize(
    ("setting", "url", "message"),
    [
        ("BUS", "redis://:hunter2@127.0.0.1:{port}/0", "the bus at redis://:***@127.0.0.1:{port}/0 failed"),
        ("BUS", "127.0.0.1:{port}", "TARIFWERK_BUS_URL looks like"),
        ("BUS", "redis://:hunter2/x@127.0.0.1:{port}", "%2F"),
        ("BUS", "redis://:12#hunter2@127.0.0.1:{port}", "%23"),
        ("BUS", "redis://:hunter2@127.0.0.1:{port}/prices", "TARIFWERK_BUS_URL looks like"),
        ("BUS", "redis://:hunter2@127.0.0.1:{port}?protocol=3", "remove protocol from"),
        ("BUS", "redis://:hunter2@127.0.0.1:{port}?colour=red", "option that cannot be used"),
        ("LEDGER", "postgresql://pricing:hunter2@127.0.0.1:{port}/prices", "pricing:***@127.0.0.1:{port}"),
        (
            "LEDGER",
            "postgresql://pricing@127.0.0.1:{port}/prices?password=hunter2",
            "127.0.0.1:{port}/prices",
        ),
        ("LEDGER", "mysql://pricing:hunter2@127.0.0.1:{port}/prices", "a ledger URL looks like"),
    ],
)
def test_a_wrong_url_is_explained_without_its_password(tarifwerk, setting, url, message):
    port = free_port()
    os.environ[f"TARIFWERK_{setting}_URL"] = url.format(port=port)

    said = tarifwerk(setting.lower(), 1).text

    assert message.format(port=port) in said
    assert "hunter2" not in said


@pytest.mark.slow
def test_a_run_needs_the_right_password_which_may_hold_any_sign(tarifwerk, office, tmp_path):
    with closing(OwnRedis(tmp_path, password="right/#@")) as server:
        os.environ["TARIFWERK_BUS_URL"] = server.url.replace("right/#@", "hunter2")
        said = tarifwerk("run --once", 1).text
        assert "invalid username-password" in said
        assert "hunter2" not in said

        os.environ["TARIFWERK_BUS_URL"] = server.url.replace("right/#@", "right%2F%23%40")
        fill(office, 1)
        tarifwerk("run --once")
        assert server.client.xlen(PRICE_CHANGES) == 4


@pytest.mark.slow
def test_a_message_that_was_set_aside_is_listed_and_dropped(tarifwerk, office, client):
    client.xadd(INDEX_UPDATES, {DATA_FIELD: b"\xff\x1b[2J"})
    fill(office, 1)

    assert tarifwerk.json("run --once")["versions"] == 4
    [letter] = tarifwerk.json("dead-letters")
    assert (letter["stream"], letter["body"]) == (INDEX_UPDATES, "\\xff\x1b[2J")
    assert letter["id"] in tarifwerk("dead-letters").out
    tarifwerk(f"dead-letters drop {letter['id']}")
    assert tarifwerk.json("dead-letters") == []
    assert "no message" in tarifwerk(f"dead-letters retry {letter['id']}", 1).err


def test_a_retry_puts_the_same_message_back_and_a_failed_one_keeps_it(tarifwerk, office, client):
    id = set_aside(office.ledger, INDEX_UPDATES, b"\xff", "a test")
    client.set(INDEX_UPDATES, "no stream")
    assert "WRONGTYPE" in tarifwerk(f"dead-letters retry {id}", 1).err
    client.delete(INDEX_UPDATES)

    assert tarifwerk.json(f"dead-letters retry {id}") == {"id": id, "stream": INDEX_UPDATES}
    assert [fields for _, fields in client.xrange(INDEX_UPDATES)] == [{DATA_FIELD.encode(): b"\xff"}]
    assert tarifwerk.json("dead-letters") == []
