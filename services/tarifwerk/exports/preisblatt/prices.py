"""The price tables, net and gross."""

from collections.abc import Iterator, Sequence

from tarifwerk.exports import german
from tarifwerk.exports.charges import Charge, charges_of
from tarifwerk.exports.editions import Edition
from tarifwerk.exports.preisblatt.blocks import Block, Cells, Column, Noted, table, text
from tarifwerk_tariffs.timeline.sheets import Sheet
from tarifwerk_tariffs.values.units import sockel_unit

_LONGEST_BAND_NAME = 8  # a label like "SLP 1" takes the place of the band's number


def prices(edition: Edition) -> Iterator[Block]:
    sheet = edition.sheet
    yield text("section", "Preise")
    yield text(
        "lead",
        f"Die Bruttopreise enthalten {german.percent(sheet.vat)} Umsatzsteuer und sind gerundet.",
        "Gerechnet wird mit den Nettopreisen.",
    )
    for index, group in enumerate(_groups(charges_of(edition.definition))):
        first = group[0]
        if _is_single(first):
            if index:
                yield text("subsection", "Weitere Preise")
            yield _singles(group, sheet)
            continue
        yield text("subsection", german.listed(charge.title for charge in group))
        yield text("lead", *first.rules(), first.method())
        yield _bands(group, sheet) if first.component.bands else _choices(first, sheet)
    yield from _waivers(edition)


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
    return not (charge.component.model or charge.component.choices)


def _steps(charge: Charge) -> object:
    bands = [(row.label, row.up_to) for row in charge.rows()]
    return charge.component.model == "steps" and (bands, charge.quantity_unit, charge.rules())


def _singles(group: Sequence[Charge], sheet: Sheet) -> Block:
    columns = [Column("Preisbestandteil", kind="text"), Column("Einheit"), Column("netto"), Column("brutto")]
    rows: list[Cells] = [
        [Noted(c.title, " ".join(c.rules())), german.unit(c.component.unit), *_figures(sheet, c.name)]
        for c in group
    ]
    return table(columns, rows)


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
    if has_sockel:
        columns += _net_and_gross("Sockelbetrag", sockel_unit(first.component.unit))
        columns.append(Column("deckt ab", first.quantity_unit, group="Sockelbetrag"))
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


def _waivers(edition: Edition) -> Iterator[Block]:
    rows: list[Cells] = [
        [Noted(c.title, scope), german.unit(p["unit"]), *map(german.number, (p["computed"], p["net"]))]
        for c in charges_of(edition.definition)
        for key, scope in c.scopes().items()
        if "computed" in (p := edition.sheet.prices[key])
    ]
    if rows:
        yield text("subsection", "Verzicht")
        yield text(
            "lead",
            "Der Versorger berechnet diese Preise niedriger, als der Tarif es vorsieht.",
            "Die Tabellen oben nennen bereits die niedrigeren Preise.",
        )
        figures = [Column("Einheit"), Column("ohne Verzicht", "netto"), Column("berechnet", "netto")]
        yield table([Column("Preisbestandteil", kind="text"), *figures], rows)
