import gzip
import os
from base64 import b64encode
from itertools import repeat

import pytest

from tarifwerk.indices.files import MAX_FILE_BYTES
from tests.sources.publisher import Reply, moved
from tests.support.commands import free_port
from tests.support.office import csv

MAY = {"2011-04": "69.86", "2011-05": "65.85"}
PASSWORD, KEY, IN_PATH = "invented/password", "invented-query-key", "invented-path-key"


@pytest.fixture
def guarded(sources, publisher):
    os.environ.update(PORTAL_PASSWORD=PASSWORD, PORTAL_PATH=IN_PATH)
    host = publisher.url.removeprefix("http://")
    return sources.configure(
        f'url = "http://user:${{PORTAL_PASSWORD}}@{host}/${{PORTAL_PATH}}/a.csv?key={KEY}"'
    )


@pytest.mark.slow
def test_the_reading_options_are_those_of_import(sources, publisher):
    publisher.reply = Reply("ab;Strom;Gas\n01/02/2024;1;1.234\n01/04/2024;2;1.250\n".encode("cp1252"))
    options = (
        'select = "Gas"',
        'unit = "€/MWh"',
        "in_force = true",
        'decimal = "point"',
        'dates = "day-first"',
    )
    sources.configure(f'url = "{publisher.url}/a.csv"', *options).fetch()
    assert sources.values() == {"2024-02-01": "1.234", "2024-04-01": "1.250"}
    assert "'EUR/MWh', 'in-force'" in sources.whole_ledger()


@pytest.mark.slow
def test_a_file_with_several_series_says_how_to_select_in_the_configuration(sources, publisher):
    publisher.reply = Reply("Monat;Strom;Gas\n2024-01;1;2\n2024-02;2;3\n")
    error = str(sources.configure(f'url = "{publisher.url}/a.csv"').fetch().error)
    assert "--select Gas" in error
    assert 'select = ["TEXT"]' in error


@pytest.mark.slow
@pytest.mark.parametrize(
    ("reply", "words"),
    [
        (Reply(csv(MAY)), "/${PORTAL_PATH}/a.csv?..."),
        (Reply(KEY, 403), "HTTP 403 Forbidden"),
        (Reply(f"<p>There is no such file here: /{IN_PATH}/a.csv?key={KEY}"), "is a web page"),
        (Reply(csv(MAY | {"2011-06": KEY, "2011-07": "69.07"})), "***"),
        (moved(f"/again?key={KEY}"), "redirects more than 5 times"),
    ],
)
def test_secrets_reach_the_server_and_nothing_else(guarded, publisher, tarifwerk, reply, words):
    publisher.reply = reply
    guarded.fetch()
    request = publisher.received[0]
    assert request.path == f"/{IN_PATH}/a.csv?key={KEY}"
    assert request.headers["authorization"] == "Basic " + b64encode(f"user:{PASSWORD}".encode()).decode()
    shown = tarifwerk("sources", 3 if guarded.states()["hel"].error else 0).text
    assert words in shown
    assert "invented" not in shown + guarded.whole_ledger()


@pytest.mark.slow
def test_a_redirect_to_another_host_is_followed_without_the_password(guarded, publisher, other_host):
    publisher.reply, other_host.reply = moved(f"{other_host.url}/copy.csv"), Reply(csv(MAY))
    guarded.fetch()
    assert guarded.values() == MAY
    assert "authorization" not in other_host.received[0].headers


@pytest.mark.slow
def test_a_redirect_that_would_carry_the_query_key_away_is_refused(guarded, publisher, other_host):
    publisher.reply = moved(f"{other_host.url}/a.csv?key={KEY}")
    assert "credentials do not follow" in str(guarded.fetch().error)
    assert not other_host.received


def test_a_missing_variable_is_named(guarded, publisher):
    del os.environ["PORTAL_PASSWORD"]
    assert "needs the environment variable PORTAL_PASSWORD" in str(guarded.fetch().error)
    assert not publisher.received


@pytest.mark.parametrize(
    ("reply", "words"),
    [
        (Reply(csv(MAY)[:-2], headers={"Content-Length": len(csv(MAY))}), "the download failed"),
        (Reply(headers={"Content-Length": MAX_FILE_BYTES + 1}), "limit of 20 MB"),
        (Reply(repeat(b"1" * 2**20)), "limit of 20 MB"),
        (Reply(gzip.compress(bytes(MAX_FILE_BYTES + 1), 1), headers={"Content-Encoding": "gzip"}), "20 MB"),
    ],
)
def test_a_reply_that_is_cut_off_or_too_large_records_nothing(sources, publisher, reply, words):
    publisher.reply = reply
    assert words in str(sources.configure(f'url = "{publisher.url}/a.csv"').fetch().error)
    assert sources.values() == {}


def test_the_time_limit_covers_a_reply_that_trickles(sources, publisher):
    def trickle():
        while not publisher.closing.wait(0.02):
            yield b"\n"

    os.environ["TARIFWERK_SOURCE_TIMEOUT_SECONDS"] = "0.3"
    publisher.reply = Reply(trickle())
    assert "within 0.3 seconds" in str(sources.configure(f'url = "{publisher.url}/a.csv"').fetch().error)


def test_a_server_that_is_down_is_a_failure(sources):
    error = str(sources.configure(f'url = "http://127.0.0.1:{free_port()}/a.csv?key={KEY}"').fetch().error)
    assert "the download failed" in error
    assert KEY not in error
