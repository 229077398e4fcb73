"""The pipeline: sheets, layouts, candidates, and then the values of the one that is chosen."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import pairwise

from tarifwerk.indices.files.containers import read_sheets
from tarifwerk.indices.files.dating import assign_periods
from tarifwerk.indices.files.labels import is_telling, without_year
from tarifwerk.indices.files.layout import find_layouts
from tarifwerk.indices.files.model import DecimalMark, FileSeries, ReadOptions, SeriesSummary
from tarifwerk.indices.files.numbers import is_flagged, parse_number, proven_mark, usual_mark
from tarifwerk.indices.files.selection import Selector
from tarifwerk.indices.files.sheets import StoredNumber, quoted
from tarifwerk.indices.files.tables import Candidate, Entry, read_table
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.periods import MONTHS_IN, Frequency, first_day, month_start, period_of

_NO_OPTIONS = ReadOptions()
_MOST_PLACES_SHOWN = 8


def read_series(
    content: bytes, name: str, select: Sequence[str] = (), options: ReadOptions = _NO_OPTIONS
) -> FileSeries:
    """The one series that `select` leaves, read whole or refused."""
    candidates = _candidates(content, name, options.frequency)
    return _read(Selector(candidates).pick(select, name), options, _file_mark(candidates))


def list_series(content: bytes, name: str, options: ReadOptions = _NO_OPTIONS) -> list[SeriesSummary]:
    """Every series in the file, with the reason for each that would be refused."""
    candidates = _candidates(content, name, options.frequency)
    selector, mark = Selector(candidates), _file_mark(candidates)
    summaries = []
    for at, candidate in enumerate(candidates):
        frequency, periods, problem = None, [], None
        try:
            series = _read(candidate, options, mark)
            frequency, periods = series.frequency, list(series.values)
        except Refused as refusal:
            problem = str(refusal)
        first, last = min(periods, default=None), max(periods, default=None)
        select = selector.texts_for(at)
        summaries.append(
            SeriesSummary(
                candidate.labels, _unit(candidate), frequency, first, last, len(periods), select, problem
            )
        )
    return summaries


def _candidates(content: bytes, name: str, frequency: Frequency | None) -> list[Candidate]:
    joined: dict[tuple[tuple[str, ...], ...], Candidate] = {}
    for sheet in read_sheets(content, name):
        for part in (part for layout in find_layouts(sheet) for part in read_table(layout)):
            labels = _timeless_labels(part)
            whole = joined.setdefault((labels, part.units), Candidate(labels, part.units))
            whole.entries += part.entries
            whole.problem = whole.problem or part.problem
    if not joined:
        raise Refused(
            f"{name}: found no values with periods. A table needs a column or a row of periods, "
            "such as 2011-02, Februar 2011, 2011-Q1, 2011 or 01.02.2011, with numbers beside them."
        )
    candidates = [part for whole in joined.values() for part in _by_frequency(whole, frequency)]
    fitting = [
        candidate
        for candidate in candidates
        if candidate.problem or candidate.entries[0].stamp.span in (frequency, Frequency.DAILY)
    ]
    return fitting if fitting and frequency in MONTHS_IN else candidates


def _timeless_labels(part: Candidate) -> tuple[str, ...]:
    """Without the year that all its values share, so that a sheet or a block a year makes one series."""
    years = {entry.stamp.year for entry in part.entries}
    if len(years) != 1 or not (year := years.pop()):
        return part.labels
    return tuple(filter(is_telling, (without_year(label, year) for label in part.labels)))


def _by_frequency(whole: Candidate, frequency: Frequency | None) -> list[Candidate]:
    """Months and years under the same labels are two series. Dates join the finer one and must fit it."""
    spans = [span for span in MONTHS_IN if any(entry.stamp.span is span for entry in whole.entries)]
    if len(spans) < 2 or frequency is Frequency.IN_FORCE:
        return [whole]
    parts = {span: replace(whole, labels=(span.value, *whole.labels), entries=[]) for span in spans}
    for entry in whole.entries:
        parts.get(entry.stamp.span, parts[spans[0]]).entries.append(entry)
    return list(parts.values())


def _file_mark(candidates: list[Candidate]) -> DecimalMark | None:
    return proven_mark(entry.text for candidate in candidates for entry in candidate.entries)


def _unit(candidate: Candidate) -> str | None:
    return candidate.units[0] if len(candidate.units) == 1 else None


def _read(candidate: Candidate, options: ReadOptions, file_mark: DecimalMark | None) -> FileSeries:
    if candidate.problem:
        raise Refused(candidate.problem)
    entries = candidate.entries
    texts = [entry.text for entry in entries]
    mark = options.decimal or proven_mark(texts) or file_mark or usual_mark(entries[0].sheet.separator, texts)
    frequency, periods = assign_periods(entries, options)
    values: dict[str, Decimal] = {}
    sources: dict[str, Entry] = {}
    for entry, period in zip(entries, periods, strict=True):
        try:
            value = parse_number(entry.text, mark)
        except Refused as cause:
            raise Refused(f"{entry.place} ({period}): {cause}") from None
        first = sources.setdefault(period, entry)
        if values.setdefault(period, value) != value:
            raise Refused(
                f"{entry.place}: {period} appears twice, with {quoted(entry.text)} here and "
                f"{quoted(first.text)} in {first.place}. Remove one of them."
            )
    sources = dict(sorted(sources.items()))
    warnings = tuple(_warnings(candidate, sources, frequency))
    return FileSeries(candidate.labels, _unit(candidate), frequency, dict(sorted(values.items())), warnings)


def _warnings(candidate: Candidate, sources: dict[str, Entry], frequency: Frequency) -> Iterator[str]:
    if len(candidate.units) > 1:
        yield f"The file states several units ({', '.join(candidate.units)}), so none was taken from it."
    if short := [period for period, entry in sources.items() if entry.stamp.short_year]:
        yield f"Years have two digits and were read as in {_some(short)}."
    if flagged := [period for period, entry in sources.items() if is_flagged(entry.text)]:
        yield f"Marked as revised (r), provisional (p) or a break in the series (|): {_some(flagged)}."
    if unrounded := [period for period, entry in sources.items() if _is_unrounded(entry.text)]:
        yield f"Read with all stored digits, though the workbook may show them rounded: {_some(unrounded)}."
    if step := MONTHS_IN.get(frequency):
        due = ((period_of(month_start(first_day(a), step), frequency), b) for a, b in pairwise(sources))
        if gaps := [expected for expected, actual in due if expected != actual]:
            yield f"The {frequency} series has gaps, starting at {_some(gaps)}."


def _is_unrounded(text: str) -> bool:
    return isinstance(text, StoredNumber) and len(text.partition(".")[2]) > _MOST_PLACES_SHOWN


def _some(periods: list[str]) -> str:
    return ", ".join(periods[:3]) + (f" and {len(periods) - 3} more" if periods[3:] else "")
