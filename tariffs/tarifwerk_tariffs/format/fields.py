"""The kinds of value in a tariff file. Each arrives as text, so that no number passes through a float."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Annotated, Any, Literal, NamedTuple

from pydantic import (
    BeforeValidator,
    Field,
    GetCoreSchemaHandler,
    GetJsonSchemaHandler,
    StringConstraints,
    ValidationInfo,
)
from pydantic_core.core_schema import CoreSchema, json_or_python_schema

from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.format.formulas import MAX_ROUNDING
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.values.notation import read_date, read_number, read_quantity
from tarifwerk_tariffs.values.schedules import NAMED_SCHEDULES, Schedule
from tarifwerk_tariffs.values.units import PriceUnit, price_unit, standard_unit

ID_PATTERN = r"^[a-z0-9][a-z0-9-]{0,79}$"
MAX_ID_LENGTH = 80
MAX_WINDOW_MONTHS = 120
MAX_AHEAD = 120
MAX_DAY_OF_MONTH = 28

_WINDOW = re.compile(r"([0-9]{1,3})/(-?[0-9]{1,3})(?:/([0-9]{1,3}))?")
_WINDOW_WITH_HYPHENS = re.compile(r"([0-9]{1,3})-([0-9]{1,3})-([0-9]{1,3})")


class Typed(NamedTuple):
    """Validation context for a file. Without it the values are canonical JSON and are taken as they are."""

    german: bool


class Window(NamedTuple):
    months: int
    lag: int
    holds: int | None = None

    def __str__(self) -> str:
        return "/".join(str(part) for part in self if part is not None)


class Notice(NamedTuple):
    length: int
    unit: Literal["days", "weeks", "months"]

    def __str__(self) -> str:
        return f"{self.length} {self.unit.removesuffix('s') if self.length == 1 else self.unit}"

    @property
    def worded(self) -> Message:
        if self.length == 1:
            return {"days": Message("1 day"), "weeks": Message("1 week"), "months": Message("1 month")}[
                self.unit
            ]
        return {
            "days": Message("{count} days", count=self.length),
            "weeks": Message("{count} weeks", count=self.length),
            "months": Message("{count} months", count=self.length),
        }[self.unit]


@dataclass(frozen=True)
class _AsTyped:
    """Reads a value as people type it. Canonical JSON skips that, since every repricing reads thousands."""

    read: Callable[[Any, bool], Any]
    written_as: Any
    also: type = str

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        reader = BeforeValidator(self._validate, json_schema_input_type=self.written_as)
        typed = reader.__get_pydantic_core_schema__(source, handler)
        return json_or_python_schema(json_schema=handler(source), python_schema=typed)

    def __get_pydantic_json_schema__(self, schema: Any, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        return handler(schema["python_schema"])

    def _validate(self, value: Any, info: ValidationInfo) -> Any:
        if info.context is None:
            return value
        if not isinstance(value, (str, self.also)):
            raise ValueError(Message("expected a single value here"))
        try:
            return self.read(value, info.context.german)
        except Refused as problem:
            raise ValueError(problem.message) from None


def _number(text: str, german: bool) -> Decimal:
    return read_number(text, german=german)


def _percent(text: str, german: bool) -> Decimal:
    if not text.endswith("%"):
        raise Refused("{text!r} is not a percentage: write it like 5%", text=text)
    if (percent := _number(text[:-1], german)) < 0:
        raise Refused("{text} is negative", text=text)
    return percent


def _whole(text: str, _: bool) -> int:
    if not re.fullmatch(r"[0-9]{1,9}", text):
        raise Refused("{text!r} is not a whole number", text=text)
    return int(text)


def _schedule(typed: str | list[Any], _: bool) -> Schedule:
    if isinstance(typed, str) and typed in NAMED_SCHEDULES:
        return NAMED_SCHEDULES[typed]
    if not typed or isinstance(typed, str):
        raise Refused(
            "write {named_schedules} or a list of days such as [04-01, 10-01]",
            named_schedules=list(NAMED_SCHEDULES),
        )
    days = set()
    for day in map(str, typed):
        try:  # in 2001, so that 29 February is refused
            days.add(read_date(f"{day.rstrip('.')}.2001" if "." in day else f"2001-{day}").isoformat()[5:])
        except Refused:
            raise Refused(
                "{day!r} is not a day of every year: write month-day, such as 04-01", day=day
            ) from None
    return tuple(sorted(days))


def _window(text: str, _: bool) -> Window:
    plain = re.sub("[–−]", "-", text.replace(" ", ""))
    match = _WINDOW.fullmatch(plain) or _WINDOW_WITH_HYPHENS.fullmatch(plain)
    if re.fullmatch("[0-9]{1,3}-[0-9]{1,3}", plain):
        lag, negative_lag = plain.replace("-", "/"), plain.replace("-", "/-")
        raise Refused("{text} is ambiguous: write {one} or {other}", text=text, one=lag, other=negative_lag)
    if not match:
        raise Refused(
            "{text!r} is not a window: write months/lag or months/lag/validity, such as 6/1/3", text=text
        )
    window = Window(int(match[1]), int(match[2]), int(match[3]) if match[3] else None)
    if not 1 <= window.months <= MAX_WINDOW_MONTHS or abs(window.lag) > MAX_WINDOW_MONTHS:
        raise Refused("a window has 1 to {most} months and a lag of at most as many", most=MAX_WINDOW_MONTHS)
    return window


def _notice(text: str, _: bool) -> tuple[int, str]:
    if not (match := re.fullmatch(r"([0-9]{1,3}) ?(day|week|month)s?", text)):
        raise Refused("{text!r} is not a notice period: write it like 6 weeks, 1 month or 14 days", text=text)
    return int(match[1]), f"{match[2]}s"


def _constant(typed: str | dict[str, Any], german: bool) -> Decimal | dict[date, Decimal]:
    if isinstance(typed, str):
        return _number(typed, german)
    if not typed or not all(isinstance(value, str) for value in typed.values()):
        raise Refused("write one number, or one for each date, such as {example}", example="{2025-01-01: 30}")
    by_date = {read_date(day): _number(value, german) for day, value in typed.items()}
    if len(by_date) < len(typed):
        raise Refused("one date stands twice, in two spellings: keep one")
    return dict(sorted(by_date.items()))


def _trading_day(text: str, _: bool) -> str | int:
    if text in ("first", "last"):
        return text
    if not re.fullmatch(r"[0-9]{1,2}\.?", text) or not 1 <= int(text.rstrip(".")) <= MAX_DAY_OF_MONTH:
        raise Refused("write first, last or a day of the month from 1 to {last}", last=MAX_DAY_OF_MONTH)
    return int(text.rstrip("."))


def _keyword_or(keyword: str, read: Callable[[str, bool], Decimal]) -> _AsTyped:
    return _AsTyped(lambda text, german: text if text == keyword else read(text, german), float | str)


Number = Annotated[Decimal, _AsTyped(_number, float | str)]
Bound = Annotated[Decimal, _AsTyped(lambda text, german: read_quantity(text, german=german), float | str)]
Percent = Annotated[Decimal, _AsTyped(_percent, str)]
VatRate = Annotated[
    Decimal,
    Field(ge=0, le=100),
    _AsTyped(lambda text, german: _number(text.rstrip("%"), german), float | str),
]
PrintedPrice = Annotated[Decimal | Literal["previous"], _keyword_or("previous", _number)]
Approval = Annotated[Decimal | Literal["always"], _keyword_or("always", _percent)]
Whole = Annotated[int, _AsTyped(_whole, int)]
FormatVersion = Annotated[int, Field(ge=1, le=1), _AsTyped(_whole, Literal[1])]
LeadDays = Annotated[int, Field(le=730), _AsTyped(_whole, int)]
Places = Annotated[int, Field(le=MAX_ROUNDING), _AsTyped(_whole, int)]
Day = Annotated[date, _AsTyped(lambda text, _: read_date(text), str)]
Guarantee = Annotated[
    date | Literal["none"], _AsTyped(lambda text, _: text if text == "none" else read_date(text), str)
]
Constant = Annotated[
    Decimal | dict[date, Decimal], _AsTyped(_constant, float | str | dict[str, float | str], also=dict)
]
Ahead = Annotated[int, Field(le=MAX_AHEAD), _AsTyped(_whole, int)]
TradingDay = Annotated[Literal["first", "last"] | int, _AsTyped(_trading_day, Literal["first", "last"] | int)]
Adjusts = Annotated[Schedule, _AsTyped(_schedule, str | list[str], also=list)]
WindowRule = Annotated[Window, _AsTyped(_window, str)]
NoticeRule = Annotated[Notice, _AsTyped(_notice, str)]
AnyUnit = Annotated[str, _AsTyped(lambda text, _: standard_unit(text), str)]
Unit = Annotated[PriceUnit, _AsTyped(lambda text, _: price_unit(text), PriceUnit)]
Word = Annotated[str, _AsTyped(lambda text, _: text, str | float)]  # editors read `default: 0` as a number
OneOrMore = Annotated[
    tuple[str, ...],
    Field(min_length=1),
    _AsTyped(
        lambda typed, _: [typed] if isinstance(typed, str) else typed,
        str | float | list[str | float],
        also=list,
    ),
]

Id = Annotated[str, StringConstraints(pattern=ID_PATTERN)]
Name = Annotated[str, StringConstraints(pattern=r"^[^\W\d]\w*$", max_length=60)]
Key = Annotated[str, StringConstraints(pattern=r"^[^\W\d][\w-]*$", max_length=60)]
Text = Annotated[str, StringConstraints(min_length=1, max_length=2000, strip_whitespace=True)]
