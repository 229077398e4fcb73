"""A table's heads, numbered rows and typed cells.

Reading a column collects its faults instead of raising, so that `refuse_faults` can name them all at once.
"""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import partial
from typing import NamedTuple

from tarifwerk.indices.cells.numbers import DecimalMark, proven_mark, unit_beside, usual_mark
from tarifwerk.indices.cells.periods import DateOrder
from tarifwerk.indices.cells.text import BROKEN_CELL, quoted, tidy
from tarifwerk.indices.grids import Row
from tarifwerk.indices.grids.columns import read_days, read_numbers
from tarifwerk.user_tables.column_units import fits, power_of_ten, unit_in
from tarifwerk.user_tables.spellings import plain_number, written_day
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Message, Parameter

MAX_LISTED_FAULTS = 1_000
_MOST_DOUBTS = 20  # in one column: each costs another reading of it


@dataclass(frozen=True)
class Notation:
    """What the user has said about the file. The rest is taken from the cells."""

    decimal: DecimalMark | None = None
    dates: DateOrder | None = None
    sheet: str | None = None


class _Fault(NamedTuple):
    row: int
    message: Message


class UserTable:
    """Columns are found by their head, in any case. A column is a dict by row number, without empty cells."""

    def __init__(self, head_row: Row, rows: Sequence[Row], notation: Notation, units: Row | None) -> None:
        self.heads = [head for head in head_row.cells if head]
        self.rows = {row.number: row for row in rows}
        self._head_row, self._notation, self._units = head_row, notation, units
        self._faults: list[_Fault] = []
        if head_row.sheet.separator:
            self._check_widths()

    def has(self, head: str) -> bool:
        return head_key(head) in head_keys(self._head_row)

    def place(self, number: int, head: str | None = None) -> Message:
        row = self.rows[number].place()
        return row if head is None else Message("{row}, column {head}", row=row, head=head)

    def fault(self, number: int, head: str | None, cause: Message) -> None:
        placed = Message("{place}: {cause}", place=self.place(number, head), cause=cause)
        self._faults.append(_Fault(number, placed))

    @property
    def faulty_rows(self) -> set[int]:
        return {number for number, _ in self._faults}

    def refuse_faults(self, *closing: Message) -> None:
        if not self._faults:
            return
        in_order = sorted(self._faults, key=lambda found: found[0])
        distinct = list({str(fault): fault for _, fault in in_order}.values())  # a column may be read twice
        listed = distinct[:MAX_LISTED_FAULTS]
        if more := len(distinct) - len(listed):
            listed.append(Message("There are {count} more faults.", count=more))
        raise Refused.of_all([*listed, *closing])

    def texts(self, head: str) -> dict[int, str]:
        column = self._column(head)
        cells = {number: row[column] for number, row in self.rows.items() if row[column]}
        for number in [number for number, text in cells.items() if text == BROKEN_CELL]:
            del cells[number]
            self.fault(number, head, Message("the cell holds an error or a formula without a result"))
        return cells

    def cells(self, number: int) -> list[tuple[str, str]]:
        """One row's filled cells with their heads, unchecked."""
        return [
            pair for pair in zip(self._head_row.cells, self.rows[number].cells, strict=False) if all(pair)
        ]

    def numbers(
        self, head: str, unit: str | None = None, but: Collection[str] = (), *, often_thousands: bool = False
    ) -> dict[int, Decimal]:
        """A unit beside a number or in the head must fit `unit`. The words in `but` are skipped.

        With `often_thousands`, the file's separator does not decide whether 20.000 is twenty.
        """
        power = self._power_of_ten(head, unit) if unit else 0
        texts = self.texts(head).items()
        cells = {
            number: plain_number(text, None if power else unit)
            for number, text in texts
            if text.casefold() not in but
        }
        mark = self._notation.decimal or proven_mark(cells.values())
        if not mark and not often_thousands:
            mark = usual_mark(self._head_row.sheet.separator, cells.values())
        found = self._numbers_if_sound(cells, head, mark)
        for number in [number for number in found if not _fits(unit_beside(cells[number]), unit)]:
            del found[number]
            self.fault(number, head, _other_unit(cells[number], unit))
        if power:
            return {number: Decimal(f"{value.scaleb(power):f}") for number, value in found.items()}
        return found

    def dates(self, head: str, but: Collection[str] = ()) -> dict[int, date]:
        periods = {}
        for number, text in self.texts(head).items():
            if text.casefold() in but:
                continue
            if period := written_day(text):
                periods[number] = period
            else:
                cause = Message("{text} is not a date. Write it like 01.04.2011.", text=quoted(text))
                self.fault(number, head, cause)
        proof = [p for p in periods.values() if p.either_order and max(p.day, p.month) > 12][:1]
        order = self._notation.dates
        if proof and not order:
            order = "day-first" if proof[0].day > 12 else "month-first"
        found = {}
        for number, period in periods.items():
            try:
                [found[number]] = read_days([period], partial(self._place_of, number, head), order)
            except Refused as refusal:
                self._faults.append(_Fault(number, refusal.message))
        return found

    def _column(self, head: str) -> int:
        keys, place = head_keys(self._head_row), self._head_row.place()
        if keys.count(head_key(head)) > 1:
            raise Refused("{place}: two columns have the head {head}. Rename one.", place=place, head=head)
        if not self.has(head):
            raise lacking_heads(self._head_row, [head])
        return keys.index(head_key(head))

    def _power_of_ten(self, head: str, unit: str) -> int:
        row = self._units if self._units and unit_in(self._units[self._column(head)]) else self._head_row
        stated = unit_in(row[self._column(head)])
        power = power_of_ten(stated, unit) if stated else 0
        if power is None:
            raise Refused(
                "{place}: the column {head} is in {stated}, but {unit} is expected. Convert it.",
                place=row.place(),
                head=head,
                stated=stated,
                unit=unit,
            )
        return power

    def _place_of(self, number: int, head: str, _: int) -> Message:
        return self.place(number, head)

    def _numbers_if_sound(
        self, cells: dict[int, str], head: str, mark: DecimalMark | None
    ) -> dict[int, Decimal]:
        """Read together, since only the others show that 9.500 among 9,50 and 10,25 is hardly thousands."""
        found = self._read_numbers(cells, head, self._notation.decimal, mark)
        if isinstance(found, dict):
            return found
        alone = {
            number: self._read_numbers({number: text}, head, mark, mark) for number, text in cells.items()
        }
        faults = [fault for fault in alone.values() if isinstance(fault, _Fault)]
        sound = {number: text for number, text in cells.items() if isinstance(alone[number], dict)}
        while isinstance(found := self._read_numbers(sound, head, self._notation.decimal, mark), _Fault):
            faults.append(found)
            del sound[found.row]
            if len(faults) >= _MOST_DOUBTS:
                found = {}
                break
        self._faults += faults
        return found

    def _read_numbers(
        self, cells: dict[int, str], head: str, stated: DecimalMark | None, usual: DecimalMark | None
    ) -> dict[int, Decimal] | _Fault:
        rows, blamed = list(cells), []

        def place(at: int) -> Message:
            blamed.append(rows[at])
            return self.place(rows[at], head)

        try:
            return dict(
                zip(rows, read_numbers(list(cells.values()), place, stated, lambda: usual), strict=True)
            )
        except Refused as refusal:
            return _Fault(blamed[-1], refusal.message)

    def _check_widths(self) -> None:
        """A separator within a cell shifts all that follows it under the wrong heads."""
        width, has_commas = len(self._head_row.cells), self._head_row.sheet.separator == ","
        for number, row in self.rows.items():
            if any(row.cells[width:]) or (has_commas and len(row.cells) > width):
                cause = Message(
                    "it has {cells} cells under {heads} heads. Quote a cell that holds the separator.",
                    cells=len(row.cells),
                    heads=width,
                )
                self.fault(number, None, cause)


def head_key(head: str) -> str:
    return tidy(head).casefold()


def head_keys(row: Row) -> list[str]:
    return [cell.casefold() for cell in row.cells]


def lacking_heads(head_row: Row, heads: Sequence[str]) -> Refused:
    return Refused(
        "{place}: no column has the head {lacking}. The heads are {heads}. "
        "Rename a column, or say what it holds with {option}.",
        option=Parameter("column", "HEAD=TARGET"),
        place=head_row.place(),
        lacking=heads,
        heads=[quoted(head) for head in head_row.cells[:30] if head],
    )


def _fits(beside: str, unit: str | None) -> bool:
    if not beside or unit is None:
        return beside != "%"
    return fits(unit_in(beside) or beside, unit)


def _other_unit(text: str, unit: str | None) -> Message:
    if unit is None:
        return Message(
            "{text} is ambiguous: write what the formula needs, without %. As a share, 60 % is 0,6.",
            text=quoted(text),
        )
    return Message("{text} is not in {unit}. Convert it.", text=quoted(text), unit=unit)
