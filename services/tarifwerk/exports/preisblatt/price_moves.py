"""For the first page: what differs from the sheet before, and from the sheet that this one replaces."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from tarifwerk.exports import german
from tarifwerk.exports.causes import changes_of, fuel_shares, is_share_surprising
from tarifwerk.exports.charges import Charge
from tarifwerk.exports.comparisons import Pair, Terms, paired
from tarifwerk.exports.dossiers import Dossier
from tarifwerk.exports.replacing import corrected_values
from tarifwerk.exports.typesetting.blocks import Block, Cells, Column, Noted, table, text
from tarifwerk_tariffs.format.billing import changed_rules
from tarifwerk_tariffs.format.definition import Component
from tarifwerk_tariffs.values.exact import Rational, rational, rounded

_MOST_SPELLED_OUT = 2  # of one component's rows
_OPPOSITE_MOVES = (
    "Ein Anteil unter 0\xa0% oder über 100\xa0% entsteht, wenn sich Werte gegenläufig entwickeln."
)


def what_changes(dossier: Dossier) -> Iterator[Block]:
    if (before := dossier.before) is None:
        return
    yield text("section", f"Was sich zum {german.long_day(dossier.day)} ändert")
    sentences = list(_changed_vat(before, dossier.terms))
    if titles := _billed_differently(before, dossier.terms):
        sentences.append(f"Neu geregelt ist die Abrechnung von {titles}.")
    rows = _summary(before, dossier.terms)
    if not rows:
        yield text("paragraph", *sentences, "Die Nettopreise bleiben unverändert.")
        return
    yield text("lead", *sentences)
    yield _table(rows, "bisher", "neu")
    changes = changes_of(dossier)
    if shares := fuel_shares(dossier, changes):
        law = "§\xa024 Abs.\xa04 AVBFernwärmeV"
        remark = _OPPOSITE_MOVES if is_share_surprising(changes.values()) else ""
        yield text(
            "paragraph", f"Anteil der Brennstoffkosten an der Preisänderung ({law}): {shares}.", remark
        )


def what_is_replaced(dossier: Dossier) -> Iterator[Block]:
    if not dossier.replaced:
        return
    old, number, _ = dossier.replaced[0]
    yield text("section", f"Was sich gegenüber dem ersetzten Preisblatt Nr.\xa0{number} ändert")
    sentences = [*corrected_values(old, dossier.terms), *_changed_vat(old, dossier.terms)]
    if titles := _billed_differently(old, dossier.terms):
        sentences.append(f"Geändert ist die Abrechnung von {titles}.")
    if rows := _summary(old, dossier.terms):
        yield text("lead", *sentences)
        yield _table(rows, "ersetzt", "gültig")
    elif sentences:
        yield text("paragraph", *sentences, "Die Nettopreise bleiben gleich.")
    else:
        yield text("paragraph", "Alle Preise bleiben gleich. Geändert sind nur die Angaben zum Tarif.")


def figures_of(pair: Pair) -> list[str]:
    """The unit, the old and the new net price, and the change."""
    old, new = pair.old, pair.new
    units = ", jetzt ".join(dict.fromkeys(german.unit(price["unit"]) for price in (old, new) if price))
    nets = [german.number(price["net"]) if price else "–" for price in (old, new)]
    if pair.difference is not None:
        return [units, *nets, german.signed(pair.difference)]
    if new is None:
        return [units, *nets, "entfällt"]
    return [units, *nets, "neue Einheit" if old else "neu"]


def _table(rows: list[Cells], old: str, new: str) -> Block:
    figures = [Column("Einheit"), Column(old, "netto"), Column(new, "netto"), Column("Änderung", "netto")]
    columns = [Column("Preis", kind="text"), *figures]
    filled = [index for index in range(len(columns)) if any(row[index] for row in rows)]
    return table([columns[index] for index in filled], [[row[index] for index in filled] for row in rows])


def _summary(old: Terms, new: Terms) -> list[Cells]:
    """A table of many prices gets one row."""
    rows: list[Cells] = []
    for pairs in paired(old, new).values():
        moved = [pair for pair in pairs if pair.has_moved]
        if len(moved) <= _MOST_SPELLED_OUT:
            rows += [[Noted(pair.charge.title, pair.scope), *figures_of(pair)] for pair in moved]
        else:
            staying = [pair.new for pair in pairs if not pair.has_moved]
            is_partial = any(price and Decimal(price["net"]) for price in staying)
            charge = moved[0].charge
            which = f"{charge.band_name}n" if charge.component.bands else "Varianten"
            rows.append(
                [f"{charge.title}, {'einzelne' if is_partial else 'alle'} {which}", *_together(moved)]
            )
    return rows


def _together(pairs: Sequence[Pair]) -> list[str]:
    alike = {(unit, change) for unit, _, _, change in map(figures_of, pairs)}
    if len(alike) == 1:
        unit, change = alike.pop()
        return [unit, "", "", change]
    percents = []
    for pair in pairs:
        if pair.difference is None or pair.old is None or not Decimal(pair.old["net"]):
            return ["", "", "", "neu gefasst"]
        percent = rational(pair.difference) * 100 / abs(Rational(pair.old["net"]))
        percents.append(Decimal(rounded(percent, 1)))
    ends = dict.fromkeys((min(percents), max(percents)))
    return ["", "", "", f"{' bis '.join(map(german.signed, ends))}\xa0%"]


def _changed_vat(old: Terms, new: Terms) -> Iterator[str]:
    """Of the sheet, where a price bears it. A component's own rate counts as a billing rule."""
    is_borne = all(any("vat" not in price for price in one.sheet.prices.values()) for one in (old, new))
    if is_borne and Decimal(old.sheet.vat) != Decimal(new.sheet.vat):
        rates = f"von {german.percent(old.sheet.vat)} auf {german.percent(new.sheet.vat)}"
        yield f"Die Umsatzsteuer ändert sich {rates}."


def _billed_differently(old: Terms, new: Terms) -> str:
    then, now = old.definition, new.definition
    changed = set(changed_rules(then, now))
    changed |= set(then.best_billing or ()) ^ set(now.best_billing or ())
    names = [
        name
        for name, component in now.components.items()
        if name in then.components and changed & {name, *(f"options.{one}" for one in _options_of(component))}
    ]
    return german.listed(Charge(now, name).title for name in names) if names else ""


def _options_of(component: Component) -> list[str | None]:
    return [*component.when, component.per, *(name for choice in component.choices for name in choice.when)]
