"""The language, the first sign-in and long work."""

import threading

import pytest

from tarifwerk.ledger.tokens import list_tokens
from tarifwerk.web.console import jobs
from tarifwerk.web.console.pages import letters
from tarifwerk.web.console.pages.first_sign_in import first_link
from tests.web.console.visitor import Visitor


@pytest.mark.parametrize(
    ("wish", "language"),
    [("de-AT,de;q=0.9,en;q=0.8", "de"), ("fr, en;q=0.3, DE;q=0.7", "de"), ("de;q=0", "en"), ("*;q=x", "en")],
)
def test_the_language_is_the_browsers(reader, wish, language):
    reader.client.headers["accept-language"] = wish
    assert reader.open("/").values("html", "lang") == [language]


def test_the_switch_overrules_the_browser_and_stays_on_this_site(reader):
    reader.client.headers["accept-language"] = "de"
    assert "Nothing waits" in reader.open("/language/en?next=/approvals").text
    answer = reader.client.get("/language/de?next=//elsewhere", follow_redirects=False)
    assert answer.headers["location"] == "/"


def test_the_first_link_makes_one_token_and_is_then_void(office):
    link, anna, other = (
        first_link(office.ledger),
        Visitor(office.ledger, False),
        Visitor(office.ledger, False),
    )
    assert "out of date" in other.open("/sign-in/first?code=other", 403).refusal
    too_late = other.open(link)
    anna.open(link).press("Set up and sign in", {"name": "Anna"})
    assert "Anna" in anna.open("/").text
    assert "set up already" in too_late.press("Set up and sign in", {"name": "Ben"}, 422).refusal
    with office.ledger.read() as connection:
        assert [token.name for token in list_tokens(connection)] == ["Anna"]
    assert first_link(office.ledger) is None


def test_long_work_shows_its_progress_and_logs_no_text_of_a_fault(held, writer, monkeypatch, caplog):
    may_end, secret = threading.Event(), "Erika Muster"

    def slow(connection, family, order, file, progress):
        progress(3, 12000)
        may_end.wait()
        raise ValueError(secret)

    monkeypatch.setattr(letters, "family_archive", slow)
    monkeypatch.setattr(jobs, "_PATIENCE_SECONDS", 0.3)
    writer.waits = False
    page = writer.open("/documents").press("Make the Preisblätter", {"format": "pdf"})
    address = page.response.url.path
    assert (page.response.headers["refresh"], "3 of 12 000" in writer.open(address).text) == ("1", True)
    may_end.set()
    writer.waits = True
    assert "broke off" in writer.open(address, 422).refusal
    assert ("ValueError" in caplog.text, secret in caplog.text) == (True, False)
