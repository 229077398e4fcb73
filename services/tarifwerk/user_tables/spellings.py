"""Spellings that users' tables have and published index files do not."""

import re
from datetime import date, timedelta

from tarifwerk.indices.cells.periods import WrittenPeriod, parse_period
from tarifwerk_tariffs.values.periods import Frequency

_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ß": "ss"})
_SEPARATORS = re.compile(r" ?[/._–-] ?| ")
_SPREADSHEETS_DAY_0 = date(1899, 12, 30)
# From 1985 to 2064, and not what is left of a date like 04.12.24 without its points.
_DAY_NUMBER = re.compile(r"[3-5](?!0[1-9]|1[0-2])[0-9]{4}")


def written_day(text: str) -> WrittenPeriod | None:
    """A spreadsheet's date that has lost its format is a count of days."""
    if _DAY_NUMBER.fullmatch(text):
        text = (_SPREADSHEETS_DAY_0 + timedelta(int(text))).isoformat()
    period = parse_period(text)
    return period if period and period.span is Frequency.DAILY else None


def plain_number(text: str, unit: str | None) -> str:
    """`120,-` as `120,00`, and `15 kW` as `15` where kW are expected."""
    if text.endswith((",-", ",–", ",--")):
        return f"{text.rstrip('-–')}00"
    if unit and text.endswith(f" {unit}"):
        return text.removesuffix(f" {unit}")
    return text


def as_id(text: str) -> str:
    """`V 0017/2` as `v-0017-2`. Other signs stay, so that the result is no id."""
    return _SEPARATORS.sub("-", text.lower().translate(_UMLAUTS))
