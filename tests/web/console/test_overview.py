from datetime import date

import pytest
import time_machine
from sqlalchemy import Engine, event

from tarifwerk.prices.lookup import version_on
from tarifwerk.prices.overview import prices_today
from tarifwerk_tariffs.errors import NotFound
from tests.support.office import GAS
from tests.web.console.visitor import Visitor


def copies(count):
    return [
        GAS.replace("id: gas", f"id: gas-{n}").replace("Erdgas", f"Erdgas {99 - n}") for n in range(count)
    ]


def test_an_empty_ledger_says_what_to_do_first(reader):
    assert "There is no tariff yet" in reader.open("/tariffs").text


@time_machine.travel("2011-11-15")
def test_a_row_has_todays_prices_the_last_change_and_the_next_date(any_office):
    text = Visitor(any_office.price_gas().ledger).open("/tariffs").text
    assert "7.55 ct/kWh Arbeitspreis, up to 2000 kWh 40.00 EUR/a Grundpreis and 1 more" in text
    assert "2011-10-01 Arbeitspreis +0.21 ct/kWh 2012-01-01" in text
    assert "7.67" not in text  # January's sheet is published, but not in force


@time_machine.travel("2012-04-01 12:00")
def test_an_outdated_price_is_not_shown_before_or_after_the_repricer_has_looked(office, reader):
    office.price_gas()
    assert (
        "Not priced for today 2012-01-01 Arbeitspreis +0.12 ct/kWh 2012-04-01 due"
        in reader.open("/tariffs").text
    )
    office.reprice("2012-04-01")
    text = reader.open("/tariffs?state=blocked").text
    assert "blocked hel (2011-12, 2012-01, 2012-02)" in text
    assert "7.67" not in text


@pytest.mark.parametrize("ending", ["", "valid_until: 2012-02-15\n", "approval: 5%\n", "approval: 8%\n"])
@pytest.mark.parametrize("is_corrected", [False, True])
def test_the_overview_prices_exactly_the_days_that_show_does(office, ending, is_corrected):
    office.price_gas(GAS + ending)
    if is_corrected:
        office.observe("hel", {"2011-08": "166.20"}, correct="a slip")
        office.reprice("2012-01-01")
    days = ("2011-03-31", "2011-04-01", "2011-07-01", "2011-12-31", "2012-02-15", "2012-02-16", "2012-04-01")
    with office.ledger.read() as connection:
        for day in map(date.fromisoformat, days):
            try:
                expected = version_on(connection, "gas", day).sheet.prices
            except NotFound:
                expected = {}
            assert prices_today(connection, ["gas"], day)["gas"].prices == expected, day


def test_pages_go_by_name_and_keep_the_search(office, reader):
    office.add(*copies(30), GAS.replace("Erdgas", "Biogas"))
    first = reader.open("/tariffs?q=erdgas")
    assert [a for a in first.values("a", "href") if "/tariffs/" in a][:2] == [
        "/tariffs/gas-29",
        "/tariffs/gas-28",
    ]
    assert "/tariffs?page=2&q=erdgas" in first.values("a", "href")
    assert "26 to 30 of 30" in reader.open("/tariffs?page=7&q=erdgas").text
    assert "No tariff matches" in reader.open("/tariffs?q=%25").text


def test_a_page_takes_as_many_queries_for_thirty_tariffs_as_for_one(office, reader):
    def queries():
        seen = []
        event.listen(Engine, "before_cursor_execute", note := lambda *call: seen.append(call[2]))
        reader.open("/tariffs")
        event.remove(Engine, "before_cursor_execute", note)
        return len(seen)

    office.price_gas()
    for_one = queries()
    office.add(*copies(30))
    office.reprice("2012-01-01")
    assert queries() == for_one > 0


@time_machine.travel("2011-12-15")
def test_a_published_change_shows_before_it_is_in_force(office, reader):
    office.price_gas()
    assert "2012-01-01 Arbeitspreis +0.12 ct/kWh published" in reader.open("/tariffs").text


def test_the_list_is_narrowed_to_a_family(office, reader):
    office.add(*(text + "family: nord\n" for text in copies(2)), GAS)
    text = reader.open("/tariffs?family=nord").text
    assert ("2 all" in text, "gas-1 ·" in text, " gas ·" in text) == (True, True, False)
