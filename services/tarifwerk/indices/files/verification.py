"""Checks that a reading accounts for its table, however it was proposed.

Every number is a value, a part of a period, a label, or passed over for a reason. Every period comes from
the table's own axis. Every row has the table's shape.
"""

import re
from collections.abc import Iterator

from tarifwerk.indices.cells.numbers import is_fraction
from tarifwerk.indices.cells.periods import HALF_YEAR_OR_WEEK, PART_AND_YEAR
from tarifwerk.indices.cells.text import quoted
from tarifwerk.indices.files.model import Doubt
from tarifwerk.indices.files.reading import Block, Reading, Reason
from tarifwerk.indices.files.row_shapes import check_shape, wrong_width
from tarifwerk.indices.grids.sheets import BROKEN, EMPTY, NUMBER, PERIOD, SPOILT, Row
from tarifwerk_tariffs.messages import Message

_MOST_DOUBTS = 3
_NOT_MONTHS = re.compile(
    r"(?i)(jahr[/ ])?(quartale?|quarters?|vierteljahr|q|halbjahr|hj|half.?year"
    r"|kw|(kalender)?woche|week)([/ ]jahr)?"
)


def verify(reading: Reading) -> tuple[Message | None, list[Doubt]]:
    """The fault that refuses the table, if it has one, and the first doubts about it."""
    doubts: list[Doubt] = []
    for check in (_periods_are_on_the_axis, check_shape, _rows_are_claimed, _cells_are_claimed):
        for finding in check(reading):
            if not isinstance(finding, Doubt):
                return finding, []
            if sum(doubt.kind == finding.kind for doubt in doubts) < _MOST_DOUBTS:
                doubts.append(finding)
    return None, doubts


def _periods_are_on_the_axis(reading: Reading) -> Iterator[Message]:
    for block in reading.blocks:
        if not (block.rows and block.columns):
            continue
        if reading.period_row:
            row, at, head = reading.period_row, min(block.columns), reading.period_row[0]
            # Under one date or year, heads like these are the real periods.
            for column, said in block.columns.items():
                for label in filter(HALF_YEAR_OR_WEEK.fullmatch, said.labels):
                    yield _no_period((block.head_row or row).place(column), label)
        else:
            row, at = block.rows[0][0], reading.period_columns[-1]
            head = block.head_row[at] if block.head_row else ""
        text = row[at]
        if _NOT_MONTHS.fullmatch(head) and PART_AND_YEAR.fullmatch(text):
            yield Message(
                "{place}: {text} looks like a month, but its head is {head}. "
                "Write quarters like 2011-Q1, and other periods by their first day.",
                place=row.place(at),
                text=quoted(text),
                head=quoted(head),
            )


def _rows_are_claimed(reading: Reading) -> Iterator[Message]:
    claimed = {row.number for block in reading.blocks for row, _ in block.rows}
    first = min(claimed, default=reading.rows[-1].number)
    tops = [block.head_row for block in reading.blocks if block.head_row]
    for row in reading.rows:
        reason = reading.passed_rows.get(row.number)
        if reason is Reason.TEXT or (reason is Reason.HEAD and row.number > first):
            yield from (_left_out(row, at) for at in row.columns_with(NUMBER) if is_fraction(row[at]))
        elif reason is None and row.number not in claimed:
            width = len(tops[0].cells) if tops else 0
            if row.sheet.separator and len(row.cells) < width:
                yield wrong_width(row, width)
            texts = [row[at] for at in reading.period_columns if not row.has(PERIOD, at)]
            yield _no_period(row.place(), texts[-1] if texts else "")


def _cells_are_claimed(reading: Reading) -> Iterator[Message]:
    for block in reading.blocks:
        claimed = {*block.columns, *reading.period_columns, *reading.label_columns, *block.totals}
        unclaimed: dict[str, list[int]] = {}  # by the kinds of a row's cells
        for row, _ in block.rows:
            if row.kinds not in unclaimed:
                numeric = row.columns_with(NUMBER + SPOILT + BROKEN)
                unclaimed[row.kinds] = [at for at in numeric if at not in claimed]
            for at in unclaimed[row.kinds]:
                reason = block.passed_columns.get(at)
                if reason is None and reading.period_row:
                    top = block.head_row or reading.period_row
                    yield _no_period(top.place(at), top[at])
                elif reason in (None, Reason.BESIDE) or _fills_a_gap(block, row, at):
                    yield _left_out(row, at)


def _fills_a_gap(block: Block, row: Row, column: int) -> bool:
    """A value that has slipped into the column beside its own."""
    neighbours = (at for at in (column - 1, column + 1) if at in block.columns)
    is_other_period = block.passed_columns[column] is Reason.OTHER_PERIODS
    return not is_other_period and is_fraction(row[column]) and any(row.has(EMPTY, at) for at in neighbours)


def _no_period(place: Message, text: str) -> Message:
    if not text:
        return Message("{place}: there are values but no period. Add it, or remove them.", place=place)
    return Message(
        "{place}: {text} is not a period. Write it like 2011-02, 2011-Q1, 2011 or 01.02.2011, "
        "or remove the values.",
        place=place,
        text=quoted(text),
    )


def _left_out(row: Row, column: int) -> Doubt:
    return Doubt(
        "{place}: {text} belongs to no series and was left out.",
        place=row.place(column),
        text=quoted(row[column]),
    )
