"""Every route that changes something, also one added later, asks for exactly one role."""

import pytest

from tarifwerk.ledger.tokens import Role
from tests.web.console.test_sign_in import CHANGES
from tests.web.console.visitor import Visitor
from tests.web.serving import bearer, checked
from tests.web.test_access import only_reads, operations


@pytest.mark.slow
def test_each_writing_route_of_the_api_admits_one_role(office, api):
    tokens = {role: bearer(office.ledger, role, roles=[role]) for role in Role}
    admitted = {}
    for method, path in operations(api):
        if not only_reads(method, path):
            answers = {role: api.request(method, path, json={}, headers=tokens[role]) for role in Role}
            admitted[path] = [role for role in Role if answers[role].status_code != 403]

    assert [path for path, roles in admitted.items() if len(roles) != 1] == []
    assert admitted["/api/v1/definitions"] == admitted["/api/v1/tariffs/1/waivers"] == ["enter"]
    assert admitted["/api/v1/tariffs/1/approvals"] == ["approve"]
    assert admitted["/api/v1/subscriptions"] == ["administer"]


def test_each_writing_page_of_the_console_admits_one_role(office, tmp_path):
    admitted = {path: [] for path in CHANGES}
    for role in Role:
        visitor = Visitor(office.ledger).in_folder(tmp_path).sign_in(role, roles=[role])
        form = {"csrf": visitor.open("/what-if").fields["csrf"]}
        for path in CHANGES:
            if visitor.client.post(path, data=form).status_code != 403:
                admitted[path].append(role)

    assert [path for path, roles in admitted.items() if len(roles) != 1] == []
    assert (admitted["/upload/confirm"], admitted["/approvals/1"]) == (["enter"], ["approve"])


def test_roles_combine_and_a_token_without_any_named_has_all(api, tarifwerk):
    secret = tarifwerk("tokens create anna --role approve --role enter").out.strip()
    refusal = checked(api.post("/api/v1/subscriptions", headers={"Authorization": f"Bearer {secret}"}), 403)

    assert refusal["detail"] == "the token anna may only read, enter, approve; this needs the role administer"
    assert [token["roles"] for token in tarifwerk.json("tokens")] == [["enter", "approve"], list(Role)]
    assert "has no role" in tarifwerk("tokens create ben --read-only --role enter", 1).err
