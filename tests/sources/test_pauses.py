"""Servers that ask for fewer requests."""

import asyncio
from datetime import UTC, datetime, timedelta

import pytest
import time_machine

from tarifwerk.sources.poller import Poller
from tests.sources.publisher import TOKEN, Reply, status, table
from tests.support.office import HEL, csv


@pytest.fixture
def later():
    with time_machine.travel(datetime.now(UTC), tick=False) as clock:
        yield lambda **span: clock.shift(timedelta(**span))


def poll(sources):
    """As a scheduler that has just started."""
    asyncio.run(Poller(sources.ledger, sources.data).poll_due())


def configure_tables(sources):
    (sources.data / "sources.toml").write_text(
        "".join(f'[series.{id}]\ngenesis="61241-0101"\n' for id in "abc")
    )


@pytest.mark.parametrize("code", [429, 503])
def test_a_server_is_not_asked_before_its_retry_after(any_sources, publisher, later, code):
    sources = any_sources.configure(f'url = "{publisher.url}/a.csv"')
    publisher.reply = Reply(status=code, headers={"Retry-After": "7200"})
    poll(sources)
    assert "Check the address" not in str(sources.states()["hel"].error)
    publisher.reply = Reply(csv(HEL))
    later(seconds=7199)
    poll(sources)
    assert "wants a pause until" in str(sources.fetch().error)
    assert len(publisher.received) == 1
    later(seconds=1)
    poll(sources)
    assert (sources.values(), sources.states()["hel"].error) == (HEL, None)


def test_a_pause_holds_for_one_server_only(sources, publisher, other_host):
    publisher.reply, other_host.reply = Reply(status=429), Reply(csv(HEL))
    assert "asked again later" in str(sources.configure(f'url = "{publisher.url}/a.csv"').fetch().error)
    assert "wants a pause" in str(
        sources.configure(f'url = "{publisher.url}/b.csv"', id="b").fetch("b").error
    )
    assert sources.configure(f'url = "{other_host.url}/a.csv"').fetch().error is None


def test_after_code_6_hanging_requests_are_ended_and_the_other_tables_wait(any_sources, publisher, later):
    configure_tables(any_sources)
    publisher.reply = status(6)
    poll(any_sources)
    first, check = publisher.received
    assert (first.path, check.path) == ("/rest/2020/data/tablefile", "/rest/2020/helloworld/logincheck")
    assert (check.method, check.headers["username"]) == ("POST", TOKEN)
    assert [id for id, state in any_sources.states().items() if state.error] == ["a"]
    publisher.reply = table(HEL)
    later(seconds=59)
    poll(any_sources)
    assert len(publisher.received) == 2
    later(minutes=5)
    poll(any_sources)
    assert [any_sources.values(id) for id in "abc"] == [HEL] * 3


def test_a_429_from_genesis_blames_no_setting(sources, publisher):
    configure_tables(sources)
    publisher.reply = Reply("<html>slow down</html>", 429, {"Retry-After": "600"})
    poll(sources)
    error = str(sources.states()["a"].error)
    assert ("too many requests" in error, "TARIFWERK_" in error, len(publisher.received)) == (True, False, 1)
