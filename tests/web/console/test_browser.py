"""Real Chromium against a real `tarifwerk serve`."""

import re
import shutil

import httpx
import pytest
from playwright.async_api import async_playwright, expect
from pypdf import PdfReader

from tarifwerk.ledger.tokens import create_token
from tarifwerk_tariffs import catalogue
from tests.support.commands import eventually, free_port
from tests.support.office import GAS, HEL
from tests.web.serving import serving

CHROMIUM = shutil.which("chromium")
OFFLINE = ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]
PATIENCE_MS = 60_000  # it ends a hang, and times nothing

pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="there is no `chromium` on the PATH")


@pytest.fixture
async def page():
    """Anything that the browser blocks or fails to load fails the test."""
    async with async_playwright() as playwright:
        browser = await playwright.chromium.launch(executable_path=CHROMIUM, args=OFFLINE)
        page, errors = await browser.new_page(), []
        page.on("console", lambda message: message.type == "error" and errors.append(message.text))
        page.set_default_timeout(PATIENCE_MS)
        expect.set_options(timeout=PATIENCE_MS)
        yield page
        await browser.close()
    assert errors == []


@pytest.fixture
def token(office):
    with office.ledger.write() as connection:
        return create_token(connection, "controlling")


def is_ready(url):
    try:
        return httpx.get(f"{url}/readyz").is_success
    except httpx.TransportError:
        return False


async def sign_in(page, token):
    await page.get_by_label("Token").fill(token)
    await page.keyboard.press("Enter")
    await expect(page.get_by_role("button", name="Sign out")).to_be_visible()


@pytest.mark.slow
async def test_an_upload_leads_through_approval_to_the_new_sheet_and_its_pdf(
    office, tarifwerk, token, page, tmp_path
):
    office.add(GAS + "approval: 5%\nvalid_until: 2011-09-30\n")
    rows = [f"{period};1,00;{value.replace('.', ',')}\n" for period, value in HEL.items()]
    tarifwerk.write("heizoel.csv", "Monat;Erfunden;Düsseldorf\n" + "".join(rows))
    url = f"http://127.0.0.1:{(port := free_port())}"
    tarifwerk.start(f"serve --port {port}")
    eventually(lambda: is_ready(url) and office.versions())

    await page.goto(url)
    await page.get_by_role("link", name="Erdgas").click()
    await page.get_by_role("link", name="Upload index values").click()
    await page.get_by_role("main").get_by_role("link", name="Sign in").click()
    await sign_in(page, token)

    await page.get_by_label("File").set_input_files(tmp_path / "heizoel.csv")
    await page.get_by_role("button", name="Read the file").click()
    await page.get_by_label("Düsseldorf").check()
    await page.get_by_label("Record into the series").fill("hel")
    await page.get_by_label("Unit", exact=True).fill("EUR/hl")
    await page.get_by_role("button", name="Preview the effect").click()
    await expect(page.get_by_role("row", name="up to 2000 kWh")).to_contain_text("7.34")
    await page.get_by_role("button", name="Confirm and record").click()
    await expect(page.get_by_role("status")).to_contain_text("Recorded")

    eventually(lambda: "/approvals/gas" in httpx.get(f"{url}/approvals").text)
    await page.get_by_role("link", name="Approvals").click()
    await page.get_by_role("link", name="Review").click()
    await page.get_by_label("Reason").fill("Checked against Destatis")
    await page.keyboard.press("Enter")  # decides nothing
    await page.keyboard.press("Tab")
    await expect(page.get_by_role("button", name="Approve these figures")).to_be_focused()
    assert office.timeline() == {"2011-04-01": "6.84"}
    await page.keyboard.press("Enter")

    await expect(page.get_by_text("Version 2 · valid from 2011-07-01")).to_be_visible()  # by itself
    await expect(page.get_by_role("row", name="up to 2000 kWh")).to_contain_text(re.compile(r"7\.34\s*8\.73"))
    async with page.expect_download() as download:
        await page.get_by_role("link", name="PDF", exact=True).click()
    pdf = PdfReader(await (await download.value).path())
    assert {"7,34", "8,73"} <= set(" ".join(sheet.extract_text() for sheet in pdf.pages).split())
    await page.get_by_role("link", name="Versions").click()
    await expect(page.get_by_text("Approved by controlling")).to_contain_text("Checked against Destatis")


@pytest.mark.slow
async def test_every_page_fits_a_phone_labels_its_fields_and_lets_the_keyboard_skip(held, token, page):
    held.add(catalogue.text("boehmetal"))
    held.reprice("2020-01-01")
    paths = (
        "/ /series /series/hel /upload /approvals /approvals/gas /what-if?tariff=gas /audit /subscriptions"
    )
    of_tariffs = "gas gas/why gas/waive?on=2011-07-01 boehmetal boehmetal/cost boehmetal/versions"
    await page.set_viewport_size({"width": 375, "height": 700})
    with serving(held.ledger) as server:
        await page.goto(f"{server.url}/sign-in")
        await sign_in(page, token)
        for path in (*paths.split(), *(f"/tariffs/{part}" for part in of_tariffs.split())):
            await page.goto(server.url + path)
            assert await page.evaluate("document.documentElement.scrollWidth") == 375, path
            fields = page.locator("input:not([type=hidden]), select, textarea")
            assert await fields.evaluate_all("all => all.every(field => field.labels.length)"), path
        await page.keyboard.press("Tab")
        await expect(page.get_by_role("link", name="Skip to the content")).to_be_in_viewport()
        await page.keyboard.press("Enter")
        await expect(page.get_by_role("main")).to_be_focused()
