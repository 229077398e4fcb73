from datetime import date

import pytest

from tarifwerk.prices.deadlines import Deadline, Overdue, near_deadlines, overdue_sheets
from tests.operations.troubles import adjusting_on

DAY, LAST_DAY = date(2025, 10, 1), date(2025, 9, 1)
NEAR = [Deadline(LAST_DAY, DAY, 1)]


def seen_on(office, today):
    office.reprice(today)
    today = date.fromisoformat(today)
    with office.ledger.read() as connection:
        return near_deadlines(connection, today), overdue_sheets(connection, today)


def test_a_blocked_sheet_nears_its_deadline_misses_it_and_becomes_overdue(any_office):
    any_office.add(adjusting_on(DAY))
    assert seen_on(any_office, "2025-08-24") == ([], None)
    assert seen_on(any_office, "2025-08-25") == (NEAR, None)
    assert seen_on(any_office, "2025-09-30") == (NEAR, None)
    assert seen_on(any_office, "2025-10-01") == ([], Overdue(1, DAY))
    any_office.observe("g", {"2025": "110"})
    assert seen_on(any_office, "2025-10-01") == ([], None)


@pytest.mark.parametrize(("lead", "expected"), [(60, []), (31, NEAR)])
def test_a_deadline_counts_until_the_sheet_is_published(office, lead, expected):
    office.add(adjusting_on(DAY, lead))
    office.observe("g", {"2025": "110"})
    assert seen_on(office, "2025-08-28") == (expected, None)


def test_the_notice_is_that_of_the_definition_in_force_as_corrected(any_office):
    first = adjusting_on(DAY)
    second = first.replace("2025-03-15", "2025-06-01")
    any_office.add(first, second.replace("30 days", "40 days"))
    any_office.add(second.replace("30 days", "5 weeks"), correct="a typing error")
    assert seen_on(any_office, "2025-08-25") == ([Deadline(date(2025, 8, 27), DAY, 1)], None)
