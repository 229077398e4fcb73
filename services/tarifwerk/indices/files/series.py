"""The pipeline: sheets, layouts, candidates, and then the values of the one that is chosen."""

from collections.abc import Sequence
from dataclasses import replace

from tarifwerk.indices.files.containers import read_sheets
from tarifwerk.indices.files.labels import is_telling, without_year
from tarifwerk.indices.files.layout import find_layouts
from tarifwerk.indices.files.model import DecimalMark, FileSeries, ReadOptions, SeriesSummary
from tarifwerk.indices.files.numbers import proven_mark
from tarifwerk.indices.files.selection import Selector
from tarifwerk.indices.files.tables import Candidate, read_table
from tarifwerk.indices.files.values import read_values
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.values.periods import MONTHS_IN, Frequency

_NO_OPTIONS = ReadOptions()


def read_series(
    content: bytes, name: str, select: Sequence[str] = (), options: ReadOptions = _NO_OPTIONS
) -> FileSeries:
    """The one series that `select` leaves, read whole or refused."""
    candidates = _candidates(content, name, options.frequency)
    return read_values(Selector(candidates).pick(select, name), options, _file_mark(candidates))


def list_series(content: bytes, name: str, options: ReadOptions = _NO_OPTIONS) -> list[SeriesSummary]:
    """Every series in the file, with the reason for each that would be refused."""
    candidates = _candidates(content, name, options.frequency)
    selector, mark = Selector(candidates), _file_mark(candidates)
    summaries = []
    for at, candidate in enumerate(candidates):
        if candidate.is_vacant:
            continue
        unit, frequency, periods, problem = candidate.unit, None, [], None
        try:
            series = read_values(candidate, options, mark)
            unit, frequency, periods = series.unit, series.frequency, list(series.values)
        except Refused as refusal:
            problem = str(refusal)
        first, last = min(periods, default=None), max(periods, default=None)
        select = selector.texts_for(at)
        summaries.append(
            SeriesSummary(candidate.labels, unit, frequency, first, last, len(periods), select, problem)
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
    vacant = [whole for whole in joined.values() if whole.is_vacant]
    if len(vacant) == len(joined):
        raise Refused(
            f"{name}: found no values with periods. A table needs a column or a row of days, months, "
            "quarters or years, such as 01.02.2011, 2011-02, Februar 2011, 2011-Q1 or 2011, "
            "with numbers beside them. In a spreadsheet, format dates as dates."
        )
    candidates = [
        part for whole in joined.values() if not whole.is_vacant for part in _by_frequency(whole, frequency)
    ]
    fitting = [
        candidate
        for candidate in candidates
        if candidate.problem or candidate.entries[0].stamp.span in (frequency, Frequency.DAILY)
    ]
    return (fitting if fitting and frequency in MONTHS_IN else candidates) + vacant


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
