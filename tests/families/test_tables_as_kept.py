"""Tables with the rows, units and spellings that people add. All contracts are invented."""

import pytest

from tests.families.test_tables import ROWS, refusal, stored, workbook
from tests.support.families import HEADS, NORD, TABLE, add_rows

pytestmark = pytest.mark.slow

GUARANTEED = NORD.replace("Ende: valid_until", "Ende: fixed_until")


def under_the_heads(row):
    return TABLE.replace(HEADS, f"{HEADS}{row}\n")


@pytest.mark.parametrize(
    "kept",
    [
        under_the_heads(";;;;ct/kWh"),
        under_the_heads("Nr.;;TT.MM.JJJJ;Datum;[Cent je kWh]"),
        under_the_heads("Nord;;;;"),
        under_the_heads("Gebiet 1;;;;"),
        TABLE + "Mittelwert;;;;10,25\n",
        TABLE + "Zwischensumme;;;;20,50\nSumme Nord;;;;20,50\n",
        TABLE + ";Summe;;;20,50\n",
        TABLE + ";;;;20,50\n",
        TABLE + "Anzahl: 2;;;;\nStand: 01.02.2024;;;;\n",
        TABLE.replace("V-1", "V 1"),
        TABLE.replace("V-1", "v / 1"),
        TABLE.replace("01.01.2022", "44562"),
        TABLE.replace("11,00", "11,-"),
        TABLE.replace("2022;;", "2022;offen;").replace("2023;;", "2023;00.00.0000;"),
        workbook(A=[*ROWS[:3], ["V-1", "x", 44562, None, 9.5], [*ROWS[4][:4], 11], [None] * 4 + [20.5]]),
    ],
    ids=range(15),
)
def test_it_gives_the_contracts_of_the_plain_table(office, kept):
    add_rows(office, TABLE)

    again = add_rows(office, kept)

    assert (again.new, again.unchanged, again.missing, again.recorded) == (0, 2, 0, False)


def test_separators_in_a_contract_number_become_hyphens(office):
    add_rows(
        office, HEADS + "4711/2;x;;;9\nV 0017;x;;;9\nWÄ_12.3;x;;;9\nSumme 5;Haus;01.01.2022;;9\nW-5;;;;\n"
    )

    ids = {row.tariff.removeprefix("nord-") for row in stored(office)}
    assert ids == {"4711-2", "v-0017", "wae-12-3", "summe-5", "w-5"}


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        (HEADS + "47/1;x;;;9\n47-1;x;;;9\n", "it gives nord-47-1, as"),
        (HEADS + "4.711;x;;;9\n", "'4.711' gives no id"),
        (workbook(A=[ROWS[2], [4711.1, "x", None, None, 9]]), "'4711.1' gives no id"),
        (workbook(A=[ROWS[2], [1, "x", None, None, 10 / 1.19]]), "8.40336134453782 is not rounded"),
        (TABLE + ";;;;9,50\n", "the row has no id"),
        (TABLE.replace("01.01.2022", "41224"), "'41224' is not a date"),
        (under_the_heads(";;;;€/MWh"), "line 2: the column AP0 is in EUR/MWh, but ct/kWh is expected"),
    ],
    ids=range(7),
)
def test_what_is_in_doubt_is_refused(office, table, cause):
    assert cause in refusal(office, table)


@pytest.mark.parametrize("head", ["AP0 [EUR/MWh]", "AP0 in € je MWh netto", "AP0_EUR_MWh", "AP0 (€)"])
def test_a_head_that_names_another_unit_is_refused(office, head):
    said = refusal(office, TABLE.replace("AP0", head), NORD.replace("AP0:", f"'{head}':"))
    assert "but ct/kWh is expected" in said


@pytest.mark.parametrize("head", ["AP0 [Ct/kWh]", "AP0 je kWh", "AP0 in Cent"])
def test_a_head_may_name_the_expected_unit(office, head):
    assert add_rows(office, TABLE.replace("AP0", head), NORD.replace("AP0:", f"'{head}':")).new == 2


@pytest.mark.parametrize("word", ["unbefristet", "31.12.9999"])
def test_a_guarantee_without_an_end_is_not_taken_for_none(office, word):
    said = refusal(office, TABLE.replace("2022;;", f"2022;{word};"), GUARANTEED)
    assert "may mean a guarantee for good, or none" in said
