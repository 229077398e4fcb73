import io
import re
from concurrent.futures import ThreadPoolExecutor

import pytest
from pypdf import PdfReader

from tarifwerk.exports import sheet_document
from tarifwerk_tariffs import catalogue
from tests.support.documents import (
    CATALOGUE,
    FORMS,
    HOSTILE_TEXTS,
    assert_says,
    labelled,
    pages,
    pages_of,
    price_forms,
    sheet,
    with_sender,
)


def pdf(office, tariff, number):
    return PdfReader(io.BytesIO(sheet(office, tariff, number, "pdf").content))


@pytest.mark.slow
@pytest.mark.parametrize("tariff", CATALOGUE)
def test_a_catalogue_sheet_prints_every_price_in_german_and_signs_each_page(priced, tariff):
    version, texts = priced.versions(tariff)[0], pages(priced, tariff, 1)
    text = " ".join(texts)
    without_thousands = re.sub(r"(?<=\d)\.(?=\d{3})", "", text)
    for price in version.sheet.prices.values():
        assert f" {price['net']} {price['gross']} ".replace(".", ",") in without_thousands
    for number, page in enumerate(texts, 1):
        assert f"Seite {number} von {len(texts)}" in page
        assert "Preisblatt Nr. 1" in page and f"Prüfcode {version.hash[:8]} " in page
    assert not re.findall(
        r"\b([Tt]he|and|of|is|base|previous|round|month|EUR|None|TAX|NET|CO2_0|Datenreihe)\b", text
    )


def test_bands_show_their_bounds_sockel_and_conditions(priced):
    assert_says(
        priced, "boehmetal", 1,
        "Dieses Preisblatt ist vorläufig",
        "3 über 4.000 bis 50.000 48,12 57,26 0,931 1,108",
        "1 bis 1.500.000 – – – 0,2873 0,3419",
        "15 über 100.000.000 bis 1.000.000.000 124.264,00 147.874,16 100.000.000 0,0919 0,1094",
        "Gilt nur für Kunden mit Lastgangmessung.",
        "Entfällt, wenn auf Sie zutrifft: anderer Messstellenbetreiber.",
        "G 2,5 bis G 6 12,00 14,28",
    )  # fmt: skip


def test_an_adjustment_shows_its_formula_index_values_and_causes(priced):
    assert_says(
        priced, "gas", 3,
        "Gültig vom 1. Oktober 2011 bis zum 31. Dezember 2011",
        "Was sich zum 1. Oktober 2011 ändert",
        "bis 2.000 kWh ct/kWh 7,34 7,55 +0,21",
        "HEL 65,47 68,13 +0,2075 Rundung +0,0025 Änderung des Nettopreises +0,21",
        "Preis = Preis alt + 0,078 × (HEL − HEL alt)",
        "Preis = Preis alt + 0,078 × (68,13 − 65,47)",
        "Durchschnitt März bis August 2011",
        "Durchschnitt Dezember 2010 bis Mai 2011",
        "Durchschnitt: 68,125; angesetzt werden 68,13",
        "März 2011: 69,41",
        "Maßgeblich sind sechs Monate; der Zeitraum endet einen Monat vor der Anpassung.",
        but_not=["Brennstoff", "Verzicht"],
    )  # fmt: skip


def test_a_tariff_without_labels_states_every_rule(priced):
    assert_says(
        priced, "bare", 3,
        "Berechnet werden mindestens 5.000 kWh im Jahr.",
        "Jedes angefangene kW zählt als volles kW.",
        "B = 15.000 kWh und C = 0,9",
        "Zaehler gross €/Monat 1.234,50 1.469,06",
        "Im Arbeitspreis bereits enthalten.",
        "€/Jahr −12,00 −14,28",
        "§ 24 Abs. 4 AVBFernwärmeV",
        "F = runden(0,4 + 0,6 × 120,00 / 100; 4) = 1,1200",
        "Preis = max(10,00 × 1,1200 + 0,55 + (−0,25); 5) = 11,500 ct/kWh",
        "weil die Änderung diese Schwelle nicht überschreitet",
        "0,6 × G / G0",
        "vor der Anpassung. 100 120,00",
        "Mai 2024: 125 (Gewicht 2)",
        "Umgerechnet aus 5,50 €/MWh",
    )  # fmt: skip


def test_a_vat_change_keeps_the_index_values_that_set_the_prices(priced):
    assert_says(
        priced, "bare", 2,
        "Die Umsatzsteuer ändert sich von 7 % auf 19 %. Die Nettopreise bleiben unverändert.",
        "Durchschnitt September bis November 2023 Im Preis seit dem 01.01.2024.",
    )  # fmt: skip


@pytest.mark.slow
def test_prices_that_move_differently_each_get_their_causes(office):
    office.add(catalogue.text("bogenstrasse"))
    office.observe("egix", dict.fromkeys(("2022-10", "2022-11", "2022-12"), "170.853"), "EUR/MWh")
    office.observe("netzkosten", {"2022-10-01": "5.256"}, "EUR/MWh")
    for series, value in {"marktindex": "107.3", "lohnindex": "125.0", "investitionsgueter": "111.1"}.items():
        office.observe(series, {"2022-Q2": value, "2022-Q3": value}, "2015=100")  # invented
    office.reprice("2023-01-01")
    # 37.61 × 0.54 × 10.5 / 105 = 2.03094, and 6.04 gives 0.32616
    assert_says(
        office, "bogenstrasse", 2,
        "Lohnindex Energieversorgung von 114,5 auf 125,0",
        "Sockelbetrag €/Monat bisher netto",
        "bis 15 kW 40,74 42,77 +2,03 +2,0309 −0,0009",
        "Preis €/kW/Monat bisher netto",
        "über 15 bis 50 kW 6,54 6,87 +0,33 +0,3262 +0,0038",
        "über 15 bis 50 kW 6,04 37,61",
        but_not=["0,00 %", "investitionsgueter"],
    )  # fmt: skip
    first, *annex = pages(office, "bogenstrasse", 2)
    assert len(annex) == 2 and annex[0].count("Anlage") == 1
    assert "39,076 ct/kWh brutto" in first
    assert "Grundpreis, alle Zonen +4,9 bis +5,1 %" in first and "AVBFernwärmeV): Grundpreis 0 %." in first


def test_a_mean_of_many_values_is_given_without_them(office):
    clause = "  p: {unit: ct/kWh, formula: G}\ninputs: {G: {series: g, window: 48/0}}\n"
    office.add(labelled() + clause)
    office.observe("g", {f"{y}-{m:02}": str(m) for y in range(2021, 2025) for m in range(1, 13)})
    office.reprice("2025-01-01")
    assert_says(office, "text", 1, "Januar 2021 bis Dezember 2024", "Durchschnitt aus 48 Werten: 6,5")
    assert "Juni 2022" not in " ".join(pages(office, "text", 1))


@pytest.mark.slow
def test_a_long_table_repeats_its_head(office):
    bands = ", ".join(f"{{up_to: {n}, price: 1.{n:03}}}" for n in range(1, 121))
    office.add(labelled() + f"  p: {{unit: ct/kWh, model: zones, bands: [{bands}]}}\n")
    office.reprice("2025-01-01")
    texts = pages(office, "text", 1)
    assert len(texts) >= 3 and all("Zone Jahresverbrauch" in page for page in texts)


def test_users_text_stays_text(priced):
    assert_says(priced, "text", 1, *HOSTILE_TEXTS)
    assert pdf(priced, "text", 1).metadata.title.startswith(HOSTILE_TEXTS[0])


@pytest.mark.slow
def test_the_longest_text_is_printed_to_its_end(office):
    office.add(labelled("W" * 1995 + "§§§", "lang " * 398 + "Schluss", name="N" * 2000))
    office.reprice("2025-01-01")
    text = " ".join(pages(office, "text", 1))
    assert text.count("W") >= 1995 and text.count("§") == 3 and "Schluss" in text


def test_only_the_fonts_of_the_typst_wheel_are_used(office):
    office.add(labelled("Fernwärme 漢 ☂ مرحبا"))
    office.reprice("2025-01-01")
    used = pdf(office, "text", 1).pages[0]["/Resources"]["/Font"]
    fonts = {used[name]["/BaseFont"] for name in used}
    assert all(re.search("LibertinusSerif|DejaVuSansMono|NewCM", font) for font in fonts), fonts


@pytest.mark.slow
def test_threads_get_the_same_bytes_as_a_single_caller(priced):
    jobs = [("gas", 2), ("bew", 1), ("bare", 3)]
    alone = [sheet(priced, *job, "pdf").content for job in jobs]
    with ThreadPoolExecutor(6) as pool:
        assert list(pool.map(lambda job: sheet(priced, *job, "pdf").content, jobs * 2)) == alone * 2


def test_the_sender_heads_the_sheet_and_signs_each_page(office):
    office.price_gas()
    assert "No sender is set" in str(sheet(office, "gas", 2, "pdf").warnings[0])
    with_sender(office)
    assert all(
        "Musterstadt GmbH · Werkstraße 1 · 12345 Musterstadt" in page for page in pages(office, "gas", 2)
    )
    assert pdf(office, "gas", 2).metadata.keywords == office.versions()[1].hash
    assert list(map(str, sheet(office, "gas", 2, "pdf").warnings)) == [
        "gas: give a label to HEL, or customers see the bare name"
    ]


def test_the_first_page_comes_alone(priced):
    with priced.ledger.read() as connection:
        short = sheet_document(connection, priced.versions()[1], "pdf", first_page=True)
    [page] = pages_of(short.content)
    assert page == pages(priced, "gas", 2)[0].replace("von 2", "von 1")
    assert short.filename == "preisblatt-gas-2011-07-01-v2-kurz.pdf"


def test_an_endless_mean_is_shortened_and_says_so(office):
    office.add(labelled() + "  p: {unit: ct/kWh, formula: G}\ninputs: {G: {series: g, window: 3/0}}\n")
    office.observe("g", {"2024-10": "151", "2024-11": "152", "2024-12": "152"})
    office.reprice("2025-01-01")
    assert_says(
        office, "text", 1,
        "Durchschnitt: rund 151,6667",
        "Gerechnet wird mit den genauen Werten.",
        "Maßgeblich sind die drei Monate vor der Anpassung.",
        but_not=["151,66666"],
    )  # fmt: skip


def test_a_cited_price_has_its_own_name_and_passes_on_that_it_is_provisional(office):
    cites = "  p: {unit: ct/kWh, formula: NET}\ninputs: {NET: {tariff: boehmetal, price: arbeitspreis.1}}\n"
    office.add(catalogue.text("boehmetal"), labelled().replace("2025", "2020") + cites)
    office.reprice("2020-01-01")
    cited = "Preisblatt „Netznutzung Gas Böhmetal 2020“, Arbeitspreis ohne Lastgangmessung, bis 1.000 kWh"
    assert_says(office, "text", 1, cited, "ist vorläufig", but_not=["arbeitspreis.1"])


def test_the_newer_forms_are_stated(office):
    price_forms(office)
    assert_says(
        office, "forms", 2,
        "Es gilt die Bestabrechnung",
        # 80 EUR / 2.2 ct, and 120 EUR / 0.5 ct
        "bis 3.636 kWh nach Stufe 1; über 3.636 bis 24.000 kWh nach Stufe 2; darüber zum Mindestpreis.",
        "Emissionspreis ct/kWh 1,50 1,785",
        "Raumpreis €/m²/Jahr 1,10 1,31",
        "Einmalige Entgelte Preisbestandteil Einheit netto brutto Mahnung Ohne Umsatzsteuer. € 2,50 2,50",
        "Nur zur Information",
        "Preisgarantie: Raumpreis bleibt netto bis einschließlich 31. Dezember 2026 unverändert.",
        "Preis = Basispreis × Gaspreis / Gaspreis0 Preis = Basispreis × 44 / 40",
        "Preis = Arbeitspreis (über 3.000 kWh) + 0,5",
        "Der Wert z beträgt 0,30 ab 01.01.2025 und 0,25 ab 01.01.2026.",
        "für die Lieferung im Jahr 2026",
    )  # fmt: skip
    [fee] = [
        row for row in sheet(office, "forms", 2, "csv").content.decode().splitlines() if ";mahnung;" in row
    ]
    assert ";2,50;2,50;€;0;" in fee and "Fällt einmalig an." in fee


def test_a_best_billing_without_bounds_prints_none(office):
    price_forms(office, FORMS.replace("up_to: 3000, ", ""))
    assert_says(
        office, "forms", 2, "Stufe 1 13,20 15,71 40,00 47,60 Stufe 2 11,00", but_not=["Jahresverbrauch kWh"]
    )


def test_a_missing_glyph_is_named(office):
    with_sender(office).add(labelled("Fernwärme 漢 ş ₂"))
    office.reprice("2025-01-01")
    [warning] = sheet(office, "text", 1, "pdf").warnings
    assert "the font lacks 漢 (U+6F22), which" in str(warning)
