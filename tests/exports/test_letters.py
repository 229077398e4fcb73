"""What each kind of letter says."""

from datetime import date

import pytest

from tarifwerk_tariffs import catalogue
from tests.audit.test_earlier_rules import upgraded as upgraded
from tests.support.documents import (
    assert_in,
    labelled,
    pages_of,
    price_forms,
    waived,
)
from tests.support.letters import TERMINATION, letter, post
from tests.support.office import GAS, HEL

pytestmark = pytest.mark.slow


def bocholt(office):
    office.add(catalogue.text("bocholt"))
    office.observe("hel-duesseldorf", HEL, "EUR/hl")
    office.observe("netzentgelt", {"2011-01-01": "0.833"}, "ct/kWh")
    return office


def test_a_gas_letter_has_prices_cause_effect_taxes_and_the_right_to_terminate(office):
    bocholt(office).observe("energiesteuer-erdgas", {"2011-07-01": "6.50"})  # invented
    office.reprice("2011-07-01")
    assert_in(
        letter(office, "2011-07-01", "bocholt;18000;other", "change", heads="kwh;use"),
        "Ihre neuen Preise ab dem 1. Juli 2011",
        "Arbeitspreis über 10.000 bis 20.000 kWh ct/kWh 5,74 6,83 6,34 7,54",
        # (18,000 × 6.34 ct + 90) × 1.19, against the same with 5.74 ct
        "künftig 1.465,13 € im Jahr statt bisher 1.336,61 €.",
        "Arbeitspreis = Arbeitspreis alt + 0,078",
        "Das sind 128,52 € mehr im Jahr oder rund 10,71 € mehr im Monat.",
        "€/hl 59,01 65,47",
        "Konzessionsabgabe, sonstige Verwendung ct/kWh 0,27 0,27 Erdgassteuer ct/kWh 0,55 0,65",
        TERMINATION,
        but_not=["Kochen", "Entwurf", "Brennstoff", "TAX"],
    )


def test_a_gas_tariff_that_is_silent_on_taxes_gets_the_statutory_one_and_a_warning(priced):
    report, [pdf], _ = post(priced, "2011-07-01", "gas;1000")
    assert_in(pdf, "Energiesteuer ct/kWh 0,55 0,55")
    assert any("must show the Konzessionsabgabe" in str(warning) for warning in report.warnings)


def test_a_heat_letter_has_the_fuel_share_and_the_newer_forms(office):
    assert_in(
        letter(price_forms(office), "2026-01-01", "forms;15000;90;20", "change", heads="kwh;m2;m3"),
        "AVBFernwärmeV): Arbeitspreis 100,00 %, Mindestpreis 100,00 %, Emissionspreis 0 %.",
        "künftig 2.706,06 €",  # (1,650 + 120 + 225 + 99 + 180) × 1.19
        "Bestabrechnung",
        "Gilt anstelle von Arbeitspreis und Grundpreis, wenn Ihr Durchschnittspreis daraus niedriger wäre.",
        "ct/kWh 10,50 12,50 11,50 13,69",
        "Preisgarantie: Raumpreis bleibt netto",
        but_not=[TERMINATION, "Mahnung"],
    )


def test_a_first_sheet_announces_no_change(priced):
    pdf = letter(priced, "2011-04-01", "gas;1000", "first")
    assert_in(pdf, "Ihre Preise ab dem 1. April 2011", "129,00 € im Jahr", but_not=["bisher", TERMINATION])


def test_a_change_of_vat_needs_no_notice_and_gives_no_right_to_terminate(office):
    office.add(
        labelled("Grundpreis", extra="notice: 6 weeks\n").replace("2025", "2024").replace("1.00", "100")
    )
    office.reprice("2024-04-01")
    report, [pdf], _ = post(office, "2024-04-01", "text;1000", dated="2024-04-01")
    assert (report.customers[0].kind, report.customers[0].late) == ("vat", False)
    assert_in(pdf, "Umsatzsteuer von 7 % auf 19 %", "12,00 € mehr", but_not=[TERMINATION, "Warum"])


def test_a_correction_names_the_prices_that_it_replaces_even_after_a_renaming(office):
    office.price_gas().observe("hel", {"2011-11": "80.19"}, correct="revised")
    office.reprice("2012-01-01")
    office.add(GAS.replace("Erdgas", "Gas"), correct="renamed")
    office.reprice("2012-01-01")
    assert_in(
        letter(office, "2012-01-01", "gas;1000", "correction"),
        "Berichtigung Ihrer Preise",
        "70,68 und nicht 69,68",
        "7,55 8,98 7,67 9,13 7,75 9,22",
        "zahlen Sie 0,96 € mehr im Jahr",
    )
    assert_in(letter(office, "2011-10-01", "gas;1000", "change"), but_not=["Berichtigung"])


def test_a_waiver_is_no_correction_and_concerns_only_its_customers(office):
    waived(office.price_gas(), "gas", "2012-01-01", {"arbeitspreis.1": "7.55"})
    report, [whole, _], _ = post(office, "2012-01-01", "gas;1000", "gas;9000")
    assert [entry.kind for entry in report.customers] == ["waiver", "change"]
    assert_in(
        whole,
        "Ihnen weniger zu berechnen",
        "Ohne diesen Verzicht würde netto gelten: Arbeitspreis 7,67 ct/kWh.",
        "zahlen Sie wie bisher",
        but_not=["Berichtigung", TERMINATION],
    )
    report, _, _ = post(office, "2012-01-01", "gas;1000", "gas;9000", corrections_only=True)
    assert [entry.kind for entry in report.customers] == ["waiver", "not_corrected"]
    waived(office, "gas", "2012-01-01", {"arbeitspreis.1": "7.67"})
    assert_in(letter(office, "2012-01-01", "gas;1000", "lifted_waiver"), "höher als zunächst", TERMINATION)


def test_final_prices_replace_provisional_ones(office):
    for status, price in (("provisional", "1.00"), ("final", "2.00")):
        office.add(labelled("Preis", extra=f"status: {status}\n").replace("1.00", price))
        office.reprice("2025-01-01")
        _, [pdf], _ = post(office, "2025-01-01", "text;1")
        assert_in(pdf, "endgültigen Preise ab" if status == "final" else "Die neuen Preise sind vorläufig")


def test_a_customer_whose_own_prices_stay_is_listed_and_gets_no_letter(office):
    later = GAS.replace("2011-04-01", "2012-01-01").replace("6.84", "7.55")
    office.price_gas().add(
        later.replace("    bands:\n", "    bands:\n      - {up_to: 500, price: 9.00}\n"), correct="x"
    )
    office.add(labelled("Preis").replace("2025", "2011"))
    office.reprice("2012-01-01")
    report, pdfs, listed = post(office, "2012-01-01", "text;1", "gas;400")
    assert [entry.kind for entry in report.customers] == ["unchanged", "correction"]
    assert_in(
        pdfs[0], "bis 500 kWh (bisher bis 2.000 kWh) ct/kWh 7,55 8,98 7,67 9,13 9,00 10,71", "neu festgelegt"
    )
    assert "2;Erika Müller;text;Kein Brief: Preise unverändert" in listed.decode()
    assert any("cannot know why" in str(warning) for warning in report.warnings)


def test_a_row_that_only_gets_another_number_is_no_change(office):
    office.add(
        GAS, GAS.replace("2011-04-01", "2011-05-01").replace("- {up", "- {up_to: 500, price: 9}\n      - {up")
    )
    office.reprice("2011-05-01")
    report, _, _ = post(office, "2011-05-01", "gas;1000", "gas;400")
    assert [entry.kind for entry in report.customers] == ["unchanged", "change"]


@pytest.mark.parametrize(("dated", "late"), [("2011-05-20", False), ("2011-05-21", True)])
def test_a_letter_after_the_last_day_for_notice_is_flagged(office, dated, late):
    bocholt(office).reprice("2011-07-01")
    report, [pdf], listed = post(office, "2011-07-01", "bocholt;18000", dated=dated)
    assert (report.customers[0].notice_by, report.customers[0].late) == (date(2011, 5, 20), late)
    assert ("Frist versäumt" in listed.decode()) == late
    assert_in(pdf, "nur Kochen und Warmwasser ct/kWh 0,61", "sonstige Verwendung ct/kWh 0,27")


def test_unpublished_prices_give_drafts(office):
    bocholt(office).reprice("2011-04-01")
    report, [pdf], _ = post(office, "2011-07-01", "bocholt;18000")
    assert report.customers[0].file == "brief-000002-erika-mueller-entwurf.pdf"
    assert all("Entwurf" in page for page in pages_of(pdf))


def test_a_held_correction_is_used_only_when_asked_for(office):
    office.price_gas(GAS + "approval: 10%\n").observe("hel", {"2011-11": "174.19"}, correct="revised")
    office.reprice("2012-01-01")
    report, [pdf], _ = post(office, "2012-01-01", "gas;1000")
    assert_in(pdf, "7,67", but_not=["Entwurf"])
    assert any("still to be run or approved" in str(warning) for warning in report.warnings)
    assert_in(letter(office, "2012-01-01", "gas;1000", "correction", draft=True), "Entwurf", "8,97")


def test_a_sheet_by_earlier_rules_gets_its_letter(upgraded):
    _, [pdf], _ = post(upgraded, "2020-07-01", "waived;1000;10", heads="kwh;kw")
    assert_in(pdf, "1. Juli 2020")


def test_consumption_of_a_part_year_is_scaled_by_degree_days(priced):
    pdf = letter(priced, "2011-07-01", "gas;4500;01.01.2011;31.03.2011", "change", heads="kwh;from;until")
    assert_in(pdf, "Jahresverbrauch von 10.000 kWh")


def with_new_terms(office, old, new):
    head = "format: 1\nid: w\nname: W\nkind: gas\nvalid_from: {}\ncomponents: {{{}}}\n"
    office.add(head.format("2025-01-01", old), head.format("2025-07-01", new))
    office.reprice("2025-07-01")
    return office


WATER, BASE = "w: {unit: EUR/m3, price: 10.00%s}", ", g: {unit: EUR/a, price: 100}"


@pytest.mark.parametrize(
    ("old", "new", "says"),
    [
        (
            WATER % "",
            WATER % ", vat: 7",
            ["von 19 % auf 7 %", "enthalten 7 % Umsatzsteuer, die bisherigen 19 %"],
        ),
        (WATER % ", vat: 7" + BASE, WATER % "" + BASE, ["von 7 % auf 19 %", "Bisher 7 % Umsatzsteuer."]),
        (WATER % "" + BASE, WATER % ", vat: 7" + BASE, ["Umsatzsteuer: 7 %. Bisher 19 % Umsatzsteuer."]),
    ],
)
def test_a_change_of_one_components_vat_names_its_rates(office, old, new, says):
    assert_in(letter(with_new_terms(office, old, new), "2025-07-01", "w;10", "vat", heads="m3"), *says)


def test_a_changed_minimum_is_named_beside_the_unchanged_price(office):
    with_new_terms(office, WATER % ", minimum: 20", WATER % ", minimum: 30")
    assert_in(
        letter(office, "2025-07-01", "w;10", "change", heads="m3"),
        "Neu: Berechnet werden mindestens 30 m³.",
        "Es gilt nicht mehr: Berechnet werden mindestens 20 m³.",
        "künftig 357,00 € im Jahr statt bisher 238,00 €",
    )


@pytest.mark.parametrize(("old", "new"), [("ct/kWh", "EUR/MWh"), ("EUR/month", "EUR/a")])
def test_the_same_price_in_another_unit_needs_no_letter(office, old, new):
    with_new_terms(office, f"a: {{unit: {old}, price: 10.00}}", f"a: {{unit: {new}, price: previous}}")
    assert post(office, "2025-07-01", "w;4000")[1] == []


def test_hot_water_is_scaled_to_a_year_by_days(office):
    with_new_terms(office, WATER % "", (WATER % "").replace("10.00", "11.00"))
    row = "w;10;01.06.2024;31.08.2024"  # 92 of 365 days
    assert_in(letter(office, "2025-07-01", row, "change", heads="m3;from;until"), "39,674 m³", "519,33 €")


def test_a_price_with_its_own_vat_stands_apart_in_the_note_and_the_table_of_taxes(office):
    with_new_terms(office, WATER % ", vat: 7" + BASE, WATER % ", vat: 7" + BASE.replace("100", "110"))
    assert_in(
        letter(office, "2025-07-01", "w;10", "change", heads="m3"),
        "enthalten 19 % Umsatzsteuer und sind gerundet. Wo ein anderer Satz gilt, steht er beim Preis.",
        "Umsatzsteuer % 19 19 Umsatzsteuer, abweichend für W % 7 7",
    )


def test_a_rise_keeps_its_right_to_terminate_when_its_vat_is_corrected(office):
    with_new_terms(office, "a: {unit: ct/kWh, price: 10.00}", "a: {unit: ct/kWh, price: 12.00}")
    office.observe("umsatzsteuer-gas-waerme", {"2025-07-01": "7"})  # invented
    office.reprice("2025-07-01")
    assert_in(letter(office, "2025-07-01", "w;1000", "corrected_vat"), TERMINATION)
