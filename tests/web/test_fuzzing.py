"""Schemathesis against /openapi.json. FUZZ_EXAMPLES=300 makes a long run of it."""

import json
import os
from urllib.parse import quote

import pytest
import schemathesis
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st
from schemathesis import GenerationMode, checks

from tests.support.office import GAS, HEL, csv

pytestmark = pytest.mark.slow

EXAMPLES = int(os.environ.get("FUZZ_EXAMPLES", "4"))
LOOPBACK = "http://127.0.0.1:9/hook"  # no notifier runs here
NEEDS_APPROVAL = GAS.replace("inputs:", "approval: 5%\ninputs:")

# What one database or the other cannot store or compare, and what no calendar has.
AWKWARD_TEXTS = ["\0", "9" * 30, "-" + "9" * 30, "0001-01-01", "2199-12-31T23:59-23:59", "ß" * 3000, ""]
AWKWARD_JSON = [*AWKWARD_TEXTS, "\ud800", 10**30, 0.1, None]


def test_generated_requests_get_documented_answers(office, api, monkeypatch):
    monkeypatch.setenv("TARIFWERK_WEBHOOK_ALLOWED_NETWORKS", "127.0.0.1")
    office.price_gas(NEEDS_APPROVAL)
    subscription = api.write("subscriptions", {"url": LOOPBACK}, 201)["id"]
    known = {"tariffs": "gas", "series": "hel", "subscriptions": subscription}
    schema = schemathesis.openapi.from_dict(api.get("/openapi.json").json())
    wanted = [
        checks.status_code_conformance,  # no 500 is documented
        checks.content_type_conformance,
        checks.response_schema_conformance,
    ]
    statuses = set()

    @settings(max_examples=EXAMPLES, phases=[Phase.generate], suppress_health_check=list(HealthCheck))
    @given(data=st.data())
    def fuzz(operation, data):
        mode = data.draw(st.sampled_from([GenerationMode.POSITIVE, GenerationMode.NEGATIVE]))
        case = data.draw(operation.as_strategy(generation_mode=mode))
        # A random id would never get past the 404.
        if (
            "{id}" in case.path
            and (id := known.get(case.path.split("/")[3]))
            and data.draw(st.integers(0, 4)) < 4
        ):
            case.path_parameters["id"] = id
        if isinstance(case.body, dict) and "url" in case.body:
            case.body["url"] = LOOPBACK
        statuses.add(case.call_and_validate(api.url, headers=api.writer, checks=wanted).status_code)

    for operation in schema.include(path_regex="^/api/").get_all_operations():
        fuzz(operation.ok())
    assert {200, 404, 422} <= statuses


def test_no_awkward_value_in_any_place_causes_a_server_error(any_office, any_api, monkeypatch):
    """Generated requests seldom are valid but for one value, which is what reaches the database."""
    monkeypatch.setenv("TARIFWERK_WEBHOOK_ALLOWED_NETWORKS", "127.0.0.1")
    any_office.price_gas(NEEDS_APPROVAL)
    reason = {"reason": "x"}
    requests = [
        ("GET", "tariffs", {"search": "x", "offset": 0}, None),
        ("GET", "tariffs/{}/sheet", {"on": "2011-04-01", "known_at": "2100-01-01"}, None),
        ("GET", "tariffs/gas/quote", {"version": 1, "kwh": "1"}, None),
        ("GET", "series/{}", {"known_at": "2100-01-01"}, None),
        ("GET", "events", {"after": "0", "tariff": "gas"}, None),
        ("GET", "deliveries", {"before": 1, "subscription": "x"}, None),
        ("POST", "deliveries/{}/redeliver", {}, None),
        ("POST", "definitions", {"name": "x", "correct": "x"}, GAS.replace("id: gas", "id: other")),
        ("POST", "series/{}/files", {"name": "x", "unit": "EUR/hl", "select": "value"}, csv(HEL)),
        ("POST", "series/{}/observations", {}, {"values": {"2012-01": "1"}, "unit": "EUR/hl", "source": "x"}),
        ("POST", "series/{}/withdrawals", {}, {"periods": ["2011-11"]} | reason),
        ("POST", "tariffs/{}/rejections", {}, {"figures": "x"} | reason),
        ("POST", "tariffs/{}/waivers", {}, {"on": "2011-07-01", "prices": {"arbeitspreis.1": "7"}} | reason),
        ("POST", "subscriptions", {}, {"url": LOOPBACK, "tariffs": ["gas"], "types": []}),
    ]
    headers = any_api.writer | {"Content-Type": "application/json"}
    for method, path, query, body in requests:
        valid = path.format("hel" if path.startswith("series") else "gas")
        variants = [(path.format(quote(text)), query, body) for text in AWKWARD_TEXTS if "{}" in path]
        variants += [(valid, query | {name: text}, body) for name in query for text in AWKWARD_TEXTS]
        if isinstance(body, dict):
            variants += [(valid, query, each) for value in AWKWARD_JSON for each in planted(value, body)]
        for url, params, sent in variants:
            content = json.dumps(sent) if isinstance(sent, dict) else sent
            response = any_api.request(
                method, f"/api/v1/{url}", params=params, content=content, headers=headers
            )
            assert response.status_code < 500, (url, params, content)


def planted(value, valid):
    """The document, with the value in the place of each of its keys and values in turn."""
    if isinstance(valid, dict):
        for key, inner in valid.items():
            yield {(value if other == key else other): kept for other, kept in valid.items()}
            yield from (valid | {key: each} for each in planted(value, inner))
    else:
        yield [value] if isinstance(valid, list) else value
