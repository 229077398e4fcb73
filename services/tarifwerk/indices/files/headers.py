"""What the rows without values say about the rows below them."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from tarifwerk.indices.files.labels import PROVENANCE, is_summary, is_telling
from tarifwerk.indices.files.layout import Layout
from tarifwerk.indices.files.sheets import Row, quoted
from tarifwerk.indices.files.stamps import Stamp, parse_stamp


@dataclass(frozen=True)
class Column:
    labels: list[str]
    stamps: list[Stamp] = field(default_factory=list)


class Header:
    """The titles, column heads and section headings in force, as a table is read from the top."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self.titles: list[str] = []
        self.headings: list[str] = []
        self.corner: list[str] = []  # above the labels and periods
        self.columns = self._told_apart({at: Column([]) for at in layout.value_columns})
        self.unused: list[str] = []  # the heads of columns without values
        self.last_row = Row(0, [])
        self.problems: list[str] = []
        self._heads: list[list[str]] = []

    def advance(self, rows: list[Row]) -> None:
        """Take in the rows that stand before the next values."""
        rows = [row for row in rows if not (PROVENANCE.match(row[0]) and self._is_metadata(row))]
        heads = [row for row in rows if self._is_head(row)]
        last = heads[-1].number if heads else 0
        texts = [(row.number, " ".join(filter(None, row.cells))) for row in rows if not self._is_head(row)]
        self.titles = _replace_last(self.titles, [text for number, text in texts if number < last])
        self.headings = _replace_last(self.headings, [text for number, text in texts if number > last])
        if heads and not all(row.cells in self._heads for row in heads):
            self._heads = [row.cells for row in heads]
            self.last_row = heads[-1]
            self.corner = [cell for row in heads for cell in row.cells[: self._layout.value_columns[0]]]
            self.columns = self._read_columns(heads)
            used = {*self._layout.time_columns, *self._layout.label_columns, *self._layout.value_columns}
            spare = (cell for row in heads for at, cell in enumerate(row.cells) if at not in used)
            self.unused += [] if self._layout.axis_name else filter(None, spare)

    def _is_metadata(self, row: Row) -> bool:
        """ "Quelle" can also head a column of labels, with the periods' head beside it."""
        return 0 not in self._layout.label_columns and row != self._layout.period_row

    def _is_head(self, row: Row) -> bool:
        cells = [cell for at in self._layout.value_columns if (cell := row[at])]
        if self._layout.period_row is None:
            return bool(cells)
        return len(cells) > 1 or any(map(parse_stamp, cells))

    def _read_columns(self, heads: list[Row]) -> dict[int, Column]:
        dated = [
            self._layout.period_row is not None
            and any(parse_stamp(row[at]) for at in self._layout.value_columns)
            for row in heads
        ]
        columns = {}
        cells = [""] * len(heads)
        for at in self._layout.value_columns:
            cells = fill_merged([row[at] for row in heads], cells)
            times = [cell for cell, is_time in zip(cells, dated, strict=True) if is_time]
            labels = [cell for cell, is_time in zip(cells, dated, strict=True) if not is_time]
            stamps = [stamp for cell in times if (stamp := parse_stamp(cell))]
            if len(stamps) == len(times):
                columns[at] = Column([part for label in labels for part in label.split("__")], stamps)
            elif not any(map(is_summary, times if times[-1] else cells)):
                text = next(cell for cell in times if not parse_stamp(cell))
                self.problems.append(
                    not_a_period(self._layout.sheet.place(heads[dated.index(True)], at), text)
                )
        return self._told_apart(columns)

    def _told_apart(self, columns: dict[int, Column]) -> dict[int, Column]:
        """Columns of a table that runs down are series of their own, even under equal heads or none."""
        uses = Counter(tuple(column.labels) for column in columns.values() if not column.stamps)
        return {
            at: Column([*column.labels, self._layout.sheet.column_name(at)])
            if not column.stamps and uses[tuple(column.labels)] > 1
            else column
            for at, column in columns.items()
        }


def fill_merged(cells: Sequence[str], previous: Sequence[str]) -> list[str]:
    """Repeat the outer levels that a table writes only once, such as the year above twelve months."""
    start = next((at for at, cell in enumerate(cells) if cell), 0)
    return [*previous[:start], *cells[start:]]


def not_a_period(place: str, text: str) -> str:
    cause = f"{quoted(text)} is not a period" if text else "there are values but no period"
    return f"{place}: {cause}. Write it like 2011-02, 2011-Q1, 2011 or 01.02.2011, or remove the values."


def _replace_last(old: list[str], new: list[str]) -> list[str]:
    """New headings replace the innermost old ones; the outer ones stay in force."""
    new = [text for text in new if is_telling(text)][-_DEPTH:]
    return old[: max(len(old) - len(new), 0)] + new


_DEPTH = 12
