"""cost."""

from datetime import date, datetime
from decimal import Decimal
from pathlib import Path
from typing import Annotated

import typer

from tarifwerk.cli.cost_text import print_cost, print_table
from tarifwerk.cli.options import M2, M3, ContractsOf, KnownAt, Kw, Lh, Options, day, parsed
from tarifwerk.cli.output import Json, note, print_json, progress, say
from tarifwerk.clock import read_moment
from tarifwerk.costs.periods import Cost, RowCost, cost_of
from tarifwerk.costs.tables import CustomerFile, TableCost, costs_of_table
from tarifwerk.costs.views import cost_view, table_view
from tarifwerk.exports.costs import CostFormat, cost_document, table_document
from tarifwerk.indices.cells.numbers import DecimalMark
from tarifwerk.indices.cells.periods import DateOrder
from tarifwerk.indices.grids.limits import MAX_FILE_BYTES
from tarifwerk.user_tables import Notation
from tarifwerk.wiring.environment import existing_ledger, reading
from tarifwerk_tariffs.costs.customers import Customer
from tarifwerk_tariffs.costs.periods import Period, read_readings
from tarifwerk_tariffs.costs.weights import Split
from tarifwerk_tariffs.values.notation import read_pairs, read_typed_quantity

_FORMATS: dict[str, CostFormat] = {".csv": "csv", ".xlsx": "xlsx"}


def cost(
    tariff: Annotated[str | None, typer.Argument(metavar="TARIFF", help="Or give --customers.")] = None,
    first: Annotated[date | None, day("--from", help="The first day.")] = None,
    last: Annotated[date | None, day("--until", help="The last day, which is included.")] = None,
    kwh: Annotated[
        Decimal | None, parsed(read_typed_quantity, "N", help="Consumption in the period.")
    ] = None,
    kw: Kw = None,
    m2: M2 = None,
    m3: M3 = None,
    lh: Lh = None,
    options: Options = None,
    readings: Annotated[
        list[str] | None,
        typer.Option(
            "--reading", metavar="DATE=KWH", help="What was used from --from to the end of that day."
        ),
    ] = None,
    split: Annotated[Split, typer.Option(help="How the kWh are shared among the days.")] = "degree-days",
    against: Annotated[
        datetime | None, parsed(read_moment, "TIME", help="Also give the difference to what was known then.")
    ] = None,
    known_at: KnownAt = None,
    customers: Annotated[
        Path | None,
        typer.Option(metavar="TABLE", help="A CSV file or workbook with a row for each customer."),
    ] = None,
    family: ContractsOf = None,
    columns: Annotated[
        list[str] | None,
        typer.Option("--column", metavar="HEAD=TARGET", help="What a column holds, such as Verbrauch=kwh."),
    ] = None,
    decimal: Annotated[DecimalMark | None, typer.Option(help="The table's decimal mark.")] = None,
    dates: Annotated[DateOrder | None, typer.Option(help="How the table writes 01/02/2024.")] = None,
    sheet: Annotated[str | None, typer.Option(metavar="NAME", help="The sheet of the workbook.")] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="Write a .csv or .xlsx file.")
    ] = None,
    json: Json = False,
) -> None:
    """Work out the cost of a period, for one customer or a table of them."""
    customer = Customer(kwh, kw, read_pairs(options, "meter=g4"), m2, m3, lh)
    notation = Notation(decimal, dates, sheet)
    _check_output(output, customers)
    if customers:
        if tariff or readings or customer != Customer():
            raise typer.BadParameter(
                "the table names each tariff and customer: leave out TARIFF and its figures"
            )
        with customers.open("rb") as opened:
            content = opened.read(MAX_FILE_BYTES + 1)
        file = CustomerFile(
            str(customers), content, read_pairs(columns, "Verbrauch=kwh"), notation, first, last, family
        )
        with existing_ledger() as ledger, progress("Customers") as advance:
            costs = costs_of_table(ledger, file, split, known_at, against, advance)
        return _present_table(costs, output, json)
    if not (tariff and first and last):
        raise typer.BadParameter("give TARIFF, --from and --until, or --customers TABLE")
    if columns or family or notation != Notation():
        raise typer.BadParameter("--family, --column, --decimal, --dates and --sheet are for --customers")
    period = Period(first, last, split, read_readings(read_pairs(readings, "2024-12-31=7000")))
    with reading() as connection:
        result = cost_of(connection, tariff, period, customer, known_at, against)
    return _present(result, output, json)


def _check_output(output: Path | None, customers: Path | None) -> None:
    if output and output.suffix.lower() not in _FORMATS:
        raise typer.BadParameter(f"--output must end in {' or '.join(_FORMATS)}")
    if output and customers and output.exists() and output.samefile(customers):
        raise typer.BadParameter("--output would overwrite the table of customers: choose another name")


def _present(result: Cost, output: Path | None, json: bool) -> None:
    if output:
        output.write_bytes(cost_document(result, _FORMATS[output.suffix.lower()]).content)
    if json:
        print_json(cost_view(result))
    elif output:
        say(f"Wrote {output}.")
    else:
        print_cost(result)
    _note_caveats([result])


def _present_table(costs: TableCost, output: Path | None, json: bool) -> None:
    if output:
        output.write_bytes(table_document(costs, _FORMATS[output.suffix.lower()]).content)
    if json:
        print_json(table_view(costs))
    else:
        print_table(costs, written_to=output)
    if costs.unused_columns:
        note(f"Columns that were not used: {', '.join(costs.unused_columns)}. --column says what one holds.")
    _note_caveats(costs.customers)


def _note_caveats(costs: list[Cost] | list[RowCost]) -> None:
    if any(cost.provisional for cost in costs):
        note("This rests on provisional prices.")
    if any(cost.may_be_restated for cost in costs):
        note("A change to these prices is still to be run or approved. Next: `tarifwerk status`")
