"""One sheet and all sheets of a day: never outdated, and consistent across pages."""

from contextlib import suppress

import httpx
import pytest

from tests.support.commands import eventually, free_port
from tests.support.families import HEADS, NORD, G, add_rows, many, starting
from tests.support.office import GAS
from tests.web.serving import serving

SHEET = "/api/v1/tariffs/gas/sheet?on=2011-08-15"


def family_of(office, count):
    add_rows(office, many(count))
    office.observe("g", G)
    office.reprice("2023-01-01")


def rest_of(api, first):
    pages = [first]
    while pages[-1]["next_page"]:
        pages.append(api.read("sheets", page=pages[-1]["next_page"], limit=2))
    return pages


def prices_in(pages):
    return {sheet["tariff"]: sheet["prices"]["ap"]["net"] for page in pages for sheet in page["items"]}


def test_the_pages_hold_each_sheet_as_its_own_route_gives_it(any_office, any_api):
    any_office.price_gas()
    family_of(any_office, 5)
    pages = rest_of(any_api, any_api.read("sheets", on="2023-06-01", family="nord", limit=2))
    assert [len(page["items"]) for page in pages] == [2, 2, 1]
    assert [sheet for page in pages for sheet in page["items"]] == [
        any_api.read(f"tariffs/nord-{number}/sheet", on="2023-06-01") for number in range(1, 6)
    ]
    assert prices_in(pages)["nord-1"] == "11.01"
    assert any_api.read("events", after=pages[-1]["feed_after"])["items"] == []


def test_a_tariff_without_a_price_is_named_and_gets_no_older_sheet(any_office, any_api):
    any_office.price_gas()
    add_rows(
        any_office, HEADS + "old;x;01.01.2022;31.12.2022;10\nnow;x;01.01.2022;;10\nnew;x;01.01.2025;;10\n"
    )
    any_office.observe("g", G)
    any_office.reprice("2023-01-01")
    page = any_api.read("sheets", on="2023-06-01")
    assert prices_in([page]) == {"nord-now": "11.00"}
    assert (page["unpriced"], page["not_valid"]) == (["gas"], ["nord-new", "nord-old"])
    assert any_api.read("sheets", on="2024-06-01")["unpriced"] == ["gas", "nord-now"]


def test_later_pages_ignore_a_correction_and_the_feed_brings_it(any_office, any_api):
    family_of(any_office, 5)
    before = prices_in([any_api.read("sheets", on="2023-06-01")])
    first = any_api.read("sheets", on="2023-06-01", limit=2)
    any_office.observe("g", {"2023": "200"}, correct="a typing error")
    add_rows(any_office, HEADS + "9;x;01.01.2022;;10\n")
    any_office.reprice("2023-01-01")
    pages = rest_of(any_api, first)
    assert prices_in(pages) == before
    assert not any(page["unpriced"] or page["not_valid"] for page in pages)
    assert [(sheet["version"], sheet["superseded_by"]) for sheet in pages[1]["items"]] == [(2, 3), (2, 3)]
    [cursor] = {page["feed_after"] for page in pages}
    events = any_api.read("events", after=cursor)["items"]
    followed = before | {event["subject"]: event["data"]["prices"]["ap"]["net"] for event in events}
    assert followed == prices_in([any_api.read("sheets", on="2023-06-01")])
    assert followed["nord-5"] == "20.10"


def test_later_pages_ignore_a_run_that_prices_the_day(any_office, any_api):
    family_of(any_office, 4)
    first = any_api.read("sheets", on="2024-06-01", limit=2)
    any_office.reprice("2024-01-01")
    pages = rest_of(any_api, first)
    assert [page["unpriced"] for page in pages] == [["nord-1", "nord-2"], ["nord-3", "nord-4"]]
    assert len(any_api.read("events", after=first["feed_after"])["items"]) == 4


def test_later_pages_ignore_a_definition_that_would_start_a_sheet(office, api):
    family_of(office, 4)
    first = api.read("sheets", on="2023-06-01", limit=2)
    add_rows(office, many(4), starting("2023-03-01", NORD.replace("G / 100", "G / 50")))
    assert len(api.read("sheets", on="2023-06-01")["unpriced"]) == 4
    assert len(prices_in(rest_of(api, first))) == 4


def test_a_page_that_does_not_fit_is_refused(office, api):
    family_of(office, 3)
    page = api.read("sheets", on="2023-06-01", limit=1)["next_page"]
    assert api.read("sheets", page=page, on="2023-06-01")["next_page"] is None
    assert "another day or family" in api.read("sheets", 422, page=page, on="2023-06-02")["detail"]
    assert "another day or family" in api.read("sheets", 422, page=page, family="nord")["detail"]
    assert "next_page" in api.read("sheets", 422, page="2")["detail"]
    api.read("sheets", 422, page=page.replace("2023-06-01", "2023-13-01"))
    assert "begin again" in api.read("sheets", 409, page=f"9{page}")["detail"]
    assert "no family sued" in api.read("sheets", 404, family="sued")["detail"]


def test_an_empty_ledger_has_one_empty_page(api):
    page = api.read("sheets")
    assert (page["items"], page["next_page"], page["feed_after"]) == ([], None, "0")


@pytest.mark.parametrize("path", [SHEET, "/api/v1/sheets?on=2011-08-15"])
def test_a_known_answer_is_not_sent_again_until_anything_in_it_changes(office, api, path):
    def status(tags):
        return api.get(path, headers={"If-None-Match": tags}).status_code

    office.price_gas()
    tag = api.get(path).headers["etag"]
    unchanged = api.get(path, headers={"If-None-Match": tag})
    assert (unchanged.status_code, unchanged.content, unchanged.headers["etag"]) == (304, b"", tag)
    assert unchanged.headers["cache-control"] == "private, no-cache"
    assert [status(tags) for tags in (f'"other", W/{tag}', "*", '"other"')] == [304, 304, 200]
    office.observe("hel", {"2011-04": "79.86"}, correct="a typing error")
    assert status(tag) == 200  # the same version, but it may be restated
    tag = api.get(path).headers["etag"]
    office.reprice("2012-01-01")
    assert status(tag) == 200


def test_a_tag_replaces_no_token(office):
    office.price_gas()
    with serving(office.ledger, host="0.0.0.0") as api:
        assert api.get(SHEET, headers={"If-None-Match": "*"}).status_code == 401


def test_a_sheet_has_the_name_of_the_definition_that_made_it(any_office, any_api):
    any_office.price_gas()
    any_office.add(GAS.replace("name: Erdgas", "name: Stadtgas"), correct="renamed")
    assert any_api.get(SHEET).json()["name"] == "Erdgas"
    any_office.reprice("2012-01-01")
    assert any_api.get(SHEET).json()["name"] == "Stadtgas"


@pytest.mark.slow
def test_no_web_process_gives_a_version_that_another_process_has_superseded(office, tarifwerk):
    def answers(port):
        with suppress(httpx.TransportError):
            return client.get(f"http://127.0.0.1:{port}/healthz").is_success

    office.price_gas()
    ports = [free_port(), free_port()]
    for port in ports:
        tarifwerk.start(f"serve web --port {port}")
    with httpx.Client(trust_env=False) as client:
        eventually(lambda: all(map(answers, ports)))
        tag = '"none"'
        for value in range(70, 80):
            office.observe("hel", {"2011-04": str(value)}, correct="again")
            office.reprice("2012-01-01")
            latest = max(one.version for one in office.versions() if str(one.valid_from) == "2011-07-01")
            found = [
                client.get(f"http://127.0.0.1:{port}{SHEET}", headers={"If-None-Match": tag})
                for port in ports
            ]
            assert [answer.json()["version"] for answer in found] == [latest, latest]
            [tag] = {answer.headers["etag"] for answer in found}
