"""How far prices move, for one sheet and summed up over many."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from statistics import median_low

from tarifwerk_tariffs.timeline.sheets import PriceChange
from tarifwerk_tariffs.values.exact import Rational, rounded
from tarifwerk_tariffs.values.units import factor_between


@dataclass(frozen=True, slots=True)
class Move:
    """Of a net price."""

    price: str
    old: str | None  # null: the price is new
    old_unit: str | None
    new: str | None  # null: it is no longer charged
    unit: str | None
    percent: Decimal | None  # null where none can be given


@dataclass(frozen=True)
class Spread:
    """Sheets, each counted by its largest move."""

    rise: int
    fall: int
    stay: int
    other: int  # a price is new, gone or has no percentage
    smallest: Decimal | None  # in percent, as are the next two
    median: Decimal | None
    largest: Decimal | None


def largest_move(changes: Mapping[str, PriceChange]) -> Move | None:
    """One without a percentage counts as the largest. None if no net price moves."""
    largest, its_ratio = None, Rational(0)
    for key, change in changes.items():
        ratio = _ratio(change)
        if ratio is None:
            return _move(key, change, None)
        if abs(ratio) > abs(its_ratio):
            largest, its_ratio = key, ratio
    if largest is None:
        return None
    return _move(largest, changes[largest], Decimal(rounded(100 * its_ratio, 2)))


def spread_of(moves: Sequence[Move | None]) -> Spread:
    percents = [move.percent for move in moves if move and move.percent is not None]
    stay = moves.count(None)
    fall = sum(percent < 0 for percent in percents)
    every = percents + [Decimal("0.00")] * stay
    return Spread(
        rise=len(percents) - fall,
        fall=fall,
        stay=stay,
        other=len(moves) - len(every),
        smallest=min(every, default=None),
        median=median_low(every) if every else None,
        largest=max(every, default=None),
    )


def _ratio(change: PriceChange) -> Rational | None:
    old, new = change["old"], change["new"]
    factor = factor_between(old["unit"], new["unit"]) if old and new else None
    if old is None or new is None or factor is None:
        return None
    before, after = Rational(old["net"]) * factor, Rational(new["net"])
    if before == after:
        return Rational(0)
    return (after - before) / abs(before) if before else None


def _move(key: str, change: PriceChange, percent: Decimal | None) -> Move:
    old, new = change["old"], change["new"]
    return Move(
        price=key,
        old=old["net"] if old else None,
        old_unit=old["unit"] if old else None,
        new=new["net"] if new else None,
        unit=new["unit"] if new else None,
        percent=percent,
    )
