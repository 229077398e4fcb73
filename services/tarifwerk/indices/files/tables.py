"""Walks a table and files each value cell under its labels and its period."""

import re
from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

from tarifwerk.indices.files.headers import Column, Header, fill_merged, not_a_period
from tarifwerk.indices.files.labels import (
    CHANGE,
    REMARK,
    TIME_HEAD,
    clean_label,
    is_summary,
    is_telling,
    stated_units,
    years_in,
)
from tarifwerk.indices.files.layout import Layout
from tarifwerk.indices.files.numbers import is_marker, is_number, is_spoilt, is_value
from tarifwerk.indices.files.period_heads import contradiction, names_last_days
from tarifwerk.indices.files.sheets import Row, Sheet
from tarifwerk.indices.files.stamps import Stamp, is_mistyped, is_year, lacks_year, parse_stamp
from tarifwerk_tariffs.values.periods import MONTHS_IN, Frequency

_FOOTNOTE = re.compile(r"(\d)\)? \D")
_NO_LABEL = "row without a label"


class Entry(NamedTuple):
    stamp: Stamp
    sheet: Sheet
    row: Row
    column: int
    is_last_day: bool  # under a head such as "gültig bis"

    @property
    def text(self) -> str:
        return self.row[self.column]

    @property
    def place(self) -> str:
        return self.sheet.place(self.row, self.column)


@dataclass
class Candidate:
    """A series whose cells are found but not yet read, so that a fault in one does not stop the others."""

    labels: tuple[str, ...]  # the most specific first
    units: tuple[str, ...]  # several where the file contradicts itself
    entries: list[Entry] = field(default_factory=list)
    problem: str | None = None

    @property
    def unit(self) -> str | None:
        return self.units[0] if len(self.units) == 1 else None

    @property
    def is_vacant(self) -> bool:
        return not (self.entries or self.problem)


def read_table(layout: Layout) -> list[Candidate]:
    return _Walk(layout).run()


class _Walk:
    def __init__(self, layout: Layout) -> None:
        self.layout, self.sheet = layout, layout.sheet
        self.header = Header(layout)
        self.stub_columns = sorted(layout.time_columns + layout.label_columns)
        self.has_months = any(lacks_year(row[at]) for row in self.sheet.rows for at in layout.time_columns)
        self.blocks, footer = self._blocks()
        self.footer = [cell for row in footer for cell in row.cells if cell]
        self.footnotes = {found[1] for cell in self.footer if (found := _FOOTNOTE.match(cell))}
        self.found: dict[tuple[str, ...], Candidate] = {}
        self.last_month: dict[tuple[int, int | None, Frequency], tuple[int, int]] = {}
        self.year: int | None = None
        self.problems = self.header.problems
        self.has_last_days = names_last_days(self._checked_period_head())

    def run(self) -> list[Candidate]:
        for above, body in self.blocks:
            self.header.advance(above)
            width = (
                len(self.header.last_row.cells)
                or Counter(len(row.cells) for row in body).most_common(1)[0][0]
            )
            stub = dict.fromkeys(self.stub_columns, "")
            self._check_split_numbers(body)
            self.year = None
            for row in body:
                self._check_width(row, width)
                stub = self._stub(row, stub)
                self._read_row(row, stub)
        filled = [candidate for candidate in self.found.values() if not candidate.is_vacant]
        if self.problems and not filled:
            return [Candidate((), (), problem=self.problems[0])]
        for candidate in filled:
            candidate.problem = next(iter(self.problems), candidate.problem)
        return [*self.found.values(), *(Candidate((head,), ()) for head in self.header.unused)]

    def _blocks(self) -> tuple[list[tuple[list[Row], list[Row]]], list[Row]]:
        """Runs of data rows, each with the rows of text before it; and the footer."""
        blocks: list[tuple[list[Row], list[Row]]] = []
        above: list[Row] = []
        for row in self.sheet.rows:
            if not self._is_data(row, blocks[-1][1][-1] if blocks else None):
                above.append(row)
                continue
            body = [row]
            while not blocks and above and self._is_damaged_first_row(above[-1]):
                body.insert(0, above.pop())
            if above or not blocks:
                blocks.append((above, []))
            blocks[-1][1].extend(body)
            above = []
        return blocks, above

    def _checked_period_head(self) -> str:
        if not self.blocks:
            return ""
        if row := self.layout.period_row:
            head, at = row[0], self.layout.value_columns[0]
        else:
            row, at = self.blocks[0][1][0], self.layout.time_columns[-1]
            head = self.sheet.head(row, at)
        if problem := contradiction(head, row[at]):
            self.problems.append(f"{self.sheet.place(row, at)}: {problem}")
        return head

    def _is_data(self, row: Row, previous: Row | None) -> bool:
        values = [cell for at in self.layout.value_columns if (cell := row[at])]
        times = [row[at] for at in self.layout.time_columns]
        if head := self.layout.period_row:
            stub = [row[at] for at in self.stub_columns]
            like_head = not any(stub) or stub == [head[at] for at in self.stub_columns]
            if row.number <= head.number or (values and like_head and all(map(parse_stamp, values))):
                return False
            is_dated = any(map(parse_stamp, times)) and not any(map(parse_stamp, values))
            is_spoilt_row = previous is not None and any(map(is_spoilt, values))
            return any(map(is_value, values)) or is_spoilt_row or is_dated
        if any(map(parse_stamp, times)):
            is_year_heading = self.has_months and not values and not any(map(lacks_year, times))
            return not (is_year_heading and any(map(is_year, times)))
        if previous is None or (any(map(TIME_HEAD.fullmatch, times)) and not any(map(is_summary, times))):
            return False
        is_cut_off = len(self.layout.label_columns) > 1 and row[0] != "" and row[0] == previous[0]
        return any(map(is_value, values)) or any(map(is_mistyped, times)) or is_cut_off

    def _is_damaged_first_row(self, row: Row) -> bool:
        """Else a first row with a mistyped period would pass for the header."""
        times = [row[at] for at in self.layout.time_columns]
        if self.layout.period_row or any(parse_stamp(cell) or TIME_HEAD.fullmatch(cell) for cell in times):
            return False
        numbers = [row[at] for at in self.layout.value_columns if is_number(row[at]) and not is_year(row[at])]
        return bool(numbers) or any(map(is_mistyped, times))

    def _check_width(self, row: Row, width: int) -> None:
        if self.sheet.separator is None:
            return
        # Only remarks may be left off the end. Among labels, a missing cell would shift the others.
        needed = max(self.layout.value_columns + self.stub_columns) + 1
        if self.layout.label_columns and not self.layout.period_row:
            needed = max(needed, width)
        if len(row.cells) < min(needed, width) or any(row.cells[width:]):
            self.problems.append(
                f"{self.sheet.place(row)}: the row has {len(row.cells)} columns, the table has {width}. "
                f"Look for a missing or extra {self.sheet.separator!r}; a number that holds one needs quotes."
            )

    def _check_split_numbers(self, body: list[Row]) -> None:
        """An unquoted 63,08 in a comma-separated file fills the next column, if there is one to spare."""
        if self.sheet.separator != "," or self.layout.period_row:
            return
        for at in self.layout.value_columns:
            head = self.header.last_row[at + 1]
            if head and not REMARK.search(head):
                continue
            for row in body:
                if row[at].lstrip("-").isdigit() and re.fullmatch(r"\d+|\d{3}\.\d+", row[at + 1]):
                    self.problems.append(
                        f"{self.sheet.place(row, at)}: {row[at]},{row[at + 1]} may be one number or two. "
                        "Put a number that holds a comma in quotes, or give each column a name."
                    )

    def _stub(self, row: Row, previous: dict[int, str]) -> dict[int, str]:
        cells = fill_merged([row[at] for at in self.stub_columns], list(previous.values()))
        stub = dict(zip(self.stub_columns, cells, strict=True))
        for year_column in self.layout.time_columns[:-1]:
            stub[year_column] = stub[year_column] or previous[year_column]
        return stub

    def _read_row(self, row: Row, stub: dict[int, str]) -> None:
        stamps, times = [], self.layout.time_columns
        for at in reversed(times):
            if stamp := parse_stamp(stub[at]):
                stamps.append(stamp)
            elif stub[at] or not stamps:
                # Where the period is left out, a neighbour may say why.
                words = [stub[at]] if stub[at] else row.cells[max(at - 1, 0) : at + 2]
                if not any(map(is_summary, words)):
                    self.problems.append(not_a_period(self.sheet.place(row), stub[at]))
                return
        # Where each row has its own year, the rows may come in any order.
        any_order = len(stamps) > 1 and all(row[at] for at in times)
        if len(stamps) == 1 and not self.layout.period_row:
            self.year = stamps[0].year or self.year  # "2023 Jan", then "Feb"
            stamps.append(Stamp(Frequency.YEARLY, self.year))
        labels = [stub[at] for at in reversed(self.layout.label_columns)]
        if self.layout.period_row and labels and not times and not any(labels):
            labels = [_NO_LABEL]
        for at, column in self.header.columns.items():
            self._read_cell(row, at, Column(labels + column.labels, stamps + column.stamps), any_order)

    def _read_cell(self, row: Row, at: int, known: Column, any_order: bool) -> None:
        headings, titles = self.header.headings[::-1], self.header.titles[::-1]
        levels = [known.labels, headings, titles, [self.sheet.name, self.layout.axis_name]]
        candidate = self._candidate(levels)
        if not row[at] or is_marker(row[at]):
            return
        stamp = max(known.stamps, key=lambda stamp: (stamp.span != "yearly", stamp.year or 0), default=None)
        is_whole = stamp is not None and stamp.year is not None
        if stamp and not is_whole:
            years = {other.year for other in known.stamps if other.year}
            years = years or next(filter(None, map(years_in, [*levels, self.header.corner])), set())
            stamp = stamp._replace(year=years.pop()) if len(years) == 1 else None
        if stamp and (self._stays_in_year(candidate, stamp) or is_whole or any_order):
            candidate.entries.append(Entry(stamp, self.sheet, row, at, self.has_last_days))
        elif not candidate.problem:
            candidate.problem = (
                f"{self.sheet.place(row, at)}: the year of this value is not clear. "
                "Write the year beside each month or quarter."
            )

    def _stays_in_year(self, candidate: Candidate, stamp: Stamp) -> bool:
        """Months that share one written year must run one way. January after December is another year's."""
        key = (id(candidate), stamp.year, stamp.span)
        last, direction = self.last_month.get(key, (stamp.month, 0))
        step = stamp.month - last
        self.last_month[key] = (stamp.month, step or direction)
        return step * direction >= 0 and step >= -MONTHS_IN.get(stamp.span, 1)

    def _candidate(self, levels: list[list[str]]) -> Candidate:
        key = tuple(label for level in levels for label in level)
        if key not in self.found:
            cleaned = (clean_label(label, self.footnotes) for label in key)
            # A rate of change does not have the unit that the title gives for the index.
            around = (
                [] if any(map(CHANGE.search, levels[0])) else [*levels[1:], self.header.corner, self.footer]
            )
            stated = (stated_units(level) for level in [levels[0], *around])
            labels = tuple(dict.fromkeys(filter(is_telling, cleaned)))
            self.found[key] = Candidate(labels, next(filter(None, stated), ()))
        return self.found[key]
