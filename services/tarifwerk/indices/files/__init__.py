"""Reads index series from files as they are downloaded or typed. See docs/index-files.md."""

from tarifwerk.indices.files.model import Doubt, FileSeries, ReadOptions, SeriesSummary, Understood
from tarifwerk.indices.files.reader import list_series, read_series
from tarifwerk.indices.grids.limits import MAX_FILE_BYTES
from tarifwerk.indices.plausibility import outliers

__all__ = [
    "MAX_FILE_BYTES",
    "Doubt",
    "FileSeries",
    "ReadOptions",
    "SeriesSummary",
    "Understood",
    "list_series",
    "outliers",
    "read_series",
]
