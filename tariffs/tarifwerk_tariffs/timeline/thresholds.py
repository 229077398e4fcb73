"""The dead band: a move of at most the `threshold` is skipped."""

from decimal import Decimal

from tarifwerk_tariffs.format.compiled import Clause
from tarifwerk_tariffs.format.definition import PriceSlot
from tarifwerk_tariffs.timeline.carrying import EarlierPrice, SheetBefore
from tarifwerk_tariffs.timeline.dates import Occasion
from tarifwerk_tariffs.timeline.sheets import unwaived
from tarifwerk_tariffs.values.exact import Rational, rational
from tarifwerk_tariffs.values.schedules import is_adjustment_date


def moves_more_than(percent: Decimal, old: Rational, new: Rational) -> bool:
    return abs(new - old) * 100 > rational(percent) * abs(old)


def is_skipped(clause: Clause, slot: PriceSlot, net: str, occasion: Occasion, before: SheetBefore) -> bool:
    threshold = clause.component.threshold
    if threshold is None or not threshold_applies(clause, slot, occasion, before):
        return False
    earlier = before.require(slot)
    old = earlier.charged if clause.is_chained else Rational(unwaived(earlier.price)) * earlier.factor
    return not moves_more_than(threshold, old, Rational(net))


def threshold_applies(clause: Clause, slot: PriceSlot, occasion: Occasion, before: SheetBefore) -> bool:
    earlier = before.find(slot)
    if earlier is None:
        return False
    if clause.is_chained or not occasion.is_first_day:
        return True
    is_regular = is_adjustment_date(clause.schedule, occasion.day)
    return is_regular and _has_the_same_base(clause, slot, earlier, before)


def _has_the_same_base(clause: Clause, slot: PriceSlot, earlier: EarlierPrice, before: SheetBefore) -> bool:
    old = before.made_by.clauses.get(clause.name)
    if old is None:
        return False
    if "base" in clause.names:
        old_base = old.bases.get(earlier.key)
        return old_base is not None and old_base * earlier.factor == clause.bases[slot.key]
    # The base price is then one of the formula's numbers. Only a rebasing explains others.
    return _numbers(old) == _numbers(clause) or _series(old) != _series(clause)


def _numbers(clause: Clause) -> list[Rational]:
    written = [n for formula in (clause.formula, *clause.terms.values()) for n in formula.numbers.values()]
    return sorted([*written, *clause.constants.values()])


def _series(clause: Clause) -> set[str]:
    return {clause.definition.inputs[name].series_pattern for name in clause.inputs}
