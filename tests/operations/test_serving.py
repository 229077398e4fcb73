import json
import logging
import signal
from contextlib import closing

import pytest

from tarifwerk.bus.embedded import EmbeddedServer
from tarifwerk.wiring.logs import start_logging
from tarifwerk_contracts.streams import REPRICING
from tests.faults.book import assert_unharmed, fill
from tests.support.commands import eventually

pytestmark = pytest.mark.slow


def test_a_run_beside_serve_shares_its_bus_and_leaves_it_running(office, processes, tmp_path):
    serving = processes.start("serve scheduler repricer").ready()
    fill(office)

    assert processes.start("run --once").status() == 0

    with closing(EmbeddedServer(tmp_path / "data")) as joined:
        assert_unharmed(office, joined.ensure_running())
    assert (serving.probe("/readyz"), serving.logged("restarting")) == (200, [])


def test_serve_takes_the_bus_over_when_its_owner_leaves(office, processes, tmp_path):
    with closing(EmbeddedServer(tmp_path / "data")) as owner:
        owner.ensure_running()
        serving = processes.start("serve scheduler repricer").ready()

    eventually(lambda: serving.logged("restarting"))
    serving.ready()
    with closing(EmbeddedServer(tmp_path / "data")) as joined:
        assert_unharmed(fill(office), joined.ensure_running())


def test_a_consumer_that_has_stopped_makes_the_process_unready_until_it_reads_again(own_redis, processes):
    serving = processes.start("serve repricer").ready()

    own_redis.client.set(REPRICING, "no stream")
    eventually(lambda: serving.probe("/readyz") == 503)
    own_redis.client.delete(REPRICING)

    serving.ready()
    eventually(lambda: own_redis.client.exists(REPRICING))


def test_serve_waits_for_a_bus_that_is_not_there_yet_and_can_be_stopped_meanwhile(own_redis, processes):
    own_redis.kill()
    patient, stopped = processes.start("serve repricer"), processes.start("serve scheduler")
    assert (patient.probe("/readyz"), stopped.probe("/readyz")) == (503, 503)

    stopped.signal(signal.SIGINT)
    assert stopped.status() == 0
    own_redis.start()
    patient.ready()


def test_logs_are_json_and_carry_the_ids_of_events(office, own_redis, processes):
    fill(office, 1)
    serving = processes.start("serve scheduler repricer", TARIFWERK_LOG_LEVEL="DEBUG")
    eventually(lambda: serving.logged("repriced") and len(office.events()) == 4)
    serving.signal(signal.SIGTERM)
    assert serving.status() == 0

    requests = {json.loads(entry[b"__data__"])["id"] for _, entry in own_redis.client.xrange(REPRICING)}
    assert {entry["event_id"] for entry in serving.logged("repriced")} == requests
    ids = [event["id"] for event in office.events()]
    assert [entry["event_id"] for entry in serving.logged("on the bus")][-4:] == ids
    assert serving.logged("published")[-1]["event_id"] == ids[-1]
    assert all({"time", "level", "logger"} < entry.keys() for entry in serving.logged())


@pytest.fixture
def logged(capsys, monkeypatch):
    def log(format, message, **fields):
        monkeypatch.setattr(logging.root, "handlers", [])
        monkeypatch.setattr(logging.root, "level", logging.root.level)
        start_logging(format, "INFO")
        logging.getLogger("tarifwerk").warning("%s", message, extra=fields)
        [line] = capsys.readouterr().err.splitlines()
        return line

    return log


HOSTILE = "Wärme\n\x1b[2J\x7f\x85\u202e\ud800"


def test_any_text_makes_one_line_of_valid_json(logged):
    entry = json.loads(logged("json", HOSTILE, event_id=HOSTILE))

    assert (entry["message"], entry["event_id"], entry["level"]) == (HOSTILE, HOSTILE, "warning")


def test_any_text_makes_one_line_that_cannot_steer_a_terminal(logged):
    assert logged("text", HOSTILE, event_id="7").endswith(r"Wärme\n\x1b[2J\x7f\x85\u202e\ud800 event_id=7")
