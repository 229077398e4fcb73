import asyncio
import os
import subprocess
import sys
from datetime import UTC, datetime, timedelta

import pytest
import time_machine

from tarifwerk.sources import fetching, poller
from tarifwerk.sources.poller import Poller
from tests.sources.publisher import Reply
from tests.support.commands import eventually
from tests.support.office import HEL, csv


def poll(sources):
    """With a new poller, as after a restart."""
    asyncio.run(Poller(sources.ledger, sources.data).poll_due())


@pytest.fixture
async def serving(sources, monkeypatch):
    """Gives a function that waits for something while the poller serves."""
    monkeypatch.setattr(poller, "_LOOK_SECONDS", 0.02)
    task = asyncio.create_task(Poller(sources.ledger, sources.data).serve(None))
    yield lambda check: asyncio.to_thread(eventually, check)
    task.cancel()
    with pytest.raises(asyncio.CancelledError):
        await task


@pytest.mark.slow
def test_back_off_survives_restarts_and_each_outage_alerts_once(any_sources, publisher):
    any_sources.configure(f'url = "{publisher.url}/a.csv"', 'every = "1h"')
    publisher.reply, now, pauses = Reply(status=503), datetime(2026, 1, 5, tzinfo=UTC), []
    with time_machine.travel(now, tick=False) as clock:
        for reply in [Reply(status=503)] * 6 + [Reply(csv(HEL)), Reply(status=503)]:
            publisher.reply = reply
            poll(any_sources)
            due = datetime.fromisoformat(any_sources.states()["hel"].next_attempt)
            clock.move_to(due - timedelta(seconds=1))
            poll(any_sources)
            pauses.append((due - now) // timedelta(minutes=1))
            clock.move_to(now := due)
    assert pauses == [5, 10, 20, 40, 60, 60, 60, 5]
    assert (len(publisher.received), len(any_sources.alerts("failed"))) == (8, 2)
    assert any_sources.values() == HEL
    assert any_sources.states()["hel"].last_success == "2026-01-05T03:15:00.000000Z"


@pytest.mark.slow
def test_an_edited_source_is_due_at_once_and_a_removed_one_is_forgotten(sources, publisher):
    publisher.reply = lambda request: Reply(csv(HEL), 200 if request.path.endswith("right") else 404)
    poll(sources.configure(f'url = "{publisher.url}/a.csv?key=wrong"'))
    poll(sources.configure(f'url = "{publisher.url}/a.csv?key=right"'))
    assert (sources.states()["hel"].error, sources.values()) == (None, HEL)
    poll(sources.configure('folder = "inbox"', id="egix"))
    assert list(sources.states()) == ["egix"]
    (sources.data / "sources.toml").unlink()
    poll(sources)
    assert sources.states() == {}


def test_a_missing_file_that_the_setting_names_is_a_problem_that_alerts_once(sources):
    os.environ["TARIFWERK_SOURCES"] = str(sources.data / "elsewhere.toml")
    poll(sources)
    poll(sources)
    assert "elsewhere.toml: No such file" in str(sources.states()["sources.toml"].error)
    assert len(sources.alerts("failed")) == 1


def test_a_bug_in_one_source_is_its_failure_alone(sources, monkeypatch, caplog):
    secret = "invented-key"

    async def crash(*_):
        raise KeyError(secret)

    monkeypatch.setattr(fetching, "read_folder", crash)
    poll(sources.configure('folder = "inbox"'))
    assert str(sources.states()["hel"].error) == "folder inbox: unexpected KeyError."
    assert secret not in str([vars(record) for record in caplog.records])


@pytest.mark.slow
async def test_serving_notices_edits_and_goes_on_while_the_file_is_broken(sources, serving):
    def save(text):
        (sources.data / "edit").write_text(text)
        (sources.data / "edit").replace(sources.data / "sources.toml")

    good = '[series.hel]\nfolder = "inbox"\nevery = "1s"\n'
    save(good)
    await serving(sources.states)
    save(good + "unit = EUR/hl\n")
    assert "line 4" in str((await serving(lambda: sources.states().get("sources.toml"))).error)
    sources.drop("a.csv", csv(HEL))
    await serving(lambda: sources.values() == HEL)
    save(good)
    await serving(lambda: list(sources.states()) == ["hel"])


@pytest.mark.slow
async def test_a_server_that_hangs_holds_up_no_other_source(sources, publisher, serving):
    publisher.reply = lambda _: publisher.closing.wait() and Reply()
    sources.configure('genesis = "61111-0006"', "[series.egix]", 'folder = "inbox"', 'every = "1s"')
    await serving(lambda: publisher.received)
    sources.drop("a.csv", csv(HEL))
    await serving(lambda: sources.values("egix") == HEL)
    assert sources.states()["hel"].last_success is None


@pytest.mark.slow
def test_without_a_configuration_nothing_that_fetches_is_loaded(sources):
    script = """if True:
        import asyncio, pathlib, sys
        from tarifwerk.ledger.opening import open_ledger
        from tarifwerk.sources.poller import Poller
        asyncio.run(Poller(open_ledger("sqlite:///ledger.db"), pathlib.Path()).poll_due())
        print({"httpx", "filelock", "tarifwerk.indices.files", "tarifwerk.sources.model"} & set(sys.modules))
    """
    assert subprocess.check_output([sys.executable, "-c", script], cwd=sources.data, text=True) == "set()\n"
