"""Reads the cells of one series, whole or not at all."""

from collections.abc import Iterator
from decimal import Decimal
from itertools import pairwise
from statistics import median_low

from tarifwerk.indices.files.dating import assign_periods, is_sparse
from tarifwerk.indices.files.labels import currency_in, units_in
from tarifwerk.indices.files.model import DecimalMark, FileSeries, ReadOptions
from tarifwerk.indices.files.numbers import (
    is_flagged,
    parse_number,
    proven_mark,
    readings,
    unit_of,
    usual_mark,
)
from tarifwerk.indices.files.plausibility import is_far
from tarifwerk.indices.files.sheets import StoredNumber, quoted
from tarifwerk.indices.files.tables import Candidate, Entry
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.values.periods import MONTHS_IN, Frequency, first_day, month_start, period_of

_MOST_PLACES_SHOWN = 8


def read_values(candidate: Candidate, options: ReadOptions, file_mark: DecimalMark | None) -> FileSeries:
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
                f"{quoted(first.text)} in {first.place}. Remove one, or give each series its own label."
            )
    if not options.decimal:
        _check_thousands(sources, values)
    sources = dict(sorted(sources.items()))
    warnings = [*_cell_warnings(candidate, sources)]
    warnings += _period_warnings(sources, frequency, is_inferred=options.frequency is None)
    values, unit = dict(sorted(values.items())), _unit(candidate)
    currency = currency_in([entries[0].text, *candidate.labels[:1]])
    return FileSeries(candidate.labels, unit, frequency, values, tuple(warnings), currency)


def _check_thousands(sources: dict[str, Entry], values: dict[str, Decimal]) -> None:
    """Among 63,08 and 69,41, the cell 65.380 is more likely a slip than sixty-five thousand."""
    choices = {period: set(readings(entry.text).values()) for period, entry in sources.items()}
    if not (certain := [abs(values[period]) for period in values if len(choices[period]) == 1]):
        return
    usual = median_low(certain)
    for period, entry in sources.items():
        others = set() if isinstance(entry.text, StoredNumber) else choices[period] - {values[period]}
        if is_far(abs(values[period]), usual) and any(not is_far(abs(other), usual) for other in others):
            raise Refused(
                f"{entry.place} ({period}): {quoted(entry.text)} is ambiguous: the notation of the other "
                f"values makes it {values[period]}, their size {others.pop()}. Correct it, or give --decimal."
            )


def _unit(candidate: Candidate) -> str | None:
    """The unit of the labels, or the one written in every cell. The two must agree."""
    entries = candidate.entries
    if not any(unit_of(entry.text) == "%" for entry in entries):  # else a format changes the number
        entries = [e for e in entries if unit_of(e.text) or not isinstance(e.text, StoredNumber)] or entries
    first = entries[0]
    written = unit_of(first.text)
    if odd := next((entry for entry in entries if unit_of(entry.text) != written), None):
        raise Refused(
            f"{odd.place}: {quoted(odd.text)} does not have the unit of {quoted(first.text)} in "
            f"{first.place}. Write or format all values alike."
        )
    if not written:
        return candidate.unit
    unit = next(iter(units_in(written)), "ct")
    if candidate.unit and not f"{candidate.unit}/".startswith(f"{unit}/"):
        raise Refused(
            f"{first.place}: {quoted(first.text)} is in {unit}, but the table says {candidate.unit}. "
            "Correct one of them."
        )
    # A bare currency sign leaves open what the price is for.
    return candidate.unit or (None if unit in ("EUR", "ct") else unit)


def _cell_warnings(candidate: Candidate, sources: dict[str, Entry]) -> Iterator[str]:
    if len(candidate.units) > 1:
        yield f"The file states several units ({', '.join(candidate.units)}), so none was taken from it."
    if flagged := [period for period, entry in sources.items() if is_flagged(entry.text)]:
        yield f"Marked as revised, provisional, estimated or a break in the series: {_some(flagged)}."
    if unrounded := [period for period, entry in sources.items() if _is_unrounded(entry.text)]:
        yield f"Read with all stored digits, though the workbook may show them rounded: {_some(unrounded)}."


def _period_warnings(sources: dict[str, Entry], frequency: Frequency, is_inferred: bool) -> Iterator[str]:
    if short := [period for period, entry in sources.items() if entry.stamp.short_year]:
        yield f"Years have two digits and were read as in {_some(short)}."
    if step := MONTHS_IN.get(frequency):
        due = ((period_of(month_start(first_day(a), step), frequency), b) for a, b in pairwise(sources))
        if gaps := [expected for expected, actual in due if expected != actual]:
            yield f"The {frequency} series has gaps, starting at {_some(gaps)}."
    if is_inferred and all(entry.stamp.span is Frequency.DAILY for entry in sources.values()):
        is_plain = frequency is Frequency.MONTHLY and len(sources) > 1
        if not is_plain and (len(sources) == 1 or is_sparse([*map(first_day, sources)])):
            yield f"The dates were read as a {frequency} series. Otherwise give --frequency or --in-force."


def _is_unrounded(text: str) -> bool:
    return isinstance(text, StoredNumber) and len(text.split()[0].partition(".")[2]) > _MOST_PLACES_SHOWN


def _some(periods: list[str]) -> str:
    return ", ".join(periods[:3]) + (f" and {len(periods) - 3} more" if periods[3:] else "")
