"""The quarter's steps, page by page."""

import re
from datetime import timedelta
from io import BytesIO
from zipfile import ZipFile

import pytest

from tarifwerk.clock import today
from tarifwerk.ledger.changes import Provenance
from tarifwerk.ledger.digests import DigestState, write_digest_state
from tarifwerk.ledger.policies import switch_four_eyes
from tarifwerk.prices.rounds import rounds
from tarifwerk_tariffs.messages import Message
from tests.decisions.team import NORD as NORD_CONTRACT
from tests.decisions.team import until_2026
from tests.support.families import add_rows
from tests.web.console import estate
from tests.web.console.estate import NEXT, START
from tests.web.console.visitor import Visitor

TABLE = estate.workbook(estate.rows(8))
VALUES = {f"{month:%Y-%m}": value for month, value in estate.INDEX.items()}
LAST = max(VALUES)
NORD = f"family=nord&on={NEXT}"


@pytest.fixture
def priced(office):
    add_rows(office, TABLE, estate.CLAUSE)
    office.observe("erdgas", VALUES, "EUR/MWh")
    office.reprice(today())
    return office


@pytest.fixture
def waiting(priced):
    priced.reprice(NEXT)
    return priced


def price(office, contract="001"):
    office.reprice(NEXT)
    return office.timeline(f"nord-v-{contract}", "arbeitspreis").get(str(NEXT))


def test_missing_values_are_typed_the_german_way_and_lead_on_to_the_prices(priced, writer):
    priced.withdraw("erdgas", LAST)
    priced.reprice(today())
    assert f"Missing for 8 tariffs: {LAST}" in writer.open("/").text
    writer.open("/language/de")
    grid = writer.open(f"/values?{NORD}")
    assert "48.125 = 48125" in grid.press("Auswirkung anzeigen", {f"value.erdgas.{LAST}": "48.125"}).text
    page = grid.press("Auswirkung anzeigen", {f"value.erdgas.{LAST}": "48,125"})
    assert f"{LAST[5:]}/{LAST[:4]} 48,125" in page.text
    page = page.press("Bestätigen und erfassen")
    assert "Preise Nächster Schritt" in page.text
    assert "nord-v-007 Arbeitspreis +13,70 %" in page.text


def test_a_correction_and_a_withdrawal_need_a_reason_and_hold_for_what_was_shown(priced, writer):
    first = min(VALUES)
    typed = {f"value.erdgas.{LAST}": "49", f"withdraw.erdgas.{first}": "yes"}
    page = writer.open("/values?series=erdgas").press("Preview the effect", typed)
    assert f"{LAST} 46 49 These values will be withdrawn {first} 39" in page.text
    assert "say why" in page.press("Confirm and record", status=422).refusal
    swapped = {"reason": "revised", f"value.erdgas.{LAST}": "94"}
    assert "check this new preview" in page.press("Confirm and record", swapped, 422).refusal
    page.press("Confirm and record", {"reason": "revised"})
    fields = writer.open("/values?series=erdgas")
    assert (f"{LAST} 49" in fields.text, f"value.erdgas.{first}" in fields.fields) == (True, False)


def test_a_release_holds_only_for_the_preview_that_was_shown(priced, writer):
    page = writer.open(f"/preview?{NORD}")
    priced.observe("erdgas", {LAST: "49"}, correct="revised")
    page = page.press("Release the date", {"reason": "letters"}, 422)
    assert "check this new preview" in page.refusal
    assert "10.000 → 10.900 ct/kWh" in page.text
    page.press("Release the date")
    priced.reprice(today())
    assert "8 tariffs wait for approval" in writer.open("/").text


def test_whoever_entered_the_figures_cannot_approve_them_all(waiting, writer):
    with waiting.ledger.write() as connection:
        switch_four_eyes(connection, True, Provenance("board", "our rule"))
    page = writer.open(f"/verdicts?{NORD}")
    assert "Someone else must approve 8 of 8. the figures of nord-v-001" in page.text
    assert "Someone else must approve these figures" in writer.open("/approvals/nord-v-001").text
    page = page.press("Approve all 8 sheets", {"reason": "fine"}, 422)
    assert "someone else must approve 8 of these 8" in page.refusal
    ben = Visitor(waiting.ledger).sign_in("ben", roles=["approve"])
    assert "Someone else" not in ben.open("/approvals/nord-v-001").text + ben.open(f"/verdicts?{NORD}").text
    ben.open(f"/verdicts?{NORD}").press("Approve all 8 sheets", {"reason": "fine"})
    assert price(waiting) == "10.750"
    assert "Letters and Preisblätter Next step" in ben.open("/").text


def test_many_sheets_that_were_restated_after_they_were_shown_are_not_approved(waiting, writer):
    page = writer.open(f"/verdicts?{NORD}")
    waiting.observe("erdgas", {LAST: "49"}, correct="revised")
    assert "Look at them again" in page.press("Approve all 8 sheets", {"reason": "fine"}, 422).refusal
    assert price(waiting) is None


def test_an_outlier_is_rejected_and_the_rest_approved(waiting, writer):
    assert "Figures nord-v-007 outlier" in writer.open(f"/verdicts?{NORD}").text
    writer.open(f"/verdicts?{NORD}&only.nord-v-007=yes").press("Reject it", {"reason": "a slip"})
    writer.open(f"/verdicts?{NORD}").press("Approve all 7 sheets", {"reason": "fine"})
    assert (price(waiting), price(waiting, "007")) == ("10.750", None)
    assert "1 was rejected" in writer.open("/").text


def test_increases_are_capped_at_a_percentage(waiting, writer):
    page = writer.open(f"/waivers?{NORD}&percent=1,5 %")
    assert "10.000 10.750 10.150" in page.text
    page.press("Record the waivers", {"reason": "goodwill"})
    assert price(waiting) == "10.150"


def test_the_waivers_of_many_tariffs_are_lifted_together(waiting, writer):
    def lift(status=200):
        return writer.open(f"/waivers?{NORD}").press(
            "Lift all waivers of this date", {"reason": "a slip"}, status
        )

    assert "none of these tariffs has a waiver" in lift(422).text
    writer.open(f"/waivers?{NORD}&percent=0").press("Record the waivers", {"reason": "goodwill"})
    assert price(waiting) == "10.000"

    assert "The waivers of this date are lifted" in lift().text
    assert price(waiting) == "10.000"  # until the whole increase is approved
    writer.open(f"/verdicts?{NORD}").press("Approve all 8 sheets", {"reason": "fine"})
    assert price(waiting) == "10.750"


@pytest.mark.slow
def test_drafts_of_a_family_are_downloaded_only_by_whoever_asked(priced, writer, reader):
    page = writer.open(f"/documents?{NORD}").press("Make the Preisblätter", {"format": "html"})
    [link] = [link for link in page.values("a", "href") if "/files/" in link and "next=" not in link]
    names = ZipFile(BytesIO(writer.client.get(link).content)).namelist()
    assert sum("entwurf" in name for name in names) == 8
    reader.open(link, 404)


def test_a_table_of_customers_is_refused_with_its_faulty_rows(priced, reader):
    rows = [
        ("V-001", "Erika Muster", "Am Werk 1, 12345 Musterstadt", 9000),
        ("V-999", "Max", "Weg 2, 12345 Ort", 1),
    ]
    table = {"table": ("kunden.xlsx", estate.workbook(rows, ("Vertrag", "Kunde", "Anschrift", "kWh")))}
    page = reader.open(f"/letters?{NORD}").press("Read the table", status=422, files=table)
    assert "row 3: the ledger has no tariff nord-v-999" in page.refusal


def test_a_published_date_stays_in_view_for_a_while_and_then_gives_way(waiting, writer):
    writer.open(f"/verdicts?{NORD}").press("Approve all 8 sheets", {"reason": "fine"})
    waiting.reprice(NEXT)
    with waiting.ledger.read() as connection:
        soon, later = (rounds(connection, NEXT + timedelta(days))[0] for days in (29, 30))
    assert (soon.on, soon.open) == (NEXT, 0)
    assert (later.on, later.open) == (soon.following, 8)


def test_contracts_are_matched_and_shown_as_new_changed_and_missing(priced, writer):
    rows = [row for row in estate.rows(9) if row[0] != "V-002"]
    rows[0] = (*rows[0][:-2], 12.5, 0.4)
    heads = [head.replace("AP0", "Basispreis") for head in estate.HEADS]
    files = {"clause": ("nord.yaml", estate.CLAUSE), "table": ("v.xlsx", estate.workbook(rows, heads))}
    page = writer.open("/contracts").press("Read the files", files=files)
    assert "expects a column “AP0” for “Base price: Arbeitspreis”" in page.text
    assert "Confirm" not in page.text

    matched = {"head.0": "id", "head.6": "arbeitspreis.base", "head.7": "F"}
    page = page.press("Check again", matched)
    assert "new 1 changed 1 unchanged 6 missing 1" in page.text
    other = matched | {"head.7": "", "reason": "renegotiated"}
    assert "check this new preview" in page.press("Confirm and record", other, 422).refusal
    page.press("Confirm and record", matched | {"reason": "renegotiated"})
    priced.reprice(today())
    assert priced.timeline("nord-v-009", "arbeitspreis") == {str(START): "10.300"}


def test_swapped_files_are_told_apart(writer):
    files = {"clause": ("v.xlsx", TABLE), "table": ("nord.yaml", estate.CLAUSE)}
    page = writer.open("/contracts").press("Read the files", status=422, files=files)
    assert "v.xlsx is a workbook or a document, not a tariff file" in page.refusal


def test_the_first_page_says_that_the_digest_cannot_be_sent(priced, reader):
    with priced.ledger.write() as connection:
        write_digest_state(connection, DigestState(error=Message("the mail server is away")))
    assert "the mail server is away" in reader.open("/").text


def test_a_fault_in_every_row_is_folded_and_stays_text(priced, reader):
    rows = [(f"<b>{number}", *row[1:]) for number, row in enumerate(estate.rows(20))]
    table = {"table": ("k.xlsx", estate.workbook(rows))}
    page = reader.open(f"/letters?{NORD}").press("Read the table", status=422, files=table)
    assert re.findall(r"row (\d+)", page.refusal) == ["2", "3", "4", "5", "21"]
    assert "row 12" in page.text
    assert "<b>12" not in page.html


def test_a_review_warns_of_new_billing_rules(office, writer):
    clause = until_2026(NORD_CONTRACT)
    later = clause.replace("valid_from: 2025", "valid_from: 2026").replace("formula:", "minimum: 9, formula:")
    office.add(*(text.replace("id: nord", "id: nord-1") for text in (clause, later)))
    office.observe("g", {"2025": "120", "2026": "132"})

    assert "billing rules change for ap, in 1 of these sheets" in writer.open("/verdicts?family=nord").text
