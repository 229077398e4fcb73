"""The cost of a period. These routes record nothing: POST keeps a consumption out of URLs."""

from typing import Annotated

from fastapi import APIRouter, Depends, Query, Request, Response
from pydantic import Field

from tarifwerk.costs.periods import Cost, cost_of
from tarifwerk.costs.tables import CustomerFile, TableCost, costs_of_table
from tarifwerk.costs.views import CostView, TableView, cost_view, table_view
from tarifwerk.exports.costs import CostFormat, cost_document, table_document
from tarifwerk.indices.cells.numbers import DecimalMark
from tarifwerk.indices.cells.periods import DateOrder
from tarifwerk.user_tables import Notation
from tarifwerk.web.access import TheLedger
from tarifwerk.web.api.answers import answer
from tarifwerk.web.api.fields import Body, ContractsOf, Day, KnownAt, Moment, Quantity, Tariff, raw_body
from tarifwerk.web.api.uploads import file_in
from tarifwerk.web.attachments import attachment
from tarifwerk_tariffs.costs.customers import Customer
from tarifwerk_tariffs.costs.periods import Period, read_readings
from tarifwerk_tariffs.costs.weights import Split
from tarifwerk_tariffs.values.notation import read_pairs

router = APIRouter(tags=["Costs"])

Against = Annotated[Moment | None, Query(description="Also give the difference to what was known then.")]
_FILE: dict[int | str, dict[str, object]] = {200: {"description": "The file.", "content": {"*/*": {}}}}
_TABLE = raw_body("application/octet-stream")


class CostRequest(Body):
    first: Day = Field(alias="from")
    until: Day
    """The last day, which is included."""
    kwh: Quantity | None = None
    """Consumption in the period."""
    kw: Quantity | None = None
    m2: Quantity | None = None
    m3: Quantity | None = None
    lh: Quantity | None = None
    options: dict[str, str] = Field(default_factory=dict)
    split: Split = "degree-days"
    readings: dict[str, Quantity] = Field(default_factory=dict)
    """By date: the kWh used from the first day to the end of that one."""


def _cost(
    ledger: TheLedger, tariff: Tariff, body: CostRequest, known_at: KnownAt = None, against: Against = None
) -> Cost:
    period = Period(body.first, body.until, body.split, read_readings(body.readings))
    customer = Customer(body.kwh, body.kw, body.options, body.m2, body.m3, body.lh)
    with ledger.read() as connection:
        return cost_of(connection, tariff, period, customer, known_at, against)


async def _customer_file(
    request: Request,
    column: Annotated[list[str], Query(default_factory=list, description="Such as `Verbrauch=kwh`.")],
    first: Annotated[Day | None, Query(alias="from", description="For rows that state none.")] = None,
    until: Annotated[Day | None, Query(description="For rows that state none.")] = None,
    decimal: DecimalMark | None = None,
    dates: DateOrder | None = None,
    sheet: Annotated[str | None, Query(max_length=200, description="The sheet of a workbook.")] = None,
    family: ContractsOf = None,
) -> CustomerFile:
    columns, notation = read_pairs(column, "column=Verbrauch=kwh"), Notation(decimal, dates, sheet)
    return CustomerFile("the table", await file_in(request), columns, notation, first, until, family)


def _costs(
    ledger: TheLedger,
    file: Annotated[CustomerFile, Depends(_customer_file)],
    split: Split = "degree-days",
    known_at: KnownAt = None,
    against: Against = None,
) -> TableCost:
    return costs_of_table(ledger, file, split, known_at, against)


@router.post("/tariffs/{id}/cost", response_model=CostView)
def get_cost(cost: Annotated[Cost, Depends(_cost)]) -> Response:
    """One customer's cost for a period, with its lines."""
    return answer(cost_view(cost))


@router.post("/tariffs/{id}/cost.{format}", response_class=Response, responses=_FILE)
def get_cost_document(cost: Annotated[Cost, Depends(_cost)], format: CostFormat) -> Response:
    """One customer's cost of a period, as a file."""
    return attachment(cost_document(cost, format))


@router.post("/costs", response_model=TableView, openapi_extra=_TABLE)
def get_costs(costs: Annotated[TableCost, Depends(_costs)]) -> Response:
    """The cost for each row of a table of customers, which is the body."""
    return answer(table_view(costs))


@router.post("/costs.{format}", response_class=Response, responses=_FILE, openapi_extra=_TABLE)
def get_costs_document(costs: Annotated[TableCost, Depends(_costs)], format: CostFormat) -> Response:
    """The costs of a table of customers, as a file."""
    return attachment(table_document(costs, format))
