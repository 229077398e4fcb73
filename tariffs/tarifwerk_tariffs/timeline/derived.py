"""When a price follows those that its formula reads with price(KEY)."""

from tarifwerk_tariffs.format.compiled import Clause, CompiledDefinition
from tarifwerk_tariffs.timeline.carrying import SheetBefore
from tarifwerk_tariffs.timeline.sheets import Sheet
from tarifwerk_tariffs.values.exact import Rational


def has_moved_source(
    clause: Clause, compiled: CompiledDefinition, before: SheetBefore, so_far: Sheet
) -> bool:
    for key in clause.keys_read:
        earlier = before.find(compiled.slot(key))
        if earlier is None or earlier.charged != Rational(so_far.prices[key]["net"]):
            return True
    return False


def rests_on_waiver(clause: Clause, compiled: CompiledDefinition, so_far: Sheet) -> bool:
    """Then a printed figure no longer holds, as it was worked out from the price before the waiver."""
    clauses = [
        compiled.clauses[name] for name in compiled.with_sources(clause.name) if name in compiled.clauses
    ]
    return any("computed" in so_far.prices[key] for one in clauses for key in one.keys_read)


def follows_despite_guarantee(clause: Clause) -> bool:
    """A total that is only shown must still add up when a tax in it moves."""
    return bool(clause.prices) and not clause.component.billed and clause.component.fixed_until is None
