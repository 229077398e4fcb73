"""A customer's own prices, old against new."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from tarifwerk.exports import german
from tarifwerk.exports.charges import Charge
from tarifwerk.exports.comparisons import with_old_scope
from tarifwerk.exports.letters.cases import Case, OwnPrice
from tarifwerk.exports.typesetting.blocks import Block, Cells, Column, Noted, table
from tarifwerk_tariffs.format.rows import same_price

Row = list[OwnPrice | None]  # for each of the sheets that are compared, the new one last


def price_table(case: Case) -> Block:
    compared = {
        "bisher": case.old,
        _head_of_told(case): case.told,
        f"ab {german.day(case.dossier.day)}": case.new,
    }
    years = {name: year for name, year in compared.items() if year}
    rows = _side_by_side([year.prices for year in years.values()])
    rows += filter(_is_news, _side_by_side([year.not_in_the_year for year in years.values()]))
    columns = [Column("Preis", kind="text"), Column("Einheit")]
    columns += [Column(side, group=name) for name in years for side in ("netto", "brutto")]
    rates = [str(year.vat) for year in years.values()]
    return table(columns, [_cells(row, rates) for row in rows])


def _head_of_told(case: Case) -> str:
    """The note under the table gives only the rates of the other columns."""
    if case.told is None or case.told.vat == case.new.vat:
        return "zunächst genannt"
    return f"zunächst genannt ({german.percent(case.told.vat)} USt.)"


def _side_by_side(sheets: Sequence[list[OwnPrice]]) -> list[Row]:
    unpaired = [list(prices) for prices in sheets]
    rows: list[Row] = []
    for newest in reversed(range(len(sheets))):
        for own in unpaired[newest]:
            earlier = [_take(own, prices, sheets[newest]) for prices in unpaired[:newest]]
            rows.append([*earlier, own, *[None] * (len(sheets) - newest - 1)])
    return rows


def _take(own: OwnPrice, earlier: list[OwnPrice], siblings: list[OwnPrice]) -> OwnPrice | None:
    """The same row's price; or the only one that the customer paid for this, if they were in another row."""
    alike = list(_alike(own, earlier))
    if len(alike) > 1 or len(list(_alike(own, siblings))) > 1:
        alike = [
            one
            for one in alike
            if one.key == same_price(own.key, own.charge.definition, one.charge.definition)
        ]
    if not alike:
        return None
    earlier.remove(alike[0])
    return alike[0]


def _alike(own: OwnPrice, prices: list[OwnPrice]) -> Iterator[OwnPrice]:
    is_sockel = own.key.endswith(".sockel")
    return (
        one
        for one in prices
        if one.charge.name == own.charge.name and one.key.endswith(".sockel") == is_sockel
    )


def _is_news(row: Row) -> bool:
    return len(row) == 1 or len({own and own.price["net"] for own in row}) > 1


def _covered(own: OwnPrice) -> list[Decimal]:
    """By the Sockel that this price comes on top of."""
    return [row.covers for row in own.charge.rows() if row.key == own.key and row.covers]


def _changed_rules(old: Charge, new: Charge, old_rate: str, new_rate: str) -> Iterator[str]:
    """They move the cost while the price stays."""
    before, after = old.quantity_rules(), new.quantity_rules()
    yield from (f"Neu: {rule}" for rule in after if rule not in before)
    yield from (f"Es gilt nicht mehr: {rule}" for rule in before if rule not in after)
    then, now = old.component.vat, new.component.vat
    charged_then = Decimal(old_rate) if then is None else then
    if then != now and charged_then != (Decimal(new_rate) if now is None else now):
        yield f"Bisher {german.percent(charged_then)} Umsatzsteuer."


def _cells(row: Row, rates: list[str]) -> Cells:
    """`rates` are the VAT rates of the sheets that are compared."""
    found = [own for own in row if own]
    oldest, newest = found[0], found[-1]
    charge = newest.charge
    scope = with_old_scope(*(own.charge.scopes().get(own.key, "") for own in (newest, oldest)))
    own_vat = dict.fromkeys(note for rate in rates for note in charge.own_vat(rate))
    notes = [*charge.place_in_the_bill(), *own_vat] if row[-1] else ["Entfällt."]
    notes += (
        f"Zusätzlich für alles über {german.amount(covered, charge.quantity_unit)}."
        for covered in _covered(newest)
    )
    notes += _changed_rules(oldest.charge, charge, rates[row.index(oldest)], rates[-1])
    if charge.component.per:
        notes.append(charge.per(charge.component.per))
    note = ". ".join(filter(None, (scope, " ".join(notes))))
    unit = newest.price["unit"]
    cells: Cells = [Noted(charge.title, note), german.unit(unit)]
    for own in row:
        if own is None:
            cells += ["–", "–"]
        else:
            other_unit = "" if own.price["unit"] == unit else german.unit(own.price["unit"])
            cells += [
                Noted(german.number(figure), other_unit) for figure in (own.price["net"], own.price["gross"])
            ]
    return cells
