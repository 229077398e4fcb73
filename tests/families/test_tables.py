import io
from datetime import date
from decimal import Decimal

import pytest
from xlsxwriter import Workbook

from tarifwerk import user_tables
from tarifwerk.ledger.tables import definitions
from tarifwerk.user_tables import Notation
from tarifwerk_tariffs import catalogue
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.format.reading import read_tariff_file
from tests.support.families import HEADS, NORD, TABLE, G, add_rows, many

pytestmark = pytest.mark.slow


def stored(office):
    with office.ledger.read() as connection:
        return connection.execute(definitions.select()).all()


def refusal(office, table, *files, **options):
    before = stored(office)
    with pytest.raises(Refused) as caught:
        add_rows(office, table, *files, **options)
    assert stored(office) == before
    return str(caught.value)


def workbook(**sheets):
    file = io.BytesIO()
    with Workbook(file, {"in_memory": True, "default_date_format": "dd.mm.yyyy"}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
    return file.getvalue()


ROWS = [
    ["Verträge Nord"],
    [],
    ["Vertrag", "Kunde", "Beginn", "Ende", "AP0"],
    ["V-1", "Erika Müller", date(2022, 1, 1), None, "9,50"],
    [7, "Max Muster", date(2023, 1, 1), None, "11,00"],
]


def test_each_row_is_a_tariff_of_the_family(any_office):
    added = add_rows(any_office, TABLE)
    any_office.observe("g", G, "2020=100")
    any_office.reprice("2023-01-01")

    assert (added.new, added.recorded) == (2, True)
    assert any_office.timeline("nord-v-1", "ap") == {"2022-01-01": "9.50", "2023-01-01": "10.45"}
    assert any_office.timeline("nord-007", "ap") == {"2023-01-01": "12.10"}
    assert {event["data"]["family"] for event in any_office.events()} == {"nord"}


def test_a_stored_text_stands_alone_without_comments_examples_or_other_columns(office):
    example = "# A long comment\nexamples: [{name: x, inputs: {G: 120}, expect: {ap.net: 12.00}}]\n"
    add_rows(office, TABLE, NORD + example)

    for row in stored(office):
        assert read_tariff_file(row.text.encode(), "").definition.canonical() == row.content
        assert not any(word in row.text for word in ("Müller", "Muster", "Kunde", "comment", "examples"))
    assert "comes to 12.00, not 12.01" in refusal(office, TABLE, NORD + example.replace("12.00", "12.01"))


@pytest.mark.parametrize("name", catalogue.NAMES)
def test_any_sheet_of_the_catalogue_can_be_a_family(office, name):
    text = catalogue.text(name)
    slot = next(s for s in read_tariff_file(text.encode(), "").definition.slots() if s.key[-2:] != ".a")
    table = 'Nr;Name;Preis\n1;"Haus ""A"": {1,5} #2";1.234,50\n2;;\n'

    add_rows(office, table, f"{text}\ncolumns: {{Nr: id, Name: name, Preis: {slot.key}.price}}\n")

    first, second = (read_tariff_file(row.text.encode(), "").definition for row in stored(office))
    assert [first.canonical(), second.canonical()] == [row.content for row in stored(office)]
    assert first.name == 'Haus "A": {1,5} #2'
    assert next(s.printed for s in first.slots() if s.key == slot.key) == Decimal("1234.50")


@pytest.mark.parametrize(
    "saved",
    [
        TABLE.encode("cp1252"),
        TABLE.replace(";", "\t").encode("utf-16"),
        "Verträge;;;;\n\n" + TABLE.replace("\n", "\r\n;;;;\r\n") + "Summe;;;;20,50\n",
        TABLE.replace(",", ".").replace(";", ",").replace("01.01.2023", "2023-01-01"),
        TABLE.replace("Vertrag;", " VERTRAG ;").replace("9,50", "9,50 ct/kWh"),
        TABLE.replace("007;", "7;"),
        TABLE.replace("007;", "7.0;"),
        TABLE.replace("2022;;", "2022;unbefristet;").replace("2023;;", "2023;31.12.9999;"),
        workbook(Hinweise=[["Stand", "heute"]], Verträge=ROWS),
    ],
    ids=range(9),
)
def test_the_same_table_saved_otherwise_changes_nothing(office, saved):
    add_rows(office, TABLE)

    again = add_rows(office, saved)

    assert (again.new, again.unchanged, again.missing, again.recorded) == (0, 2, 0, False)


def test_a_workbook_that_stores_9_50_as_9_5_changes_nothing(office):
    add_rows(office, TABLE)

    again = add_rows(office, workbook(A=[*ROWS[:3], [*ROWS[3][:4], 9.5], [*ROWS[4][:4], 11]]))

    assert (again.unchanged, again.recorded) == (2, False)


def test_all_faulty_rows_are_named_at_once_by_row_and_head(office):
    rows = [
        "1;x;01.01.2022;;offen",
        "2;x;30.02.2022;;9,50",
        "V#3;x;01.01.2022;;9,50",
        ";x;01.01.2022;;9,50",
        "a;x;01.01.2022;;9,50",
        "A;x;01.01.2022;;9,50",
        "7;x;01.01.2023;31.12.2022;9,50",
        "8;x;01.01.2022;;95,00 EUR/MWh",
        "9;x;y;01.01.2022;;9,50",
        "10;x;01.01.2022;;9.500",
    ]

    said = refusal(office, HEADS + "\n".join(rows))

    for expected in (
        "line 2, column AP0: 'offen' is not a number",
        "line 3, column Beginn: there is no day 30",
        "line 4, column Vertrag: 'V#3' gives no id",
        "line 5, column Vertrag: it is empty",
        "line 7, column Vertrag: it gives nord-a, as v.csv, line 6 does",
        "line 8, column Ende: 2022-12-31 is before 2023-01-01",
        "line 9, column AP0: '95,00 EUR/MWh' is not in ct/kWh",
        "line 10: it has 6 cells under 5 heads",
        "line 11, column AP0: '9.500' is ambiguous",
    ):
        assert expected in said


def test_what_the_cells_leave_open_is_asked_for(office):
    table = HEADS + "1;x;01.01.2022;;1.234\n"
    assert "--decimal comma" in refusal(office, table)
    assert "--sheet NAME" in refusal(office, workbook(A=ROWS, B=ROWS))
    lacking = refusal(office, TABLE.replace("AP0", "AP"))
    assert "no column has the head AP0" in lacking
    assert "--column HEAD=TARGET" in lacking
    assert "two columns have the head AP0" in refusal(office, TABLE.replace("Kunde", "ap0"))

    add_rows(office, table, notation=Notation(decimal="comma"))

    assert '"base":"1234.00"' in stored(office)[0].content
    assert add_rows(office, workbook(A=ROWS, B=ROWS[:4]), notation=Notation(sheet="b")).new == 1


def test_two_rows_that_differ_only_in_leading_zeros_are_pointed_out(office):
    added = add_rows(office, TABLE + "7;x;01.01.2022;;9,50\n")

    assert added.new == 3
    assert str(added.warnings[0]).startswith("nord-007, nord-7 differ only in leading zeros")


def test_a_changed_row_needs_a_reason_and_a_missing_one_goes_on(office):
    add_rows(office, TABLE + "3;x;01.01.2022;;8,00\n")
    edited = TABLE.replace("01.01.2023", "01.01.2024") + "4;x;01.01.2022;;8,00\n"

    tried = add_rows(office, edited, dry_run=True)
    assert (tried.new, tried.unchanged, tried.changed, tried.missing, tried.recorded) == (1, 1, 1, 1, False)
    assert "line 3: nord-007 is recorded with other values" in refusal(office, edited)
    assert add_rows(office, edited, correct="starts later").missing_tariffs == ["nord-3"]

    office.observe("g", G, "2020=100")
    office.reprice("2024-01-01")
    assert office.timeline("nord-007", "ap") == {"2024-01-01": "13.20"}
    assert office.timeline("nord-3", "ap")["2024-01-01"] == "9.60"


def test_an_id_stays_with_its_family_or_its_own_file(office):
    single = "".join(line for line in NORD.splitlines(True) if "columns" not in line)
    office.add(single.replace("id: nord", "id: nord-007"))
    add_rows(office, HEADS + "1;x;01.01.2022;;9,00\n", NORD.replace("id: nord", "id: nord-v"))

    said = refusal(office, TABLE, correct="even so")

    assert "nord-v-1 is already a tariff of the family nord-v" in said
    assert "nord-007 is already a tariff of its own" in said
    special = single.replace("id: nord", "id: nord-v-1").replace("2022", "2024")
    with pytest.raises(Refused, match="let it say family: nord-v"):
        office.add(special)
    assert office.add(special + "family: nord-v\n")[0].outcome == "added"


def test_columns_and_a_table_go_together(office):
    with pytest.raises(Refused, match="--table TABLE"):
        office.add(NORD)
    assert "cannot set ap.bse" in refusal(office, TABLE, NORD.replace("ap.base", "ap.bse"))
    assert "does not say what" in refusal(office, TABLE, NORD.replace("columns:", "# columns:"))


def test_more_rows_than_the_limit_are_refused(office, monkeypatch):
    monkeypatch.setattr(user_tables.finding, "MAX_ROWS", 3)

    assert "the limit is 3" in refusal(office, many(4))
    assert add_rows(office, many(3)).new == 3


def test_ctrl_c_while_recording_leaves_nothing(office):
    def interrupt(done, total):
        if done == total:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        add_rows(office, TABLE, report=interrupt)

    assert stored(office) == []


def test_the_command_maps_heads_and_its_evidence_stands_alone(office, tarifwerk):
    tarifwerk.write("nord.yaml", NORD)
    tarifwerk.write("v.csv", "Nr;Preis\n1;9,50\n2;\n")
    office.observe("g", G, "2020=100")

    result = tarifwerk("add nord.yaml --table v.csv --column Nr=id --column Preis=ap.base")
    office.reprice("2023-01-01")

    assert "2 new, 0 unchanged, 0 changed, 0 missing" in result.out
    assert "Preis is empty in 1 of the rows" in result.err
    assert tarifwerk.json("show nord-2 --on 2023-01-01")["family"] == "nord"
    tarifwerk("audit export nord-1 -o e.json")
    tarifwerk("audit --evidence e.json")
