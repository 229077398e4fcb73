import io
import re
from concurrent.futures import ThreadPoolExecutor
from datetime import date
from decimal import Decimal

import pytest
from pypdf import PdfReader

from tarifwerk.decisions.waivers import waive
from tarifwerk.ledger.changes import Provenance
from tarifwerk_tariffs import catalogue
from tests.support.documents import CATALOGUE, HOSTILE_TEXTS, labelled, price_bare, sheet
from tests.support.office import GAS


def pdf(office, tariff, number):
    return PdfReader(io.BytesIO(sheet(office, tariff, number, "pdf").content))


def pages(office, tariff, number):
    texts = (
        re.sub("[\xad\u200b\u2060]", "", page.extract_text()) for page in pdf(office, tariff, number).pages
    )
    return [" ".join(text.split()) for text in texts]


def assert_says(office, tariff, number, *phrases):
    """Whatever the line breaks and the spacing."""
    text = " ".join(pages(office, tariff, number))
    missing = [phrase for phrase in phrases if phrase.replace(" ", "") not in text.replace(" ", "")]
    assert not missing, text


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
        assert f"Tarif {tariff}, Version 1" in page and version.hash in page
    assert not re.findall(r"\b([Tt]he|and|of|is|base|previous|round|month|EUR|None)\b", text)


def test_bands_show_their_bounds_sockel_and_conditions(priced):
    assert_says(
        priced, "boehmetal", 1,
        "Dieses Preisblatt ist vorläufig",
        "3 über 4.000 bis 50.000 48,12 57,26 0,931 1,108",
        "1 bis 1.500.000 – – – 0,2873 0,3419",
        "15 über 100.000.000 bis 1.000.000.000 124.264,00 147.874,16 100.000.000 0,0919 0,1094",
        "Gilt nur bei Messart „mit Lastgangmessung“",
        "Gilt nicht bei Zählergröße „anderer Messstellenbetreiber“",
        "G 2,5 bis G 6 12,00 14,28",
    )  # fmt: skip


def test_an_adjustment_shows_its_formula_index_values_and_causes(priced):
    assert_says(
        priced, "gas", 3,
        "Gültig vom 1. Oktober 2011 bis 31. Dezember 2011",
        "Änderung gegenüber dem Preisblatt vom 1. Juli 2011",
        "bis 2.000 kWh ct/kWh 7,34 7,55 +0,21 +2,86 % 100,00 %",
        "HEL 65,47 68,13 +0,2075 Rundung +0,0025 Änderung des Nettopreises +0,21",
        "Preis = Preis alt + 0,078 × (HEL − HEL alt)",
        "Preis = Preis alt + 0,078 × (68,13 − 65,47)",
        "Mittel März bis August 2011",
        "Mittel Dezember 2010 bis Mai 2011",
        "Das Mittel aus 6 Werten ist 68,125, gerundet 68,13.",
        "März 2011 69,41",
    )  # fmt: skip


def test_a_tariff_without_labels_states_every_rule(priced):
    assert_says(
        priced, "bare", 3,
        "Berechnet werden mindestens 5.000 kWh im Jahr.",
        "Jedes angefangene kW zählt als volles kW.",
        "B = 15.000 kWh und C = 0,9",
        "Zaehler „gross“ 1.234,50 1.469,06",
        "Bereits in „Arbeitspreis“ enthalten",
        "€/Jahr −12,00 −14,28",
        "§ 24 Abs. 4 AVBFernwärmeV",
        "F = runden(0,4 + 0,6 × 120,00 / 100; 4) = 1,1200",
        "Preis = max(10,00 × 1,1200 + 0,55 + (−0,25); 5) = 11,500 ct/kWh",
        "weil die Änderung die Schwelle nicht überschreitet",
        "G0 Basiswert zu G 100",
        "Mai 2024 125 × 2",
        "umgerechnet aus 5,50 €/MWh",
    )  # fmt: skip


def test_a_vat_change_keeps_the_index_values_that_set_the_prices(priced):
    assert_says(
        priced, "bare", 2,
        "Die Umsatzsteuer ändert sich von 7 % auf 19 %. Die Nettopreise bleiben unverändert.",
        "Mittel September bis November 2023 angesetzt zum 01.01.2024 102,50",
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
        "L 114,5 → 125,0",
        "bis 15 kW, Sockelbetrag €/Monat +2,0309 0,0000",
        "über 15 bis 50 kW €/kW/Monat +0,3262 0,0000",
        "über 15 bis 50 kW 6,04 37,61",
    )  # fmt: skip


def test_a_waiver_is_stated_and_the_replaced_sheet_warns_on_every_page(office):
    price_bare(office)
    with office.ledger.write() as connection:
        waive(
            connection, "bare", date(2024, 7, 1), {"arbeitspreis": Decimal(11)}, Provenance("pricing", "why")
        )
    office.reprice("2024-07-01")
    assert_says(
        office,
        "bare",
        4,
        "korrigierte Fassung ersetzt Version 3",
        "ct/kWh 11,500 11,000",
        "Verzicht −0,50000",
    )
    first, *others = pages(office, "bare", 3)
    assert "gilt nicht mehr" in first and "durch Version 4 ersetzt" in first
    assert others and all("Ersetzt" in page for page in others)


def test_a_withdrawn_sheet_says_so(office):
    office.price_gas().withdraw("hel", "2011-11")
    office.reprice("2012-01-01")
    assert_says(office, "gas", 4, "Dieses Preisblatt gilt nicht mehr.", "zurückgenommen.")


def test_a_final_sheet_after_a_provisional_one_is_not_called_a_correction(office):
    for extra in ("status: provisional\n", ""):
        office.add(labelled("Preis", extra=extra))
        office.reprice("2025-01-01")
    assert_says(office, "text", 2, "Gültig ab 1. Januar 2025", "Diese endgültige Fassung ersetzt Version 1")


def test_a_new_definition_names_what_comes_goes_and_moves_to_another_band(office):
    later = GAS.replace("2011-04-01", "2012-01-01").replace("2000", "3000").replace("grundpreis", "messpreis")
    office.price_gas().add(later, correct="new terms")
    office.reprice("2012-01-01")
    assert_says(
        office, "gas", 5,
        "Der Tarif wurde neu gefasst.",
        "bis 3.000 kWh (bisher bis 2.000 kWh) ct/kWh 7,55 6,84 −0,71",
        "Messpreis €/Jahr – 40,00 neu",
        "Grundpreis €/Jahr 40,00 – entfällt",
    )  # fmt: skip


def test_a_mean_of_many_values_is_given_without_them(office):
    clause = "  p: {unit: ct/kWh, formula: G}\ninputs: {G: {series: g, window: 48/0}}\n"
    office.add(labelled() + clause)
    office.observe("g", {f"{y}-{m:02}": str(m) for y in range(2021, 2025) for m in range(1, 13)})
    office.reprice("2025-01-01")
    assert_says(office, "text", 1, "Januar 2021 bis Dezember 2024", "Das Mittel aus 48 Werten ist 6,5.")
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
    alone = [sheet(priced, *job, "pdf") for job in jobs]
    with ThreadPoolExecutor(6) as pool:
        assert list(pool.map(lambda job: sheet(priced, *job, "pdf"), jobs * 2)) == alone * 2
