"""What callers pass in and get back."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from tarifwerk_tariffs.values.periods import Frequency

DecimalMark = Literal["comma", "point"]
DateOrder = Literal["day-first", "month-first"]


@dataclass(frozen=True)
class ReadOptions:
    """The user's answers to what a file leaves open: --frequency or --in-force, --decimal and --dates."""

    frequency: Frequency | None = None
    decimal: DecimalMark | None = None
    dates: DateOrder | None = None


@dataclass(frozen=True)
class FileSeries:
    labels: tuple[str, ...]
    unit: str | None
    frequency: Frequency
    values: dict[str, Decimal]  # by period, in order
    warnings: tuple[str, ...]
    currency: str | None = None  # EUR or ct, where the file states only that


@dataclass(frozen=True)
class SeriesSummary:
    """One line of a file's contents. A series with a problem has no frequency and no periods."""

    labels: tuple[str, ...]
    unit: str | None
    frequency: Frequency | None
    first: str | None
    last: str | None
    count: int
    select: list[str]  # the --select texts that pick exactly this series
    problem: str | None
