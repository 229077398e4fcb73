from datetime import date
from urllib.parse import quote

import pytest
import time_machine

from tarifwerk.clock import timestamp
from tarifwerk.web.console.charts import Bar, Point, bars, time_chart
from tarifwerk_tariffs import catalogue
from tests.support.office import GAS, HEL

MARKUP = '"><script>alert(1)</script>`<img src=x>`'


def test_a_sheet_is_shown_for_a_day_in_either_notation(office, reader):
    office.price_gas()
    for day in ("2011-08-15", "15.8.2011"):
        assert "up to 2000 kWh 7.34 8.73 +0.50" in reader.open(f"/tariffs/gas?on={day}").text


def test_a_sheet_says_whether_it_is_todays(office, reader):
    office.price_gas()
    assert "valid from 2012-01-01 · VAT 19 % not in force today" in reader.open("/tariffs/gas").text
    with time_machine.travel("2011-10-02"):
        assert "valid from 2011-10-01 · VAT 19 % in force today" in reader.open("/tariffs/gas").text


def test_an_unpriced_day_is_refused_beside_the_form(office, reader):
    office.price_gas()
    page = reader.open("/tariffs/gas?on=1.4.2012", 422)
    assert "series hel has no value for 2011-12" in page.refusal
    assert page.fields["on"] == "1.4.2012"
    assert "7.67" not in page.text


def test_a_correction_shows_its_author_and_leaves_the_old_sheet_as_known_then(office, reader):
    office.price_gas()
    then = timestamp()
    office.observe("hel", {"2011-01": "64.08"}, correct="January was revised")
    office.reprice("2012-01-01")
    assert "kWh 7.36" in reader.open("/tariffs/gas?on=2011-07-01").text
    old = reader.open(f"/tariffs/gas?on=2011-07-01&known_at={then}").text
    assert "kWh 7.34" in old
    assert "superseded by version 5" in old
    text = reader.open("/tariffs/gas/versions?old=2&new=5").text
    assert "correction of version 2 Corrected by pricing: January was revised" in text
    assert "7.34 → 7.36 ct/kWh All differences from version 2" in text
    assert "HEL 2011-01 63.08 64.08" in text


def test_the_charts_have_the_price_and_its_index_as_text(office, reader):
    office.price_gas()
    page = reader.open("/tariffs/gas?price=arbeitspreis.2")
    assert "Valid from Net price HEL 2011-04-01 6.34 59.01 2011-07-01 6.84 65.47" in page.text
    price, index = page.values("svg", "aria-label")
    assert "6.34 on 2011-04-01, 7.17 on 2012-01-01" in price
    assert "HEL: 59.01 on 2011-04-01" in index


def test_a_step_holds_until_the_next_and_a_gap_breaks_the_line():
    points = [
        Point(date(2020, 1, day), value)
        for day, value in ((1, "1"), (2, "5"), (3, None), (4, "3"), (5, None))
    ]
    chart = time_chart(date(2020, 1, 1), date(2020, 1, 5), points)
    assert chart.steps == "M0.0 100.0h0H25.0L25.0 0.0H50.0M75.0 50.0h0H100.0"
    assert [tick.label for tick in chart.up] == ["1", "2", "3", "4", "5"]
    assert bars(["-1", "3"]) == [Bar(zero=25, x=0, width=25), Bar(zero=25, x=25, width=75)]


def test_why_leads_from_the_observations_to_the_rounded_price(office, reader):
    office.price_gas()
    text = reader.open("/tariffs/gas/why?on=2011-07-01&price=arbeitspreis.1").text
    steps = [
        "2010-12 59.21 2011-01 63.08",
        "392.79 / 6 = 65.465",
        "Rounded 65.47",
        "= 6.84 + 0.078 × (65.47 - 59.01)",
        "7.34388 to 2 places, half away from zero: 7.34",
        "59.01 → 65.47 +0.5039",
        "Fuel share of the change: 100.00 %",
    ]
    assert sorted(steps, key=text.index) == steps


def test_the_calculator_takes_german_numbers_and_refuses_ambiguous_ones(office, reader):
    office.price_gas()
    assert "1268.54 EUR gross" in reader.open("/tariffs/gas/cost?on=2011-07-01&kwh=15.000,0").text
    page = reader.open("/tariffs/gas/cost?on=2011-07-01&kwh=15.000", 422)
    assert "15.000 is ambiguous: write 15000" in page.refusal
    assert page.fields["kwh"] == "15.000"
    assert ("input", "kwh") in [(tag, a["name"]) for tag, a in page.tags if "aria-invalid" in a]


def test_the_calculator_asks_for_a_tariffs_options_by_their_labels(office, reader):
    office.add(catalogue.text("bew"))
    office.reprice("2023-01-01")
    assert "give “Messart”" in reader.open("/tariffs/bew/cost?kwh=1000", 422).refusal
    assert "Net 75.55" in reader.open("/tariffs/bew/cost?kwh=1000&option.metering=slp&option.meter=G4").text
    assert reader.open("/tariffs/bew/cost?on=soon&option.modems=2", 422).fields["option.modems"] == "2"


@pytest.mark.slow
def test_every_catalogue_sheet_has_its_pages_before_and_after_it_is_priced(office, reader):
    office.add(*map(catalogue.text, catalogue.NAMES))
    for is_priced in (False, True):
        for name in catalogue.NAMES[:5]:
            for part in ("", "/why", "/cost", "/versions"):
                assert (
                    "Version 1" in reader.open(f"/tariffs/{name}{part}" + "?version=1" * is_priced).text
                ) == is_priced
        office.reprice("2023-01-01")


@pytest.mark.parametrize(
    ("path", "name", "start"),
    [
        ("versions/2/sheet.pdf", "preisblatt-gas-2011-07-01-v2.pdf", b"%PDF"),
        ("versions/2/sheet.bo4e", "preisblatt-gas-2011-07-01-v2.json", b"{"),
        ("history.xlsx", "preisverlauf-gas.xlsx", b"PK"),
    ],
)
def test_documents_are_downloads(office, reader, path, name, start):
    office.price_gas()
    response = reader.client.get(f"/tariffs/gas/{path}")
    assert response.headers["content-disposition"] == f'attachment; filename="{name}"'
    assert response.content.startswith(start)


def test_what_does_not_exist_gets_a_page_that_says_so(office, reader):
    office.price_gas()
    assert "did you mean gas?" in reader.open("/tariffs/gass", 404).refusal
    for path in ("/nowhere", "/tariffs/gas/history.pdf", "/tariffs/gas/versions/9/sheet.csv", "/series/%00"):
        assert "Not found" in reader.open(path, 404).text


def test_users_text_stays_text_and_no_page_needs_more_than_the_policy_allows(office, writer):
    labelled = GAS.replace("role: fuel", f"label: '{MARKUP}'").replace(
        "model:", f"label: '{MARKUP}'\n    model:"
    )
    office.price_gas(labelled.replace("Erdgas", f"'{MARKUP}'") + "approval: 5%\n")
    office.observe("hel", {"2011-11": HEL["2011-10"]}, correct=MARKUP)
    pages = [writer.open(f"/tariffs/gas{part}") for part in ("", "/why", "/cost", "/versions")]
    pages += map(writer.open, ("/", "/approvals/gas", "/series/hel", "/what-if?tariff=gas"))
    pages += [writer.open(f"/tariffs/gas?on={quote(MARKUP)}", 422), writer.upload(b"2011-01;1\n", MARKUP)]
    for page in pages:
        assert "&lt;script&gt;" in page.html
        assert not [tag for tag, a in page.tags if tag in ("script", "style") or "style" in a]
        assert page.values("img", "src") == ["/static/icon.svg"]
        assert page.response.headers["content-security-policy"].startswith(
            "default-src 'none'; script-src 'self'; style-src 'self';"
        )
