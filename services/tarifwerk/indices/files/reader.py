"""The steps in order: sheets, proposed readings, verified candidates, and the values of the chosen one."""

import gc
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache

from tarifwerk.indices.cells.numbers import DecimalMark, is_fraction, proven_mark
from tarifwerk.indices.cells.text import quoted
from tarifwerk.indices.cells.units import currency_in
from tarifwerk.indices.files.candidates import Candidate, find_candidates
from tarifwerk.indices.files.cautions import cautions
from tarifwerk.indices.files.model import Doubt, FileSeries, ReadOptions, SeriesSummary
from tarifwerk.indices.files.proposing import propose
from tarifwerk.indices.files.selection import Selector
from tarifwerk.indices.files.values import read_values, understood
from tarifwerk.indices.grids import Sheet, read_sheets
from tarifwerk_tariffs.errors import Refused

_NO_OPTIONS = ReadOptions()


@contextmanager
def _without_collecting() -> Iterator[None]:
    """Else the garbage collector spends a third of the time on cells that are all still needed."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@_without_collecting()
def read_series(
    content: bytes, name: str, select: Sequence[str] = (), options: ReadOptions = _NO_OPTIONS
) -> FileSeries:
    """The one series that `select` leaves, read whole or refused."""
    candidates, unread = _candidates(content, name, options)
    chosen, warnings = Selector(candidates).pick(select, name)
    values = read_values(chosen, options, _file_mark(candidates))
    warnings += _about_unread_sheets(chosen, unread)
    warnings += cautions(chosen, values, candidates, options)
    currency = currency_in([chosen.cells[0].text, *chosen.labels[: 1 if values.unit else 3]])
    in_order = dict(sorted(values.numbers.items()))
    return FileSeries(
        chosen.labels,
        values.unit,
        values.frequency,
        in_order,
        tuple(warnings),
        currency,
        understood(chosen, values),
    )


@_without_collecting()
def list_series(content: bytes, name: str, options: ReadOptions = _NO_OPTIONS) -> list[SeriesSummary]:
    """Every series in the file, with the reason for each that would be refused."""
    candidates, _ = _candidates(content, name, options)
    selector, file_mark = Selector(candidates), _file_mark(candidates)
    summaries = []
    for at, candidate in enumerate(candidates):
        if candidate.is_vacant:
            continue
        labels, select = candidate.labels, selector.texts_for(at)
        try:
            frequency, unit, numbers, _ = read_values(candidate, options, file_mark)
        except Refused as refusal:
            summary = SeriesSummary(labels, candidate.unit, None, None, None, 0, select, refusal.message)
        else:
            summary = SeriesSummary(
                labels, unit, frequency, min(numbers), max(numbers), len(numbers), select, None
            )
        summaries.append(summary)
    return summaries


def _candidates(content: bytes, name: str, options: ReadOptions) -> tuple[list[Candidate], list[Sheet]]:
    """Also the sheets for which there is no reading."""
    readings = {sheet: propose(sheet) for sheet in read_sheets(content, name)}
    candidates = find_candidates((one for found in readings.values() for one in found), options.frequency)
    if not all(candidate.is_vacant for candidate in candidates):
        return candidates, [sheet for sheet, found in readings.items() if not found]
    has_periods = any(candidate.blanks for candidate in candidates)
    has_only_heads = any(len(one.rows) == 1 for found in readings.values() for one in found)
    if has_periods or has_only_heads:
        raise Refused(
            "{file}: the table is empty: it holds no value. "
            "If it is a download, check the codes and years that were asked for, or try again later.",
            file=name,
        )
    raise Refused(
        "{file}: found no values with periods. A table needs a column or a row of days, months, quarters or "
        "years, such as 01.02.2011, 2011-02, Februar 2011, 2011-Q1 or 2011, with numbers beside them. "
        "Half-years and weeks are not read. In a spreadsheet, format dates as dates.",
        file=name,
    )


def _about_unread_sheets(chosen: Candidate, unread: list[Sheet]) -> Iterator[Doubt]:
    """Of a series with a sheet for each year."""
    own = chosen.cells[0].row.sheet.name
    for sheet in unread:
        is_sibling = re.sub(r"\d{4}", "", sheet.name) == re.sub(r"\d{4}", "", own)
        if is_sibling and any(is_fraction(cell) for row in sheet.rows for cell in row.cells):
            yield Doubt(
                "The sheet {sheet} has numbers but no periods, and was left out.", sheet=quoted(sheet.name)
            )


def _file_mark(candidates: list[Candidate]) -> Callable[[], DecimalMark | None]:
    """Looked for only when a series does not prove its own."""
    return cache(lambda: proven_mark(cell.text for candidate in candidates for cell in candidate.cells))
