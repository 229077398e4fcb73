"""What changed since the sheet before, and why. AVBFernwärmeV § 24 (4) asks for the share due to fuel."""

from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal

from sqlalchemy import Connection

from tarifwerk.exports import german
from tarifwerk.exports.charges import Charge, charges_of, input_title
from tarifwerk.exports.editions import Edition
from tarifwerk.exports.preisblatt.blocks import Block, Column, table, text
from tarifwerk.prices.calculations import definition_of
from tarifwerk.prices.predecessors import preceding
from tarifwerk_tariffs.explain.model import Change, Explanation, RemainderKind
from tarifwerk_tariffs.format.definition import Definition
from tarifwerk_tariffs.timeline.sheets import PriceChange, price_changes

_CAUSES_ACROSS = 4  # in one table
_COLUMNS = [
    Column("Preis", kind="text"),
    Column("Einheit"),
    Column("bisher", "netto"),
    Column("neu", "netto"),
    Column("Änderung"),
    Column("in Prozent"),
    Column("Brennstoff", "Anteil"),
]
_REMAINDERS: dict[RemainderKind, str] = {
    "formula": "Formel ohne Indexänderung",
    "definition": "Neufassung des Tarifs",
    "printed": "Abweichung des Startpreises",
    "unattributed": "nicht zuzuordnen",
    "earlier_waiver": "Ende des Verzichts",
    "waiver": "Verzicht",
    "rounding": "Rundung",
}


def changes(connection: Connection, edition: Edition, explanation: Explanation) -> Iterator[Block]:
    if (before := preceding(connection, edition.version)) is None:
        return
    old, new, definition = before.sheet, edition.sheet, edition.definition
    yield text("section", f"Änderung gegenüber dem Preisblatt vom {german.long_day(old.valid_from)}")
    if Decimal(old.vat) != Decimal(new.vat):
        rates = f"von {german.percent(old.vat)} auf {german.percent(new.vat)}"
        yield text("paragraph", f"Die Umsatzsteuer ändert sich {rates}.")
    moved = {key: price.change for key, price in explanation.prices.items() if price.change}
    pairs = {key: pair for key, pair in price_changes(old, new).items() if key in moved or _is_unlike(pair)}
    if not pairs:
        yield text("paragraph", "Die Nettopreise bleiben unverändert.")
        return
    has_fuel = any(spec.role == "fuel" for spec in definition.inputs.values())
    with_share = has_fuel and any(change.fuel_share_percent for change in moved.values())
    columns = _COLUMNS if with_share else _COLUMNS[:-1]
    yield text(
        "lead",
        "Genannt sind alle Nettopreise, die sich ändern.",
        "Der Tarif wurde neu gefasst." if old.definition != new.definition else "",
        _about_the_fuel_share(definition) if with_share else "",
    )
    now, then = ({c.name: c for c in charges_of(d)} for d in (definition, definition_of(connection, before)))
    for name in now | then:
        charge = now.get(name) or then[name]
        scopes = _scopes(now.get(name), then.get(name))
        rows = [
            [scope or charge.title, *_figures(pairs[k], moved.get(k))]
            for k, scope in scopes.items()
            if k in pairs
        ]
        if rows:
            yield text("subsection", charge.title)
            yield table(columns, [row[: len(columns)] for row in rows])
        own = {key: moved[key] for key in scopes if key in moved}
        if any(change.contributions for change in own.values()):
            yield from _causes(charge, own, {key: german.unit(new.prices[key]["unit"]) for key in own})


def _is_unlike(pair: PriceChange) -> bool:
    return not pair["old"] or not pair["new"] or pair["old"]["unit"] != pair["new"]["unit"]


def _scopes(now: Charge | None, then: Charge | None) -> dict[str, str]:
    """A new definition may give a key to another band."""
    new, old = (charge.scopes() if charge else {} for charge in (now, then))
    scopes = {
        k: scope if old.get(k) in (None, scope) else f"{scope} (bisher {old[k]})" for k, scope in new.items()
    }
    return scopes | {key: scope for key, scope in old.items() if key not in new}


def _figures(pair: PriceChange, change: Change | None) -> list[str]:
    old, new = pair["old"], pair["new"]
    units = ", dann ".join(dict.fromkeys(german.unit(price["unit"]) for price in (old, new) if price))
    nets = [german.number(price["net"]) if price else "–" for price in (old, new)]
    if change is None:
        arrival = "neue Einheit" if old else "neu"
        return [units, *nets, arrival if new else "entfällt", "–", "–"]
    percent = f"{german.signed(change.percent)}\xa0%" if change.percent else "–"
    share = german.percent(change.fuel_share_percent) if change.fuel_share_percent else "–"
    return [units, *nets, german.signed(change.amount), percent, share]


def _about_the_fuel_share(definition: Definition) -> str:
    fuels = german.listed(name for name, spec in definition.inputs.items() if spec.role == "fuel")
    law = " (§\xa024 Abs.\xa04 AVBFernwärmeV)" if definition.kind == "heat" else ""
    return (
        f"Der Anteil der Brennstoffkosten{law} ist der Beitrag von {fuels}, geteilt durch die Änderung laut "
        "Formel vor Rundung und Verzicht. Bewegen sich Größen gegenläufig, kann er negativ sein oder über "
        "100\xa0% liegen."
    )


def _causes(charge: Charge, moved: Mapping[str, Change], units: Mapping[str, str]) -> Iterator[Block]:
    """One list where all prices move alike, else a row for each price."""
    key, first = next(iter(moved.items()))
    if len(set(units.values())) == 1 and all(_parts(change) == _parts(first) for change in moved.values()):
        yield _cause_list(charge.definition, first, units[key])
        return
    parts = {key: _parts(change) for key, change in moved.items()}
    causes = list(dict.fromkeys(cause for amounts in parts.values() for cause in amounts))
    yield text("lead", "Beitrag jeder Größe zur Änderung des Nettopreises:")
    scopes = charge.scopes()
    for start in range(0, len(causes), _CAUSES_ACROSS):
        across = causes[start : start + _CAUSES_ACROSS]
        rows = [[scopes[key], units[key], *(parts[key].get(cause, "–") for cause in across)] for key in moved]
        yield table([*_COLUMNS[:2], *(Column(cause, _move(cause, moved.values())) for cause in across)], rows)


def _move(name: str, moved: Iterable[Change]) -> str:
    """The input's old and new value, unless the prices were last set on different ones."""
    pairs = {(part.old, part.new) for change in moved for part in change.contributions if part.input == name}
    return " → ".join(map(german.number, pairs.pop())) if len(pairs) == 1 else ""


def _parts(change: Change) -> dict[str, str]:
    parts = {part.input: german.signed(part.amount) for part in change.contributions}
    return parts | {_REMAINDERS[part.kind]: german.signed(part.amount) for part in change.remainders}


def _cause_list(definition: Definition, change: Change, unit: str) -> Block:
    rows = [
        [
            input_title(c.input, definition.inputs[c.input]),
            *map(german.number, (c.old, c.new)),
            german.signed(c.amount),
        ]
        for c in change.contributions
    ]
    rows += [[_REMAINDERS[part.kind], "", "", german.signed(part.amount)] for part in change.remainders]
    rows.append(["Änderung des Nettopreises", "", "", german.signed(change.amount)])
    columns = [
        Column("Ursache", kind="text"),
        Column("Wert bisher"),
        Column("Wert neu"),
        Column("Beitrag", unit),
    ]
    return table(columns, rows, total=True)
