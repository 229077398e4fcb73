"""The first page's figures: each price as the workbook computes it, beside the published one."""

from collections.abc import Mapping
from decimal import Decimal
from typing import NamedTuple

from tarifwerk.exports import german
from tarifwerk.exports.charges import charges_of
from tarifwerk.exports.editions import Edition
from tarifwerk.exports.workings.book import Block, Book, figure
from tarifwerk.exports.workings.cells import Cell, joined, number
from tarifwerk.exports.workings.components import Net
from tarifwerk.exports.workings.rounding import trusted_places, without_noise
from tarifwerk_tariffs.values.exact import places_of


class Check(NamedTuple):
    computed: Cell
    published: Cell
    difference: Cell


class Line(NamedTuple):
    key: str
    title: str
    origin: str
    unit: str
    net: Check
    gross: Check

    @property
    def differs(self) -> bool:
        return bool(self.net.difference.exact or self.gross.difference.exact)


def compared(book: Book, edition: Edition, nets: Mapping[str, Net]) -> list[Line]:
    """Adds the gross prices to the book."""
    sheet, lines = edition.sheet, []
    block = Block(f"Bruttopreise ab {german.day(sheet.valid_from)}")
    rates = {
        rate: block.given("Umsatzsteuer", Decimal(rate), "%")
        for rate in dict.fromkeys(map(sheet.vat_of, sheet.prices))
    }
    for charge in charges_of(edition.definition):
        for key, scope in charge.scopes().items():
            price, net, rate = sheet.prices[key], nets[key], sheet.vat_of(key)
            factor = joined(number(1), "+", joined(rates[rate].ref, "/", number(100)))
            how = f"netto zuzüglich {german.percent(rate)}"
            unrounded = block.computed(
                f"{key}: ungerundet", joined(net.charged.ref, "*", factor), price["unit"], how
            )
            gross = block.rounded(f"{key}: brutto", unrounded, places_of(price["gross"]), price["unit"])
            title = f"{charge.title}, {scope}" if scope else charge.title
            checks = _check(net.charged, sheet.net(key)), _check(gross, sheet.gross(key))
            lines.append(Line(key, title, net.origin, price["unit"], *checks))
    book.prices.append(block)
    return lines


def _check(result: Cell, stated: Decimal) -> Check:
    published = figure(stated)
    computed = Cell(result.ref, published.places)
    places = max(trusted_places(published.exact), published.places or 0)
    difference = without_noise(joined(computed.ref, "-", published.ref), places)
    return Check(computed, published, Cell(difference, published.places))
