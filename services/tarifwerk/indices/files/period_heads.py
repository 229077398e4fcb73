"""What the head of the periods says about them: under "Quartal", 2/2022 is not February."""

import re
from dataclasses import replace

from tarifwerk.indices.files.sheets import Row, Sheet, quoted

_QUARTERS = r"quartale?|quarters?|vierteljahr"
_QUARTER_HEAD = re.compile(rf"(jahr[/ ])?({_QUARTERS})([/ ]jahr)?", re.IGNORECASE)
_NOT_MONTHS = re.compile(
    rf"(jahr[/ ])?({_QUARTERS}|q|halbjahr|hj|half.?year|kw|(kalender)?woche|week)([/ ]jahr)?", re.IGNORECASE
)
_ENDS = re.compile(r"(gültig.|valid.)?(bis|until|to)|ende?|enddatum|gültigkeitsende", re.IGNORECASE)
_PART_AND_YEAR = re.compile(r"(\d\d?) ?[-/.] ?(\d{4}|(?<=/)\d\d)|(\d{4})[-/.](\d\d?)")


def spell_out_quarters(sheet: Sheet) -> Sheet:
    """In a column that counts them. With only 1 and 4, they could be the quarters' first months."""
    heads = (
        (row, at) for row in sheet.rows for at, cell in enumerate(row.cells) if _QUARTER_HEAD.fullmatch(cell)
    )
    head, at = next(heads, (None, 0))
    found = {
        row.number: (match[2] or match[3], int(match[1] or match[4]))
        for row in sheet.rows
        if head and row.number > head.number and (match := _PART_AND_YEAR.fullmatch(row[at]))
    }
    parts = {part for _, part in found.values()}
    if not parts <= {1, 2, 3, 4} or parts <= {1, 4}:
        return sheet

    def spelt(row: Row) -> Row:
        year, part = found[row.number]
        return Row(row.number, [*row.cells[:at], f"Q{part} {year}", *row.cells[at + 1 :]])

    return replace(sheet, rows=[spelt(row) if row.number in found else row for row in sheet.rows])


def contradiction(head: str, period: str) -> str | None:
    if _NOT_MONTHS.fullmatch(head) and _PART_AND_YEAR.fullmatch(period):
        return (
            f"{quoted(period)} looks like a month, but its head is {quoted(head)}. "
            "Write quarters like 2011-Q1, and other periods by their first day."
        )
    return None


def names_last_days(head: str) -> bool:
    return _ENDS.fullmatch(head) is not None
