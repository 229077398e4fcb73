"""The part of the verification that finds cells which have moved under other heads."""

import re
from collections import Counter
from collections.abc import Iterator

from tarifwerk.indices.cells.numbers import is_fraction
from tarifwerk.indices.cells.text import quoted
from tarifwerk.indices.files.model import Doubt
from tarifwerk.indices.files.reading import Block, Reading
from tarifwerk.indices.files.words import REMARK
from tarifwerk.indices.grids.sheets import EMPTY, MARKER, ONLY_PERIOD, TEXT, VALUE, Row
from tarifwerk_tariffs.messages import Message


def check_shape(reading: Reading) -> Iterator[Message]:
    for block in reading.blocks:
        rows = [row for row, _ in block.rows]
        if not (rows and block.columns):
            continue
        separator = rows[0].sheet.separator
        if separator == "," and not reading.period_row:
            yield from _split_numbers(block, rows)
        if separator:
            yield from _odd_widths(reading, block, rows)
        if reading.label_columns:
            for row in {row.kinds: row for row in reversed(rows)}.values():
                yield from _shifted(reading, block, row)
            yield from _lost_labels(reading, rows)


def _lost_labels(reading: Reading, rows: list[Row]) -> Iterator[Message]:
    """An empty first cell repeats the one above, unless the table writes its repeats out."""
    at = min(reading.label_columns + reading.period_columns)
    labels = [row[at] for row in rows if row[at]]
    if at in reading.label_columns and len(set(labels)) < len(labels) < len(rows):
        for row in (row for row in rows if not row[at]):
            yield Doubt("{place}: the label is missing, and the one above was taken.", place=row.place(at))


def _odd_widths(reading: Reading, block: Block, rows: list[Row]) -> Iterator[Message]:
    widths = Counter(len(row.cells) for row in rows)
    width = len(block.head_row.cells) if block.head_row else max(widths, key=widths.__getitem__)
    # Only remarks may be left off the end. Among labels, a missing cell would shift the others.
    has_labels = reading.label_columns and not reading.period_row
    last = max(*block.columns, *reading.period_columns, 0)
    needed = width if has_labels or reading.has_fixed_width else min(last + 1, width)
    may_be_short = _may_be_short(reading, rows, needed)
    for row in rows:
        count = len(row.cells)
        if count == width or (count < width and reading.omits_empty_cells):
            continue
        is_long = any(row.cells[width:]) if reading.has_fixed_width else row[width]
        has_gap = not all(row.has(VALUE, at) for at in [*block.columns, *block.totals])
        if is_long or (count < needed and row not in may_be_short):
            yield wrong_width(row, width)
        elif count < needed or (has_gap and (reading.period_row or widths[count] == 1)):
            yield Doubt(
                "{place}: the row has {count} columns, the table has {width}. "
                "Check that its values stand under the right heads.",
                place=row.place(),
                count=count,
                width=width,
            )


def _may_be_short(reading: Reading, rows: list[Row], needed: int) -> set[Row]:
    """Periods across may all end early. A series in a column may begin later or end earlier than others."""
    full = [at for at, row in enumerate(rows) if len(row.cells) >= needed]
    if reading.has_fixed_width or (full if reading.period_row else reading.label_columns):
        return set()
    return {*rows[: full[0]], *rows[full[-1] :]} if full else set(rows)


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


def _shifted(reading: Reading, block: Block, row: Row) -> Iterator[Message]:
    """With a label for its value and a value for a label, nobody knows which series a row belongs to."""
    for at in block.columns:
        labels = [label for label in reading.label_columns if abs(label - at) <= 2]
        has_text = row.has(TEXT + ONLY_PERIOD, at)
        if reading.has_fixed_width and not reading.period_row:
            is_shifted = has_text or (row.has(EMPTY, at) and at - 1 in labels and row.has(VALUE, at - 1))
        else:
            is_shifted = has_text and any(is_fraction(row[one]) or row.has(MARKER, one) for one in labels)
        if is_shifted:
            yield Message(
                "{place}: {text} stands where the value belongs, so the row's cells may have shifted. "
                "Download the file again, or correct the row.",
                place=row.place(at),
                text=quoted(row[at]),
            )


def wrong_width(row: Row, width: int) -> Message:
    return Message(
        "{place}: the row has {count} columns, the table has {width}. "
        "Look for a missing or extra {separator}; a number that holds one needs quotes.",
        place=row.place(),
        count=len(row.cells),
        width=width,
        separator=repr(row.sheet.separator),
    )
