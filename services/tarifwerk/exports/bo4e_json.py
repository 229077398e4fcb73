"""A version as a BO4E Preisblatt. What the standard has no field for goes into `zusatzAttribute`."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

import bo4e
import orjson
from pydantic import BaseModel

from tarifwerk.exports.charges import Charge, Row, charges_of
from tarifwerk.exports.editions import Edition
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.explain.workings import written
from tarifwerk_tariffs.format.compiled import Clause
from tarifwerk_tariffs.format.definition import Definition, Sigmoid
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.timeline.sheets import Sheet
from tarifwerk_tariffs.values.exact import Rational, places_of, rational, rounded
from tarifwerk_tariffs.values.units import BILLING, sockel_unit

Json = dict[str, Any]

_UNITS = {
    "ct/kWh": {"preiseinheit": "CT", "bezugsgroesse": "KWH"},
    "EUR/kWh": {"preiseinheit": "EUR", "bezugsgroesse": "KWH"},
    "EUR/MWh": {"preiseinheit": "EUR", "bezugsgroesse": "MWH"},
    "EUR/a": {"preiseinheit": "EUR", "bezugsgroesse": "STUECK", "zeitbasis": "JAHR"},
    "EUR/month": {"preiseinheit": "EUR", "bezugsgroesse": "STUECK", "zeitbasis": "MONAT"},
    "EUR/kW/a": {"preiseinheit": "EUR", "bezugsgroesse": "KW", "zeitbasis": "JAHR"},
    "EUR/kW/month": {"preiseinheit": "EUR", "bezugsgroesse": "KW", "zeitbasis": "MONAT"},
}
_METHODS = {"steps": "STUFEN", "zones": "ZONEN", "sockel": "VORZONEN_GP", "sigmoid": "SIGMOID"}
_ZONED_BY = {"energy": "WIRKARBEIT_TH", "capacity": "LEISTUNG_TH"}
_SOCKEL_TYPES = {"energy": "GRUNDPREIS_ARBEIT", "capacity": "GRUNDPREIS_LEISTUNG"}
_TYPES_BY_QUANTITY = {
    "energy": "ARBEITSPREIS_WIRKARBEIT",
    "capacity": "LEISTUNGSPREIS_WIRKLEISTUNG",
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


def _refuse_what_it_cannot_say(definition: Definition) -> None:
    """A reader would bill these as ordinary prices."""
    causes = [Message("the rule {key}", key="best_billing")] if definition.best_billing else []
    for name, component in definition.components.items():
        if component.unit not in _UNITS or component.banded_by not in _ZONED_BY:
            causes.append(Message("the unit or quantity of {name}", name=name))
        elif component.floor_for or component.cap_for or not component.billed:
            causes.append(Message("when {name} is charged", name=name))
    if causes:
        raise Refused("this BO4E format cannot state {causes}. Export csv or xlsx instead", causes=causes)


def bo4e_json(edition: Edition) -> bytes:
    _refuse_what_it_cannot_say(edition.definition)
    definition, version, charges = edition.definition, edition.version, charges_of(edition.definition)
    billed = [p for c in charges if not c.component.contained_in for p in _positions(c, edition.sheet)]
    # Kept out of `preispositionen`, where a reader that ignores our attributes would bill them twice.
    contained = [p for c in charges if c.component.contained_in for p in _positions(c, edition.sheet)]
    kind = bo4e.PreisblattNetznutzung if definition.kind == "gas-network" else bo4e.Preisblatt
    preisblatt = {
        "_id": f"{version.tariff}/{version.version}",
        "bezeichnung": definition.name,
        "sparte": "FERNWAERME" if definition.kind == "heat" else "GAS",
        "preisstatus": "VORLAEUFIG" if edition.is_provisional else "ENDGUELTIG",
        "gueltigkeit": {"startdatum": version.valid_from, "enddatum": edition.last_day},
        "herausgeber": definition.supplier
        and {"geschaeftspartner": {"organisationsname": definition.supplier}},
        "preispositionen": billed,
        "zusatzAttribute": _attributes(
            tariff=version.tariff,
            version=version.version,
            hash=version.hash,
            supersedes=version.supersedes,
            superseded_by=edition.superseded_by and edition.superseded_by.version,
            vat=edition.sheet.vat,
            options={name: o.model_dump(exclude_defaults=True) for name, o in definition.options.items()},
            constants=definition.constants,
            inputs={
                name: {day: {"value": read["value"], "unit": read["unit"]} for day, read in by_day.items()}
                for name, by_day in edition.sheet.inputs.items()
            },
            contained=[_validated(bo4e.Preisposition, position) for position in contained],
        ),
    }
    layout = orjson.OPT_INDENT_2 | orjson.OPT_APPEND_NEWLINE
    # bo4e's own JSON would write a small decimal as 1E-7.
    return orjson.dumps(_validated(kind, preisblatt), default=lambda decimal: f"{decimal:f}", option=layout)


def _positions(charge: Charge, sheet: Sheet) -> Iterator[Json]:
    component, rows = charge.component, charge.rows()
    prices: dict[str, Json] = {
        s.key: {**sheet.prices[s.key], "base": s.base} for s in component.slots(charge.name)
    }
    if component.sigmoid:
        yield _sigmoid(charge, component.sigmoid, [sheet.net(row.key) for row in rows])
    elif component.choices:
        for row, choice in zip(rows, component.choices, strict=True):
            position = _position(charge, row.key, [_staffel(row, row.key, prices)], choice=choice.when)
            yield position | {"leistungsbezeichnung": f"{charge.title}, {row.label}"}
    else:
        yield _position(charge, charge.name, [_staffel(r, r.key, prices, covers=r.covers) for r in rows])
    if component.model == "sockel":
        position = _position(
            charge, f"{charge.name}.sockel", [_staffel(r, r.sockel_key, prices) for r in rows]
        )
        yield (
            position
            | _UNITS[sockel_unit(component.unit)]
            | {
                "leistungsbezeichnung": f"{charge.title}, Sockelbetrag",
                "leistungstyp": _SOCKEL_TYPES[component.banded_by],
                "berechnungsmethode": "STUFEN",
            }
        )


def _sigmoid(charge: Charge, curve: Sigmoid, prices: list[Decimal]) -> Json:
    """BO4E defines A and D in EUR/kWh, whatever the position says. So the position says that too."""
    unit, shift = charge.component.unit, 0
    if BILLING[unit].quantity == "energy":
        unit, shift = "EUR/kWh", places_of(f"{BILLING[unit].euros_a_year:f}")
    a, d = (Decimal(f"{price:f}e-{shift}") for price in prices)
    staffel = {
        "_id": charge.name,
        "staffelgrenzeVon": 0,
        "sigmoidparameter": {"A": a, "B": curve.b, "C": curve.c, "D": d},
        "zusatzAttribute": _attributes(round=None if curve.round is None else curve.round + shift),
    }
    return _position(charge, charge.name, [staffel]) | _UNITS[unit]


def _position(charge: Charge, id: str, staffeln: list[Json], **more: object) -> Json:
    component = charge.component
    clause = Clause(charge.definition, charge.name) if component.formula else None
    by_quantity = "SONSTIGER_PREIS" if component.per else _TYPES_BY_QUANTITY[BILLING[component.unit].quantity]
    return {
        "_id": id,
        "leistungsbezeichnung": charge.title,
        "leistungstyp": _TYPES_BY_NAME.get(charge.name.lower(), by_quantity),
        "berechnungsmethode": _METHODS[component.model or "steps"],
        "zonungsgroesse": component.model and _ZONED_BY[component.banded_by],
        **_UNITS[component.unit],
        "preisstaffeln": staffeln,
        "zusatzAttribute": _attributes(
            component=charge.name,
            bounds_unit=component.model and charge.quantity_unit,
            when=component.when,
            per=component.per,
            contained_in=component.contained_in,
            minimum=component.minimum,
            minimum_unit=None if component.minimum is None else charge.minimum_unit,
            started=component.started or None,
            formula=clause and written(clause, clause.formula, {}),
            terms=clause and {name: written(clause, term, {}) for name, term in clause.terms.items()},
            **more,
        ),
    }


def _staffel(row: Row, key: str, prices: dict[str, Json], **more: object) -> Json:
    price = prices.get(key, {"net": "0"})  # a first band may have no Sockel
    return {
        "_id": key,
        "bezeichnung": row.label or None,
        "preis": price["net"],
        "staffelgrenzeVon": row.above and _first_above(row.above, row.up_to),
        "staffelgrenzeBis": row.up_to,
        "zusatzAttribute": _attributes(
            **{name: price.get(name) for name in ("gross", "computed", "base")}, **more
        ),
    }


def _first_above(bound: Decimal, up_to: Decimal | None) -> str:
    """BO4E writes 0-1000, 1001-2000, and puts what lies between into the upper band."""
    places = max(places_of(f"{end:f}") for end in (bound, up_to or bound))
    return rounded(rational(bound) + Rational(1, 10**places), places)


def _attributes(**values: object) -> list[Json] | None:
    stated = {name: value for name, value in values.items() if value not in (None, {}, [])}
    return [{"name": f"tarifwerk.{name}", "wert": value} for name, value in stated.items()] or None


def _validated(model: type[BaseModel], content: Json) -> Json:
    return model.model_validate(content).model_dump(by_alias=True, exclude_none=True)
