"""A user's own table, such as one of contracts or customers: heads, numbered rows and typed cells.

Reading a column collects its faults instead of raising, so that `refuse_faults` can name them all at once.
"""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import partial
from itertools import takewhile
from typing import NamedTuple

from tarifwerk.indices.cells.numbers import DecimalMark, proven_mark, unit_beside, usual_mark
from tarifwerk.indices.cells.periods import DateOrder, parse_period
from tarifwerk.indices.cells.text import BROKEN_CELL, quoted, tidy
from tarifwerk.indices.grids import Row, Sheet, read_sheets
from tarifwerk.indices.grids.columns import read_days, read_numbers
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Message, Parameter
from tarifwerk_tariffs.values.periods import Frequency

MAX_ROWS = 100_000
MAX_LISTED_FAULTS = 1_000
_ROWS_ABOVE_THE_HEADS = 50
_MOST_DOUBTS = 20  # in one column: each costs another reading of it
_CURRENCIES = {"€": "eur", "euro": "eur", "cent": "ct"}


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

    def __init__(self, head_row: Row, rows: Sequence[Row], notation: Notation) -> None:
        self.heads = [head for head in head_row.cells if head]
        self.rows = {row.number: row for row in rows}
        self._head_row, self._notation = head_row, notation
        self._faults: list[_Fault] = []
        if head_row.sheet.separator:
            self._check_widths()

    def has(self, head: str) -> bool:
        return head_key(head) in _keys(self._head_row)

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
        """A unit beside a number must be `unit`, or its beginning. The words in `but` are skipped.

        With `often_thousands`, the file's separator does not decide whether 20.000 is twenty.
        """
        cells = {number: text for number, text in self.texts(head).items() if text.casefold() not in but}
        mark = self._notation.decimal or proven_mark(cells.values())
        if not mark and not often_thousands:
            mark = usual_mark(self._head_row.sheet.separator, cells.values())
        found = self._numbers_if_sound(cells, head, mark)
        for number in [number for number in found if not _fits(unit_beside(cells[number]), unit)]:
            del found[number]
            self.fault(number, head, _other_unit(cells[number], unit))
        return found

    def dates(self, head: str, but: Collection[str] = ()) -> dict[int, date]:
        periods = {}
        for number, text in self.texts(head).items():
            period = parse_period(text)
            if text.casefold() in but:
                continue
            if period and period.span is Frequency.DAILY:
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
        keys, place = _keys(self._head_row), self._head_row.place()
        if keys.count(head_key(head)) > 1:
            raise Refused("{place}: two columns have the head {head}. Rename one.", place=place, head=head)
        if not self.has(head):
            raise _lacking(self._head_row, [head])
        return keys.index(head_key(head))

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


def read_table(
    content: bytes, name: str, required: Collection[str] = (), notation: Notation | None = None
) -> UserTable:
    """The table under the row that has the `required` heads. Without any, under the first of the widest."""
    notation = notation or Notation()
    sheets = _sheets(read_sheets(content, name), name, notation.sheet)
    wanted = set(map(head_key, required))

    def likeness(row: Row) -> tuple[int, int]:
        keys = set(_keys(row)) - {""}
        return len(wanted & keys), 0 if wanted & keys else len(keys)

    candidates = [max(sheet.rows[:_ROWS_ABOVE_THE_HEADS], key=likeness) for sheet in sheets]
    head_row = max(candidates, key=likeness)
    if lacking := [head for head in required if head_key(head) not in _keys(head_row)]:
        raise _lacking(head_row, lacking)
    if len(alike := [row.sheet.name for row in candidates if likeness(row) == likeness(head_row)]) > 1:
        raise Refused(
            "{file} has such a table on several sheets: {sheets}. Choose one with {option}.",
            file=name,
            sheets=alike,
            option=Parameter("sheet", "NAME"),
        )
    rows = list(_rows_under(head_row))
    if not rows:
        raise Refused("{place}: there is no row under these heads", place=head_row.place())
    if len(rows) > MAX_ROWS:
        raise Refused(
            "{file} has {count} rows, and the limit is {limit}. Split the table.",
            file=name,
            count=len(rows),
            limit=MAX_ROWS,
        )
    return UserTable(head_row, rows, notation)


def head_key(head: str) -> str:
    return tidy(head).casefold()


def _keys(row: Row) -> list[str]:
    return [cell.casefold() for cell in row.cells]


def _sheets(sheets: list[Sheet], file: str, chosen: str | None) -> list[Sheet]:
    filled = [sheet for sheet in sheets if sheet.rows]
    if not filled:
        raise Refused("{file} holds no table", file=file)
    named = [sheet for sheet in filled if chosen is None or head_key(sheet.name) == head_key(chosen)]
    if not named:
        names = [sheet.name for sheet in filled if sheet.name] or Message("none")
        raise Refused("{file} has no sheet {sheet}; it has {sheets}", file=file, sheet=chosen, sheets=names)
    return named


def _rows_under(head_row: Row) -> Iterator[Row]:
    """Without the heads that a printed list repeats on each page."""
    above = sum(1 for _ in takewhile(lambda row: row is not head_row, head_row.sheet.rows))
    return (row for row in head_row.sheet.rows[above + 1 :] if row.cells != head_row.cells)


def _lacking(head_row: Row, heads: Sequence[str]) -> Refused:
    return Refused(
        "{place}: no column has the head {lacking}. The heads are {heads}.",
        place=head_row.place(),
        lacking=heads,
        heads=[quoted(head) for head in head_row.cells[:30] if head],
    )


def _fits(beside: str, unit: str | None) -> bool:
    if not beside or unit is None:
        return beside != "%"
    currency, *per = re.split(" ?/ ?", beside.casefold())
    return [_CURRENCIES.get(currency, currency), *per] == unit.casefold().split("/")[: len(per) + 1]


def _other_unit(text: str, unit: str | None) -> Message:
    if unit is None:
        return Message("{text} is ambiguous: write the number itself, without %.", text=quoted(text))
    return Message("{text} is not in {unit}. Convert it.", text=quoted(text), unit=unit)
