"""Release 1's BO4E: one Preisblatt. What the standard has no field for goes into `zusatzAttribute`."""

from collections.abc import Iterator
from decimal import Decimal

import bo4e
import orjson
from pydantic import BaseModel

from tarifwerk.exports.bo4e_terms import (
    SOCKEL_TYPES,
    UNITS,
    ZONED_BY,
    Json,
    beyond_bo4e,
    first_above,
    head,
    leistungstyp,
)
from tarifwerk.exports.charges import Charge, Row, charges_of
from tarifwerk.exports.editions import Edition
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.explain.workings import written
from tarifwerk_tariffs.format.compiled import Clause
from tarifwerk_tariffs.format.definition import Sigmoid
from tarifwerk_tariffs.messages import Parameter
from tarifwerk_tariffs.timeline.sheets import Sheet
from tarifwerk_tariffs.values.exact import places_of
from tarifwerk_tariffs.values.units import BILLING, sockel_unit

_METHODS = {"steps": "STUFEN", "zones": "ZONEN", "sockel": "VORZONEN_GP", "sigmoid": "SIGMOID"}


def _refuse_what_it_cannot_say(edition: Edition, charges: list[Charge]) -> None:
    tariff = edition.version.tariff
    recurring = [charge for charge in charges if not charge.is_one_off]
    if causes := [cause for charge in recurring for cause in beyond_bo4e(charge, edition.sheet.vat)]:
        raise Refused(
            "BO4E cannot state {causes}, so {tariff} would be billed wrongly. Export csv or xlsx instead",
            causes=causes,
            tariff=tariff,
        )
    if fees := [charge.name for charge in charges if charge.is_one_off]:
        raise Refused(
            "in this format, the one-off {fees} of {tariff} would be billed every year: choose {format}",
            fees=fees,
            tariff=tariff,
            format=Parameter("format", "bo4e-standard"),
        )


def bo4e_json(edition: Edition) -> bytes:
    definition, version = edition.definition, edition.version
    charges = [charge for charge in charges_of(definition) if charge.component.billed]
    _refuse_what_it_cannot_say(edition, charges)
    billed = [p for c in charges if not c.component.contained_in for p in _positions(c, edition.sheet)]
    # Kept out of `preispositionen`, where a reader that ignores our attributes would bill them twice.
    contained = [p for c in charges if c.component.contained_in for p in _positions(c, edition.sheet)]
    kind = bo4e.PreisblattNetznutzung if definition.kind == "gas-network" else bo4e.Preisblatt
    preisblatt = {
        "_id": f"{version.tariff}/{version.version}",
        "bezeichnung": definition.name,
        **head(edition),
        "preispositionen": billed,
        "zusatzAttribute": _attributes(
            tariff=version.tariff,
            version=version.version,
            hash=version.hash,
            supersedes=version.supersedes,
            superseded_by=edition.superseded_by and edition.superseded_by.version,
            vat=edition.sheet.vat,
            options={name: o.model_dump(exclude_defaults=True) for name, o in definition.options.items()},
            constants=definition.constants_on(version.valid_from),
            not_billed={
                slot.key: edition.sheet.prices[slot.key]
                for name, component in definition.components.items()
                if not component.billed
                for slot in component.slots(name)
            },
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
            | UNITS[sockel_unit(component.unit)]
            | {
                "leistungsbezeichnung": f"{charge.title}, Sockelbetrag",
                "leistungstyp": SOCKEL_TYPES[component.banded_by],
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
    return _position(charge, charge.name, [staffel]) | UNITS[unit]


def _position(charge: Charge, id: str, staffeln: list[Json], **more: object) -> Json:
    component = charge.component
    clause = Clause(charge.definition, charge.name) if component.formula else None
    return {
        "_id": id,
        "leistungsbezeichnung": charge.title,
        "leistungstyp": leistungstyp(charge),
        "berechnungsmethode": _METHODS[component.model or "steps"],
        "zonungsgroesse": component.model and ZONED_BY[component.banded_by],
        **UNITS[component.unit],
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
        "staffelgrenzeVon": row.above and first_above(row.above, row.up_to),
        "staffelgrenzeBis": row.up_to,
        "zusatzAttribute": _attributes(
            **{name: price.get(name) for name in ("gross", "computed", "base")}, **more
        ),
    }


def _attributes(**values: object) -> list[Json] | None:
    stated = {name: value for name, value in values.items() if value not in (None, {}, [])}
    return [{"name": f"tarifwerk.{name}", "wert": value} for name, value in stated.items()] or None


def _validated(model: type[BaseModel], content: Json) -> Json:
    return model.model_validate(content).model_dump(by_alias=True, exclude_none=True)
