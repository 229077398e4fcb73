"""Spells out periods that a table gives as bare numbers or initials, so that later steps recognise them."""

from dataclasses import replace

from tarifwerk.indices.files.numbers import is_number
from tarifwerk.indices.files.sheets import Row, Sheet
from tarifwerk.indices.files.stamps import is_year, lacks_year, parse_stamp

_PARTS = {
    **dict.fromkeys(("jahr", "year"), "year"),
    **dict.fromkeys(("quartal", "quarter"), "quarter"),
    **dict.fromkeys(("monat", "month"), "month"),
    **dict.fromkeys(("tag", "day"), "day"),
}
_FORMS = {"month": "MONAT{:02}", "quarter": "Q{}"}
_INITIALS = list("JFMAMJJASOND")
_QUARTERS, _MONTHS = 4, 12


def spell_out_periods(sheet: Sheet) -> Sheet:
    columns: dict[str, int] = {}
    rows, has_period_row = [], False
    for row in sheet.rows:
        small = {at: int(cell) for at, cell in enumerate(row.cells) if len(cell) < 3 and cell.isdecimal()}
        cells = list(row.cells)
        first = cells.index("J") if "J" in cells else 0
        if cells[first : first + _MONTHS] == _INITIALS:
            cells[first : first + _MONTHS] = [_FORMS["month"].format(month + 1) for month in range(_MONTHS)]
        elif not has_period_row and _counts_months(row, list(small.values())):
            for at, number in small.items():
                cells[at] = _FORMS["month"].format(number)
        elif any(is_number(cell) and not is_year(cell) for cell in cells):
            _spell_out(cells, small, columns)
        else:
            columns |= {_PARTS[cell.lower()]: at for at, cell in enumerate(cells) if cell.lower() in _PARTS}
            has_period_row |= sum(parse_stamp(cell) is not None for cell in cells) > _QUARTERS
        rows.append(Row(row.number, cells))
    return replace(sheet, rows=rows)


def _counts_months(row: Row, numbers: list[int]) -> bool:
    """1 to 12, or beside "Jahr" at least too many to be quarters."""
    least = _QUARTERS + 1 if _PARTS.get(row[0].lower()) == "year" else _MONTHS
    counts = least <= len(numbers) <= _MONTHS and numbers == list(range(1, len(numbers) + 1))
    return counts and not any(map(parse_stamp, row.cells))


def _spell_out(cells: list[str], small: dict[int, int], columns: dict[str, int]) -> None:
    for part, form in _FORMS.items():
        if (at := columns.get(part, -1)) in small and parse_stamp(form.format(small[at])):
            cells[at] = form.format(small[at])
    if columns.keys() >= {"year", "month", "day"} and columns["day"] in small:
        row = Row(0, cells)
        year, month = row[columns["year"]], row[columns["month"]]
        if lacks_year(month) and (stamp := parse_stamp(month)):
            cells[columns["day"]] = f"{year}-{stamp.month:02}-{small[columns['day']]:02}"
