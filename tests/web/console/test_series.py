"""Series without values, and fetching a source."""

import os
import time

from tests.support.office import GAS, HEL, csv


def test_a_needed_series_without_values_is_listed_and_has_a_page(office, reader):
    office.add(GAS.replace("role: fuel", "unit: EUR/hl"))
    assert "hel no values yet 1 tariff needs it" in reader.open("/series").text
    page = reader.open("/series/hel")
    assert "Read by gas Expected unit EUR/hl" in page.text
    assert "/upload?series=hel" in page.values("a", "href")
    office.observe("hel", HEL, "EUR/hl")
    assert "no values yet" not in reader.open("/series").text


def test_a_future_has_a_page_that_lists_its_products(office, reader):
    office.add(GAS.replace("series: hel", "series: the, delivery: quarter"))
    assert "the-* no values yet" in reader.open("/series").text
    office.observe("the-2011-q3", {"2011-01": "20"})
    assert "/series/the-2011-q3" in reader.open("/series/the-*").values("a", "href")
    assert "no values yet" not in reader.open("/series").text


def test_a_source_is_fetched_now_under_the_askers_name(office, writer, tmp_path):
    form = {"csrf": writer.in_folder(tmp_path).open("/series").fields["csrf"]}
    assert "No source is configured" in writer.send("/sources/fetch", form, 422).refusal
    (tmp_path / "inbox").mkdir()
    (tmp_path / "inbox/hel.csv").write_text(csv(HEL))
    os.utime(tmp_path / "inbox/hel.csv", (time.time() - 600,) * 2)
    (tmp_path / "sources.toml").write_text('[series.hel]\nfolder = "inbox"\nunit = "EUR/hl"\n')
    assert "12 new values are recorded" in writer.send("/sources/fetch", form).text
    page = writer.open("/series/hel")
    assert "pricing" in page.text.partition("Where the values came from")[2]
    assert "Nothing new" in page.press("Fetch now").text
