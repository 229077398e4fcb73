"""Any table file as grids of text cells, and a column of them as numbers or dates."""

from tarifwerk.indices.grids.columns import column_dates, column_numbers
from tarifwerk.indices.grids.sheets import Row, Sheet
from tarifwerk.indices.grids.unpacking import read_sheets

__all__ = ["Row", "Sheet", "column_dates", "column_numbers", "read_sheets"]
