"""Periods and values that someone types, rather than brings in a file."""

import re
from collections.abc import Mapping
from datetime import date, timedelta
from decimal import Decimal

from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.values.notation import YEARS, read_date
from tarifwerk_tariffs.values.periods import MONTHS_IN, Frequency, first_day, month_start, period_of
from tarifwerk_tariffs.values.series import Series

_FORMS = {
    Frequency.YEARLY: re.compile(r"[0-9]{4}"),
    Frequency.QUARTERLY: re.compile(r"[0-9]{4}-Q[1-4]"),
    Frequency.MONTHLY: re.compile(r"[0-9]{4}-(0[1-9]|1[0-2])"),
}


def read_period(typed: str, frequency: Frequency | None) -> tuple[str, Frequency]:
    """In a series of that frequency. For a new series, the period's form tells it: a date means in force."""
    text = typed.strip().upper()
    form = next((found for found, pattern in _FORMS.items() if pattern.fullmatch(text)), None)
    if form and int(text[:4]) in YEARS and frequency in (form, None):
        return text, form
    try:
        day = read_date(text)
    except Refused:
        example = (
            period_of(date(2011, 4, 1), frequency) if frequency else "2011-04, 2011-Q2, 2011 or 2011-04-01"
        )
        raise Refused(f"{typed[:40]!r} is no period of this series: write it like {example}") from None
    frequency = frequency or Frequency.IN_FORCE
    if first_day(period := period_of(day, frequency)) != day:
        raise Refused(f"{day} does not begin a period of this {frequency} series: write {period}")
    return period, frequency


def read_values(
    typed: Mapping[str, Decimal], frequency: Frequency | None
) -> tuple[dict[str, Decimal], Frequency | None]:
    values: dict[str, Decimal] = {}
    for text, value in typed.items():
        period, frequency = read_period(text, frequency)
        if values.setdefault(period, value) != value:
            raise Refused(f"{period} is given twice, as {values[period]} and {value}")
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
                f"a value of {id} holds until the next: assume one for a date, such as {id}:{until}={onward}"
            )
        day = _after(first_day(max(values)), frequency) if values else date(YEARS[0], 1, 1)
        while day <= until:
            if frequency is not Frequency.DAILY or day.weekday() < 5:
                values[period_of(day, frequency)] = onward
            day = _after(day, frequency)
    return Series(id, recorded.unit if recorded else expected_unit, frequency, values)


def _after(day: date, frequency: Frequency) -> date:
    return month_start(day, MONTHS_IN[frequency]) if frequency in MONTHS_IN else day + timedelta(days=1)
