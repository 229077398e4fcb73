"""A run of cells as numbers or dates. The notation is decided once, over all of them."""

import re
from collections.abc import Callable, Sequence
from datetime import date
from decimal import Decimal
from statistics import median_low

from tarifwerk.indices.cells.numbers import DecimalMark, proven_mark, readings, usual_mark
from tarifwerk.indices.cells.periods import DateOrder, WrittenPeriod, parse_period
from tarifwerk.indices.cells.text import BROKEN_CELL, StoredNumber, quoted
from tarifwerk.indices.grids.sheets import Row
from tarifwerk.indices.plausibility import is_far
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Message, Parameter
from tarifwerk_tariffs.values.periods import Frequency

Place = Callable[[int], Message]  # of the cell at this position

MAX_DIGITS = 24
_PLAIN = {
    "point": re.compile(r"-?\d{1,12}(?:\.\d{1,12})?", re.ASCII).fullmatch,
    "comma": re.compile(r"-?\d{1,12}(?:,\d{1,12})?", re.ASCII).fullmatch,
}
_THREE_PLACES = re.compile(r"[.,]\d{3}(?!\d)")
_MAY_BE_THOUSANDS = re.compile(r"\D*[1-9]\d{0,2}[.,]\d{3}(?![\d.,])").match


def column_numbers(rows: Sequence[Row], column: int, mark: DecimalMark | None = None) -> dict[int, Decimal]:
    """By row number, without the empty cells. A unit or flag beside a number is dropped."""
    rows = [row for row in rows if row[column]]
    texts = [row[column] for row in rows]
    usual = usual_mark(rows[0].sheet.separator, texts) if rows else None
    numbers = read_numbers(texts, lambda at: rows[at].place(column), mark, lambda: usual)
    return {row.number: number for row, number in zip(rows, numbers, strict=True)}


def column_dates(rows: Sequence[Row], column: int, order: DateOrder | None = None) -> dict[int, date]:
    """By row number, without the empty cells. Each must name a day."""
    rows = [row for row in rows if row[column]]
    periods = []
    for row in rows:
        period = parse_period(row[column])
        if period is None or period.span is not Frequency.DAILY:
            raise Refused(
                "{place}: {text} is not a date. Write it like 01.04.2011 or 2011-04-01.",
                place=row.place(column),
                text=quoted(row[column]),
            )
        periods.append(period)
    days = read_days(periods, lambda at: rows[at].place(column), order)
    return {row.number: day for row, day in zip(rows, days, strict=True)}


def read_numbers(
    texts: Sequence[str], place: Place, stated: DecimalMark | None, fallback: Callable[[], DecimalMark | None]
) -> list[Decimal]:
    """With the stated decimal mark, else the one that the texts prove, else the fallback."""
    is_stored = all(isinstance(text, StoredNumber) for text in texts)
    mark = "point" if is_stored else stated or proven_mark(texts) or fallback()
    if mark and all(map(_PLAIN[mark], texts)):
        numbers = list(map(Decimal, " ".join(texts).replace(",", ".").split()))
    else:
        numbers = []
        for at, text in enumerate(texts):
            try:
                numbers.append(_number(text, mark))
            except Refused as cause:
                raise Refused("{place}: {cause}", place=place(at), cause=cause.message) from None
    if not stated:
        _check_thousands(texts, numbers, place)
    return numbers


def read_days(periods: Sequence[WrittenPeriod], place: Place, order: DateOrder | None) -> list[date]:
    """The first day of each, in the stated order of day and month, else the one that the dates prove."""
    proof = next((p for p in periods if p.either_order and max(p.day, p.month) > 12), None)
    if proof and not order:
        order = "day-first" if proof.day > 12 else "month-first"
    days: list[date] = []
    for period in periods:
        year, month, day = period.year or 0, period.month, period.day
        if period.either_order and order is None and day != month:
            raise Refused(
                "{place}: the date {text} is ambiguous. Give {one} or {other}.",
                place=place(len(days)),
                text=f"{day:02}/{month:02}/{year}",
                one=Parameter("dates", "day-first"),
                other=Parameter("dates", "month-first"),
            )
        if period.either_order and order == "month-first":
            day, month = month, day
        try:
            days.append(date(year, month, day))
        except ValueError:
            raise Refused(
                "{place}: there is no day {day} in month {month} of {year}. Correct the date.",
                place=place(len(days)),
                day=day,
                month=month,
                year=year,
            ) from None
    return days


def _number(text: str, mark: DecimalMark | None) -> Decimal:
    if text == BROKEN_CELL:
        raise Refused(
            "the cell holds an error or a formula without a result. "
            "Correct it in the spreadsheet and save the file again."
        )
    found = readings(text)
    if not found:
        raise Refused(
            "{text} is not a number. Correct it, or empty the cell if there is no value.", text=quoted(text)
        )
    if any(len(f"{number:f}".lstrip("-").replace(".", "")) > MAX_DIGITS for number in found.values()):
        raise Refused(
            "{text} has more than {limit} digits. Correct or round it.", text=quoted(text), limit=MAX_DIGITS
        )
    if isinstance(text, StoredNumber):
        return found["point"]
    if mark is None and len(set(found.values())) > 1:
        raise Refused(
            "{text} is ambiguous: {comma} with a decimal comma, {point} with a decimal point. "
            "Give {one} or {other}.",
            text=quoted(text),
            comma=found["comma"],
            point=found["point"],
            one=Parameter("decimal", "comma"),
            other=Parameter("decimal", "point"),
        )
    if mark and mark not in found:
        raise Refused(
            "{text} does not fit the {mark} that the other values are read with. "
            "Use one notation throughout, and check {option} if you gave it.",
            text=quoted(text),
            mark=Message("decimal comma") if mark == "comma" else Message("decimal point"),
            option=Parameter("decimal"),
        )
    return found[mark or next(iter(found))]


def _check_thousands(texts: Sequence[str], numbers: list[Decimal], place: Place) -> None:
    """Among 63,08 and 69,41, the cell 65.380 is more likely a slip than sixty-five thousand."""
    if not _THREE_PLACES.search(" ".join(texts)):
        return
    doubtful = {at for at, text in enumerate(texts) if _MAY_BE_THOUSANDS(text)}
    doubtful = {at for at in doubtful if not isinstance(texts[at], StoredNumber)}
    if len(doubtful) in (0, len(texts)):
        return
    usual = abs(median_low(number for at, number in enumerate(numbers) if at not in doubtful))
    for at in sorted(at for at in doubtful if is_far(abs(numbers[at]), usual)):
        for other in readings(texts[at]).values():
            if not is_far(abs(other), usual):
                raise Refused(
                    "{place}: {text} is ambiguous: the notation of the other values makes it {number}, "
                    "their size {other}. Correct it, or give {option}.",
                    place=place(at),
                    text=quoted(texts[at]),
                    number=numbers[at],
                    other=other,
                    option=Parameter("decimal"),
                )
