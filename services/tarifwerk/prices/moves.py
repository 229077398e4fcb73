"""How far net prices move: one price, one sheet, and either of them across many tariffs."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from statistics import median_low

from tarifwerk_tariffs.timeline.sheets import Price, PriceChange
from tarifwerk_tariffs.values.exact import Rational, rounded
from tarifwerk_tariffs.values.units import ONE, factor_between

_MOST_OUTLIERS = 10
_FEWEST_FOR_OUTLIERS = 5
_SPREADS_BEYOND, _POINTS_BEYOND = 3, Decimal(1)  # an outlier is so far outside the middle half, by both


@dataclass(frozen=True, slots=True)
class Move:
    """Of a net price."""

    old: str
    old_unit: str
    direction: int  # -1, 0 or 1, by the unrounded change
    percent: Decimal | None  # None from a price of zero


@dataclass(frozen=True, slots=True)
class LargestMove:
    """Of a sheet's net prices."""

    price: str
    old: str | None  # null: the price is new
    old_unit: str | None
    new: str | None  # null: it is no longer charged
    unit: str | None
    percent: Decimal | None  # null where none can be given
    direction: int | None  # -1 or 1, where there is a percentage


@dataclass(frozen=True)
class Tally:
    """Sheets, each counted by its largest move."""

    rise: int
    fall: int
    stay: int
    other: int  # a price is new, gone or has no percentage
    smallest: Decimal | None  # in percent, as are the next two
    median: Decimal | None
    largest: Decimal | None


@dataclass(frozen=True)
class Outlier:
    tariff: str
    percent: Decimal


@dataclass(frozen=True)
class Spread:
    """Changes are in per cent. The median is the lower of two middle ones, so some tariff has it."""

    price: str
    rising: int
    falling: int
    unchanged: int
    smallest: Decimal | None
    median: Decimal | None
    largest: Decimal | None
    outlier_count: int
    outliers: list[Outlier]  # the farthest


def move_between(old: Price | None, new: Price | None) -> Move | None:
    """None where the two cannot be compared."""
    return _move(old["net"], old["unit"], new["net"], new["unit"]) if old and new else None


@lru_cache(maxsize=2**14)  # a portfolio has far fewer distinct prices than sheets
def _move(old: str, old_unit: str, new: str, unit: str) -> Move | None:
    factor = ONE if old_unit == unit else factor_between(old_unit, unit)
    if factor is None:
        return None
    before = Rational(old) * factor
    change = Rational(new) - before
    if not change:
        return Move(old, old_unit, 0, Decimal("0.00"))
    percent = Decimal(rounded(change * 100 / abs(before), 2)) if before else None
    return Move(old, old_unit, 1 if change > 0 else -1, percent)


def largest_move(changes: Mapping[str, PriceChange]) -> LargestMove | None:
    """One without a percentage counts as the largest. None if no net price moves."""
    moved = []
    for key, change in changes.items():
        move = move_between(change["old"], change["new"])
        if move is None or move.percent is None:
            return _as_largest(key, change, None)
        if move.direction:
            moved.append(_as_largest(key, change, move))
    return max(moved, key=lambda one: (one.percent or Decimal(0)).copy_abs(), default=None)


def _as_largest(key: str, change: PriceChange, move: Move | None) -> LargestMove:
    old, new = change["old"], change["new"]
    return LargestMove(
        price=key,
        old=old["net"] if old else None,
        old_unit=old["unit"] if old else None,
        new=new["net"] if new else None,
        unit=new["unit"] if new else None,
        percent=move.percent if move else None,
        direction=move.direction if move else None,
    )


def tally_of(moves: Sequence[LargestMove | None]) -> Tally:
    directions = [move.direction if move else 0 for move in moves]
    percents = [move.percent for move in moves if move and move.percent is not None]
    percents += [Decimal("0.00")] * directions.count(0)
    return Tally(
        rise=directions.count(1),
        fall=directions.count(-1),
        stay=directions.count(0),
        other=directions.count(None),
        smallest=min(percents, default=None),
        median=median_low(percents) if percents else None,
        largest=max(percents, default=None),
    )


def spreads(moves: Iterable[tuple[str, Mapping[str, Move]]]) -> list[Spread]:
    """From each tariff's moves, by price."""
    by_price: dict[str, dict[str, Move]] = defaultdict(dict)
    for tariff, own in moves:
        for price, move in own.items():
            by_price[price][tariff] = move
    return [_spread(price, by_tariff) for price, by_tariff in by_price.items()]


def _spread(price: str, moves: Mapping[str, Move]) -> Spread:
    directions = [move.direction for move in moves.values()]
    percents = {tariff: move.percent for tariff, move in moves.items() if move.percent is not None}
    ordered = sorted(percents.values())
    outliers = outliers_among(percents)
    return Spread(
        price=price,
        rising=directions.count(1),
        falling=directions.count(-1),
        unchanged=directions.count(0),
        smallest=ordered[0] if ordered else None,
        median=median_low(ordered) if ordered else None,
        largest=ordered[-1] if ordered else None,
        outlier_count=len(outliers),
        outliers=outliers[:_MOST_OUTLIERS],
    )


def outliers_among(percents: Mapping[str, Decimal]) -> list[Outlier]:
    """Of changes by tariff. The farthest comes first."""
    ordered = sorted(percents.values())
    if len(ordered) < _FEWEST_FOR_OUTLIERS:
        return []
    quarter = len(ordered) // 4
    low, high = ordered[quarter], ordered[-1 - quarter]
    margin = max((high - low) * _SPREADS_BEYOND, _POINTS_BEYOND)
    far = [
        Outlier(id, percent)
        for id, percent in percents.items()
        if not low - margin <= percent <= high + margin
    ]
    return sorted(far, key=lambda one: -max(low - one.percent, one.percent - high))
