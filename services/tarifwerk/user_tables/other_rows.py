"""The rows of a table that are no records: units under the heads, totals, headings and notes."""

import re
from collections.abc import Mapping, Sequence
from decimal import Decimal

from tarifwerk.indices.cells.numbers import DecimalMark, is_number, readings
from tarifwerk.indices.grids import Row
from tarifwerk.user_tables.column_units import unit_in

_HINT = re.compile(
    r"[\[(]?(?:[tmjdy]{2,4}(?:[./-][tmjdy]{2,4})+|nr\.?|datum|text|netto|einheit|[-–%])[\])]?", re.IGNORECASE
)
_TOTAL = re.compile(
    r"(?:^| )(?:(?:zwischen|gesamt|teil|end)?(?:summen?|ergebnis)|(?:ins)?gesamt|(?:sub)?total"
    r"|mittelwert|durchschnitt|anzahl|ø)(?:$|[ :])",
    re.IGNORECASE,
)
_WORD = re.compile(r"(?<!\S)[^\W\d]{3,}(?![^\s:])")
_DIGIT = re.compile(r"\d")
_SUMS_MAY_DIFFER = Decimal("1e-6")  # a spreadsheet adds in binary


def is_row_of_units(row: Row) -> bool:
    others = [cell for cell in row.cells if cell and not _HINT.fullmatch(cell)]
    return all(unit_in(cell) and not cell[0].isdigit() for cell in others)


def is_labelled_total(row: Row, key: str) -> bool:
    """The label stands in place of the row's key, or the row has none. A record would say more."""
    words = [cell for cell in row.cells if cell and not is_number(cell)]
    return len(words) == 1 and key in ("", words[0]) and _TOTAL.search(words[0]) is not None


def closing_sum(rows: Mapping[int, Row], keys: Mapping[int, str]) -> list[int]:
    """The last row, if it has no key of its own and one of its numbers is the sum of its column."""
    return [
        last for last in list(rows)[-1:] if _is_sum(rows[last], keys.get(last, ""), list(rows.values())[:-1])
    ]


def _is_sum(row: Row, key: str, above: Sequence[Row]) -> bool:
    is_bare = len(above) > 1 and not key and all(is_number(cell) for cell in row.cells if cell)
    if not is_bare and not is_labelled_total(row, key):
        return False
    return any(
        abs(total - _sum(above, column, mark)) < _SUMS_MAY_DIFFER
        for column, cell in enumerate(row.cells)
        for mark, total in readings(cell).items()
    )


def _sum(rows: Sequence[Row], column: int, mark: DecimalMark) -> Decimal:
    return sum((readings(row[column]).get(mark, Decimal(0)) for row in rows), Decimal(0))


def headings_and_notes(rows: Mapping[int, Row], keys: Mapping[int, str]) -> list[int]:
    """Among numbered records, the rows that hold nothing but words which no record's key has."""
    alone = {number for number, key in keys.items() if key == "".join(rows[number].cells)}
    records = [key for number, key in keys.items() if number not in alone]
    if not alone or not records or not all(map(_DIGIT.search, records)):
        return []
    usual = {word for key in records for word in _WORD.findall(key)}
    return sorted(number for number in alone if set(_WORD.findall(keys[number])) - usual)
