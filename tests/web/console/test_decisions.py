import pytest

from tarifwerk.clock import timestamp
from tarifwerk.ledger.tables.sources import disputes
from tests.support.office import GAS


def restate(office):
    office.observe("hel", {"2011-01": "64.08"}, correct="January was revised")


def test_an_approval_publishes_the_figures_under_the_tokens_name(held, reader):
    page = reader.sign_in("controlling").open("/approvals/gas")
    assert "/approvals/gas" in reader.open("/approvals").values("a", "href")
    assert "up to 2000 kWh ct/kWh 6.84 7.34 +0.50 8.14 8.73" in page.text
    assert "392.79 / 6 = 65.465" in page.text
    assert page.press("Approve these figures", {"reason": "checked"}).response.url.path == "/approvals"
    held.reprice("2011-07-01")
    assert held.timeline() == {"2011-04-01": "6.84", "2011-07-01": "7.34"}
    assert "Approved by controlling" in reader.open("/tariffs/gas/versions").text


def test_figures_that_were_restated_after_they_were_shown_are_not_approved(held, writer):
    page = writer.open("/approvals/gas")
    restate(held)
    page = page.press("Approve these figures", {"reason": "checked"}, 422)
    assert "Look at them again" in page.refusal
    assert ("6.84 7.36" in page.text, page.fields["reason"]) == (True, "checked")
    held.reprice("2011-07-01")
    assert held.timeline() == {"2011-04-01": "6.84"}


def test_a_rejection_needs_a_reason_and_leaves_the_tariff_waiting(held, writer):
    page = writer.open("/approvals/gas").press("Reject", status=422)
    assert "say why" in page.refusal
    page.press("Reject", {"reason": "too steep"})
    held.reprice("2011-07-01")
    assert "2011-07-01 rejected" in writer.open("/approvals").text


def test_a_waiver_takes_a_german_number_between_the_two_prices(office, writer):
    office.price_gas()
    page = writer.open("/tariffs/gas/waive?on=2011-07-01")
    page = page.press("Check the waiver", {"net.arbeitspreis.1": "7,50", "reason": "goodwill"}, 422)
    assert "between the two" in page.refusal
    assert page.fields["net.arbeitspreis.1"] == "7,50"
    understood = page.press("Check the waiver", {"net.arbeitspreis.1": "7,10"})
    assert "6.84 7.34 7.10" in understood.text
    assert (
        "changed meanwhile" in understood.press("Record the waiver", {"net.arbeitspreis.1": "7"}, 422).refusal
    )
    understood.press("Record the waiver")
    office.reprice("2012-01-01")
    assert "waived from 7.34 7.10" in writer.open("/tariffs/gas?on=2011-07-01").text
    writer.open("/tariffs/gas/waive?on=2011-07-01").press(
        "Lift all waivers of this date", {"reason": "a slip"}
    )
    office.reprice("2012-01-01")
    assert office.timeline()["2011-07-01"] == "7.34"


def test_a_waiver_of_restated_prices_is_refused(held, writer):
    page = writer.open("/tariffs/gas/waive?on=2011-07-01")
    restate(held)
    page = page.press("Check the waiver", {"net.arbeitspreis.1": "7,10", "reason": "goodwill"}, 422)
    assert "recalculated meanwhile" in page.refusal
    assert "6.84 → 7.36" in page.text


@pytest.mark.parametrize(
    ("button", "outcome"),
    [
        ("Accept as a correction", "2011-02 65.38 65.480 asked the office pricing"),
        ("Keep the recorded value", "pricing dismissed 65.480 for 2011-02: asked the office"),
    ],
)
def test_a_disputed_value_is_accepted_or_dismissed(office, writer, button, outcome):
    offer = {"series": "hel", "period": "2011-02", "offered": "65.480", "frequency": "monthly"}
    with office.price_gas().ledger.write() as connection:
        connection.execute(
            disputes.insert().values(**offer, source="a", source_sha256="0", found_at=timestamp())
        )
    assert "A source disputes 1 value of hel" in writer.open("/series").text
    page = writer.open("/series/hel").press(button, {"reason": "asked the office"})
    assert outcome in page.text
    assert "Disputed values" not in page.text


def test_what_if_prices_assumed_values_and_records_nothing(office, reader):
    events = office.price_gas().events()
    typed = {"values.hel": "2011-11 = 80,19", "onward.hel": "69,86", "until": "1.4.2012", "kwh": "15000"}
    text = reader.open("/what-if?tariff=gas").press("Simulate", typed).text
    assert (
        "From 2012-01-01: 2 prices would differ A year would cost 1341.73 EUR gross instead of 1327.45"
        in text
    )
    assert "7.67 7.75 +0.08" in text
    assert "From 2012-04-01: can be priced" in text
    assert office.events() == events


def test_what_if_prices_a_pasted_draft_and_names_the_line_of_its_mistake(office, reader):
    office.price_gas()
    page = reader.open("/what-if").press("Simulate", {"draft": "\n" + GAS.replace("quarterly", "often")}, 422)
    assert "draft:7: adjusts" in page.refusal
    assert page.fields["draft"].startswith("\nformat: 1")
    assert "7.34 7.49 +0.15" in page.press("Simulate", {"draft": GAS.replace("0.078", "0.1")}).text


def test_a_restatement_can_be_waived_back_to_a_published_price_below_the_sheet_before(office, writer):
    office.price_gas(GAS.replace("previous + ", "previous - ") + "approval: 10%\n")
    office.observe("hel", {"2011-01": "30"}, correct="revised")
    page = writer.open("/tariffs/gas/waive?on=2011-07-01")
    assert "6.34 → 6.77" in page.text
    page.press("Check the waiver", {"net.arbeitspreis.1": "6,34", "reason": "as published"}).press(
        "Record the waiver"
    )
    office.reprice("2011-07-01")
    assert office.timeline()["2011-07-01"] == "6.34"


@pytest.mark.parametrize("path", ["/approvals", "/approvals/gas", "/tariffs", "/tariffs/gas"])
def test_the_reason_of_a_hold_calls_the_price_as_the_sheet_does(held, reader, path):
    assert "Arbeitspreis, up to 2000 kWh moves from 6.84 to 7.34" in reader.open(path).text


def test_a_sheet_is_marked_if_a_change_may_start_another_before_the_day_asked_for(office, reader):
    office.price_gas()
    office.add(GAS.replace("valid_from: 2011-04-01", "valid_from: 2011-05-01"))
    assert "may be restated" in reader.open("/tariffs/gas?on=2011-05-15").text
    assert "may be restated" not in reader.open("/tariffs/gas?on=2011-04-15").text


def test_a_waiver_is_shown_with_the_places_of_its_price(held, writer):
    page = writer.open("/tariffs/gas/waive?on=2011-07-01")
    page = page.press("Check the waiver", {"net.arbeitspreis.1": "7", "reason": "goodwill"})
    assert "6.84 7.34 7.00" in page.text
    page.press("Record the waiver")
