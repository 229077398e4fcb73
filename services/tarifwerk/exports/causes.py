"""Why a price moves or stays, for Preisblatt and letter alike."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from decimal import Decimal

from tarifwerk.exports import german
from tarifwerk.exports.charges import Charge, charges_of
from tarifwerk.exports.dossiers import Dossier
from tarifwerk.exports.symbols import Symbols, measured_over
from tarifwerk.exports.typesetting.blocks import Block, Cells, Column, Noted, table
from tarifwerk_tariffs.explain.model import Change, Contribution
from tarifwerk_tariffs.format.rows import component_of


def changes_of(dossier: Dossier, keys: Collection[str] | None = None) -> dict[str, Change]:
    prices = dossier.explanation.prices
    return {key: one.change for key, one in prices.items() if one.change and (keys is None or key in keys)}


def moved(changes: Iterable[Change]) -> list[Contribution]:
    """One for each pair of an old and a new value."""
    parts = (part for change in changes for part in change.contributions)
    distinct = {(part.input, part.old, part.new): part for part in parts}
    return [part for part in distinct.values() if Decimal(part.old) != Decimal(part.new)]


def moved_values(dossier: Dossier, parts: Sequence[Contribution]) -> Block:
    symbols = Symbols(dossier.definition)
    rows: list[Cells] = []
    for part in parts:
        about, unit = [], ""
        if explained := dossier.inputs.get(part.input):
            value = next((one for one in explained.current if one.value == part.new), explained.current[0])
            is_future = bool(dossier.definition.inputs[part.input].delivery)
            about, unit = [measured_over(value, is_future), symbols.source(part.input)], value.unit or ""
        name = Noted(symbols.title(part.input), " · Quelle: ".join(filter(None, about)))
        rows.append([name, german.unit(unit), german.figure(part.old), german.figure(part.new)])
    figures = [Column("Einheit"), Column("bisher"), Column("neu")]
    return table([Column("Einflussgröße", kind="text"), *figures], rows)


def fuel_shares(dossier: Dossier, changes: dict[str, Change]) -> str:
    """Such as "Arbeitspreis 98,20 %, Grundpreis 0 %". Only for heat: AVBFernwärmeV § 24 (4)."""
    if dossier.definition.kind != "heat":
        return ""
    listed = []
    for charge in charges_of(dossier.definition):
        own = (change for key, change in changes.items() if component_of(key) == charge.name)
        shares = [Decimal(change.fuel_share_percent) for change in own if change.fuel_share_percent]
        if shares:
            ends = (german.percent(end or Decimal(0)) for end in dict.fromkeys((min(shares), max(shares))))
            listed.append(f"{charge.title}\xa0{' bis '.join(ends)}")
    return ", ".join(listed)


def is_share_surprising(changes: Iterable[Change]) -> bool:
    return any(not 0 <= Decimal(change.fuel_share_percent or 0) <= 100 for change in changes)


def guarantees(dossier: Dossier) -> Iterator[str]:
    components = dossier.explanation.components
    for until in sorted({one.fixed_until for one in components if one.fixed_until}):
        titles = [
            Charge(dossier.definition, one.name).title for one in components if one.fixed_until == until
        ]
        yield (
            f"Preisgarantie: {german.listed(titles)} {'bleiben' if titles[1:] else 'bleibt'} netto "
            f"bis einschließlich {german.long_day(until)} unverändert."
        )
