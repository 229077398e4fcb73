"""The rows of a table as contracts: a tariff's id and the values that its cells set."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from datetime import date
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from tarifwerk.families.template import Template, Value, Values
from tarifwerk.indices.cells.text import StoredNumber, quoted
from tarifwerk.user_tables import Notation, UserTable, read_table
from tarifwerk.user_tables.other_rows import closing_sum, headings_and_notes, is_labelled_total
from tarifwerk.user_tables.spellings import as_id
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.format.fields import ID_PATTERN
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.values.exact import places_of
from tarifwerk_tariffs.values.notation import YEARS, read_number

_IS_ID = re.compile(ID_PATTERN).fullmatch
_WHOLE_NUMBER = re.compile(r"([0-9]+)[.,]00?")  # 7.000 may be seven thousand
_IN_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}(?:\.[0-9]{3})+")
_DIGITS_IN_A_SPREADSHEET = 15
_MOST_PLACES_OF_A_PRICE = 6
_LONGEST_NAME = 2000
_NO_DATE = {"-", "–", "kein", "keine", "keiner", "nein", "ohne", "entfällt", "none", "00.00.0000"}
_NO_END = {"unbefristet", "offen", "31.12.9999", "9999-12-31", "31.12.2999", "2999-12-31"}


class Contract(NamedTuple):
    row: int
    values: Values


class Contracts(NamedTuple):
    by_id: dict[str, Contract]  # without the faulty ones, whose faults the table has
    warnings: list[Message]


def table_for(
    templates: Iterable[Template], content: bytes, name: str, notation: Notation | None = None
) -> UserTable:
    heads = dict.fromkeys(head for template in templates for head in template.columns)
    return read_table(content, name, list(heads), notation)


def read_contracts(template: Template, table: UserTable, members: Collection[str]) -> Contracts:
    """`members` are the family's tariffs so far."""
    heads = {target: head for head, target in template.columns.items()}
    id_head = heads.pop("id")
    warnings = _leave_out_other_rows(table, id_head)
    numbers = table.texts(id_head)
    values: dict[int, Values] = defaultdict(dict)
    for target, head in heads.items():
        column = _column(template, table, head, target)
        for row, value in column.items():
            values[row][target] = value
        if template.targets[target].unit:
            warnings += _about_free_prices(table, head, column)
        empty = sorted(numbers.keys() - column.keys())
        if empty and template.targets[target].kind == "number":
            kept = Message(
                "{head} is empty in {count} of the rows, which keep the file's value. The first is {place}",
                head=head,
                count=len(empty),
                place=table.place(empty[0]),
            )
            warnings.append(kept)
    for row in values.keys() - numbers.keys():
        table.fault(row, id_head, Message("it is empty, so the row has no id"))
    ids = _ids(template.family, table, id_head, numbers)
    warnings += _restore_zeros(template.family, ids, members)
    if alike := [group for group in _by_number(template.family, ids).values() if group[1:]]:
        warnings.append(Message("{ids} differ only in leading zeros, and are separate tariffs", ids=alike[0]))
    for row in ids.values():
        start, end = values[row].get("valid_from"), values[row].get("valid_until")
        if isinstance(start, date) and isinstance(end, date) and end < start:
            table.fault(row, heads["valid_until"], Message("{end} is before {start}", end=end, start=start))
    faulty = table.faulty_rows
    return Contracts(
        {id: Contract(row, values[row]) for id, row in ids.items() if row not in faulty}, warnings
    )


def _leave_out_other_rows(table: UserTable, id_head: str) -> list[Message]:
    keys = table.texts(id_head)
    totals = {number for number, row in table.rows.items() if is_labelled_total(row, keys.get(number, ""))}
    totals.update(closing_sum(table.rows, keys))
    notes = headings_and_notes(table.rows, {row: key for row, key in keys.items() if row not in totals})
    warnings = [
        Message("{place} is taken for a total, and left out", place=table.place(row))
        for row in sorted(totals)
    ]
    warnings += [
        Message("{place} is taken for a heading or a note, and left out", place=table.place(row))
        for row in notes
    ]
    for row in (*totals, *notes):
        del table.rows[row]
    return warnings


def _about_free_prices(table: UserTable, head: str, prices: Mapping[int, Value]) -> list[Message]:
    """A spreadsheet's lookup gives 0 where it finds an empty cell."""
    rows = [row for row, price in prices.items() if price == 0]
    if not rows:
        return []
    warning = Message(
        "{head} is 0 in {count} of the rows. Only an empty cell keeps the file's value. The first is {place}",
        head=head,
        count=len(rows),
        place=table.place(min(rows)),
    )
    return [warning]


def _guarantees(table: UserTable, head: str) -> dict[int, Value]:
    column: dict[int, Value] = dict(table.dates(head, but=_NO_DATE | _NO_END))
    for row, text in table.texts(head).items():
        if text.casefold() in _NO_DATE:
            column[row] = "none"
        elif text.casefold() in _NO_END:
            cause = Message(
                "{text} may mean a guarantee for good, or none. Write its last day, or 'keine'.",
                text=quoted(text),
            )
            table.fault(row, head, cause)
    return column


def _column(template: Template, table: UserTable, head: str, name: str) -> Mapping[int, Value]:
    target = template.targets[name]
    column: dict[int, Value] = {}
    if target.kind == "text":
        column.update({row: text.strip() for row, text in table.texts(head).items()})
    elif target.kind == "number":
        numbers = table.numbers(head, target.unit)
        column.update({row: _with_places(number, target.places) for row, number in numbers.items()})
        if target.unit:
            _refuse_unrounded(table, head, numbers, max(target.places, _MOST_PLACES_OF_A_PRICE))
    elif name == "fixed_until":
        column.update(_guarantees(table, head))
    else:
        column.update(table.dates(head, but=_NO_DATE | _NO_END if name == "valid_until" else ()))
    for row, value in column.items():
        try:
            _check(value)
        except Refused as refusal:
            table.fault(row, head, refusal.message)
    return column


def _refuse_unrounded(table: UserTable, head: str, prices: Mapping[int, Decimal], most: int) -> None:
    """A spreadsheet shows 84,03 and keeps 84,0336134453782, which nobody has agreed to."""
    for row, price in prices.items():
        if places_of(f"{price.normalize():f}") > most:
            cause = Message("{price} is not rounded. Round it to the places of the contract.", price=price)
            table.fault(row, head, cause)


@lru_cache(maxsize=2**15)
def _with_places(number: Decimal, fewest: int) -> Decimal:
    """A workbook stores 9,50 as 9.5, and must give the same definition as its CSV file."""
    whole, _, places = f"{number:f}".partition(".")
    return Decimal(f"{whole}.{places.rstrip('0').ljust(fewest, '0')}")


@lru_cache(maxsize=2**15)
def _check(value: Value) -> None:
    """By the limits of a tariff file."""
    if isinstance(value, Decimal):
        read_number(f"{value:f}")
    elif isinstance(value, date) and value.year not in YEARS:
        raise Refused(
            "{text} is outside the years {first} to {last}", text=value, first=YEARS[0], last=YEARS[-1]
        )
    elif isinstance(value, str) and (len(value) > _LONGEST_NAME or not value.isprintable()):
        raise Refused("a name has at most {limit} characters, all printable", limit=_LONGEST_NAME)


def _ids(family: str, table: UserTable, head: str, numbers: Mapping[int, str]) -> dict[str, int]:
    """The row of each."""
    rows: dict[str, int] = {}
    for row, text in numbers.items():
        whole = _WHOLE_NUMBER.fullmatch(text)
        id = f"{family}-{whole[1] if whole else as_id(text)}"
        if isinstance(text, StoredNumber) and len(text) > _DIGITS_IN_A_SPREADSHEET:
            table.fault(row, head, Message("a spreadsheet rounds so long a number. Store it as text."))
        elif not _IS_ID(id) or _is_number_in_doubt(text):
            fault = Message(
                "{text} gives no id. An id has up to 80 letters from a to z, digits and hyphens.",
                text=quoted(text),
            )
            table.fault(row, head, fault)
        elif rows.setdefault(id, row) != row:
            table.fault(
                row, head, Message("it gives {id}, as {other} does", id=id, other=table.place(rows[id]))
            )
    return rows


def _is_number_in_doubt(text: str) -> bool:
    """A spreadsheet shows 4711 as 4.711, and stores 4711.10 as 4711.1. Either would make a second tariff."""
    is_stored_fraction = isinstance(text, StoredNumber) and "." in text and not _WHOLE_NUMBER.fullmatch(text)
    return is_stored_fraction or _IN_THOUSANDS.fullmatch(text) is not None


def _by_number(family: str, ids: Iterable[str]) -> dict[int, list[str]]:
    found = defaultdict(list)
    for id in ids:
        cell = id.removeprefix(f"{family}-")
        if cell.isdecimal():
            found[int(cell)].append(id)
    return found


def _restore_zeros(family: str, rows: dict[str, int], members: Collection[str]) -> list[Message]:
    """A spreadsheet turns 007 into 7. That must not make a second tariff of one contract."""
    gone = _by_number(family, (id for id in members if id not in rows))
    restored = {}
    for number, new in _by_number(family, (id for id in rows if id not in members)).items():
        if len(new) == len(gone.get(number, ())) == 1:
            restored[new[0]] = gone[number][0]
    for read, meant in restored.items():
        rows[meant] = rows.pop(read)
    if not restored:
        return []
    read, meant = next(iter(restored.items()))
    warning = Message(
        "{count} of the ids differ from recorded ones only in leading zeros, and are taken for them: "
        "{read} is {meant}",
        count=len(restored),
        read=read,
        meant=meant,
    )
    return [warning]
