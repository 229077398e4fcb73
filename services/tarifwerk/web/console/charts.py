"""The geometry of charts, in per cent of the plot. Floats place the marks; every label is exact."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from tarifwerk_tariffs.values.periods import month_start

_MOST_DOTS = 48
_MOST_TICKS = 4
_MONTHS_BETWEEN_TICKS = (1, 3, 6, 12, 24, 60, 120, 240, 600, 1200)


class Point(NamedTuple):
    day: date
    value: str | None  # None ends the line


class Tick(NamedTuple):
    at: float
    label: str


class Dot(NamedTuple):
    x: float
    y: float
    point: Point


class Bar(NamedTuple):
    zero: float
    x: float
    width: float


@dataclass(frozen=True)
class Chart:
    steps: str  # an SVG path, as is `curve`
    curve: str
    dots: list[Dot]
    across: list[Tick]
    up: list[Tick]


def time_chart(first: date, last: date, steps: Sequence[Point] = (), curve: Sequence[Point] = ()) -> Chart:
    """A step holds until the next point; the curve joins its points. At least one has a value."""
    levels = _levels([Decimal(p.value) for p in (*steps, *curve) if p.value is not None])

    def x(day: date) -> float:
        return round(100 * (day - first).days / max(1, (last - first).days), 2)

    def y(value: str | Decimal) -> float:
        return round(float(100 * (levels[-1] - Decimal(value)) / (levels[-1] - levels[0])), 2)

    def path(points: Sequence[Point], *, stepped: bool) -> str:
        commands, is_drawing = [], False
        for day, value in points:
            if stepped and is_drawing:
                commands.append(f"H{x(day)}")
            if value is not None:
                commands.append(f"L{x(day)} {y(value)}" if is_drawing else f"M{x(day)} {y(value)}h0")
            is_drawing = value is not None
        return "".join(commands)

    dots = [Dot(x(point.day), y(point.value), point) for point in steps or curve if point.value is not None]
    return Chart(
        path(steps, stepped=True),
        path(curve, stepped=False),
        dots if len(dots) <= _MOST_DOTS else [],
        [Tick(x(day), label) for day, label in _dates(first, last)],
        [Tick(y(level), f"{level:f}") for level in levels],
    )


def bars(amounts: Sequence[str]) -> list[Bar]:
    """On one scale, to the left and right of a shared zero."""
    sizes = [float(amount) for amount in amounts]
    low, high = min(0, *sizes), max(0, *sizes)
    scale = 100 / ((high - low) or 1)
    return [
        Bar(*(round(length * scale, 2) for length in (-low, min(size, 0) - low, abs(size)))) for size in sizes
    ]


def _levels(values: Sequence[Decimal]) -> list[Decimal]:
    """Round figures that enclose the values."""
    low, high = min(values), max(values)
    if low == high:
        margin = abs(low) / 20 or Decimal(1)
        low, high = low - margin, high + margin
    rough = (high - low) / _MOST_TICKS
    step = next(s.normalize() for n in (1, 2, 5, 10) if (s := Decimal(n).scaleb(rough.adjusted())) >= rough)
    return [step * n if n else Decimal(0) for n in range(math.floor(low / step), math.ceil(high / step) + 1)]


def _dates(first: date, last: date) -> list[tuple[date, str]]:
    months = (last.year - first.year) * 12 + last.month - first.month
    every = next(n for n in _MONTHS_BETWEEN_TICKS if months <= n * _MOST_TICKS)
    starts = (month_start(first, later) for later in range(months + 1))
    days = [day for day in starts if day >= first and (day.year * 12 + day.month - 1) % every == 0]
    return [(day, f"{day:%Y}" if every >= 12 else f"{day:%Y-%m}") for day in days] or [(first, str(first))]
