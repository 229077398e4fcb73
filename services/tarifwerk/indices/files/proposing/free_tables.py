"""Reads a table of no known format from the top, block by block."""

import re

from tarifwerk.indices.cells.numbers import is_fraction
from tarifwerk.indices.cells.periods import is_mistyped, is_year, lacks_year, parse_period
from tarifwerk.indices.files.proposing.heads import Heads, fill_merged
from tarifwerk.indices.files.proposing.layout import Layout, find_layouts
from tarifwerk.indices.files.proposing.numbered_periods import spell_out_periods
from tarifwerk.indices.files.reading import Block, Head, Reading, Reason
from tarifwerk.indices.files.words import PROVENANCE, TIME_HEAD, is_total
from tarifwerk.indices.grids.sheets import EMPTY, NUMBER, PERIOD, SPOILT, VALUE, Row

_COMMENT = re.compile(r"#[^\d]|#$")
_MOST_NOTES = 100  # each series looks through them for its unit
_NO_LABEL = "row without a label"


def read_free_tables(rows: list[Row]) -> list[Reading]:
    rows = spell_out_periods([row for row in rows if not _is_comment(row)])
    return [_Walk(layout).reading() for layout in find_layouts(rows)]


def _is_comment(row: Row) -> bool:
    is_head = row.cells[0] == "#" and any(row.cells[1:])
    return bool(row.sheet.separator and _COMMENT.match(row.cells[0])) and not (
        is_head or row.columns_with(NUMBER)
    )


class _Walk:
    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._stub_columns = sorted(layout.period_columns + layout.label_columns)
        self._has_months = any(lacks_year(row[at]) for at in layout.period_columns for row in layout.rows)
        self._passed: dict[int, Reason] = {}

    def reading(self) -> Reading:
        layout, heads = self._layout, Heads(self._layout)
        runs, footer = self._runs()
        notes = [cell for row in footer for cell in row.cells if cell][:_MOST_NOTES]
        self._passed |= dict.fromkeys((row.number for row in footer), Reason.TEXT)
        blocks: list[Block] = []
        for above, body in runs:
            head_rows = heads.advance(above)
            for row in above:
                is_top = not blocks and heads.last_row and row.number < heads.last_row.number
                self._passed[row.number] = Reason.HEAD if is_top or row in head_rows else Reason.TEXT
            titles = [heads.headings[::-1], heads.titles[::-1], [layout.name]]
            rows = self._dated(body)
            blocks.append(
                Block(
                    rows, heads.columns, heads.passed_columns, heads.last_row, titles, [heads.corner, notes]
                )
            )
        return Reading(
            layout.rows,
            layout.period_columns,
            layout.label_columns,
            blocks,
            self._passed,
            layout.period_row,
            heads.empty,
            doubtful_heads=layout.doubtful_heads,
            joins_rows=layout.joins_rows,
        )

    def _runs(self) -> tuple[list[tuple[list[Row], list[Row]]], list[Row]]:
        """Runs of data rows, each with the rows of text before it; and the footer."""
        is_data = self._is_data_across if self._layout.period_row else self._is_data_down
        runs: list[tuple[list[Row], list[Row]]] = []
        above: list[Row] = []
        edge = max(self._layout.value_columns + self._stub_columns) + 2
        for row in self._layout.rows:
            if runs and not any(row.cells[:edge]):  # only left-over cells, which head nothing
                self._passed[row.number] = Reason.TEXT
                continue
            if not is_data(row, bool(runs)):
                above.append(row)
                continue
            body = [row]
            while not runs and above and self._is_damaged_first_row(above[-1]):
                body.insert(0, above.pop())
            if above or not runs:
                runs.append((above, []))
                above = []
            runs[-1][1].extend(body)
        return runs, above

    def _is_data_across(self, row: Row, has_begun: bool) -> bool:
        top = self._layout.period_row
        assert top is not None
        values = [at for at in self._layout.value_columns if row[at]]
        stub = [row[at] for at in self._stub_columns]
        is_like_top = not any(stub) or stub == [top[at] for at in self._stub_columns]
        periods = [at for at in values if row.has(PERIOD, at)]
        if row.number <= top.number or (values and is_like_top and periods == values):
            return False
        if any(row.has(VALUE + SPOILT if has_begun else VALUE, at) for at in values):
            return True
        return not values and any(row.has(PERIOD, at) for at in self._layout.period_columns)

    def _is_data_down(self, row: Row, has_begun: bool) -> bool:
        times, values = self._layout.period_columns, self._layout.value_columns
        if row.number < self._layout.first_row:
            return False
        if row.has(PERIOD, times[0]) or row.has(PERIOD, times[-1]):
            if not all(row.has(EMPTY, at) for at in values):
                return True
            is_year_heading = self._has_months and not any(lacks_year(row[at]) for at in times)
            is_year_heading = is_year_heading and any(is_year(row[at]) for at in times)
            return not (is_year_heading or PROVENANCE.match(row[0]))
        texts = [row[at] for at in times]
        has_values = any(row.has(VALUE, at) for at in values)
        is_head = any(map(TIME_HEAD.fullmatch, texts)) and not (has_values and any(map(is_total, texts)))
        return has_begun and not is_head and (has_values or any(map(is_mistyped, texts)))

    def _is_damaged_first_row(self, row: Row) -> bool:
        """Else a first row with a mistyped period would pass for the heads."""
        texts = [row[at] for at in self._layout.period_columns]
        if self._layout.period_row or any(map(TIME_HEAD.fullmatch, texts)):
            return False
        has_numbers = any(row.has(NUMBER, at) and not is_year(row[at]) for at in self._layout.value_columns)
        is_shifted = row.columns_with(PERIOD) and any(map(is_fraction, row.cells))
        return bool(has_numbers or is_shifted) or any(map(is_mistyped, texts))

    def _dated(self, body: list[Row]) -> list[tuple[Row, Head]]:
        """The rows with their labels and periods. One whose period cannot be read stays unclaimed."""
        layout, columns = self._layout, self._stub_columns
        label_positions = [columns.index(at) for at in reversed(layout.label_columns)]
        dated, stub, year = [], [""] * len(columns), None
        # Then the rows may come in any order.
        all_have_years = len(layout.period_columns) > 1 and all(row[layout.period_columns[0]] for row in body)
        for row in body:
            stub = fill_merged([row[at] for at in columns], stub)
            labels = tuple([stub[position] for position in label_positions])
            if not layout.period_columns:
                dated.append((row, Head((_NO_LABEL,) if labels and not any(labels) else labels)))
                continue
            # The first of two columns has the year. A single one may have it too: "2023 Jan", then "Feb".
            year_text, text = row[layout.period_columns[0]], stub[columns.index(layout.period_columns[-1])]
            period, own_year = parse_period(text), parse_period(year_text)
            if period is None or (year_text and own_year is None):
                if self._is_total(row, text if period is None else year_text):
                    self._passed[row.number] = Reason.TOTAL
                continue
            if own_year and own_year.year:
                year = own_year.year
            if all_have_years and not period.year:
                period = period._replace(year=year)
            dated.append((row, Head(labels, period, None if layout.period_row else year)))
        return dated

    def _is_total(self, row: Row, text: str) -> bool:
        """Where the period is left out, a neighbour may say why."""
        at = self._layout.period_columns[-1]
        return any(map(is_total, [text] if text else row.cells[max(at - 1, 0) : at + 2]))
