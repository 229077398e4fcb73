"""The model's index series, and the periods that an input reads of them."""

from datetime import date
from functools import cache

from tests.model.arithmetic import Stop
from tests.model.days import plus, window_months

VAT = "umsatzsteuer-gas-waerme"
UNIT_OF = {
    "goods-2010": "2010=100",
    "goods-2015": "2015=100",
    "heat": None,
    "gas": "EUR/MWh",
    "gas-ct": "ct/kWh",
    "spot": "EUR/MWh",
    "future": "EUR/MWh",
    "tax": "EUR/MWh",
    "levy": "ct/kWh",
    VAT: None,
}
IN_FORCE = ("tax", "levy", VAT)
DAILY = "spot"  # all others are monthly


def unit_of(series):
    return UNIT_OF["future" if series.startswith("future") else series]


def series_read(input, day):
    """A future is a series for each period of delivery."""
    if "delivery" not in input:
        return input["series"]
    months = {"year": 12, "season": 6, "quarter": 3}[input["delivery"]]
    offset = 3 if input["delivery"] == "season" else 0
    number = (int(day[:4]) * 12 + int(day[5:7]) - 1 - offset) // months + input.get("ahead", 0)
    year, month = divmod(number * months + offset, 12)
    part = {"year": "", "season": "-summer" if month == 3 else "-winter", "quarter": f"-q{month // 3 + 1}"}
    return f"{input['series']}-{year}{part[input['delivery']]}"


def periods_read(input, day, values):
    if "window" not in input:
        return [day]
    months = window_months(input["window"], day)
    if input["series"] != DAILY:
        return months
    return [each for month in months for each in _trading_days(month, input.get("days"), values)]


@cache
def weekdays(month):
    days = (plus(f"{month}-01", number) for number in range(31))
    return tuple(day for day in days if day.startswith(month) and _is_weekday(day))


def _trading_days(month, rule, values):
    days = weekdays(month)
    if rule == "last":
        days = days[::-1]
    elif isinstance(rule, int):
        days = [day for day in days if int(day[8:]) >= rule]
    found = []
    for day in days:
        if day in values:
            found.append(day)
            if rule:
                break
        elif not _is_holiday(day, values):
            raise Stop(f"{DAILY} lacks {day}")
    return found


def _is_holiday(day, values):
    """In a run of at most three weekdays without a value, with values before and after it."""
    before = max((each for each in values if each < day), default=None)
    after = min((each for each in values if each > day), default=None)
    if day.endswith("-01-01"):
        return True
    if before is None or after is None:
        return False
    gap = (date.fromisoformat(after) - date.fromisoformat(before)).days
    missed = [plus(before, number) for number in range(1, gap)]
    return len([each for each in missed if _is_weekday(each) and not each.endswith("-01-01")]) <= 3


def _is_weekday(day):
    return date.fromisoformat(day).weekday() < 5
