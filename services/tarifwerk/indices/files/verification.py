"""Checks that a reading accounts for its table, however it was proposed.

Every number is a value, a part of a period, a label, or passed over for a reason. Every period comes from
the table's own axis. Every row has the table's shape.
"""

import re
from collections import Counter
from collections.abc import Iterator

from tarifwerk.indices.cells.numbers import is_fraction
from tarifwerk.indices.cells.periods import HALF_YEAR_OR_WEEK, PART_AND_YEAR
from tarifwerk.indices.cells.text import quoted
from tarifwerk.indices.files.model import Doubt
from tarifwerk.indices.files.reading import Block, Reading, Reason
from tarifwerk.indices.files.words import REMARK
from tarifwerk.indices.grids.sheets import (
    BROKEN,
    EMPTY,
    MARKER,
    NUMBER,
    ONLY_PERIOD,
    PERIOD,
    SPOILT,
    TEXT,
    Row,
)
from tarifwerk_tariffs.messages import Message

_MOST_DOUBTS = 3
_NOT_MONTHS = re.compile(
    r"(?i)(jahr[/ ])?(quartale?|quarters?|vierteljahr|q|halbjahr|hj|half.?year"
    r"|kw|(kalender)?woche|week)([/ ]jahr)?"
)


def verify(reading: Reading) -> tuple[Message | None, list[Doubt]]:
    """The fault that refuses the table, if it has one, and the first doubts about it."""
    doubts: list[Doubt] = []
    for check in (_periods_are_on_the_axis, _rows_have_the_shape, _rows_are_claimed, _cells_are_claimed):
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
        row, at = block.rows[0][0], min(block.columns)
        if reading.period_row:
            head, cell = reading.period_row[0], (reading.period_row, at)
            # Under one date or year, heads like these are the real periods.
            for at, column in block.columns.items():
                for label in filter(HALF_YEAR_OR_WEEK.fullmatch, column.labels):
                    yield _no_period((block.head_row or row).place(at), label)
        else:
            at = reading.period_columns[-1]
            head, cell = block.head_row[at] if block.head_row else "", (row, at)
        text = cell[0][cell[1]]
        if _NOT_MONTHS.fullmatch(head) and PART_AND_YEAR.fullmatch(text):
            yield Message(
                "{place}: {text} looks like a month, but its head is {head}. "
                "Write quarters like 2011-Q1, and other periods by their first day.",
                place=cell[0].place(cell[1]),
                text=quoted(text),
                head=quoted(head),
            )


def _rows_have_the_shape(reading: Reading) -> Iterator[Message]:
    """In a CSV file, a missing or an extra separator moves cells under other heads."""
    for block in reading.blocks if reading.rows[0].sheet.separator else ():
        rows = [row for row, _ in block.rows]
        if rows and block.columns:
            if rows[0].sheet.separator == "," and not reading.period_row:
                yield from _split_numbers(block, rows)
            yield from _odd_widths(reading, block, rows)


def _odd_widths(reading: Reading, block: Block, rows: list[Row]) -> Iterator[Message]:
    widths = Counter(len(row.cells) for row in rows)
    width = len(block.head_row.cells) if block.head_row else max(widths, key=widths.__getitem__)
    # Only remarks may be left off the end. Among labels, a missing cell would shift the others.
    has_labels = reading.label_columns and not reading.period_row
    last = max(*block.columns, *reading.period_columns, 0)
    needed = width if has_labels or reading.has_fixed_width else min(last + 1, width)
    full = [row.number for row in rows if len(row.cells) >= needed] or [0]
    # Where each column is a series, one of them may begin later or end earlier.
    is_plain = not (reading.label_columns or reading.period_row or reading.has_fixed_width)
    for row in rows:
        count = len(row.cells)
        if count == width or (count < width and reading.omits_empty_cells):
            continue
        may_be_short = is_plain and not full[0] < row.number < full[-1]
        is_long = any(row.cells[width:]) if reading.has_fixed_width else row[width]
        may_be_short = may_be_short or (reading.period_row and full == [0] and not reading.has_fixed_width)
        has_gap = any(row.has(EMPTY, at) for at in block.columns)
        if is_long or (count < needed and not may_be_short):
            yield _wrong_width(row, width)
        elif count < needed or (has_gap and (reading.period_row or widths[count] == 1)):
            yield Doubt(
                "{place}: the row has {count} columns, the table has {width}. "
                "Check that its values stand under the right heads.",
                place=row.place(),
                count=count,
                width=width,
            )


def _split_numbers(block: Block, rows: list[Row]) -> Iterator[Message]:
    """An unquoted 63,08 in a comma-separated file fills the next column, if there is one to spare."""
    for at in block.columns:
        head = block.head_row[at + 1] if block.head_row else ""
        for row in rows if not head or REMARK.search(head) else ():
            if row[at + 1] and re.fullmatch(r"-?\d+,(\d+|\d{3}\.\d+)", f"{row[at]},{row[at + 1]}"):
                yield Message(
                    "{place}: {text} may be one number or two. "
                    "Put a number that holds a comma in quotes, or give each column a name.",
                    place=row.place(at),
                    text=f"{row[at]},{row[at + 1]}",
                )


def _rows_are_claimed(reading: Reading) -> Iterator[Message]:
    claimed = {row.number for block in reading.blocks for row, _ in block.rows}
    tops = [block.head_row for block in reading.blocks if block.head_row]
    for row in reading.rows:
        reason = reading.passed_rows.get(row.number)
        if reason is Reason.TEXT:
            yield from (_left_out(row, at) for at in row.columns_with(NUMBER) if is_fraction(row[at]))
        elif reason is None and row.number not in claimed:
            width = len(tops[0].cells) if tops else 0
            if row.sheet.separator and len(row.cells) < width:
                yield _wrong_width(row, width)
            texts = [row[at] for at in reading.period_columns if not row.has(PERIOD, at)]
            yield _no_period(row.place(), texts[-1] if texts else "")


def _cells_are_claimed(reading: Reading) -> Iterator[Message]:
    for block in reading.blocks:
        claimed = {*block.columns, *reading.period_columns, *reading.label_columns}
        claimed |= {at for at, reason in block.passed_columns.items() if reason is Reason.TOTAL}
        unclaimed: dict[str, list[int]] = {}  # by the kinds of a row's cells
        for row, _ in block.rows:
            if row.kinds not in unclaimed:
                numeric = row.columns_with(NUMBER + SPOILT + BROKEN)
                unclaimed[row.kinds] = [at for at in numeric if at not in claimed]
                yield from _shifted(reading, block, row)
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


def _shifted(reading: Reading, block: Block, row: Row) -> Iterator[Message]:
    """With a label for its value and a value for a label, nobody knows which series a row belongs to."""
    for at in block.columns:
        labels = (label for label in reading.label_columns if abs(label - at) <= 2)
        moved = any(is_fraction(row[label]) or row.has(MARKER, label) for label in labels)
        if moved and row.has(TEXT + ONLY_PERIOD, at):
            yield Message(
                "{place}: {text} stands where the value belongs, so the row's cells have shifted. "
                "Download the file again, or correct the row.",
                place=row.place(at),
                text=quoted(row[at]),
            )


def _wrong_width(row: Row, width: int) -> Message:
    return Message(
        "{place}: the row has {count} columns, the table has {width}. "
        "Look for a missing or extra {separator}; a number that holds one needs quotes.",
        place=row.place(),
        count=len(row.cells),
        width=width,
        separator=repr(row.sheet.separator),
    )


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
