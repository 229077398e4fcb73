"""What the rows without values say about the rows below them."""

from collections import Counter
from collections.abc import Sequence

from tarifwerk.indices.cells.periods import is_year, lacks_year, parse_period
from tarifwerk.indices.cells.units import units_in
from tarifwerk.indices.files.proposing.layout import Layout
from tarifwerk.indices.files.reading import Head, Reason
from tarifwerk.indices.files.words import PROVENANCE, TIME_HEAD, is_telling, is_total
from tarifwerk.indices.grids.sheets import PERIOD, Row

_DEPTH = 12


class Heads:
    """The titles, column heads and section headings in force, as a table is read from the top."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._rows: list[Row] = []
        self._period_rows: set[Row] = set()
        self.titles: list[str] = []
        self.headings: list[str] = []
        self.corner: list[str] = []  # above the labels and periods
        self.columns = self._told_apart(dict.fromkeys(layout.value_columns, Head()))
        self.passed_columns = layout.passed_columns
        self.empty: list[str] = []  # the heads of columns without values

    @property
    def last_row(self) -> Row | None:
        return self._rows[-1] if self._rows else None

    def advance(self, rows: list[Row]) -> set[Row]:
        """Takes in the rows that stand before the next values, and returns the heads among them."""
        layout = self._layout
        rows = [row for row in rows if not self._is_provenance(row)]
        period_rows = self._period_rows_in(rows)
        repeat = _periods_repeat(period_rows, layout.value_columns)
        found = {*period_rows, *(row for row in rows if self._labels_columns(row, period_rows, repeat))}
        heads = [row for row in rows if row in found]
        last = heads[-1].number if heads else 0
        texts = {row.number: " ".join(filter(None, row.cells)) for row in rows if row not in found}
        self.titles = _replace_last(self.titles, [text for at, text in texts.items() if at < last])
        self.headings = _replace_last(self.headings, [text for at, text in texts.items() if at > last])
        known = {tuple(row.cells) for row in self._rows}
        if not all(tuple(row.cells) in known for row in heads):
            self._rows, self._period_rows = heads, set(period_rows)
            self.corner = [cell for row in heads for cell in row.cells[: layout.value_columns[0]]]
            self._read_columns()
            used = {*layout.period_columns, *layout.label_columns, *layout.value_columns}
            spare = (cell for row in heads for at, cell in enumerate(row.cells) if cell and at not in used)
            self.empty += [] if layout.name or layout.doubtful_heads else spare
        return found

    def _is_provenance(self, row: Row) -> bool:
        """ "Quelle" or "Abgerufen am" can also head a column."""
        if not PROVENANCE.match(row[0]) or any(map(TIME_HEAD.fullmatch, row.cells)):
            return False
        return 0 not in self._layout.label_columns or len(row.columns_with(PERIOD)) == 1

    def _period_rows_in(self, rows: list[Row]) -> list[Row]:
        """The row of periods, and the years above its months or the months below its years."""
        layout = self._layout
        if layout.period_row is None:
            return []
        cells = {row: [row[at] for at in layout.value_columns if row.has(PERIOD, at)] for row in rows}
        least = min(2, sum(layout.period_row.has(PERIOD, at) for at in layout.value_columns))
        main = [row for row in rows if row is layout.period_row or len(cells[row]) >= max(least, 1)]
        if layout.period_row in main:
            main = main[main.index(layout.period_row) :]
        if not main:
            return []
        needs_years = any(lacks_year(cell) for row in main for cell in cells[row])
        completes = is_year if needs_years else lacks_year
        found = {*main, *(row for row in rows if cells[row] and all(map(completes, cells[row])))}
        return [row for row in rows if row in found]

    def _labels_columns(self, row: Row, period_rows: list[Row], periods_repeat: bool) -> bool:
        """Where periods head the columns, a few texts beside them only head the block."""
        values = self._layout.value_columns
        cells = [row[at] for at in values if row[at]]
        if self._layout.period_row is None:
            return bool(cells)
        if not period_rows or len(cells) < 2:
            return False
        return periods_repeat or len(cells) * 2 > len(values) or all(map(units_in, cells))

    def _read_columns(self) -> None:
        values = self._layout.value_columns
        columns, passed = {}, dict(self._layout.passed_columns)
        for at, cells in zip(values, _filled_across(self._rows, values), strict=True):
            texts = [cell for row, cell in zip(self._rows, cells, strict=True) if row in self._period_rows]
            labels = [
                cell for row, cell in zip(self._rows, cells, strict=True) if row not in self._period_rows
            ]
            periods = list(filter(None, map(parse_period, texts)))
            if len(periods) == len(texts):
                finest = max(periods, key=lambda p: (p.span != "yearly", p.year or 0), default=None)
                year = next((period.year for period in periods if period.year), None)
                columns[at] = Head(
                    tuple(part for label in labels for part in label.split("__")), finest, year
                )
            elif any(map(is_total, texts if texts[-1] else cells)):
                passed[at] = Reason.TOTAL
        self.columns, self.passed_columns = self._told_apart(columns), passed

    def _told_apart(self, columns: dict[int, Head]) -> dict[int, Head]:
        """Columns of a table that runs down are series of their own, even under equal heads or none."""
        if self._layout.period_row:
            return {at: head for at, head in columns.items() if head.period}
        uses, sheet = Counter(columns.values()), self._layout.rows[0].sheet
        return {
            at: Head((*head.labels, f"column {sheet.column_name(at)}")) if uses[head] > 1 else head
            for at, head in columns.items()
        }


def fill_merged(cells: Sequence[str], previous: Sequence[str]) -> list[str]:
    """Repeats the outer levels that a table writes only once, such as the year above twelve months."""
    start = next((at for at, cell in enumerate(cells) if cell), 0)
    return [*previous[:start], *cells[start:]]


def _periods_repeat(rows: list[Row], columns: list[int]) -> bool:
    return bool(rows) and len(set(map(tuple, _filled_across(rows, columns)))) < len(columns)


def _filled_across(rows: list[Row], columns: list[int]) -> list[list[str]]:
    filled = [[""] * len(rows)]
    for at in columns:
        filled.append(fill_merged([row[at] for row in rows], filled[-1]))
    return filled[1:]


def _replace_last(old: list[str], new: list[str]) -> list[str]:
    """New headings replace the innermost old ones; the outer ones stay in force."""
    new = [text for text in new if is_telling(text)][-_DEPTH:]
    return old[: max(len(old) - len(new), 0)] + new
