from datetime import date
from decimal import Decimal

import pytest

from tarifwerk.i18n.stored_reasons import recognised
from tarifwerk.i18n.wording import LocalWording
from tarifwerk.web.console.wording import ConsoleWording
from tarifwerk_tariffs.messages import Count, Message, Parameter, Step

DAY = date(2026, 10, 1)
LACKING = Message("series {series} has no value for {periods}", series="egix", periods=["2026-07", "2026-08"])
UNKNOWN = Message(
    "series {series} is not in the ledger, and is needed for {periods}",
    series="lohn",
    periods=Message("{first} to {last}", first="2025-Q1", last="2026-Q2"),
)
MOVES = Message(
    "{price} moves from {old} to {new}, more than {limit} %",
    price="arbeitspreis.1",
    old=Decimal("10.770"),
    new=Decimal("1499.30"),
    limit=Decimal("7.5"),
)
NO_PRICE = Message(
    "the cited tariff {tariff} has no price {price}; it has {prices}",
    tariff="net",
    price="a",
    prices=["b", "c"],
)
NO_UNIT = Message(
    "{source} has no unit (import it with {option}), but the tariff expects {expected}",
    source=Message("series {series}", series="egix"),
    option=Parameter("unit"),
    expected="EUR/MWh",
)


def cited(why, step=None):
    kind = "the cited tariff {tariff} is held on {day}: {why}"
    return Message(kind, tariff="net", day=DAY, why=why, next_step=step)


@pytest.mark.parametrize(
    "causes",
    [
        [MOVES],
        [
            Message(
                "it has been down for three days: {error}",
                error=Message("no answer within {seconds} s", seconds=10),
            )
        ],
        [LACKING, UNKNOWN, NO_PRICE, NO_UNIT],
        [Message("against the published version, {change}", change=MOVES)],
        [cited(cited(MOVES, Step("approve", "net"))), LACKING],
    ],
)
@pytest.mark.parametrize("language", ["de", "en"])
def test_a_reason_that_was_stored_in_english_reads_like_its_message(causes, language):
    stored, wording = str(Message("{causes}", causes=causes)), ConsoleWording(language)
    assert wording.fact(recognised(stored)) == wording.fact(causes)
    assert "tarifwerk" not in wording.html(stored)


def test_a_page_prints_a_stored_reason_in_german_and_links_its_next_step():
    page = ConsoleWording("de").html(str(cited(MOVES, Step("approve", "net"))))
    assert "zum 01.10.2026 auf Freigabe" in page and "10,770 auf 1.499,30" in page
    assert '<a href="/approvals/net">' in page


@pytest.mark.parametrize("text", ["due to rain", "a {brace}; and more", "", "x. Next: `tarifwerk 'a`"])
def test_any_other_text_stays_as_it_is(text):
    assert LocalWording("de").fact(recognised(text)) == text


def test_counts_and_recording_times_are_local():
    message = Message("{count} {time}", count=Count(12000), time="2026-07-01T10:00:00.000000Z")
    assert str(message).startswith("12,000 ")
    assert LocalWording("de").fact(message) == "12.000 01.07.2026 12:00:00"
