import hashlib

import pytest

from tarifwerk.indices.series import series_view
from tarifwerk.web.console import effects, uploads
from tests.support.office import GAS
from tests.web.console.visitor import Visitor

# Invented. December is new, and November differs from the recorded 74.19.
WINTER = b"""\
Monat;Nord;Rhein
November 2011;1,10;75,19
Dezember 2011;1,20;72,00
Januar 2012;1,30;73,00
Februar 2012;1,40;74,00
"""
CITING = """\
{format: 1, id: resale, name: Weiterverkauf, kind: gas, valid_from: 2012-01-01, adjusts: quarterly,
 inputs: {P: {tariff: gas, price: arbeitspreis.1}},
 components: {arbeitspreis: {unit: ct/kWh, formula: P + 1}}}
"""


def hel(office):
    with office.ledger.read() as connection:
        return series_view(connection, "hel")


def previewed(visitor):
    return visitor.upload(WINTER).press("Preview the effect", {"choice": '["Rhein"]', "series": "hel"})


@pytest.mark.slow
def test_the_preview_gives_the_prices_that_the_import_then_brings(any_office):
    any_office.price_gas().add(CITING)
    page = previewed(Visitor(any_office.ledger).sign_in("indices"))
    assert "3 new, 1 differing" in page.text
    assert "Cells C2:C5 Unit in the file none stated Read 4 values First 2011-11: 75.19" in page.text
    assert "From 2012-04-01: can be priced, Arbeitspreis, up to 2000 kWh: 7.88" in page.text
    assert "can be priced, Arbeitspreis: 8.88" in page.text  # the tariff that cites it
    assert "2011-12" not in hel(any_office).values

    assert "Recorded." in page.press("Confirm and record", {"reason": "November was revised"}).text
    any_office.reprice("2012-04-01")
    assert any_office.timeline()["2012-04-01"] == "7.88"
    change = hel(any_office).changes[-1]
    assert (change.actor, change.reason, change.source) == ("indices", "November was revised", "hel.csv")
    assert change.source_sha256 == hashlib.sha256(WINTER).hexdigest()


def test_another_web_process_can_take_the_next_step(office, writer):
    office.price_gas()
    page, other = previewed(writer), Visitor(office.ledger)
    other.client.cookies = writer.client.cookies
    page.press("Confirm and record", {"reason": "revised"}, by=other)
    assert hel(office).values["2011-11"] == "75.19"


def test_a_correction_needs_a_reason_or_can_be_left_out(office, writer):
    office.price_gas()
    page = previewed(writer).press("Confirm and record", {"reason": " "}, 422)
    assert "say why" in page.refusal
    assert "2011-12" not in hel(office).values
    page.press("Preview without the corrections").press("Confirm and record", {"reason": "not asked for"})
    assert [hel(office).values[period] for period in ("2011-11", "2011-12")] == ["74.19", "72.00"]


@pytest.mark.slow
@pytest.mark.parametrize(
    "swapped",
    [
        {"choice": '["Nord"]'},
        {"series": "other"},
        {"differing": "keep"},
        {"file": uploads.Upload("hel.csv", WINTER.replace(b"72,00", b"27,00")).packed},
    ],
)
def test_only_what_was_previewed_can_be_confirmed(office, writer, swapped):
    office.price_gas()
    page = previewed(writer).press("Confirm and record", {"reason": "revised"} | swapped, 422)
    assert "check this new preview" in page.refusal
    assert "2011-12" not in hel(office).values


def test_a_change_in_the_ledger_since_the_preview_brings_a_new_preview(office, writer):
    office.price_gas()
    page = previewed(writer)
    office.add(GAS.replace("0.078", "0.080"), correct="another factor")
    page = page.press("Confirm and record", {"reason": "revised"}, 422)
    assert "2011-12" not in hel(office).values
    assert "Recorded." in page.press("Confirm and record").text  # with the reason that was typed


@pytest.mark.slow
def test_a_file_that_is_known_leaves_nothing_to_confirm(office, writer):
    office.price_gas()
    page = writer.upload(b"2011-10;71,47\n2011-11;74,19\n").press("Preview the effect", {"series": "hel"})
    assert "There is nothing to record." in page.text


def test_what_a_file_leaves_open_is_asked_in_the_forms_words(office, writer):
    page = writer.upload(b"Monat\tWert\n2011-01\t1.234\n2011-02\t1.250\n")
    assert "Give “Decimal mark: comma” or “Decimal mark: point”" in page.text
    page = page.press("Preview the effect", {"series": "Heizöl", "decimal": "point"}, 422)
    assert ("no series id" in page.refusal, page.fields["series"]) == (True, "Heizöl")
    page.press("Preview the effect", {"series": "hel", "decimal": "point"}).press("Confirm and record")
    assert hel(office).values == {"2011-01": "1.234", "2011-02": "1.250"}


def test_the_unit_that_the_tariffs_expect_is_offered(office, writer):
    office.add(GAS.replace("round: 2,", "round: 2, unit: EUR/hl,"))
    file = {"file": ("hel.csv", b"2011-10;71,47\n2011-11;74,19\n")}
    assert writer.open("/upload?series=hel").press("Read the file", files=file).fields["unit"] == "EUR/hl"
    page = writer.upload(file["file"][1]).press("Preview the effect", {"series": "hel"})
    page.press("The values are in EUR/hl").press("Confirm and record")
    assert hel(office).unit == "EUR/hl"


def test_a_long_list_can_be_narrowed(writer):
    page = writer.upload(WINTER).press("Read again", {"find": "rhein"})
    assert "Nord" not in page.text
    assert page.fields["choice"] == '["Rhein"]'


def test_files_that_cannot_be_taken_are_refused_beside_the_form(writer):
    assert "found no values" in writer.upload(b"Sehr geehrte Damen und Herren", status=422).refusal
    assert "limit of 15 MB" in writer.upload(bytes(15 * 2**20 + 1), status=422).refusal
    assert "choose a file" in writer.open("/upload").press("Read the file", status=422).refusal
    assert "choose it again" in writer.upload(WINTER).press("Read again", {"file": "AAAA"}, 422).refusal


def test_a_preview_says_when_it_shows_only_some_tariffs(office, writer, monkeypatch):
    monkeypatch.setattr(effects, "_MOST_SIMULATED", 1)
    office.price_gas().add(CITING)
    assert "the first 1 of 2 tariffs" in previewed(writer).text


def test_the_back_button_can_return_to_the_steps_of_an_upload(office, writer):
    office.price_gas()
    steps = writer.upload(WINTER), previewed(writer)
    assert [step.response.headers["Cache-Control"] for step in steps] == ["private, no-cache"] * 2
    assert writer.open("/").response.headers["Cache-Control"] == "no-store"
