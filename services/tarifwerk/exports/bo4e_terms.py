"""BO4E's words for units and kinds of prices, and the rules that it has no words for."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from tarifwerk.exports.charges import Charge
from tarifwerk.exports.editions import Edition
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.values.exact import Rational, places_of, rational, rounded
from tarifwerk_tariffs.values.units import BILLING, QUANTITY_UNITS

Json = dict[str, Any]

UNITS = {
    "ct/kWh": {"preiseinheit": "CT", "bezugsgroesse": "KWH"},
    "EUR/kWh": {"preiseinheit": "EUR", "bezugsgroesse": "KWH"},
    "EUR/MWh": {"preiseinheit": "EUR", "bezugsgroesse": "MWH"},
    "EUR/a": {"preiseinheit": "EUR", "bezugsgroesse": "STUECK", "zeitbasis": "JAHR"},
    "EUR/month": {"preiseinheit": "EUR", "bezugsgroesse": "STUECK", "zeitbasis": "MONAT"},
    "EUR/kW/a": {"preiseinheit": "EUR", "bezugsgroesse": "KW", "zeitbasis": "JAHR"},
    "EUR/kW/month": {"preiseinheit": "EUR", "bezugsgroesse": "KW", "zeitbasis": "MONAT"},
    "EUR/m3": {"preiseinheit": "EUR", "bezugsgroesse": "KUBIKMETER"},
    "EUR": {"preiseinheit": "EUR", "bezugsgroesse": "STUECK"},
    "EUR/kW": {"preiseinheit": "EUR", "bezugsgroesse": "KW"},
}
ZONED_BY = {"energy": "WIRKARBEIT_TH", "capacity": "LEISTUNG_TH", "volume": "VOLUMEN"}
SOCKEL_TYPES = {"energy": "GRUNDPREIS_ARBEIT", "capacity": "GRUNDPREIS_LEISTUNG", "volume": "GRUNDPREIS"}
_TYPES_BY_QUANTITY = {
    "energy": "ARBEITSPREIS_WIRKARBEIT",
    "capacity": "LEISTUNGSPREIS_WIRKLEISTUNG",
    "volume": "SONSTIGER_PREIS",
    None: "GRUNDPREIS",
}
_TYPES_BY_NAME = {
    "konzessionsabgabe": "KONZESSIONS_ABGABE",
    "energiesteuer": "ENERGIESTEUER",
    "messstellenbetrieb": "MESSSTELLENBETRIEB",
    "messung": "MESSDIENSTLEISTUNG",
    "messpreis": "MESSPREIS",
    "abrechnung": "ABRECHNUNG",
}


def leistungstyp(charge: Charge) -> str:
    component = charge.component
    by_quantity = "SONSTIGER_PREIS" if component.per else _TYPES_BY_QUANTITY[BILLING[component.unit].quantity]
    return _TYPES_BY_NAME.get(charge.name.lower(), by_quantity)


def head(edition: Edition) -> Json:
    definition = edition.definition
    return {
        "sparte": "FERNWAERME" if definition.kind == "heat" else "GAS",
        "preisstatus": "VORLAEUFIG" if edition.is_provisional else "ENDGUELTIG",
        "gueltigkeit": {"startdatum": edition.version.valid_from, "enddatum": edition.last_day},
        "herausgeber": definition.supplier
        and {"geschaeftspartner": {"organisationsname": definition.supplier}},
    }


def first_above(bound: Decimal, up_to: Decimal | None) -> Decimal:
    """BO4E writes 0-1000, 1001-2000, and puts what lies between into the upper band."""
    places = max(places_of(f"{end:f}") for end in (bound, up_to or bound))
    return Decimal(rounded(rational(bound) + Rational(1, 10**places), places))


def beyond_bo4e(charge: Charge, vat: str) -> Iterator[Message]:
    """Why a reader of either format would bill the component wrongly. `vat` is the sheet's rate."""
    component, name = charge.component, charge.name
    if component.unit not in UNITS:
        yield Message("{name} in {unit}", name=name, unit=component.unit)
    elif component.banded_by not in ZONED_BY:
        yield Message("the bands of {name} by {unit}", name=name, unit=QUANTITY_UNITS[component.banded_by])
    if charge.is_best_billed:
        yield Message("the Bestabrechnung of {name}", name=name)
    if component.floor_for:
        yield Message("the Mindestpreis {name}", name=name)
    if component.cap_for:
        yield Message("the Höchstpreis {name}", name=name)
    if component.vat not in (None, Decimal(vat)):
        yield Message("the separate VAT rate of {name}", name=name)
