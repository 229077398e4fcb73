"""Periods and values that someone types, rather than brings in a file."""

from collections.abc import Mapping
from datetime import date, timedelta
from decimal import Decimal

from tarifwerk.indices.cells.numbers import is_flagged, readings, unit_beside
from tarifwerk.indices.cells.periods import parse_period
from tarifwerk.indices.cells.text import quoted, tidy
from tarifwerk.indices.grids.columns import read_days
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.values.notation import YEARS, read_number, read_typed_value
from tarifwerk_tariffs.values.periods import MONTHS_IN, Frequency, first_day, month_start, period_of
from tarifwerk_tariffs.values.series import Series


def read_value(typed: str) -> Decimal:
    """As a file's cell is read. Only 1.234 differs, which here has a decimal point."""
    text = tidy(typed)
    found = readings(text) if len(text) < 60 else {}
    if len(found) == 1 and not (unit_beside(text) or is_flagged(text)):
        return read_number(f"{next(iter(found.values())):f}")
    return read_typed_value(text)


def read_period(typed: str, frequency: Frequency | None) -> tuple[str, Frequency]:
    """As a file's cell is read. For a new series, the form tells the frequency: a date means in force."""
    written, text = parse_period(tidy(typed)), quoted(typed)
    fitting = list(Frequency) if frequency in (None, Frequency.IN_FORCE) else [frequency, Frequency.DAILY]
    if not (written and written.year and written.span in fitting):
        spans = [frequency] if frequency else list(Frequency)[1:]
        raise Refused(
            "{text} is no period of this series: write it like {examples}",
            text=text,
            examples=[period_of(date(2011, 4, 1), span) for span in spans],
        )
    is_order_open = written.either_order and written.day != written.month
    is_order_open = is_order_open and max(written.day, written.month) <= 12
    if is_order_open or (written.may_be_season and frequency is not Frequency.MONTHLY):
        raise Refused("{text} is ambiguous: write it like 2011-04 or 2011-04-01", text=text)
    (day,) = read_days([written], lambda _: Message("{text}", text=text), None)
    frequency = frequency or (written.span if written.span in MONTHS_IN else Frequency.IN_FORCE)
    period = period_of(day, frequency)
    if first_day(period) != day:
        raise Refused(
            "{day} does not begin a period of this {frequency} series: write {period}",
            day=day,
            frequency=frequency,
            period=period,
        )
    return period, frequency


def read_values(
    typed: Mapping[str, Decimal], frequency: Frequency | None
) -> tuple[dict[str, Decimal], Frequency | None]:
    values: dict[str, Decimal] = {}
    for text, value in typed.items():
        period, frequency = read_period(text, frequency)
        if values.setdefault(period, value) != value:
            raise Refused(
                "{period} is given twice, as {one} and {other}",
                period=period,
                one=values[period],
                other=value,
            )
    return dict(sorted(values.items())), frequency


def assumed_series(
    id: str,
    recorded: Series | None,
    expected_unit: str | None,
    typed: Mapping[str, Decimal],
    onward: Decimal | None,
    until: date,
) -> Series:
    """The series with the typed values in place, and `onward` in each period after its last."""
    given, frequency = read_values(typed, recorded.frequency if recorded else None)
    frequency = frequency or Frequency.MONTHLY
    values = {**(recorded.values if recorded else {}), **given}
    if onward is not None:
        if frequency is Frequency.IN_FORCE:
            raise Refused(
                "a value of {id} holds until the next: assume one for a date, such as {id}:{day}={value}",
                id=id,
                day=until,
                value=onward,
            )
        day = _after(first_day(max(values)), frequency) if values else date(YEARS[0], 1, 1)
        while day <= until:
            if frequency is not Frequency.DAILY or day.weekday() < 5:
                values[period_of(day, frequency)] = onward
            day = _after(day, frequency)
    return Series(id, recorded.unit if recorded else expected_unit, frequency, values)


def _after(day: date, frequency: Frequency) -> date:
    return month_start(day, MONTHS_IN[frequency]) if frequency in MONTHS_IN else day + timedelta(days=1)
