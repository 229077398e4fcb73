"""Costs as JSON. They are dicts, since a dataclass can have no field `from`."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from typing_extensions import TypedDict  # pydantic needs this one before Python 3.12

from tarifwerk.costs.periods import Amounts, Cost, RowCost
from tarifwerk.costs.tables import TableCost
from tarifwerk_tariffs.costs.lines import Line, Totals, VatSum
from tarifwerk_tariffs.costs.periods import Part, Period, PeriodCost
from tarifwerk_tariffs.costs.weights import Split

_Days = TypedDict("_Days", {"from": date, "until": date})


class PartView(_Days):
    version: int  # the first of `versions`
    versions: list[int]
    days: int
    years: Decimal
    months: Decimal
    kwh: Decimal | None
    m3: Decimal | None
    lines: list[Line]
    not_added: list[Line]
    net: Decimal


class _Result(_Days):
    tariff: str
    net: Decimal
    vat_sums: list[VatSum]
    gross: Decimal
    then: Amounts | None
    difference: Amounts | None
    provisional: bool
    may_be_restated: bool


class CostView(_Result):
    split: Split
    yearly_kwh: Decimal | None
    parts: list[PartView]


class RowView(_Result):
    row: int
    name: str | None
    kwh: Decimal | None


@dataclass(frozen=True)
class TableView:
    customers: list[RowView]
    net: Decimal
    gross: Decimal
    difference: Amounts | None
    unused_columns: list[str]


def cost_view(cost: Cost) -> CostView:
    return {
        **_result(cost.tariff, cost, cost.result),
        "split": cost.period.split,
        "yearly_kwh": cost.result.yearly_kwh,
        "parts": [_part(part) for part in cost.result.parts],
    }


def table_view(table: TableCost) -> TableView:
    rows = [_row(cost) for cost in table.customers]
    return TableView(rows, table.net, table.gross, table.difference, table.unused_columns)


def _row(cost: RowCost) -> RowView:
    row = cost.row
    return {
        "row": row.number,
        "name": row.name or None,
        "kwh": row.quantities.kwh,
        **_result(row.tariff, cost, cost.totals),
    }


def _result(tariff: str, cost: Cost | RowCost, totals: PeriodCost | Totals) -> _Result:
    return {
        "tariff": tariff,
        **_days(cost.period),
        "net": totals.net,
        "vat_sums": totals.vat_sums,
        "gross": totals.gross,
        "then": Amounts(cost.then.net, cost.then.gross) if cost.then else None,
        "difference": cost.difference,
        "provisional": cost.provisional,
        "may_be_restated": cost.may_be_restated,
    }


def _part(part: Part) -> PartView:
    return {
        **_days(part),
        "version": part.versions[0],
        "versions": part.versions,
        "days": part.days,
        "years": part.years,
        "months": part.months,
        "kwh": part.kwh,
        "m3": part.m3,
        "lines": part.lines,
        "not_added": part.not_added,
        "net": part.net,
    }


def _days(stretch: Period | Part) -> _Days:
    return {"from": stretch.first, "until": stretch.last}
