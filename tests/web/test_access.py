import re

import pytest

from tarifwerk.indices.files import MAX_FILE_BYTES
from tarifwerk.web.app import MAX_BODY_BYTES, MAX_UPLOAD_BYTES
from tarifwerk.web.hosts import AllowedHosts
from tarifwerk_tariffs.errors import Refused
from tests.web.serving import bearer, checked, serving

PROBES = ("/healthz", "/readyz")


def operations(api):
    """Every one, so that a route added later is tested too."""
    paths = api.get("/openapi.json").json()["paths"]
    return [(method, re.sub("{.*?}", "1", path)) for path in paths for method in paths[path]]


def only_reads(method, path):
    """Costs and letters are asked for by POST, which keeps the customers out of the URL."""
    return method == "get" or re.search(r"/(costs?(\.1)?|letters)$", path) is not None


@pytest.mark.slow
def test_every_change_needs_a_token_that_may_write(office, api):
    read_only = bearer(office.ledger, "portal", can_write=False)
    changes = [(method, path) for method, path in operations(api) if not only_reads(method, path)]
    assert len(changes) >= 14
    for method, path in changes:
        for headers, status in [({}, 401), ({"Authorization": "Bearer tw_wrong"}, 401), (read_only, 403)]:
            checked(api.request(method, path, json={}, headers=headers), status)


def test_on_loopback_only_subscriptions_need_a_token_to_be_read(api):
    closed = [p for method, p in operations(api) if method == "get" and api.get(p).status_code == 401]
    assert closed == ["/api/v1/subscriptions", "/api/v1/subscriptions/1", "/api/v1/deliveries"]
    assert api.get(closed[0]).headers["www-authenticate"] == "Bearer"
    api.read("tariffs", 401, {"Authorization": "Bearer tw_wrong"})


@pytest.mark.slow
def test_off_loopback_everything_but_the_health_probes_needs_a_token(office):
    read_only = bearer(office.ledger, "portal", can_write=False)
    with serving(office.ledger, host="0.0.0.0") as api:
        for method, path in (operation for operation in operations(api) if only_reads(*operation)):
            assert (api.request(method, path).status_code == 401) == (path not in PROBES), path
            assert api.request(method, path, headers=read_only).status_code not in (401, 403), path


def test_a_token_works_from_its_creation_to_its_revocation_and_is_stored_nowhere(office, api, tarifwerk):
    secret = tarifwerk("tokens create portal --read-only").out.strip()
    headers = {"Authorization": f"Bearer {secret}"}
    api.read("subscriptions", 200, headers)
    assert "already" in tarifwerk("tokens create portal", 1).err
    assert "no token name" in tarifwerk("tokens create ' '", 1).err
    tarifwerk("tokens revoke portal")
    api.read("subscriptions", 401, headers)
    assert "no valid token portal" in tarifwerk("tokens revoke portal", 1).err
    successor = tarifwerk.json("tokens create portal")["token"]
    api.read("subscriptions", 200, {"Authorization": f"Bearer {successor}"})
    api.read("subscriptions", 401, headers)
    assert [(t["name"], t["can_write"], bool(t["revoked_at"])) for t in tarifwerk.json("tokens")] == [
        ("billing", True, False),
        ("portal", False, True),
        ("portal", True, False),
    ]
    stored = b"".join(file.read_bytes() for file in (tarifwerk.folder / "data").iterdir())
    assert b"portal" in stored
    assert secret.encode() not in stored + tarifwerk("tokens").out.encode()


@pytest.mark.parametrize(
    ("bound", "allowed", "refused"),
    [
        (
            "127.0.0.1",
            ["localhost:8000", "LOCALHOST.", "127.0.0.1", "[::1]:80", "a.example.org", "tarife.test:443"],
            ["", "other.test", "localhost.other.test", "127.0.0.1@other.test", "example.org", "192.0.2.1"],
        ),
        ("0.0.0.0", ["192.0.2.1:8000", "[2001:db8::1]", "localhost", "tarife.test"], ["other.test"]),
    ],
)
def test_the_server_answers_to_its_own_names_only(bound, allowed, refused, monkeypatch):
    monkeypatch.setenv("TARIFWERK_ALLOWED_HOSTS", "Tarife.test:8000, *.example.org")
    assert [host for host in allowed + refused if host in AllowedHosts(bound)] == allowed


def test_a_url_among_the_allowed_hosts_is_refused(monkeypatch):
    monkeypatch.setenv("TARIFWERK_ALLOWED_HOSTS", "https://tarife.example.org/")
    with pytest.raises(Refused, match="is no host name"):
        AllowedHosts("0.0.0.0")


def test_the_guard_stands_before_the_api_the_probes_and_the_console(api):
    for path in ("/", "/api/v1/tariffs", "/api/v2", "/healthz", "/openapi.json"):
        refused = api.get(path, headers={"Host": "other.test"})
        assert "TARIFWERK_ALLOWED_HOSTS" in checked(refused, 400)["detail"]
        for response in (refused, api.get(path)):
            assert response.headers["x-content-type-options"] == "nosniff"
            assert "frame-ancestors 'none'" in response.headers["content-security-policy"]
    assert api.get("/").headers["content-type"].startswith("text/html")
    assert api.get("/docs").status_code == api.get("/redoc").status_code == 404


def test_a_wrong_method_names_the_right_ones(api):
    for path, allowed in [("/api/v1/tariffs", "GET"), ("/api/v1/subscriptions", "GET, POST")]:
        checked(response := api.put(path), 405)
        assert response.headers["allow"] == allowed


@pytest.mark.slow
def test_bodies_are_limited_whether_they_announce_their_length_or_not(api):
    for path, limit in [("series/a/observations", MAX_BODY_BYTES), ("series/a/files", MAX_UPLOAD_BYTES)]:
        for body in (b" " * (limit + 1), iter([b" " * limit, b" "])):
            assert f"{limit:,} bytes" in api.write(path, content=body, status=413)["detail"]
    too_large = api.write("series/a/files", content=b" " * (MAX_FILE_BYTES + 1), status=422)
    assert "limit of 20 MB" in too_large["detail"]


def test_a_bug_is_logged_and_not_shown(api, monkeypatch, caplog):
    monkeypatch.setattr("tarifwerk.web.api.operations.read_status", lambda *_, **__: {}["an internal"])
    assert "an internal" not in api.read("status", 500)["detail"]
    assert "an internal" in caplog.text


def test_tokens_can_be_required_on_loopback_too(office, monkeypatch, caplog):
    monkeypatch.setenv("TARIFWERK_REQUIRE_TOKENS", "true")
    with serving(office.ledger) as api:
        api.read("tariffs", 401, {"X-Forwarded-For": "192.0.2.1"})
        api.read("tariffs", 200, api.writer)
        assert [api.get(path).status_code for path in ("/metrics", "/", "/healthz")] == [401, 303, 200]
    assert "TARIFWERK_REQUIRE_TOKENS" not in caplog.text


@pytest.mark.parametrize("header", ["Forwarded", "X-Forwarded-For", "X-Real-IP"])
def test_a_proxy_before_open_reading_is_warned_of_once(api, caplog, header):
    api.read("tariffs")
    assert "TARIFWERK_REQUIRE_TOKENS" not in caplog.text
    for _ in range(3):
        api.read("tariffs", headers={header: "192.0.2.1"})
    assert caplog.text.count("set TARIFWERK_REQUIRE_TOKENS") == 1
