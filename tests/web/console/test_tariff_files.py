"""Adding, correcting and withdrawing a tariff's definitions."""

import pytest

from tarifwerk.ledger.changes import last_change
from tarifwerk.prices.tariff_files import recorded_files
from tarifwerk_tariffs import catalogue
from tests.families.test_crossings import HEAT
from tests.support.families import TABLE, add_rows
from tests.support.office import GAS, HEL

CHECK, RECORD = "Check and show the effect", "Record the tariff file"
EDIT = "/tariff-files/new?tariff=gas&valid_from=2011-04-01"
LATER = GAS.replace("2011-04-01", "2011-10-01").replace(
    "      - {up_to: 2000", "      - {up_to: 500, price: 9.00}\n      - {up_to: 2000"
)


def changes(office):
    with office.ledger.read() as connection:
        return last_change(connection)


def files(office):
    with office.ledger.read() as connection:
        return recorded_files(connection, "gas")


def test_a_file_as_windows_saves_it_shows_its_prices_and_is_recorded_only_when_confirmed(office, writer):
    office.observe("hel", HEL, "EUR/hl")
    before = changes(office)
    saved = GAS.replace("Erdgas", "Erdgas für alle").replace("\n", "\r\n").encode("cp1252")
    preview = writer.open("/tariff-files/new").press(CHECK, files={"file": ("gas.yaml", saved)})
    assert "From 2011-07-01: can be priced, Arbeitspreis, up to 2000 kWh: 7.34 ct/kWh" in preview.text
    assert changes(office) == before
    sent = {"text": preview.fields["text"].replace("\n", "\r\n")}
    assert "The tariff file is recorded" in preview.press(RECORD, sent).text
    [file] = files(office)
    assert (file.definition.name, file.change.actor, file.change.source) == (
        "Erdgas für alle",
        "pricing",
        "gas.yaml",
    )


def test_a_file_that_drops_the_base_date_is_warned_of_before_it_is_recorded(office, writer):
    office.add(HEAT + "base_date: 2022-01-01\n")
    preview = writer.open("/tariff-files/new").press(CHECK, {"text": HEAT.replace("2023", "2024")})
    assert "nord states no base_date" in preview.text


def test_each_error_stands_at_its_line_and_the_text_is_kept(writer):
    broken = "\n" + GAS.replace("quarterly", "often").replace("unit: ct/kWh", "unit: Taler")
    page = writer.open("/tariff-files/new").press(CHECK, {"text": broken}, 422)
    assert page.values("a", "data-line") == ["7", "12"]
    assert "7adjusts: often" in page.text
    assert page.fields["text"] == broken


@pytest.mark.slow
@pytest.mark.parametrize("name", catalogue.NAMES)
def test_every_sheet_of_the_catalogue_is_offered_and_can_be_recorded(writer, name):
    address = f"/tariff-files/new?catalogue={name}"
    assert address in writer.open("/tariff-files/new").values("a", "href")
    assert "The tariff file is recorded" in writer.open(address).press(CHECK).press(RECORD).text


def test_a_correction_shows_what_it_restates_and_needs_a_reason(office, writer):
    office.price_gas()
    assert "recorded already" in writer.open(EDIT).press(CHECK).text
    preview = writer.open(EDIT).press(CHECK, {"text": GAS.replace("0.078", "0.1")})
    assert "3 published sheets, from 2011-07-01 on, will be corrected" in preview.text
    assert "7.34 7.49 +0.15" in preview.text
    assert "say why" in preview.press(RECORD, status=422).refusal
    assert "already has another definition" in preview.press(RECORD, {"replaces": ""}, 422).refusal
    preview.press(RECORD, {"reason": "the factor was mistyped"})
    office.reprice("2012-01-01")
    assert office.timeline()["2011-07-01"] == "7.49"


def test_only_the_previewed_text_on_the_previewed_ledger_is_recorded(office, writer):
    office.price_gas()
    preview = writer.open(EDIT).press(CHECK, {"text": LATER})
    assert "changed meanwhile" in preview.press(RECORD, {"text": LATER.replace("9.00", "1.00")}, 422).refusal
    office.observe("hel", {"2011-11": "80.19"}, correct="revised")
    again = preview.press(RECORD, status=422)
    assert len(files(office)) == 1
    again.press(RECORD)
    assert len(files(office)) == 2


def test_an_inserted_band_moves_no_other_price_on_any_page(office, writer):
    office.price_gas()
    preview = writer.open(EDIT).press(CHECK, {"text": LATER})
    assert "above 2000 kWh ct/kWh 7.05 6.34 −0.71" in preview.text
    preview.press(RECORD)
    office.reprice("2012-01-01")
    sheet = writer.open("/tariffs/gas?on=2011-10-01&price=arbeitspreis.3").text
    assert "up to 500 kWh 9.00 10.71 new" in sheet
    assert "above 2000 kWh 6.34 7.54 −0.50" in sheet
    assert "2011-07-01 6.84" in sheet  # the chart follows the row
    assert "above 2000 kWh ct/kWh 6.84 6.34 −0.50" in writer.open("/tariffs/gas/versions?old=2&new=5").text


def test_a_withdrawal_is_previewed_and_brings_the_earlier_definition_back(office, writer):
    office.price_gas().add(LATER)
    office.reprice("2012-01-01")
    preview = writer.open("/tariffs/gas/definitions").press("Withdraw…")
    assert "above 2000 kWh ct/kWh 6.34 7.05 +0.71" in preview.text
    assert [file.stands for file in files(office)] == [True, True]
    assert "say why" in preview.press("Withdraw the definition", status=422).refusal
    assert "is withdrawn" in preview.press("Withdraw the definition", {"reason": "a test"}).text
    office.reprice("2012-01-01")
    assert office.timeline()["2011-10-01"] == "7.55"
    assert writer.client.get("/tariffs/gas/definitions/file?valid_from=2011-04-01").text == GAS


def test_a_clause_with_columns_is_handed_to_the_table_of_contracts(office, writer):
    page = writer.open("/tariff-files/new").press(CHECK, {"text": GAS + "columns: {Vertrag: id}\n"})
    assert "/contracts" in page.values("form", "action")
    assert page.fields["clause"]


@pytest.mark.parametrize(("scope", "others_stand"), [("", True), ("family", False)])
def test_a_contracts_definition_is_withdrawn_alone_or_with_its_familys_file(
    office, writer, scope, others_stand
):
    add_rows(office, TABLE)
    assert (
        "recorded already"
        in writer.open(EDIT.replace("gas", "nord-007").replace("2011-04", "2023-01")).press(CHECK).text
    )
    preview = writer.open("/tariffs/nord-007/definitions").press("Withdraw…")
    assert "Up to 2 contracts" in preview.text
    preview.press("Withdraw the definition", {"reason": "the wrong table", "scope": scope})
    with office.ledger.read() as connection:
        stands = [recorded_files(connection, id)[-1].stands for id in ("nord-007", "nord-v-1")]
    assert stands == [False, others_stand]
