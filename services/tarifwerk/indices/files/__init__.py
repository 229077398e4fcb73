"""Reads index series from files as they are downloaded or typed. See docs/index-files.md."""

from tarifwerk.indices.files.limits import MAX_FILE_BYTES
from tarifwerk.indices.files.model import FileSeries, ReadOptions, SeriesSummary
from tarifwerk.indices.files.plausibility import outliers
from tarifwerk.indices.files.series import list_series, read_series

__all__ = [
    "MAX_FILE_BYTES",
    "FileSeries",
    "ReadOptions",
    "SeriesSummary",
    "list_series",
    "outliers",
    "read_series",
]
