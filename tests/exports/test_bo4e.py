import json
import math
from datetime import date
from decimal import ROUND_HALF_UP, Decimal, localcontext

import bo4e
import pytest
from pydantic import BaseModel

from tarifwerk.prices.calculations import definition_of
from tarifwerk_tariffs.costs.quotes import Customer, quote
from tarifwerk_tariffs.errors import Refused
from tests.support.documents import CATALOGUE, sheet

BOEHMETAL = {"meter": "G10", "municipality": "oerbke", "use": "heating", "volume-correctors": "2"}
CUSTOMERS = [
    ("bocholt", {"use": "other", "extra-meters": "1"}),
    ("bogenstrasse", {}),
    ("bew", {"metering": "slp", "meter": "G4"}),
    ("bew", {"metering": "rlm", "meter": "G160", "modems": "3"}),
    ("boehmetal", BOEHMETAL | {"metering": "slp"}),
    ("boehmetal", BOEHMETAL | {"metering": "rlm", "meter": "third-party"}),
    ("goldbach-hoesbach", {"metering": "slp"}),
    ("goldbach-hoesbach", {"metering": "rlm"}),
    ("bare", {"zaehler": "gross", "modems": "1"}),
]


def read_back(office, tariff, number=1):
    content = sheet(office, tariff, number, "bo4e").content
    kind = {"PREISBLATT": bo4e.Preisblatt, "PREISBLATTNETZNUTZUNG": bo4e.PreisblattNetznutzung}
    return kind[json.loads(content)["_typ"]].model_validate_json(content)


def extras(part):
    return {each.name.removeprefix("tarifwerk."): each.wert for each in part.zusatz_attribute or ()}


def cents(amount):
    return amount.quantize(Decimal("0.01"), ROUND_HALF_UP)


def yearly_cost(preisblatt, kwh, kw, chosen):
    """A billing system that knows the export and docs/documents.md, and nothing of Tarifwerk's code."""
    options = {name: o.get("default") for name, o in extras(preisblatt).get("options", {}).items()} | chosen
    lines = {}
    for position in preisblatt.preispositionen:
        rules = extras(position)
        conditions = [*rules.get("when", {}).items(), *rules.get("choice", {}).items()]
        if all(options[name] in values for name, values in conditions):
            count = int(options[rules["per"]]) if "per" in rules else 1
            for zone, amount in enumerate(amounts(position, rules, kwh, kw)):
                line = rules["component"], zone  # a Sockel and its price are one line
                lines[line] = lines.get(line, 0) + amount * count
    net = sum(map(cents, lines.values()))
    return net, cents(net * (1 + Decimal(extras(preisblatt)["vat"]) / 100))


def amounts(position, rules, kwh, kw):
    have = {"kWh": kwh, "kW": Decimal(math.ceil(kw)) if rules.get("started") else kw}
    if "minimum" in rules:
        have[rules["minimum_unit"]] = max(have[rules["minimum_unit"]], Decimal(rules["minimum"]))
    factor = Decimal("0.01" if position.preiseinheit == "CT" else 1) * (
        12 if position.zeitbasis == "MONAT" else 1
    )
    factor /= 1000 if position.bezugsgroesse == "MWH" else 1
    billed = {"KWH": have["kWh"], "MWH": have["kWh"], "KW": have["kW"], "STUECK": 1}[position.bezugsgroesse]
    quantity, below = have["kW" if position.zonungsgroesse == "LEISTUNG_TH" else "kWh"], 0
    for staffel in position.preisstaffeln:
        top = quantity if staffel.staffelgrenze_bis is None else min(quantity, staffel.staffelgrenze_bis)
        if position.berechnungsmethode == "ZONEN":
            yield (top - below) * staffel.preis * factor
        if top == quantity:
            break
        below = top
    if position.berechnungsmethode == "STUFEN":
        yield billed * staffel.preis * factor
    elif position.berechnungsmethode == "VORZONEN_GP":
        yield max(quantity - Decimal(extras(staffel)["covers"]), 0) * staffel.preis * factor
    elif curve := staffel.sigmoidparameter:
        with localcontext(prec=50):
            price = curve.A / (1 + (quantity / curve.B) ** curve.C) + curve.D
        yield billed * price.quantize(Decimal(10) ** -extras(staffel)["round"], ROUND_HALF_UP) * factor


@pytest.mark.slow
@pytest.mark.parametrize(("tariff", "options"), CUSTOMERS)
def test_a_cost_from_the_export_alone_equals_the_quote_on_both_sides_of_every_bound(priced, tariff, options):
    preisblatt, version = read_back(priced, tariff), priced.versions(tariff)[0]
    with priced.ledger.read() as connection:
        definition = definition_of(connection, version)
    bounds = {band.up_to or Decimal(0) for c in definition.components.values() for band in c.bands}
    quantities = [
        bound + Decimal(step) for bound in {Decimal(0), *bounds} for step in ("0", "0.4", "1", "77")
    ]
    compared = 0
    for kwh, kw in [pair for q in quantities for pair in ((q, Decimal(72)), (Decimal(26000), q))]:
        try:
            expected = quote(definition, version.sheet, Customer(kwh, kw, options))
        except Refused as refusal:
            assert "above the last band" in str(refusal)
            continue
        assert yearly_cost(preisblatt, kwh, kw, options) == (expected.net, expected.gross), (kwh, kw)
        compared += 1
    assert compared >= len(quantities)


def unknown_fields(part):
    """bo4e accepts any field, so a misspelt one would pass its validation."""
    if isinstance(part, BaseModel):
        return (
            [*part.model_extra, *unknown_fields([value for _, value in part])]
            if part.model_extra is not None
            else []
        )
    return [name for item in part for name in unknown_fields(item)] if isinstance(part, list) else []


@pytest.mark.parametrize("tariff", [*CATALOGUE, "bare"])
def test_every_price_reads_back_with_its_digits_from_standard_fields(priced, tariff):
    json.loads(sheet(priced, tariff, 1, "bo4e").content, parse_float=pytest.fail)
    preisblatt, found = read_back(priced, tariff), {}
    contained = map(bo4e.Preisposition.model_validate, extras(preisblatt).get("contained", ()))
    for staffel in (
        s for position in (*preisblatt.preispositionen, *contained) for s in position.preisstaffeln
    ):
        if curve := staffel.sigmoidparameter:  # in EUR/kWh, as BO4E defines it; the tariff has EUR/MWh
            found |= {
                f"{staffel.id}.a": f"{curve.A.scaleb(3):f}",
                f"{staffel.id}.d": f"{curve.D.scaleb(3):f}",
            }
        elif "gross" in extras(staffel):
            found[staffel.id] = f"{staffel.preis:f}"
    assert found == {key: price["net"] for key, price in priced.versions(tariff)[0].sheet.prices.items()}
    assert unknown_fields(preisblatt) == []


def test_a_network_sheet_has_its_head_and_bounds_as_bo4e_writes_them(priced):
    preisblatt = read_back(priced, "boehmetal")
    assert (preisblatt.typ, preisblatt.sparte, preisblatt.preisstatus) == (
        "PREISBLATTNETZNUTZUNG",
        "GAS",
        "VORLAEUFIG",
    )
    assert preisblatt.herausgeber.geschaeftspartner.organisationsname == "Stadtwerke Böhmetal GmbH"
    assert extras(preisblatt)["hash"] == priced.versions("boehmetal")[0].hash
    sockel = next(position for position in preisblatt.preispositionen if position.id == "leistung.sockel")
    assert (sockel.leistungstyp, sockel.zeitbasis) == ("GRUNDPREIS_LEISTUNG", "JAHR")
    assert [(s.staffelgrenze_von, s.staffelgrenze_bis, s.preis) for s in sockel.preisstaffeln[:2]] == [
        (0, 800, 0),
        (801, 1000, 8912),
    ]


def test_a_sheet_ends_before_the_next_adjustment_even_if_that_is_blocked(priced):
    ends = [read_back(priced, "bare", number).gueltigkeit.enddatum for number in (1, 2, 3)]
    assert ends == [date(2024, 3, 31), date(2024, 6, 30), date(2024, 12, 31)]
    assert read_back(priced, "text").gueltigkeit.enddatum is None


def test_the_formula_travels_with_its_terms_constants_and_inputs(priced):
    preisblatt = read_back(priced, "bare")
    rules = extras(preisblatt.preispositionen[0])
    assert rules["formula"] == "max(base × F + ST + K; 5)"
    assert rules["terms"] == {"F": "round(0.4 + 0.6 × G / G0; 4)"}
    assert extras(preisblatt.preispositionen[0].preisstaffeln[0])["base"] == "10.00"
    assert extras(preisblatt)["constants"] == {"G0": "100", "K": "-0.25"}
    assert extras(preisblatt)["inputs"]["G"] == {"2024-01-01": {"value": "102.50", "unit": "2021=100"}}
    assert b'"D": "0.0000000001"' in sheet(priced, "bare", 1, "bo4e").content
