"""The cost of a period on the stored sheets, for one customer or a table, and what a correction is worth."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, datetime
from decimal import Decimal

from sqlalchemy import Connection

from tarifwerk.clock import timestamp
from tarifwerk.costs.customers import CustomerRow, CustomerTable, read_customers
from tarifwerk.costs.spans import Cover, StoredSheets
from tarifwerk.user_tables import Notation
from tarifwerk_tariffs.costs.customers import Customer
from tarifwerk_tariffs.costs.lines import Totals, cents
from tarifwerk_tariffs.costs.periods import Period, PeriodCost, period_cost, period_totals
from tarifwerk_tariffs.costs.weights import Split
from tarifwerk_tariffs.errors import Refused
from tarifwerk_tariffs.messages import Message
from tarifwerk_tariffs.values.exact import Rational, rational

Progress = Callable[[int, int], None]  # the rows done, and all
_TARIFFS_AT_ONCE = 250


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
class CustomerFile:
    name: str
    content: bytes
    columns: Mapping[str, str] = field(default_factory=dict)  # the user's heads, each with its target
    notation: Notation = field(default_factory=Notation)
    first: date | None = None  # for the rows that state none
    last: date | None = None


@dataclass(frozen=True)
class RowCost:
    row: CustomerRow
    period: Period
    totals: Totals
    provisional: bool
    may_be_restated: bool
    then: Totals | None
    difference: Amounts | None


@dataclass(frozen=True)
class TableCost:
    customers: list[RowCost]  # in the table's order
    net: Decimal
    gross: Decimal
    difference: Amounts | None
    unused_columns: list[str]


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
        try:
            old = StoredSheets(connection, [tariff], against).cover(tariff, period.first, period.last)
            then = period_cost(old.spans, period, _as_known_to(old, customer))
        except Refused as refusal:
            raise type(refusal).of(_as_known_at(against, refusal)) from None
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


def costs_of_table(
    connection: Connection,
    file: CustomerFile,
    split: Split = "degree-days",
    known_at: datetime | None = None,
    against: datetime | None = None,
    progress: Progress = lambda done, total: None,
) -> TableCost:
    """All rows or none: the refusal names every faulty row."""
    required = [head for head, default in (("from", file.first), ("until", file.last)) if default is None]
    table = read_customers(file.content, file.name, required, file.columns, file.notation)
    costs, done = [], 0
    for ids, rows in _in_batches(table.rows):
        now = StoredSheets(connection, ids, known_at)
        old = StoredSheets(connection, ids, against) if against else None
        for row in rows:
            try:
                period = Period(row.first or file.first or date.min, row.last or file.last or date.max, split)
                costs.append(_row_cost(table, row, period, now, old))
            except Refused as refusal:
                table.fault(row, refusal.message)
            done += 1
            progress(done, len(table.rows))
    table.refuse_faults()
    costs.sort(key=lambda cost: cost.row.number)
    total = _sum(cost.totals for cost in costs)
    difference = _sum(cost.difference for cost in costs if cost.difference) if against else None
    return TableCost(costs, total.net, total.gross, difference, table.unused_heads())


def _in_batches(rows: Iterable[CustomerRow]) -> Iterable[tuple[Sequence[str], list[CustomerRow]]]:
    by_tariff = defaultdict(list)
    for row in rows:
        by_tariff[row.tariff].append(row)
    ids = sorted(by_tariff)
    for start in range(0, len(ids), _TARIFFS_AT_ONCE):
        batch = ids[start : start + _TARIFFS_AT_ONCE]
        yield batch, [row for id in batch for row in by_tariff[id]]


def _row_cost(
    table: CustomerTable, row: CustomerRow, period: Period, now: StoredSheets, old: StoredSheets | None
) -> RowCost:
    def on(sheets: StoredSheets) -> tuple[Cover, Totals]:
        cover = sheets.cover(row.tariff, period.first, period.last)
        customer = table.customer(row, (span.definition for span in cover.spans))
        return cover, period_totals(cover.parts, period, customer)

    (cover, totals), then = on(now), None
    if old and old.known_at:
        try:
            _, then = on(old)
        except Refused as refusal:
            raise Refused.of(_as_known_at(old.known_at, refusal)) from None
    difference = _difference(totals, then) if then else None
    return RowCost(row, period, totals, cover.provisional, cover.may_be_restated, then, difference)


def _as_known_to(cover: Cover, customer: Customer) -> Customer:
    """A correction may have brought an option that the tariff lacked."""
    known = {name for span in cover.spans for name in span.definition.options}
    return replace(
        customer, options={name: customer.options[name] for name in known & customer.options.keys()}
    )


def _as_known_at(moment: datetime, refusal: Refused) -> Message:
    cause = refusal.message
    cause = Message(cause.kind, next_step=None, **cause.facts)  # no step changes what was known then
    return Message("as known at {time}: {cause}", time=timestamp(moment), cause=cause)


def _difference(now: Totals | PeriodCost, then: Totals | PeriodCost) -> Amounts:
    return Amounts(
        cents(rational(now.net) - rational(then.net)), cents(rational(now.gross) - rational(then.gross))
    )


def _sum(amounts: Iterable[Totals | Amounts]) -> Amounts:
    net = gross = Rational(0)
    for one in amounts:
        net += rational(one.net)
        gross += rational(one.gross)
    return Amounts(cents(net), cents(gross))
