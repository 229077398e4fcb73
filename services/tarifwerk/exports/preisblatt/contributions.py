"""For the annex: each price that changes, and what each index contributed to that."""

from collections.abc import Iterator, Mapping, Sequence

from tarifwerk.exports import german
from tarifwerk.exports.causes import changes_of, fuel_shares, moved
from tarifwerk.exports.charges import SOCKEL
from tarifwerk.exports.comparisons import Pair, paired
from tarifwerk.exports.dossiers import Dossier
from tarifwerk.exports.preisblatt.price_moves import figures_of
from tarifwerk.exports.symbols import Symbols
from tarifwerk.exports.typesetting.blocks import Block, Cells, Column, table, text
from tarifwerk_tariffs.explain.model import Change, RemainderKind

Parts = Mapping[str, Mapping[str, str]]  # what each cause contributed, by the price's key

_CAUSES_BESIDE = 3  # in the table of old and new prices
_CAUSES_ACROSS = 4  # in a table of their own
_PRICE = [Column("Gilt für", kind="text"), Column("Einheit")]
_FIGURES = [Column("bisher", "netto"), Column("neu", "netto"), Column("Änderung", "netto")]
_REMAINDERS: dict[RemainderKind, str] = {
    "formula": "Fester Anteil der Formel",
    "definition": "Neufassung des Tarifs",
    "printed": "Angleichung an die Formel",
    "unattributed": "Übrige Änderung",
    "earlier_waiver": "Ende des Verzichts",
    "waiver": "Verzicht",
    "rounding": "Rundung",
}


def contributions(dossier: Dossier) -> Iterator[Block]:
    if dossier.before is None:
        return
    changes, symbols = changes_of(dossier), Symbols(dossier.definition)
    blocks: list[Block] = []
    for all_pairs in paired(dossier.before, dossier.terms).values():
        pairs = [pair for pair in all_pairs if pair.has_moved]
        own = {pair.key: changes[pair.key] for pair in pairs if pair.key in changes and pair.key}
        if tables := list(_tables(pairs, own, symbols)):
            blocks += [text("subsection", pairs[0].charge.title), *tables]
    if blocks:
        yield text("section", "Die Preisänderung im Einzelnen")
        yield text("lead", *_about_the_fuel_share(dossier, changes, symbols))
        yield from blocks


def _tables(pairs: Sequence[Pair], changes: Mapping[str, Change], symbols: Symbols) -> Iterator[Block]:
    """One list of causes where all prices move alike, else a column for each cause."""
    parts = {key: _parts(change, symbols) for key, change in changes.items() if change.contributions}
    rows: list[Cells] = [[pair.scope or pair.charge.title, *figures_of(pair)] for pair in pairs]
    units = {key: german.unit(pair.new["unit"]) for pair in pairs if pair.new and (key := pair.key) in parts}
    first = next(iter(parts), "")
    if all((parts[key], units[key]) == (parts[first], units[first]) for key in parts):
        if parts:
            yield _cause_list(changes[first], units[first], symbols)
        if pairs[1:]:
            yield table([*_PRICE, *_FIGURES], rows)
        return
    causes = list(dict.fromkeys(cause for amounts in parts.values() for cause in amounts))
    moves = (
        f"{symbols.word(part.input)} von {german.figure(part.old)} auf {german.figure(part.new)}"
        for part in moved(changes.values())
    )
    if listed := "; ".join(moves):
        yield text("lead", f"Entwicklung der Einflussgrößen: {listed}.")
    if len(causes) <= _CAUSES_BESIDE:
        yield from _causes_beside(pairs, parts, causes)
        return
    yield table([*_PRICE, *_FIGURES], rows)
    for start in range(0, len(causes), _CAUSES_ACROSS):
        across = causes[start : start + _CAUSES_ACROSS]
        yield table(
            [*_PRICE, *_columns(across)],
            [[*row[:2], *_amounts(pair, parts, across)] for row, pair in zip(rows, pairs, strict=True)],
        )


def _causes_beside(pairs: Sequence[Pair], parts: Parts, causes: list[str]) -> Iterator[Block]:
    """Sockel amounts have a table of their own, so that the unit fits into the head."""
    tables: dict[tuple[str, str], list[Cells]] = {}
    for pair in pairs:
        unit, *figures = figures_of(pair)
        scope = pair.scope.replace(SOCKEL, "") or pair.charge.title
        heading = "Sockelbetrag" if SOCKEL in pair.scope else "Preis"
        tables.setdefault((heading, unit), []).append([scope, *figures, *_amounts(pair, parts, causes)])
    for (heading, unit), rows in tables.items():
        yield table([Column(heading, unit, kind="text"), *_FIGURES, *_columns(causes)], rows)


def _columns(causes: list[str]) -> list[Column]:
    return [Column(cause, group="Ursache") for cause in causes]


def _amounts(pair: Pair, parts: Parts, causes: list[str]) -> list[str]:
    return [parts.get(pair.key or "", {}).get(cause, "–") for cause in causes]


def _parts(change: Change, symbols: Symbols) -> dict[str, str]:
    parts = {symbols.word(part.input): german.signed(part.amount) for part in moved([change])}
    return parts | {_REMAINDERS[part.kind]: german.signed(part.amount) for part in change.remainders}


def _cause_list(change: Change, unit: str, symbols: Symbols) -> Block:
    rows = [
        [symbols.title(c.input), german.figure(c.old), german.figure(c.new), german.signed(c.amount)]
        for c in moved([change])
    ]
    rows += [[_REMAINDERS[part.kind], "", "", german.signed(part.amount)] for part in change.remainders]
    rows.append(["Änderung des Nettopreises", "", "", german.signed(change.amount)])
    figures = [Column("Wert bisher"), Column("Wert neu"), Column("Wirkung", unit)]
    return table([Column("Ursache", kind="text"), *figures], rows, total=True)


def _about_the_fuel_share(dossier: Dossier, changes: dict[str, Change], symbols: Symbols) -> Iterator[str]:
    fuels = [symbols.word(name) for name, spec in dossier.definition.inputs.items() if spec.role == "fuel"]
    if not fuels or not fuel_shares(dossier, changes):
        return
    yield (
        "Der Anteil der Brennstoffkosten gibt an, welcher Teil der Preisänderung auf "
        f"{german.listed(f'„{fuel}“' for fuel in fuels)} zurückgeht."
    )
    if any("waiver" in part.kind for change in changes.values() for part in change.remainders):
        yield "Ein Verzicht bleibt dabei außer Betracht."
