import re
from html.parser import HTMLParser
from itertools import pairwise

from tests.support.documents import HOSTILE_TEXTS, pages_of, sheet, with_sender


class Page(HTMLParser):
    def __init__(self, office, tariff, number):
        super().__init__()
        self.tags, self.texts = [], []
        self.feed(sheet(office, tariff, number, "html").content.decode())

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        if self.lasttag != "style":
            self.texts.append(data)

    def all(self, name):
        return [attributes for tag, attributes in self.tags if tag == name]


def test_the_page_has_the_figures_of_the_pdf(priced):
    def figures(texts):
        return re.findall(r"\d[\d.]*,\d+", " ".join(texts))

    in_pdf = figures(pages_of(sheet(priced, "bare", 3, "pdf").content))
    assert len(in_pdf) > 40 and figures(Page(priced, "bare", 3).texts) == in_pdf


def test_the_page_needs_no_other_file_and_can_be_read_aloud(office):
    page = Page(with_sender(office.price_gas()), "gas", 2)
    assert page.all("html") == [{"lang": "de"}] and not page.all("script") and not page.all("link")
    [logo] = page.all("img")
    assert logo["src"].startswith("data:image/svg+xml;base64,") and "Musterstadt" in logo["alt"]
    assert len(page.all("caption")) == len(page.all("table")) > 3
    assert all("scope" in head for head in page.all("th"))
    levels = [int(tag[1]) for tag, _ in page.tags if re.fullmatch(r"h\d", tag)]
    assert levels.count(1) == 1 and all(later <= level + 1 for level, later in pairwise(levels))


def test_users_text_stays_text(priced):
    page = Page(priced, "text", 1)
    assert set(HOSTILE_TEXTS) <= set(page.texts)
    assert not page.all("r") and not page.all("label")
