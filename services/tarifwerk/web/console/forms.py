"""What people type into forms, and the refusals that go back beside it."""

import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from datetime import date, datetime
from decimal import Decimal
from typing import TypeVar

from tarifwerk.clock import read_moment
from tarifwerk.i18n.catalogues import Language
from tarifwerk.i18n.notation import NOTATIONS
from tarifwerk.indices.typed import read_period
from tarifwerk.ledger.changes import storable
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.values.notation import read_typed
from tarifwerk_tariffs.values.periods import Frequency

T = TypeVar("T")


class Form:
    def __init__(self, values: Mapping[str, str], language: Language = "en") -> None:
        self._notation = NOTATIONS[language]
        self.values = {name: storable(value) for name, value in values.items()}
        self.problem: Message | None = None
        self.culprit: str | None = None  # the field, where the problem lies in one

    def text(self, name: str) -> str:
        return self.values.get(name, "").strip()

    def named(self, prefix: str) -> list[str]:
        """What follows the prefix in the names of the fields that are filled in."""
        return [n.removeprefix(prefix) for n in self.values if n.startswith(prefix) and self.text(n)]

    def optional(self, name: str, read: Callable[[str], T]) -> T | None:
        return self.required(name, read) if self.text(name) else None

    def required(self, name: str, read: Callable[[str], T], missing: Message | None = None) -> T:
        try:
            if not self.text(name):
                raise Refused.of(missing or Message("fill this in"))
            return read(self.text(name))
        except Refused:
            self.culprit = name
            raise

    # Readers for `optional` and `required`, in the visitor's notation.

    def number(self, typed: str) -> Decimal:
        return self._notation.read_number(typed)

    def price(self, typed: str) -> Decimal:
        return self._notation.read_price(typed)

    def quantity(self, typed: str) -> Decimal:
        return self._notation.read_quantity(typed)

    def date(self, typed: str) -> date:
        return self._notation.read_date(typed)

    def moment(self, typed: str) -> datetime:
        day, gap, clock = typed.partition(" ")
        return read_moment(self._notation.with_century(day) + gap + clock)

    def period(self, typed: str, frequency: Frequency | None = None) -> str:
        return read_period(self._notation.with_century(typed), frequency)[0]

    def dated_numbers(self, typed: str) -> dict[str, Decimal]:
        lines = dated_numbers(typed, self.number)
        return {self._notation.with_century(period): value for period, value in lines.items()}

    @contextmanager
    def attempt(self) -> Iterator[None]:
        """A refusal ends the block, and the page shows it beside the form."""
        try:
            yield
        except Refused as refusal:
            self.problem = refusal.message


def whole(typed: str) -> int:
    if not re.fullmatch("[1-9][0-9]{0,8}", typed):
        raise Refused("{typed!r} is not a whole number from 1 on", typed=typed[:40])
    return int(typed)


def one_of(*choices: T) -> Callable[[str], T]:
    def read(typed: str) -> T:
        for choice in choices:
            if choice == typed:
                return choice
        raise Refused("{typed!r} is not one of {choices}", typed=typed[:40], choices=choices)

    return read


def dated_numbers(typed: str, read: Callable[[str], Decimal] = read_typed) -> dict[str, Decimal]:
    """A period and a value on each line, typed or pasted from two columns."""
    found: dict[str, Decimal] = {}
    for line in filter(None, map(str.strip, typed.splitlines())):
        # A period may hold spaces, as "Juni 2024" does, if something else ends it.
        gap = r"\s*[=;:\t][\s=;:]*" if re.search(r"[=;:\t]", line) else r"\s+"
        period, *value = re.split(gap, line, maxsplit=1)
        if not value:
            raise Refused("{line!r} should be a period and a value, like 2011-04 = 69,86", line=line[:40])
        number = read(value[0])
        if found.setdefault(period, number) != number:
            raise Refused("{period} is given twice", period=period)
    return found
