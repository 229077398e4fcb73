"""Files the cells of verified readings under their labels: the series that a file offers."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache, partial
from typing import NamedTuple

from tarifwerk.indices.cells.periods import WrittenPeriod
from tarifwerk.indices.cells.units import CHANGE, bases_in, stated_units
from tarifwerk.indices.files.reading import Block, Head, Reading
from tarifwerk.indices.files.verification import verify
from tarifwerk.indices.files.words import LAST_DAY_HEAD, clean_label, is_telling, without_year, years_in
from tarifwerk.indices.grids.sheets import EMPTY, MARKER, Row
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.values.periods import MONTHS_IN, Frequency
from tarifwerk_tariffs.values.units import is_index

_FOOTNOTE = re.compile(r"(\d)\)? \D")
_ALL_ROWS = "all rows"


class Cell(NamedTuple):
    text: str
    period: WrittenPeriod
    row: Row
    column: int

    @property
    def place(self) -> Message:
        return self.row.place(self.column)


_new_cell = partial(tuple.__new__, Cell)  # three times as fast as Cell(...), and a file has millions


@dataclass(eq=False)
class Candidate:
    """A series whose cells are found but not yet read, so that a fault in one does not stop the others."""

    labels: tuple[str, ...]  # the most specific first
    units: tuple[str, ...]  # several where the file contradicts itself
    reading: Reading
    cells: list[Cell] = field(default_factory=list)
    blanks: list[Cell] = field(default_factory=list)  # periods without a value
    problem: Message | None = None
    doubts: list[Message] = field(default_factory=list)
    has_last_days: bool = False  # under a head such as "gültig bis"

    @property
    def unit(self) -> str | None:
        return self.units[0] if len(self.units) == 1 else None

    @property
    def is_vacant(self) -> bool:
        return not (self.cells or self.problem)


def find_candidates(readings: Iterable[Reading], frequency: Frequency | None) -> list[Candidate]:
    """Those without values come last. With a frequency, only those that fit it, if any do."""
    joined: dict[tuple[tuple[str, ...], ...], Candidate] = {}
    for part in (part for reading in readings for part in _Filing(reading).verified_candidates()):
        part.labels = _timeless_labels(part)
        whole = joined.setdefault((part.labels, part.units), part)
        if whole is not part:
            whole.cells += part.cells
            whole.blanks += part.blanks
            whole.doubts = [*whole.doubts, *part.doubts]
            whole.problem = whole.problem or part.problem
    filled = [part for whole in joined.values() if not whole.is_vacant for part in _by_span(whole, frequency)]
    if frequency in MONTHS_IN:
        spans = (frequency, Frequency.DAILY)
        filled = [one for one in filled if one.problem or one.cells[0].period.span in spans] or filled
    return filled + [whole for whole in joined.values() if whole.is_vacant]


class _Filing:
    def __init__(self, reading: Reading) -> None:
        self._reading = reading
        self._found: dict[tuple[str, ...], Candidate] = {}
        self._last_month: dict[tuple[Candidate, int, Frequency], tuple[int, int]] = {}
        footer = reading.blocks[0].notes[-1] if reading.blocks and reading.blocks[0].notes else ()
        self._footnotes = {found[1] for found in map(_FOOTNOTE.match, footer) if found}

    def verified_candidates(self) -> list[Candidate]:
        reading = self._reading
        fault, doubts = verify(reading)
        for block in reading.blocks:
            groups: dict[tuple[str, ...], list[tuple[Row, Head]]] = {}
            for line in block.rows:
                groups.setdefault(_however_typed(line[1].labels), []).append(line)
            for rows in groups.values():
                self._file(block, rows)
        filled = [candidate for candidate in self._found.values() if not candidate.is_vacant]
        if fault and not filled:
            return [Candidate((), (), reading, problem=fault)]
        for candidate in filled:
            candidate.problem = fault or candidate.problem
            candidate.doubts = list(doubts)
        return [*self._found.values(), *(Candidate((head,), (), reading) for head in reading.empty_heads)]

    def _file(self, block: Block, rows: list[tuple[Row, Head]]) -> None:
        """Rows that have the same labels."""
        whole = [(row, head.period) for row, head in rows if head.period and head.period.year]
        candidates: dict[tuple[str, ...], tuple[Candidate, int | None]] = {}
        for at, column in block.columns.items():
            if column.labels not in candidates:
                candidates[column.labels] = self._candidate(block, rows[0][1].labels + column.labels)
            candidate, stated_year = candidates[column.labels]
            if len(whole) == len(rows) and column.period is None:
                dated = whole
            else:
                periods = (
                    (row, self._period(candidate, row, at, head, column, stated_year)) for row, head in rows
                )
                dated = [(row, period) for row, period in periods if period]
            for row, period in dated:
                text = row.cells[at] if at < len(row.cells) else ""
                cells = candidate.cells if text and row.kinds[at] != MARKER else candidate.blanks
                cells.append(_new_cell((text, period, row, at)))

    def _period(
        self, candidate: Candidate, row: Row, at: int, head: Head, column: Head, stated_year: int | None
    ) -> WrittenPeriod | None:
        """The finer of the row's and the column's, with the year of the other, or of a title."""
        periods = [period for period in (head.period, column.period) if period]
        period = max(periods, key=lambda period: (period.span != "yearly", period.year or 0))
        if period.year:
            return period
        years = set(filter(None, [head.year, column.year, *(other.year for other in periods)]))
        year = years.pop() if len(years) == 1 else stated_year
        is_blank = row.has(EMPTY + MARKER, at)
        if year and not years and (is_blank or self._stays_in_year(candidate, year, period)):
            return period._replace(year=year)
        if not (is_blank or candidate.problem):
            candidate.problem = Message(
                "{place}: the year of this value is not clear. Write the year beside each month or quarter.",
                place=row.place(at),
            )
        return None

    def _stays_in_year(self, candidate: Candidate, year: int, period: WrittenPeriod) -> bool:
        """Months that share one written year must run one way. January after December is another year's."""
        key = (candidate, year, period.span)
        last, direction = self._last_month.get(key, (period.month, 0))
        step = period.month - last
        self._last_month[key] = (period.month, step or direction)
        return step * direction >= 0 and step >= -MONTHS_IN.get(period.span, 1)

    def _candidate(self, block: Block, own: tuple[str, ...]) -> tuple[Candidate, int | None]:
        """The series with these labels, and the year that the nearest of them states."""
        reading = self._reading
        sheet = [reading.rows[0].sheet.name, _ALL_ROWS if reading.joins_rows else ""]
        levels: list[Sequence[str]] = [own, *block.titles, sheet]
        key = tuple(label for level in levels for label in level)
        if key not in self._found:
            # A rate of change does not have the unit that the title gives for the index.
            nearest_first = [own] if any(map(CHANGE.search, own)) else [*levels, *block.notes]
            units = next(filter(None, map(stated_units, nearest_first)), ())
            if block.titles and not reading.period_row:
                units = _with_later_base(units, block.titles[0])
            labels = dict.fromkeys(filter(is_telling, (clean_label(text, self._footnotes) for text in key)))
            top = block.head_row
            head = top[0 if reading.period_row else reading.period_columns[-1]] if top else ""
            has_last_days = LAST_DAY_HEAD.fullmatch(head) is not None
            self._found[key] = Candidate(tuple(labels), units, reading, has_last_days=has_last_days)
        years = next(filter(None, map(years_in, [*levels, *block.notes[:1]])), set())
        return self._found[key], years.pop() if len(years) == 1 else None


def _with_later_base(units: tuple[str, ...], headings: Sequence[str]) -> tuple[str, ...]:
    """A heading such as "ab hier 2021=100" contradicts the base in the head of a column."""
    if not any(map(is_index, units)):
        return units
    nearest = next(filter(None, map(bases_in, headings)), [])
    return units if set(units) & set(nearest) else (*units, *nearest)


@lru_cache(maxsize=4096)
def _however_typed(labels: tuple[str, ...]) -> tuple[str, ...]:
    """Rows labelled "Gas", "GAS" and "Gas." are of one series."""
    return tuple(unicodedata.normalize("NFKC", label).casefold().rstrip(".") for label in labels)


def _timeless_labels(part: Candidate) -> tuple[str, ...]:
    """Without the year that all its values share, so that a sheet or a block a year makes one series."""
    year = part.cells[0].period.year if part.cells else None
    if year is None or any(cell.period.year != year for cell in part.cells):
        return part.labels
    return tuple(filter(is_telling, (without_year(label, year) for label in part.labels)))


def _by_span(whole: Candidate, frequency: Frequency | None) -> list[Candidate]:
    """Months and years under the same labels are two series. Dates join the finer one and must fit it."""
    found = {cell.period.span for cell in whole.cells}
    spans = [span for span in MONTHS_IN if span in found]
    if len(spans) < 2 or frequency is Frequency.IN_FORCE:
        return [whole]
    parts = {span: replace(whole, labels=(span.value, *whole.labels), cells=[], blanks=[]) for span in spans}
    for cell in whole.cells:
        parts.get(cell.period.span, parts[spans[0]]).cells.append(cell)
    for cell in whole.blanks:
        parts.get(cell.period.span, parts[spans[0]]).blanks.append(cell)
    return list(parts.values())
