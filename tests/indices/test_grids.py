"""Tables that are no index files, such as those of contracts. All figures are invented."""

from datetime import date
from decimal import Decimal

import pytest

from tarifwerk.indices.grids import column_dates, column_numbers, read_sheets
from tarifwerk_tariffs.errors import Refused
from tests.indices.files.invented import xlsx

TYPED = "Verträge\nNr;Beginn;AP0;kWh\n0017;1.4.2024;6,34;1.500\n0018;;7,125;12.000,5\n".encode("cp1252")
STORED = xlsx(
    {"t": [["Verträge"], ["Nr"], ["0017", date(2024, 4, 1), 6.34, 1500], ["0018", None, 7.125, 12000.5]]}
)


@pytest.mark.parametrize("content", [TYPED, STORED], ids=["csv", "xlsx"])
def test_a_column_is_read_as_text_numbers_or_dates(content):
    [sheet] = read_sheets(content, "invented")
    title, _, *rows = sheet.rows
    assert [title[0], *(row[0] for row in rows)] == ["Verträge", "0017", "0018"]
    assert column_dates(rows, 1) == {3: date(2024, 4, 1)}
    assert column_numbers(rows, 2) == {3: Decimal("6.34"), 4: Decimal("7.125")}
    assert column_numbers(rows, 3) == {3: 1500, 4: Decimal("12000.5")}
    with pytest.raises(Refused, match=r"(line 3, column 1|cell A3): '0017' is not a date"):
        column_dates(rows, 0)


@pytest.mark.parametrize("separator", ";,\t")
def test_a_table_without_periods_is_split_by_its_separator(separator):
    lines = ["Name;Ort;kWh", "Ute Mai;Am Markt 1;900", "Jan Roth;Hof 2;800"]
    [sheet] = read_sheets("\n".join(lines).replace(";", separator).encode(), "invented")
    assert [row.cells for row in sheet.rows] == [line.split(";") for line in lines]
