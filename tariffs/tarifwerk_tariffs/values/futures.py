"""A future is one series for each period of delivery: `the-2025`, `the-2025-winter`, `the-2025-q1`."""

import re
from datetime import date
from typing import Literal

from tarifwerk_tariffs.values.periods import month_start

Delivery = Literal["year", "season", "quarter", "month"]
ANY_PERIOD = "-*"  # `the-*` stands for all series of the future `the`
LONGEST_SUFFIX = "-2025-winter"

_MONTHS = {"year": 12, "season": 6, "quarter": 3, "month": 1}
_SUMMER = range(4, 10)
_PRODUCT = re.compile(r"(?P<future>.+)-[0-9]{4}(-(winter|summer|q[1-4]|0[1-9]|1[0-2]))?")


def product_id(future: str, delivery: Delivery, day: date, ahead: int = 0) -> str:
    """The series for the period that holds the day, or for a later one."""
    month = month_start(day, ahead * _MONTHS[delivery])
    match delivery:
        case "year":
            return f"{future}-{month.year}"
        case "quarter":
            return f"{future}-{month.year}-q{(month.month + 2) // 3}"
        case "month":
            return f"{future}-{month:%Y-%m}"
    if month.month in _SUMMER:
        return f"{future}-{month.year}-summer"
    return f"{future}-{month.year - 1 if month.month < _SUMMER.start else month.year}-winter"


def known_as(series: str) -> list[str]:
    """Under which names a tariff can depend on this series: its id, and the pattern of its future."""
    product = _PRODUCT.fullmatch(series)
    return [series, product["future"] + ANY_PERIOD] if product else [series]
