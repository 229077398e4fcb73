"""Real Chromium, and what it can check on any page."""

import shutil
from contextlib import asynccontextmanager

import pytest
from axe_playwright_python.async_playwright import Axe
from playwright.async_api import async_playwright, expect

CHROMIUM = shutil.which("chromium")
OFFLINE = ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]
PATIENCE_MS = 300_000  # it ends a hang, and times nothing
WIDE, NARROW = {"width": 1280, "height": 800}, {"width": 390, "height": 800}
_SIDEWAYS = """[document.documentElement, ...document.querySelectorAll(".scroll")]
    .filter(box => box.scrollWidth > box.clientWidth).map(box => box.ariaLabel || "the page")"""

needs_chromium = pytest.mark.skipif(CHROMIUM is None, reason="there is no `chromium` on the PATH")


@asynccontextmanager
async def browser_windows(count, locale):
    """Each has cookies of its own. Anything that the browser blocks or fails to load fails the test."""
    async with async_playwright() as playwright:
        browser = await playwright.chromium.launch(executable_path=CHROMIUM, args=OFFLINE)
        pages, errors = [await browser.new_page(locale=locale, viewport=WIDE) for _ in range(count)], []
        for page in pages:
            page.on("console", lambda message: message.type == "error" and errors.append(message.text))
            page.set_default_timeout(PATIENCE_MS)
        expect.set_options(timeout=PATIENCE_MS)
        yield pages
        await browser.close()
    assert errors == []


async def serious_findings(page):
    violations = (await Axe().run(page)).response["violations"]
    serious = [found for found in violations if found["impact"] in ("serious", "critical")]
    return [f"{found['id']}: {found['nodes'][0]['html']}" for found in serious]


async def scrolling_on_a_phone(page):
    await page.set_viewport_size(NARROW)
    found = await page.evaluate(_SIDEWAYS)
    await page.set_viewport_size(WIDE)
    return found
