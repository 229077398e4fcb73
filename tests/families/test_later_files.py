import pytest

from tarifwerk_tariffs.errors import Refused
from tests.support.families import CHAINED, HEADS, NORD, TABLE, G, add_rows, starting

DEARER = starting("2024-01-01").replace("G / 100", "G / 100 + 1")
CONTRACTS = HEADS + "old;x;01.01.2022;;10,00\nended;x;01.01.2022;31.12.2023;10,00\nnew;x;01.01.2025;;10,00\n"


def priced(office, today="2025-01-01"):
    office.observe("g", G, "2020=100")
    office.reprice(today)
    return lambda id: list(office.timeline(f"nord-{id}", "ap").values())


def test_a_later_file_takes_over_running_and_future_contracts_without_a_reason(office):
    add_rows(office, CONTRACTS)
    prices = priced(office)

    later = add_rows(office, CONTRACTS, DEARER)
    office.reprice("2025-01-01")

    assert (later.new, later.changed, later.skipped, later.warnings) == (2, 0, 1, [])
    assert prices("old") == ["10.00", "11.00", "13.00", "16.00"]
    assert prices("ended") == ["10.00", "11.00"]
    assert prices("new") == ["16.00"]


@pytest.mark.parametrize("correct", [None, "a reason"])
def test_adding_either_file_again_changes_nothing(office, correct):
    add_rows(office, CONTRACTS, NORD)
    add_rows(office, CONTRACTS, DEARER)

    for files in ([NORD], [DEARER], [DEARER, NORD]):
        assert not add_rows(office, CONTRACTS, *files, correct=correct).recorded


def test_a_new_row_never_gets_a_clause_that_is_over(office):
    add_rows(office, CONTRACTS, NORD, DEARER)
    longer = CONTRACTS + "late;x;01.01.2025;;20,00\nearly;x;01.01.2023;;20,00\n"

    first = add_rows(office, longer, NORD)
    add_rows(office, longer, DEARER)

    assert (first.new, first.skipped) == (1, 1)
    assert "later files, from 2024-01-01" in str(first.warnings[0])
    prices = priced(office)
    assert (prices("late"), prices("early")) == (["31.00"], ["22.00", "25.00", "31.00"])


def test_a_start_that_moves_leaves_no_definition_of_the_old_clause_behind(office):
    add_rows(office, CONTRACTS, NORD)
    moved = CONTRACTS.replace("01.01.2025", "01.01.2024")

    with pytest.raises(Refused, match="nord-new is recorded with other values"):
        add_rows(office, moved, DEARER)
    add_rows(office, moved, DEARER, correct="starts earlier")

    assert priced(office)("new") == ["13.00", "16.00"]


def test_an_end_that_only_the_later_table_knows_is_pointed_out(office):
    add_rows(office, CONTRACTS.replace("31.12.2023", ""), NORD)

    [warning] = add_rows(office, CONTRACTS, DEARER).warnings

    assert "go on under an earlier file" in str(warning)
    assert "nord-ended" in str(warning)


@pytest.mark.parametrize("start", ["2024-01-01", "2023-07-01"])
def test_the_printed_prices_in_the_table_do_not_reset_a_chain(office, start):
    table = CONTRACTS + "default;x;01.01.2022;;\n"
    add_rows(office, table, CHAINED)
    add_rows(office, table, starting(start, CHAINED))
    add_rows(office, table, starting("2025-01-01", CHAINED))

    prices = priced(office)

    assert prices("old")[-2:] == prices("default")[-2:] == ["12.00", "15.00"]
    assert prices("new") == ["10.00"]


def test_a_new_printed_price_counts_from_the_later_file_and_is_pointed_out(office):
    add_rows(office, TABLE, CHAINED)

    later = add_rows(office, TABLE.replace("9,50", "8,00"), starting("2024-01-01", CHAINED))

    assert str(later.warnings[0]).endswith("new printed price: nord-v-1")
    assert priced(office)("v-1") == ["9.50", "10.45", "8.00", "10.00"]


def test_price_previous_gives_a_future_contract_the_price_that_it_had(office):
    add_rows(office, CONTRACTS.replace("2025;;10,00", "2025;;7,00"), CHAINED)
    carrying = starting("2023-07-01", CHAINED).replace("price: 10.00", "price: previous")
    carrying = carrying.replace(", AP0: ap.price", "")

    add_rows(office, CONTRACTS, carrying)

    assert not add_rows(office, CONTRACTS, carrying).recorded
    assert priced(office)("new") == ["7.00"]
    with pytest.raises(Refused, match="nord-other is new, so ap has no previous price"):
        add_rows(office, CONTRACTS + "other;x;01.01.2025;;\n", carrying)


def test_a_mistaken_file_is_withdrawn_for_all(office, tarifwerk):
    add_rows(office, CONTRACTS, NORD, DEARER)
    prices = priced(office)

    withdrawn = tarifwerk("withdraw --family nord --valid-from 2024-01-01 --reason mistake")
    assert "Add the file before it with the table again: nord-new" in withdrawn.err
    office.reprice("2025-01-01")
    assert office.events()[-1]["data"]["family"] == "nord"
    assert "nord" in {e["data"]["family"] for e in office.events() if "withdrawn" in e["type"]}
    add_rows(office, CONTRACTS, NORD)
    office.reprice("2025-01-01")

    assert (prices("old"), prices("new")) == (["10.00", "11.00", "12.00", "15.00"], ["15.00"])


def test_a_rebased_index_leaves_each_row_its_base_date_and_its_guarantee(office):
    file = NORD.replace("Ende: valid_until", "Ende: fixed_until").replace("G / 100", "G / base(G)")
    table = HEADS + "a;x;01.01.2022;;10,00\nb;x;01.01.2023;31.12.2024;11,00\nc;x;01.01.2025;keine;9,00\n"
    add_rows(office, table, file)
    add_rows(office, table, starting("2024-01-01", file).replace("series: g", "series: h"))
    office.observe("h", {"2022": "50", "2023": "55", "2024": "60", "2025": "75"}, "2026=100")

    prices = priced(office)

    assert prices("a") == ["10.00", "11.00", "12.00", "15.00"]
    assert prices("b") == ["11.00", "11.00", "15.00"]
    assert prices("c") == ["9.00"]


IN_MWH = starting("2024-01-01").replace("ct/kWh, base: 10.00", "EUR/MWh, base: 100.00")


@pytest.mark.parametrize("start", ["01.01.2022", "01.01.2025"])
@pytest.mark.parametrize("files", [[IN_MWH], [NORD, IN_MWH]])
def test_a_cell_is_not_read_in_the_other_unit_of_a_later_file(office, start, files):
    table = HEADS + f"a;x;{start};;9,50\n"
    if NORD not in files:
        add_rows(office, table)

    with pytest.raises(Refused, match="is in ct/kWh under the file before, and would be read as EUR/MWh"):
        add_rows(office, table, *files)

    converted = table.replace("AP0", "AP0;AP1").replace("9,50", "9,50;95,00")
    add_rows(office, converted, NORD, IN_MWH.replace("AP0:", "AP1:"))
    assert priced(office)("a")[-1] == "142.50"


def test_a_later_file_that_drops_the_base_date_is_pointed_out(office):
    added = add_rows(office, CONTRACTS, NORD + "base_date: 2021-01-01\n", starting("2024-01-01"))

    assert "another base date than under the file before" in str(added.warnings[0])


def test_a_printed_price_that_overrides_a_guarantee_is_pointed_out(office):
    first = NORD.replace("Ende: valid_until", "Ende: fixed_until") + "  gp: {unit: EUR/a, price: 100.00}\n"
    table = HEADS + "a;x;01.01.2022;31.12.2024;9,50\nb;x;01.01.2022;31.12.2023;9,50\n"
    later = starting("2024-01-01", first)

    assert add_rows(office, table, first, later, dry_run=True).warnings == []
    [warning] = add_rows(office, table, first, later.replace("100.00}", "110.00}")).warnings
    assert str(warning).endswith("set that price from a column: nord-a")


def test_a_corrected_start_names_the_contracts_whose_waivers_end_with_it(office, tarifwerk):
    add_rows(office, CONTRACTS)
    priced(office)
    tarifwerk("waive nord-old --on 2023-01-01 --price ap=10.50 --reason goodwill")

    [warning] = add_rows(office, CONTRACTS.replace("01.01.2022", "01.02.2022"), correct="typo").warnings

    assert str(warning).endswith("Waive again what is to stay: nord-old")
