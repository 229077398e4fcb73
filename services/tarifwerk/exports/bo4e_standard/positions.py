"""A component as Preispositionen, in the methods that BO4E defines: STUFEN, ZONEN and SIGMOID.

It has no field for a Sockel or a minimum. Both are restated as a fixed amount and a price on the quantity.
"""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from tarifwerk.exports import german
from tarifwerk.exports.bo4e_terms import SOCKEL_TYPES, UNITS, ZONED_BY, Json, first_above, leistungstyp
from tarifwerk.exports.charges import Charge, Row
from tarifwerk_tariffs.format.definition import Sigmoid
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.timeline.sheets import Sheet
from tarifwerk_tariffs.values.exact import Rational, exact_text, rational
from tarifwerk_tariffs.values.units import BILLING, sockel_unit

_FREE, _NOTHING = Decimal(0), Rational(0)


class Band(NamedTuple):
    up_to: Decimal | None
    price: Decimal
    fixed: Rational = _NOTHING  # in EUR, as often as a Sockel is due
    label: str = ""


def beyond_standard_fields(charge: Charge) -> Iterator[Message]:
    component, name = charge.component, charge.name
    quantity = BILLING[component.unit].quantity
    has_broken_bounds = any((band.up_to or 0) % 1 for band in component.bands)
    if component.started and (quantity == "capacity" or component.sigmoid or has_broken_bounds):
        yield Message("that {name} counts each started kW", name=name)
    is_banded_by_another = component.model and quantity not in (None, component.banded_by)
    if component.minimum and (component.sigmoid or is_banded_by_another):
        yield Message("the minimum of {name}", name=name)
    if component.sigmoid and component.sigmoid.round is not None:
        yield Message("the rounding of the sigmoid {name}", name=name)


def positions(charge: Charge, choice: Row | None, sheet: Sheet) -> Iterator[Json]:
    component = charge.component
    if component.sigmoid:
        yield _sigmoid(charge, component.sigmoid, sheet)
        return
    bands, unit = _bands(charge, choice, sheet), component.unit
    is_banded = bool(component.model) or len(bands) > 1
    prices = [band.price for band in bands]
    if unit == "EUR/MWh" and is_banded:  # or a reader could take the bounds for MWh
        unit, prices = "ct/kWh", [_shifted(price, 1) for price in prices]
    position = _position(charge, choice, unit, is_banded)
    method = "ZONEN" if component.model == "zones" else "STUFEN"
    yield position | {"berechnungsmethode": method, "preisstaffeln": _staffeln(bands, prices)}
    if any(band.fixed for band in bands):
        yield _position(charge, choice, sockel_unit(unit), is_banded) | {
            "_id": f"{position['_id']}.fixed",
            "leistungsbezeichnung": f"{position['leistungsbezeichnung']}, fester Anteil",
            "leistungstyp": "DIENSTLEISTUNG" if charge.is_one_off else SOCKEL_TYPES[component.banded_by],
            "berechnungsmethode": "STUFEN",
            "preisstaffeln": _staffeln(bands, [Decimal(exact_text(band.fixed, 2)) for band in bands]),
        }


def has_part_cents(charge: Charge, sheet: Sheet) -> bool:
    """Then rounding its two positions apart can be a cent off."""
    if charge.component.sigmoid:
        return False
    choices: Sequence[Row | None] = charge.rows() if charge.component.choices else [None]
    priced = [band for choice in choices for band in _bands(charge, choice, sheet) if band.price]
    return any((band.fixed * 100).denominator != 1 for band in priced)


def _bands(charge: Charge, choice: Row | None, sheet: Sheet) -> list[Band]:
    rows = [choice] if choice else charge.rows()
    if charge.component.model == "sockel":
        bands = [band for row in rows for band in _with_sockel(charge, row, sheet)]
    else:
        bands = [Band(row.up_to, sheet.net(row.key), label=row.label) for row in rows]
    minimum = charge.component.minimum
    return _with_minimum(charge, bands, minimum) if minimum else bands


def _with_sockel(charge: Charge, row: Row, sheet: Sheet) -> Iterator[Band]:
    """Sockel + price × (quantity - covers) is (Sockel - price × covers) + price × quantity."""
    unit, covers = charge.component.unit, row.covers or _FREE
    sockel = sheet.net(row.sockel_key) if row.sockel_key in sheet.prices else _FREE
    price = sheet.net(row.key)
    printed = (
        f"Sockelbetrag {german.amount(sockel, sockel_unit(unit))} "
        f"für {german.amount(covers, charge.quantity_unit)}"
    )
    label = ", ".join(filter(None, (row.label, printed if sockel else "")))
    if row.up_to is not None and covers >= row.up_to:
        yield Band(row.up_to, _FREE, rational(sockel), label)
        return
    if covers > (row.above or 0):
        yield Band(covers, _FREE, rational(sockel), label)
    yield Band(row.up_to, price, rational(sockel) - _euros(charge, price, covers), label)


def _with_minimum(charge: Charge, bands: list[Band], minimum: Decimal) -> list[Band]:
    """Up to the minimum, all pay what the minimum costs."""
    reaching = [band for band in bands if band.up_to is None or band.up_to >= minimum]
    if BILLING[charge.component.unit].quantity is None or not reaching:
        return reaching
    above = [band for band in reaching if band.up_to != minimum]
    if charge.component.model != "zones":
        least = reaching[0].fixed + _euros(charge, reaching[0].price, minimum)
        return [Band(minimum, _FREE, least, "Mindestmenge"), *above]
    least, below = _NOTHING, _FREE
    for band in bands:
        top = min(minimum, minimum if band.up_to is None else band.up_to)
        least, below = least + _euros(charge, band.price, top - below), top
    return [band._replace(fixed=least) for band in (Band(minimum, _FREE, label="Mindestmenge"), *above)]


def _euros(charge: Charge, price: Decimal, quantity: Decimal) -> Rational:
    return rational(price) * rational(quantity) * rational(BILLING[charge.component.unit].euros)


def _sigmoid(charge: Charge, curve: Sigmoid, sheet: Sheet) -> Json:
    """BO4E defines A and D in EUR/kWh, whatever the position says. So the position says that too."""
    unit = charge.component.unit
    shift = {"ct/kWh": 2, "EUR/MWh": 3}.get(unit, 0)
    a, d = (_shifted(sheet.net(row.key), shift) for row in charge.rows())
    parameters = {"_typ": "SIGMOIDPARAMETER", "A": a, "B": curve.b, "C": curve.c, "D": d}
    return _position(charge, None, "EUR/kWh" if shift else unit, is_banded=True) | {
        "berechnungsmethode": "SIGMOID",
        "preisstaffeln": [{"_typ": "PREISSTAFFEL", "staffelgrenzeVon": 0, "sigmoidparameter": parameters}],
    }


def _position(charge: Charge, choice: Row | None, unit: str, is_banded: bool) -> Json:
    return {
        "_typ": "PREISPOSITION",
        "_id": choice.key if choice else charge.name,
        "leistungsbezeichnung": f"{charge.title}, {choice.label}" if choice else charge.title,
        "leistungstyp": "DIENSTLEISTUNG" if charge.is_one_off else leistungstyp(charge),
        **UNITS[unit],
        "zonungsgroesse": ZONED_BY[charge.component.banded_by] if is_banded else None,
    }


def _staffeln(bands: Sequence[Band], prices: Sequence[Decimal]) -> list[Json]:
    bounds_below = [None, *(band.up_to for band in bands)]
    return [
        {
            "_typ": "PREISSTAFFEL",
            "bezeichnung": band.label or None,
            "preis": price,
            "staffelgrenzeVon": 0 if below is None else first_above(below, band.up_to),
            "staffelgrenzeBis": band.up_to,
        }
        for band, price, below in zip(bands, prices, bounds_below, strict=False)
    ]


def _shifted(price: Decimal, places: int) -> Decimal:
    """Divided by a power of ten, with all its digits."""
    return Decimal(f"{price:f}e-{places}")
