"""Sheets that are drafts, corrected, waived, withdrawn or newly defined."""

from datetime import date, datetime

import pytest

from tarifwerk.decisions.holds import decide, proposal
from tarifwerk.exports import draft_document, sheet_document
from tarifwerk.ledger.changes import Provenance
from tarifwerk_tariffs.errors import NotFound
from tests.audit.test_earlier_rules import upgraded as upgraded
from tests.support.documents import (
    assert_in,
    assert_says,
    labelled,
    pages,
    pages_of,
    price_bare,
    sheet,
    waived,
)
from tests.support.office import GAS, HEL

pytestmark = pytest.mark.slow


def test_a_waiver_is_stated_and_the_replaced_sheet_warns_on_every_page(office):
    price_bare(office)
    waived(office, "bare", "2024-07-01", {"arbeitspreis": 11})
    assert_says(
        office, "bare", 4,
        "Diese Fassung ersetzt das Preisblatt Nr. 3",
        "ct/kWh 11,500 11,000",
        "Verzicht −0,50000",
        "Ein Verzicht bleibt dabei außer Betracht.",
        but_not=["berichtigt"],
    )  # fmt: skip
    first, *others = pages(office, "bare", 3)
    assert "gilt nicht mehr" in first and "durch das Preisblatt Nr. 4 ersetzt" in first
    assert others and all("Ersetzt" in page for page in others)


def test_a_withdrawn_sheet_says_so(office):
    office.price_gas().withdraw("hel", "2011-11")
    office.reprice("2012-01-01")
    assert_says(office, "gas", 4, "Dieses Preisblatt gilt nicht mehr.", "zurückgenommen.")


def test_a_final_sheet_after_a_provisional_one_is_not_called_a_correction(office):
    for extra in ("status: provisional\n", ""):
        office.add(labelled("Preis", extra=extra))
        office.reprice("2025-01-01")
    assert_says(
        office,
        "text",
        2,
        "Gültig ab 1. Januar 2025",
        "Diese endgültige Fassung ersetzt das vorläufige Preisblatt Nr. 1",
    )


def test_a_new_definition_names_what_comes_goes_and_moves_to_another_band(office):
    later = GAS.replace("2011-04-01", "2012-01-01").replace("2000", "3000").replace("grundpreis", "messpreis")
    office.price_gas().add(later, correct="new terms")
    office.reprice("2012-01-01")
    assert_says(
        office, "gas", 5,
        "Neu geregelt ist die Abrechnung von Arbeitspreis.",
        "bis 3.000 kWh (bisher bis 2.000 kWh) ct/kWh 7,55 6,84 −0,71",
        "Messpreis €/Jahr – 40,00 neu",
        "Grundpreis €/Jahr 40,00 – entfällt",
    )  # fmt: skip


def test_a_correction_says_what_it_corrects(office):
    office.price_gas().observe("hel", {"2011-11": "80.19"}, correct="internal remark")
    office.reprice("2012-01-01")
    assert_says(
        office, "gas", 5,
        "Diese berichtigte Fassung ersetzt das Preisblatt Nr. 4",
        "Der Wert für „HEL“ beträgt 70,68 und nicht 69,68, wie zunächst angesetzt.",
        "bis 2.000 kWh ct/kWh 7,67 7,75 +0,08",
        but_not=["internal remark"],
    )  # fmt: skip


def test_prices_are_paired_by_row_when_a_row_is_put_in_front(office):
    later = GAS.replace("2011-04-01", "2012-01-01").replace(
        "    bands:\n", "    bands:\n      - {up_to: 500, price: 9.00}\n"
    )
    office.price_gas().add(later.replace("6.84", "7.55"), correct="a new band")
    office.reprice("2012-01-01")
    assert_says(office, "gas", 5, "bis 500 kWh ct/kWh – 9,00 neu", "über 2.000 kWh ct/kWh 7,05 6,34 −0,71")


def test_the_sheet_before_is_the_one_known_at_the_time(office):
    prices = "{unit: ct/kWh, formula: G}\ninputs: {G: {series: g, window: 1/0}}\nadjusts: monthly\n"
    office.add(f"{labelled()}  p: {prices}")
    office.observe("g", {"2024-12": "5", "2025-01": "6"})
    office.reprice("2025-02-01")
    february = office.versions("text")[1]
    office.observe("g", {"2024-12": "4"}, correct="revised")
    office.reprice("2025-02-01")
    with office.ledger.read() as connection:
        then = sheet_document(
            connection, february, "pdf", known_at=datetime.fromisoformat(february.recorded_at)
        )
    assert_in(then.content, "5,00 6,00 +1,00")
    assert_says(office, "text", 2, "4,00 6,00 +2,00")


def test_a_sheet_by_earlier_rules_prints_without_its_calculation(upgraded):
    [july] = [version for version in upgraded.versions("waived") if version.valid_from == date(2020, 7, 1)]
    nets = [price["net"].replace(".", ",") for price in july.sheet.prices.values()]
    assert_says(upgraded, "waived", july.version, "ohne ihren Rechenweg", *nets)


def draft(office, on=None):
    with office.ledger.read() as connection:
        return draft_document(connection, "gas", on, "pdf")


def test_a_previewed_sheet_is_a_draft_on_every_page_until_it_is_published(office):
    office.add(GAS)
    office.observe("hel", HEL, "EUR/hl")
    office.reprice("2011-04-01")
    document = draft(office)
    assert document.filename == "preisblatt-gas-2011-07-01-entwurf.pdf"
    assert all("Entwurf" in page for page in pages_of(document.content))
    assert_in(document.content, "6,84 7,34 +0,50", "bis zum 30. September 2011", but_not=["Prüfcode"])
    assert len(office.versions()) == 1
    with pytest.raises(NotFound, match="no draft for 2012-04-01: it is blocked"):
        draft(office, date(2012, 4, 1))
    office.reprice("2011-07-01")
    assert draft(office, date(2011, 7, 1)).content == sheet(office, "gas", 2, "pdf").content


def test_a_held_sheet_is_a_draft_and_a_rejected_one_is_none(office):
    office.price_gas(GAS + "approval: 1%\n")
    assert_in(draft(office).content, "Entwurf", "6,84 7,34")
    with office.ledger.write() as connection:
        today = date(2012, 1, 1)
        decide(
            connection,
            "gas",
            "rejected",
            proposal(connection, "gas", today).figures,
            Provenance("a", "no"),
            today,
        )
    with pytest.raises(NotFound, match="rejected"):
        draft(office, date(2011, 7, 1))


def priced_in_2024(office, *bodies):
    """Definitions from January and from July."""
    head = "format: 1\nid: t\nname: T\nkind: heat\nvalid_from: 2024-{}-01\n"
    office.add(*(head.format(month) + body for month, body in zip(("01", "07"), bodies, strict=False)))
    office.observe("v", {"2024-Q1": "100", "2024-Q2": "110", "2024-Q3": "111"}, "2020=100")
    office.reprice("2024-07-01")


QUARTERLY = "adjusts: quarterly\ninputs: {V: {series: v}}\n"


def test_a_total_that_follows_a_levy_is_not_called_guaranteed(office):
    priced_in_2024(
        office,
        f"{QUARTERLY}fixed_until: 2024-12-31\ncomponents:\n"
        "  arbeitspreis: {unit: ct/kWh, base: 10.00, formula: base * V / 100}\n"
        "  umlage: {unit: ct/kWh, base: 1.00, fixed_until: none, formula: base * V / 100}\n"
        "  summe: {unit: ct/kWh, billed: false, formula: price(arbeitspreis) + price(umlage)}\n",
    )
    assert_says(office, "t", 2, "Preisgarantie: Arbeitspreis bleibt netto", "Summe ct/kWh 11,00 11,10")


def test_a_price_that_returns_from_a_waiver_is_not_said_to_stay(office):
    clause = "{unit: ct/kWh, base: 10.00, threshold: 2%, formula: base * V / 100}"
    priced_in_2024(office, f"{QUARTERLY}components: {{a: {clause}}}")
    assert_says(office, "t", 3, "bleibt diesmal bestehen")
    waived(office, "t", "2024-04-01", {"a": "10.20"})
    assert_says(office, "t", 3, "10,20 11,00", "der bisherige Verzicht endet", but_not=["diesmal bestehen"])


def test_a_change_of_vat_that_no_price_bears_is_not_announced(office):
    priced_in_2024(office, "components: {a: {unit: ct/kWh, price: 10.00, vat: 19}}")
    assert_says(office, "t", 2, "Die Nettopreise bleiben unverändert", but_not=["Umsatzsteuer ändert sich"])


def test_another_default_of_an_option_is_named_as_a_new_rule(office):
    body = (
        "options: {r: {values: [y, m], default: %s}}\ncomponents:\n  a: {unit: ct/kWh, price: 10.00}\n"
        "  messung: {unit: EUR/a, choices: [{when: {r: y}, price: 10.00}, {when: {r: m}, price: 50.00}]}"
    )
    priced_in_2024(office, body % "y", body % "m")
    assert_says(office, "t", 3, "Neu geregelt ist die Abrechnung von Messung.")


def test_a_waiver_that_only_begins_below_a_threshold_is_not_said_to_end(office):
    clause = "{unit: ct/kWh, base: 10.00, threshold: 2%, formula: base * V / 100}"
    priced_in_2024(office, f"{QUARTERLY}components: {{a: {clause}}}")
    office.observe("v", {"2024-Q3": "120"}, correct="misread")
    waived(office, "t", "2024-07-01", {"a": "11.50"})
    office.observe("v", {"2024-Q2": "119"}, correct="misread")
    office.reprice("2024-07-01")
    assert_says(office, "t", 6, "11,90 11,50", but_not=["Verzicht endet"])
