"""Proposes how to read a sheet: by its format's specification if it has one, else by its layout."""

from tarifwerk.indices.files.proposing.free_tables import read_free_tables
from tarifwerk.indices.files.proposing.specified_formats import read_specified
from tarifwerk.indices.files.reading import Reading
from tarifwerk.indices.grids.sheets import Sheet


def propose(sheet: Sheet) -> list[Reading]:
    """One reading for each table, and more where several fit."""
    reading = read_specified(sheet.rows)
    return [reading] if reading else read_free_tables(sheet.rows)
