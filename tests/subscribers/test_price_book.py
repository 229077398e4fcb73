import json
import random
from contextlib import closing
from datetime import UTC, date, datetime
from decimal import Decimal

import pytest

from tarifwerk_contracts import ALERTS, parse_event
from tarifwerk_contracts.subscriber import OtherLedger, PriceBook
from tests.subscribers.examples import Timeline
from tests.support.office import GAS, HEL


def prices(office, *days):
    """Of a book that got every event twice, shuffled. Release 1's rules must say the same."""
    events = office.events() * 2
    random.Random(len(events)).shuffle(events)
    book, release_1 = PriceBook(), Timeline(":memory:")
    assert book.apply(*events) == len(events) / 2
    for event in events:
        release_1.keep(event)
    sheets = [book.sheet("gas", day) for day in days]
    assert [s and s.version for s in sheets] == [
        (release_1.sheet("gas", d) or {}).get("version") for d in days
    ]
    assert [str(sheet.valid_from) for sheet in book.timeline("gas")] == list(office.timeline())
    return [sheet and str(sheet.prices["arbeitspreis.1"].net) for sheet in sheets]


def test_it_follows_withdrawals_and_ends_whatever_the_order(office):
    ending = GAS.replace("adjusts:", "valid_until: 2012-02-29\nadjusts:")
    office.price_gas(ending)
    assert prices(office, "2011-03-31", "2011-12-31", "2012-02-29", "2012-03-01") == [
        None,
        "7.55",
        "7.67",
        None,
    ]
    office.withdraw("hel", "2011-11")
    office.reprice("2012-01-01")
    assert prices(office, "2011-12-31", "2012-01-01") == ["7.55", None]
    office.observe("hel", {"2011-11": HEL["2011-11"]}, "EUR/hl", correct="published again")
    office.reprice("2012-01-01")
    assert prices(office, "2012-01-01") == ["7.67"]
    office.add(ending.replace("quarterly", "[04-01, 07-01, 10-01]").replace("6/1/3", "6/1"), correct="dates")
    office.reprice("2012-01-01")
    assert (office.events()[-1]["data"]["blocked"], prices(office, "2012-01-01")) == (False, ["7.55"])


@pytest.mark.parametrize("form", [str, str.encode, json.loads, parse_event])
def test_it_takes_an_event_in_any_form_and_keeps_it_in_its_file(office, tmp_path, form):
    events = office.price_gas().events()
    with closing(PriceBook(tmp_path / "prices.db")) as book:
        book.apply(*(form(json.dumps(event)) for event in events))

    with closing(PriceBook(tmp_path / "prices.db")) as book:
        assert book.sheet("gas", date(2011, 8, 15)).prices["arbeitspreis.1"].net == Decimal("7.34")
        assert (book.tariffs(), book.sheet("heat", "2011-08-15"), book.apply(*events)) == (["gas"], None, 0)
        assert PriceBook().apply(*book.events()) == 4


def test_other_types_and_later_fields_are_ignored(office):
    office.price_gas().reprice("2012-04-01")
    first = office.events()[0]

    assert PriceBook().apply(*office.events(ALERTS), {"type": "later.v9"}, first | {"later": 1}) == 1


@pytest.mark.parametrize("damaged", [b"{", "[]", {"id": "x"}, {"type": "tarifwerk.price.changed.v1"}])
def test_a_damaged_event_is_refused_with_those_beside_it(office, damaged):
    book = PriceBook()

    with pytest.raises(ValueError):
        book.apply(*office.price_gas().events(), damaged)
    assert book.events() == []


def test_another_ledgers_events_are_not_mixed_in(office):
    first, second, *_ = office.price_gas().events()
    foreign, book = second | {"source": "urn:uuid:another"}, PriceBook()
    book.apply(first)

    with pytest.raises(OtherLedger, match="urn:uuid:another"):
        book.apply(foreign)
    with pytest.raises(OtherLedger):
        book.replace([foreign])
    assert [json.loads(event) for event in book.events()] == [first]


def test_an_event_whose_handler_fails_is_new_when_it_comes_again(office):
    def handle(event):
        seen.append(book.sheet("gas", event.data.valid_from).version)
        if len(seen) == 1:
            raise ConnectionError("billing is down")

    seen, book, event = [], PriceBook(on_event=handle), office.price_gas().events()[0]

    with pytest.raises(ConnectionError):
        book.apply(event)
    assert (book.apply(event), book.apply(event), seen) == (1, 0, [1, 1])


def test_a_day_is_a_date():
    with pytest.raises(TypeError, match="Berlin"):
        PriceBook().sheet("gas", datetime(2011, 6, 30, 23, tzinfo=UTC))
    with pytest.raises(ValueError, match=r"01\.07\.2011"):
        PriceBook().sheet("gas", "01.07.2011")
