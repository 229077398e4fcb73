"""The pages that show how things stand: series, the audit and subscriptions."""

import os
import threading
from datetime import date

from sqlalchemy import func

from tarifwerk.audit.findings import Divergence, Note, Report
from tarifwerk.errors import Unavailable
from tarifwerk.ledger.tables import versions
from tarifwerk.ledger.tables.webhooks import deliveries
from tarifwerk.web.console import background_audit
from tarifwerk.web.console.pages import audit
from tarifwerk.webhooks.deliveries import get_delivery
from tarifwerk.webhooks.subscriptions import create_subscription, update_subscription
from tarifwerk_tariffs.messages import Message
from tests.support.commands import eventually


def ended_audit(visitor):
    return eventually(lambda: "is running" not in (page := visitor.open("/audit")).text and page)


def test_a_series_shows_its_gaps_corrections_and_readers(office, reader):
    office.price_gas().withdraw("hel", "2011-09")
    page = reader.open("/series/hel")
    assert "Gaps 2011-09 Read by gas" in page.text
    assert "2011-09 68.77 withdrawn withdrawn at the source pricing" in page.text
    assert page.values("path", "d")[0].count("M") == 2
    assert "hel EUR/hl monthly 2010-12 – 2011-11 11" in reader.open("/series").text


def test_a_series_of_one_value_or_of_values_in_force_has_a_chart(office, reader):
    office.observe("single", {"2020": "0"})
    for id in ("single", "umsatzsteuer"):
        assert reader.open(f"/series/{id}").values("circle", "cx")[0] == "0.0%"


def test_the_audit_passes_says_when_it_is_outdated_and_finds_an_altered_price(office, reader):
    office.price_gas()
    assert "Every figure and hash holds" in ended_audit(reader).text
    office.observe("other", {"2020": "1"})
    with office.ledger.write() as connection:
        connection.execute(versions.update().values(content=func.replace(versions.c.content, "7.34", "7.35")))
    page = reader.open("/audit")
    assert "This result does not cover it" in page.text
    page.press("Audit again")
    assert "stored 7.35, recomputed 7.34" in ended_audit(reader).text


def test_the_audit_lists_old_rules_apart_and_shows_its_notes(reader, monkeypatch):
    report = Report(checked=4, tariffs=1)
    report.earlier_rules = [Divergence("gas", 4, date(2012, 1, 1), 1, True, Message("7.67 is now 7.61"))]
    report.notes = [Note("gas", "overdue", Message("83 days overdue"))]
    monkeypatch.setattr(background_audit, "audit_ledger", lambda ledger, progress: report)

    text = ended_audit(reader).text

    assert "gas 4 2012-01-01 Still in force 7.67 is now 7.61" in text
    assert ("83 days overdue" in text, "Not checked:" in text, "Every figure" in text) == (True, True, False)


def test_a_long_audit_holds_up_no_page_and_runs_once(reader, monkeypatch):
    started, may_end = [], threading.Event()

    def slow_audit(ledger, progress):
        started.append(progress(100, 300))
        may_end.wait(60)
        return Report(checked=900, tariffs=300)

    monkeypatch.setattr(background_audit, "audit_ledger", slow_audit)
    monkeypatch.setattr(audit, "_PATIENCE_SECONDS", 0)
    eventually(lambda: "100 of 300 tariffs" in reader.open("/audit").text)
    assert "is running" in reader.send("/audit", {"csrf": reader.open("/what-if").fields["csrf"]}).text
    may_end.set()
    assert "900 versions of 300 tariffs" in ended_audit(reader).text
    assert len(started) == 1


def test_a_ledger_that_fails_is_reported_and_never_passes_the_audit(office, reader, monkeypatch):
    def fail(*_, **__):
        raise Unavailable("the ledger at a private address failed")

    monkeypatch.setattr(background_audit, "audit_ledger", fail)
    assert "The audit broke off" in ended_audit(reader).text
    monkeypatch.setattr(office.ledger, "read", fail)
    assert "private address" not in reader.open("/", 503).text


def test_a_failed_delivery_is_listed_and_redelivered(office, reader, writer):
    os.environ["TARIFWERK_WEBHOOK_ALLOWED_NETWORKS"] = "127.0.0.0/8"
    with office.price_gas().ledger.write() as connection:
        made = create_subscription(connection, "http://127.0.0.1:8099/private-path", "billing")
        update_subscription(connection, made.id, disabled_reason="it answered 410")
        failed = {
            "subscription": made.id,
            "subject": "gas",
            "state": "failed",
            "attempts": 8,
            "error": "no answer",
        }
        connection.execute(deliveries.insert(), [failed | {"id": n, "position": n} for n in (1, 2, 3)])
    assert "8099" not in reader.open("/subscriptions").html
    page = writer.open("/subscriptions")
    assert "8 attempts no answer" in page.text
    assert made.secret not in page.html
    page = page.press("Redeliver")
    with office.ledger.read() as connection:
        assert [get_delivery(connection, n).state for n in (1, 2, 3)] == ["failed", "failed", "pending"]
    page = page.press("Redeliver all failed").press("Enable")
    assert "active" in page.text
    assert "No delivery was given up" in writer.open("/subscriptions").text


def test_a_downloaded_seal_holds_and_a_wrong_one_fails_only_for_whoever_gave_it(office, reader):
    office.price_gas()
    seal, page = reader.client.get("/audit/seal").text, reader.open("/audit/proofs")
    assert "Nothing that the seal" in page.press("Check the seal", {"seal": seal}).text
    assert "1 failure" in page.press("Check the seal", {"seal": seal[:-65] + "0" * 64}).text
    assert "is no seal" in page.press("Check the seal", {"seal": "tw1"}, 422).refusal
    assert "Every figure and hash holds" in ended_audit(reader).text
    assert reader.client.get("/audit/report").json()["proved"]


def test_downloaded_evidence_passes_until_it_is_changed(office, reader):
    office.price_gas()
    evidence, page = reader.client.get("/audit/evidence?tariff=gas").content, reader.open("/audit/proofs")
    assert "hash holds" in page.press("Check the file", files={"file": ("a.json", evidence)}).text
    changed = {"file": ("a.json", evidence.replace(b"7.34", b"7.35"))}
    assert "Do not rely on this file" in page.press("Check the file", files=changed).text
    assert "did you mean gas?" in reader.open("/audit/evidence?tariff=gass", 422).refusal
