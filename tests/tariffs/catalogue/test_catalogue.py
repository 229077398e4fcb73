from datetime import date
from pathlib import Path

import pytest

from tarifwerk_tariffs import catalogue
from tarifwerk_tariffs.errors import NotFound
from tarifwerk_tariffs.format.compiled import CompiledDefinition
from tests.support.engine import facts
from tests.support.tariff_files import catalogue_file, check, quoted, tariff_file

FIGURES_AND_WARNINGS = {
    "bocholt": (
        24,
        [
            "the window 6/1/3 can never meet the notice of 6 weeks",
            "falls by 1.00 EUR on crossing 30000 kWh",
            "falls by 4.00 EUR on crossing 60000 kWh",
            "falls by 1.00 EUR on crossing 70000 kWh",
        ],
    ),
    "bogenstrasse": (
        21,
        [
            "is 269.91, but the band below adds up to 269.64",
            "is 536.35, but the band below adds up to 536.41",
            "is 793.23, but the band below adds up to 792.85",
            "is 1038.18, but the band below adds up to 1038.23",
            "is 1273.56, but the band below adds up to 1273.68",
            "is 1499.38, but the band below adds up to 1495.04",
        ],
    ),
    "bew": (44, []),
    "boehmetal": (17, ["falls by 0.24 EUR on crossing 300000 kWh"]),
    "goldbach-hoesbach": (4, []),
    "template": (6, []),
}


@pytest.mark.parametrize("name", catalogue.NAMES)
def test_each_sheet_passes_check_with_exactly_its_known_warnings(name):
    figures, warnings = FIGURES_AND_WARNINGS[name]
    report = check(catalogue_file(name))
    assert (report.errors, report.figures) == ([], figures)
    for expected, warning in zip(warnings, report.warnings, strict=True):
        assert expected in warning
    assert ["264.55 for 264.54" in note for note in report.notes] == ([True] if name == "bew" else [])


@pytest.mark.parametrize("name", catalogue.NAMES)
def test_each_sheet_has_its_name_for_an_id_and_is_priced_without_an_import(name):
    definition = catalogue_file(name).definition
    sheets, stop = facts(CompiledDefinition(definition)).timeline(name).sheets(definition.valid_from)
    assert stop.state == "current"
    assert list(sheets[0].prices) == [slot.key for slot in definition.slots()]


@pytest.mark.parametrize("name", catalogue.NAMES)
def test_all_that_a_customer_reads_has_a_label_and_each_input_a_role(name):
    definition = catalogue_file(name).definition
    choices = [choice for component in definition.components.values() for choice in component.choices]
    parts = [*definition.components.values(), *definition.inputs.values(), *definition.options.values()]
    assert all(part.label for part in parts + choices)
    assert all(spec.role for spec in definition.inputs.values())


def test_bogenstrasse_carries_the_7_percent_that_the_law_set_later():
    known = facts(CompiledDefinition(catalogue_file("bogenstrasse").definition))
    (sheet,), _ = known.timeline("bogenstrasse").sheets(date(2022, 10, 1))
    assert (sheet.vat, sheet.prices["arbeitspreis"]["gross"]) == ("7", "390.76")


def test_bocholt_shows_the_konzessionsabgabe_without_adding_it():
    bill = quoted(catalogue_file("bocholt"), 20000, use="other", **{"extra-meters": "2"})
    assert [str(line.amount) for line in bill.lines] == ["1148.00", "90.00", "54.00", "31.20"]
    assert str(bill.net) == "1269.20"


@pytest.mark.parametrize(
    ("kwh", "kw", "options", "net"),
    [
        (26000, None, {"metering": "slp", "meter": "G4", "use": "heating"}, "375.98"),
        (26000, None, {"metering": "slp", "meter": "third-party", "use": "heating"}, "360.38"),
        (3300000, 2600, {"metering": "rlm", "meter": "G160", "use": "special-contract"}, "35393.80"),
    ],
)
def test_a_whole_boehmetal_bill_adds_meter_and_konzessionsabgabe(kwh, kw, options, net):
    assert str(quoted(catalogue_file("boehmetal"), kwh, kw, municipality="walsrode", **options).net) == net


def test_a_wrong_name_lists_the_right_ones():
    with pytest.raises(NotFound, match="bocholt, bogenstrasse, bew"):
        catalogue.text("../bocholt")


@pytest.mark.parametrize(
    ("name", "figures"),
    [
        ("winnenden", 1),
        ("schwaebisch-hall", 4),
        ("leipzig", 8),
        ("oberleichlingen", 7),
        ("tegernsee", 8),
        ("nechlin", 3),
        ("schwandorf", 1),
        ("stuttgart", 20),
    ],
)
def test_further_suppliers_sheets_fit_the_format(name, figures):
    report = check(
        tariff_file((Path(__file__).parent / "further-sheets" / f"{name}.yaml").read_text("utf-8"))
    )
    assert (report.errors, report.warnings, report.figures) == ([], [], figures)


def test_a_co2_price_per_tonne_may_be_spelt_as_stadtroda_does():
    report = check(tariff_file((Path(__file__).parent / "further-sheets/stadtroda.yaml").read_text("utf-8")))
    assert (report.errors, report.figures) == ([], 1)
