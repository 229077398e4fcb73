"""A reading: one claim about what each row and column of a table is. It is proposed, then verified.

Whoever proposes claims only what it understands, and leaves the rest for the verification to find.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from tarifwerk.indices.cells.numbers import DecimalMark
from tarifwerk.indices.cells.periods import WrittenPeriod
from tarifwerk.indices.grids.sheets import Row


class Reason(Enum):
    """Why a row or a column gives no values."""

    HEAD = auto()  # the heads of the columns, and all above the first of them
    TEXT = auto()  # a heading or a footer
    TOTAL = auto()
    OTHER_PERIODS = auto()  # half-years or weeks, in a format that says so
    DESCRIPTION = auto()  # flags, running numbers, further dates, a format's attributes
    REMARK = auto()
    BESIDE = auto()  # left-over cells, set off from the table


class Head(NamedTuple):
    """What a row or a column says about its cells."""

    labels: tuple[str, ...] = ()
    period: WrittenPeriod | None = None
    year: int | None = None  # for a month or a quarter that shares its year with its neighbours


@dataclass
class Block:
    """Rows under the same heads. Each row and each column meet in one value."""

    rows: list[tuple[Row, Head]]
    columns: dict[int, Head]
    passed_columns: dict[int, Reason]
    head_row: Row | None  # the last row of heads
    titles: Sequence[Sequence[str]] = ()  # more labels, in levels from the nearest
    notes: Sequence[Sequence[str]] = ()  # no labels, but they may state the year or the unit

    @property
    def totals(self) -> list[int]:
        return [at for at, reason in self.passed_columns.items() if reason is Reason.TOTAL]


@dataclass
class Reading:
    rows: list[Row]  # all of the table
    period_columns: list[int]
    label_columns: list[int]
    blocks: list[Block] = field(default_factory=list)
    passed_rows: dict[int, Reason] = field(default_factory=dict)  # by row number
    period_row: Row | None = None  # set where the periods run across
    empty_heads: list[str] = field(default_factory=list)  # of columns without values
    has_fixed_width: bool = False  # by its specification, every row has every cell
    decimal_mark: DecimalMark | None = None  # by its specification
    omits_empty_cells: bool = False  # by its specification, a row ends with its last value
    # A column may name series or only remark on rows. Then there are two readings, and both list its head.
    doubtful_heads: tuple[str, ...] = ()
    joins_rows: bool = False  # of those two, this takes it for remarks
