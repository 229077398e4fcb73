"""What people type into forms, and the refusals that go back beside it."""

import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from decimal import Decimal
from typing import TypeVar

from tarifwerk.ledger.changes import storable
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.values import notation

T = TypeVar("T")

_THOUSANDS_OR_PLACES = re.compile(r"([-+−–]?[1-9]\d{0,2})([.,])(\d{3})", re.ASCII)
_GROUP_SPACE = re.compile(r"(?<=\d)[ \u00a0\u202f](?=\d{3}(?!\d))")


class Form:
    def __init__(self, values: Mapping[str, str]) -> None:
        self.values = {name: storable(value) for name, value in values.items()}
        self.problem: str | None = None
        self.culprit: str | None = None  # the field, where the problem lies in one

    def text(self, name: str) -> str:
        return self.values.get(name, "").strip()

    def named(self, prefix: str) -> list[str]:
        """What follows the prefix in the names of the fields that are filled in."""
        return [n.removeprefix(prefix) for n in self.values if n.startswith(prefix) and self.text(n)]

    def optional(self, name: str, read: Callable[[str], T]) -> T | None:
        return self.required(name, read) if self.text(name) else None

    def required(self, name: str, read: Callable[[str], T], missing: str = "fill this in") -> T:
        try:
            if not self.text(name):
                raise Refused(missing)
            return read(self.text(name))
        except Refused:
            self.culprit = name
            raise

    @contextmanager
    def attempt(self) -> Iterator[None]:
        """A refusal ends the block, and the page shows it beside the form."""
        try:
            yield
        except Refused as refusal:
            self.problem = str(refusal)


def number(typed: str) -> Decimal:
    """In German or English notation, wherever the two cannot disagree."""
    if match := _THOUSANDS_OR_PLACES.fullmatch(typed):
        whole, mark, rest = match.groups()
        places = rest[:2] if rest.endswith("0") else f"{rest}0"
        raise Refused(
            f"{typed} is ambiguous: write {whole}{rest}, or {whole}{mark}{places} if these are decimal places"
        )
    return bounded_number(typed)


def bounded_number(typed: str) -> Decimal:
    """Takes `1.420` and `1,420` as decimals. For a field whose bounds refuse a thousandfold misreading."""
    for german in (False, True):
        with suppress(Refused):
            return notation.read_number(_GROUP_SPACE.sub("", typed), german=german)
    raise Refused(f"{typed[:40]!r} is not a number: write it like 15000 or 69,86, without a unit")


def quantity(typed: str) -> Decimal:
    if (amount := number(typed)) < 0:
        raise Refused(f"the quantity {typed} is negative")
    return amount


def whole(typed: str) -> int:
    if not re.fullmatch("[1-9][0-9]{0,8}", typed):
        raise Refused(f"{typed[:40]!r} is not a whole number from 1 on")
    return int(typed)


def one_of(*choices: T) -> Callable[[str], T]:
    def read(typed: str) -> T:
        if (found := next((choice for choice in choices if choice == typed), None)) is None:
            raise Refused(f"{typed[:40]!r} is not one of {', '.join(map(str, choices))}")
        return found

    return read


def dated_numbers(typed: str) -> dict[str, Decimal]:
    """A period and a value on each line, typed or pasted from two columns."""
    found: dict[str, Decimal] = {}
    for line in filter(None, map(str.strip, typed.splitlines())):
        period, *value = re.split(r"[\s=;:]+", line, maxsplit=1)
        if not value:
            raise Refused(f"{line[:40]!r} should be a period and a value, like 2011-04 = 69,86")
        if found.setdefault(period, read := number(value[0])) != read:
            raise Refused(f"{period} is given twice")
    return found
