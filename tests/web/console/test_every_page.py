"""The pages beside the quarter, in real Chromium and in German, whose words are the longer ones."""

import os

import pytest
from playwright.async_api import expect

from tarifwerk.ledger.dead_letters import set_aside
from tarifwerk.ledger.tables.webhooks import deliveries
from tarifwerk.ledger.tokens import create_token
from tarifwerk.webhooks.subscriptions import create_subscription
from tarifwerk_tariffs import catalogue
from tests.crossings.files import file
from tests.support.office import GAS
from tests.web.console.chromium import browser_windows, needs_chromium, scrolling_on_a_phone, serious_findings
from tests.web.serving import serving

pytestmark = [needs_chromium, pytest.mark.slow]

INVENTED = """
adjusts: yearly
fixed_until: 2024-06-30
best_billing: [arbeitspreis, grundpreis]
inputs: {G: {series: gaspreis, window: 12/0/12, given: {2024-01-01: 40, 2025-01-01: 50}}}
components:
  arbeitspreis: {unit: ct/kWh, model: steps, formula: base * G / base(G), bands: [{base: 6.00}, {base: 5.00}]}
  grundpreis: {unit: EUR/a, model: steps, bands: [{price: 50.00}, {price: 150.00}]}
  mindestpreis: {unit: ct/kWh, price: 5.40, floor_for: [arbeitspreis, grundpreis]}
"""
PATHS = """
    /tariffs /tariffs/gas /tariffs/gas/why /tariffs/gas/versions?old=2&new=5 /tariffs/boehmetal /tariffs/t
    /tariffs/t/why?on=2025-01-01
    /series /series/hel /series/gaspreis /what-if?tariff=gas /audit /audit/proofs
    /admin/four-eyes /admin/sender /admin/wording /admin/upkeep /subscriptions
"""
# An address, then what is typed into each form that follows.
WALKS = [
    ("/tariffs/gas/cost?version=2", {"kwh": "15000"}),
    ("/tariffs/gas/waive?on=2011-07-01", {"net.arbeitspreis.1": "7,10", "reason": "Kulanz"}),
    ("/tariffs/gas/definitions", {}),
    ("/tariff-files/new?catalogue=bogenstrasse", {}),
    ("/tariff-files/new", {"text": GAS.replace("0.078", "0.1")}),
    ("/what-if?tariff=gas", {"onward.hel": "80", "until": "1.7.2012", "kwh": "15000"}),
    ("/costs?tariff=gas", {"from": "1.4.2011", "until": "31.12.2011", "kwh": "18300", "correction": 1}),
    (
        "/costs/table",
        {"file": b"Kunde;Tarif;Verbrauch\nErika Muster;gas;18300\nMax Muster;gas;900\n"},
        {"from": "1.4.2011", "until": "31.12.2011", "correction": 1},
    ),
    ("/admin/tokens", {"name": "Ben Beck"}),
    ("/subscriptions/new", {"url": "http://127.0.0.1:8099/portal"}),
]


def furnished(office):
    """Returns a token, and the address of a receiver's page."""
    os.environ["TARIFWERK_WEBHOOK_ALLOWED_NETWORKS"] = "127.0.0.0/8"
    office.price_gas().observe("hel", {"2011-01": "64.08"}, correct="Januar wurde revidiert")
    office.add(catalogue.text("boehmetal"), file(INVENTED))
    office.reprice("2025-01-01")
    set_aside(office.ledger, "tarifwerk:index-updates", b"{", "not JSON")
    with office.ledger.write() as connection:
        made = create_subscription(connection, "http://127.0.0.1:8099/abrechnung", "Anna Albers")
        failed = {"subject": "gas", "state": "failed", "attempts": 8, "error": "HTTP 503"}
        connection.execute(deliveries.insert().values(id=1, position=1, subscription=made.id, **failed))
        return create_token(connection, "Anna Albers"), f"/subscriptions/{made.id}"


async def send(page, typed):
    for name, value in typed.items():
        field = page.locator(f"form[method=post] [name='{name}']:not([type=hidden])")
        if isinstance(value, bytes):
            await field.set_input_files({"name": "kunden.csv", "mimeType": "text/csv", "buffer": value})
        elif isinstance(value, int):
            await page.locator("details", has=page.locator(f"[name={name}]")).locator("summary").click()
            await field.select_option(index=value)
        else:
            await field.fill(value)
    async with page.expect_navigation():
        await page.locator("main form[method=post] button").first.click()
    await expect(page.get_by_role("progressbar")).to_have_count(0)


async def tour(page, url, token, receiver):
    """Stops at each page."""
    await page.goto(f"{url}/sign-in?next=/tariffs")
    await send(page, {"token": token})
    for path, *forms in [*([path] for path in (*PATHS.split(), receiver)), *WALKS]:
        await page.goto(url + path)
        yield path
        for typed in forms:
            await send(page, typed)
            yield f"{path}, sent"


async def test_no_page_is_inaccessible_scrolls_on_a_phone_or_names_a_command(office):
    token, receiver = furnished(office)
    faults = {}
    with serving(office.ledger) as server:
        async with browser_windows(1, "de-DE") as [page]:
            async for name in tour(page, server.url, token, receiver):
                found = await serious_findings(page) + await scrolling_on_a_phone(page)
                if found or "tarifwerk " in await page.locator("main").inner_text():
                    faults[name] = found
    assert faults == {}
