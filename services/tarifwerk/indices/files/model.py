"""What callers pass in and get back."""

from dataclasses import dataclass
from decimal import Decimal

from tarifwerk.indices.cells.numbers import DecimalMark as DecimalMark
from tarifwerk.indices.cells.periods import DateOrder as DateOrder
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.values.periods import Frequency


class Doubt(Message):
    """A warning about units or lost rows. Nothing is recorded on it without a person."""


@dataclass(frozen=True)
class ReadOptions:
    """The user's answers to what a file leaves open."""

    frequency: Frequency | None = None
    decimal: DecimalMark | None = None
    dates: DateOrder | None = None


@dataclass(frozen=True)
class Area:
    sheet: str | None  # None in a lone CSV file
    cells: str  # such as B2:B13


@dataclass(frozen=True)
class Observed:
    period: str
    value: Decimal


@dataclass(frozen=True)
class Understood:
    """What was read and from where, for a person to compare with the file."""

    areas: list[Area]
    labels: tuple[str, ...]
    unit: str | None  # as the file states it
    count: int
    first: Observed
    last: Observed
    without_value: int  # periods whose cell is empty or holds a marker


@dataclass(frozen=True)
class FileSeries:
    labels: tuple[str, ...]
    unit: str | None
    frequency: Frequency
    values: dict[str, Decimal]  # by period, in order
    warnings: tuple[Message, ...]
    currency: str | None = None  # such as EUR or ct, where the file states only that
    understood: Understood | None = None  # None for typed values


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
    problem: Message | None
