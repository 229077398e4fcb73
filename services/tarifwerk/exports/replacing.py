"""Why a sheet replaces one that was published for the same date."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Literal

from tarifwerk.exports import german
from tarifwerk.exports.comparisons import Pair, Terms, paired
from tarifwerk.exports.symbols import Symbols
from tarifwerk_tariffs.format.compiled import CompiledDefinition
from tarifwerk_tariffs.timeline.sheets import unwaived

Ground = Literal["final", "waiver", "lifted_waiver", "corrected_vat", "correction"]


def ground_for_replacing(old: Terms, new: Terms) -> Ground:
    if old.is_provisional and not new.is_provisional:
        return "final"
    pairs = [pair for rows in paired(old, new).values() for pair in rows]
    following = _following_a_moved_price(old, new, pairs)
    differences = []
    for pair in pairs:
        if pair.difference is None or pair.old is None or pair.new is None:
            return "correction"
        if pair.charge.name in following:
            continue
        if Decimal(unwaived(pair.old)) != Decimal(unwaived(pair.new)):
            return "correction"
        differences.append(pair.difference)
    if any(differences):
        return "lifted_waiver" if max(differences) > 0 else "waiver"
    return "correction" if Decimal(old.sheet.vat) == Decimal(new.sheet.vat) else "corrected_vat"


def _following_a_moved_price(old: Terms, new: Terms, pairs: list[Pair]) -> set[str]:
    """The components that have no ground of their own: that of the price which they read counts."""
    if old.sheet.definition != new.sheet.definition or any(corrected_values(old, new)):
        return set()
    moved = {pair.key for pair in pairs if pair.has_moved}
    clauses = CompiledDefinition(new.definition).clauses
    return {name for name, clause in clauses.items() if moved.intersection(clause.prices.values())}


def corrected_values(old: Terms, new: Terms) -> Iterator[str]:
    symbols = Symbols(new.definition)
    for name, by_date in new.sheet.inputs.items():
        for day, now in by_date.items():
            then = old.sheet.inputs.get(name, {}).get(day)
            if then and name in new.definition.inputs and Decimal(then["value"]) != Decimal(now["value"]):
                values = f"{german.figure(now['value'])} und nicht {german.figure(then['value'])}"
                dated = "" if day == str(new.sheet.valid_from) else f" zum {german.period(day)}"
                yield f"Der Wert für „{symbols.word(name)}“{dated} beträgt {values}, wie zunächst angesetzt."
