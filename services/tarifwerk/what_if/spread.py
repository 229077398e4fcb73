"""How one price moves across many tariffs."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache

from tarifwerk_tariffs.timeline.sheets import Price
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
    outliers = _outliers(percents, ordered) if len(ordered) >= _FEWEST_FOR_OUTLIERS else []
    return Spread(
        price=price,
        rising=directions.count(1),
        falling=directions.count(-1),
        unchanged=directions.count(0),
        smallest=ordered[0] if ordered else None,
        median=ordered[(len(ordered) - 1) // 2] if ordered else None,
        largest=ordered[-1] if ordered else None,
        outlier_count=len(outliers),
        outliers=outliers[:_MOST_OUTLIERS],
    )


def _outliers(percents: Mapping[str, Decimal], ordered: list[Decimal]) -> list[Outlier]:
    quarter = len(ordered) // 4
    low, high = ordered[quarter], ordered[-1 - quarter]
    margin = max((high - low) * _SPREADS_BEYOND, _POINTS_BEYOND)
    far = [
        Outlier(id, percent)
        for id, percent in percents.items()
        if not low - margin <= percent <= high + margin
    ]
    return sorted(far, key=lambda one: -max(low - one.percent, one.percent - high))
