"""Spells out periods that a table gives as bare numbers or initials, so that later steps recognise them."""

import re

from tarifwerk.indices.cells.periods import PART_AND_YEAR, is_year, parse_period
from tarifwerk.indices.grids.sheets import NUMBER, ONLY_NUMBER, PERIOD, Row

_QUARTER_HEAD = re.compile(r"(jahr[/ ])?(quartale?|quarters?|vierteljahr)([/ ]jahr)?", re.IGNORECASE)
_PARTS = {"jahr": "year", "quartal": "quarter", "monat": "month", "tag": "day"}
_PARTS |= {part: part for part in _PARTS.values()}
_FORMS = {"month": "MONAT{:02}", "quarter": "Q{}"}
_INITIALS = list("JFMAMJJASOND")


def spell_out_periods(rows: list[Row]) -> list[Row]:
    columns: dict[str, int] = {}  # by the part of a date that their head names
    spelt, has_period_row = [], False
    for row in _spell_out_quarters(rows):
        if not columns.keys() - {"year"} and ONLY_NUMBER in row.kinds and row.columns_with(PERIOD):
            spelt.append(row)  # the usual row of data
            continue
        months = _initials(row) or ([] if has_period_row else _month_numbers(row))
        changes = {at: _FORMS["month"].format(month) for month, at in enumerate(months, 1)}
        if not months and any(not is_year(row[at]) for at in row.columns_with(NUMBER)):
            changes = _numbered_parts(row, columns)
        elif not months:
            words = enumerate(map(str.lower, row.cells))
            columns |= {_PARTS[word]: at for at, word in words if word in _PARTS}
            has_period_row |= len(row.columns_with(PERIOD)) > 4
        spelt.append(_changed(row, changes))
    return spelt


def _spell_out_quarters(rows: list[Row]) -> list[Row]:
    """Under "Quartal", 2/2022 is not February. With only 1 and 4, they could be January and April."""
    texts = (row for row in rows if not row.columns_with(PERIOD))
    heads = ((row, at) for row in texts for at, cell in enumerate(row.cells) if _QUARTER_HEAD.fullmatch(cell))
    head, at = next(heads, (None, 0))
    if head is None:
        return rows
    matches = {row: PART_AND_YEAR.fullmatch(row[at]) for row in rows if row.number > head.number}
    quarters = {row: int(found[1] or found[4]) for row, found in matches.items() if found}
    if not set(quarters.values()) <= {1, 2, 3, 4} or set(quarters.values()) <= {1, 4}:
        return rows
    spelt = {row: {at: f"Q{quarters[row]} {m[2] or m[3]}"} for row, m in matches.items() if m}
    return [_changed(row, spelt.get(row, {})) for row in rows]


def _initials(row: Row) -> list[int]:
    first = row.cells.index("J") if "J" in row.cells else 0
    return list(range(first, first + 12)) if row.cells[first : first + 12] == _INITIALS else []


def _month_numbers(row: Row) -> list[int]:
    """The columns that count 1 to 12, or beside "Jahr" at least too far for quarters."""
    if row.columns_with(PERIOD):
        return []
    columns = [at for at in row.columns_with(NUMBER) if _is_small(row[at])]
    least = 5 if _PARTS.get(row[0].lower()) == "year" else 12
    counts = [int(row[at]) for at in columns] == list(range(1, len(columns) + 1))
    return columns if counts and least <= len(columns) <= 12 else []


def _numbered_parts(row: Row, columns: dict[str, int]) -> dict[int, str]:
    numbers = {part: int(row[at]) for part, at in columns.items() if _is_small(row[at])}
    spelt = {columns[part]: form.format(numbers[part]) for part, form in _FORMS.items() if part in numbers}
    changes = {at: text for at, text in spelt.items() if parse_period(text)}
    if "day" in numbers and columns.keys() >= {"year", "month"}:
        month = parse_period(changes.get(columns["month"], row[columns["month"]]))
        if month and month.year is None:
            changes[columns["day"]] = f"{row[columns['year']]}-{month.month:02}-{numbers['day']:02}"
            if columns["year"] > columns["day"]:  # where it would pass for a column of values
                changes[columns["year"]] = changes[columns["day"]]
    return changes


def _is_small(text: str) -> bool:
    return len(text) < 3 and text.isdecimal()


def _changed(row: Row, changes: dict[int, str]) -> Row:
    if not changes:
        return row
    return Row(row.sheet, row.number, [changes.get(at, cell) for at, cell in enumerate(row.cells)])
