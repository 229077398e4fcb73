"""The cost of a period on the stored sheets, and what a correction is worth."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from datetime import date, datetime
from decimal import Decimal
from typing import NamedTuple

from sqlalchemy import Connection

from tarifwerk.clock import timestamp
from tarifwerk.costs.customer_rows import CustomerRow
from tarifwerk.costs.spans import Cover, StoredSheets
from tarifwerk.ledger.database import Ledger
from tarifwerk_tariffs.costs.customers import Customer
from tarifwerk_tariffs.costs.lines import Totals, cents
from tarifwerk_tariffs.costs.periods import Period, PeriodCost, period_cost, period_totals
from tarifwerk_tariffs.costs.weights import Split
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.values.exact import Rational, rational


@dataclass(frozen=True)
class Amounts:
    net: Decimal
    gross: Decimal


@dataclass(frozen=True)
class Cost:
    tariff: str
    name: str
    period: Period
    result: PeriodCost
    provisional: bool
    may_be_restated: bool
    then: PeriodCost | None  # as known at the time that was compared against
    difference: Amounts | None


@dataclass(frozen=True)
class RowCost:
    row: CustomerRow
    period: Period
    totals: Totals
    provisional: bool
    may_be_restated: bool
    then: Totals | None
    difference: Amounts | None


class Asked(NamedTuple):
    """What holds for all rows of a table."""

    first: date  # for those that state none
    last: date
    split: Split
    known_at: datetime | None
    against: datetime | None


@dataclass
class BatchCost:
    costs: list[RowCost] = field(default_factory=list)
    faults: list[tuple[CustomerRow, Message]] = field(default_factory=list)
    options: set[str] = field(default_factory=set)  # that the rows' tariffs have


def cost_of(
    connection: Connection,
    tariff: str,
    period: Period,
    customer: Customer,
    known_at: datetime | None = None,
    against: datetime | None = None,
) -> Cost:
    cover = StoredSheets(connection, [tariff], known_at).cover(tariff, period.first, period.last)
    result, then = period_cost(cover.spans, period, customer), None
    if against:
        with _as_known_at(against):
            old = StoredSheets(connection, [tariff], against).cover(tariff, period.first, period.last)
            then = period_cost(old.spans, period, _as_known_to(old, customer))
    return Cost(
        tariff=tariff,
        name=cover.spans[-1].definition.name,
        period=period,
        result=result,
        provisional=cover.provisional,
        may_be_restated=cover.may_be_restated,
        then=then,
        difference=_difference(result, then) if then else None,
    )


def costs_of_batch(asked: Asked, ledger: Ledger, rows: Sequence[CustomerRow]) -> BatchCost:
    """From one snapshot of the ledger. It may run in another process."""
    batch, ids = BatchCost(), {row.tariff for row in rows}
    with ledger.read() as connection:
        now = StoredSheets(connection, ids, asked.known_at)
        old = StoredSheets(connection, ids, asked.against) if asked.against else None
        for row in rows:
            try:
                period = Period(row.first or asked.first, row.last or asked.last, asked.split)
                batch.costs.append(_row_cost(row, period, now, old, batch.options))
            except Refused as refusal:
                batch.faults.append((row, refusal.message))
    return batch


def sum_of(amounts: Iterable[Totals | Amounts]) -> Amounts:
    net = gross = Rational(0)
    for one in amounts:
        net += rational(one.net)
        gross += rational(one.gross)
    return Amounts(cents(net), cents(gross))


def _row_cost(
    row: CustomerRow, period: Period, now: StoredSheets, old: StoredSheets | None, options: set[str]
) -> RowCost:
    def on(sheets: StoredSheets) -> tuple[Cover, Totals]:
        cover = sheets.cover(row.tariff, period.first, period.last)
        options.update(cover.options)
        customer = row.customer(span.definition for span in cover.spans)
        return cover, period_totals(cover.parts, period, customer)

    cover, totals = on(now)
    then = None
    if old and old.known_at:
        with _as_known_at(old.known_at):
            _, then = on(old)
    difference = _difference(totals, then) if then else None
    return RowCost(row, period, totals, cover.provisional, cover.may_be_restated, then, difference)


def _as_known_to(cover: Cover, customer: Customer) -> Customer:
    """A correction may have brought an option that the tariff lacked."""
    return replace(
        customer, options={n: value for n, value in customer.options.items() if n in cover.options}
    )


@contextmanager
def _as_known_at(moment: datetime) -> Iterator[None]:
    try:
        yield
    except Refused as refusal:
        said = refusal.message
        cause = Message(said.kind, next_step=None, **said.facts)  # no step changes what was known then
        raise type(refusal)("as known at {time}: {cause}", time=timestamp(moment), cause=cause) from None


def _difference(now: Totals | PeriodCost, then: Totals | PeriodCost) -> Amounts:
    return Amounts(
        cents(rational(now.net) - rational(then.net)), cents(rational(now.gross) - rational(then.gross))
    )
