"""Two people take a new installation through its first quarter, in German, in real Chromium."""

import re
from io import BytesIO
from zipfile import ZipFile

import pytest
from playwright.async_api import expect
from pypdf import PdfReader

from tests.support.commands import eventually
from tests.web.console import estate
from tests.web.console.chromium import browser_windows, needs_chromium, scrolling_on_a_phone, serious_findings

pytestmark = [needs_chromium, pytest.mark.slow]


class Person:
    """Counts each click and entry, and checks each page that is read."""

    def __init__(self, page):
        self.page, self.acts, self.findings = page, 0, []

    async def follows(self, address):
        self.acts += 1
        await self.page.goto(address)

    async def presses(self, name):
        self.acts += 1
        main = self.page.get_by_role("main")
        await main.get_by_role("button", name=name).or_(main.get_by_role("link", name=name)).click()

    async def types(self, label, text):
        self.acts += 1
        await self.page.get_by_label(label, exact=True).fill(text)

    async def ticks(self, label):
        self.acts += 1
        await self.page.get_by_label(label).check()

    async def chooses(self, label, name, content):
        self.acts += 1
        file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
        await self.page.get_by_label(label, exact=True).set_input_files(file)

    async def reads(self, *texts):
        main = self.page.get_by_role("main")
        for text in texts:
            await expect(main).to_contain_text(text)
        assert not re.search("tarifwerk [a-z]", await main.inner_text()), "no page names a command"
        self.findings += await serious_findings(self.page) + await scrolling_on_a_phone(self.page)

    async def is_at(self, step, *texts):
        await expect(self.page.locator(".stages [aria-current] h3")).to_contain_text(step)
        await self.reads(*texts)


async def sets_up(anna, first_link):
    await anna.follows(first_link)
    await anna.reads("Willkommen")
    await anna.types("Ihr Name", "Anna")
    await anna.ticks("Vier-Augen-Prinzip")
    await anna.presses("Einrichten und anmelden")
    await anna.presses("Zweite Person einladen")
    await anna.types("Name", "Ben")
    await anna.ticks("Freigeben")
    await anna.presses("Einladen")
    invitation = await anna.page.locator("#invitation").inner_text()
    await anna.presses("Zurück zum Quartal")
    return invitation


async def enters_contracts_and_values(anna, table):
    await anna.reads("Noch keine Tarife")
    await anna.chooses("Klauseldatei", "nord.yaml", estate.CLAUSE.encode())
    await anna.chooses("Vertragstabelle", "vertraege.xlsx", table)
    await anna.presses("Dateien einlesen")
    await anna.reads("neu300", "10,100 ct/kWh")
    await anna.presses("Bestätigen und erfassen")

    await anna.is_at("Indexwerte", "Erdgas Börsenpreis", "300 Tarife")
    await anna.presses("Indexdatei hochladen")
    await anna.chooses("Datei", "erdgas.csv", estate.INDEX_FILE.encode())
    await anna.presses("Datei einlesen")
    await anna.reads("Die Tarife erwarten EUR/MWh")
    await anna.presses("Auswirkung anzeigen")
    await anna.reads("6 neu", "10,750")
    await anna.presses("Bestätigen und erfassen")


async def releases(anna):
    await anna.is_at("Preise", f"Stichtag {estate.NEXT:%d.%m.%Y}", "nord-v-007 Arbeitspreis +12,00 %")
    await anna.presses("Prüfen und festsetzen")
    await anna.reads("10,100 → 11,312 ct/kWh")
    await anna.types("Begründung", "Die Anschreiben sollen heute hinaus")
    await anna.presses("Preise jetzt festsetzen")
    await anna.is_at("Freigabe", "300 Tarife warten auf Freigabe")


async def approves(ben, invitation):
    await ben.follows(invitation)
    await ben.presses("Einladung annehmen")
    await ben.presses("Zum Quartal")
    await ben.presses("Prüfen und freigeben")
    await ben.reads("300 Tarife", "+7,50 %")
    await ben.types("Begründung", "Gegen die Börsendaten geprüft")
    await ben.presses("Alle 300 Preisblätter freigeben")
    await ben.is_at("Anschreiben", "300 Preisblätter sind veröffentlicht")


async def downloads_letters(ben, table):
    await ben.presses("Anschreiben erstellen")
    await ben.chooses("Kundentabelle", "vertraege.xlsx", table)
    await ben.presses("Tabelle einlesen")
    await ben.reads("15.000 kWh", "1.999,20 → 2.133,08 €")
    await ben.presses("300 Anschreiben erstellen")
    await ben.reads("nach 30 Minuten gelöscht")
    await ben.page.reload()
    async with ben.page.expect_download() as download:
        await ben.presses("Anschreiben herunterladen")
    return ZipFile(await (await download.value).path())


async def test_from_an_empty_installation_to_letters_in_forty_clicks_and_entries(office, tarifwerk):
    table = estate.workbook(estate.rows(300))
    log = tarifwerk.start("serve --port 0").log
    first_link = eventually(lambda: re.search(r"http://\S+/sign-in/first\?code=[\w-]+", log.read_text()))[0]

    async with browser_windows(2, "de-DE") as windows:
        anna, ben = map(Person, windows)
        invitation = await sets_up(anna, first_link)
        await enters_contracts_and_values(anna, table)
        await releases(anna)
        await approves(ben, invitation)
        archive = await downloads_letters(ben, table)
        letters = [name for name in archive.namelist() if name.endswith(".pdf")]
        first = PdfReader(BytesIO(archive.read(letters[0]))).pages[0].extract_text()

    assert anna.acts + ben.acts <= 40
    assert anna.findings + ben.findings == []
    assert (len(letters), "Kundin 1" in first, "entwurf" in "".join(letters)) == (300, True, False)
    prices = office.timeline("nord-v-001", "arbeitspreis")
    assert prices == {str(estate.START): "10.000", str(estate.NEXT): "10.750"}
    assert "Kundin" not in log.read_text()
    tarifwerk("audit")
