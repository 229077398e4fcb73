"""Periods are text that sorts by time: `2011-02`, `2022-Q2`, `2021` or `2011-01-01`."""

from datetime import date
from enum import StrEnum


class Frequency(StrEnum):
    DAILY = "daily"
    MONTHLY = "monthly"
    QUARTERLY = "quarterly"
    YEARLY = "yearly"
    IN_FORCE = "in-force"  # each value holds from its date until the next


MONTHS_IN = {Frequency.MONTHLY: 1, Frequency.QUARTERLY: 3, Frequency.YEARLY: 12}


def period_of(day: date, frequency: Frequency) -> str:
    """The period that contains the day."""
    match frequency:
        case Frequency.MONTHLY:
            return f"{day.year}-{day.month:02}"
        case Frequency.QUARTERLY:
            return f"{day.year}-Q{(day.month + 2) // 3}"
        case Frequency.YEARLY:
            return str(day.year)
        case _:
            return day.isoformat()


def first_day(period: str) -> date:
    year, *rest = period.split("-")
    if not rest:
        return date(int(year), 1, 1)
    if rest[0].startswith("Q"):
        return date(int(year), int(rest[0][1:]) * 3 - 2, 1)
    return date(int(year), int(rest[0]), int(rest[1]) if rest[1:] else 1)


def month_start(day: date, months_later: int = 0) -> date:
    year, month = divmod(day.year * 12 + day.month - 1 + months_later, 12)
    return date(year, month + 1, 1)
