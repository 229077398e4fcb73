"""The recommended BO4E. All tariffs but the catalogue's are invented."""

import json
from decimal import Decimal
from functools import cache

import bo4e
import pytest
from jsonschema import Draft202012Validator
from pydantic.json_schema import GenerateJsonSchema

from tarifwerk.exports.bo4e_standard import BO4E_VERSION
from tarifwerk.prices.calculations import definition_of
from tarifwerk_tariffs.costs.quotes import Customer, quote
from tarifwerk_tariffs.errors import Refused
from tests.support.bo4e_reader import positions_of, sheets_for, yearly_net
from tests.support.documents import CATALOGUE, HOSTILE_TEXTS, sheet

pytestmark = pytest.mark.slow

STANDARD, BOTH = "bo4e-standard", ["bo4e", "bo4e-standard"]
HEAD = "format: 1\nid: t\nname: Probe\nkind: gas\nvalid_from: 2025-01-01\n"
SHAPES = """\
options:
  ka: {values: [G_KOWA_25000, G_TARIF_25000]}
  size: {values: [klein, gross]}
constants: {z: {2025-01-01: 0.30, 2026-01-01: 0.25}}
components:
  ap: {unit: EUR/MWh, model: zones, minimum: 3000, bands: [{up_to: 2000, price: 90.00}, {price: 80.00}]}
  steps: {unit: ct/kWh, model: steps, minimum: 2000, bands: [{up_to: 2000, price: 2.00}, {price: 1.00}]}
  lp: {unit: EUR/kW/month, price: 3.10, minimum: 10}
  gp: {unit: EUR/a, model: steps, by: capacity, started: true, minimum: 12,
       bands: [{up_to: 10, price: 5.00}, {up_to: 20, price: 9.00}, {price: 20.00}]}
  sockel: {unit: EUR/kW/a, model: sockel, minimum: 12,
           bands: [{up_to: 10, price: 5.00}, {up_to: 20, covers: 11, sockel: 50.00, price: 4.00},
                   {sockel: 90, price: -1}]}
  netz: {unit: ct/kWh, model: sigmoid, sigmoid: {a: 0.25, b: 15000, c: 0.9, d: 0.0000001}}
  wasser: {unit: EUR/m3, model: zones, bands: [{up_to: 20, price: 9.00}, {price: 8.00}]}
  co2: {unit: ct/kWh, formula: 2 * (1 - z), vat: 19}
  summe: {unit: ct/kWh, formula: 2 * price(co2), billed: false}
  messpreis: {unit: EUR/month, choices: [{when: {size: klein}, price: 5}, {when: {size: gross}, price: 7}]}
  konzessionsabgabe:
    unit: ct/kWh
    choices: [{when: {ka: G_KOWA_25000}, price: 0.51}, {when: {ka: G_TARIF_25000}, price: 0.22}]
"""
FEES = "  anschluss: {unit: EUR/kW, price: 80.00}\n  mahnung: {unit: EUR, price: 2.50, vat: 0}\n"
OERBKE = {"municipality": "oerbke", "use": "heating"}
# The customer for `quote`, and the same one in BO4E's terms.
CUSTOMERS = [
    ("bocholt", {"use": "other", "extra-meters": "1"}, {"devices": ["Zusätzlicher Zähler"]}),
    ("bogenstrasse", {}, {}),
    ("bew", {"metering": "slp", "meter": "G4"}, {"method": "SLP", "meter": "G4"}),
    (
        "bew",
        {"metering": "rlm", "meter": "G160", "modems": "2"},
        {"method": "RLM", "meter": "G160", "devices": ["Modem", "Modem"]},
    ),
    (
        "boehmetal",
        OERBKE | {"metering": "slp", "meter": "G2.5"},
        {"method": "SLP", "meter": "G2KOMMA5", "named": "Oerbke, Verwendung: Heizgas"},
    ),
    (
        "boehmetal",
        OERBKE | {"metering": "rlm", "meter": "third-party", "use": "special-contract"},
        {"method": "RLM", "levy": "G_SONDERKUNDE", "named": "Oerbke, Verwendung: Sondervertrag"},
    ),
    ("goldbach-hoesbach", {"metering": "slp"}, {"method": "SLP"}),
    ("goldbach-hoesbach", {"metering": "rlm"}, {"method": "RLM"}),
]


class AsPublished(GenerateJsonSchema):
    """BO4E generates its JSON Schemas from the package, with decimals as numbers."""

    def decimal_schema(self, _):
        return {"type": "number"}

    def model_schema(self, schema):
        """Stricter than they are, or a misspelt field would pass."""
        return super().model_schema(schema) | {"additionalProperties": False}


@cache
def validator(typ):
    [model] = [getattr(bo4e, name) for name in dir(bo4e) if name.upper() == typ and name[0] == "P"]
    schema = model.model_json_schema(schema_generator=AsPublished)
    return Draft202012Validator(schema, format_checker=Draft202012Validator.FORMAT_CHECKER)


def exported(office, tariff, number=1):
    return json.loads(sheet(office, tariff, number, STANDARD).content, parse_float=Decimal)


def problems(sheets):
    return [error.message for one in sheets for error in validator(one["_typ"]).iter_errors(one)]


def with_tariff(office, text):
    office.add(HEAD + text)
    office.reprice("2025-01-01")
    return office


def first_version(office, tariff):
    version = office.versions(tariff)[0]
    with office.ledger.read() as connection:
        return definition_of(connection, version), version.sheet


def assert_billed_as_quoted(office, tariff, options, in_bo4e):
    definition, prices = first_version(office, tariff)
    positions = positions_of(sheets_for(exported(office, tariff), **in_bo4e))
    bounds = {band.up_to or 0 for c in definition.components.values() for band in c.bands} | {0, 12, 3000}
    quantities = [bound + Decimal(step) for bound in bounds for step in ("0", "0.4", "1", "77")]
    compared = 0
    for kwh, kw in [pair for q in quantities for pair in ((q, Decimal(72)), (Decimal(26000), q))]:
        try:
            expected = quote(definition, prices, Customer(kwh, kw, options, m3=kw)).net
        except Refused:
            with pytest.raises(LookupError):
                yearly_net(positions, kwh, kw, m3=kw)
            continue
        assert yearly_net(positions, kwh, kw, m3=kw) == expected, (kwh, kw)
        compared += 1
    assert compared >= len(quantities)


@pytest.mark.parametrize("tariff", [*CATALOGUE, "text"])
def test_every_sheet_is_valid_against_the_schemas(priced, tariff):
    assert problems(exported(priced, tariff)) == []
    assert BO4E_VERSION[:6] == bo4e.__version__[:6]


def test_the_schemas_notice_the_strings_of_release_1(priced):
    assert problems([json.loads(sheet(priced, "bew", 1, "bo4e").content)])


@pytest.mark.parametrize(("tariff", "options", "in_bo4e"), CUSTOMERS)
def test_a_plain_reader_bills_as_quote_does_around_every_bound(priced, tariff, options, in_bo4e):
    assert_billed_as_quoted(priced, tariff, options, in_bo4e)


@pytest.mark.parametrize(
    ("tariff", "method", "kwh", "kw", "net"),
    [
        ("bew", "SLP", 18_000, 0, "264.54"),
        ("bew", "SLP", 35_000, 0, "464.32"),
        ("bew", "SLP", 100_000, 0, "1221.20"),
        ("bew", "RLM", 6_000_000, 4500, "63288.20"),  # 17,024.20 + 46,264.00
        ("boehmetal", "SLP", 26_000, 0, "290.18"),
        ("boehmetal", "RLM", 3_300_000, 2600, "33989.80"),
        ("goldbach-hoesbach", "SLP", 20_000, 0, "240.80"),
        ("goldbach-hoesbach", "RLM", 3_000_000, 1200, "14551.10"),
        ("bogenstrasse", None, 0, 72, "4582.08"),  # 381.84 a month
    ],
)
def test_a_plain_reader_gets_the_worked_examples(priced, tariff, method, kwh, kw, net):
    sheets = [one for one in exported(priced, tariff) if one["_typ"] != "PREISBLATTKONZESSIONSABGABE"]
    assert yearly_net(positions_of(sheets_for(sheets, method)), kwh, kw) == Decimal(net)


def test_minimums_new_units_and_customer_groups_are_billed_as_quoted(office):
    with_tariff(office, SHAPES + FEES)
    assert problems(exported(office, "t")) == []
    options = {"ka": "G_TARIF_25000", "size": "gross"}
    assert_billed_as_quoted(office, "t", options, {"levy": "G_TARIF_25000", "named": "gross"})
    [fee] = [one for one in exported(office, "t") if one["_typ"] == "PREISBLATTDIENSTLEISTUNG"]
    assert yearly_net(fee["preispositionen"], kw=10) == 800
    assert [str(warning) for warning in sheet(office, "t", 1, STANDARD).warnings] == [
        "summe is left out, as it is not added to the bill",
        "the one-off mahnung is left out: BO4E cannot state the separate VAT rate of mahnung",
        "BO4E has no field for the options size: assign each PreisblattMessung by its `bezeichnung`",
    ]


def test_numbers_keep_their_digits(office):
    with_tariff(
        office, "components: {a: {unit: EUR/a, price: 123456789012.10}, b: {unit: ct/kWh, price: 0.00000010}}"
    )
    content = sheet(office, "t", 1, STANDARD).content
    assert b'"preis": 123456789012.10,' in content
    assert b'"preis": 0.00000010,' in content


def test_users_text_stays_text(priced):
    assert [one["leistungsbezeichnung"] for one in positions_of(exported(priced, "text"))] == HOSTILE_TEXTS


def test_a_customer_without_a_price_gets_no_part_of_a_sheet(office):
    with_tariff(
        office,
        "options: {o: {values: [a, b]}}\ncomponents:\n  ap: {unit: ct/kWh, price: 5}\n"
        "  gp: {unit: EUR/a, choices: [{when: {o: a}, price: 1}]}",
    )
    assert [one["bezeichnung"] for one in exported(office, "t")] == ["Probe, O: a"]


def test_a_superseded_version_cannot_pass_for_the_valid_one(office):
    office.price_gas().observe("hel", {"2011-11": "80.19"}, correct="revised")
    office.reprice("2012-01-01")
    assert exported(office, "gas", 4)[0]["bezeichnung"] == "NICHT MEHR GÜLTIG: Erdgas"
    assert "do not bill from it" in str(sheet(office, "gas", 4, STANDARD).warnings[0])


def test_a_fixed_amount_with_parts_of_a_cent_is_named(office):
    with_tariff(
        office,
        "components: {ap: {unit: ct/kWh, price: 5.555, minimum: 101}, s: {unit: ct/kWh, "
        "model: sockel, bands: [{up_to: 101, price: 1}, {sockel: 1.01, price: 0.555}]}}",
    )
    [warning] = sheet(office, "t", 1, STANDARD).warnings
    assert "fixed amount of s has parts of a cent" in str(warning)


STEPS = "model: steps, bands: [{up_to: 10, price: 2}, {price: 1}]"


@pytest.mark.parametrize(
    ("formats", "component", "more", "message"),
    [
        (BOTH, "unit: EUR/m2/a, price: 1", "", "cannot state c in EUR/m2/a, so t would"),
        (BOTH, f"unit: EUR/a, by: flow, {STEPS}", "", "the bands of c by l/h"),
        (BOTH, "unit: ct/kWh, price: 9, floor_for: ap", "", "the Mindestpreis c"),
        (BOTH, "unit: ct/kWh, price: 9, cap_for: ap", "", "the Höchstpreis c"),
        (BOTH, "unit: EUR/a, price: 9, vat: 7", "", "the separate VAT rate of c"),
        (BOTH, f"unit: EUR/a, {STEPS}", "best_billing: [ap, c]", "the Bestabrechnung of ap"),
        (["bo4e"], "unit: EUR, price: 9", "", "billed every year: choose --format bo4e-standard"),
        ([STANDARD], "unit: EUR/kW/a, price: 9, started: true", "", "counts each started kW"),
        ([STANDARD], f"unit: EUR/kW/a, by: energy, minimum: 5, {STEPS}", "", "the minimum of c"),
        (
            [STANDARD],
            "unit: ct/kWh, model: sigmoid, sigmoid: {a: 1, b: 9, c: 1, d: 1, round: 2}",
            "",
            "sigmoid c",
        ),
    ],
)
def test_what_a_reader_would_bill_wrongly_is_refused(office, formats, component, more, message):
    with_tariff(office, f"components:\n  ap: {{unit: ct/kWh, {STEPS}}}\n  c: {{{component}}}\n{more}")
    for format in formats:
        with pytest.raises(Refused, match=message):
            sheet(office, "t", 1, format)


def test_the_shape_of_release_1_takes_the_new_forms_that_it_can(office):
    content = json.loads(sheet(with_tariff(office, SHAPES), "t", 1, "bo4e").content)
    positions = {position["_id"]: position for position in content["preispositionen"]}
    attributes = {each["name"]: each["wert"] for each in content["zusatzAttribute"]}
    assert "summe" not in positions
    assert attributes["tarifwerk.not_billed"]["summe"]["net"] == "2.80"
    assert attributes["tarifwerk.constants"] == {"z": "0.30"}
    assert [positions["wasser"][name] for name in ("bezugsgroesse", "zonungsgroesse")] == [
        "KUBIKMETER",
        "VOLUMEN",
    ]
