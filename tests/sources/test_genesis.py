import asyncio
import os
import threading

import pytest

from tarifwerk.sources.poller import Poller
from tests.sources.publisher import TOKEN, Reply, bare_status, moved, status, table

MAY = {"2011-04": "69.86", "2011-05": "65.85"}


@pytest.fixture
def genesis(sources):
    selection = 'classifying = { LFGAT1 = "LIEFERUNGOEL02", BEORT1 = "RHEINSCHIENE" }'
    return sources.configure('genesis = "61241-0101"', selection, "start_year = 2011")


def test_a_table_is_asked_for_as_the_manual_says_and_recorded_with_its_request(genesis, publisher, tarifwerk):
    publisher.reply = table(MAY | {"2011-06": "..."})
    assert genesis.fetch().error is None
    [request] = publisher.received
    assert (request.method, request.path) == ("POST", "/rest/2020/data/tablefile")
    assert (request.headers["username"], request.headers["password"]) == (TOKEN, "")
    assert request.form == {
        "name": "61241-0101",
        "format": "ffcsv",
        "language": "de",
        "startyear": "2011",
        "classifyingvariable1": "LFGAT1",
        "classifyingkey1": "LIEFERUNGOEL02",
        "classifyingvariable2": "BEORT1",
        "classifyingkey2": "RHEINSCHIENE",
    }
    series = tarifwerk.json("series hel")
    assert (series["values"], series["unit"]) == (MAY, "EUR/hl")
    assert series["changes"][0]["source"] == "GENESIS 61241-0101 LFGAT1=LIEFERUNGOEL02 BEORT1=RHEINSCHIENE"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("reply", "words"),
    [
        (status(-1), "server error"),
        (status(0), "holds no table"),
        (status(6), "too many requests"),
        (status(22), "parameter was changed"),
        (status(90), "no such table"),
        (status(98), "too large"),
        (status(103), "Nothing was found"),
        (status(104), 'status 104, "Erfundener Text". Nothing was found'),
        (bare_status(15, 401), "The login failed: check TARIFWERK_GENESIS_TOKEN"),
        (bare_status(2, 404), "or the service is down"),
        (status(15, f"Nutzer {TOKEN} unbekannt"), "Nutzer *** unbekannt"),
        (Reply(f"<html>{TOKEN}</html>"), "HTTP 200 OK without a table"),
        (Reply("[]", 503), "HTTP 503 Service Unavailable"),
        (Reply(table(MAY).body[:-30]), "cut off"),
        (table({"2011-06": "101.5"}, "2021=100"), "is in EUR/hl, but these values are in 2021=100"),
    ],
)
def test_a_failure_is_explained_and_keeps_the_data_and_the_token(genesis, publisher, reply, words):
    genesis.office.observe("hel", MAY, "EUR/hl")
    publisher.reply = reply
    assert words in str(genesis.fetch().error)
    assert words in str(genesis.states()["hel"].error)
    assert genesis.values() == MAY
    assert TOKEN not in genesis.whole_ledger()


@pytest.mark.parametrize("token", ["", "two\nlines", "tökén"])
def test_without_a_usable_token_nothing_is_sent(genesis, publisher, token):
    os.environ["TARIFWERK_GENESIS_TOKEN"] = token
    assert "needs TARIFWERK_GENESIS_TOKEN" in str(genesis.fetch().error)
    assert not publisher.received


@pytest.mark.parametrize("code", [301, 307])
def test_the_token_does_not_follow_to_another_host(genesis, publisher, other_host, code):
    publisher.reply = moved(f"{other_host.url}/data/tablefile", code)
    error = str(genesis.fetch().error)
    assert f"redirects to {other_host.url}" in error
    assert "set TARIFWERK_GENESIS_URL" in error
    assert not other_host.received


def test_a_redirect_on_the_same_host_stays_a_post(genesis, publisher):
    publisher.reply = lambda request: table(MAY) if request.path == "/new" else moved("/new", 301)
    genesis.fetch()
    first, second = publisher.received
    assert (second.method, second.form, second.headers["username"]) == ("POST", first.form, TOKEN)
    assert genesis.values() == MAY


@pytest.mark.slow
async def test_two_schedulers_send_one_request_at_a_time_and_each_only_once(sources, publisher):
    ids, alone, overlaps = ["a", "b", "c"], threading.Lock(), []

    def slowly(request):
        if not alone.acquire(blocking=False):
            overlaps.append(request)
            return status(6)
        publisher.closing.wait(0.2)
        alone.release()
        return table(MAY)

    publisher.reply = slowly
    (sources.data / "sources.toml").write_text(
        "".join(f'[series.{id}]\ngenesis="61241-0101"\n' for id in ids)
    )
    await asyncio.gather(*(Poller(sources.ledger, sources.data).poll_due() for _ in range(2)))
    assert (overlaps, len(publisher.received)) == ([], 3)
    assert [sources.values(id) for id in ids] == [MAY] * 3
