"""What a cell says about time: a day, a month, a quarter or a year, in German or English."""

import re
from difflib import get_close_matches
from functools import lru_cache
from typing import Literal, NamedTuple

from tarifwerk.indices.cells.text import StoredNumber
from tarifwerk_tariffs.values.periods import Frequency

DateOrder = Literal["day-first", "month-first"]


class WrittenPeriod(NamedTuple):
    span: Frequency
    year: int | None  # None for "Januar" or "1. Quartal", whose year stands elsewhere
    month: int = 1
    day: int = 1
    either_order: bool = False  # 01/02/2011: read day first here, but it may be month first
    short_year: bool = False
    may_be_season: bool = False  # 2010/11: November, or the gas year that ends in 2011


_MONTH_NAMES = (
    "januar january jänner jan jän",
    "februar february feber febr feb",
    "märz maerz march mär mrz mar",
    "april apr",
    "mai may",
    "juni june jun",
    "juli july jul",
    "august aug",
    "september sept sep",
    "oktober october okt oct",
    "november nov",
    "dezember december dez dec",
)
_MONTHS = {name: number for number, names in enumerate(_MONTH_NAMES, 1) for name in names.split()}
_ROMAN = {"i": 1, "ii": 2, "iii": 3, "iv": 4}
_MONTH_NAME = "|".join(_MONTHS)

_PIECES = {
    "YYYY": r"(?P<year>(?:19|20)\d\d)",
    "YY": r"'?(?P<year>(?:19|20)?\d\d)",
    "MM": r"(?P<month>0[1-9]|1[0-2])",
    "M": r"(?P<month>0?[1-9]|1[0-2])",
    "NAME": rf"(?P<month>{_MONTH_NAME})\.?",
    "DD": r"(?P<day>[0-3]\d)",
    "D": r"(?P<day>[0-3]?\d)",
    "Q": r"(?P<quarter>[1-4]|iv|i{1,3})",
    "QUARTER": r"(?:quartal|quarter|quart|vierteljahr|vj|qu|q)\.?",
    "NTH": r"(?:\.|st|nd|rd|th)?",
    "_": r"[-/., ]{0,2}",
    # With a zone, only midnight names a day: 23:00 UTC is already tomorrow in Germany.
    "TIME": r"(?:[t ](?:00:00(?::00(?:\.0+)?)? ?(?:z|utc|[-+][\d:]+)|\d\d?:\d\d(?::[\d.]+)?(?: [ap]m)?))?",
}
_FORMS = [
    re.compile(form.format_map(_PIECES), re.ASCII)
    for form in (
        "{YYYY}",
        "{YYYY}[-/.]{M}[-/.]{D}{TIME}",
        "{YYYY}{MM}{DD}?",
        "{YYYY}m{MM}d{DD}",
        r"{D}\. ?{M}\. ?{YY}{TIME}",
        r"{D}(?P<either>/)(?P<month>[0-3]?\d)/{YY}{TIME}",
        r"{D}(?P<either>-)(?P<month>[0-3]?\d)-{YYYY}{TIME}",
        "{D}{NTH}{_}{NAME}{_}{YY}",
        "{NAME} {D}{NTH},? {YYYY}",
        "{YYYY}(?:[-/]|[- ]?m){M}",
        r"{YYYY}\.{MM}",
        "{M} ?[-/.] ?{YYYY}",
        "{MM}/{YY}",
        "{NAME}(?:{_}{YY})?",
        "{YYYY}{_}{NAME}",
        "monat{MM}",
        "{YYYY}{_}{QUARTER} ?{Q}",
        "{YYYY}[-/ ]{Q}{NTH} ?{QUARTER}",
        "(?P<quarter>iv|i{{1,3}})[/ ]{YYYY}",
        "{QUARTER} ?{Q}(?:{_}{YY})?",
        "{Q}{NTH} ?{QUARTER}(?:{_}{YY})?",
    )
]
WEEKDAY = (
    "(?:mon|diens|donners|frei|sams|sonn)tag|mittwoch|mo|di|mi|do|fr|sa|so"
    "|(?:mon|tues|wednes|thurs|fri|satur|sun)day|mon|tue|wed|thu|fri|sat|sun"
)
PART_AND_YEAR = re.compile(r"(\d\d?) ?[-/.] ?(\d{4}|(?<=/)\d\d)|(\d{4})[-/.](\d\d?)")
HALF_YEAR_OR_WEEK = re.compile(r"\d{4}[-/ ]?(?:[SH][12]|K?W\d\d?)|(?:[SH][12]|K?W ?\d\d?)[-/ ]\d{4}")
_LEAD_IN = re.compile(rf"^(?:(?:gültig )?ab|seit|from|{WEEKDAY})\.?,? ")
_TRAILING_MARKS = re.compile(r"(?: \d\)| ?\*| ?\.\.++| ?…|[¹²³]\)?)++$|:$")


@lru_cache(maxsize=2**15, typed=True)
def parse_period(text: str) -> WrittenPeriod | None:
    if len(text) > 200 or (isinstance(text, StoredNumber) and not text.isdigit()):
        return None
    text = _LEAD_IN.sub("", _TRAILING_MARKS.sub("", text.lower())).replace("–", "-")
    match = next(filter(None, (form.fullmatch(text) for form in _FORMS)), None)
    if match is None:
        return None
    found = match.groupdict()
    year = int(found["year"]) if found.get("year") else None
    if short := year is not None and year < 100:
        year = int(found["year"]) + (1900 if found["year"] >= "69" else 2000)
    if quarter := found.get("quarter"):
        first_month = (_ROMAN.get(quarter) or int(quarter)) * 3 - 2
        return WrittenPeriod(Frequency.QUARTERLY, year, first_month, short_year=short)
    if "month" not in found:
        return WrittenPeriod(Frequency.YEARLY, year)
    month = _MONTHS.get(found["month"]) or int(found["month"])
    if not found.get("day"):
        is_season = year is not None and text == f"{year}/{(year + 1) % 100:02}"
        return WrittenPeriod(Frequency.MONTHLY, year, month, short_year=short, may_be_season=is_season)
    return WrittenPeriod(Frequency.DAILY, year, month, int(found["day"]), "either" in found, short)


def is_mistyped(text: str) -> bool:
    """No period, but meant as one: digits without a word, or with a word that is nearly a month."""
    if len(text) > 40 or "=" in text or parse_period(text):
        return False
    words = re.findall(r"[^\W\d]{3,}", text.lower())
    if not words:
        return len(re.findall(r"\d", text)) > 1
    return len(words) == 1 and bool(get_close_matches(words[0], _MONTHS, cutoff=0.8))


def is_year(text: str) -> bool:
    period = parse_period(text)
    return period is not None and period.span is Frequency.YEARLY


def lacks_year(text: str) -> bool:
    period = parse_period(text)
    return period is not None and period.year is None
