import re
from datetime import UTC, datetime, timedelta

import pytest
import time_machine

from tarifwerk.ledger.tokens import create_token, revoke_token
from tarifwerk.web.console.app import PAGES
from tarifwerk.web.console.sessions import SESSION
from tests.web.console.visitor import Visitor

ROUTES = [
    (method, re.sub(r"\{\w+\}", "1", route.path.replace("{format}", "csv")))
    for page in PAGES
    for route in page.router.routes
    for method in route.methods
]
POSTS = [path for method, path in ROUTES if method == "POST"]
RECORD_NOTHING = ("/sign-", "/what-if", "/audit", "/costs", "/tariffs/1/cost", "/letters", "/documents")
CHANGES = [path for path in POSTS if not path.startswith(RECORD_NOTHING)]


def is_signed_in(visitor):
    return "Sign out" in visitor.open("/sign-in").text


def test_closed_reading_sends_every_route_to_the_sign_in(office):
    client = Visitor(office.ledger, open_reading=False).client
    guarded = [route for route in ROUTES if not route[1].startswith(("/sign-", "/language/"))]
    assert len(guarded) > 20
    for method, path in guarded:
        response = client.request(method, path, follow_redirects=False)
        assert (response.status_code, response.headers["location"][:8]) == (303, "/sign-in"), path


def test_the_sign_in_leads_on_to_the_page_that_was_asked_for(office):
    with office.price_gas().ledger.write() as connection:
        secret = create_token(connection, "audit", can_write=False)
    asked = Visitor(office.ledger, open_reading=False).open("/tariffs/gas?on=2011-07-01")
    assert "7.34" not in asked.text
    assert "7.34" in asked.press("Sign in", {"token": f" {secret}\n"}).text


@pytest.mark.parametrize("can_write", [None, False])
def test_no_change_is_made_without_a_write_token(reader, can_write):
    if can_write is False:
        reader.sign_in("audit", can_write=False)
    csrf = reader.open("/what-if").fields["csrf"]
    assert len(CHANGES) > 8
    for path in CHANGES:
        assert "a token that may" in reader.send(path, {"csrf": csrf}, 403).refusal


def test_no_form_is_taken_without_this_browsers_csrf_token(office, writer):
    anothers = Visitor(office.ledger).open("/what-if").fields["csrf"]
    for path in POSTS:
        for fields in ({}, {"csrf": anothers}, {"csrf": "ä"}):
            assert "not ours" in writer.send(path, fields, 403).refusal


def test_a_csrf_token_from_before_the_sign_in_is_void(reader):
    before = reader.open("/what-if").fields["csrf"]
    reader.sign_in().send("/upload", {"csrf": before}, 403)


@pytest.mark.parametrize(
    "headers",
    [{"Sec-Fetch-Site": "cross-site"}, {"Sec-Fetch-Site": "same-site"}, {"Origin": "http://testserver:81"}],
)
def test_a_form_from_another_origin_is_refused_despite_its_token(writer, headers):
    page = writer.open("/sign-in")
    page.press("Sign in", {"token": writer.secret}, 403, headers=headers)
    page.press("Sign in", {"token": writer.secret}, headers={"Origin": "http://testserver"})


def test_the_sign_in_never_leads_to_another_site(writer):
    for target in ("//a.example", "https://a.example", "/\\a.example", "/\t/a.example", "javascript:1"):
        typed = {"token": writer.secret, "next": target}
        page = writer.open("/sign-in").press("Sign in", typed, 303, follow_redirects=False)
        assert page.response.headers["location"] == "/"


def test_a_wrong_token_is_refused_and_not_echoed(reader):
    page = reader.open("/sign-in").press("Sign in", {"token": "tw_mistyped"}, 422)
    assert "unknown or revoked" in page.refusal
    assert "tw_mistyped" not in page.html


def test_revoking_a_token_ends_its_sessions_even_if_its_name_is_used_again(office, writer):
    assert is_signed_in(writer)
    with office.ledger.write() as connection:
        revoke_token(connection, "pricing")
        create_token(connection, "pricing")
    assert not is_signed_in(writer)


def test_signing_out_ends_the_session(writer):
    writer.open("/").press("Sign out")
    assert not is_signed_in(writer)


def test_a_session_ends_after_twelve_hours_and_cannot_be_prolonged(writer):
    name, expiry, masked = writer.client.cookies[SESSION].split(".")
    with time_machine.travel(datetime.now(UTC) + timedelta(hours=12, minutes=1)):
        assert not is_signed_in(writer)
    for cookie, holds in ((expiry, True), (int(expiry) + 1, False), ("soon", False)):
        writer.client.cookies.clear()
        writer.client.cookies[SESSION] = f"{name}.{cookie}.{masked}"
        assert is_signed_in(writer) == holds


def test_the_cookie_hides_the_token_from_scripts_and_from_its_holder(writer):
    proxied = {"Origin": "https://prices.example", "Sec-Fetch-Site": "same-origin"}
    page = writer.open("/sign-in").press(
        "Sign in", {"token": writer.secret}, 303, follow_redirects=False, headers=proxied
    )
    cookie = page.response.headers["set-cookie"]
    assert {"HttpOnly", "SameSite=lax", "Secure"} <= set(cookie.split("; "))
    assert writer.secret not in cookie
    assert writer.secret.encode().hex() not in cookie
