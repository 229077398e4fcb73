"""Files that are too large, or would become so."""

import gzip
import zipfile

from tarifwerk.indices.files import MAX_FILE_BYTES
from tarifwerk.indices.grids.limits import MAX_PARTS, MAX_UNPACKED_BYTES
from tests.indices.files.invented import edited, ods, refusal, values, xlsx, zipped

ROWS = [["2023-01", 1]]


def test_a_large_file_is_refused():
    assert "limit of 20 MB" in refusal(b"1" * (MAX_FILE_BYTES + 1))


def test_a_small_archive_that_unpacks_to_much_is_refused():
    much = b"1" * (MAX_UNPACKED_BYTES + 1)
    assert "unpacks to more than" in refusal(zipped({"a.csv": much}))
    assert "unpacks to more than" in refusal(gzip.compress(much, 1))
    assert "unpacks to more than" in refusal(zipped({f"{at}.csv": "" for at in range(MAX_PARTS + 1)}))


def test_only_plain_zips_are_unpacked():
    assert "zip inside a zip" in refusal(zipped({"a.zip": zipped({"a.csv": "2023-01;1"})}))
    assert "unusual method" in refusal(zipped({"a.csv": "2023-01;1"}, zipfile.ZIP_BZIP2))


def test_a_stray_cell_far_from_the_table_is_refused_before_the_sheet_is_built():
    book = edited(xlsx({"t": ROWS}), "xl/worksheets/sheet1.xml", b'r="B1"', b'r="XFD1048576"')
    assert "limit of 3,000,000 cells" in refusal(book)


def test_repeated_rows_count_in_full():
    def repeated(rows, times):
        row = f'<table:table-row table:number-rows-repeated="{times}">'
        return edited(ods({"t": rows}), "content.xml", b"<table:table-row>", row.encode())

    assert "limit of 3,000,000 cells" in refusal(repeated(ROWS, 10**9))
    assert "MB of text" in refusal(repeated([["a" * 30_000]], 10_000))


def test_a_csv_file_has_the_same_limit_on_cells():
    assert "limit of 3,000,000 cells" in refusal("2023-01;1" + ";" * 2_000 + "\n2023-01;1" * 2_000)


def test_tables_side_by_side_are_limited():
    assert "limit of 100 tables" in refusal("Monat;Wert;" * 101 + "\n" + "2023-01;1,5;" * 101)


def test_long_dot_leaders_do_not_stall_the_reader():
    assert values("2023-01;1\n" + "." * 150 + "x" + "*" * 40 + "x") == "2023-01=1"


def test_too_many_rows_are_refused_before_any_is_read():
    assert "500,000 rows" in refusal(gzip.compress(b"2023-01;1\n" * 1_400_000, 1))
