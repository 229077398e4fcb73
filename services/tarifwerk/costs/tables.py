"""The cost of a period for each row of a table of customers."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date, datetime
from decimal import Decimal
from functools import partial

from tarifwerk.costs.customers import CustomerRow, read_customers
from tarifwerk.costs.periods import Amounts, Asked, RowCost, costs_of_batch, sum_of
from tarifwerk.ledger.database import Ledger
from tarifwerk.ledger.spreading import spread_over
from tarifwerk.processes import processes_for
from tarifwerk.user_tables import Notation
from tarifwerk_tariffs.costs.weights import Split

Progress = Callable[[int, int], None]  # the rows done, and all
_ROWS_AT_ONCE = 250
_ROWS_LIKE_A_TARIFF = 3  # in repricing, as a measure of whether another process pays


@dataclass(frozen=True)
class CustomerFile:
    name: str
    content: bytes
    columns: Mapping[str, str] = field(default_factory=dict)  # the user's heads, each with its target
    notation: Notation = field(default_factory=Notation)
    first: date | None = None  # for the rows that state none
    last: date | None = None
    family: str | None = None  # lets the rows name contracts by their numbers


@dataclass(frozen=True)
class TableCost:
    customers: list[RowCost]  # in the table's order
    net: Decimal
    gross: Decimal
    difference: Amounts | None
    unused_columns: list[str]


def costs_of_table(
    ledger: Ledger,
    file: CustomerFile,
    split: Split = "degree-days",
    known_at: datetime | None = None,
    against: datetime | None = None,
    progress: Progress = lambda done, total: None,
) -> TableCost:
    """All rows or none: the refusal names every faulty row."""
    required = [head for head, default in (("from", file.first), ("until", file.last)) if default is None]
    table = read_customers(file.content, file.name, required, file.columns, file.notation, file.family)
    asked = Asked(file.first or date.min, file.last or date.max, split, known_at, against)
    processes = processes_for(len(table.rows) // _ROWS_LIKE_A_TARIFF)
    costs: list[RowCost] = []
    options: set[str] = set()
    done = 0
    for batch in spread_over(ledger, partial(costs_of_batch, asked), list(_batches(table.rows)), processes):
        costs += batch.costs
        options |= batch.options
        for row, cause in batch.faults:
            table.fault(row, cause)
        done += len(batch.costs) + len(batch.faults)
        progress(done, len(table.rows))
    table.refuse_faults()
    costs.sort(key=lambda cost: cost.row.number)
    total = sum_of(cost.totals for cost in costs)
    difference = sum_of(cost.difference for cost in costs if cost.difference) if against else None
    return TableCost(costs, total.net, total.gross, difference, table.unused_heads(options))


def _batches(rows: Iterable[CustomerRow]) -> Iterator[list[CustomerRow]]:
    """By tariff, so that few of them are read twice."""
    ordered = sorted(rows, key=lambda row: row.tariff)
    for start in range(0, len(ordered), _ROWS_AT_ONCE):
        yield ordered[start : start + _ROWS_AT_ONCE]
