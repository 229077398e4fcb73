"""Real Chromium against a real `tarifwerk serve`."""

import re

import httpx
import pytest
from playwright.async_api import expect
from pypdf import PdfReader

from tarifwerk.ledger.tokens import create_token
from tarifwerk_tariffs.values.periods import month_start
from tests.support.commands import eventually, free_port
from tests.support.families import add_rows
from tests.support.office import GAS, HEL
from tests.web.console import estate
from tests.web.console.chromium import browser_windows, needs_chromium, scrolling_on_a_phone, serious_findings
from tests.web.serving import serving

pytestmark = needs_chromium


@pytest.fixture
async def page():
    async with browser_windows(1, "en-GB") as [page]:
        yield page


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

    await page.goto(f"{url}/tariffs")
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
    await page.get_by_role("link", name="Review", exact=True).click()
    await page.get_by_label("Reason").fill("Checked against Destatis")
    await page.keyboard.press("Enter")  # decides nothing
    await page.keyboard.press("Tab")
    await expect(page.get_by_role("button", name="Approve these figures")).to_be_focused()
    assert office.timeline() == {"2011-04-01": "6.84"}
    await page.keyboard.press("Enter")

    await expect(page.get_by_role("heading", name="Approvals")).to_be_visible()
    eventually(lambda: len(office.timeline()) == 2)
    await page.goto(f"{url}/tariffs/gas?on=2011-07-01")
    await expect(page.get_by_role("row", name="up to 2000 kWh")).to_contain_text(re.compile(r"7\.34\s*8\.73"))
    async with page.expect_download() as download:
        await page.get_by_role("link", name="PDF", exact=True).click()
    pdf = PdfReader(await (await download.value).path())
    assert {"7,34", "8,73"} <= set(" ".join(sheet.extract_text() for sheet in pdf.pages).split())
    await page.get_by_role("link", name="Versions").click()
    await expect(page.get_by_text("Approved by controlling")).to_contain_text("Checked against Destatis")


@pytest.mark.slow
@pytest.mark.parametrize("language", ["en", "de"])
async def test_the_quarters_pages_fit_a_phone_and_have_no_serious_barrier(held, token, page, language):
    add_rows(held, estate.workbook(estate.rows(8)), estate.CLAUSE)
    held.observe("erdgas", {f"{month:%Y-%m}": value for month, value in estate.INDEX.items()}, "EUR/MWh")
    held.reprice(estate.NEXT)
    nord = f"family=nord&on={estate.NEXT}"
    paths = (
        f"/ /?{nord} /values?family=nord&on={month_start(estate.NEXT, 3)} /values?series=hel "
        "/upload /contracts "
        f"/preview?{nord} /approvals /approvals/gas /verdicts?{nord} /waivers?{nord}&percent=5 "
        f"/letters?{nord} /documents?{nord} /sign-in"
    )
    with serving(held.ledger) as server:
        await page.goto(f"{server.url}/sign-in")
        await sign_in(page, token)
        await page.goto(f"{server.url}/language/{language}")
        for path in paths.split():
            while "refresh" in (await page.request.get(server.url + path)).headers:
                pass
            await page.goto(server.url + path)
            assert await serious_findings(page) + await scrolling_on_a_phone(page) == [], path
        await page.keyboard.press("Tab")
        await expect(page.locator(".skip")).to_be_in_viewport()
        await page.keyboard.press("Enter")
        await expect(page.get_by_role("main")).to_be_focused()
