"""Tokens, four eyes, stationery, receivers and messages that were set aside."""

import os
import re
from contextlib import closing
from datetime import UTC, datetime, timedelta

import pytest
import time_machine

from tarifwerk.exports.letters.wording import stored_wording
from tarifwerk.ledger.dead_letters import set_aside
from tarifwerk.ledger.opening import open_ledger
from tarifwerk.ledger.policies import four_eyes_policy
from tarifwerk.ledger.tokens import authenticate
from tarifwerk.operations.group_health import LaggingGroup
from tarifwerk.web.bus_health import _lagging_groups
from tarifwerk.webhooks.subscriptions import list_subscriptions
from tarifwerk_contracts import PRICE_CHANGES
from tests.web.console.visitor import Visitor

LOGO = b'<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><rect width="9" height="9"/></svg>'


def shown_once(page):
    return re.search(r'class="secret"[^>]*>([^<]+)', page.html)[1]


def invite(administrator, name, status=200, **typed):
    return administrator.open("/admin/tokens").press(
        "Invite", {"name": name, "role.approve": "on"} | typed, status
    )


def test_an_invitation_gives_its_token_once_and_only_to_whoever_accepts(office, writer):
    address = shown_once(invite(writer, "Ben"))
    ben = Visitor(office.ledger, open_reading=False)
    with office.ledger.read() as connection:
        assert authenticate(connection, address.partition("code=")[2]) is None
    offer = ben.open(address)
    welcome = ben.open(address).press("Accept the invitation")
    with office.ledger.read() as connection:
        token = authenticate(connection, shown_once(welcome))
    assert (token.name, token.roles, token.created_by) == ("Ben", ["approve"], "pricing")
    assert "Ben Approve pricing" in ben.open("/admin/tokens").text
    assert "someone else can act under your name" in ben.open(address, 404).refusal
    welcome.press("Sign out")
    offer.press("Accept the invitation", status=404)


def test_an_invitation_expires(office, writer):
    address = shown_once(invite(writer, "Ben"))
    with time_machine.travel(datetime.now(UTC) + timedelta(days=8)):
        Visitor(office.ledger).open(address, 404)


def test_a_name_is_taken_over_only_after_revoking_it_and_in_everyones_sight(office, writer):
    ben = Visitor(office.ledger, open_reading=False).sign_in("Ben Beck")
    assert "revoke it first" in invite(writer, "benbeck", 422, same_person="benbeck").refusal
    writer.open("/admin/tokens").press("Revoke Ben Beck now")
    assert "Sign out" not in ben.open("/tariffs").text
    assert "used before" in invite(writer, "Ben Beck", 422).refusal
    invite(writer, "Ben Beck", same_person="Ben Beck")
    assert "Ben Beck issued again Approve pricing" in writer.open("/admin/tokens").text


def test_a_name_from_the_ledger_is_not_given_away_unasked_nor_the_own_token_revoked(office):
    office.price_gas()
    anna = Visitor(office.ledger).sign_in("Anna")
    page = invite(anna, "Pricing", 422)
    assert "used before" in page.refusal
    assert (
        "another administrator"
        in anna.send("/admin/tokens/revoke", page.fields | {"holder": "Anna"}, 422).refusal
    )


def test_an_approval_names_who_made_the_approvers_token(held, writer):
    ben = Visitor(held.ledger)
    ben.open(shown_once(invite(writer, "Ben"))).press("Accept the invitation")
    ben.open("/approvals/gas").press("Approve these figures", {"reason": "checked"})
    held.reprice("2011-07-01")
    assert "Approved by Ben (token made by pricing)" in ben.open("/tariffs/gas/versions").text


@pytest.mark.parametrize("page", ["", "/four-eyes", "/sender", "/wording", "/upkeep"])
def test_administration_needs_a_sign_in_even_where_reading_is_open(reader, page):
    assert reader.open(f"/admin{page}").response.url.path == "/sign-in"


def test_four_eyes_are_switched_with_a_reason(office, writer):
    page = writer.open("/admin/four-eyes")
    assert "need a second person" in page.text
    page.press("Switch on", status=422)
    assert "switched on our rules" in page.press("Switch on", {"reason": "our rules"}).text
    with office.ledger.read() as connection:
        assert four_eyes_policy(connection).is_on


def test_the_sender_and_logo_are_saved_together_or_not_at_all_and_never_over_anothers_change(writer):
    page, typed = writer.open("/admin/sender"), {"name": "Stadtwerke", "address": "Weg 1\r\n12345 Ort"}
    refused = page.press("Save", typed, 422, files={"file": ("logo.png", b"no picture")})
    assert ("No sender yet" in refused.text, refused.fields["name"]) == (True, "Stadtwerke")
    saved = page.press("Save", typed, files={"file": ("logo.svg", LOGO)})
    assert "Stadtwerke Weg 1 12345 Ort" in saved.text
    assert saved.values("img", "alt")[-1] == "The logo"
    assert "changed meanwhile" in page.press("Save", typed, 422).refusal
    assert "The logo" not in saved.press("Save", {"no_logo": "on"}).values("img", "alt")


def test_only_changed_sentences_are_kept_and_a_wrong_placeholder_is_refused(office, writer):
    page = writer.open("/admin/wording")
    assert "cannot use kunde" in page.press("Save", {"text.frame.closing": "Hallo {kunde}"}, 422).refusal
    page.press("Save", {"text.frame.closing": 'Ihr "{absender}" \\\r\n\r\nGrüße'})
    with office.ledger.read() as connection:
        assert stored_wording(connection).own == {"frame.closing": 'Ihr "{absender}" \\\n\nGrüße'}


def test_a_receiver_is_added_disabled_rotated_and_removed(office, writer):
    os.environ["TARIFWERK_WEBHOOK_ALLOWED_NETWORKS"] = "127.0.0.0/8"
    office.price_gas()
    form, typed = writer.open("/subscriptions/new"), {"url": "http://127.0.0.1:8099/hush", "from_start": "on"}
    assert "no tariff oil" in form.press("Add the receiver", typed | {"tariffs": "gas, oil"}, 422).refusal
    secret = shown_once(form.press("Add the receiver", typed))
    with office.ledger.read() as connection:
        [made] = list_subscriptions(connection)
    page = writer.open(f"/subscriptions/{made.id}").press("Disable")
    assert "disabled 4 events wait" in page.text
    assert "disabled by pricing" in page.text
    assert secret not in page.html
    assert (
        "hush"
        not in Visitor(office.ledger).sign_in("Ben", roles=["enter"]).open(f"/subscriptions/{made.id}").html
    )
    assert secret != shown_once(page.press("Make a new secret"))
    assert "no receiver yet" in page.press("Remove the receiver").text


@pytest.mark.parametrize("button", ["Drop", pytest.param("Send again", marks=pytest.mark.slow)])
def test_a_message_that_was_set_aside_is_sent_again_or_dropped(office, writer, tmp_path, button):
    set_aside(office.ledger, PRICE_CHANGES, b"\xff<b>", "not JSON")
    page = writer.in_folder(tmp_path).open("/admin/upkeep")
    assert r"\xff<b>" in page.text
    assert "No message is set aside" in page.press(button).text


def test_the_receivers_page_names_a_reader_that_is_behind_and_admits_a_silent_bus(writer):
    assert "The bus does not answer" in writer.open("/subscriptions").text
    behind = LaggingGroup(PRICE_CHANGES, "billing", 7, "2026-01-05T09:00:00Z")
    writer.client.app.dependency_overrides[_lagging_groups] = lambda: [behind]
    assert "7 events wait, since 2026-01-05 10:00:00" in writer.open("/subscriptions").text


@pytest.mark.slow
def test_access_that_a_restore_brought_back_is_confirmed(office, writer, tarifwerk, tmp_path):
    tarifwerk("ledger backup b.db")
    os.environ["TARIFWERK_LEDGER_URL"] = f"sqlite:///{tmp_path}/restored.db"
    tarifwerk("ledger restore b.db")
    with closing(open_ledger(os.environ["TARIFWERK_LEDGER_URL"])) as restored:
        page = Visitor(restored).sign_in("Anna").open("/admin/upkeep")
        assert "the token pricing" in page.text
        assert "After a restore" not in page.press("I have checked them").text
