import os
import ssl
import subprocess
from contextlib import closing
from datetime import UTC, date, datetime, timedelta

import pytest
import time_machine
from aiosmtpd.smtp import AuthResult

from tarifwerk.mail.service import Mailer
from tests.mail.server import MailServer
from tests.operations.troubles import adjusting_on, cause_every_trouble
from tests.support.families import add_rows, many

TODAY = date(2023, 1, 1)


@pytest.fixture
def smtp(own_environment):
    with closing(MailServer()) as server:
        os.environ.update(server.settings)
        yield server


@pytest.fixture
def later():
    with time_machine.travel(datetime.now(UTC), tick=False) as clock:
        yield lambda **span: clock.shift(timedelta(**span))


def look(office, today=TODAY):
    """As a process that has just started, and knows only what the ledger says."""
    Mailer(office.ledger, lambda: today).look([])


def block_family(office):
    office.observe("g", {"2022": "100"})
    add_rows(office, many(40))
    office.reprice(TODAY)


def test_one_cause_is_one_line_and_is_told_once(any_office, smtp, later):
    block_family(any_office)
    for _ in range(3):
        look(any_office)
        later(days=1)
    [mail] = smtp.mails
    assert (mail["subject"], smtp.recipients) == (
        "Tarifwerk needs attention: 2 new, 0 still open",
        ["preise@example.org", "it@example.org"],
    )
    assert smtp.lines() == [
        "New:",
        "- 40 tariffs of nord lack values of the series g: 2023. Next: `tarifwerk import FILE --series g`",
        "- Overdue: a sheet or its correction from 2023-01-01 or later for 40 tariffs",
    ]


def test_a_cause_is_told_again_only_after_it_had_ended(office, smtp, later):
    block_family(office)
    look(office)
    office.observe("g", {"2022": "101"}, correct="a revision")
    for step in (lambda: None, lambda: office.reprice(TODAY), lambda: office.observe("g", {"2023": "110"})):
        step()
        later(hours=1)
        look(office)
    office.reprice(TODAY)
    look(office)
    assert len(smtp.mails) == 1
    office.withdraw("g", "2023")
    office.reprice(TODAY)
    look(office)
    assert smtp.lines(0) == smtp.lines(1)


def test_a_new_cause_waits_for_the_pause_and_comes_before_the_old_ones(office, smtp, later):
    office.add(adjusting_on(date(2025, 10, 1)))
    office.reprice("2025-08-20")
    look(office, date(2025, 8, 20))
    later(minutes=14)
    look(office, date(2025, 8, 25))
    assert len(smtp.mails) == 1
    later(minutes=1)
    look(office, date(2025, 8, 25))
    deadline = "- Deadline 2025-09-01: the sheet from 2025-10-01 is not published for 1 tariff"
    assert smtp.lines() == [
        "New:",
        f"{deadline}. Next: `tarifwerk preview --on 2025-10-01`",
        "",
        "Still open:",
        smtp.lines(0)[1],
    ]


def test_tariffs_that_stay_due_are_told(office, smtp, monkeypatch):
    add_rows(office, many(3))
    look(office)
    assert not smtp.mails
    monkeypatch.setattr("tarifwerk.mail.service._LONGEST_REPRICING_SECONDS", 0)
    look(office)
    assert "- Tariffs are due, but nothing prices them. Next: `tarifwerk serve`" in smtp.lines()


def test_a_mail_that_the_server_refuses_is_shown_and_tried_again(office, smtp, later, tarifwerk):
    block_family(office)
    smtp.answer = "451 try later"
    look(office)
    assert "Alert: the digest could not be sent: (451" in tarifwerk("status", 3).out
    smtp.answer = "250 OK"
    look(office)
    assert not smtp.mails
    later(minutes=5)
    look(office)
    assert (len(smtp.mails), tarifwerk.json("status", 3)["mail_error"]) == (1, None)


@pytest.mark.slow
def test_a_run_sends_it_and_a_rehearsal_does_not(office, smtp, tarifwerk):
    block_family(office)
    tarifwerk("ledger backup b.db")
    tarifwerk("run --once", 3)
    tarifwerk("run --once", 3)
    assert len(smtp.mails) == 1
    tarifwerk("--data trial ledger restore b.db --rehearsal")
    tarifwerk("--data trial run --once", 3)
    assert "rehearsal" in tarifwerk("--data trial digest --send", 1).err
    assert len(smtp.mails) == 1


@pytest.mark.slow
@pytest.mark.parametrize("security", ["starttls", "tls"])
def test_the_password_goes_only_to_a_trusted_server(office, tarifwerk, tmp_path, security):
    key, certificate, logins = tmp_path / "key.pem", tmp_path / "certificate.pem", []
    make = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -subj /CN=mail.test"
    options = ["-addext", "subjectAltName=IP:127.0.0.1", "-keyout", key, "-out", certificate]
    subprocess.run([*make.split(), *options], check=True, capture_output=True)
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(certificate, key)

    def log_in(server, session, envelope, mechanism, given):
        logins.append(tuple(given))
        return AuthResult(success=True)

    encryption = {"tls_context" if security == "starttls" else "ssl_context": tls}
    with closing(MailServer(authenticator=log_in, auth_require_tls=False, **encryption)) as smtp:
        os.environ.update(smtp.settings, TARIFWERK_SMTP_USER="tw", TARIFWERK_SMTP_PASSWORD="invented")
        assert "not sent unencrypted" in tarifwerk("digest --send", 1).err
        os.environ["TARIFWERK_SMTP_SECURITY"] = security
        assert "CERTIFICATE_VERIFY_FAILED" in tarifwerk("digest --send", 1).err
        os.environ["SSL_CERT_FILE"] = str(certificate)
        tarifwerk("digest --send")
    assert (logins, smtp.lines()) == ([(b"tw", b"invented")], ["Tarifwerk: nothing waits"])


@pytest.mark.parametrize(
    ("setting", "value"),
    [("MAIL_TO", "preise"), ("MAIL_TO", "a@example.org\nBcc: b@example.org"), ("MAIL_FROM", "")],
)
def test_a_wrong_setting_is_named(office, smtp, tarifwerk, setting, value):
    os.environ[f"TARIFWERK_{setting}"] = value
    assert f"TARIFWERK_{setting}" in tarifwerk("run --once", 1).err


@pytest.mark.slow
def test_every_kind_of_trouble_has_its_line_in_both_languages(office, tarifwerk, tmp_path):
    os.environ["TARIFWERK_WEBHOOK_ALLOWED_NETWORKS"] = "127.0.0.1"
    cause_every_trouble(office, tmp_path / "data")
    german = tarifwerk.json("digest")["text"]
    os.environ["TARIFWERK_MAIL_LANGUAGE"] = "en"
    english = tarifwerk.json("digest")["text"]
    assert len(german.splitlines()) == len(english.splitlines())
    for words in (
        "blocked is blocked",
        "held is held",
        "Overdue",
        "Deadline",
        "a restore brought back",
        "The source of g fails",
        "Disputed values of hel",
        "has not accepted some events yet: HTTP 500",
        "is disabled",
        "Webhooks given up",
        "Dead letters",
    ):
        assert (english.count(words), words in german) == (1, False), words


def test_the_german_digest_has_german_words_and_dates(office, smtp):
    del os.environ["TARIFWERK_MAIL_LANGUAGE"]
    block_family(office)
    look(office)
    assert smtp.mails[0]["subject"] == "Tarifwerk braucht Sie: 2 neu, 0 weiter offen"
    assert smtp.lines()[1:] == [
        "- Für 40 Tarife von nord fehlen Werte der Indexreihe g: 2023. "
        "Nächster Schritt: `tarifwerk import FILE --series g`",
        "- Überfällig: Für 40 Tarife fehlt ein Preisblatt oder seine Berichtigung, frühestens ab 01.01.2023",
    ]
