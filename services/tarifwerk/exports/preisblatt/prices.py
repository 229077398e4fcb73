"""The price tables, net and gross."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from tarifwerk.exports import german
from tarifwerk.exports.break_evens import break_even_sentences
from tarifwerk.exports.causes import guarantees
from tarifwerk.exports.charges import ONE_OFF, Charge, charges_of
from tarifwerk.exports.dossiers import Dossier
from tarifwerk.exports.typesetting.blocks import Block, Cells, Column, Noted, table, text
from tarifwerk_tariffs.timeline.sheets import Price, Sheet
from tarifwerk_tariffs.values.units import sockel_unit

_LONGEST_BAND_NAME = 8  # a label like "SLP 1" takes the place of the band's number
_MOST_CHOICES_IN_A_LIST = 2  # more get a table of their own


def prices(dossier: Dossier) -> Iterator[Block]:
    sheet, charges = dossier.sheet, charges_of(dossier.definition)
    yield text("section", "Preise")
    for index, group in enumerate(_groups([charge for charge in charges if not _is_a_fee(charge)])):
        first = group[0]
        if _is_single(first):
            if index:
                yield text("subsection", "Weitere Preise")
            yield _singles(group, sheet)
            continue
        yield text("subsection", german.listed(charge.title for charge in group))
        yield text("lead", *_rules(first, sheet), first.method())
        yield _bands(group, sheet) if first.component.bands else _choices(first, sheet)
    yield text("paragraph", *break_even_sentences(dossier.terms))
    if fees := [charge for charge in charges if _is_a_fee(charge)]:
        yield text("subsection", "Einmalige Entgelte")
        yield _singles(fees, sheet)
    has_own_rates = any(charge.own_vat(sheet.vat) for charge in charges)
    yield text(
        "small",
        f"Die Bruttopreise enthalten{', wo nichts anderes steht,' if has_own_rates else ''} "
        f"{german.percent(sheet.vat)} Umsatzsteuer und sind gerundet.",
        "Abgerechnet wird mit den Nettopreisen zuzüglich Umsatzsteuer.",
    )
    yield text("paragraph", *guarantees(dossier))
    yield from _waivers(dossier)


def _rules(charge: Charge, sheet: Sheet) -> list[str]:
    return [*charge.rules(), *charge.own_vat(sheet.vat)]


def _is_a_fee(charge: Charge) -> bool:
    return charge.is_one_off and _is_single(charge)


def _groups(charges: Sequence[Charge]) -> list[list[Charge]]:
    """Neighbours share a table if they are single prices, or two with the same steps."""
    groups: list[list[Charge]] = []
    for charge in charges:
        last = groups[-1] if groups else []
        are_single = last and _is_single(last[0]) and _is_single(charge)
        if are_single or (len(last) == 1 and _steps(charge) and _steps(charge) == _steps(last[0])):
            last.append(charge)
        else:
            groups.append([charge])
    return groups


def _is_single(charge: Charge) -> bool:
    return not charge.component.model and len(charge.component.choices) <= _MOST_CHOICES_IN_A_LIST


def _steps(charge: Charge) -> object:
    bands = [(row.label, row.up_to) for row in charge.rows()]
    terms = (charge.quantity_unit, charge.rules(), charge.method(), charge.component.vat)
    return charge.component.model == "steps" and (bands, terms)


def _singles(group: Sequence[Charge], sheet: Sheet) -> Block:
    columns = [Column("Preisbestandteil", kind="text"), Column("Einheit"), Column("netto"), Column("brutto")]
    rows: list[Cells] = []
    for charge in group:
        rules = " ".join(rule for rule in _rules(charge, sheet) if rule != ONE_OFF)
        for key, scope in charge.scopes().items():
            name = f"{charge.title}, {scope}" if scope else charge.title
            note = f"{rules} {_per_kwh(sheet.prices[key])}"
            rows.append([Noted(name, note), german.unit(charge.component.unit), *_figures(sheet, key)])
    return table(columns, rows)


def _per_kwh(price: Price) -> str:
    """PAngV § 14 asks for the gross price of a kWh."""
    if price["unit"] != "EUR/MWh":
        return ""
    return f"Das sind {german.amount(Decimal(price['gross']).scaleb(-1), 'ct/kWh')} brutto."


def _choices(charge: Charge, sheet: Sheet) -> Block:
    options = dict.fromkeys(name for choice in charge.component.choices for name in choice.when)
    heading = german.listed(map(charge.option_title, options)) if options else "Preisfunktion"
    columns = [Column(heading, kind="text"), *_net_and_gross("", charge.component.unit)]
    return table(columns, [[row.label, *_figures(sheet, row.key)] for row in charge.rows()])


def _bands(group: Sequence[Charge], sheet: Sheet) -> Block:
    first = group[0]
    bands, has_sockel = first.rows(), first.component.model == "sockel"
    columns = [
        Column(first.band_name, kind="short"),
        Column(first.quantity_name, first.quantity_unit, "text"),
    ]
    are_names = all(0 < len(band.label) <= _LONGEST_BAND_NAME for band in bands)
    rows: list[Cells] = [
        [band.label, band.bounds] if are_names else [str(number), Noted(band.bounds, band.label)]
        for number, band in enumerate(bands, 1)
    ]
    if not any(band.bounds for band in bands):
        columns, rows = [Column(first.band_name, kind="text")], [[band.label] for band in bands]
    if has_sockel:
        columns += _net_and_gross("Sockelbetrag", sockel_unit(first.component.unit))
        columns.append(Column("inklusive", first.quantity_unit, group="Sockelbetrag"))
        for cells, band in zip(rows, bands, strict=True):
            cells += [*_figures(sheet, band.sockel_key), german.number(band.covers) if band.covers else "–"]
    for charge in group:
        alone = "Preis" if has_sockel else ""
        name = charge.title if group[1:] else alone
        columns += _net_and_gross(name, charge.component.unit)
        for cells, band in zip(rows, charge.rows(), strict=True):
            cells += _figures(sheet, band.key)
    return table(columns, rows)


def _net_and_gross(name: str, unit: str) -> list[Column]:
    return [Column(side, german.unit(unit), group=name) for side in ("netto", "brutto")]


def _figures(sheet: Sheet, key: str) -> list[str]:
    if (price := sheet.prices.get(key)) is None:
        return ["–", "–"]
    return [german.number(price["net"]), german.number(price["gross"])]


def _waivers(dossier: Dossier) -> Iterator[Block]:
    rows: list[Cells] = [
        [Noted(c.title, scope), german.unit(p["unit"]), *map(german.number, (p["computed"], p["net"]))]
        for c in charges_of(dossier.definition)
        for key, scope in c.scopes().items()
        if "computed" in (p := dossier.sheet.prices[key])
    ]
    if rows:
        yield text("subsection", "Verzicht")
        yield text(
            "lead",
            "Bei diesen Preisen berechnen wir weniger, als der Tarif vorsieht.",
            "Oben ist das bereits berücksichtigt.",
        )
        figures = [Column("Einheit"), Column("laut Tarif", "netto"), Column("berechnet", "netto")]
        yield table([Column("Preisbestandteil", kind="text"), *figures], rows)
